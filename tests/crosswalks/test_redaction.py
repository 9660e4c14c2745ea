import copy

import pytest

from crosswalks.content.markup import MarkupError
from crosswalks.content.text import plain
from crosswalks.description import (
    Agent,
    AgentLink,
    Container,
    Date,
    Description,
    DigitalObject,
    Extent,
    FindingAid,
    Identifier,
    Language,
    Note,
    Repository,
    Statement,
    Subject,
    SubjectLink,
    Unit,
)
from crosswalks.records.redaction import redact, redact_markup, withheld
from tests.support.records import described

SECRET = '<emph audience="internal">secret</emph>'


def public(**fields):
    return redact(described(Unit(**fields))).root


def public_aid(**fields):
    return redact(Description(Repository(), FindingAid(**fields), Unit())).finding_aid


def test_an_internal_resource_or_repository_leaves_nothing():
    assert redact(described(Unit(internal=True))) is None
    assert redact(described(Unit(), Repository(internal=True))) is None


def test_an_internal_level_takes_its_subtree_and_the_input_is_untouched():
    hidden = Unit(title="b", internal=True, children=[Unit(title="c")])
    description = described(Unit(title=f"a {SECRET}", children=[hidden, Unit(more_children=True)]))
    before = copy.deepcopy(description)
    units = redact(description).root.walk()
    assert [(u.local_id, u.title, u.more_children) for u in units] == [
        ("u0", "a", False),
        ("u3", "", True),
    ]
    assert description == before


@pytest.mark.parametrize(
    ("name", "make"),
    [
        ("identifiers", Identifier),
        ("dates", lambda text, **flag: Date(text, "1920", **flag)),
        ("extents", Extent),
        ("languages", lambda text, **flag: Language("eng", text, **flag)),
        ("notes", lambda text, **flag: Note("odd", text, "Label", **flag)),
        ("agents", lambda text, **flag: AgentLink(Agent("person", text), **flag)),
        ("agents", lambda text, **flag: AgentLink(Agent("person", text, **flag))),
        ("subjects", lambda text, **flag: SubjectLink(Subject("topic", text), **flag)),
        ("subjects", lambda text, **flag: SubjectLink(Subject("topic", text, **flag))),
        ("containers", lambda text, **flag: Container("box", text, **flag)),
        ("digital_objects", lambda text, **flag: DigitalObject(description=text, **flag)),
    ],
)
def test_a_part_is_dropped_if_flagged_or_emptied_and_trimmed_otherwise(name, make):
    parts = (make("flagged", internal=True), make(SECRET), make(f"a{SECRET}b"), make("kept"))
    assert getattr(public(**{name: parts}), name) == (make("a b"), make("kept"))


@pytest.mark.parametrize(
    ("markup", "expected"),
    [
        (f"one{SECRET}two", "one two"),
        (f"one {SECRET} two", "one two"),
        (f"one {SECRET}.", "one."),
        (f"one\n{SECRET}\ntwo", "one two"),
        (f"<emph>one</emph>{SECRET}<emph>two</emph>", "<emph>one</emph> <emph>two</emph>"),
        ('one<p AUDIENCE=" Internal ">secret</p>two', "one\n\ntwo"),
        ('<p audience="internal"><emph audience="external">secret</emph></p>', ""),
        ("one <!-- secret --><?secret?>two", "one two"),
        ("An internal audience of <5 & more", "An internal audience of <5 & more"),
    ],
)
def test_inline_elements_go_without_fusing_their_neighbours(markup, expected):
    assert redact_markup(markup) == expected


def test_every_part_of_a_heading_is_redacted():
    link = AgentLink(Agent("person", "Quill", f"Ada {SECRET}"), subdivisions=SECRET)
    assert public(agents=(link,)).agents[0].heading == "Quill, Ada"


def test_an_internal_title_takes_its_attributes_and_its_dates():
    unit = public(
        title="Secret, 1920",
        title_internal=True,
        attributes=(("did/id", "d"), ("unittitle/label", "secret")),
        dates=(Date("1920", in_title=True), Date("1930")),
    )
    assert (unit.title, unit.attributes, unit.dates) == ("", (("did/id", "d"),), (Date("1930"),))


