"""Plain SQL for the few paths that move hundreds of thousands of rows.

Building model instances costs ten times what the database does. None of this writes the change
log: a caller that writes catalog rows calls `tracking.log` itself.
"""

import itertools
import json
from collections.abc import Collection, Iterable, Sequence
from typing import Any

from django.db import connection
from django.db.models import Model

from archives.models.tracking import batches


def quoted(columns: Iterable[str], table: str = "") -> str:
    return ", ".join(f'{table}."{name}"' if table else f'"{name}"' for name in columns)


def select(sql: str, parameters: Sequence[Any] = ()) -> list[tuple[Any, ...]]:
    with connection.cursor() as cursor:
        cursor.execute(sql, parameters)
        return cursor.fetchall()


def execute(sql: str, parameters: Sequence[Any] = ()) -> None:
    with connection.cursor() as cursor:
        cursor.execute(sql, parameters)


def among(values: Collection[int] | Collection[str]) -> tuple[str, Any]:
    """SQL to follow a column, and its one parameter, that test for any number of values."""
    if connection.vendor == "postgresql":
        return "= ANY(%s)", list(values)
    return "IN (SELECT value FROM json_each(%s))", json.dumps(list(values))


def insert(model: type[Model], columns: Sequence[str], rows: Iterable[Sequence[Any]]) -> None:
    start = f"INSERT INTO {model._meta.db_table} ({quoted(columns)}) VALUES "
    places = "(" + ",".join(["%s"] * len(columns)) + ")"
    with connection.cursor() as cursor:
        for batch in batches(rows, 1000):
            if connection.vendor == "sqlite":
                cursor.executemany(start + places, batch)
            else:  # there, executemany makes a round trip for each row
                values = list(itertools.chain.from_iterable(batch))
                cursor.execute(start + ",".join([places] * len(batch)), values)


def update(model: type[Model], columns: Sequence[str], rows: Sequence[Sequence[Any]]) -> None:
    """Each row is the columns' values and then the key."""
    changes = ", ".join(f'"{name}" = %s' for name in columns)
    with connection.cursor() as cursor:
        cursor.executemany(f"UPDATE {model._meta.db_table} SET {changes} WHERE id = %s", rows)


def delete(model: type[Model], column: str, values: Collection[int]) -> None:
    if values:
        test, parameter = among(values)
        execute(f"DELETE FROM {model._meta.db_table} WHERE {column} {test}", [parameter])


def reserve_ids(model: type[Model], count: int) -> Sequence[int]:
    """Keys for rows about to be inserted, in the same transaction, so that others can cite them."""
    if not count:
        return []
    table = model._meta.db_table
    if connection.vendor == "postgresql":
        [(sequence,)] = select("SELECT pg_get_serial_sequence(%s, 'id')", [table])
        rows = select("SELECT nextval(%s) FROM generate_series(1, %s)", [sequence, count])
        return [pk for (pk,) in rows]
    used = select("SELECT seq FROM sqlite_sequence WHERE name = %s", [table])
    first = used[0][0] + 1 if used else 1
    return range(first, first + count)
