"""Locks between processes and hosts. A killed process releases its locks at once."""

import contextlib
import zlib
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

import filelock
from django.db import Error, connection, transaction

from archives.database.deadlines import OutOfTime, longest_wait

_NAMED, _RESOURCE = 0x4D55_0001, 0x4D55_0002  # our two spaces of PostgreSQL advisory locks


@contextlib.contextmanager
def lock(name: str, *, wait: bool = True) -> Iterator[bool]:
    """Hold the lock called `name`, yielding whether it was had (always, when waiting).

    Under a `deadline`, waiting may raise `OutOfTime`.
    Take it outside any transaction. On SQLite each name is a file, so use a bounded set of names.
    """
    hold = _advisory_lock if connection.vendor == "postgresql" else _file_lock
    with hold(name, wait) as held:
        yield held


def lock_resources(resource_ids: Iterable[int], *, alone: bool) -> None:
    """Lock these resources until the transaction ends: exclusively if `alone`, else shared."""
    if connection.vendor != "postgresql":
        return  # SQLite has one writer at a time
    function = "pg_advisory_xact_lock" if alone else "pg_advisory_xact_lock_shared"
    keys = sorted({pk % 1024 for pk in resource_ids})  # PostgreSQL's lock table is small
    if keys:
        with connection.cursor() as cursor:
            cursor.execute(f"SELECT {function}(%s, k) FROM unnest(%s) k", [_RESOURCE, keys])


@contextlib.contextmanager
def snapshot() -> Iterator[None]:
    """Read one consistent state of the database, blocking no writer."""
    if connection.in_atomic_block:
        yield
    elif connection.vendor == "postgresql":
        with transaction.atomic():
            with connection.cursor() as cursor:
                cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY")
            yield
    else:
        connection.ensure_connection()
        sqlite: Any = connection
        mode, sqlite.transaction_mode = sqlite.transaction_mode, "DEFERRED"
        try:
            with transaction.atomic():
                yield
        finally:
            sqlite.transaction_mode = mode


@contextlib.contextmanager
def _advisory_lock(name: str, wait: bool) -> Iterator[bool]:
    key = [_NAMED, zlib.crc32(name.encode()) >> 1]
    with connection.cursor() as cursor:
        cursor.execute(f"SELECT pg_{'' if wait else 'try_'}advisory_lock(%s, %s)", key)
        held = wait or cursor.fetchone()[0]
    try:
        yield held
    finally:
        if held:
            # A lost connection has released the lock already.
            with contextlib.suppress(Error), connection.cursor() as cursor:
                cursor.execute("SELECT pg_advisory_unlock(%s, %s)", key)


@contextlib.contextmanager
def _file_lock(name: str, wait: bool) -> Iterator[bool]:
    database = str(connection.settings_dict["NAME"])
    if connection.is_in_memory_db():  # type: ignore[attr-defined]
        yield True  # no other process can open it
        return
    folder = Path(database + ".locks")
    folder.mkdir(exist_ok=True)
    file_lock = filelock.FileLock(folder / name)
    try:
        file_lock.acquire(longest_wait(), blocking=wait, poll_interval=0.005)
    except filelock.Timeout:
        if wait:
            raise OutOfTime(f"Another process holds the lock “{name}”.") from None
        yield False
        return
    try:
        yield True
    finally:
        file_lock.release()
