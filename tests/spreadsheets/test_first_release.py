"""Importing again a sheet of which the first release read less."""

import io

import openpyxl
import pytest
from django.db.models import F

from archives.editing import tree
from archives.models import ListedRow, Note
from tests.spreadsheets.sheets import as_xlsx, template
from tests.support import ead, staff

ATOM = """legacyId,parentId,title,levelOfDescription,eventDates,publicationStatus
1,,Logs,Series,1950-1960,Published
2,1,Winter log,File,1955,Published
3,,Inquiries,Series,1961,Draft
4,3,Wreck of the Tern,File,1961,Published
"""


@pytest.fixture
def imported(collection):
    """Takes a sheet with only what the first release read, and returns the local ids."""

    def as_first_release(sheet):
        collection.add(sheet)
        ListedRow.objects.update(first_key=F("key"))
        return {unit.local_id for unit in collection.units}

    return as_first_release


@pytest.fixture
def flat(imported):
    return imported("Title\nLogs\nWinter log\nInquiries\nWreck of the Tern\n")


def test_rows_keep_their_ids_and_gain_their_values_places_and_status(collection, flat, feed):
    assert "Wreck of the Tern" in feed.by_title()
    assert "updated 4 and added 0 records" in collection.add(ATOM)
    assert collection.outline() == ["Logs", ".Winter log", "Inquiries", ".Wreck of the Tern"]
    assert {unit.local_id for unit in collection.units} == flat
    assert [unit.dates[0].normal for unit in collection.units[:2]] == ["1950/1960", "1955"]
    assert set(feed.by_title()) == {"Harbor Pilots records", "Logs", "Winter log"}
    assert "(4 already there)" in collection.add(ATOM)


def test_an_edited_row_is_named_and_keeps_its_edit_but_a_draft_is_withdrawn(collection, flat):
    collection.resource.components.filter(title="Inquiries").update(title="Courts of inquiry")
    assert "Row 4: Edited in the catalog" in collection.add(ATOM)
    edited = collection.units[2]
    assert (edited.title, edited.dates, edited.internal) == ("Courts of inquiry", (), True)
    assert len(collection.units) == 4


def test_a_row_that_staff_moved_stays_there_and_is_withdrawn_with_its_parent(collection, flat):
    tree.move(ead.titled("Wreck of the Tern"), parent=ead.titled("Winter log"))
    collection.add(ATOM)
    assert collection.outline() == ["Logs", ".Winter log", "..Wreck of the Tern", "Inquiries"]
    assert not ead.titled("Wreck of the Tern").published


def test_a_deleted_parent_comes_back_without_doubling_its_rows(collection, flat):
    ead.titled("Inquiries").delete()
    collection.add(ATOM)
    assert collection.outline() == ["Logs", ".Winter log", "Wreck of the Tern", "Inquiries"]
    assert not ead.titled("Wreck of the Tern").published


def test_a_row_of_another_sheet_does_not_take_over_a_record(collection, flat):
    collection.add(ATOM)
    collection.add("legacyId,title,eventDates\n9,Logs,1990\n")
    logs = [unit.dates[0].normal for unit in collection.units if unit.title == "Logs"]
    assert logs == ["1950/1960", "1990"]


def test_a_dry_run_changes_nothing(collection, flat):
    before = collection.units
    assert "updated 4" in collection.add(ATOM, "--dry-run")
    assert collection.units == before


def test_hidden_rows_and_columns_are_withdrawn_even_if_reworded(collection, imported, feed):
    rows = [["Box", "Title", "Notes"], [1, "Log", "Feud"], [1, "Chart", "Debt"], [2, "Claim", ""]]
    imported(as_xlsx(rows))
    Note.objects.filter(content="Debt").update(content="In debt")
    book, data = openpyxl.load_workbook(io.BytesIO(as_xlsx(rows))), io.BytesIO()
    book.active.column_dimensions["C"].hidden = book.active.row_dimensions[4].hidden = True
    book.save(data)
    collection.add(data.getvalue())
    notes = [(note.content, note.internal) for unit in collection.units for note in unit.notes]
    assert notes == [("Feud", True), ("In debt", True)]
    assert set(feed.by_title()) == {"Harbor Pilots records", "Log", "Chart"}


def test_a_series_that_has_gained_other_records_stays_public(collection, imported):
    imported("Series,Title\nWills,Roe\nDeeds,Lease\n")
    collection.add("Series,Title\nDeeds,Grant\n")
    collection.add("Series,Title,Status\nWills,Roe,Draft\nDeeds,Lease,Draft\n")
    assert [unit.title for unit in collection.units if not unit.internal] == ["Deeds", "Grant"]


def test_a_file_that_the_digital_object_template_holds_back_is_withdrawn(collection):
    collection.add("Title\nLog\n")
    row = {"ao_ref_id": collection.units[0].local_id, "rep_file_uri": "https://example.org/1"}
    collection.add(template(row | {"digital_object_publish": "TRUE"}))
    assert "It is Internal Only" in collection.add(template(row | {"digital_object_publish": "no"}))
    assert [file.internal for file in collection.units[0].digital_objects] == [True]


def test_the_record_of_a_translation_row_is_withdrawn(collection, imported, feed):
    imported("Title\nLetters\nLettres\n")
    rows = "1,Letters,Draft,en\n1,Lettres,Draft,fr\n"
    assert "updated 2" in collection.add(f"legacyId,title,publicationStatus,culture\n{rows}")
    assert set(feed.by_title()) == {"Harbor Pilots records"}


def test_it_can_be_undone_and_done_again(collection, flat, admin_client):
    before = collection.units
    collection.add(ATOM)
    staff.undo(admin_client)
    assert collection.units == before
    assert "updated 4 and added 0" in collection.add(ATOM)
