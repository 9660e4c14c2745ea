import pytest

from crosswalks.description import (
    Agent,
    AgentLink,
    Date,
    Language,
    Note,
    Subject,
    SubjectLink,
    Unit,
)
from tests.support.mapped_finding_aid import EAD
from tests.support.marc import binary, lint
from tests.support.records import (
    FORMATS,
    Site,
    assert_valid,
    described,
    marc,
    payloads,
    read,
    records,
    values,
)

COLLECTION, SERIES, FILE = payloads(read(EAD), "oai_marc")


def record(**fields):
    return payloads(described(Unit(**fields)), "oai_marc")[0]


@pytest.mark.parametrize(
    ("tag", "expected"),
    [
        ("852", ["## $a Harbor Library $b Manuscripts"]),
        ("090", ["## $a MS 12"]),
        ("040", ["## $a US-XxH $c US-XxH"]),
        ("041", ["## $a fre"]),
        ("100", ["1# $a Quill, Ada $0 https://example.org/n1"]),
        ("700", ["1# $a Tern, Bo $4 pht", "3# $a Quill family"]),
        ("710", ["2# $a Light Service"]),
        ("245", ["10 $a Ada Quill papers."]),
        ("264", ["#0 $c circa 1901-1950"]),
        ("300", ["## $a 3 boxes $c 30 cm"]),
        ("546", ["## $a French"]),
        ("545", ["## $a Quill kept the light."]),
        ("520", ["3# $a A keeper's life.", "2# $a Logs and letters."]),
        ("500", ["## $a Smells of oil.", "## $a Label: Lights of the North."]),
        ("351", ["## $a By year.", "## $c Collection"]),
        ("538", ["## $a Needs a reel player."]),
        ("530", ["## $a On microfilm."]),
        ("506", ["## $a Open for research."]),
        ("540", ["## $a Ask before quoting."]),
        ("544", ["## $a See the Tern papers.", "## $n Lamp moved to the museum."]),
        ("583", ["## $a Processed in 1999."]),
        ("650", ["#0 $a Lighthouses $0 https://example.org/s1"]),
        ("600", ["10 $a Skerry, Ann", "30 $a Skerry family"]),
        ("610", ["20 $a Pilots Guild"]),
        ("651", ["#0 $a Gull Island"]),
        ("655", ["#0 $a Logbooks"]),
        ("657", ["#7 $a Signalling $2 aat"]),
        ("656", ["#7 $a Lighthouse keepers $2 lcsh"]),
        ("856", ["42 $u https://archives.example.org/u0"]),
        ("773", []),
    ],
)
def test_each_row_of_the_mapping(tag, expected):
    assert marc(COLLECTION, tag) == expected


def test_the_leader_and_control_fields():
    assert values(COLLECTION, "leader") == ["00000npcaa22000007u 4500"]
    assert values(FILE, "leader") == ["00000npdaa22000007u 4500"]
    assert values(FILE, "controlfield/@tag") == ["001", "003", "008"]
    assert values(FILE, "controlfield") == [
        "u2",
        "US-XxH",
        "700101i19011950xx      |           fre d",
    ]


@pytest.mark.parametrize(
    ("identifier", "number"),
    [
        ("oai:example.org:a:b/c", "a:b/c"),
        ("oai:archivesspace//repositories/2/resources/1", "/repositories/2/resources/1"),
    ],
)
def test_001_is_the_end_of_the_oai_identifier(identifier, number):
    site, description = Site(), described(Unit())
    site.identifier = lambda local_id: identifier
    payload = FORMATS["oai_marc"].writer(description, site)(records(description)[0])
    assert values(payload, "controlfield[@tag='001']") == [number]


@pytest.mark.parametrize(
    ("dates", "expected"),
    [
        ((), "nuuuuuuuu"),
        ((Date("undated"),), "nuuuuuuuu"),
        ((Date("May 1921", "1921-05"),), "s1921    "),
        ((Date("1941-45"), Date("1950")), "i19411950"),
        ((Date("1930-1935", kind="bulk"),), "k19301935"),
        ((Date("44 BC", "-0043"),), "b        "),
    ],
)
def test_008_gives_the_years(dates, expected):
    (fixed,) = values(record(dates=dates), "controlfield[@tag='008']")
    assert (fixed[6:15], len(fixed)) == (expected, 40)


def test_a_component_links_its_collection_and_its_files():
    assert marc(FILE, "090") == ["## $a MS 12, 2, Box 3, Folder 12"]
    assert marc(FILE, "245") == ["00 $a Storm log."]
    assert marc(FILE, "520") == [
        "2# $a One bad winter.",
        "3# $3 Ada Quill papers $a A keeper's life.",
    ]
    assert marc(FILE, "773") == [
        "0# $t Ada Quill papers $w (US-XxH)u0 $o https://archives.example.org/u0",
        "0# $t Logs $o https://archives.example.org/u1",
    ]
    assert marc(FILE, "856")[1] == "41 $u https://example.org/log.pdf $q application/pdf $y Scan"
    assert marc(FILE, "540")[1].endswith("$u http://rightsstatements.org/vocab/NoC-US/1.0/")