@pytest.mark.parametrize(
    ("title", "expected"),
    [
        ("Letters, May 1920", "Letters"),
        ("Letters <emph>May</emph>\n1920 (copies)", "Letters (copies)"),
        ("May 1920-1930, May 1920", "May 1920-1930"),
        ("Letters, May 1920, undated", "Letters, undated"),
        ("(May 1920)", ""),
    ],
)
def test_an_internal_date_is_cut_from_the_title(title, expected):
    dates = (Date("May 1920", in_title=True, internal=True), Date("May 1920-1930", in_title=True))
    assert plain(public(title=title, dates=dates).title) == expected


def test_a_language_and_the_note_that_names_it_are_withheld_together():
    note = Note("langmaterial", "In English, Manx.")
    english, manx = Language("eng", "English", in_note=True), Language("glv", "Manx", in_note=True)
    unit = public(notes=(note,), languages=(english, manx._replace(internal=True)))
    assert (unit.notes[0].content, unit.languages) == ("In English.", (english,))
    assert public(notes=(note._replace(internal=True),), languages=(english, manx)).languages == ()


def test_the_kinds_that_lost_a_whole_note_are_remembered():
    notes = (
        Note("accessrestrict", "Closed", internal=True),
        Note("userestrict", f"<userestrict><head>Use</head><p>{SECRET}</p></userestrict>"),
        Note("odd", f"Some {SECRET}"),
    )
    assert public(notes=notes).withheld_notes == {"accessrestrict", "userestrict"}


def test_the_header_is_redacted_in_part_or_whole():
    author = Statement("author", "Bo Tern")
    fields = {
        "eadid": "secret",
        "sponsor": "secret",
        "statements": (
            author,
            Statement("creation", "secret", True),
            Statement("subtitle", SECRET),
        ),
        "attributes": (("eadheader/id", "h"), ("eadid/url", "secret"), ("sponsor/id", "secret")),
    }
    assert public_aid(**fields, internal=True) == FindingAid()
    assert public_aid(**fields, eadid_internal=True, sponsor_internal=True) == FindingAid(
        statements=(author,), attributes=(("eadheader/id", "h"),)
    )


def test_broken_markup_raises_or_costs_only_that_value():
    broken = Unit(title="Log", notes=(Note("accessrestrict", "<p>secret"), Note("odd", "Fine")))
    description = described(Unit(title="Papers", children=[broken]))
    with pytest.raises(
        MarkupError, match="Conditions governing access: <p> on line 1 is not closed"
    ):
        redact(description)
    failed = []
    (child,) = redact(description, lambda unit, error: failed.append(unit.local_id)).root.children
    assert failed == ["u1"]
    assert (child.notes, child.withheld_notes) == ((Note("odd", "Fine"),), {"accessrestrict"})


def test_a_name_that_breaks_only_when_its_parts_are_joined_is_withheld_too():
    link = AgentLink(Agent("person", "Quill <b", "audience=all"))
    description = described(Unit(agents=(link,)))
    assert redact(description, lambda unit, error: None).root.agents == ()


def test_staff_are_told_what_is_withheld_and_why():
    unit = Unit(
        title=f"Log {SECRET}",
        notes=(
            Note("acqinfo", "Bought.", internal=True),
            Note("odd", "<p>Open"),
            Note("odd", "Fine"),
        ),
        agents=(AgentLink(Agent("person", "Tern", "Bo", internal=True), "source"),),
    )
    assert withheld(unit) == [
        ("Title", "secret", "This passage is marked Internal Only"),
        ("Immediate source of acquisition", "Bought.", "Marked Internal Only"),
        ("Other descriptive data", "<p>Open", "The markup cannot be read"),
        ("Source", "Tern, Bo", "The linked record is marked Internal Only"),
    ]
    assert withheld(Unit(title="Log")) == []
    assert withheld(Unit(title="Log", internal=True))[0][:2] == ("Whole record", "Log")


def test_a_name_that_loses_words_loses_the_normal_form_that_repeats_them():
    name = '<persname normal="Quill, Ada">Ada <emph audience="internal">Quill</emph></persname>'
    assert "Quill" not in redact_markup(name) and "Ada" in redact_markup(name)
