"""Telling that the database is down or its disk is full."""

import errno
import tempfile
import time
from pathlib import Path

from django.db import DatabaseError, Error, InterfaceError, OperationalError, connection

from archives.database import bulk
from archives.database.deadlines import error_code

_NO_ROOM = ("SQLITE_FULL", "SQLITE_IOERR", "53100")
_PROBE_BYTES = 2**20
_REMEMBERED_SECONDS = 30
_full_until = 0.0


def is_outage(error: BaseException) -> bool:
    """Whether the error comes from the database or the disk, and not from a fault of ours."""
    return isinstance(error, OperationalError | InterfaceError | OSError) or (
        type(error) is DatabaseError
    )


def is_full_disk(error: BaseException) -> bool:
    if isinstance(error, OSError):
        return error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
    return error_code(error).startswith(_NO_ROOM)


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
