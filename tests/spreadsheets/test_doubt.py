"""Statuses, hidden cells and cells that a spreadsheet program has changed."""

import datetime
import io

import openpyxl
import pytest

from tests.spreadsheets.sheets import as_xlsx, template


def workbook(rows, change):
    book, data = openpyxl.load_workbook(io.BytesIO(as_xlsx(rows))), io.BytesIO()
    change(book.active)
    book.save(data)
    return data.getvalue()


def public(collection):
    return "".join(unit.title for unit in collection.units if not unit.internal)


@pytest.mark.parametrize(
    ("heading", "cells", "shown"),
    [
        ("Status", ["Published", "Draft", "In review", ""], "A"),
        ("Record_Status", ["Brouillon", "Publié", "?", "public"], "BD"),
        ("Status", ["", "", "", ""], "ABCD"),
        ("Show on website?", ["Y", "N", "ask donor", "yes"], "AD"),
        ("Publish", ["yes", "perhaps", "no", ""], "A"),
        ("Hide from web", ["Y", "", "N", "until 2040"], "BC"),
        ("Embargoed", ["2040", "", "no", "x"], "BC"),
        ("Staff use only (private)", ["yes", "", "no", "TRUE"], "BC"),
        ("Access status", ["Open", "Closed", "Deaccessioned", ""], "ABD"),
        ("Copyright status", ["Unknown", "", "In copyright", "no"], "ABCD"),
        ("Publisher", ["Tern Press", "", "", ""], "ABCD"),
    ],
)
def test_a_column_that_looks_like_a_status_fails_closed(collection, heading, cells, shown):
    rows = [f"{name},{cell}" for name, cell in zip("ABCD", cells, strict=True)]
    report = collection.add("\n".join([f"Title,{heading}", *rows]))
    assert public(collection) == shown
    assert f"; {4 - len(shown)} not public" in report


def test_a_status_that_is_not_understood_is_named_and_is_no_description(collection):
    report = collection.add("Title,Status\nLog,In review\n")
    assert 'Row 2, "Status": “In review” is not understood, so it is not published.' in report
    assert collection.units[0].notes == ()


def test_the_count_includes_rows_under_a_hidden_level(collection):
    report = collection.add("Level,Title,Publish\nSeries,A,no\nFile,B,yes\nSeries,C,yes\n")
    assert "(1 unpublished); 2 not public" in report


def test_hidden_rows_columns_and_sheets_stay_out_of_the_feed(collection, feed):
    def hide(sheet):
        sheet.row_dimensions[3].hidden = True
        sheet.column_dimensions.group("D", "F", hidden=True)
        sheet["G2"].number_format = ";;;"
        other = sheet.parent.create_sheet("Withdrawn")
        other.sheet_state = "veryHidden"
        other.append(["Title", "Box", "Date"])
        other.append(["SECRET sheet", 1, 1950])

    rows = [
        ["Series", "Box", "Title", "Barcode", "Notes", "Creator", "Subject"],
        ["Logs", 1, "Winter", "SECRET39", "SECRET note", "SECRET name", "SECRET topic"],
        ["SECRET series", 2, "SECRET row"],
        ["Logs", 3, "ditto"],
    ]
    report = collection.add(workbook(rows, hide))
    assert b"SECRET" not in feed.everything()
    assert "MS 1, Box 1" in feed.by_title()["Winter"].dc("identifier")
    assert [(n.content, n.internal) for n in collection.units[1].notes] == [("SECRET note", True)]
    assert "Row 3: Hidden in the workbook, so it is not published." in report
    assert 'Row 2, "Notes": Hidden in the workbook, so it is Internal Only.' in report
    assert "The sheet “Withdrawn” is hidden, so it was not read." in report


def test_a_hidden_status_is_heeded_and_a_hidden_title_is_internal(collection):
    rows = [["Title", "Publish", "Date"], ["A", "yes", 1950], ["B", "no", 1951]]
    collection.add(workbook(rows, lambda s: s.column_dimensions.group("A", "B", hidden=True)))
    assert public(collection) == "A"
    assert all(unit.title_internal for unit in collection.units)


def test_a_link_is_the_cells_hyperlink(collection):
    def link(sheet):
        sheet["B2"].hyperlink = "https://scans.example.org/7?a=1&b=2"
        sheet["A3"].hyperlink = "https://intranet.example.org/"

    report = collection.add(workbook([["Title", "Link"], ["Log", "Open scan"], ["Chart"]], link))
    [file] = collection.units[0].digital_objects
    assert file[:2] == ("https://scans.example.org/7?a=1&b=2", "Open scan")
    assert 'Row 3, "Title": The cell\'s hyperlink was left out.' in report


