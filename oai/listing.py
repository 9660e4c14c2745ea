"""Reading published records: a page of a list, or those of one item. Call in a snapshot."""

import bisect
import itertools
import operator
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any, NamedTuple

from django.db.models import F, Min, QuerySet, Sum

from archives.database import bulk, packing
from oai import stored_formats
from oai.models import Dictionary, Item, Record, Segment

_SEGMENTS_AT_A_TIME = 48
_length = operator.attrgetter("length")


class Selection(NamedTuple):
    """What a list request asks for."""

    format: str
    set_id: int | None = None
    start: datetime | None = None
    end: datetime | None = None


class Position(NamedTuple):
    """The last record that a list has given. The next page starts after it."""

    segment_id: int = 0
    item_id: int = 0


class Header(NamedTuple):
    """What the records of a segment share. The fields are columns of `Segment`."""

    id: int
    format: str
    status: str
    datestamp: datetime
    size: int
    specs: str
    about: str
    dictionary_id: int | None

    @property
    def deleted(self) -> bool:
        return self.status != Segment.Status.LIVE


class Row(NamedTuple):
    """A stored record. The fields are columns of `Record`."""

    segment_id: int
    item_id: int
    identifier: str
    length: int  # of the payload once unpacked
    payload: bytes  # still packed


_COLUMNS = {name: name for name in Row._fields} | {"segment_id": "run_id"}
_WITH_PAYLOADS = ", ".join(_COLUMNS.values())
_WITHOUT_PAYLOADS = ", ".join((_COLUMNS | {"length": "0", "payload": "NULL"}).values())


@dataclass
class Page:
    rows: list[Row] = field(default_factory=list)
    headers: dict[int, Header] = field(default_factory=dict)  # by segment
    dictionaries: dict[int | None, bytes] = field(default_factory=dict)
    more: bool = False  # the list goes on after this page
    _unpackers: dict[int | None, Callable[[bytes], bytes]] = field(default_factory=dict)

    @property
    def end(self) -> Position:
        return Position(self.rows[-1].segment_id, self.rows[-1].item_id)

    def resource_ids(self) -> set[int]:
        test, keys = bulk.among([row.item_id for row in self.rows])
        sql = f"SELECT DISTINCT resource_id FROM {Item._meta.db_table} WHERE id {test}"
        return {key for (key,) in bulk.select(sql, [keys])}

    def by_segment(self) -> Iterator[tuple[Header, list[Row]]]:
        for key, rows in itertools.groupby(self.rows, operator.attrgetter("segment_id")):
            yield self.headers[key], list(rows)

    def unpacker(self, header: Header) -> Callable[[bytes], bytes]:
        """A collection's segments come together and share a dictionary, so the last one is kept."""
        key = header.dictionary_id
        if key not in self._unpackers:
            self._unpackers = {key: packing.unpacker_for(self.dictionaries.get(key))}
        return self._unpackers[key]


def segments(selection: Selection, first: int = 0) -> QuerySet[Segment]:
    """The selection's segments whose key is `first` or higher."""
    found = Segment.objects.filter(format=selection.format, pk__gte=first)
    if selection.set_id:
        found = found.filter(
            memberships__set=selection.set_id,
            memberships__format=selection.format,
            memberships__run__gte=first,
        )
    # Only someone who is bringing a copy of one set up to date needs to hear of departures.
    if not (selection.set_id and selection.start):
        found = found.exclude(status=Segment.Status.DEPARTED)
    if selection.start:
        found = found.filter(datestamp__gte=selection.start)
    if selection.end:
        found = found.filter(datestamp__lte=selection.end)
    return found


def survey(selection: Selection) -> tuple[int, Position]:
    """How many records there are, and the position just before the first."""
    first = 0
    if selection.start:  # most polls find nothing, and the index of datestamps says so at once
        recent = Segment.objects.filter(datestamp__gte=selection.start)
        # Adding 0 keeps the database from scanning the table by key in place of that index.
        first = recent.aggregate(first=Min(F("pk") + 0))["first"]
        if first is None:
            return 0, Position()
    totals = segments(selection, first).aggregate(count=Sum("size"), first=Min("pk"))
    return totals["count"] or 0, Position(totals["first"] or 0)


