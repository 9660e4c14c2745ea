"""Reading a list's entries, and cutting a long list into parts. Call in a snapshot.

A part is a closed range of keys. Segments never gain records, so a part never outgrows its limit
and no record turns up in two: one that changes meanwhile goes past the end, to the change list.
"""

from collections.abc import Iterator
from datetime import datetime
from typing import Any, NamedTuple

from django.db.models import QuerySet

from archives.database import bulk
from archives.database.bulk import batches
from crosswalks.formats import Format
from oai import listing
from oai.listing import Position, Selection
from oai.models import FeedSettings, Item, Record, Segment

END = Position(2**63 - 1, 2**63 - 1)
_SEGMENTS_AT_A_TIME = 100


class Part(NamedTuple):
    """The records after one position, up to another, and the span of their datestamps."""

    after: Position = Position()
    last: Position = END
    start: datetime | None = None
    end: datetime | None = None


class Entry(NamedTuple):
    local_id: str
    resource_id: int
    datestamp: datetime
    deleted: bool
    length: int
    sha256: str


class Listing(NamedTuple):
    format: Format
    with_deleted: bool

    def parts(self, since: datetime | None, size: int) -> list[Part]:
        """The records stamped `since` or later, `size` to a part, counted by segment."""
        found: list[Part] = []
        start = end = since or FeedSettings.load().created_at.replace(microsecond=0)
        after, room, last_segment = Position(), size, 0
        segments: Any = self._segments(since).values_list("pk", "size", "datestamp")
        for last_segment, count, datestamp in segments:
            taken = 0
            while count - taken > room:
                taken += room
                last = _position(last_segment, taken)
                if room:
                    start, end = min(start, datestamp), max(end, datestamp)
                found.append(Part(after, last, start, end))
                after, room, start = last, size, end
            room -= count - taken
            start, end = min(start, datestamp), max(end, datestamp)
        return [*found, Part(after, Position(last_segment + 1), start, end)]

    def entries(self, part: Part) -> list[Entry]:
        """Oldest first."""
        segments = self._segments(part.start).filter(
            pk__range=(part.after.segment_id, part.last.segment_id)
        )
        found = [
            entry
            for some in batches(segments, _SEGMENTS_AT_A_TIME)
            for entry in self._of(some, part)
        ]
        renamed = self._live([entry.local_id for entry in found if entry.deleted])
        kept = (entry for entry in found if not (entry.deleted and entry.local_id in renamed))
        return sorted(kept, key=lambda entry: entry.datestamp)

    def _segments(self, since: datetime | None) -> QuerySet[Segment]:
        segments = listing.segments(Selection(self.format.prefix, start=since)).order_by("pk")
        return segments if self.with_deleted else segments.filter(status=Segment.Status.LIVE)

    def _of(self, segments: list[Segment], part: Part) -> Iterator[Entry]:
        headers: dict[int, Any] = {
            segment.pk: (segment.datestamp, segment.status != Segment.Status.LIVE)
            for segment in segments
        }
        test, keys = bulk.among(headers)
        for segment_id, local_id, resource_id, length, digest in bulk.select(
            "SELECT run_id, local_id, resource_id, length, digest "
            f"FROM {Record._meta.db_table} CROSS JOIN {Item._meta.db_table} item "
            f"WHERE item.id = item_id AND run_id {test} AND (run_id > %s OR item_id > %s) "
            "AND (run_id < %s OR item_id <= %s) ORDER BY run_id, item_id",
            [keys, *part.after, *part.last],
        ):
            datestamp, deleted = headers[segment_id]
            yield Entry(local_id, resource_id, datestamp, deleted, length, digest.hex())

    def _live(self, local_ids: list[str]) -> set[str]:
        """The units that are live under another identifier, as after a change of prefix."""
        if not local_ids:
            return set()
        test, keys = bulk.among(local_ids)
        rows = bulk.select(
            f"SELECT local_id FROM {Item._meta.db_table} item CROSS JOIN {Record._meta.db_table} "
            f"CROSS JOIN {Segment._meta.db_table} segment "
            "WHERE item_id = item.id AND segment.id = run_id "
            f"AND local_id {test} AND format = %s AND status = %s",
            [keys, self.format.prefix, Segment.Status.LIVE.value],
        )
        return {local_id for (local_id,) in rows}


def _position(segment_id: int, count: int) -> Position:
    """Just after the first `count` records of a segment."""
    items = (
        Record.objects.filter(run=segment_id).order_by("item_id").values_list("item_id", flat=True)
    )
    return Position(segment_id, items[count - 1] if count else 0)
