"""The latest time that any process of the site has given out, in seconds since 1970.

Every response may move it, and none may wait for a writer to do so. It is therefore no row, but a
sequence on PostgreSQL, and a small file beside an SQLite database.
"""

import os
from pathlib import Path

from django.db import connection

from archives.database import bulk

_SEQUENCE = "oai_latest_time"
_DIGITS = 12


def read() -> int:
    return advance(0)


def advance(seconds: int) -> int:
    """Remember this time if it is the latest, and return the latest."""
    if connection.vendor == "postgresql":
        [(latest,)] = bulk.select(
            f"SELECT CASE WHEN last_value < %s THEN setval('{_SEQUENCE}', %s) ELSE last_value END "
            f"FROM {_SEQUENCE}",
            [seconds, seconds],
        )
        return latest
    if connection.is_in_memory_db():  # type: ignore[attr-defined]
        return seconds
    with os.fdopen(os.open(_file(), os.O_RDWR | os.O_CREAT, 0o666), "r+b", buffering=0) as file:
        stored = file.read(_DIGITS)
        latest = int(stored) if stored.isdigit() else 0
        if latest < seconds:
            file.seek(0)
            file.write(str(seconds).zfill(_DIGITS).encode())  # in place, so it needs no disk space
    return max(latest, seconds)


def forget() -> None:
    """Start again from the next time that is given out."""
    if connection.vendor == "postgresql":
        bulk.select(f"SELECT setval('{_SEQUENCE}', 1)")
    else:
        _file().unlink(missing_ok=True)


def _file() -> Path:
    return Path(f"{connection.settings_dict['NAME']}.clock")
