"""Bringing the records that the first release made of a sheet up to today's reading of it.

Each keeps its identifier. One that staff have not edited takes all that its row says. Edited or
not, it stops showing what the sheet holds back and the first release published.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import replace
from typing import Any, NamedTuple

from archives.database import bulk
from archives.descriptions import columns, storing
from archives.importing import exported_lists, listed_rows
from archives.models import ArchivalObject, ListedRow, Resource
from archives.models.tracking import log
from crosswalks.description import PARTS, AgentLink, Date, SubjectLink, Unit
from crosswalks.spreadsheets import Listing
from crosswalks.spreadsheets.outline import Outline
from crosswalks.spreadsheets.rows import words

Destinations = list[tuple[str, list[Unit]]]
"""A sheet's top rows, by the local id of the record that they go under."""

_FIELDS = ("title", "title_internal", "level", "other_level", "type", "rights_uri")
_UPDATED = "Imported by an earlier release, and brought up to date."
_WITHDRAWN = "An earlier release published this, but the sheet holds it back. It is unpublished."
_PART_WITHDRAWN = "An earlier release published cells that are not public. They are Internal Only."
_PASSED_OVER = "An earlier release made a record of this row. It is unpublished: delete it."
_EDITED = "Edited in the catalog since an earlier release imported it, so it gains no new values."


class _Origin(NamedTuple):
    """The record that a row became."""

    local_id: str
    first: Unit  # the row as it was read then
    parent: str  # the local id of the record that it went under, if that is known
    first_key: str
    key: str


def exist_in(resource: Resource) -> bool:
    return ListedRow.objects.filter(component__resource=resource).exclude(first_key="").exists()


class Rereading:
    def __init__(self, resource: Resource, listing: Listing, first: Outline, tops: Destinations):
        """`first` and `tops` are the rows of `listing` as the first release read them."""
        self.resource, self.listing = resource, listing
        rows = ListedRow.objects.filter(component__resource=resource).exclude(first_key="")
        self._known = {
            first_key: (local_id, key)
            for first_key, local_id, key in rows.values_list(
                "first_key", "component__local_id", "key"
            )
        }
        found = {
            id(origin.first): origin
            for parent, units in tops
            for origin in self._recognise(units, parent, parent)
        }
        today = _by_row(listing.outline)
        self.origins = {
            id(today[row]): found[id(unit)]
            for row, unit in _by_row(first).items()
            if row in today and id(unit) in found
        }
        """By the `id` of a unit in `listing`."""
        self._passed_over = {  # such as AtoM's translations, which may be of a draft
            row[0]: found[id(unit)]
            for row, unit in _by_row(first).items()
            if (row[0], 0) not in today and id(unit) in found and id(unit) not in first.implied
        }
        self.changed: set[str] = set()  # local ids

    def _recognise(self, units: list[Unit], path: str, parent: str) -> Iterator[_Origin]:
        # A key depends on its date's normal form, which the first release gave to fewer dates.
        uncoded = [replace(u, dates=tuple(d._replace(normal="") for d in u.dates)) for u in units]
        keyed = zip(listed_rows.keyed(units, path), listed_rows.keyed(uncoded, path), strict=True)
        for (unit, key), (_, other) in keyed:
            key = other if key not in self._known and other in self._known else key
            local_id, current = self._known.get(key, ("", ""))
            if local_id:
                yield _Origin(local_id, unit, parent, key, current)
            yield from self._recognise(unit.children, key, local_id)

    def apply(self, root: Unit, tops: Destinations) -> None:
        """Store the changes, and give each record the key by which today's reading knows it."""
        self._records = exported_lists.records(self.resource, root)
        self._parents = {name: one.path[-1].local_id for name, one in self._records.items()}
        self._listed = {origin.local_id for origin in self.origins.values()}
        self._revised: list[tuple[Unit, bool]] = []  # each with whether it is published
        self._moved: list[str] = []
        self._keys: list[tuple[int, str, str]] = []
        for parent, units in tops:
            self._visit(units, parent, parent, withheld=False)
        for row, origin in self._passed_over.items():
            record = self._records[origin.local_id]
            if record.published and origin.key == origin.first_key:
                self.listing.report.finding(row, "", _PASSED_OVER)
                self._revised.append((record.unit, False))
                self.changed.add(origin.local_id)
        bulk.delete(ListedRow, "component_id", [row[0] for row in self._keys])
        bulk.insert(ListedRow, ("component_id", "key", "first_key"), self._keys)
        if self.changed:
            self._store()

    def _visit(self, units: list[Unit], path: str, parent: str, withheld: bool) -> None:
        """`withheld` means that the sheet holds back a level above, as it did not at first."""
        for unit, key in listed_rows.keyed(units, path):
            origin = self.origins.get(id(unit))
            if origin and origin.key not in (origin.first_key, key):  # another sheet's row
                del self.origins[id(unit)]
                origin = None
            holds_back = unit.internal
            if origin:
                self._keys.append((self._records[origin.local_id].key, key, origin.first_key))
                is_placed = self._place(origin, parent)
                holds_back = self._holds_back(unit, origin)
                self._revise(unit, origin, holds_back or (withheld and not is_placed))
            below = origin.local_id if origin else ""
            self._visit(unit.children, key, below, withheld or holds_back)

    def _holds_back(self, unit: Unit, origin: _Origin) -> bool:
        """A series that only its rows name stays public if it has gained other records."""
        children = self._records[origin.local_id].unit.children
        is_shared = id(unit) in self.listing.outline.implied and any(
            child.local_id not in self._listed for child in children
        )
        return unit.internal and not (origin.first.internal or is_shared)

    def _place(self, origin: _Origin, parent: str) -> bool:
        """Put a record under `parent`, unless staff have moved it. Returns whether it is there."""
        above = parent
        while above in self._parents and above != origin.local_id:
            above = self._parents[above]
        stands_under = self._parents[origin.local_id]
        if parent and above != origin.local_id and parent != stands_under == origin.parent:
            self._parents[origin.local_id] = parent
            self._moved.append(origin.local_id)
            self.changed.add(origin.local_id)
        return self._parents[origin.local_id] == parent

    def _revise(self, unit: Unit, origin: _Origin, withdraw: bool) -> None:
        record, row = self._records[origin.local_id], self.listing.outline.row_of(unit)
        stored, said = record.unit, []
        revised = stored.without_children()
        if _agrees(stored, origin.first) or _agrees(stored, unit):
            for name in (*_FIELDS, *PARTS):
                if not _same(getattr(stored, name), getattr(unit, name), exactly=True):
                    setattr(revised, name, getattr(unit, name))
            if revised != stored.without_children() or self._moved[-1:] == [origin.local_id]:
                said.append(_UPDATED)
        else:
            self.listing.report.finding(row, "", _EDITED)
            _withdraw_parts(revised, origin.first, unit)
            if revised != stored.without_children():
                said.append(_PART_WITHDRAWN)
        if withdraw and record.published:
            said.append(_WITHDRAWN)
        for message in said:
            self.listing.report.finding(row, "", message)
        if said:
            self._revised.append((revised, record.published and not withdraw))
            self.changed.add(origin.local_id)

    def _store(self) -> None:
        keys = {name: record.key for name, record in self._records.items()}
        bulk.update(
            ArchivalObject,
            ("published", *columns.UNIT.names),
            [(shown, *columns.UNIT.encode(u), keys[u.local_id]) for u, shown in self._revised],
        )
        old = {name: record.unit for name, record in self._records.items()}
        units = [unit for unit, _ in self._revised]
        storing.store_parts(self.resource, units, keys, old, from_sheet=True)
        free: dict[int | None, int] = defaultdict(int)  # the next position under each parent
        for parent, position in self.resource.components.values_list("parent_id", "position"):
            free[parent] = max(free[parent], position + 1)
        places = []
        for name in self._moved:
            under = keys.get(self._parents[name])
            places.append((under, free[under], keys[name]))
            free[under] += 1
        bulk.update(ArchivalObject, ("parent_id", "position"), places)
        log(self.resource.touches())


