"""Writes a moment as OAI-PMH's UTCdatetime (3.3), for the feed and the harvester alike."""

from datetime import UTC, datetime


def as_text(moment: datetime) -> str:
    """The moment in UTC, rounded down to the second: 2024-05-01T09:30:00Z."""
    return moment.astimezone(UTC).replace(tzinfo=None).isoformat(timespec="seconds") + "Z"
