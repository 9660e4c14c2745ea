"""Where the rows of a plain sheet go: by a Hierarchy column, by Series columns, or by Level."""

import itertools
import re
from dataclasses import fields

from crosswalks.description import PARTS, Container, Identifier, Unit
from crosswalks.spreadsheets import plain, values, withholding
from crosswalks.spreadsheets.outline import Outline
from crosswalks.spreadsheets.rows import Row

_HEADINGS = ("series", "subseries")
_TOP_DOWN = "fonds collection recordgrp subfonds subgrp class series subseries otherlevel file item"
_RANKS = {level: rank for rank, level in enumerate(_TOP_DOWN.split())}
_DITTO = frozenset(['"', "''", "”", "〃", "ditto", "do.", "same"])
_NUMERAL = re.compile(r"\d+|[IVX]+")
_ANNOUNCED = re.compile(
    r"(?i:(sub[- ]?)?series)(?: (?:[\d.]+|[IVXL]+|[A-Z])\b[\w.]*(?: ?[-–—:,]| (?![a-z])|$)|\s*:)"
)
"""How a row that only names a series begins: "Series II. Letters", but not "Series of maps"."""
_NOT_A_RECORD = frozenset(
    ["level", "publish", "internal", "restricted", "status", "scopecontent", "description", "odd"]
)
"""A row with only these columns is not a record.

It is a remark, a total, or cells that were filled down past the end of the list.
"""
_AS_ABOVE = "Blank, so taken to be the same as above."

_PLAIN_FIELDS = [
    each.name
    for each in fields(Unit)
    if each.name not in (*PARTS, "level", "other_level", "children")
]
"""What a series takes from its own row, besides the parts. Its column decides its level."""


class PlainOutline:
    def __init__(self, rows: list[Row]) -> None:
        self.outline = Outline()
        self._open: list[Unit] = []  # the last row and those above it, for nesting by level
        self._headings: dict[tuple[str, ...], Unit] = {}
        self._described: set[int] = set()  # the headings that have a row of their own
        self._on_show: set[int] = set()  # the headings that a row names which is not hidden
        self._names = dict.fromkeys(_HEADINGS, "")
        self._box: Container | None = None
        self._box_is_heading = False
        self._sparse = {key for key in _HEADINGS if _is_sparse(rows, key)}
        self._empty_box: Row | None = None  # a box's own row, until something goes into it
        _repeat_dittos(rows)
        for row in rows:
            self._add(row)
        self._set_box(None)
        for heading in reversed(self._headings.values()):
            if id(heading) not in self._described:  # only its rows can make its title public
                self.outline.implied.add(id(heading))
                heading.internal = all(child.internal for child in heading.children)
                heading.title_internal |= not (heading.internal or id(heading) in self._on_show)

    def _add(self, row: Row) -> None:
        keys = {key.partition("#")[0] for key in row.cells}
        if series := _announced(row):
            self._place(row, series)
        elif keys - {"barcode"} == {"box"}:
            self._set_box(plain.unit(row).containers[0], own_row=row)
        elif keys <= _NOT_A_RECORD:
            row.pass_over("it has no title, date or container")
        else:
            self._place(row, plain.unit(row))

    def _place(self, row: Row, unit: Unit) -> None:
        numbered = "hierarchy" in row.columns
        named = [] if numbered else [key for key in _HEADINGS if _name(row, key)]
        if named and not unit.title and not unit.level and not _is_filed(unit):
            unit.level = named[-1]
        unit.level = unit.level or ("item" if "item" in row.cells else "" if numbered else "file")
        self._fill_box(row, unit)
        if unit.level in named and (own := self._heading(row, until=unit.level)):
            self._describe(own, unit)
            return
        values.require_title_or_date(row, unit)
        if numbered:
            self.outline.add_numbered(row, unit, "hierarchy")
            return
        heading = self._heading(row, until="subseries") if unit.level != "series" else None
        while self._open and not holds(self._open[-1], unit):
            self._open.pop()
        self.outline.add(row, unit, self._open[-1] if self._open else heading)
        self._open.append(unit)

    def _heading(self, row: Row, until: str) -> Unit | None:
        """The series or subseries that the row names, which is added at its first mention."""
        heading, path, changed = None, tuple[str, ...](), False
        for key in _HEADINGS[: _HEADINGS.index(until) + 1]:
            name = _name(row, key)
            if name.casefold() in _DITTO:
                name = self._names[key]
            elif not name and key in self._sparse and not changed and self._names[key]:
                name = self._names[key]
                row.finding(key, _AS_ABOVE)
            changed |= name.casefold() != self._names[key].casefold()
            self._names[key] = name
            if name:
                path += (key, " ".join(name.casefold().split()).rstrip("."))
                if path not in self._headings:
                    self._headings[path] = _new_heading(row, key, name)
                    self.outline.add(row, self._headings[path], heading)
                heading = self._headings[path]
                if name == _name(row, key) and not row.is_hidden:
                    self._on_show.add(id(heading))
        if until == "series":
            self._names["subseries"] = ""
        if changed:
            self._open.clear()
        return heading

    def _describe(self, heading: Unit, unit: Unit) -> None:
        """A series' own row gives it dates, notes and the rest."""
        self._described.add(id(heading))
        for name in _PLAIN_FIELDS:
            setattr(heading, name, getattr(unit, name) or getattr(heading, name))
        for name in PARTS:
            setattr(heading, name, getattr(heading, name) + getattr(unit, name))

    def _fill_box(self, row: Row, unit: Unit) -> None:
        """People write a box's number once, beside its first folder or on a row above."""
        outermost = unit.containers[0] if unit.containers else Container()
        if outermost.type == "box" and outermost.indicator.casefold() not in _DITTO:
            self._set_box(outermost)
        elif outermost.type == "box" and self._box:
            self._empty_box = None
            unit.containers = (self._box, *unit.containers[1:])
        elif self._box and (
            outermost.type in ("folder", "item")
            or (self._box_is_heading and not unit.containers and unit.level in ("file", "item"))
        ):
            self._empty_box = None
            unit.containers = (self._box, *unit.containers)
            row.finding("box", _AS_ABOVE)

    def _set_box(self, box: Container | None, own_row: Row | None = None) -> None:
        if self._empty_box and box != self._box:
            self._empty_box.pass_over("no row is in that box. A series must begin “Series 1:”")
        self._box, self._box_is_heading, self._empty_box = box, bool(own_row), own_row


