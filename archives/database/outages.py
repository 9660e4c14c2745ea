"""Telling a full disk or a lost database from a fault in the program, which needs a traceback."""

import errno
import logging
import sqlite3
from collections.abc import Iterator

from django.db import DatabaseError, InterfaceError, OperationalError

from archives.database.deadlines import error_code

_FULL = "The disk is full"
_DATABASE_FULL = "The database's disk is full"
_FULL_OR_FAILING = "The database's disk is full or failing"

_NO_ROOM = {errno.ENOSPC, errno.EDQUOT, errno.EFBIG}
_SQLITE = {
    sqlite3.SQLITE_FULL: _FULL,
    sqlite3.SQLITE_IOERR: _FULL_OR_FAILING,
    sqlite3.SQLITE_CANTOPEN: "The database cannot be opened",
    sqlite3.SQLITE_NOTADB: "The database is damaged",
    sqlite3.SQLITE_CORRUPT: "The database is damaged",
    sqlite3.SQLITE_READONLY: "The database cannot be written",
    sqlite3.SQLITE_BUSY: "The database is busy",
}
# By the start of PostgreSQL's error code. A lost connection has none.
_POSTGRESQL = {
    "53100": _DATABASE_FULL,
    "55P03": "The database is busy",
    **dict.fromkeys(["08", "53", "57", "58"], "The database does not answer"),
}


def describe(error: BaseException | None) -> str:
    """One line on the outage that led to this error, or "" if none did."""
    for cause in _causes(error):
        if what := _kind(cause):
            return f"{what} ({' '.join(str(cause).split())})."
    return ""


def is_outage(error: BaseException) -> bool:
    """Whether the error comes from the database or the disk, of a kind that we know or not."""
    return isinstance(error, OperationalError | InterfaceError | OSError) or (
        type(error) is DatabaseError
    )


def is_full_disk(error: BaseException) -> bool:
    return any(
        _kind(cause) in (_FULL, _DATABASE_FULL, _FULL_OR_FAILING) for cause in _causes(error)
    )


def was_interrupted(error: BaseException) -> bool:
    """Whether the error came of clearing up after Ctrl+C."""
    return any(isinstance(cause, KeyboardInterrupt) for cause in _causes(error))


def is_nul(error: BaseException | None) -> bool:
    """Whether PostgreSQL's driver has refused text that holds a NUL character."""
    return isinstance(error, ValueError) and "NUL (0x00)" in str(error)


def _causes(error: BaseException | None) -> Iterator[BaseException]:
    seen = set()
    while error and id(error) not in seen:
        seen.add(id(error))
        yield error
        error = error.__cause__ or error.__context__


def _kind(error: BaseException) -> str:
    if isinstance(error, OSError):
        return _FULL if error.errno in _NO_ROOM else ""
    if isinstance(error, sqlite3.Error):
        return _SQLITE.get(getattr(error, "sqlite_errorcode", 0) & 0xFF, "")
    of_driver = hasattr(error, "pgcode") or hasattr(error, "sqlstate")  # psycopg 2 or 3
    if of_driver and (code := error_code(error)):
        return _POSTGRESQL.get(code) or _POSTGRESQL.get(code[:2], "")
    lost = of_driver and type(error).__name__ == "OperationalError"
    closed = isinstance(error, InterfaceError) and "closed" in str(error)
    return "The database does not answer" if lost or closed else ""


class WithoutTraceback(logging.Filter):
    """Logs an outage or a refused NUL in one line, wherever it was met."""

    def filter(self, record: logging.LogRecord) -> bool:
        error = record.exc_info[1] if record.exc_info else None
        if reason := str(error) if is_nul(error) else describe(error):
            record.msg, record.args = f"{record.getMessage()}: {reason}", ()
            record.exc_info = record.exc_text = None
        return True
