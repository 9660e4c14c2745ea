"""Finding out whether the database's disk has room, for the health check."""

import tempfile
import time
from pathlib import Path

from django.db import Error, connection

from archives.database import bulk
from archives.database.outages import is_full_disk

_PROBE_BYTES = 2**20
_REMEMBERED_SECONDS = 30
_full_until = 0.0


def note(error: BaseException) -> None:
    """Have `disk_is_full` say so for a while if this error did, whatever its own probe finds."""
    global _full_until
    if is_full_disk(error):
        _full_until = time.monotonic() + _REMEMBERED_SECONDS


def disk_is_full() -> bool:
    """Tries a small write where the database is, in a way that takes no lock and leaves nothing."""
    try:
        if connection.vendor == "postgresql":
            bulk.execute("CREATE TEMP TABLE IF NOT EXISTS probe (one int) ON COMMIT DELETE ROWS")
            bulk.execute("INSERT INTO probe VALUES (1)")
        elif not connection.is_in_memory_db():  # type: ignore[attr-defined]
            with tempfile.TemporaryFile(dir=Path(connection.settings_dict["NAME"]).parent) as file:
                file.write(bytes(_PROBE_BYTES))
    except (Error, OSError) as error:
        if is_full_disk(error):
            return True
    return time.monotonic() < _full_until
