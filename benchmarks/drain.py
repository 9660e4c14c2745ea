"""A client that only drains, so that the server is what gets measured.

python -m benchmarks.drain PORT   harvests oai_dc over and over, until its input closes.
"""

import http.client
import os
import re
import sys
import threading
from collections.abc import Iterator
from urllib.parse import urlencode

_TOKEN = re.compile(rb"<resumptionToken[^>]*>([^<]+)<")


class Drain:
    def __init__(self, port: int) -> None:
        self.connection = http.client.HTTPConnection("127.0.0.1", port, timeout=120)
        self.buffer = bytearray(2**18)

    def open(self, path: str, gzip: bool = False) -> http.client.HTTPResponse:
        self.connection.request("GET", path, headers={"Accept-Encoding": "gzip"} if gzip else {})
        response = self.connection.getresponse()
        if response.status != 200 or gzip != (response.getheader("Content-Encoding") == "gzip"):
            raise RuntimeError(f"{path}: HTTP {response.status}, {response.getheaders()}")
        return response

    def drain(self, *paths: str, gzip: bool = False) -> None:
        for path in paths:
            response = self.open(path, gzip)
            while response.readinto(self.buffer):
                pass

    def pages(
        self, prefix: str = "oai_dc", verb: str = "ListRecords"
    ) -> Iterator[tuple[str, bytes]]:
        """Each page's path and bytes. Tokens can be replayed, so the paths can be drained later."""
        arguments = {"metadataPrefix": prefix}
        while True:
            path = "/oai?" + urlencode({"verb": verb, **arguments})
            page = self.open(path).read()
            yield path, page
            token = _TOKEN.search(page[-1000:])
            if not token:
                return
            arguments = {"resumptionToken": token[1].decode()}

    def survey(self, prefix: str = "oai_dc") -> tuple[list[str], int]:
        """The paths of a full harvest, and how many records it holds."""
        pages = [(path, page.count(b"<metadata>")) for path, page in self.pages(prefix)]
        return [path for path, _ in pages], sum(count for _, count in pages)


if __name__ == "__main__":
    threading.Thread(target=lambda: (sys.stdin.read(), os._exit(0))).start()
    client = Drain(int(sys.argv[1]))
    paths = [path for path, _ in client.pages()]
    print("harvesting", flush=True)
    while True:
        client.drain(*paths)
