"""Exporting a container list, editing it and importing it back."""

import csv
import io

import openpyxl
import pytest
from django.core.management import CommandError, call_command

from archives.editing import operations
from archives.models import Agent, ArchivalObject, Change, Note, Operation, Subject
from crosswalks.spreadsheets import editable, plain_headings
from tests.spreadsheets.sheets import Collection, as_csv
from tests.support import ead

COMPONENTS = """
<c level="series"><did><unittitle>Logs &amp; charts</unittitle></did>
  <c level="file"><did><unittitle>Winter</unittitle>
    <unitdate normal="1921/1922" datechar="creation">winter of 1921</unitdate>
    <container type="Box" label="Text [390]">007</container><container type="folder">1-2</container>
    <origination><persname role="aut" source="lcnaf">Marsh, Ada</persname></origination></did>
    <scopecontent audience="internal"><p>SECRET note</p></scopecontent>
    <scopecontent><head>Contents</head><p>Tides.</p><p>Winds | weather.</p></scopecontent>
    <controlaccess><subject source="lcsh">Tides</subject><subject>Fog</subject>
      <subject audience="internal">SECRET term</subject></controlaccess></c>
  <c level="file"><did><unittitle>=SUM(A1)</unittitle><unitid>'1-2</unitid></did></c>
  <c level="file" audience="internal"><did><unittitle>SECRET file</unittitle></did></c></c>
<c level="series">
  <did><unittitle>Журналы <emph audience="internal">SECRET</emph></unittitle></did></c>
"""


@pytest.fixture
def collection(db, tmp_path):
    return Collection(ead.load(ead.finding_aid(COMPONENTS)), tmp_path)


def export(*options):
    out = io.StringIO()
    call_command("export_spreadsheet", "pilots", *options, stdout=out)
    return out.getvalue()


class Sheet:
    def __init__(self):
        reader = csv.DictReader(io.StringIO(export()))
        self.rows, self.headings = list(reader), reader.fieldnames
        self.series, self.winter, self.formula, self.secret, self.russian = self.rows

    def saved(self, encoding="utf-8"):
        rows = [self.headings, *([row.get(h, "") for h in self.headings] for row in self.rows)]
        return as_csv(rows).decode().encode(encoding, "replace")


def retitle(old, new):
    record = ead.titled(old)
    record.title = new
    record.save()


def test_each_heading_means_the_same_in_a_plain_sheet():
    meanings = {column.key: plain_headings.meaning(column.heading) for column in editable.COLUMNS}
    assert {key: other for key, other in meanings.items() if key != other} == {"note": "odd"}


@pytest.mark.parametrize("name", ["list.csv", "list.xlsx"])
def test_an_untouched_export_changes_nothing(collection, feed, tmp_path, name):
    ArchivalObject.objects.filter(title="Winter").update(published=False)
    export("--output", tmp_path / name)
    feed.everything()
    before, changes = collection.units, Change.objects.count()
    report = collection.add((tmp_path / name).read_bytes(), "--force")
    assert report.endswith("(5 already there); 0 not public.\n")
    assert (collection.units, Change.objects.count()) == (before, changes)


def test_cells_stay_text(collection, tmp_path):
    sheet = Sheet()
    cells = (sheet.winter["Box"], sheet.winter["Folder"], sheet.formula["Title"])
    assert cells == ("'007", "'1-2", "'=SUM(A1)")
    assert sheet.series["Title"] == "Logs & charts"
    export("--output", tmp_path / "list.xlsx")
    filled = [
        c for row in openpyxl.load_workbook(tmp_path / "list.xlsx").active for c in row if c.value
    ]
    assert {(cell.data_type, cell.number_format) for cell in filled} == {("s", "@")}
    assert {"007", "1-2", "=SUM(A1)"} <= {cell.value for cell in filled}


