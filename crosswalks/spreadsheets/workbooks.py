"""The sheets of an xlsx workbook, each cell as its author saw it."""

import contextlib
import html
import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterable, Iterator
from typing import Any, NamedTuple

from crosswalks import limits
from crosswalks.spreadsheets import grids, shown_values
from crosswalks.spreadsheets.grids import Line
from crosswalks.spreadsheets.report import SheetError

_EMPTY_CELL = re.compile(rb'<((?:\w++:)?c) r="[A-Z]++\d++"[^<>/]*+(?:/>|></\1>)')
_UNCALCULATED = re.compile(
    rb'<c r="([A-Z]++\d++)"(?![^<>]*t="str")[^<>]*+><f\b[^<>]*+>[^<]*+</f>(?:<v ?/>|<v></v>)?</c>'
)
_HYPERLINK = re.compile(rb"<(?:\w++:)?hyperlink\s[^<>]*+>")
_LINK_FORMULA = re.compile(
    rb'<c r="([A-Z]++\d++)"[^<>]*+><f\b[^<>]*+>HYPERLINK\((?:"|&quot;)([^"<]+?)(?:"|&quot;) *[,)]'
)
_ATTRIBUTE = re.compile(rb'(?:\w++:)?(\w++)="([^"]*+)"')


class Sheet(NamedTuple):
    name: str
    lines: Iterator[Line]
    is_hidden: bool = False


def sheets(data: bytes) -> Iterator[Sheet]:
    """The name and lines of each sheet."""
    import openpyxl  # slow to import, and most processes never need it

    options = {"read_only": True, "data_only": True, "keep_links": False}
    with _reading():
        book = _quietly(openpyxl.load_workbook, _slimmed(data), **options)
    for sheet in book.worksheets:
        yield Sheet(sheet.title, grids.filled(_lines(sheet)), sheet.sheet_state != "visible")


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
            f"A workbook may unpack to {limits.MAX_FILE_BYTES // limits.MEBIBYTE} MiB in "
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
    formats = {"date_formats": book._date_formats, "timedelta_formats": book._timedelta_formats}
    with _reading(), sheet._get_source() as source:
        links = _links(sheet)
        parser = WorkSheetParser(
            source, sheet._shared_strings, data_only=True, epoch=book.epoch, **formats
        )
        rows, hidden_columns = parser.parse(), None
        while row := _quietly(next, rows, None):
            number = row[0]
            if hidden_columns is None:  # they are described before the first row
                hidden_columns = _hidden_columns(parser.column_dimensions.values())
            found = (ReadOnlyCell(sheet, **cell) for cell in row[1] if cell["value"] is not None)
            cells = {cell.column - 1: cell for cell in found}
            line = grids.line(number, sorted((i, shown_values.text(c)) for i, c in cells.items()))
            yield line._replace(
                is_hidden=_is_hidden(parser.row_dimensions.pop(str(number), {}), "ht"),
                hidden=frozenset(
                    index
                    for index, cell in cells.items()
                    if index in hidden_columns or cell.number_format == ";;;"  # it shows nothing
                ),
                links={i: links[number, i + 1] for i in cells if (number, i + 1) in links},
                first_read=dict(line.first_read)
                | {
                    index: text
                    for index, cell in cells.items()
                    if (text := shown_values.time_as_first_read(cell, book.epoch))
                },
                dated={
                    index: shown_values.shows_year(cell)
                    for index, cell in cells.items()
                    if shown_values.is_date(cell)
                },
            )


def _is_hidden(dimension: dict[str, str], size: str) -> bool:
    return dimension.get("hidden") in ("1", "true") or float(dimension.get(size, 1)) == 0


def _hidden_columns(dimensions: Iterable[dict[str, str]]) -> set[int]:
    return {
        index
        for run in dimensions
        if _is_hidden(run, "width")
        for index in range(int(run["min"]) - 1, min(int(run["max"]), limits.MAX_COLUMNS))
    }


def _links(sheet: Any) -> dict[tuple[int, int], str]:
    """The address behind each cell that has one, by row and column from 1."""
    from openpyxl.packaging.relationship import get_dependents, get_rels_path
    from openpyxl.utils.cell import coordinate_to_tuple

    archive, relations = sheet.parent._archive, get_rels_path(sheet._worksheet_path)
    content = archive.read(sheet._worksheet_path)
    links = {
        cell.decode(): html.unescape(address.decode())
        for cell, address in (_LINK_FORMULA.findall(content) if b"HYPERLINK" in content else ())
    }
    if relations in archive.namelist():
        targets = {one.Id: one.Target for one in get_dependents(archive, relations)}
        for element in _HYPERLINK.findall(content):
            said = {
                name: html.unescape(text.decode()) for name, text in _ATTRIBUTE.findall(element)
            }
            if target := targets.get(said.get(b"id")):
                fragment = f"#{said[b'location']}" if b"location" in said else ""
                links[said[b"ref"].partition(":")[0]] = target + fragment
    return {coordinate_to_tuple(cell): grids.tidy(address) for cell, address in links.items()}


def _quietly(read: Callable[..., Any], *args: Any, **options: Any) -> Any:
    """Calls openpyxl without its warnings about styles and extensions that it could not save."""
    with warnings.catch_warnings(action="ignore"):
        return read(*args, **options)
