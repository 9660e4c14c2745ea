"""The tree that rows make, given how deep each one is."""

import re
from dataclasses import dataclass, field

from crosswalks.description import Unit
from crosswalks.spreadsheets.report import quote
from crosswalks.spreadsheets.rows import Row

_DEPTH = re.compile(r"c?0*([1-9]\d?)(?:\.0)?", re.I | re.ASCII)


@dataclass
class Outline:
    units: list[Unit] = field(default_factory=list)
    leading: list[Unit] = field(default_factory=list)
    """Rows at the top that begin below depth 1, and so continue a record that is not listed."""
    _rows: dict[int, int] = field(default_factory=dict)
    _open: dict[int, Unit] = field(default_factory=dict)
    implied: set[int] = field(default_factory=set)
    """The `id` of each series that rows name, but that has no row of its own."""
    is_linked: bool = False
    """Whether rows name their parents, as in a system's export, whose top row may be the whole."""

    def add(self, row: Row, unit: Unit, parent: Unit | None) -> None:
        (parent.children if parent else self.units).append(unit)
        self.note_row(row, unit)

    def note_row(self, row: Row, unit: Unit) -> None:
        self._rows[id(unit)] = row.number

    def row_of(self, unit: Unit) -> int:
        return self._rows[id(unit)]

    def add_numbered(self, row: Row, unit: Unit, key: str) -> None:
        """Place a unit by its depth in the column `key`: 1, 2, 3, or EAD's c01, c02, c03."""
        depth, deepest = depth_in(row, key), max(self._open, default=0)
        if not depth:
            return
        if deepest and depth > deepest + 1:
            row.error(key, f"{depth} cannot follow {deepest}. Go down one level at a time.")
        self._open = {above: one for above, one in self._open.items() if above < depth}
        self.add(row, unit, self._open.get(depth - 1))
        if depth > 1 and not self._open:
            self.leading.append(self.units.pop())
        self._open[depth] = unit


def depth_in(row: Row, key: str) -> int:
    """The depth in a cell, or 0, with an error, if it has none."""
    text = row.text(key)
    if found := _DEPTH.fullmatch(text):
        return int(found[1])
    problem = f"{quote(text)} is not a depth" if text else "It is blank"
    row.error(key, f"{problem}. Give 1 for a top row, 2 for a row under that, and so on.")
    return 0
