"""The sheets of an xlsx workbook, each cell as its author saw it."""

import contextlib
import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from crosswalks import limits
from crosswalks.spreadsheets import grids
from crosswalks.spreadsheets.grids import Line
from crosswalks.spreadsheets.report import SheetError

_EMPTY_CELL = re.compile(rb'<((?:\w++:)?c) r="[A-Z]++\d++"[^<>/]*+(?:/>|></\1>)')
_UNCALCULATED = re.compile(
    rb'<c r="([A-Z]++\d++)"(?![^<>]*t="str")[^<>]*+><f\b[^<>]*+>[^<]*+</f>(?:<v ?/>|<v></v>)?</c>'
)
_ESCAPED_CONTROL = re.compile("_x(00[01][0-9A-F])_")
_FORMAT_LITERALS = re.compile(r'"[^"]*"|\[[^]]*]|\\.')


class Sheet(NamedTuple):
    name: str
    lines: Iterator[Line]


def sheets(data: bytes) -> Iterator[Sheet]:
    """The name and lines of each sheet that is not hidden."""
    import openpyxl  # slow to import, and most processes never need it

    options = {"read_only": True, "data_only": True, "keep_links": False}
    with _reading():
        book = _quietly(openpyxl.load_workbook, _slimmed(data), **options)
    for sheet in book.worksheets:
        if sheet.sheet_state == "visible":
            yield Sheet(sheet.title, grids.filled(_lines(sheet)))


@contextlib.contextmanager
def _reading() -> Iterator[None]:
    try:
        yield
    except SheetError:
        raise
    except Exception as error:  # openpyxl lets through whatever a damaged file provokes
        raise SheetError(
            f"The workbook cannot be read ({error}). Open it and save it again as .xlsx or CSV."
        ) from None


def _slimmed(data: bytes) -> io.BytesIO:
    """The workbook without its empty cells: formatting can run a thousand columns past the data."""
    source, slim = zipfile.ZipFile(io.BytesIO(data)), io.BytesIO()
    members = {entry.filename: entry for entry in source.infolist()}
    _check_package(members)
    with zipfile.ZipFile(slim, "w") as target:
        for name, entry in members.items():
            with source.open(entry) as stream:
                content = stream.read(entry.file_size)
            if name.endswith((".xml", ".rels")) and b"<!ENTITY" in content.replace(b"\0", b""):
                raise ValueError("it declares XML entities, which no spreadsheet program does")
            if name.startswith("xl/worksheets/"):
                content = _EMPTY_CELL.sub(b"", content)
                _check_formulas(content)
            target.writestr(name, content)
    return slim


def _check_package(members: dict[str, zipfile.ZipInfo]) -> None:
    if not any(name.startswith("xl/") for name in members):
        kinds = {"content.xml": "an OpenDocument file", "word/document.xml": "a Word document"}
        kind = next((kinds[name] for name in kinds if name in members), "a zip archive")
        raise not_a_sheet(kind)
    size = sum(entry.file_size for entry in members.values())
    if size > limits.MAX_FILE_BYTES or len(members) > limits.MAX_ZIP_MEMBERS:
        raise SheetError(
            f"A workbook may unpack to {limits.MAX_FILE_BYTES // limits.MEBIBYTE} MB in "
            f"{limits.MAX_ZIP_MEMBERS:,} parts at most. Save the list as CSV, or split it."
        )


def not_a_sheet(kind: str) -> SheetError:
    return SheetError(f"This is {kind}. Save the list as CSV or as an Excel workbook (.xlsx).")


def _check_formulas(sheet: bytes) -> None:
    if b"</f>" in sheet and (found := _UNCALCULATED.search(sheet)):
        raise SheetError(
            f"Cell {found[1].decode()} is a formula whose result was never saved. Open the "
            "workbook in a spreadsheet program and save it, or make the cell text."
        )


def _lines(sheet: Any) -> Iterator[Line]:
    """Uses openpyxl's parser directly, as `iter_rows` drops cells that are stored out of order."""
    from openpyxl.cell.read_only import ReadOnlyCell
    from openpyxl.worksheet._reader import WorkSheetParser

    book = sheet.parent
    dates = {"epoch": book.epoch, "date_formats": book._date_formats}
    with _reading(), sheet._get_source() as source:
        rows = WorkSheetParser(source, sheet._shared_strings, data_only=True, **dates).parse()
        while row := _quietly(next, rows, None):
            cells = (ReadOnlyCell(sheet, **cell) for cell in row[1] if cell["value"] is not None)
            yield grids.line(row[0], sorted((cell.column - 1, _text(cell)) for cell in cells))


def _quietly(read: Callable[..., Any], *args: Any, **options: Any) -> Any:
    """Calls openpyxl without its warnings about styles and extensions that it could not save."""
    with warnings.catch_warnings(action="ignore"):
        return read(*args, **options)


def _text(cell: Any) -> str:
    value = cell.value
    if isinstance(value, str):
        return _ESCAPED_CONTROL.sub(lambda code: chr(int(code[1], 16)), value)
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, datetime.date):
        return _date(value, _FORMAT_LITERALS.sub("", cell.number_format).lower())
    if isinstance(value, int | float):
        return _number(value, cell.number_format)
    return str(value)


def _date(value: datetime.date, shown: str) -> str:
    """Excel stores "March 1950" as the first of the month; only its format says otherwise."""
    year, month, day = value.isoformat()[:10].split("-")
    if "y" in shown and "d" not in shown:
        return f"{year}-{month}" if "m" in shown else year
    return f"{year}-{month}-{day}"


def _number(value: float, shown: str) -> str:
    if padded := re.fullmatch(r"(0+)(?:\.(0+))?", shown):  # box 007, folder 1.10
        text = f"{value:0{len(padded[0])}.{len(padded[2] or '')}f}"
        if float(text) == value:
            return text
    return str(value) if isinstance(value, int) else f"{value:.15g}"