def test_an_edit_changes_only_what_its_cell_showed(collection, feed):
    sheet, before = Sheet(), collection.units[1]
    assert "SECRET" not in str(sheet.winter)
    sheet.winter |= {
        "Title": "Winter log",
        "Date": "1923",
        "Folder": "'3-4",
        "Subject": "Tides | Ice",
    }
    sheet.winter |= {"Scope and content": "Tides only.", "Place": "Fen", "Type": "Text"}
    sheet.headings.append("Place")
    sheet.headings.remove("Creator")
    assert "updated 1 and added 0 records" in collection.add(sheet.saved())
    after = collection.units[1]
    assert (after.local_id, after.agents, after.type) == (before.local_id, before.agents, "Text")
    assert after.dates == (before.dates[0]._replace(expression="1923", normal="1923"),)
    assert after.containers == (
        before.containers[0],
        before.containers[1]._replace(indicator="3-4"),
    )
    assert after.notes[:2] == (before.notes[0], before.notes[1]._replace(content="Tides only."))
    assert [link.subject.term for link in after.subjects] == ["Tides", "Ice", "SECRET term", "Fen"]
    assert after.subjects[0] == before.subjects[0]
    assert "MS 1, Box 007, Folder 3-4" in feed.by_title()["Winter log"].dc("identifier")
    assert b"SECRET" not in feed.everything()


def test_staff_edits_since_the_export_are_named_and_kept_unless_forced(collection):
    sheet = Sheet()
    retitle("Winter", "Winter, by staff")
    retitle("=SUM(A1)", "Sums")
    export()  # a later export does not make the earlier one current
    sheet.winter |= {"Title": "Winter, by sheet", "Extent": "3 leaves"}
    report = collection.add(sheet.saved())
    assert 'Row 3, "Title": “Winter, by staff”' in report
    assert "was edited here since the export" in report
    assert collection.outline()[1:3] == [".Winter, by staff", ".Sums"]
    assert collection.units[1].extents[0].value == "3 leaves"
    collection.add(sheet.saved(), "--force")
    assert collection.outline()[1:3] == [".Winter, by sheet", ".Sums"]


def test_a_sheet_whose_export_is_not_known_overwrites_nothing_unasked(collection):
    sheet = f"Muniment ID,Title\n{ead.titled('Winter').local_id},Spring\n"
    assert "the sheet's export is not known" in collection.add(sheet)
    assert collection.outline()[1] == ".Winter"
    collection.add(sheet, "--force")
    assert collection.outline()[1] == ".Spring"


def test_new_rows_go_where_they_stand_and_only_once(collection, feed):
    sheet = Sheet()
    sheet.rows[2:2] = [{"Title": "Spring", "Hierarchy": "2"}, {"Title": "Leaf", "Hierarchy": "3"}]
    sheet.rows[1:1] = [{"Title": "Autumn"}, {"Title": "SECRET new", "Internal Only": "x"}]
    sheet.rows.append({"Title": "Maps", "Level": "Series"})
    assert "(1 unpublished, 5 already there); 1 not public" in collection.add(sheet.saved())
    assert "added 0 records" in collection.add(sheet.saved())
    outline = collection.outline()
    assert outline[1:7] == [".Autumn", ".SECRET new", ".Winter", ".Spring", "..Leaf", ".=SUM(A1)"]
    assert outline[-1] == "Maps"
    assert ead.titled("SECRET new").internal
    assert "Leaf" in feed.by_title()
    assert b"SECRET" not in feed.everything()


@pytest.mark.parametrize("cell", ["", "no", "perhaps"])
def test_internal_only_is_not_lifted_by_accident(collection, feed, cell):
    sheet = Sheet()
    ArchivalObject.objects.filter(title="Winter").update(internal=True, published=False)
    sheet.secret |= {"Internal Only": cell, "Title": "SECRET folder"}
    sheet.winter |= {"Internal Only": "FALSE", "Unpublished": "FALSE"}
    sheet.russian["Title"] = "Журналы SECRET"
    assert "would unmark Internal Only words" in collection.add(sheet.saved())
    assert ead.titled("SECRET folder").internal
    assert (ead.titled("Winter").internal, ead.titled("Winter").published) == (True, False)
    assert b"SECRET" not in feed.everything()


