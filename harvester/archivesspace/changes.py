"""Which of a repository's resources are public, and which of those need exporting again.

A resource's own time of modification misses changes to its components and digital objects, and a
suppressed or deleted record only drops out of the lists. So each run compares all three kinds with
what the last run saw.
"""

import json
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from archives.importing.identity import digest
from harvester import datestamps
from harvester.archivesspace.api import Api

OVERLAP = 120
"""Seconds within which a change may not have committed yet, or reached the exporter's index."""


@dataclass
class Seen:
    """What is remembered of one repository between runs. It is kept as JSON."""

    at: int = 0  # when the last look began, in seconds by the source's clock
    ids: dict[str, list[int]] = field(default_factory=dict)  # by kind of record
    public: list[str] = field(default_factory=list)  # resources, by URI
    trees: dict[str, list[int]] = field(default_factory=dict)  # the public components of each
    links: dict[str, list[str]] = field(default_factory=dict)  # what each digital object is of
    recent: dict[str, str] = field(default_factory=dict)  # digests of what the overlap brings again
    unsettled: dict[str, int] = field(default_factory=dict)  # resources to export again, and when
    waiting: list[str] = field(default_factory=list)  # resources that are still to be exported
    one_way: bool = False  # its digital objects do not say what they are of


def number(uri: str) -> int:
    return int(uri.rpartition("/")[2])


class Look:
    """One look at one repository. `run` gives what to remember in place of `before`."""

    def __init__(self, api: Api, repository: str, before: Seen, now: int, sweep: bool) -> None:
        self.api, self.repository, self.before, self.now = api, repository, before, now
        self.sweep = sweep or not before.at
        self.seen = Seen(now, links=dict(before.links), unsettled=dict(before.unsettled))
        self.seen.one_way = before.one_way
        self.homes = {key: uri for uri, keys in before.trees.items() for key in keys}
        self.changed = set(before.waiting)

    def run(self) -> Seen:
        public = self._resources()
        self._components()
        self._digital_objects()
        settled = {uri for uri, when in self.seen.unsettled.items() if when <= self.now}
        seen = self.seen
        seen.public = sorted(public, key=number)
        seen.trees = {uri: keys for uri, keys in self.before.trees.items() if uri in public}
        seen.unsettled = {uri: when for uri, when in seen.unsettled.items() if uri not in settled}
        due = self.changed | settled | (public - seen.trees.keys())
        seen.waiting = [uri for uri in seen.public if self.sweep or uri in due]
        return seen

    def _resources(self) -> set[str]:
        public = set(self.before.public)
        for uri, record in self._changes("resources", all_of_them=self.sweep):
            public.discard(uri)
            if record and is_public(record):
                public.add(uri)
                self.changed.add(uri)
                self._note_links(uri, record)
        return public

    def _components(self) -> None:
        for uri, record in self._changes("archival_objects", all_of_them=False):
            homes = {self.homes.get(number(uri), "")}
            if record and is_public(record):
                homes.add((record.get("resource") or {}).get("ref", ""))
                self._note_links(uri, record)
            for home in homes - {""}:
                self._touch(home, record)

    def _digital_objects(self) -> None:
        links = self.seen.links
        changes = list(self._changes("digital_objects", all_of_them=self.sweep))
        self.seen.one_way |= any("linked_instances" not in one for _, one in changes if one)
        if changes and self.seen.one_way and not self.sweep:
            self._find_links()
        for uri, record in changes:
            owners = {one["ref"] for one in (record or {}).get("linked_instances", ())}
            known = links.pop(uri, [])
            for owner in owners.union(known):
                if "/resources/" in owner:
                    self.changed.add(owner)
                elif "/archival_objects/" in owner and number(owner) in self.homes:
                    self._touch(self.homes[number(owner)], record)
            if record and (kept := known if self.seen.one_way else owners):
                links[uri] = sorted(kept)

    def _find_links(self) -> None:
        """Ask every public record for its digital objects. One that does not say may have any."""
        resources = [number(uri) for uri in self.before.public]
        for kind, ids in (("resources", resources), ("archival_objects", list(self.homes))):
            for record in self.api.records(f"{self.repository}/{kind}", ids):
                uri = record["uri"]
                self._note_links(uri, record)
                if "instances" not in record:
                    self.changed.add(uri if kind == "resources" else self.homes[number(uri)])

    def _touch(self, resource: str, record: dict[str, Any] | None) -> None:
        """The exporter reads components from an index, which may not have a new change yet."""
        self.changed.add(resource)
        if self.before.at and record and self._is_recent(record):
            self.seen.unsettled[resource] = self.now + OVERLAP

    def _note_links(self, owner: str, record: dict[str, Any]) -> None:
        for instance in record.get("instances", ()):
            if uri := (instance.get("digital_object") or {}).get("ref"):
                self.seen.links[uri] = sorted({owner, *self.seen.links.get(uri, ())})

    def _changes(self, kind: str, all_of_them: bool) -> Iterator[tuple[str, dict[str, Any] | None]]:
        """Each record that is new or changed, and with None each that has gone."""
        path, first = f"{self.repository}/{kind}", not self.before.at
        present, known = self.api.ids(path), set(self.before.ids.get(kind, ()))
        appeared = set() if first else present - known
        since = (self.before.at or self.now) - OVERLAP
        wanted = present if all_of_them else appeared | self.api.ids(path, since)
        sent, later = set(), None
        for record in self.api.records(path, wanted):
            uri, stamp = record["uri"], digest(json.dumps(record, sort_keys=True))
            sent.add(number(uri))
            if self._is_recent(record):
                self.seen.recent[uri] = stamp
            changed = all_of_them or number(uri) in appeared or self.before.recent.get(uri) != stamp
            if not changed and "lock_version" not in record:  # it may look the same after an edit
                later = self.api.ids(path, self.before.at) if later is None else later
                changed = number(uri) in later
            if changed:
                yield uri, record
        present = (present - wanted) | sent
        self.seen.ids[kind] = sorted(present)
        for key in known - present:
            yield f"{path}/{key}", None

    def _is_recent(self, record: dict[str, Any]) -> bool:
        modified = datestamps.read(str(record.get("system_mtime", "")))
        return modified is None or modified.timestamp() >= self.now - OVERLAP


def is_public(record: dict[str, Any]) -> bool:
    hidden = record.get("suppressed") or record.get("has_unpublished_ancestor")
    return record.get("publish") is True and not hidden