def page(
    selection: Selection, after: Position, size: int, byte_limit: int | None, payloads: bool = True
) -> Page:
    found, total = Page(), 0
    for rows in _batches(selection, after, size + 1, payloads, found.headers):
        found.rows += rows
        total += sum(map(_length, rows))
        if byte_limit and total > byte_limit:
            totals = list(itertools.accumulate(map(_length, found.rows)))
            size = min(size, max(bisect.bisect(totals, byte_limit), 1))
        if len(found.rows) > size:
            del found.rows[size:]
            found.more = True
            break
    return _with_dictionaries(found) if payloads else found


def of_item(identifier: str, prefix: str | None = None, feed: str = "") -> Page:
    """The item's record or deleted header in one format or, without payloads, in each."""
    held = Segment.objects.filter(records__item__identifier=identifier)
    found = Page()
    for item_id, *columns in held.values_list("records__item", *Header._fields):
        header = Header._make(columns)
        its_feed, its_prefix = stored_formats.parts(header.format)
        wanted = its_feed == feed and prefix in (None, its_prefix)
        if wanted and header.status != Segment.Status.DEPARTED:
            found.headers[header.id] = header
            if prefix:
                found.rows += _rows("run_id = %s AND item_id = %s", [header.id, item_id], 1, True)
            else:
                found.rows.append(Row(header.id, item_id, identifier, 0, b""))
    return _with_dictionaries(found) if prefix else found


def _batches(
    selection: Selection, after: Position, wanted: int, payloads: bool, headers: dict[int, Header]
) -> Iterator[list[Row]]:
    """Up to `wanted` rows, a few segments at a time, noting each segment in `headers`."""
    first = after.segment_id
    while wanted > 0:
        later = segments(selection, first).order_by("pk").values_list(*Header._fields)
        some = list(map(Header._make, later[:_SEGMENTS_AT_A_TIME]))
        headers.update((header.id, header) for header in some)
        whole = [header for header in some if header.id != after.segment_id or not after.item_id]
        if len(whole) < len(some):  # the last page ended inside a segment
            rows = _rows("run_id = %s AND item_id > %s", after, wanted, payloads)
            wanted -= len(rows)
            yield rows
        if whole and wanted:
            test, keys = bulk.among(_enough(whole, wanted))
            rows = _rows(f"run_id {test}", [keys], wanted, payloads)
            wanted -= len(rows)
            yield rows
        if len(some) < _SEGMENTS_AT_A_TIME:
            return
        first = some[-1].id + 1


def _enough(headers: list[Header], wanted: int) -> list[int]:
    """The keys of as many of these segments as it takes to hold `wanted` records."""
    before = itertools.accumulate((header.size for header in headers), initial=0)
    return [header.id for header, count in zip(headers, before, strict=False) if count < wanted]


def _rows(where: str, parameters: Iterable[Any], limit: int, payloads: bool) -> list[Row]:
    sql = (
        f"SELECT {_WITH_PAYLOADS if payloads else _WITHOUT_PAYLOADS} FROM {Record._meta.db_table} "
        f"WHERE {where} ORDER BY run_id, item_id LIMIT %s"
    )
    rows = bulk.select(sql, [*parameters, limit])
    return list(map(tuple.__new__, itertools.repeat(Row), rows))  # `Row._make`, but quicker


def _with_dictionaries(found: Page) -> Page:
    used = {found.headers[key].dictionary_id for key in {row.segment_id for row in found.rows}}
    if keys := [key for key in used if key]:
        test, wanted = bulk.among(keys)
        sql = f"SELECT id, data FROM {Dictionary._meta.db_table} WHERE id {test}"
        found.dictionaries = {key: bytes(data) for key, data in bulk.select(sql, [wanted])}
    return found
