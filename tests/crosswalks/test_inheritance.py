import itertools

import pytest

from crosswalks.description import (
    Container,
    Date,
    DigitalObject,
    Identifier,
    Inheritance,
    Note,
    Unit,
)
from crosswalks.records.inheritance import preset
from crosswalks.records.labelled import labelled, own_words
from tests.support.mapped_finding_aid import EAD
from tests.support.records import RECORD_SCHEMAS, described, payloads, read, records

COLLECTION, SERIES, FILE = records(read(EAD))
OPEN = Note("accessrestrict", "Open.")


def chain(*units):
    for parent, child in itertools.pairwise(units):
        parent.children = [child]
    return described(units[0])


def last(*units, inheritance=None):
    return records(chain(*units), inheritance)[-1]


@pytest.mark.parametrize(
    ("field", "text"),
    [
        ("custodhist", "Kept in an attic."),
        ("acqinfo", "Gift of the family."),
        ("appraisal", "Duplicates discarded."),
        ("accruals", "None expected."),
        ("separatedmaterial", "Lamp moved to the museum."),
        ("relatedmaterial", "See the Tern papers."),
        ("arrangement", "By year."),
        ("bibliography", "Lights of the North."),
        ("fileplan", "Keeper's own plan."),
        ("processinfo", "Processed in 1999."),
    ],
)
def test_these_are_never_inherited(field, text):
    assert [each.texts(field) for each in (COLLECTION, SERIES, FILE)] == [[text], [], []]


@pytest.mark.parametrize("level", ["file", "item", ""])
@pytest.mark.parametrize(
    ("field", "text"),
    [
        ("creators", "Quill, Ada"),
        ("scopecontent", "Logs and letters."),
        ("access_points", "Lighthouses"),
    ],
)
def test_these_reach_a_series_but_not_a_file_or_item(field, text, level):
    description = read(EAD)
    description.root.children[0].children = [Unit(level=level)]
    _, series, leaf = records(description)
    assert text in series.texts(field)
    assert leaf.texts(field) == []


@pytest.mark.parametrize(
    ("field", "expected"),
    [
        ("dates", ["circa 1901-1950"]),
        ("extents", ["3 boxes", "30 cm"]),
        ("languages", ["French"]),
        ("abstract", ["A keeper's life."]),
        ("bioghist", ["Quill kept the light."]),
        ("odd", ["Smells of oil."]),
        ("accessrestrict", ["Open for research."]),
        ("altformavail", ["On microfilm."]),
        ("originalsloc", ["Originals at the county."]),
        ("otherfindaid", ["A card index."]),
        ("phystech", ["Needs a reel player."]),
        ("prefercite", ["Quill papers, Harbor Library."]),
    ],
)
def test_everything_else_reaches_a_file(field, expected):
    assert FILE.texts(field) == expected
    assert FILE.inherited_from(field) is COLLECTION


def test_an_own_value_replaces_only_its_own_field():
    assert FILE.texts("scopecontent") == ["One bad winter."]
    assert FILE.inherited_from("scopecontent") is None


def test_what_stops_at_a_file_does_not_reappear_below_it():
    root = Unit(notes=(Note("scopecontent", "All."),))
    assert last(root, Unit(level="file"), Unit(level="subseries")).texts("scopecontent") == []


@pytest.mark.parametrize(
    ("component", "expected"),
    [
        (Unit(children=[Unit()]), ["All."]),
        (Unit(more_children=True), ["All."]),
        (Unit(level="otherlevel"), ["All."]),
        (Unit(children=[Unit(internal=True)]), []),
    ],
)
def test_a_component_with_no_level_is_a_file_unless_it_has_public_children(component, expected):
    record = records(chain(Unit(notes=(Note("scopecontent", "All."),)), component))[1]
    assert (record.level, record.texts("scopecontent")) == ("otherlevel", expected)


@pytest.mark.parametrize(
    "own", [Note("bioghist", "Secret", internal=True), Note("bioghist", "<p/>", "Biography")]
)
def test_a_hidden_or_empty_note_is_no_value(own):
    root = Unit(notes=(Note("bioghist", "Born."),))
    assert last(root, Unit(notes=(own,))).texts("bioghist") == ["Born."]


@pytest.mark.parametrize("kind", ["accessrestrict", "userestrict"])
@pytest.mark.parametrize(
    "hidden",
    [{"content": "Closed", "internal": True}, {"content": '<p audience="internal">Closed</p>'}],
)
def test_a_level_whose_own_restriction_is_internal_inherits_none(kind, hidden):
    closed = Unit(notes=(Note(kind, **hidden),), children=[Unit()])
    root = Unit(notes=(Note(kind, "Open."),), children=[Unit(), closed, Unit()])
    texts = [record.texts(kind) for record in records(described(root))]
    assert texts == [["Open."], ["Open."], [], [], ["Open."]]


def test_a_hidden_use_restriction_also_stops_the_rights_uri():
    root, hidden = (
        Unit(rights_uri="https://example.org/free"),
        Note("userestrict", "No", internal=True),
    )
    assert last(root, Unit()).texts("rights_uri") == ["https://example.org/free"]
    assert last(root, Unit(notes=(hidden,))).texts("rights_uri") == []


def test_a_level_with_its_own_use_restriction_takes_no_ancestors_licence():
    root = Unit(rights_uri="https://example.org/free")
    reserved = Unit(notes=(Note("userestrict", "All rights reserved."),))
    assert last(root, reserved).texts("rights_uri") == []
    assert last(root, reserved, Unit()).texts("rights_uri") == []