def test_a_cell_gives_as_many_links_as_it_has_addresses(collection):
    one, two = "https://example.org/1;v=2", "https://example.org/2,3"
    cells = ["N/A", "not scanned", f"{one} | {two}", f"{one}\n{two}", f"{one},{two}", "img/1.jpg"]
    report = collection.add(as_xlsx([["Title", "URL"], *(["Log", cell] for cell in cells)]))
    assert [[file.url for file in unit.digital_objects] for unit in collection.units] == [
        *([], [], [one, two], [one, two], [one, two], ["img/1.jpg"])
    ]
    assert "“not scanned” is not an address" in report


@pytest.mark.parametrize("heading", ["Folder", "Identifier", "Extent", "Date"])
def test_a_cell_that_became_a_date_is_an_error_that_names_it(collection, heading):
    sheet = as_xlsx([["Title", heading], ["Log", datetime.date(2021, 3, 4)]], {"B2": "d-mmm"})
    [error] = collection.errors(sheet)
    assert error.startswith(f'Row 2, "{heading}": The spreadsheet turned cell B2 into the date')


def test_a_duration_is_read_as_it_was_shown(collection):
    shown = {
        "[h]:mm:ss": (datetime.timedelta(hours=26, minutes=5), "26:05:00"),
        "mm:ss": (datetime.time(0, 7, 15), "07:15"),
        "h:mm": (datetime.time(1, 30), "1:30"),
        "[mm]:ss": (datetime.timedelta(minutes=92), "92:00"),
    }
    rows = [["Title", "Extent"], *(["Tape", value] for value, _ in shown.values())]
    collection.add(as_xlsx(rows, {f"B{n}": form for n, form in enumerate(shown, 2)}))
    assert [u.extents[0].value for u in collection.units] == [text for _, text in shown.values()]


def test_archivesspaces_codes_become_words(collection):
    row = {"title": "Charts", "number": 3, "extent_type": "cubic_feet", "publish": "maybe"}
    row |= {"type_1": "map_case", "indicator_1": 2}
    row |= {"subject_1_term": "Tides", "subject_1_source": "ingest"}
    collection.add(template(row))
    [unit] = collection.units
    assert (unit.extents[0].value, collection.places()) == ("3 cubic feet", ["map case 2"])
    assert (unit.subjects[0].subject.source, unit.internal) == ("", True)


def test_a_reversed_date_is_kept_with_a_warning(collection):
    report = collection.add("Title,Date,Begin,End\nLog,1952-1925,,\nChart,,1960,1940\n")
    assert [u.dates[0][:2] for u in collection.units] == [("1952-1925", ""), ("1960 to 1940", "")]
    assert report.count("ends before it begins") == 2


def test_type_rights_and_a_files_use_have_columns(collection):
    rights = "http://rightsstatements.org/vocab/InC/1.0/"
    report = collection.add(
        "Title,Type,Rights URI,URL,Use,Media type,Thumbnail\n"
        f"Quay,Still image,{rights},https://example.org/1,Full,image/TIFF,https://example.org/t\n"
        "Note,Letter,,,,,\n"
    )
    quay, note = collection.units
    assert (quay.type, quay.rights_uri, note.type) == ("StillImage", rights, "")
    uses = [(file.use, file.media_type) for file in quay.digital_objects]
    assert uses == [("full", "image/tiff"), ("thumbnail", "")]
    assert "“Letter” was left out" in report


def test_an_access_status_and_its_end_have_columns(collection):
    collection.add(
        "Title,Restrictions,access_status,access_end_date\n"
        "Log,Medical details.,Closed,31/12/2040\nChart,,Restricted,2035\n"
    )
    collection.add(
        template({"title": "Map", "n_accessrestrict": "Ask.", "e_accessrestrict": "2033-02"})
    )
    assert [(n.content[:11], n.status, n.end_date) for u in collection.units for n in u.notes] == [
        ("Medical det", "closed", "2040-12-31"),
        ("Restricted.", "restricted", "2035-12-31"),
        ("Ask.\n\n<p au", "restricted", "2033-02-28"),
    ]


def test_a_series_named_only_in_a_hidden_row_keeps_its_title_internal(collection, feed):
    rows = [["Series", "Title"], ["SECRET series", "SECRET log"], [None, "Chart"]]
    collection.add(workbook(rows, lambda sheet: setattr(sheet.row_dimensions[2], "hidden", True)))
    assert "Chart" in feed.by_title()
    assert b"SECRET" not in feed.everything()
