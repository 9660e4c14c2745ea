"""The changes that can be made to a table. A profile may make any; staff, the first four."""

import dataclasses
from dataclasses import dataclass
from typing import Protocol

from crosswalks.profiles.rows import Source, Table, key_for
from crosswalks.tables import FromRecord


class Edit(Protocol):
    def __call__(self, table: Table, /) -> Table: ...


@dataclass(frozen=True)
class Drop:
    row: str

    def __call__(self, table: Table) -> Table:
        return table.without(self.row)


@dataclass(frozen=True)
class Move:
    """Sends a row to another element."""

    row: str
    element: str

    def __call__(self, table: Table) -> Table:
        texts = table.row(self.row).texts
        if texts is None:
            raise ValueError(f"“{self.row}” is more than text, so it cannot be moved.")
        return table.without(self.row).with_row(self.row, self.element, texts)


@dataclass(frozen=True)
class Constant:
    """A value for every record."""

    element: str
    value: str

    def __call__(self, table: Table) -> Table:
        source = FromRecord("A constant", lambda record, _: (self.value,), shared=True)
        return table.with_row("", self.element, source)


@dataclass(frozen=True)
class Default:
    """A value for the records that have none in that element."""

    element: str
    value: str

    def __call__(self, table: Table) -> Table:
        return dataclasses.replace(table, defaults=(*table.defaults, (self.element, self.value)))


@dataclass(frozen=True)
class Add:
    """A new row, from an extractor that gives plain text. `first` puts it before its fellows."""

    element: str
    source: Source
    first: bool = False

    def __call__(self, table: Table) -> Table:
        key = key_for(self.element, self.source)
        return table.with_row(key, self.element, self.source, self.first)


@dataclass(frozen=True)
class Replace:
    """Puts a new row where an old one stood."""

    row: str
    source: Source

    def __call__(self, table: Table) -> Table:
        old = table.row(self.row)
        key = key_for(old.element, self.source)
        new = table.without(self.row).with_row(key, old.element, self.source).row(key)
        return dataclasses.replace(table, rows=tuple(new if r is old else r for r in table.rows))


@dataclass(frozen=True)
class OnlyOne:
    """The consumer takes one value of this element."""

    element: str

    def __call__(self, table: Table) -> Table:
        single = dataclasses.replace(table.elements[self.element], single=True)
        return dataclasses.replace(table, elements={**table.elements, self.element: single})


def edited(table: Table, *edits: Edit) -> Table:
    for edit in edits:
        table = edit(table)
    return table