@pytest.mark.parametrize(
    ("agent", "tag", "expected"),
    [
        (
            Agent("person", "Quill", "A. B.", fuller_form="Ada Bo", dates="1870-1950"),
            "100",
            "1# $a Quill, A. B. $q (Ada Bo), $d 1870-1950",
        ),
        (Agent("person", "Brendan", titles="Saint"), "100", "0# $a Brendan, $c Saint"),
        (Agent("family", "Quill family"), "100", "3# $a Quill family"),
        (
            Agent("corporate", "Light Service", subordinate_name="Depot"),
            "110",
            "2# $a Light Service. $b Depot",
        ),
        (Agent("name", "The Keeper"), "720", "## $a The Keeper $e creator"),
    ],
)
def test_a_creator_is_coded_by_kind_and_name_parts(agent, tag, expected):
    payload = record(title="Log", agents=(AgentLink(agent),))
    assert marc(payload, tag) == [expected]
    assert marc(payload, "245") == ["00 $a Log." if tag == "720" else "10 $a Log."]


@pytest.mark.parametrize(
    ("subject", "tag", "expected"),
    [
        (Subject("topic", "Scurvy", source="MeSH"), "650", "#2 $a Scurvy"),
        (Subject("topic", "Fog"), "650", "#4 $a Fog"),
        (Subject("genre", "logs", source="aat"), "655", "#7 $a logs $2 aat"),
        (Subject("occupation", "Pilots"), "656", "#7 $a Pilots $2 local"),
        (Subject("title", "The Beacon", source="lcnaf"), "630", "40 $a The Beacon"),
        (
            Subject("topic", "Fog", "History--20th century", source="lcsh"),
            "650",
            "#0 $a Fog $x History $y 20th century",
        ),
        (
            Subject("topic", "Fog", "Maine -- Maps", " -- ", "zv", "lcsh"),
            "650",
            "#0 $a Fog $z Maine $v Maps",
        ),
    ],
)
def test_a_subject_is_coded_by_its_source(subject, tag, expected):
    assert marc(record(subjects=(SubjectLink(subject),)), tag) == [expected]


@pytest.mark.parametrize(
    ("title", "language", "skipped"),
    [
        ("The log", "eng", "4"),
        ("[The] log", "eng", "6"),
        ("An inventory", "eng", "3"),
        ('"A dark night"', "eng", "3"),
        ("L'orage", "fre", "2"),
        ("Les Phares", "eng", "4"),
        ("Die Reise", "ger", "4"),
        ("Die casting", "eng", "0"),
        ("Theater", "eng", "0"),
        ("A - C", "eng", "0"),
        ("A to Z", "eng", "0"),
        ("UN reports", "eng", "0"),
        ("Los Angeles", "spa", "0"),
        ("La Farge, John", "eng", "0"),
    ],
)
def test_245_skips_a_leading_article(title, language, skipped):
    payload = record(title=title, languages=(Language(language),))
    assert values(payload, "datafield[@tag='245']/@ind2") == [skipped]


def test_a_long_note_goes_on_in_further_fields_and_loses_no_word():
    words = [f"灯台{number}" for number in range(3_000)]
    payload = record(notes=(Note("bioghist", " ".join(words)),))
    pieces = values(payload, "datafield[@tag='545']/subfield")
    assert len(pieces) == 4
    assert " ".join(pieces).split() == words
    assert binary(payload)


def test_a_record_too_long_for_binary_marc_is_shortened_and_says_so(tmp_path):
    long = "Fog & rain. " * 15_000
    payload = record(
        title="灯" * 4_000,
        notes=(
            Note("custodhist", long),
            Note("scopecontent", long),
            Note("accessrestrict", "Closed."),
        ),
        agents=(AgentLink(Agent("person", "é" * 6_000, dates="1900-")),),
        subjects=tuple(SubjectLink(Subject("topic", f"Topic {n}")) for n in range(4_000)),
    )
    assert_valid(payload, "oai_marc")
    assert lint([binary(payload)], tmp_path) == []
    assert marc(payload, "506") == ["## $a Closed."]
    assert marc(payload, "500")[-1].startswith("## $a This record is shortened")
    assert all(marc(payload, tag) for tag in ("100", "245", "520", "561", "650", "852", "856"))


def test_a_long_record_that_fits_is_left_whole():
    terms = tuple(SubjectLink(Subject("topic", f"Topic {n}")) for n in range(2_000))
    payload = record(subjects=terms)
    assert len(payload) > 99_999
    assert (len(marc(payload, "650")), marc(payload, "500")) == (2_000, [])


def test_marc_lint_has_nothing_to_say_and_would_if_it_had(tmp_path):
    assert lint(map(binary, (COLLECTION, SERIES, FILE)), tmp_path) == []
    spoiled = COLLECTION.replace(b'tag="700"', b'tag="100"')
    assert "100: Field is not repeatable." in lint([binary(spoiled)], tmp_path)
