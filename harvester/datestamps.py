"""OAI-PMH's UTCdatetime (3.3): strict for what we are asked, lenient for what sources send."""

import re
from datetime import UTC, datetime, timedelta

from django.core.exceptions import ValidationError

from crosswalks.values.datestamps import as_text

_STRICT = re.compile(r"\d{4}-\d\d-\d\d(T\d\d:\d\d:\d\dZ)?", re.ASCII)
DAY_LENGTH = len("YYYY-MM-DD")


def read(text: str) -> datetime | None:
    """Any ISO 8601 moment, in UTC and rounded down to the second."""
    try:
        moment = datetime.fromisoformat(text.strip())
        return moment.replace(tzinfo=moment.tzinfo or UTC, microsecond=0).astimezone(UTC)
    except (ValueError, OverflowError):
        return None


def write(moment: datetime, seconds: bool = True) -> str:
    """The moment to the second, or only its day in UTC for a source of day granularity."""
    return as_text(moment) if seconds else as_text(moment)[:DAY_LENGTH]


def lower_bound(text: str) -> datetime:
    moment = read(text) if _STRICT.fullmatch(text) else None
    if moment is None:
        raise ValidationError(f"“{text}” is not a date. Write YYYY-MM-DD or YYYY-MM-DDThh:mm:ssZ.")
    return moment


def upper_bound(text: str) -> datetime:
    """Like `lower_bound`, but a date with no time means the last second of that day."""
    rest = timedelta(days=1, seconds=-1) if len(text) == DAY_LENGTH else timedelta()
    return lower_bound(text) + rest
