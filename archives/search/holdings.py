"""The public catalog at this moment, for lists and search. It only reads, and waits for nothing.

The index may be behind the catalog. A resource with changes that it has yet to take in is read
from the catalog itself if that is cheap. Otherwise the changed records, and those under them, are
left out until the index has caught up. Use all of this within one `locks.snapshot()`.
"""

import logging
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from functools import cached_property

from django.db import Error
from django.db.models import Count

from archives import visibility
from archives.database import bulk
from archives.descriptions import public_view
from archives.models import ArchivalObject, ListedResource, Resource, SearchEntry
from archives.models.units import descendants
from archives.search import bits, entries, outline, unindexed
from archives.search.outline import Outline
from crosswalks.records.inheritance import Resolved

logger = logging.getLogger(__name__)

MOST_RESOURCES_READ_DIRECTLY = 20
MOST_COMPONENTS_READ_DIRECTLY = 1000

_outlines: dict[int, tuple[int | None, Outline]] = {}  # this process's, each with its revision


@dataclass(slots=True)
class Holding:
    """A public resource, ready to be searched."""

    resource_id: int
    outline: Outline
    shown: int  # the places that are sure to be public, as `bits`
    unstored: list[SearchEntry] | None = None  # by place, if it was read from the catalog itself

    def local_ids(self) -> list[str]:
        if self.unstored is not None:
            return [entry.local_id for entry in self.unstored]
        stored = SearchEntry.objects.filter(resource_id=self.resource_id)
        names = dict(stored.values_list("pk", "local_id"))
        return [names[self.outline.keys[place]] for place in bits.members(self.shown)]


class Holdings:
    def __init__(self) -> None:
        public = Resource.objects.filter(visibility.public(Resource))
        self._changed = unindexed.changes()
        self._repositories = dict(public.values_list("pk", "repository_id"))
        listed = dict(ListedResource.objects.values_list("pk", "revision"))
        self._revisions = {
            key: revision
            for key, revision in listed.items()
            if key in self._repositories and None not in self._changed.get(key, ())
        }
        unlisted = self._repositories.keys() - self._revisions.keys()
        # Those that were edited come before those that an import is still adding.
        first = sorted(unlisted, key=lambda key: (key not in listed, key))
        self._tops = {
            key: records[0]
            for key in first[:MOST_RESOURCES_READ_DIRECTLY]
            if (records := _read(key, whole=False))
        }

    @cached_property
    def repositories(self) -> dict[int, int]:
        """The key of each resource that can be shown, and that of its repository."""
        return {key: self._repositories[key] for key in (*self._revisions, *self._tops)}

    @property
    def behind(self) -> set[int]:
        """Those of the resources for which the index is not up to date."""
        return self.repositories.keys() & {*self._tops, *self._changed}

    def listings(self, keys: Collection[int]) -> dict[int, ListedResource]:
        stored = ListedResource.objects.defer("outline").in_bulk(self._revisions.keys() & keys)
        return stored | {key: self._listing(key) for key in self._tops.keys() & keys}

    def by_title(self, keys: Collection[int]) -> list[int]:
        stored = ListedResource.objects.values_list("pk", "sort_key")
        titles = {key: bytes(title) for key, title in stored}
        titles |= {key: bytes(self._listing(key).sort_key) for key in self._tops}
        return sorted(keys, key=lambda key: (titles[key], key))

    def find(self, local_id: str) -> ListedResource | None:
        keys = Resource.objects.filter(local_id=local_id).values_list("pk", flat=True)
        return next(iter(self.listings(list(keys)).values()), None)

    def searchable(self, keys: Iterable[int]) -> list[Holding]:
        wanted = sorted(self.repositories.keys() & set(keys))
        behind = sorted(self.behind.intersection(wanted))
        found = {key: _unstored(key, _read(key, whole=True)) for key in _small(behind)}
        for key in self._tops.keys() & set(behind) - found.keys():
            found[key] = _unstored(key, [self._tops[key]])
        stored = _stored_outlines({key: self._revisions[key] for key in wanted if key not in found})
        checked = [key for key in behind if key in stored][:MOST_RESOURCES_READ_DIRECTLY]
        for key, one in stored.items():
            shown = one.everything
            if key in self._changed:
                shown = _unchanged(key, one, self._changed[key]) if key in checked else shown & 1
            found[key] = Holding(key, one, shown)
        return [found[key] for key in wanted if found[key].shown]

    def _listing(self, key: int) -> ListedResource:
        return ListedResource(pk=key, **entries.listing(self._tops[key], self._repositories[key]))


def _read(resource_id: int, whole: bool) -> list[Resolved]:
    try:
        if whole:
            return list(public_view.whole(resource_id).records())
        resource = Resource.objects.select_related("repository").get(pk=resource_id)
        return list(public_view.of_unit(resource).records())
    except Error:
        raise
    except Exception:  # a fault in one resource must not take down every list
        logger.exception("Resource %s is left out of the public lists", resource_id)
        return []


def _small(keys: list[int]) -> list[int]:
    """Those of the resources that there is time to read whole."""
    keys = keys[:MOST_RESOURCES_READ_DIRECTLY]
    components = ArchivalObject.objects.filter(resource__in=keys)
    sizes = dict(components.values_list("resource").annotate(Count("pk")))
    found, total = [], 0
    for key in sorted(keys, key=lambda key: sizes.get(key, 0)):
        total += sizes.get(key, 0)
        if total <= MOST_COMPONENTS_READ_DIRECTLY:
            found.append(key)
    return found


def _unstored(resource_id: int, records: list[Resolved]) -> Holding:
    made = [entries.entry(record) for record in records]
    built = outline.build(outline.Row.of(place, entry) for place, entry in enumerate(made))
    rows = [SearchEntry(resource_id=resource_id, **entry._asdict()) for entry in made]
    return Holding(resource_id, built, built.everything, rows)


def _stored_outlines(revisions: dict[int, int | None]) -> dict[int, Outline]:
    found = {}
    for key, revision in revisions.items():
        if (kept := _outlines.get(key)) and kept[0] == revision:
            found[key] = kept[1]
    if missing := revisions.keys() - found.keys():
        test, keys = bulk.among(missing)
        table = ListedResource._meta.db_table
        sql = f"SELECT resource_id, revision, outline FROM {table} WHERE resource_id {test}"
        for key, revision, packed in bulk.select(sql, [keys]):
            # The first release stored no outlines. Its entries serve until they are rebuilt.
            found[key] = (
                outline.unpack(bytes(packed)) if packed else outline.build(outline.stored_rows(key))
            )
            _outlines[key] = revision, found[key]
    return found


def _unchanged(resource_id: int, stored: Outline, changed: Collection[int | None]) -> int:
    """The places whose records are still in the resource, and neither changed nor under one."""
    tops = {key for key in changed if key}
    touched = tops | descendants(tops).keys()
    components = ArchivalObject.objects.filter(resource=resource_id).values_list("pk", "local_id")
    same = {local_id for key, local_id in components if key not in touched}
    rows = SearchEntry.objects.filter(resource_id=resource_id)
    gone = {
        key for key, local_id in rows.values_list("pk", "local_id") if local_id not in same
    } - set(stored.keys[:1])
    return stored.everything & ~stored.under(bytes(map(gone.__contains__, stored.keys)))
