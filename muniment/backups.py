"""Backups. A backup of SQLite or PostgreSQL is one SQLite file, which restores to either."""

import contextlib
import os
import shutil
import sqlite3
import subprocess
import sys
import tempfile
from collections.abc import Collection, Iterator
from pathlib import Path
from typing import Any
from urllib.parse import quote

from django.apps import apps
from django.core.management.color import no_style
from django.db import DEFAULT_DB_ALIAS, Error, connection, connections, transaction
from django.db.migrations.loader import MigrationLoader
from django.db.models import AutoField, Model

from archives.database.bulk import batches
from archives.database.locks import snapshot
from archives.database.outages import is_full_disk
from archives.models import Resource
from archives.site import addresses
from oai.models import Item
from oai.publishing import restoring

_FILE = "backup"  # the alias under which Django opens the backup file as a database


class BackupError(Exception):
    """A backup or restore that cannot be done. Its message tells the operator what to do."""


def back_up(path: Path) -> None:
    """Save a consistent snapshot, even while the site runs. The file appears only once complete."""
    if path.exists():
        raise BackupError(f"{path} exists already. Give a new file's name.")
    with (
        _room_for(f"The backup was not made: there is no room for it in {path.resolve().parent}."),
        _draft(path.parent) as draft,
    ):
        if connection.vendor == "sqlite":
            with connection.cursor() as cursor:
                cursor.execute("VACUUM INTO %s", [str(draft)])
            _drop_caches(draft)
        else:
            with _opened(draft), snapshot():
                _copy(DEFAULT_DB_ALIAS, _FILE)
        draft.chmod(0o600)
        draft.replace(path)


def restore(path: Path, replace: bool) -> restoring.Outcome | None:
    """Replace the database's contents with the backup's, in one transaction.

    A backup from an earlier release is upgraded in a temporary copy, so the file is not changed.
    If the database holds the same site, the feed carries on, and this returns what changed in it.
    """
    if not replace and (Resource.objects.exists() or Item.objects.exists()):
        raise BackupError("This database holds a catalog already. To discard that, add --replace.")
    no_room = f"Nothing was restored: the database's disk or {tempfile.gettempdir()} is full."
    with _room_for(no_room), _draft(None) as draft:
        _duplicate(path, draft)
        with _opened(draft):
            comparison = restoring.Comparison() if restoring.is_same_feed(_FILE) else None
            with transaction.atomic():
                _copy(_FILE, DEFAULT_DB_ALIAS, restoring.KEPT if comparison else ())
                if comparison:
                    addresses.remember()
                    restoring.reconcile(_FILE)
    return comparison.publish() if comparison else None


@contextlib.contextmanager
def _room_for(message: str) -> Iterator[None]:
    try:
        yield
    except (Error, sqlite3.Error, OSError) as error:
        if not is_full_disk(error):
            raise
        raise BackupError(f"{message} Free some space, and try again.") from None


def _tables() -> list[type[Model]]:
    return [one for one in apps.get_models(include_auto_created=True) if not one._meta.proxy]


def _is_cache(model: type[Model]) -> bool:
    return not getattr(model, "IN_BACKUPS", True)


def _drop_caches(draft: Path) -> None:
    with contextlib.closing(sqlite3.connect(draft, isolation_level=None)) as file:
        for model in filter(_is_cache, _tables()):
            file.execute(f"DELETE FROM {model._meta.db_table}")
        if file.total_changes:
            file.execute("VACUUM")


@contextlib.contextmanager
def _draft(beside: Path | None) -> Iterator[Path]:
    """A path in a temporary folder, which is made in `beside` if that is given."""
    try:
        folder = tempfile.mkdtemp(dir=beside)
    except OSError as error:
        raise BackupError(f"Cannot write in {beside}: {error.strerror}.") from None
    try:
        yield Path(folder).resolve() / "backup.sqlite3"
    finally:
        shutil.rmtree(folder)