def test_marks_are_changed_on_purpose(collection, feed):
    feed.everything()
    sheet = Sheet()
    sheet.winter["Unpublished"], sheet.secret["Internal Only"] = "yes", "no"
    assert "stays Internal Only" in collection.add(sheet.saved())
    assert not {"Winter", "SECRET file"} & set(feed.by_title())
    collection.add(sheet.saved(), "--force")
    assert "SECRET file" in feed.by_title()
    sheet = Sheet()
    sheet.winter["Unpublished"] = "no"
    collection.add(sheet.saved())
    assert "Winter" in feed.by_title()


def test_ids_of_other_collections_and_repeated_ids_are_refused(collection):
    theirs = "<c><did><unittitle>Theirs</unittitle></did></c>"
    ead.load(ead.finding_aid(theirs, eadid="other", title="Other", unitid="MS 2"))
    sheet = Sheet()
    sheet.series["Title"] = "Changed"
    sheet.rows += [
        {sheet.headings[0]: ead.titled("Theirs").local_id, "Title": "Mine"},
        sheet.winter,
    ]
    foreign, repeated = collection.errors(sheet.saved(), "--force")
    assert "is not a record of “Harbor Pilots records”" in foreign
    assert "Row 3 has this id too" in repeated


def test_missing_rows_and_deleted_records_are_left_as_they_are(collection):
    sheet = Sheet()
    ead.titled("Winter").delete()
    sheet.rows.remove(sheet.formula)
    assert "Row 3: Passed over, as its record has been deleted" in collection.add(sheet.saved())
    assert len(collection.units) == 4


def test_saving_in_a_code_page_does_not_spoil_other_scripts(collection):
    sheet, before = Sheet(), collection.units
    assert "letters became ?" in collection.add(sheet.saved("cp1252"), "--force")
    assert collection.units == before


def test_clearing_a_cell_removes_only_what_it_showed(collection):
    sheet = Sheet()
    sheet.winter["Scope and content"] = ""
    collection.add(sheet.saved(), "--dry-run")
    assert Note.objects.filter(kind="scopecontent").count() == 2
    collection.add(sheet.saved())
    assert Note.objects.get(kind="scopecontent").content == "SECRET note"


def test_an_unknown_resource_is_an_error(db):
    with pytest.raises(CommandError, match="No record is called “pilots”"):
        export()


def test_an_access_status_goes_out_and_comes_back(collection):
    sheet = Sheet()
    sheet.winter["Access status"] = "Closed"
    collection.add(sheet.saved())
    sheet = Sheet()
    assert sheet.winter["Access status"] == "closed"
    sheet.winter["Conditions governing access"] = "Too frail."
    collection.add(sheet.saved())
    assert list(Note.objects.filter(kind="accessrestrict").values_list("content", "status")) == [
        ("Too frail.", "closed")
    ]


def test_names_are_those_that_the_catalog_has(collection):
    collection.add('Title,Creator,Subject\nSpring,"Marsh, Ada",Tides.\n')
    assert (Agent.objects.count(), Subject.objects.filter(term__startswith="Tides").count()) == (
        1,
        1,
    )


def test_editing_one_name_keeps_the_authority_of_the_others(collection):
    sheet, before = Sheet(), collection.units[1]
    sheet.winter["Creator"] += " | Reed, Tom"
    collection.add(sheet.saved())
    assert collection.units[1].agents[0] == before.agents[0]
    assert [link.heading for link in collection.units[1].agents] == ["Marsh, Ada", "Reed, Tom"]


def test_an_import_is_undone_as_one(collection, admin_user):
    sheet, before = Sheet(), collection.units
    sheet.winter |= {"Title": "Winter log", "Subject": "", "Unpublished": "yes"}
    sheet.rows.insert(1, {"Title": "Autumn"})
    collection.add(sheet.saved())
    operations.start_undoing(admin_user, Operation.objects.latest("pk"))
    operations.work()
    assert collection.units == before
