"""Who a name is to the material, and how a cataloger would code it."""

import pytest

from crosswalks.description import Agent, AgentLink, Note, Subject, SubjectLink, Unit
from crosswalks.values.headings import agent_from_heading, subject_from_heading
from tests.support.marc import binary, lint
from tests.support.records import assert_valid, described, marc, payloads, records, values

ADA = Agent("person", "Quill", "Ada")


def record(prefix, **fields):
    (payload,) = payloads(described(Unit(title="Logs", **fields)), prefix)
    assert_valid(payload, prefix)
    return payload


def analog(value):
    return (("encodinganalog", value),) if value else ()


@pytest.mark.parametrize(
    ("stored", "relator", "tag", "field"),
    [
        ("subject", "", "", "access_points"),
        ("subject", "lamplighter", "", "access_points"),
        ("subject", "pht", "600 10$a", "access_points"),
        ("subject", "dpc", "700", "access_points"),
        ("subject", "", "610 or 710", "access_points"),
        ("subject", "Fotograf", "", "creators"),
        ("subject", "", "100", "creators"),
        ("subject", "", "700$a", "contributors"),
        ("subject", "Adressat", "", "contributors"),
        ("subject", "Donor (dnr)", "700", "sources"),
        ("creator", "dnr", "", "sources"),
        ("creator", "ctb", "", "contributors"),
        ("creator", "Behandelt", "", "access_points"),
        ("creator", "col", "700", "creators"),
    ],
)
def test_the_role_and_the_analog_decide_wherever_a_name_stands(stored, relator, tag, field):
    link = AgentLink(ADA, stored, relator, attributes=analog(tag))
    assert list(records(described(Unit(agents=(link,))))[0].own) == [field]


def test_only_a_creator_is_called_one():
    agents = (
        AgentLink(Agent("person", "Tern", "Bo"), "subject", "art"),
        AgentLink(ADA, "subject", "aut"),
        AgentLink(Agent("person", "Skerry", "Ann"), "source"),
        AgentLink(ADA),
    )
    dc, terms = record("oai_dc", agents=agents), record("oai_dcterms", agents=agents)
    assert (values(dc, "creator"), values(dc, "contributor")) == (["Quill, Ada"], ["Tern, Bo"])
    assert b"Skerry" not in dc
    assert values(terms, "provenance") == ["Source: Skerry, Ann"]
    assert values(record("oai_mods", agents=agents), "name/role/*") == ["creator", "art", "source"]
    assert marc(record("oai_marc", agents=agents), "700") == [
        "1# $a Tern, Bo $4 art",
        "1# $a Skerry, Ann $e source",
    ]


BODIES = [
    ("Ohio. Dept. of Lights. Lamp Unit", "", "610", "14 $a Ohio. $b Dept. of Lights. $b Lamp Unit"),
    ("Salem (Mass.). Harbor Board", "", "610", "14 $a Salem (Mass.). $b Harbor Board"),
    ("Pilots Club (Mass.). Library", "", "610", "24 $a Pilots Club (Mass.). $b Library"),
    ("St. Elmo Lamp Co. Ltd.", "", "610", "24 $a St. Elmo Lamp Co. Ltd."),
    ("Ohio Lamp Works", "", "610", "24 $a Ohio Lamp Works"),
    ("Keepers' Gathering", "611", "611", "24 $a Keepers' Gathering"),
    ("Fog Symposium (1962)", "", "611", "24 $a Fog Symposium $d (1962)"),
    (
        "Lamp Days (2nd : 1950 : Hull, England). Jury",
        "",
        "611",
        "24 $a Lamp Days $n (2nd : $d 1950 : $c Hull, England). $e Jury",
    ),
]


def body(heading, tag):
    link = agent_from_heading("corporate", heading)
    return link._replace(role="subject", attributes=analog(tag))


