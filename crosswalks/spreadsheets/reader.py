"""From a file's bytes to its rows of description: finds the sheet, its headings and its layout."""

import itertools
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from crosswalks.sources import decoding
from crosswalks.spreadsheets import (
    archivesspace,
    delimited,
    exported,
    first_release,
    linked_outline,
    plain,
    values,
    workbooks,
)
from crosswalks.spreadsheets.archivesspace import Attachment
from crosswalks.spreadsheets.grids import Line
from crosswalks.spreadsheets.outline import Outline
from crosswalks.spreadsheets.plain_outline import PlainOutline
from crosswalks.spreadsheets.report import Report, SheetError, quote
from crosswalks.spreadsheets.rows import Columns, Row

_ROWS_ABOVE_HEADINGS = 50
_FEW_HEADINGS = 2  # even a sheet of instructions may have this many
_TEMPLATE = 1000  # a template's score: higher than any row of plain headings
_NOTHING = "There is nothing to import under the headings in row {}."
_COLLECTION_CODES = ("ead", "collection_id", "res_uri")


@dataclass
class Listing:
    report: Report
    outline: Outline = field(default_factory=Outline)
    attachments: list[Attachment] = field(default_factory=list)
    eadids: set[str] = field(default_factory=set)  # the collections that the sheet says it is for
    exported_rows: list[Row] = field(default_factory=list)
    """The rows of an exported list, which mean nothing until they are compared with the catalog."""


class _Candidate(NamedTuple):
    """A sheet whose first lines have been read, to look for headings."""

    name: str
    opening: list[Line]
    rest: Iterator[Line]


def read(data: bytes) -> Listing:
    """Raises `SheetError`, with everything that is wrong, unless every row can be imported."""
    listing = Listing(Report())
    header, lines = _find_list(data, listing.report)
    if exported.is_header(header):
        columns = exported.columns(header)
        listing.exported_rows = list(_rows(lines, columns, listing.report))
        columns.day_first = values.day_comes_first(listing.exported_rows)
        if not listing.exported_rows:
            listing.report.raise_errors()
            raise SheetError(_NOTHING.format(header.number))
        return listing
    is_template = archivesspace.is_header(header)
    columns = Columns(header, archivesspace.meaning) if is_template else plain.columns(header)
    rows = list(_rows(lines, columns, listing.report))
    columns.day_first = values.day_comes_first(rows)
    if columns.day_first is None:
        columns.day_first = columns.system.day_first
    if is_template:
        rows = [row for row in rows if not archivesspace.is_labels(row)]
        _read_template(rows, columns, listing)
    elif "title" not in columns and (unknown := columns.unknown()):
        raise SheetError(
            f"Row {header.number} has no heading Title. Rename the column that holds the titles; "
            f"these headings are not known: {quote(', '.join(unknown))}."
        )
    elif linked_outline.applies(columns) and "hierarchy" not in columns:
        listing.outline = linked_outline.outline(rows)
    else:
        listing.outline = PlainOutline(rows).outline
    listing.report.raise_errors()
    if not (listing.outline.units or listing.outline.leading or listing.attachments):
        raise SheetError(_NOTHING.format(header.number))
    report_unread(rows, listing.report)
    return listing


def read_as_first_release(data: bytes) -> Outline:
    """The units that the first release made of a container list that `read` accepts."""
    listing = Listing(Report())
    header, lines = _find_list(data, listing.report)
    if is_template := archivesspace.is_header(header):
        columns = Columns(header, lambda one: first_release.code(archivesspace.meaning(one)))
    else:
        columns = first_release.plain_columns(header)
    columns.is_literal = True
    rows = list(_rows(map(first_release.line, lines), columns, listing.report))
    columns.day_first = values.day_comes_first(rows)
    if is_template:
        _read_template([row for row in rows if not archivesspace.is_labels(row)], columns, listing)
    elif "title" in columns or not columns.unknown():
        listing.outline = PlainOutline([row for row in rows if row.cells]).outline
    for top in (*listing.outline.leading, *listing.outline.units):
        for unit in top.walk():
            first_release.drop_later_fields(unit)
    return listing.outline


def _sheets(data: bytes, report: Report) -> Iterable[workbooks.Sheet]:
    if data.startswith(b"PK\x03\x04"):
        return workbooks.sheets(data)
    if kind := decoding.file_kind(data):
        raise workbooks.not_a_sheet(kind)
    if data[:100].lstrip(b"\xef\xbb\xbf \r\n").startswith((b"<?xml", b"<ead")):
        raise workbooks.not_a_sheet("an XML file")
    return [workbooks.Sheet("", delimited.lines(data, report, _best_score))]


