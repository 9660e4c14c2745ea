"""Reading published records: a page of a list, or those of one item. Call in a snapshot."""

import itertools
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any, NamedTuple

from django.db.models import F, Min, QuerySet, Sum

from archives.database import bulk
from oai import packing
from oai.models import Dictionary, Item, Record, Run

_RUNS_AT_A_TIME = 48


class Selection(NamedTuple):
    format: str
    set_id: int | None = None
    start: datetime | None = None
    end: datetime | None = None


class Position(NamedTuple):
    """A list goes on after this record."""

    run_id: int = 0
    item_id: int = 0


class Header(NamedTuple):
    """What the records of a run share."""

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
        return self.status != Run.Status.LIVE


Row = tuple[int, int, str, int, bytes]
"""Run, item, identifier, the payload's length, and the payload still packed."""


@dataclass
class Page:
    rows: list[Row] = field(default_factory=list)
    headers: dict[int, Header] = field(default_factory=dict)
    dictionaries: dict[int | None, bytes] = field(default_factory=dict)
    more: bool = False

    @property
    def end(self) -> Position:
        return Position(*self.rows[-1][:2])

    def resource_ids(self) -> set[int]:
        test, keys = bulk.among([0, *(row[1] for row in self.rows)])
        sql = f"SELECT DISTINCT resource_id FROM {Item._meta.db_table} WHERE id {test}"
        return {key for (key,) in bulk.select(sql, [keys])}

    def by_run(self) -> Iterator[tuple[Header, list[Row]]]:
        for run_id, rows in itertools.groupby(self.rows, key=lambda row: row[0]):
            yield self.headers[run_id], list(rows)

    def unpacker(self, header: Header) -> Callable[[bytes], bytes]:
        packed = self.dictionaries.get(header.dictionary_id)
        return packing.unpacker(packing.unpacker()(packed) if packed else b"")


def runs(selection: Selection, first: int = 0) -> QuerySet[Run]:
    """From the run with the key `first` on."""
    found = Run.objects.filter(format=selection.format, pk__gte=first)
    if selection.set_id:
        found = found.filter(
            memberships__set=selection.set_id,
            memberships__format=selection.format,
            memberships__run__gte=first,
        )
    # Only someone who is bringing a copy of one set up to date needs to hear of departures.
    if not (selection.set_id and selection.start):
        found = found.exclude(status=Run.Status.DEPARTED)
    if selection.start:
        found = found.filter(datestamp__gte=selection.start)
    if selection.end:
        found = found.filter(datestamp__lte=selection.end)
    return found


def survey(selection: Selection) -> tuple[int, Position]:
    """How many records there are, and the position just before the first."""
    first = 0
    if selection.start:  # most polls find nothing, and the index of datestamps says so at once
        recent = Run.objects.filter(datestamp__gte=selection.start)
        first = recent.aggregate(first=Min(F("pk") + 0))["first"]  # + 0, or it scans by key
        if first is None:
            return 0, Position()
    totals = runs(selection, first).aggregate(count=Sum("size"), first=Min("pk"))
    return totals["count"] or 0, Position(totals["first"] or 0)


def page(
    selection: Selection, after: Position, size: int, byte_limit: int | None, payloads: bool = True
) -> Page:
    found, total = Page(), 0
    for rows in _batches(selection, after, size + 1, payloads, found.headers):
        for row in rows:
            total += row[3]
            if len(found.rows) == size or (byte_limit and total > byte_limit and found.rows):
                found.more = True
                return _with_dictionaries(found) if payloads else found
            found.rows.append(row)
    return _with_dictionaries(found) if payloads else found


def of_item(identifier: str, prefix: str | None = None) -> Page:
    """The item's record or deleted header in one format or, without payloads, in each."""
    found = Run.objects.filter(records__item__identifier=identifier)
    headers = {
        header.id: header
        for header in map(Header._make, found.values_list(*Header._fields))
        if header.status != Run.Status.DEPARTED and prefix in (None, header.format)
    }
    test, keys = bulk.among([0, *headers])
    item = f"(SELECT id FROM {Item._meta.db_table} item WHERE item.identifier = %s)"
    rows = _rows(f"item_id = {item} AND run_id {test}", [identifier, keys], 100, bool(prefix))
    return _with_dictionaries(Page(rows, headers)) if prefix else Page(rows, headers)


def _batches(
    selection: Selection, after: Position, wanted: int, payloads: bool, headers: dict[int, Header]
) -> Iterator[list[Row]]:
    """Up to `wanted` rows, a few runs at a time, noting each run in `headers`."""
    first = after.run_id
    while wanted > 0:
        later = runs(selection, first).order_by("pk").values_list(*Header._fields)
        some = list(map(Header._make, later[:_RUNS_AT_A_TIME]))
        headers.update((header.id, header) for header in some)
        whole = [header for header in some if header.id != after.run_id or not after.item_id]
        if len(whole) < len(some):
            rows = _rows("run_id = %s AND item_id > %s", after, wanted, payloads)
            wanted -= len(rows)
            yield rows
        if whole and wanted:
            test, keys = bulk.among(_enough(whole, wanted))
            rows = _rows(f"run_id {test}", [keys], wanted, payloads)
            wanted -= len(rows)
            yield rows
        if len(some) < _RUNS_AT_A_TIME:
            return
        first = some[-1].id + 1


def _enough(headers: list[Header], wanted: int) -> list[int]:
    before = itertools.accumulate((header.size for header in headers), initial=0)
    return [header.id for header, count in zip(headers, before, strict=False) if count < wanted]


def _rows(where: str, parameters: Iterable[Any], limit: int, payloads: bool) -> list[Any]:
    return bulk.select(
        f"SELECT run_id, item_id, identifier, {'length, payload' if payloads else '0, NULL'} "
        f"FROM {Record._meta.db_table} WHERE {where} ORDER BY run_id, item_id LIMIT %s",
        [*parameters, limit],
    )


def _with_dictionaries(found: Page) -> Page:
    keys = {found.headers[run_id].dictionary_id for run_id in {row[0] for row in found.rows}}
    test, wanted = bulk.among([key or 0 for key in keys])
    stored = bulk.select(
        f"SELECT id, data FROM {Dictionary._meta.db_table} WHERE id {test}", [wanted]
    )
    found.dictionaries = {key: bytes(data) for key, data in stored}
    return found