def _duplicate(path: Path, draft: Path) -> None:
    """Copy the backup to `draft`, refusing a file that this release cannot restore."""
    try:
        with contextlib.closing(
            sqlite3.connect(f"{path.resolve().as_uri()}?mode=ro", uri=True)
        ) as file:
            file.execute("SELECT 1 FROM oai_item LIMIT 1")
            applied = set(file.execute("SELECT app, name FROM django_migrations"))
            file.execute("VACUUM INTO ?", [str(draft)])
    except sqlite3.Error as error:
        if is_full_disk(error):
            raise
        raise BackupError(f"{path} is not a whole Muniment backup: {error}.") from None
    if applied - MigrationLoader(None).disk_migrations.keys():
        raise BackupError(f"{path} is from a later release. Upgrade Muniment, then restore it.")


@contextlib.contextmanager
def _opened(path: Path) -> Iterator[None]:
    """Migrate the SQLite file to this release's tables, and open it as the database `_FILE`."""
    environment = os.environ | {"DATABASE_URL": f"sqlite:///{quote(path.as_posix())}"}
    command = [sys.executable, "-m", "muniment", "migrate", "-v0"]
    done = subprocess.run(command, env=environment, capture_output=True, errors="replace")
    if done.returncode:
        reason = done.stderr.strip().rpartition("\n")[2]
        raise BackupError(f"A temporary database could not be prepared in {path.parent}: {reason}")
    file = {"ENGINE": "django.db.backends.sqlite3", "NAME": path}
    connections.settings[_FILE] = connections.configure_settings({"default": file})["default"]
    try:
        yield
    finally:
        connections[_FILE].close()
        del connections[_FILE], connections.settings[_FILE]


def _copy(source: str, target: str, kept: Collection[type[Model]] = ()) -> None:
    """Replace every table but those `kept`, which may go on naming the keys of replaced rows."""
    models = [one for one in _tables() if one not in kept]
    numbered = [one for one in models if isinstance(one._meta.pk, AutoField)]
    database = connections[target]
    with transaction.atomic(target), database.cursor() as cursor:
        used = {model: _last_key(model, target) if kept else 0 for model in numbered}
        for sql in database.ops.sql_flush(no_style(), [one._meta.db_table for one in models]):
            cursor.execute(sql)
        for model in models:
            if not _is_cache(model):
                _copy_rows(model, source, target, cursor)
        for model, key in used.items():
            _set_last_key(model, target, max(key, _last_key(model, source)))


def _copy_rows(model: type[Model], source: str, target: str, cursor: Any) -> None:
    """Copy a table with plain INSERTs. The ORM would log changes and set new timestamps."""
    database = connections[target]
    fields = model._meta.concrete_fields
    columns = ", ".join(database.ops.quote_name(str(field.column)) for field in fields)
    places = f"({','.join(['%s'] * len(fields))})"
    rows = model._base_manager.using(source).order_by().values_list(*(f.attname for f in fields))
    for batch in batches(rows.iterator(500), 500):
        cursor.execute(
            f"INSERT INTO {model._meta.db_table} ({columns}) VALUES "
            + ",".join([places] * len(batch)),
            [
                field.get_db_prep_save(value, database)
                for row in batch
                for field, value in zip(fields, row, strict=True)
            ],
        )


def _last_key(model: type[Model], alias: str) -> int:
    """The highest primary key that the table has ever issued, even if that row has been deleted.

    It must not be issued again, because the edit history and resumption tokens may refer to it.
    """
    sql = "SELECT MAX(seq) FROM sqlite_sequence WHERE name = %s"
    if connections[alias].vendor == "postgresql":
        sql = "SELECT pg_sequence_last_value(pg_get_serial_sequence(%s, 'id'))"
    with connections[alias].cursor() as cursor:
        cursor.execute(sql, [model._meta.db_table])
        return cursor.fetchone()[0] or 0


def _set_last_key(model: type[Model], alias: str, key: int) -> None:
    table = model._meta.db_table
    with connections[alias].cursor() as cursor:
        if connections[alias].vendor == "postgresql":
            cursor.execute("SELECT setval(pg_get_serial_sequence(%s, 'id'), %s)", [table, key or 1])
        else:
            cursor.execute("DELETE FROM sqlite_sequence WHERE name = %s", [table])
            cursor.execute("INSERT INTO sqlite_sequence VALUES (%s, %s)", [table, key])
