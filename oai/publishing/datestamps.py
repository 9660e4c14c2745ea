"""Segments are committed without a datestamp and given one afterwards.

A datestamp taken before the commit could be earlier than a harvest that ran meanwhile and saw
nothing, which would then miss the record for ever. Taken afterwards, it cannot be. Readers stamp
whatever they find unstamped, so a publisher killed between the two steps does no harm.

Time here never goes backwards: it stands still until a clock that was set back catches up.
"""

import time
from collections.abc import Collection
from datetime import UTC, datetime

from django.db import transaction
from django.db.models import Max

from archives.database import bulk
from archives.database.bulk import batches
from oai.models import FeedSettings, Item, Record, Segment
from oai.publishing import latest_time

_PROMPT_SECONDS = 1.5  # less than a reader waits before it passes over unstamped segments


def system_time() -> datetime:
    return datetime.now(UTC).replace(microsecond=0)


def now() -> datetime:
    """The system's time, or the latest that the feed has told anyone. Call outside a snapshot."""
    return datetime.fromtimestamp(latest_time.advance(int(system_time().timestamp())), UTC)


def seconds_ahead_of_the_clock() -> int:
    """More than a moment if this host's clock was set back, or is behind another host's."""
    stamped = _latest_datestamp()
    latest = max(latest_time.read(), int(stamped.timestamp()) if stamped else 0)
    return max(latest - int(system_time().timestamp()), 0)


def unstamped_segments() -> list[int]:
    rows = bulk.select(f"SELECT id FROM {Segment._meta.db_table} WHERE datestamp IS NULL")
    return [key for (key,) in rows]


def resources_of(segment_ids: Collection[int]) -> set[int]:
    test, keys = bulk.among(segment_ids)
    sql = (
        f"SELECT DISTINCT resource_id FROM {Record._meta.db_table} CROSS JOIN "
        f"{Item._meta.db_table} item WHERE item.id = item_id AND run_id {test}"
    )
    return {key for (key,) in bulk.select(sql, [keys])}


def stamp_committed_segments() -> None:
    for batch in batches(unstamped_segments()):
        segments = Segment.objects.filter(pk__in=batch, datestamp=None)
        for _ in range(2):  # again if the commit stalled, since a reader may have gone by
            with transaction.atomic():
                keys = list(
                    segments.select_for_update().order_by("pk").values_list("pk", flat=True)
                )
                began = time.monotonic()  # any wait for a lock is over, so the time stays true
                segments = Segment.objects.filter(pk__in=keys)
                segments.update(datestamp=max(filter(None, (now(), _latest_datestamp()))))
            if time.monotonic() - began < _PROMPT_SECONDS or not keys:
                break


def restamp_everything() -> None:
    """Date every record and deleted header now, so that incremental harvests fetch them all."""
    latest = _latest_datestamp()
    latest_time.advance(int(latest.timestamp()) if latest else 0)
    Segment.objects.update(datestamp=None)
    stamp_committed_segments()


def return_to_the_clock() -> None:
    """Give up the times issued while a clock was far ahead, and date those records now."""
    latest_time.forget()
    moment = system_time()
    FeedSettings.objects.filter(created_at__gt=moment).update(created_at=moment)
    Segment.objects.filter(datestamp__gt=moment).update(datestamp=None)
    stamp_committed_segments()


def _latest_datestamp() -> datetime | None:
    return Segment.objects.aggregate(latest=Max("datestamp"))["latest"]
