"""OAI-PMH's UTCdatetime (3.3): strict for what we are asked, lenient for what sources send."""

from datetime import datetime, timedelta

from django.core.exceptions import ValidationError

from crosswalks.values.datestamps import UTC_DATETIME, as_text, read

DAY_LENGTH = len("YYYY-MM-DD")


def write(moment: datetime, seconds: bool = True) -> str:
    """The moment to the second, or only its day in UTC for a source of day granularity."""
    return as_text(moment) if seconds else as_text(moment)[:DAY_LENGTH]


def lower_bound(text: str) -> datetime:
    moment = read(text) if UTC_DATETIME.fullmatch(text) else None
    if moment is None:
        raise ValidationError(f"“{text}” is not a date. Write YYYY-MM-DD or YYYY-MM-DDThh:mm:ssZ.")
    return moment


def upper_bound(text: str) -> datetime:
    """Like `lower_bound`, but a date with no time means the last second of that day."""
    rest = timedelta(days=1, seconds=-1) if len(text) == DAY_LENGTH else timedelta()
    return lower_bound(text) + rest
