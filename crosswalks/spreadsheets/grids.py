"""The cells of a sheet as text, before any heading gives them meaning."""

import unicodedata
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from crosswalks import limits
from crosswalks.content import markup
from crosswalks.spreadsheets import text_cells
from crosswalks.spreadsheets.report import SheetError


class Line(NamedTuple):
    number: int  # as a spreadsheet program counts rows
    cells: dict[int, str]  # those that hold anything, by column from 0
    width: int = 0  # in CSV, how many fields were written, empty ones included
    is_hidden: bool = False
    hidden: frozenset[int] = frozenset()  # the columns of its cells that the workbook hides
    links: Mapping[int, str] = {}  # the hyperlinks behind its cells
    dated: Mapping[int, bool] = {}  # the cells that are held as dates, and whether a year shows
    first_read: Mapping[int, str] = {}  # the cells that the first release read as other text


def line(number: int, cells: Iterable[tuple[int, str]], width: int = 0) -> Line:
    typed = {column: text for column, raw in cells if (text := tidy(raw))}
    filled = {column: text_cells.unguarded(text) for column, text in typed.items()}
    if filled and max(filled) >= limits.MAX_COLUMNS:
        raise SheetError(
            f"Row {number} has text beyond column {limits.MAX_COLUMNS:,}, which is the limit. "
            "Delete the columns that are not needed."
        )
    guarded = {column: text for column, text in typed.items() if text != filled[column]}
    return Line(number, filled, width, first_read=guarded)


def filled(lines: Iterable[Line]) -> Iterator[Line]:
    for count, one in enumerate(each for each in lines if each.cells):
        if count > limits.MAX_ROWS:
            raise SheetError(f"The sheet has over {limits.MAX_ROWS:,} rows. Split it into several.")
        yield one


def fields(number: int, values: Sequence[str]) -> Line:
    return line(number, (pair for pair in enumerate(values) if pair[1]), len(values))


def column_name(index: int) -> str:
    """A, B, … Z, AA."""
    before, letter = divmod(index, 26)
    return (column_name(before - 1) if before else "") + chr(ord("A") + letter)


def tidy(text: str) -> str:
    if not text.isprintable():
        text = markup.legal(text.replace("\r\n", "\n").replace("\r", "\n").replace("\ufeff", ""))
    return unicodedata.normalize("NFC", text).strip().strip("\u200b")
