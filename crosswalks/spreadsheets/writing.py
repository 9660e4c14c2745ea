"""A table as CSV or xlsx, in which every cell stays text."""

import csv
import io

from crosswalks.content import markup
from crosswalks.spreadsheets import text_cells

_WIDEST = 60


def as_csv(table: list[list[str]]) -> bytes:
    """With a byte-order mark, without which Excel does not take the file for UTF-8."""
    text = io.StringIO()
    csv.writer(text).writerows(map(text_cells.guarded, row) for row in table)
    return text.getvalue().encode("utf-8-sig")


def as_xlsx(table: list[list[str]]) -> bytes:
    """Whole columns have the format Text, so what is typed into them stays text too."""
    from openpyxl import Workbook  # slow to import, and most processes never need it
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.utils import get_column_letter

    book = Workbook(write_only=True)
    sheet = book.create_sheet("Container list")
    sheet.freeze_panes = "A2"
    for number, column in enumerate(zip(*table, strict=True), 1):
        dimension = sheet.column_dimensions[get_column_letter(number)]
        dimension.number_format = "@"
        dimension.width = min(max(map(len, column)) + 2, _WIDEST)

    def cell(text: str) -> object:
        if not text:
            return None
        if text.startswith("'"):  # reading takes an apostrophe off, in any kind of file
            text = text_cells.guarded(text)
        made = WriteOnlyCell(sheet, markup.legal(text))
        made.data_type, made.number_format = "s", "@"
        return made

    for row in table:
        sheet.append([cell(text) for text in row])
    data = io.BytesIO()
    book.save(data)
    return data.getvalue()