def _repeat_dittos(rows: list[Row]) -> None:
    for above, row in itertools.pairwise(rows):
        for key in ("title", "date"):
            if row.cells.get(key, "").casefold() in _DITTO and key in above.cells:
                if above.is_hidden or key in above.hidden:  # what it repeats was not on show
                    row.hidden.add(key)
                row.cells[key] = above.cells[key]
                row.finding(key, "A ditto, so taken to be the same as above.")


def _announced(row: Row) -> Unit | None:
    """The series that a row names by its title or its only cell, if no column gives levels."""
    key = next(iter(row.cells)) if len(row.cells) == 1 else "title"
    found = _ANNOUNCED.match(row.cells.get(key, ""))
    if not found or any(name in row.columns for name in ("hierarchy", "level", *_HEADINGS)):
        return None
    unit = plain.unit(row) if key == "title" else _only_title(row, key)
    unit.level = "subseries" if found[1] else "series"
    return None if _is_filed(unit) else unit


def _only_title(row: Row, key: str) -> Unit:
    return withholding.heeding_hidden(row, lambda seen: Unit(title=seen.line(key)))


def _name(row: Row, key: str) -> str:
    return values.number(row, key) or values.number(row, f"{key} number")


def _is_sparse(rows: list[Row], key: str) -> bool:
    """Whether names are written only where they change, so that a blank means "as above"."""
    names = [row.cells.get(key, row.cells.get(f"{key} number")) for row in rows]
    return not any(name and name == after for name, after in itertools.pairwise(names))


def _new_heading(row: Row, key: str, name: str) -> Unit:
    number = values.number(row, f"{key} number")
    title = f"{key.capitalize()} {name}" if _NUMERAL.fullmatch(name) else row.as_markup(key, name)
    hidden = row.hidden & {key, f"{key} number"}
    for each in hidden:
        row.finding(each, withholding.HIDDEN_CELL)
    row.refuse_date(f"{key} number")
    code = Identifier(row.as_markup(key, number), internal=f"{key} number" in hidden)
    return Unit(
        level=key,
        title=title,
        title_internal=(key if key in row.cells else f"{key} number") in hidden,
        identifiers=(code,) if number else (),
    )


def _is_filed(unit: Unit) -> bool:
    return any(container.type != "box" for container in unit.containers)


def holds(above: Unit, unit: Unit) -> bool:
    """Whether, by their levels, a unit goes inside the one above it."""
    if not above.level:
        return bool(above.children) and unit.level in ("file", "item")
    if above.level == "file":  # an item that merely follows a file is not in it
        within = unit.containers[: len(above.containers)] == above.containers
        return unit.level == "item" and (within or not unit.containers)
    return _RANKS[above.level] < _RANKS[unit.level]
