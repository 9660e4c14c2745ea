"""Reads and writes a moment as OAI-PMH's UTCdatetime (3.3), for the feed and the harvester."""

import re
from datetime import UTC, datetime

UTC_DATETIME = re.compile(r"\d{4}-\d\d-\d\d(T\d\d:\d\d:\d\dZ)?", re.ASCII)


def read(text: str) -> datetime | None:
    """Any ISO 8601 moment, in UTC and rounded down to the second."""
    try:
        moment = datetime.fromisoformat(text.strip())
        return moment.replace(tzinfo=moment.tzinfo or UTC, microsecond=0).astimezone(UTC)
    except (ValueError, OverflowError):
        return None


def as_text(moment: datetime) -> str:
    """The moment in UTC, rounded down to the second: 2024-05-01T09:30:00Z."""
    return moment.astimezone(UTC).replace(tzinfo=None).isoformat(timespec="seconds") + "Z"
