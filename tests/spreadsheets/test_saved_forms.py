"""One list gives the same records however it was saved, and other files are named as such."""

import contextlib
import datetime
import io
import zipfile

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from crosswalks import limits, spreadsheets
from tests.spreadsheets.sheets import as_csv, as_xlsx

HEADINGS = ["Box", "Folder", "Title", "Date"]
ROWS = [[1, 2, "Müller, Zoë; café", "1941-12-07"], [10, 3, "Log", 1921]]
LIST = [HEADINGS, *ROWS]


def rezipped(workbook, edit):
    source, result = zipfile.ZipFile(io.BytesIO(workbook)), io.BytesIO()
    with zipfile.ZipFile(result, "w", zipfile.ZIP_DEFLATED) as target:
        for name in source.namelist():
            content = source.read(name)
            target.writestr(name, edit(content) if name.endswith("sheet1.xml") else content)
    return result.getvalue()


def cells_reversed(xml):
    before, rest = xml.split(b'<row r="1">')
    cells, after = rest.split(b"</row>", 1)
    turned = b"".join(b"<c " + cell for cell in reversed(cells.split(b"<c ")[1:]))
    return before + b'<row r="1">' + turned + b"</row>" + after


FORMS = {
    "byte order mark": as_csv(LIST, "utf-8-sig"),
    "semicolons": as_csv(LIST, "cp1252", delimiter=";"),
    "declared separator": b"sep=|\r\n" + as_csv(LIST, delimiter="|"),
    "unicode text": as_csv(LIST, "utf-16", delimiter="\t"),
    "macintosh": as_csv(LIST, "mac_roman", lineterminator="\r"),
    "ms-dos": as_csv(LIST, "cp850"),
    "title and gaps": as_csv([["Pilots: box list"], [], HEADINGS, ROWS[0], ["", " "], ROWS[1]]),
    "other headings": as_csv([["BOX #", " folder no. ", "Description", "Date(s)"], *ROWS]),
    "repeated headings": as_csv([HEADINGS, ROWS[0], HEADINGS, ROWS[1]]),
    "floats": as_csv([HEADINGS, [1.0, 2.0, *ROWS[0][2:]], [10.0, 3.0, "Log", 1921.0]]),
    "phantom columns": as_csv([row + [""] * 1000 for row in LIST]),
    "workbook": as_xlsx([HEADINGS, [*ROWS[0][:3], datetime.date(1941, 12, 7)], ROWS[1]]),
    "formatted past the data": as_xlsx(LIST, {"AMJ2": "0.00", "A5000": "@"}),
    "cells out of order": rezipped(as_xlsx(LIST), cells_reversed),
}


@pytest.mark.parametrize("form", FORMS)
def test_the_records_are_the_same(collection, form):
    collection.add(FORMS[form])
    assert collection.outline() == ["Müller, Zoë; café", "Log"]
    assert collection.places() == ["box 1, folder 2", "box 10, folder 3"]
    assert [unit.dates[0][:2] for unit in collection.units] == [("1941-12-07",) * 2, ("1921",) * 2]


def test_cells_are_read_as_their_author_saw_them(collection):
    rows = [HEADINGS, [7, 1.1, "Log", datetime.date(1950, 3, 1)]]
    collection.add(as_xlsx(rows, {"A2": "000", "B2": "0.00", "D2": "mmm-yy"}))
    assert collection.places() == ["box 007, folder 1.10"]
    assert collection.units[0].dates[0].normal == "1950-03"


REFUSED = {
    "This is a PDF document.": b"%PDF-1.7",
    "This is an HTML page.": b"<!DOCTYPE html><title>Not found</title>",
    "This is an old Word or Excel file.": b"\xd0\xcf\x11\xe0",
    "This is an XML file.": b"<?xml version='1.0'?><ead/>",
    "The file is empty.": b"\n",
    "No row of headings was found.": as_csv(ROWS),
    "There is nothing to import under the headings in row 1.": as_csv([HEADINGS]),
    'Row 2: a cell begins with "': b'Box,Title\n1,"Log\n2,Chart\n',
    "Line 2: The file is neither UTF-8": "Box,Title\n1,Переписка\n".encode("cp1251"),
    "The workbook cannot be read": as_xlsx(LIST)[:900],
    "Cell A2 is a formula whose result was never saved.": as_xlsx([["Title"], ["=B1"]]),
    "Row 2 has text beyond column 2,000": as_csv([HEADINGS, [""] * 2000 + ["x"]]),
}


@pytest.mark.parametrize("message", REFUSED)
def test_a_refusal_names_its_cause(collection, message):
    [error] = collection.errors(REFUSED[message])
    assert error.startswith(message)


def test_a_workbook_may_not_unpack_without_limit(collection, monkeypatch):
    monkeypatch.setattr(limits, "MAX_FILE_BYTES", limits.MEBIBYTE)
    swollen = rezipped(as_xlsx(LIST), lambda xml: xml + b" " * limits.MEBIBYTE)
    assert collection.errors(swollen)[0].startswith("A workbook may unpack to 1 MiB")


def test_rows_are_limited(collection, monkeypatch):
    monkeypatch.setattr(limits, "MAX_ROWS", 2)
    collection.add("Title\nA\nB\n")
    assert collection.errors("Title\nA\nB\nC\n") == [
        "The sheet has over 2 rows. Split it into several."
    ]


PLAIN = "Title Date Box Folder Series Subseries Level Hierarchy Begin End Publish Barcode Item URL"
CODES = "title level ead begin end expression indicator_1 barcode n_odd p_odd ao_ref_id number"
CELLS = st.sampled_from(["", "", "1", "2", "series", "subseries", "1920", '"', "0/0/1950", "<p>"])


@settings(derandomize=True, deadline=None, max_examples=150, database=None)
@given(
    st.permutations(PLAIN.split()).map(lambda headings: headings[:7])
    | st.permutations(CODES.split()).map(lambda c: ["ArchivesSpace field code", "hierarchy", *c]),
    st.lists(st.lists(CELLS | st.text(max_size=6), max_size=7), max_size=6),
)
def test_any_cells_give_records_or_a_message(headings, rows):
    with contextlib.suppress(spreadsheets.SheetError):
        listing = spreadsheets.read(as_csv([headings, *rows]))
        assert listing.outline.units or listing.outline.leading or listing.attachments
