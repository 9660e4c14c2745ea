"""The layout of an exported list, which is a plain sheet with a column of the records' ids."""

import re
import zlib

from crosswalks.description import Unit
from crosswalks.spreadsheets import editable, grids, plain_headings
from crosswalks.spreadsheets.grids import Line
from crosswalks.spreadsheets.rows import Columns, words

ID, DEPTH, UNPUBLISHED, INTERNAL = "record id", "hierarchy", "is unpublished", "is internal"

_HEADINGS = {
    DEPTH: "Hierarchy",
    **{column.key: column.heading for column in editable.COLUMNS},
    UNPUBLISHED: "Unpublished",
    INTERNAL: "Internal Only",
}
_KEYS = {words(heading): key for key, heading in _HEADINGS.items()}
_ID_HEADING = re.compile(r"muniment id(?: export (\w+))?")

Cells = dict[str, str]
"""The cells of one row that are not blank, by key."""


def cells(unit: Unit, depth: int, published: bool) -> Cells:
    """The row for a unit, whose `internal` must be its own Internal Only mark and no more."""
    return {
        ID: unit.local_id,
        DEPTH: str(depth),
        **{column.key: text for column in editable.COLUMNS if (text := column.show(unit))},
        UNPUBLISHED: "no" if published else "yes",
        INTERNAL: "yes" if unit.internal else "no",
    }


def fingerprint(text: str) -> int:
    """A number that is the same for a cell however a spreadsheet saves it, and 0 for a blank."""
    lines = (" ".join(line.split()) for line in grids.tidy(text).split("\n"))
    return zlib.crc32("\n".join(lines).encode())


def table(rows: list[Cells], export: str) -> list[list[str]]:
    """The headings and rows. The first heading names the export, to compare edits with."""
    shown = editable.ALWAYS_SHOWN.union((DEPTH, UNPUBLISHED, INTERNAL), *rows)
    headings = {ID: f"Muniment ID (export {export})"}
    headings |= {key: heading for key, heading in _HEADINGS.items() if key in shown}
    return [list(headings.values()), *([row.get(key, "") for key in headings] for row in rows)]


def is_header(line: Line) -> bool:
    return any(_ID_HEADING.fullmatch(words(heading[:80])) for heading in line.cells.values())


def columns(header: Line) -> Columns:
    def meaning(heading: str) -> str:
        if _ID_HEADING.fullmatch(words(heading)):
            return ID
        key = _KEYS.get(words(heading)) or plain_headings.meaning(heading)
        return "scopecontent" if key == "description" else key

    return Columns(header, meaning)


def export_named_in(columns: Columns) -> str:
    found = _ID_HEADING.fullmatch(words(columns.named(ID)))
    return found[1] or "" if found else ""
