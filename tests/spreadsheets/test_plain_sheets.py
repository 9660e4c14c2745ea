import pytest

from archives.models import Agent, Change, ListedRow
from tests.support import ead


def test_rows_go_under_their_series_and_reach_the_feed(collection, feed):
    report = collection.add(
        "Series,Sub-series,Box,Folder,Title,Date\n"
        "Logbooks,,1,1,Winter log,1921\n"
        "Charts,Estuary,2,1,North channel,1930\n"
        "Logbooks,,1,2,Summer log,1922\n"
    )
    assert report == "Done: added 6 records to “Harbor Pilots records”; 0 not public.\n"
    assert collection.outline() == [
        *("Logbooks", ".Winter log", ".Summer log"),
        *("Charts", ".Estuary", "..North channel"),
    ]
    assert "MS 1, Box 1, Folder 2" in feed.by_title()["Summer log"].dc("identifier")


def test_a_series_and_a_box_need_be_written_only_once(collection):
    report = collection.add(
        "Series,Box,Folder,Title,Date\nLogbooks,,,,1920-1925\n,1,1,Winter\n,,2,Summer\n"
        ",Box 2\n,,,Loose pages\nCharts,3,1,Estuary\n"
    )
    assert collection.outline() == [
        *("Logbooks", ".Winter", ".Summer", ".Loose pages", "Charts", ".Estuary")
    ]
    assert collection.places()[1:4] == ["box 1, folder 1", "box 1, folder 2", "box 2"]
    assert collection.units[0].dates[0].normal == "1920/1925"
    assert 'Rows 4, 6, "Box": Blank, so taken to be the same as above.' in report


def test_a_blank_series_means_none_where_series_are_written_on_every_row(collection):
    collection.add("Series,Title\nLogbooks,Winter\nLogbooks,Summer\n,Stray letter\n")
    assert collection.outline() == ["Logbooks", ".Winter", ".Summer", "Stray letter"]


def test_levels_alone_make_a_tree(collection):
    collection.add("Level,Title\nSeries,A\nSub-Series,B\nfile,C\nITEM,D\nFolder,E\nseries,F\n,G\n")
    assert collection.outline() == ["A", ".B", "..C", "...D", "..E", "F", ".G"]


def test_rows_can_go_under_a_component(collection):
    collection.add("Series,Title\nLogbooks,Winter\n")
    collection.add("Title\nSummer\n", "--parent", ead.titled("Logbooks").local_id)
    assert collection.outline() == ["Logbooks", ".Winter", ".Summer"]


@pytest.mark.parametrize(
    ("heading", "cells", "public"),
    [
        ("Publish?", ["TRUE", "", "0", "yes"], "AD"),
        ("Internal Only", ["x", "", "no", "1"], "BC"),
        ("Restricted", ["until 2050", "", "N", "Y"], "BC"),
        ("Audience", ["internal", "external", "", "Public"], "BD"),
    ],
)
def test_a_column_can_hold_rows_back(collection, feed, heading, cells, public):
    rows = [f"Series {name},{name},{cell}" for name, cell in zip("ABCD", cells, strict=True)]
    collection.add("\n".join([f"Series,Title,{heading}", *rows]))
    shown = {"Harbor Pilots records", *public, *(f"Series {name}" for name in public)}
    assert set(feed.by_title()) == shown


def test_staff_notes_and_unknown_columns_stay_out_of_the_feed(collection, feed):
    report = collection.add("Title,Notes (internal),Appraised value\nLog,SECRET one,SECRET two\n")
    assert [(n.content, n.internal) for n in collection.units[0].notes] == [("SECRET one", True)]
    assert 'The column "Appraised value" was not carried over (1 cell)' in report
    assert b"SECRET" not in feed.everything()


def test_text_stays_text_unless_it_is_ead_markup(collection, feed):
    texts = ["Tides & <currents>", "a <emph>b", "=1+1", "x <!-- y --> z", "<b>Bold</b>"]
    collection.add("\n".join(["Title", *texts, "The <title>Petrel</title> log"]))
    assert set(feed.by_title()) == {"Harbor Pilots records", "The Petrel log", *texts}


def test_broken_markup_cannot_publish_internal_words(collection):
    [error] = collection.errors("Title\nLog <emph audience='internal'>of the wreck\n")
    assert error.startswith('Row 2, "Title": <emph> on line 1 is not closed.')


