"""What we are measured against, each holding a copy of our `oai_dc` harvest in memory.

python -m benchmarks.peers {oaipmh,pages} PORT OUR_PORT
"""

import sys
from collections import defaultdict
from collections.abc import Callable
from datetime import datetime
from typing import Any
from urllib.parse import parse_qsl

from granian import Granian
from granian.constants import Interfaces
from lxml import etree
from oaipmh import common, metadata, server

from benchmarks.drain import Drain

_OAI = "{http://www.openarchives.org/OAI/2.0/}"


class Memory:
    """The records of an `oaipmh` batching server."""

    def __init__(self, our_port: int) -> None:
        self.records = [
            self._record(record)
            for _, page in Drain(our_port).pages()
            for record in etree.fromstring(page).iter(f"{_OAI}record")
        ]

    def identify(self) -> Any:
        facts = ("http://127.0.0.1/oai", "2.0", ["a@example.org"], datetime(2000, 1, 1), "no")
        return common.Identify(
            "Peer", *facts, "YYYY-MM-DDThh:mm:ssZ", [], toolkit_description=False
        )

    def listRecords(self, cursor: int = 0, batch_size: int = 0, **_: Any) -> list[Any]:
        return self.records[cursor : cursor + batch_size]

    @staticmethod
    def _record(record: Any) -> Any:
        identifier, datestamp, *specs = (element.text for element in record[0])
        values = defaultdict(list)
        for element in record[1][0]:
            values[etree.QName(element).localname].append(sys.intern(element.text))
        header = common.Header(
            None, identifier, datetime.fromisoformat(datestamp[:-1]), specs, False
        )
        return header, common.Metadata(None, values), None


def oaipmh_server(our_port: int) -> Callable[[str], bytes]:
    registry = metadata.MetadataRegistry()
    registry.registerWriter("oai_dc", server.oai_dc_writer)
    peer = server.BatchingServer(Memory(our_port), registry, resumption_batch_size=1000)
    return lambda query: peer.handleRequest(dict(parse_qsl(query)))


def finished_pages(our_port: int) -> Callable[[str], bytes]:
    return {path.partition("?")[2]: page for path, page in Drain(our_port).pages()}.__getitem__


def application(_: str) -> Any:
    answer = {"oaipmh": oaipmh_server, "pages": finished_pages}[sys.argv[1]](int(sys.argv[3]))

    def respond(environ: dict[str, Any], start_response: Any) -> list[bytes]:
        body = answer(environ["QUERY_STRING"])
        start_response("200 OK", [("Content-Type", "text/xml"), ("Content-Length", str(len(body)))])
        return [body]

    return respond


if __name__ == "__main__":
    options: dict[str, Any] = {"interface": Interfaces.WSGI, "log_enabled": False}
    peer = Granian(
        "peer", port=int(sys.argv[2]), blocking_threads=1, workers_kill_timeout=1, **options
    )
    peer.serve(target_loader=application)