def _by_row(outline: Outline) -> dict[tuple[int, int], Unit]:
    """Each unit by its row and a count, as a row may also make the series above it."""
    seen: Counter[int] = Counter()
    found = {}
    for unit in reversed([u for top in (*outline.leading, *outline.units) for u in top.walk()]):
        row = outline.row_of(unit)
        found[row, seen[row]] = unit
        seen[row] += 1
    return found


def _agrees(stored: Unit, listed: Unit) -> bool:
    return all(_same(getattr(stored, name), getattr(listed, name)) for name in (*_FIELDS, *PARTS))


def _same(stored: Any, listed: Any, exactly: bool = False) -> bool:
    """Whether a field is as listed. Unless `exactly`, a date may lack the listed normal form."""
    if not isinstance(stored, tuple):
        return bool(stored == listed)
    return len(stored) == len(listed) and all(
        _gist(one) == _gist(other)
        and (not isinstance(one, Date) or _coded_alike(one, other, exactly))
        for one, other in zip(stored, listed, strict=True)
    )


def _coded_alike(stored: Date, listed: Date, exactly: bool) -> bool:
    return stored == listed or not (exactly or stored.normal)


def _gist(part: Any) -> Any:
    """A part without what the catalog, and not the sheet, decides about it."""
    if isinstance(part, AgentLink):
        return words(part.heading), part.role, part.relator, part.internal
    if isinstance(part, SubjectLink):
        return words(part.subject.heading), part.internal
    return (part.expression, part.internal) if isinstance(part, Date) else part


def _withdraw_parts(edited: Unit, first: Unit, today: Unit) -> None:
    """Mark what came from cells that are not public.

    Staff may have reworded it, so this is any part of its kind that no public cell gives.
    """
    edited.title_internal |= today.title_internal
    for name in PARTS:
        before, parts = getattr(first, name), getattr(today, name)
        was_public = {_kind(part) for part in before if not part.internal}
        kinds = {_kind(part) for part in parts if part.internal and part not in before}
        kinds &= was_public
        public = {_gist(part) for part in parts if not part.internal}
        marked = (
            one._replace(internal=True) if _kind(one) in kinds and _gist(one) not in public else one
            for one in getattr(edited, name)
        )
        setattr(edited, name, tuple(marked))


def _kind(part: Any) -> str:
    return str(getattr(part, "kind", ""))
