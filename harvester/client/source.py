"""Sends OAI-PMH requests to a source, and pages through lists whose tokens may expire or loop."""

from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import UTC, datetime, timedelta
from typing import TYPE_CHECKING, NamedTuple

from crosswalks.content.markup import Element, collapse
from harvester import datestamps
from harvester.client import responses, urls
from harvester.client.responses import OAI, Document, Record
from harvester.errors import HarvestError, ProtocolError, Unavailable

if TYPE_CHECKING:
    from harvester.client.http import Http, Reply

_DC = "{http://purl.org/dc/elements/1.1/}"
_ITEMS = {"ListRecords": "record", "ListIdentifiers": "header", "ListSets": "set"}
_NAMES = {
    "ListRecords": "*/o:record/o:header/o:identifier/text()",
    "ListIdentifiers": "*/o:header/o:identifier/text()",
    "ListSets": "*/o:set/o:setSpec/text()",
}
_EMPTY_LISTS = {(verb, "noRecordsMatch") for verb in _ITEMS} | {("ListSets", "noSetHierarchy")}
_REFUSALS = (400, 404, 410, 422)  # how some servers send OAI-PMH errors, which should have 200
_MOST_RESTARTS = 3  # in a row, without getting further
_MOST_REPEATS = 3
_MOST_EMPTY_PAGES = 1000


class Identity(NamedTuple):
    now: datetime  # by the source's clock
    earliest: datetime | None = None
    seconds: bool = False  # whether its granularity is finer than a day


class Cursor(NamedTuple):
    """A place in a list: what fetches the next page, and how many items came before it."""

    token: str = ""
    passed: int = 0


class ListPage(NamedTuple):
    document: Document
    items: list[Element]
    cursor: Cursor  # after this page; it has no token at the end of the list
    first: bool
    size: int | None  # of the complete list, where the source says
    errors: Sequence[Element] = ()  # that stand in the list, in the place of records


class Fetched(NamedTuple):
    record: Record
    response_bytes: int


