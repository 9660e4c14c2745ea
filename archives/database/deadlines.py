"""A limit on waiting that holds for every lock: SQLite's write lock, PostgreSQL's, and our own."""

import contextlib
import math
import time
from collections.abc import Callable, Iterator
from contextvars import ContextVar
from typing import Any, NamedTuple

from django.db import OperationalError, connection

_SHORTEST_WAIT = 0.05  # to both databases, a limit of zero means something else
_TOLERANCE = 0.2  # how far the database's own limit may be from ours before it is set again
_SQLITE_BUSY, _LOCK_NOT_AVAILABLE = "SQLITE_BUSY", "55P03"


class OutOfTime(OperationalError):
    """A lock was not had before the deadline."""


class _Limit(NamedTuple):
    ends: float
    each_wait: float


_limit: ContextVar[_Limit | None] = ContextVar("limit", default=None)


@contextlib.contextmanager
def deadline(seconds: float, each_wait: float = math.inf) -> Iterator[None]:
    """In here, a wait for a lock raises `OutOfTime` once `seconds` have passed.

    No single wait lasts longer than `each_wait`. An enclosing deadline that is sooner still holds.
    """
    outer, limit = _limit.get(), _Limit(time.monotonic() + seconds, each_wait)
    token = _limit.set(_Limit(*map(min, outer, limit)) if outer else limit)
    try:
        if outer:
            yield
        else:
            with contextlib.closing(_Enforcer()) as enforcer, connection.execute_wrapper(enforcer):
                yield
    finally:
        _limit.reset(token)


def longest_wait() -> float | None:
    """How many seconds a wait that begins now may last, or None if there is no deadline."""
    limit = _limit.get()
    if limit is None:
        return None
    return max(min(limit.ends - time.monotonic(), limit.each_wait), _SHORTEST_WAIT)


def error_code(error: BaseException) -> str:
    """The name of SQLite's result code, or PostgreSQL's SQLSTATE, behind one of Django's errors."""
    cause = error.__cause__ or error
    codes = (getattr(cause, name, "") for name in ("sqlite_errorname", "pgcode", "sqlstate"))
    return next(filter(None, codes), "")


class _Enforcer:
    """Before each statement, tells the database how long it may wait."""

    def __init__(self) -> None:
        self._told: float | None = None
        self._changed = False

    def __call__(self, execute: Callable[..., Any], *statement: Any) -> Any:
        seconds = longest_wait()
        if seconds and (self._told is None or abs(self._told - seconds) > _TOLERANCE):
            self._tell(seconds)
        try:
            return execute(*statement)
        except OperationalError as error:
            if error_code(error).startswith((_SQLITE_BUSY, _LOCK_NOT_AVAILABLE)):
                raise OutOfTime(*error.args) from error
            raise

    def close(self) -> None:
        if self._changed and connection.connection is not None:
            self._tell(None)

    def _tell(self, seconds: float | None) -> None:
        """None puts back the limit that the connection was opened with."""
        if connection.vendor == "sqlite":
            usual = connection.settings_dict["OPTIONS"].get("timeout", 5)
            sql = f"PRAGMA busy_timeout = {round(1000 * (seconds or usual))}"
            self._told = seconds
        else:
            sql = f"SET lock_timeout = {round(1000 * seconds) if seconds else 'DEFAULT'}"
            self._told = None if connection.in_atomic_block else seconds  # a rollback undoes it
        self._changed = True
        # A failed transaction or a lost connection refuses this, and reports itself in due course.
        database: Any = connection
        with (
            contextlib.suppress(database.Database.Error),
            contextlib.closing(database.connection.cursor()) as cursor,
        ):
            cursor.execute(sql)
