"""Which dates to ask a source for, and how far a complete answer moves the checkpoint."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import NamedTuple

from harvester import datestamps
from harvester.client.source import Identity
from harvester.plans import Plan

_CLOCK_SLACK = timedelta(seconds=5)


@dataclass(frozen=True)
class Range:
    from_date: str  # as sent, in the source's granularity
    until_date: str
    reaches: str  # the new checkpoint once the list is complete; "" if the dates leave a gap
    full: bool  # whether the list has every record, so that any it lacks can be withdrawn


def choose(plan: Plan, identity: Identity, reached: datetime | None) -> Range:
    start = datestamps.lower_bound(plan.from_date) if plan.from_date else None
    end = datestamps.upper_bound(plan.until_date) if plan.until_date else None
    if plan.standing and reached:
        start, end = (start if plan.everything else max(reached, start or reached)), None
    elif start is None and reached and not plan.everything and not (end and end < reached):
        start = reached
    ends_early = end is not None and end < identity.now
    starts_late = start is not None and (reached is None or start > reached)
    gap = not plan.standing and (starts_late or ends_early)
    reaches = "" if gap else datestamps.write(min(identity.now, end or identity.now))
    full = start is None and not ends_early
    if plan.closed_range:
        start, end = _closed(start, end, identity)
    from_date, until_date = (
        datestamps.write(moment, identity.seconds) if moment else "" for moment in (start, end)
    )
    return Range(from_date, until_date, reaches, full)


class _Bounds(NamedTuple):
    start: datetime | None
    end: datetime | None


def _closed(start: datetime | None, end: datetime | None, identity: Identity) -> _Bounds:
    """Fill in missing dates with the source's earliest datestamp and the present moment.

    A date is left out if it would make the range end before it begins.
    """
    if end is None and not (start and start > identity.now):
        end = identity.now
    earliest = identity.earliest
    # Some servers give the present moment as their earliest datestamp.
    if start is None and end and earliest and earliest <= min(end, identity.now - _CLOCK_SLACK):
        start = earliest
    return _Bounds(start, end)