def test_dates_keep_their_words_and_gain_no_precision(collection):
    typed = ["circa 1920s", "1941-45", "undated", "bulk 1950-1960", "3/4/1950"]
    collection.add("\n".join(["Title,Date", *(f"Log,{date}" for date in typed)]))
    assert [unit.dates[0][:3] for unit in collection.units] == [
        ("circa 1920s", "1920/1929", ""),
        ("1941-45", "1941/1945", ""),
        ("undated", "", ""),
        ("bulk 1950-1960", "1950/1960", "bulk"),
        ("3/4/1950", "1950", ""),
    ]


def test_other_dates_in_the_sheet_show_whether_the_day_comes_first(collection):
    report = collection.add("Title,Date\nLog,3/4/1950\nLog,25/12/1950\n")
    assert collection.units[0].dates[0].normal == "1950-04-03"
    assert 'Row 2, "Date": Read with the day first' in report


def test_every_error_is_given_at_once_and_nothing_is_stored(collection):
    assert collection.errors(
        "Box,Title,Date,Publish\n1,Good,1920,y\n1,Reversed,1952-1925,y\n\n"
        "1,,,y\n1,Unsure,,perhaps\n1,Smith, John,1920,y\n1,Serial,18326,y\n"
    ) == [
        'Row 5, "Title": There is no title and no date. Give one of them.',
        "Row 7: There are more cells than headings. "
        "Put quotation marks round any cell that has a separator in it.",
        'Row 8, "Date": 18326 looks like a date that lost its format. Format the cell as a date.',
    ]


def test_a_fault_in_a_whole_column_is_one_message(collection):
    [error] = collection.errors("Title,Level\n" + "".join(f"Log,Shelf {n}\n" for n in range(300)))
    assert error.startswith('Rows 2-301, "Level": “Shelf 0” is not known here. Use one of: class,')


def test_titles_under_an_unknown_heading_are_not_dropped(collection):
    [error] = collection.errors("Box,Otsikko,Date\n1,Journal,1920\n")
    assert error.startswith("Row 1 has no heading Title.")
    assert "“Otsikko”" in error


def test_a_dry_run_leaves_nothing(collection):
    changes = Change.objects.count()
    report = collection.add('Title,Creator\nLog,"Marsh, Ada"\n', "--dry-run")
    assert report.startswith("Dry run, nothing stored: added 1 record to “Harbor Pilots records”")
    assert collection.outline() == []
    assert (Agent.objects.count(), ListedRow.objects.count()) == (0, 0)
    assert Change.objects.count() == changes


@pytest.mark.parametrize("row", [",,{},", "{},,,"])
def test_a_row_that_announces_a_series_holds_the_rows_below(collection, row):
    lines = [
        *("Box,Folder,Title,Date", row.format("SERIES I: LETTERS"), "1,1,To Ida,1920"),
        *(row.format("Series 2. Maps"), row.format("Sub-series A - Coast"), "2,1,Estuary,1930"),
        *(",,Series of sketches,", ",,Series E bonds,", "2,2,Series 3: Proofs,"),
    ]
    collection.add("\n".join(lines))
    assert collection.outline() == [
        *("SERIES I: LETTERS", ".To Ida", "Series 2. Maps", ".Sub-series A - Coast", "..Estuary"),
        *("..Series of sketches", "..Series E bonds", "..Series 3: Proofs"),
    ]
    assert "added 0 records" in collection.add("\n".join(lines))


def test_a_lone_cell_under_box_that_holds_nothing_is_reported(collection):
    report = collection.add("Box,Title\nLetters,\n1,To Ida\n2,\n2,To Ben\nTotal: 2 boxes,\n")
    assert "Rows 2, 6: Passed over, as no row is in that box." in report


def test_dittos_repeat_the_title_and_date_above(collection):
    collection.add('Folder,Title,Date\n1,Minutes,1920\n2,"""",1921\n3,Ditto,""""\n')
    assert [(unit.title, unit.dates[0].normal) for unit in collection.units] == [
        *(("Minutes", "1920"), ("Minutes", "1921"), ("Minutes", "1921"))
    ]


@pytest.mark.parametrize(
    "sheet",
    [
        "Bx,Fldr #,Folder Title/Description,Dates of Material\n1,2,Minutes,1920",
        "Container 1 Type,Container 1,Container 2 Type,Container 2,Title,Date\n"
        "Box,1,Folder,2,Minutes,1920",
    ],
)
def test_abbreviated_headings_and_typed_containers_are_read(collection, sheet):
    assert "not carried over" not in collection.add(sheet)
    assert (collection.outline(), collection.places()) == (["Minutes"], ["box 1, folder 2"])


def test_a_folder_range_that_became_a_date_is_reported(collection):
    report = collection.add("Folder,Title\n3-Jan,Minutes\n")
    assert 'Row 2, "Folder": The spreadsheet may have turned a range' in report
