"""When a recurring harvest is next due."""

import calendar
from datetime import UTC, datetime, timedelta

from django.db import models


class Frequency(models.TextChoices):
    HOURLY = "hourly"
    DAILY = "daily"
    WEEKLY = "weekly"
    FORTNIGHTLY = "fortnightly"
    MONTHLY = "monthly"


_PERIODS: dict[str, timedelta] = {
    Frequency.HOURLY: timedelta(hours=1),
    Frequency.DAILY: timedelta(days=1),
    Frequency.WEEKLY: timedelta(weeks=1),
    Frequency.FORTNIGHTLY: timedelta(weeks=2),
}
_SLACK = timedelta(minutes=10)


def next_after(moment: datetime, first: datetime, frequency: str) -> datetime:
    """Counted from `first`, so that slow runs cause no drift and missed ones do not pile up."""
    moment, first = moment.astimezone(UTC), first.astimezone(UTC)
    if first > moment:
        return first
    if period := _PERIODS.get(frequency):
        return first + period * ((moment - first) // period + 1)
    this_month = moment.year * 12 + moment.month - 1
    due = _in_month(first, this_month)
    return due if due > moment else _in_month(first, this_month + 1)


def has_passed(frequency: str, since: datetime, now: datetime) -> bool:
    """Whether a period is over, or nearly: runs begin some moments earlier or later."""
    return next_after(since, since, frequency) <= now + _SLACK


def _in_month(first: datetime, months: int) -> datetime:
    year, month = months // 12, months % 12 + 1
    return first.replace(year, month, min(first.day, calendar.monthrange(year, month)[1]))
