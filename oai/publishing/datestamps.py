"""Segments are committed without a datestamp and given one afterwards.

A datestamp taken before the commit could be earlier than a harvest that ran meanwhile and saw
nothing, which would then miss the record for ever. Taken afterwards, it cannot be. Readers stamp
whatever they find unstamped, so a publisher killed between the two steps does no harm.
"""

from datetime import UTC, datetime

from archives.database import bulk
from archives.database.bulk import batches
from oai.models import Segment


def now() -> datetime:
    return datetime.now(UTC).replace(microsecond=0)


def unstamped_segments() -> list[int]:
    rows = bulk.select(f"SELECT id FROM {Segment._meta.db_table} WHERE datestamp IS NULL")
    return [key for (key,) in rows]


def stamp_committed_segments() -> None:
    for batch in batches(unstamped_segments()):
        Segment.objects.filter(pk__in=batch, datestamp=None).update(datestamp=now())
