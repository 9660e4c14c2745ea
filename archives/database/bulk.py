"""Plain SQL for the few paths that move hundreds of thousands of rows.

Building model instances costs ten times what the database does. None of this writes the change
log: a caller that writes catalog rows calls `tracking.log` itself.
"""

import io
import itertools
import json
import sqlite3
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from typing import Any, TypeVar

from django.db import connection
from django.db.models import Model

IDS_PER_QUERY = 900  # older SQLite builds take 999 parameters
_ROWS_TO_A_STATEMENT = 100

T = TypeVar("T")

_AS_COPY_TEXT: dict[type, Callable[[Any], str]] = {
    int: str,
    bool: str,
    type(None): lambda _: r"\N",
    bytes: lambda data: r"\\x" + data.hex(),
    str: lambda text: (
        text.replace("\\", r"\\").replace("\t", r"\t").replace("\n", r"\n").replace("\r", r"\r")
    ),
}


def batches(values: Iterable[T], size: int = IDS_PER_QUERY) -> Iterator[list[T]]:
    iterator = iter(values)
    while batch := list(itertools.islice(iterator, size)):
        yield batch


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
    """A test that a column has one of `values`: the SQL to follow the column, and its parameter.

    It takes any number of values. With none, the test is false and its negation true.
    """
    if connection.vendor == "postgresql":
        if not values:
            return "= ANY(%s)", "{}"  # as an untyped literal, it takes the type of the column
        return "= ANY(%s)", list(values)
    return "IN (SELECT value FROM json_each(%s))", json.dumps(list(values))


def insert(model: type[Model], columns: Sequence[str], rows: Iterable[Sequence[Any]]) -> None:
    """Insert rows whose values are text, whole numbers, booleans, bytes or None."""
    into = f"{model._meta.db_table} ({quoted(columns)})"
    with connection.cursor() as cursor:
        if connection.vendor == "sqlite":
            _insert_values(cursor, into, len(columns), rows)
            return
        for batch in batches(rows, 5000):
            with connection.wrap_database_errors:
                _copy(cursor.cursor, f"COPY {into} FROM STDIN", batch)


def _insert_values(cursor: Any, into: str, width: int, rows: Iterable[Sequence[Any]]) -> None:
    """Many rows to a statement: SQLite updates its sequences and text indexes after each one."""
    most = connection.connection.getlimit(sqlite3.SQLITE_LIMIT_VARIABLE_NUMBER) // width
    one = f"({','.join('?' * width)})"
    for batch in batches(rows, min(_ROWS_TO_A_STATEMENT, most)):
        sql = f"INSERT INTO {into} VALUES {','.join([one] * len(batch))}"
        with connection.wrap_database_errors:  # Django's own cursor would first rewrite all that
            sqlite3.Cursor.execute(cursor.cursor, sql, list(itertools.chain.from_iterable(batch)))


def _copy(cursor: Any, sql: str, rows: list[Sequence[Any]]) -> None:
    lines = ["\t".join([_AS_COPY_TEXT[type(value)](value) for value in row]) for row in rows]
    data = "\n".join([*lines, ""]).encode()
    if hasattr(cursor, "copy_expert"):
        cursor.copy_expert(sql, io.BytesIO(data), 2**18)
    else:  # psycopg 3, which Django prefers where a project has it
        with cursor.copy(sql) as copy:
            copy.write(data)


def update(model: type[Model], columns: Sequence[str], rows: Sequence[Sequence[Any]]) -> None:
    """Update rows. Each is given as the values of `columns`, followed by its primary key."""
    if not rows:
        return
    changes = ", ".join(f'"{name}" = %s' for name in columns)
    with connection.cursor() as cursor:
        cursor.executemany(f"UPDATE {model._meta.db_table} SET {changes} WHERE id = %s", rows)


def delete(model: type[Model], column: str, values: Collection[int]) -> None:
    if values:
        test, parameter = among(values)
        execute(f"DELETE FROM {model._meta.db_table} WHERE {column} {test}", [parameter])


def reserve_ids(model: type[Model], count: int) -> Sequence[int]:
    """Reserve primary keys, so that rows can refer to each other before they are inserted.

    Insert the rows in the same transaction.
    """
    if not count:
        return []
    table = model._meta.db_table
    if connection.vendor == "postgresql":
        [(sequence,)] = select("SELECT pg_get_serial_sequence(%s, 'id')", [table])
        rows = select("SELECT nextval(%s) FROM generate_series(1, %s)", [sequence, count])
        return [pk for (pk,) in rows]
    used = select("SELECT seq FROM sqlite_sequence WHERE name = %s", [table])
    first = max((last for (last,) in used), default=0) + 1
    return range(first, first + count)
