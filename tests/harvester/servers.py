"""Loopback servers: a fictional OAI-PMH source that can be told to misbehave, and a target."""

import threading
from dataclasses import dataclass, field
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlencode, urlsplit

DC = "http://purl.org/dc/elements/1.1/"
OAI_DC = "http://www.openarchives.org/OAI/2.0/oai_dc/"


@dataclass
class Request:
    path: str
    arguments: dict
    headers: dict
    body: bytes
    query: str = ""


@dataclass
class Reply:
    body: object = b""  # text, bytes, or an iterator of bytes
    status: int = 200
    headers: dict = field(default_factory=dict)


class Server:
    """Records each request. `hook(request)` may answer in place of `answer`."""

    def __init__(self):
        self.requests = []
        self.hook = lambda request: None
        self._server = ThreadingHTTPServer(("127.0.0.1", 0), _Handler)
        self._server.owner = self
        self._server.handle_error = lambda *_: None  # a harvester may hang up
        self.host = f"127.0.0.1:{self._server.server_port}"
        self.url = f"http://{self.host}/oai"

    def __enter__(self):
        threading.Thread(target=self._server.serve_forever, args=(0.01,), daemon=True).start()
        return self

    def __exit__(self, *_):
        self._server.shutdown()
        self._server.server_close()

    def answer(self, request):
        return Reply()

    def asked(self, verb):
        return [one.arguments for one in self.requests if one.arguments.get("verb") == verb]

    def misbehave(self, *replies, when=lambda request: True):
        """Give these replies in turn to the requests that `when` picks, and then recover."""
        left = list(replies)
        self.hook = lambda request: left.pop(0) if left and when(request) else None


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        server, url = self.server.owner, urlsplit(self.path)
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        request = Request(url.path, dict(parse_qsl(url.query)), dict(self.headers), body, url.query)
        server.requests.append(request)
        reply = server.hook(request) or server.answer(request)
        content = reply.body.encode() if isinstance(reply.body, str) else reply.body
        self.send_response_only(reply.status)
        for name, value in reply.headers.items():
            self.send_header(name, value)
        self.end_headers()
        for chunk in [content] if isinstance(content, bytes) else content:
            self.wfile.write(chunk)

    do_POST = do_GET

    def log_message(self, *_):
        pass


def is_list(request):
    return request.arguments.get("verb") in ("ListRecords", "ListIdentifiers")


def has_token(request):
    return "resumptionToken" in request.arguments


def dublin_core(title):
    return f'<d:dc xmlns:d="{OAI_DC}" xmlns:dc="{DC}"><dc:title>{title}</dc:title></d:dc>'


@dataclass
class Item:
    payload: str | None  # none once deleted
    datestamp: str
    sets: tuple


class Source(Server):
    """Two records to a page. Its clock stands still until a test sets `now`."""

    def __init__(self):
        super().__init__()
        self.now = "2021-06-01T12:00:00Z"
        self.earliest = "2001-01-01T00:00:00Z"
        self.granularity = "YYYY-MM-DDThh:mm:ssZ"
        self.prefixes = ["oai_dc", "oai_ead"]
        self.items = {}
        self.sets = []  # of spec, contributor and type
        self.page_size = 2

    def put(self, name, payload=None, datestamp="2020-01-01T00:00:00Z", sets=()):
        payload = (payload or dublin_core(name)).rpartition("?>")[2]
        self.items[f"oai:x:{name}"] = Item(payload, datestamp, sets)

    def fill(self, names):
        for name in names:
            self.put(name)

    def delete(self, name):
        item = self.items[f"oai:x:{name}"]
        item.payload, item.datestamp = None, self.now

    def lose(self, name):
        """Delete it without a word, as a source with deletedRecord "no" does."""
        del self.items[f"oai:x:{name}"]

    def envelope(self, inside, status=200):
        return Reply(
            '<?xml version="1.0" encoding="UTF-8"?>'
            '<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/">'
            f"<responseDate>{self.now}</responseDate><request/>{inside}</OAI-PMH>",
            status,
        )

    def error(self, code, message="", status=200):
        return self.envelope(f'<error code="{code}">{message}</error>', status)

    def page(self, names, token="", size=""):
        records = "".join(self._record(f"oai:x:{name}") for name in names)
        return self._listed("ListRecords", records, token, size)

    def answer(self, request):
        arguments = request.arguments
        verb = arguments.get("verb")
        if is_list(request):
            return self._list(verb, dict(parse_qsl(arguments.get("resumptionToken"))) or arguments)
        if verb == "Identify":
            inside = (
                f"<earliestDatestamp>{self.earliest}</earliestDatestamp>"
                f"<granularity>{self.granularity}</granularity>"
            )
        elif verb == "ListMetadataFormats":
            each = "<metadataFormat><metadataPrefix>{}</metadataPrefix></metadataFormat>"
            inside = "".join(map(each.format, self.prefixes))
        elif verb == "ListSets":
            return self._list_sets(int(arguments.get("resumptionToken", 0)))
        elif verb == "GetRecord":
            inside = self._record(arguments["identifier"])
        else:
            return self.error("badVerb")
        return self.envelope(f"<{verb}>{inside}</{verb}>")

    def _list(self, verb, arguments):
        start, end = arguments.get("from", ""), arguments.get("until", "")
        if any(len(date) > len(self.granularity) for date in (start, end)):
            return self.error("badArgument", "Wrong granularity")
        if arguments["metadataPrefix"] not in self.prefixes:
            return self.error("cannotDisseminateFormat")
        chosen = [
            identifier
            for identifier, item in self.items.items()
            if start <= item.datestamp and item.datestamp[: len(end)] <= end
            if arguments.get("set") in (None, *item.sets)
        ]
        if not chosen:
            return self.error("noRecordsMatch")
        offset = int(arguments.get("offset", 0))
        after = offset + self.page_size
        token = urlencode(arguments | {"offset": after}) if after < len(chosen) else ""
        write = self._record if verb == "ListRecords" else self._header
        return self._listed(verb, "".join(map(write, chosen[offset:after])), token, len(chosen))

    def _list_sets(self, offset):
        spec, contributor, kind = self.sets[offset]
        described = (
            f'<set><setSpec>{spec}</setSpec><setDescription><d:dc xmlns:d="{OAI_DC}" '
            f'xmlns:dc="{DC}"><dc:contributor>{contributor}</dc:contributor>'
            f"<dc:type>{kind}</dc:type></d:dc></setDescription></set>"
        )
        return self._listed("ListSets", described, str(offset + 1) * (offset + 1 < len(self.sets)))

    def _listed(self, verb, items, token, size=""):
        token = token.replace("&", "&amp;")
        resumption = f'<resumptionToken completeListSize="{size}">{token}</resumptionToken>'
        return self.envelope(f"<{verb}>{items}{resumption}</{verb}>")

    def _header(self, identifier):
        item = self.items[identifier]
        status = ' status="deleted"' if item.payload is None else ""
        sets = "".join(f"<setSpec>{spec}</setSpec>" for spec in item.sets)
        stamp = f"<datestamp>{item.datestamp}</datestamp>"
        return f"<header{status}><identifier>{identifier}</identifier>{stamp}{sets}</header>"

    def _record(self, identifier):
        payload = self.items[identifier].payload
        metadata = "" if payload is None else f"<metadata>{payload}</metadata>"
        return f"<record>{self._header(identifier)}{metadata}</record>"
