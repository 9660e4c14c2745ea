import time
from collections.abc import Iterator
from typing import Any

from lxml import etree

from archives.importing.mirroring import exports
from harvester import datestamps
from harvester.archivesspace import exporting
from harvester.archivesspace.api import Api, Forbidden
from harvester.archivesspace.changes import Look, Seen
from harvester.client.responses import Record
from harvester.client.source import Cursor, Source
from harvester.methods import Following, Page

_MOST_OUTAGES = 10  # in a row, before asking whether the server is up at all
_SECONDS_BETWEEN_SAVES = 30
_MORE = Cursor("more")  # where to go on from is in the memory


class ArchivesSpace(Following):
    """Each record is a public resource's EAD, and its identifier is the resource's URI."""

    name = "ARCHIVESSPACE"
    label = "ArchivesSpace's REST API, with a read-only account"
    prefix = "oai_ead"

    def pages(self, source: Source, arguments: dict[str, str], cursor: Cursor) -> Iterator[Page]:
        self._api = Api(source.url, source.http, self.briefing.user_name, self.briefing.password)
        now = self._api.sign_in()
        self._datestamp = datestamps.write(now)
        self._outages, self._note = 0, source.note
        sweep = self.briefing.everything and not cursor.token  # a broken one has noted its work
        unreadable = self._look(int(now.timestamp()), sweep)
        for fault in unreadable:
            source.note(f"Withdrawals were skipped in {fault.identifier}, which cannot be read.")
        unreadable_uris = {fault.identifier for fault in unreadable}
        readable = [seen for uri, seen in self._seen.items() if uri not in unreadable_uris]
        current = self.briefing.current()
        for seen in readable:
            waiting = set(seen.waiting)
            seen.waiting = [uri for uri in seen.public if uri in waiting or uri not in current]
        public = {uri for seen in self._seen.values() for uri in seen.public}

        # Withdrawals go first, but a resource that has a new URI is known again when it is read.
        renamed = exports.renamed(self.briefing.held(), public)
        gone = [
            one for one in self._withdrawn(public, unreadable_uris) if one.identifier not in renamed
        ]
        size = len(unreadable) + len(gone) + sum(len(seen.waiting) for seen in readable)
        yield Page([*unreadable, *gone], cursor=_MORE, size=size, memory=self._memory())
        saved = time.monotonic()
        for seen in readable:
            for uri in list(seen.waiting):
                page = Page([self._export(seen, uri)], cursor=_MORE, first=False, size=size)
                if time.monotonic() - saved > _SECONDS_BETWEEN_SAVES:
                    page.memory, saved = self._memory(), time.monotonic()
                yield page
        yield Page(self._withdrawn(public, unreadable_uris), first=False, memory=self._memory())

    def fragment(self, page: Page) -> bytes:
        payloads = (one.payload for one in page.records if one.payload is not None)
        return b"".join(etree.tostring(one, encoding="UTF-8") for one in payloads)

    def _look(self, now: int, sweep: bool) -> list[Record]:
        """Look at every published repository. Returns a fault for each that may not be read."""
        before = {uri: Seen(**seen) for uri, seen in (self.briefing.memory or {}).items()}
        self._seen: dict[str, Seen] = {}
        faults = []
        for uri in (one["uri"] for one in self._api.repositories() if one.get("publish") is True):
            self._seen[uri] = before.get(uri, Seen())
            try:
                self._seen[uri] = Look(self._api, uri, self._seen[uri], now, sweep).run()
            except Forbidden as error:
                faults.append(Record(uri, fault=str(error)))
        if not self._seen:
            self._note("ArchivesSpace lists no published repository, so nothing there is public.")
        return faults

    def _withdrawn(self, public: set[str], unreadable: set[str]) -> list[Record]:
        return [
            Record(identifier, self._datestamp, deleted=True)
            for identifier in sorted(self.briefing.held() - public)
            if not any(f"{repository}/" in identifier for repository in unreadable)
        ]

    def _export(self, seen: Seen, uri: str) -> Record:
        """One that fails, or that the exporter was behind with, stays waiting for the next run."""
        record, lags, unanswered = exporting.export(self._api, uri)
        self._outages = self._outages + 1 if unanswered else 0
        if self._outages >= _MOST_OUTAGES:
            self._api.repositories()  # which ends the run, unless the fault is only in those
            self._outages = 0
        if record.components is not None:
            seen.trees[uri] = record.components
        if lags:
            self._note(f"The export of {uri} lacks new components. The next run will ask again.")
        elif not record.fault:
            seen.waiting.remove(uri)
        return record._replace(datestamp=self._datestamp)

    def _memory(self) -> dict[str, Any]:
        return {uri: vars(seen) for uri, seen in self._seen.items()}