def _score(line: Line) -> int:
    is_coded = exported.is_header(line) or archivesspace.is_header(line)
    return _TEMPLATE + len(line.cells) if is_coded else plain.score(line)


def _best_score(lines: Iterable[Line]) -> int:
    return max(map(_score, itertools.islice(lines, _ROWS_ABOVE_HEADINGS)), default=0)


class _List(NamedTuple):
    header: Line
    lines: Iterator[Line]


def _find_list(data: bytes, report: Report) -> _List:
    """The headings and the lines below them, on the sheet that looks most like a container list."""
    sheets, hidden = [], []
    for name, lines, is_hidden in _sheets(data, report):
        sheet = _Candidate(name, list(itertools.islice(lines, _ROWS_ABOVE_HEADINGS)), lines)
        if not is_hidden:
            sheets.append(sheet)
        elif _best_score(sheet.opening):
            hidden.append(f"The sheet {quote(name)} is hidden, so it was not read.")
            report.finding(0, "", hidden[-1])
    lists = [sheet for sheet in sheets if _best_score(sheet.opening)]
    if hidden and not lists:
        raise SheetError(*hidden, "No other sheet is a list. Unhide the one to import.")
    if not lists:
        raise _no_headings([line for _, opening, _ in sheets for line in opening])
    name, opening, rest = max(lists, key=lambda sheet: _best_score(sheet.opening))
    for other, its_opening, _ in lists:
        if other != name and _best_score(its_opening) > _FEW_HEADINGS:
            advice = f"Only {quote(name)} was read; save the other as a file of its own."
            report.finding(0, "", f"The sheet {quote(other)} also looks like a list. {advice}")
    header = max(opening, key=_score)
    return _List(header, itertools.chain(opening[opening.index(header) + 1 :], rest))


def _no_headings(lines: list[Line]) -> SheetError:
    if not lines:
        return SheetError("The file is empty. Give one with a row of headings and a list below.")
    widest = max(lines, key=lambda line: len(line.cells))
    return SheetError(
        "No row of headings was found. Put one above the list, with Title and any of Box, Folder, "
        f"Date and Series, or use ArchivesSpace's template. Row {widest.number} has "
        f"{quote(', '.join(widest.cells.values()))}."
    )


def _rows(lines: Iterable[Line], columns: Columns, report: Report) -> Iterator[Row]:
    width = columns.header.width
    for line in lines:
        if width and max(line.cells) >= width:
            advice = "Put quotation marks round any cell that has a separator in it."
            report.error(line.number, "", f"There are more cells than headings. {advice}")
        elif line.cells != columns.header.cells:  # printed lists repeat their headings
            yield Row(line, columns, report)


def _read_template(rows: list[Row], columns: Columns, listing: Listing) -> None:
    for_files = "ao_ref_id" in columns or "ao_uri" in columns
    if not for_files and "hierarchy" not in columns:
        raise SheetError(
            f'Row {columns.header.number} has no "hierarchy" column. Restore it from the template.'
        )
    switches = {key for key in columns.places if archivesspace.is_switch(key)}
    for row in rows:
        for key in switches & row.cells.keys():  # often filled down, beside nothing
            row.text(key)
        eadid, *_ = (values.number(row, key) for key in _COLLECTION_CODES)
        listing.eadids.update([eadid] if eadid else [])
        if row.cells.keys() <= {*_COLLECTION_CODES, *switches}:
            row.pass_over("it describes nothing")
        elif not for_files:
            unit = archivesspace.unit(row)
            values.require_title_or_date(row, unit)
            listing.outline.add_numbered(row, unit, "hierarchy")
        elif (attachment := archivesspace.attachment(row)).files:
            listing.attachments.append(attachment)
        else:
            row.pass_over("it gives no file's address")


def report_unread(rows: list[Row], report: Report) -> None:
    for row in rows:
        row.report_unread_links()
    for heading, count in Counter(heading for row in rows for heading in row.unread()).items():
        cells = f"{count:,} cell{'s' if count > 1 else ''}"
        why = "the catalog has no place for it"
        if "record_id" in heading:
            why = "ArchivesSpace's record numbers mean nothing here. Give the name or term"
        report.finding(0, "", f'The column "{heading}" was not carried over ({cells}): {why}.')
