import pytest

from tests.spreadsheets.sheets import as_csv, template
from tests.support import ead
from tests.support.shared import shared

FILLED = {
    "archivesspace__VFIRST01.csv": 2,
    "archivesspace__VFIRST01.xlsx": 2,
    "archivesspace__box36_container_list.xlsx": 28,
    "archivesspace__series_and_files.xlsx": 9,
    "harvard__add_to_collection.xlsx": 6,
    "umbc__container_list.xlsx": 30,
}


def real(name):
    return shared(f"corpus/spreadsheets/{name}").read_bytes()


@pytest.mark.parametrize("name", FILLED)
def test_real_lists_import_once(collection, name):
    collection.add(real(name))
    assert "added 0 records" in collection.add(real(name))
    assert len(collection.units) == FILLED[name]


@pytest.mark.parametrize("name", ["template.csv", "template.xlsx", "DO_template.xlsx"])
def test_a_blank_template_says_so(collection, name):
    [error] = collection.errors(real(f"archivesspace__bulk_import_{name}"))
    assert error.startswith("There is nothing to import under the headings")


@pytest.mark.parametrize("first", ["", "_1"], ids=["old columns", "new columns"])
def test_each_kind_of_column_is_carried_over(collection, first):
    row = {
        **{"title": "Logbooks", "unit_id": "S1", "ref_id": "logs", "level": "Sub-Series"},
        **{f"begin{first}": "1920", f"end{first}": "1925-06", f"date_type{first}": "BULK"},
        **{"expression_2": "circa 1930", "dates_label_2": "Copyright", "l_lang": "French"},
        **{"number": "2", "extent_type": "volumes", "dimensions": "30 cm"},
        **{"cont_instance_type": "Books", "type_1": "Box", "indicator_1": "4", "barcode": "390"},
        **{"type_2": "Folder", "indicator_2": "7", "type_1_2": "Reel", "indicator_1_2": "9"},
        **{"people_agent_header_1": "Marsh, Ada", "people_agent_role_1": "Source"},
        **{"subject_1_term": "Tides--Maine", "subject_1_source": "lcsh"},
        **{"n_bioghist": "A pilot.", "p_bioghist": "1", "l_bioghist": "Life"},
        **{"rep_file_uri": "https://example.org/1", "rep_checksum": "abc"},
    }
    report = collection.add(template(row))
    [unit] = collection.units
    assert (unit.level, unit.ead_id, unit.identifiers[0].value) == ("subseries", "logs", "S1")
    assert [date[:3] for date in unit.dates] == [
        ("1920/1925-06", "1920/1925-06", "bulk"),
        ("circa 1930", "1930", ""),
    ]
    assert unit.dates[1].attributes == (("certainty", "approximate"), ("datechar", "copyright"))
    assert [(e.kind, e.value) for e in unit.extents] == [
        ("extent", "2 volumes"),
        ("dimensions", "30 cm"),
    ]
    assert collection.places() == ["box 4, folder 7, reel 9"]
    assert unit.containers[0].label == "Books [390]"
    assert unit.languages[0].code == "fre"
    assert (unit.agents[0].agent.rest_of_name, unit.agents[0].role) == ("Ada", "source")
    assert unit.subjects[0].subject[:3] == ("topic", "Tides", "Maine")
    assert unit.notes[0][:3] == ("bioghist", "A pilot.", "Life")
    assert unit.digital_objects[0].url == "https://example.org/1"
    assert report.splitlines()[1:] == [
        '    The column "rep_checksum" was not carried over (1 cell): '
        "the catalog has no place for it."
    ]


def test_a_blank_publish_cell_is_not_public(collection, feed):
    collection.add(
        template(
            {"title": "SECRET blank"},
            {"title": "SECRET zero", "publish": "0"},
            {"title": "Shown", "publish": "True", "n_odd": "SECRET", "p_odd": ""}
            | {"n_physdesc": "SECRET", "p_physdesc": "FALSE", "processing_note": "SECRET"}
            | {"n_accessrestrict": "Closed.", "p_accessrestrict": "1", "t_accessrestrict": "SECRET"}
            | {"rep_file_uri": "https://example.org/SECRET", "digital_object_publish": ""},
        )
    )
    assert feed.by_title()["Shown"].dc("rights") == ["Closed."]
    assert b"SECRET" not in feed.everything()


def test_hierarchy_faults_are_named(collection):
    rows = [{"title": "A"}, {"title": "B", "hierarchy": 3}, {"title": "C", "hierarchy": ""}]
    assert collection.errors(template(*rows)) == [
        'Row 4, "hierarchy": 3 cannot follow 1. Go down one level at a time.',
        'Row 5, "hierarchy": It is blank. Give 1 for a top row, 2 for a row under that, and so on.',
    ]


def test_a_sheet_that_begins_at_depth_two_continues_the_chosen_series(collection):
    collection.add(template({"title": "Early years"}))
    sheet = template({"title": "Photographs", "hierarchy": 2}, {"title": "Middle years"})
    collection.add(sheet, "--parent", ead.titled("Early years").local_id)
    assert collection.outline() == ["Early years", ".Photographs", "Middle years"]


def test_another_collections_ead_id_is_one_remark(collection):
    report = collection.add(template({"title": "A", "ead": 9916}, {"title": "B", "ead": 9916}))
    assert report.count("The sheet's EAD ID is 9916") == 1


def test_digital_objects_are_attached_to_existing_components_once(collection, feed):
    ead.load(ead.finding_aid(ead.component("Log", id="aspace_abc123")))
    sheet = [
        ["ead", "ao_ref_id", "digital_object_publish", "rep_file_uri"],
        ["pilots", "abc123", "TRUE", "https://example.org/log"],
    ]
    [error] = collection.errors(as_csv([*sheet, ["pilots", "nope", "", "https://example.org/2"]]))
    assert error.startswith('Row 3, "ao_ref_id": No component of this collection is “nope”.')
    assert "added 1 digital object to" in collection.add(as_csv(sheet))
    assert "added 0 digital objects" in collection.add(as_csv(sheet))
    assert set(feed.by_title(set="digitized")) >= {"Log"}