class Source:
    def __init__(self, url: str, http: "Http", look_ahead: bool = False) -> None:
        self.url = url
        self.http = http
        self.note = http.watcher.note
        self._look_ahead = look_ahead

    def ask(self, verb: str, **arguments: str) -> Document:
        """Raises `ProtocolError`, except for the errors that only mean an empty list."""
        url = self._address(verb, **arguments)
        return self.http.get(url, lambda reply: self._read(reply, verb, arguments))

    def document(self) -> Document:
        """Whatever XML is at the address itself."""
        return self.http.get(self.url, lambda reply: self._parse(reply.require_success()))

    def identify(self) -> Identity:
        document = self.ask("Identify")
        now = datestamps.read(document.text("responseDate"))
        if now is None:
            self.note("Identify has no usable responseDate, so the next run will overlap by a day.")
            now = datetime.now(UTC).replace(microsecond=0) - timedelta(days=1)
        earliest = datestamps.read(document.text("Identify/earliestDatestamp"))
        return Identity(now, earliest, "hh" in document.text("Identify/granularity").lower())

    def prefixes(self) -> list[str]:
        formats = self.ask("ListMetadataFormats").all("*/metadataFormat/metadataPrefix")
        return [collapse(one.text or "") for one in formats]

    def default_set(self, contributor: str) -> str:
        """The set that has this dc:contributor and the dc:type "default" (not "former default").

        That is how POD, the Platform for Open Data, names a provider's current set.
        """
        found = {
            collapse(one.findtext(f"{{{OAI}}}setSpec", ""))
            for page in self.pages("ListSets", {})
            for one in page.items
            if contributor in _values(one, "contributor") and "default" in _values(one, "type")
        }
        if len(found) != 1:
            raise HarvestError(
                f"The source has {len(found) or 'no'} sets with the dc:contributor "
                f"“{contributor}” and the dc:type “default”. Check the name, or give a set."
            )
        return found.pop()

    def record(self, identifier: str, prefix: str) -> Fetched:
        """The record, and the size of the response that held it."""
        document = self.ask("GetRecord", identifier=identifier, metadataPrefix=prefix)
        records = [responses.read_record(one) for one in document.all("GetRecord/record")]
        if not records:
            for error in document.all("GetRecord/error"):
                raise responses.protocol_error(error)
            raise ProtocolError("GetRecord", "no record was in the response.")
        if records[0].identifier != identifier:
            raise ProtocolError("GetRecord", f"it sent “{records[0].identifier}” instead.")
        return Fetched(records[0], len(document.raw))

    def pages(
        self, verb: str, arguments: dict[str, str], cursor: Cursor | None = None
    ) -> Iterator[ListPage]:
        """Every page from `cursor` on. When a token has expired, the list starts over.

        Starting from the last datestamp seen would lose records: lists come in no set order.
        """
        cursor, loops = cursor or Cursor(), _LoopGuard()
        stale, furthest, restarts = bool(cursor.token), 0, 0
        while True:
            try:
                page = self._page(verb, arguments, cursor)
                if stale and page.document.error:  # an old token may have been forgotten
                    raise page.document.error
            except (ProtocolError, Unavailable) as error:
                expired = isinstance(error, ProtocolError) and error.code == "badResumptionToken"
                restarts = 1 if cursor.passed > furthest else restarts + 1
                if not (cursor.token and (expired or stale)) or restarts > _MOST_RESTARTS:
                    raise
                self.note(f"{error} Starting the list again.")
                furthest = furthest if stale else max(furthest, cursor.passed)
                cursor, loops, stale = Cursor(), _LoopGuard(), False
                continue
            loops.check(verb, page)
            if self._look_ahead and page.cursor.token:
                self.http.look_ahead(self._address(verb, resumptionToken=page.cursor.token))
            yield page
            cursor, stale = page.cursor, False
            if not cursor.token:
                return

    def _address(self, verb: str, **arguments: str) -> str:
        return urls.with_arguments(self.url, {"verb": verb, **arguments})

    def _page(self, verb: str, arguments: dict[str, str], cursor: Cursor) -> ListPage:
        document = self.ask(
            verb, **{"resumptionToken": cursor.token} if cursor.token else arguments
        )
        # What is in the wrong namespace or place must not pass for the end of the list.
        items = document.all(f"{verb}/{{*}}{_ITEMS[verb]}")
        tokens = document.all("{*}resumptionToken") + document.all(f"{verb}/{{*}}resumptionToken")
        token, size = "", ""
        for element in tokens:
            token, size = (element.text or "").strip(), element.get("completeListSize", "")
        total = int(size) if size.isdecimal() and len(size) < 12 else None
        errors = document.all(f"{verb}/{{*}}error")
        if not items and all(one.get("code") == "noRecordsMatch" for one in errors):
            errors = []
        after = Cursor(token, cursor.passed + len(items) + len(errors))
        return ListPage(document, items, after, not cursor.token, total, errors)

    def _read(self, reply: "Reply", verb: str, arguments: dict[str, str]) -> Document:
        refused = reply.status in _REFUSALS
        if refused and "resumptionToken" in arguments and b"noRecordsMatch" not in reply.body:
            raise ProtocolError("badResumptionToken", f"HTTP {reply.status}.")
        if not (refused and OAI.encode() in reply.body):
            reply.require_success()
        document = self._parse(reply)
        if verb == "Identify" and document.root.tag != f"{{{OAI}}}OAI-PMH":
            raise HarvestError(
                f"{self.url} does not answer in OAI-PMH 2.0. Give the source's base URL, which "
                "often ends in /oai."
            )
        error = document.error
        if error and (verb, error.code) not in _EMPTY_LISTS:
            raise error
        if not error and not document.all(verb):
            raise Unavailable(f"The source was asked for {verb} and sent something else.")
        return document

    def _parse(self, reply: "Reply") -> Document:
        request = reply.url.query.decode()[:200] or reply.url.path
        return responses.parse(
            reply.body, lambda done: self.note(f"The response to {request} was repaired: {done}.")
        )


class _LoopGuard:
    """Detects a list that loops. A repeated token is not enough: some servers never change it."""

    def __init__(self) -> None:
        self._steps: set[int] = set()
        self._contents: Counter[int] = Counter()

    def check(self, verb: str, page: ListPage) -> None:
        if not page.cursor.token:
            return
        names = page.document.root.xpath(_NAMES[verb], namespaces={"o": OAI}, smart_strings=False)
        content = hash(tuple(names))
        step = hash((content, page.cursor.token))
        self._contents[content] += 1
        most = _MOST_REPEATS if names else _MOST_EMPTY_PAGES
        if step in self._steps or self._contents[content] > most:
            raise HarvestError(
                "The source's resumption tokens go round in a loop. Tell its administrator, or "
                "try a set or a shorter range of dates."
            )
        self._steps.add(step)


def _values(oai_set: Element, name: str) -> set[str]:
    return {collapse(one.text or "") for one in oai_set.iter(_DC + name)}