@pytest.mark.parametrize(("heading", "given", "tag", "expected"), BODIES)
def test_meetings_and_governments_are_told_from_other_bodies(heading, given, tag, expected):
    agents = (body(heading, given),)
    assert marc(record("oai_marc", agents=agents), tag) == [expected]
    name_type = "conference" if tag == "611" else "corporate"
    assert values(record("oai_mods", agents=agents), "subject/name/@type") == [name_type]


def test_a_meeting_can_be_a_main_or_added_entry(tmp_path):
    meetings = [agent_from_heading("corporate", f"Fog Congress ({year})") for year in (1950, 1952)]
    agents = (
        meetings[0],
        meetings[1]._replace(relator="host"),
        *(body(*one[:2]) for one in BODIES),
    )
    payload = record("oai_marc", agents=agents)
    assert marc(payload, "111") == ["2# $a Fog Congress $d (1950)"]
    assert marc(payload, "711") == ["2# $a Fog Congress $d (1952) $j host"]
    assert lint([binary(payload)], tmp_path) == []


@pytest.mark.parametrize(
    ("source", "number", "expected"),
    [
        ("lcsh", "sh 0001", ["(DLC)sh 0001"]),
        ("GND", "4000-1", ["(DE-588)4000-1"]),
        ("aat", "300", ["(aat)300"]),
        ("", "(OCoLC)fst01", ["(OCoLC)fst01"]),
        ("", "https://example.org/1", ["https://example.org/1"]),
        ("", "17", []),
    ],
)
def test_an_authority_is_a_uri_or_has_its_source(source, number, expected):
    subject = Subject("topic", "Fog", source=source, authority_uri=number)
    assert (
        values(record("oai_marc", subjects=(SubjectLink(subject),)), "//*[@code='0']") == expected
    )


def test_each_subdivision_is_a_subfield_and_a_subelement():
    heading = "Pilots--Maine--Portland--Hymns--History--19th century--Maps"
    subjects = (SubjectLink(subject_from_heading("topic", heading)),)
    assert marc(record("oai_marc", subjects=subjects), "650") == [
        "#4 $a Pilots $z Maine $z Portland $x Hymns $x History $y 19th century $v Maps"
    ]
    mods = record("oai_mods", subjects=subjects, agents=(AgentLink(ADA, "subject", "", "Diaries"),))
    assert values(mods, "subject/geographic") == ["Maine", "Portland"]
    assert values(mods, "subject/temporal") == ["19th century"]
    assert values(mods, "subject[name]//text()") == ["Quill, Ada", "Diaries"]


def test_a_title_that_is_an_added_entry_is_not_a_subject():
    subjects = (SubjectLink(Subject("title", "Beacon"), attributes=analog("740")),)
    dc = record("oai_dc", subjects=subjects)
    assert (values(dc, "subject"), values(dc, "relation")) == ([], ["Beacon"])


@pytest.mark.parametrize(
    ("label", "pointer", "expected"),
    [("", "", ["Hull"]), ("Correspondents", "", []), ("", "<ref>Box 2</ref>", [])],
)
def test_an_index_gives_access_points_unless_it_is_like_a_books(label, pointer, expected):
    index = Note("index", f"<indexentry><geogname>Hull</geogname>{pointer}</indexentry>", label)
    assert values(record("oai_dc", notes=(index,)), "coverage") == expected


def test_a_role_or_a_title_is_not_part_of_a_name():
    agents = tuple(
        agent_from_heading("person", heading)._replace(role="subject", attributes=analog("700"))
        for heading in ("Tern, Bo, 1901- performer.", "Quill, Ada, 1870-1950. Night watch")
    )
    dc = record("oai_dc", agents=agents)
    assert values(dc, "contributor") == ["Tern, Bo, 1901-"]
    assert values(dc, "relation") == ["Quill, Ada, 1870-1950. Night watch"]
    assert marc(record("oai_marc", agents=agents), "700") == [
        "1# $a Tern, Bo, $d 1901- $e performer",
        "1# $a Quill, Ada, $d 1870-1950. $t Night watch",
    ]
