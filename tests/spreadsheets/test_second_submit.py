import datetime
from concurrent.futures import ThreadPoolExecutor

from django.db import connection

from archives.importing.container_lists import import_sheet
from tests.spreadsheets.sheets import as_csv, as_xlsx
from tests.support import ead

HEADINGS = ["Series", "Box", "Title", "Date"]
LIST = [HEADINGS, *[["Café", "01", "Clippings", "3/4/1950"]] * 2]


def test_identical_rows_are_all_kept_and_added_once_however_the_sheet_is_saved(collection):
    workbook = as_xlsx([HEADINGS, *[["Café", 1, "Clippings", datetime.date(1950, 3, 4)]] * 2])
    collection.add(as_csv(LIST))
    for again in (as_csv(LIST), as_csv(LIST, "cp1252", delimiter=";"), workbook):
        assert "added 0 records to “Harbor Pilots records” (3 already there)" in collection.add(
            again
        )
    assert collection.outline() == ["Café", ".Clippings", ".Clippings"]


def test_a_sheet_that_has_grown_adds_only_its_new_rows(collection):
    collection.add(as_csv(LIST))
    collection.add(as_csv([*LIST, LIST[1], ["Café", 2, "Menus", ""]]))
    assert collection.outline() == ["Café", *[".Clippings"] * 3, ".Menus"]


def test_rows_are_known_again_after_staff_edit_them_but_not_after_deletion(collection):
    sheet = "Box,Title\n1,Wintr log\n2,Summer log\n"
    collection.add(sheet)
    collection.resource.components.filter(title="Wintr log").update(title="Winter log")
    ead.titled("Summer log").delete()
    report = collection.add(sheet)
    assert collection.outline() == ["Winter log", "Summer log"]
    assert "Row 2: Already in the catalog, which describes it differently" in report


def test_rows_join_a_series_that_a_finding_aid_made(collection):
    ead.load(ead.pilots())
    collection.add("Series,Title\nCHARTS,Harbor chart\n")
    assert collection.outline()[-3:] == ["Charts", ".Estuary chart", ".Harbor chart"]


def test_a_series_held_back_in_the_sheet_holds_back_its_new_rows(collection, feed):
    ead.load(ead.pilots())
    collection.add("Level,Title,Publish\nseries,Charts,no\nfile,Harbor chart,yes\n")
    assert collection.outline()[-1] == ".Harbor chart"
    assert "Harbor chart" not in feed.by_title()


def test_two_submits_at_once_add_the_rows_once(transactional_db, collection):
    def submit(_):
        try:
            return import_sheet(as_csv(LIST), collection.resource).added
        finally:
            connection.close()

    with ThreadPoolExecutor(2) as pool:
        assert sorted(pool.map(submit, range(2))) == [0, 3]
    assert len(collection.units) == 3
