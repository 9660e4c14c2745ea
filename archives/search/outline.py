"""One resource's entries in document order, with what search needs to count and sort them.

An outline is stored whole beside the resource's listing, and each web process keeps those that it
has read. A search therefore asks the database only which entries hold its words. The records under
a matching title, every count and the order of the results all come from here.
"""

import json
import sys
from array import array
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import count
from operator import attrgetter
from typing import NamedTuple

from archives.database import bulk, packing
from archives.models import SearchEntry
from archives.search import bits, facets
from archives.search.entries import Entry
from archives.search.facets import Value

UNDATED = 9999
_COUNTED_YEARS = range(1, 2100)
_ARRAYS = {
    "keys": "q",
    "parents": "i",
    "ends": "i",
    "first_years": "h",
    "last_years": "h",
    "title_lengths": "H",
    "title_starts": "Q",
}


class Row(NamedTuple):
    """What an outline is built from: an entry's key, some of its columns and its first letters."""

    key: int
    local_id: str
    parent: str | None
    is_resource: bool
    first_year: int | None
    last_year: int | None
    facets: str | None
    title_end: int
    start: str  # the eight characters after the space that `words` begins with

    @classmethod
    def of(cls, key: int, entry: Entry) -> "Row":
        return cls._make((key, *_COLUMNS_OF(entry), entry.words[1:9]))


_COLUMNS = Row._fields[1:-1]
_COLUMNS_OF = attrgetter(*_COLUMNS)


class Group(NamedTuple):
    """The places that have these values, shifted down so that a late place takes little room."""

    shift: int
    places: int
    values: tuple[Value, ...]


@dataclass(slots=True)
class Outline:
    """Each array has an item for each place. Place 0 is the resource's own."""

    keys: "array[int]"  # of the entries
    parents: "array[int]"
    ends: "array[int]"  # the first place after a record and everything under it
    first_years: "array[int]"  # `UNDATED` for none
    last_years: "array[int]"  # `-UNDATED` for none
    title_lengths: "array[int]"
    title_starts: "array[int]"  # a title's first eight bytes, which sort as it does
    groups: list[Group]

    @property
    def everything(self) -> int:
        return bits.span(0, len(self.keys))

    def under(self, flags: bytes | bytearray) -> int:
        """The flagged places, and everything under them."""
        found, place = bytearray(flags), flags.find(1)
        while place >= 0:
            if (end := self.ends[place]) > place + 1:
                found[place:end] = b"\1" * (end - place)
            place = flags.find(1, end)
        return bits.from_flags(found)

    def above(self, place: int) -> list[int]:
        """The places of a record's ancestors, from the resource down."""
        found = []
        while place:
            found.append(place := self.parents[place])
        return found[::-1]

    def having(self, value: Value) -> int:
        return next((one.places << one.shift for one in self.groups if value in one.values), 0)

    def dated(self, first: int, last: int) -> int:
        """The places whose years overlap these."""
        begun = bits.at_most(self.first_years, min(last, UNDATED - 1))
        return begun and begun & ~bits.at_most(self.last_years, first - 1)

    def spread(self, hits: list[int]) -> tuple[bytearray, bytearray]:
        """A flag for each place: whether it is among the `full_text.Hits`, and by its title."""
        keys = self.keys
        first, size = keys[0], len(keys)
        anywhere, in_title = bytearray(size), bytearray(size)
        places: dict[int, int] = {}
        for hit in hits:
            key = ~hit if hit < 0 else hit
            place = key - first  # until a resource is edited, its keys are consecutive
            if not (0 <= place < size and keys[place] == key):
                places = places or dict(zip(keys, count()))
                if (place := places.get(key, -1)) < 0:
                    continue
            anywhere[place] = 1
            if hit < 0:
                in_title[place] = 1
        return anywhere, in_title

    def pack(self) -> bytes:
        groups = [(shift, f"{places:x}", values) for shift, places, values in self.groups]
        head = json.dumps([len(self.keys), groups]).encode()
        arrays = (_little_endian(getattr(self, name)[:]).tobytes() for name in _ARRAYS)
        return packing.packer()(b"".join([head, b"\n", *arrays]))