def test_digital_objects_are_never_inherited():
    root = Unit(digital_objects=(DigitalObject("https://example.org/a"),))
    assert last(root, Unit(level="series")).texts("digital_objects") == []


@pytest.mark.parametrize(
    ("component", "expected"),
    [
        (Unit(), "Letters"),
        (Unit(dates=(Date("1920"),)), "Letters, 1920"),
        (
            Unit(title="Secret", title_internal=True, dates=(Date(normal="1920/1921"),)),
            "Letters, 1920-1921",
        ),
        (
            Unit(title="1920, undated", dates=(Date("1920", in_title=True),)),
            "Letters, 1920, undated",
        ),
        (Unit(title="Bills, 1920", dates=(Date("1920", in_title=True),)), "Bills, 1920"),
        (Unit(title="1984"), "1984"),
    ],
)
def test_a_component_with_no_title_takes_the_nearest_and_its_own_date(component, expected):
    untitled = Unit(dates=(Date("1900-1950"),))
    assert last(Unit(title="Papers"), Unit(title="Letters"), untitled, component).title == expected


def test_a_title_is_never_empty():
    off = preset("off")
    assert last(Unit()).title == "Untitled"
    assert last(Unit(title="Papers"), Unit(), inheritance=off).title == "Untitled"
    assert last(Unit(title="Papers"), Unit(dates=(Date("1920"),)), inheritance=off).title == "1920"


@pytest.mark.parametrize(
    ("codes", "expected"),
    [
        (["MS 12", "", "4"], "MS 12, 4"),
        (["MS 12", "MS 12/3", "MS 12/3/1"], "MS 12/3/1"),
        (["MS 12", "MS12/3", "MS12/3/1"], "MS 12, MS12/3/1"),
        (["MS 12", "A", "A.1"], "MS 12, A.1"),
        (["MS 1", "MS 12"], "MS 1, MS 12"),
        (["MS 12", "1", "1"], "MS 12, 1, 1"),
        (["MS 12", "/repositories/2/archival_objects/7", "ark:/99999/x1", "---"], "MS 12"),
    ],
)
def test_the_reference_code_is_composed(codes, expected):
    assert (
        last(*(Unit(identifiers=(Identifier(code),)) for code in codes)).reference_code == expected
    )


def test_a_current_call_number_is_preferred_to_a_former_or_a_system_one():
    ids = (
        Identifier("77", "Toolkit Database::RESOURCE"),
        Identifier("X 1", "former"),
        Identifier("MS 2"),
    )
    record = last(Unit(identifiers=ids))
    assert (record.reference_code, record.other_identifiers) == ("MS 2", ["X 1"])


def test_containers_are_the_nearest_levels():
    box = (Container("BOX", "3"), Container("map_case", "A"), Container("DVD", "DVD 2"))
    assert last(Unit(), Unit(containers=box)).reference_code == "Box 3, Map case A, DVD 2"
    assert last(Unit(), Unit(containers=box[:1]), Unit()).reference_code == "Box 3"
    own = (Container("reel", "1"),)
    assert last(Unit(containers=box), Unit(containers=own)).reference_code == "Reel 1"


def test_lean_keeps_extent_abstract_and_biography_where_they_are():
    series = records(read(EAD), preset("lean"))[1]
    assert [series.texts(name) for name in ("extents", "abstract", "bioghist")] == [[], [], []]
    assert series.texts("accessrestrict") == ["Open for research."]


def test_off_inherits_nothing_but_still_composes_the_reference_code():
    file = records(read(EAD), preset("off"))[2]
    assert (file.inherited, file.reference_code) == ((), "MS 12, 2, Box 3, Folder 12")


def test_a_repository_sets_each_field():
    rules = {"creators": "always", "dates": "above_file", "accessrestrict": "never"}
    _, series, file = records(read(EAD), Inheritance(True, rules))
    assert file.texts("creators")[0] == "Quill, Ada"
    assert (series.texts("dates"), file.texts("dates")) == (["circa 1901-1950"], [])
    assert series.texts("accessrestrict") == []


@pytest.mark.parametrize("prefix", RECORD_SCHEMAS)
def test_a_record_is_the_same_when_only_its_branch_is_loaded(prefix):
    description = read(EAD)
    series = description.root.children[0]
    series.level = ""
    description.root.children.insert(0, Unit("first", notes=(OPEN,), children=[Unit("leaf")]))
    whole = payloads(description, prefix)
    del description.root.children[0]
    assert payloads(description, prefix) == [whole[0], *whole[3:]]
    series.children, series.more_children = [], True
    assert payloads(description, prefix) == [whole[0], whole[3]]


def test_a_very_deep_tree_needs_no_recursion():
    assert last(Unit(notes=(OPEN,)), *(Unit() for _ in range(1_500))).texts("accessrestrict") == [
        "Open."
    ]


def test_labelled_values_say_where_they_came_from():
    root = Unit(
        title="Papers",
        identifiers=(Identifier("MS 1"),),
        notes=(Note("bioghist", "Born.\n\nDied."),),
    )
    record = last(root, Unit(dates=(Date("1920"),)))
    assert [(e.label, e.values, e.inherited_from) for e in labelled(record)] == [
        ("Title", ["Papers, 1920"], record.parent),
        ("Reference code", ["MS 1"], None),
        ("Date", ["1920"], None),
        ("Biographical or historical note", ["Born.", "Died."], record.parent),
    ]
    assert own_words(record) == "Papers, 1920\nMS 1\n1920"