def unpack(packed: bytes) -> Outline:
    head, _, rest = packing.unpacker()(packed).partition(b"\n")
    size, groups = json.loads(head)
    arrays, start = {}, 0
    for name, code in _ARRAYS.items():
        stop = start + size * array(code).itemsize
        arrays[name], start = _little_endian(array(code, rest[start:stop])), stop
    return Outline(
        **arrays,
        groups=[
            Group(shift, int(places, 16), tuple(Value(*map(sys.intern, one)) for one in values))
            for shift, places, values in groups
        ],
    )


def stored_rows(resource_id: int) -> list[Row]:
    sql = (
        f"SELECT id, {bulk.quoted(_COLUMNS)}, substr(words, 2, 8) "
        f"FROM {SearchEntry._meta.db_table} WHERE resource_id = %s"
    )
    return sorted(map(Row._make, bulk.select(sql, [resource_id])))


def build(rows: Iterable[Row], positions: Mapping[str, int] | None = None) -> Outline:
    """Siblings go in the order of their `positions`, by local id, or else in the order given."""
    if positions is not None:
        rows = sorted(rows, key=lambda row: positions.get(row.local_id, 0))
    ordered, parents = _in_document_order(list(rows))
    ends = list(range(1, len(ordered) + 1))
    for place in range(len(ordered) - 1, 0, -1):
        ends[parents[place]] = max(ends[parents[place]], ends[place])
    starts = (row.start[: row.title_end - 1].encode()[:8].ljust(8, b"\0") for row in ordered)
    return Outline(
        array("q", [row.key for row in ordered]),
        array("i", parents),
        array("i", ends),
        array("h", [UNDATED if row.first_year is None else row.first_year for row in ordered]),
        array("h", [-UNDATED if row.last_year is None else row.last_year for row in ordered]),
        array("H", [min(row.title_end, 0xFFFF) for row in ordered]),
        array("Q", map(int.from_bytes, starts)),
        _groups(ordered),
    )


def _in_document_order(rows: list[Row]) -> tuple[list[Row], list[int]]:
    """The rows and their parents' places. One whose parent is not known goes under the resource."""
    known = {row.local_id for row in rows if not row.is_resource}
    children: dict[str | None, list[Row]] = defaultdict(list)
    for row in reversed(rows):
        if not row.is_resource:
            children[row.parent if row.parent in known else None].append(row)
    ordered = [row for row in rows if row.is_resource][:1]
    parents = [0] * len(ordered)
    stack = [(row, 0) for row in children[None]] if ordered else []
    while stack:
        row, parent = stack.pop()
        if row.local_id in children:
            stack += [(child, len(ordered)) for child in children[row.local_id]]
        ordered.append(row)
        parents.append(parent)
    return ordered, parents


def _groups(rows: list[Row]) -> list[Group]:
    by_facets: dict[str, int] = defaultdict(int)
    by_decades: dict[range, int] = defaultdict(int)
    for place, row in enumerate(rows):
        by_facets[row.facets or ""] |= 1 << place
        if row.first_year is not None and row.last_year is not None:
            first = max(row.first_year, _COUNTED_YEARS[0])
            last = min(row.last_year, _COUNTED_YEARS[-1])
            by_decades[range(first // 10, last // 10 + 1)] |= 1 << place
    by_value: dict[Value, int] = defaultdict(int)
    for stored, places in by_facets.items():
        for value in facets.parse(stored):
            by_value[value] |= places
    by_decade: dict[int, int] = defaultdict(int)
    for decades, places in by_decades.items():
        for decade in decades:
            by_decade[decade] |= places
    for decade, places in by_decade.items():
        by_value[Value(facets.DECADE, str(decade * 10))] = places
        by_value[Value(facets.CENTURY, str(decade // 10 * 100))] |= places
    by_places: dict[int, list[Value]] = defaultdict(list)
    for value, places in by_value.items():
        by_places[places].append(value)
    return [
        Group(shift := (places & -places).bit_length() - 1, places >> shift, tuple(values))
        for places, values in by_places.items()
    ]


def _little_endian(numbers: "array[int]") -> "array[int]":
    if sys.byteorder == "big":
        numbers.byteswap()
    return numbers
