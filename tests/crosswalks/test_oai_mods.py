import pytest

from crosswalks.description import Agent, AgentLink, Date, Unit
from tests.support.mapped_finding_aid import EAD
from tests.support.records import described, payloads, read, values

COLLECTION, SERIES, FILE = payloads(read(EAD), "oai_mods")


@pytest.mark.parametrize(
    ("path", "expected"),
    [
        ("location/physicalLocation", ["Harbor Library"]),
        ("identifier", ["MS 12"]),
        ("name/namePart", ["Quill, Ada", "Tern, Bo", "Light Service", "Quill family"]),
        ("name/@type", ["personal", "personal", "corporate", "personal"]),
        ("titleInfo/title", ["Ada Quill papers"]),
        ("originInfo/dateCreated", ["circa 1901-1950", "1901", "1950"]),
        ("physicalDescription/extent", ["3 boxes", "30 cm"]),
        ("abstract", ["A keeper's life.", "Logs and letters."]),
        ("language/languageTerm[@type='text']", ["French"]),
        ("language/languageTerm[@type='code'][@authority='iso639-2b']", ["fre"]),
        ("note[@type='biographical']", ["Quill kept the light."]),
        ("note[not(@type)]", ["Smells of oil."]),
        ("note[@type='organization']", ["By year."]),
        ("note[@type='additional form']", ["On microfilm."]),
        ("accessCondition[@type='restrictionOnAccess']", ["Open for research."]),
        ("accessCondition[@type='useAndReproduction']", ["Ask before quoting."]),
        ("note[@type='accrual method']", ["None expected."]),
        ("note[@type='acquisition']", ["Gift of the family."]),
        ("note[@type='action']", ["Duplicates discarded.", "Processed in 1999."]),
        ("note[@type='citation']", ["Lights of the North."]),
        ("note[@type='ownership']", ["Kept in an attic."]),
        ("note[@type='originallocation']", ["Originals at the county."]),
        ("note[@type='fileplan']", ["Keeper's own plan."]),
        ("note[@type='otherfindingaid']", ["A card index."]),
        ("note[@type='system details']", ["Needs a reel player."]),
        ("note[@type='preferredcitation']", ["Quill papers, Harbor Library."]),
        ("note[@type='relatedmaterial']", ["See the Tern papers."]),
        ("note[@type='separatedmaterial']", ["Lamp moved to the museum."]),
        ("subject/topic", ["Lighthouses", "Signalling"]),
        ("subject/name[@type='personal']/namePart", ["Skerry, Ann", "Skerry family"]),
        ("subject/name[@type='corporate']/namePart", ["Pilots Guild"]),
        ("subject/geographic", ["Gull Island"]),
        ("subject/genre", ["Logbooks"]),
        ("subject/occupation", ["Lighthouse keepers"]),
    ],
)
def test_each_row_of_the_mapping(path, expected):
    assert values(COLLECTION, path) == expected


def test_names_and_terms_carry_their_authority_and_role():
    assert values(COLLECTION, "name[@authority='naf']/@valueURI") == ["https://example.org/n1"]
    assert values(COLLECTION, "subject[@authority='lcsh']/@valueURI") == ["https://example.org/s1"]
    assert values(COLLECTION, "name[2]/role/roleTerm") == ["creator", "pht"]


def test_an_authority_number_is_not_passed_off_as_a_uri():
    root = Unit(agents=(AgentLink(Agent("person", "Quill", authority_uri="n 79 1")),))
    (payload,) = payloads(described(root), "oai_mods")
    assert values(payload, "name/@valueURI") == []
    assert values(payload, "name/nameIdentifier") == ["n 79 1"]


def test_a_component_links_its_page_its_files_its_rights_and_its_collection():
    assert values(FILE, "identifier") == ["MS 12, 2, Box 3, Folder 12"]
    assert values(FILE, "location/url") == [
        "https://archives.example.org/u2",
        "https://example.org/log.pdf",
    ]
    assert values(FILE, "accessCondition/@*[local-name()='href']") == [
        "http://rightsstatements.org/vocab/NoC-US/1.0/"
    ]
    assert values(FILE, "relatedItem[@type='host']//text()") == [
        "Ada Quill papers",
        "MS 12",
        "https://archives.example.org/u0",
        "Logs",
        "MS 12, 2",
        "https://archives.example.org/u1",
    ]
    assert values(COLLECTION, "relatedItem") == []


def test_the_records_own_scope_note_comes_before_an_inherited_abstract():
    assert values(FILE, "abstract") == ["One bad winter.", "A keeper's life."]


@pytest.mark.parametrize(
    ("date", "expected"),
    [
        (Date("1921", "1921"), ["1921"]),
        (Date("March 1921", "1921-03"), ["March 1921", "1921-03"]),
        (Date("undated"), ["undated"]),
        (Date("1950s", "1959/1950"), ["1950s", "1950", "1959"]),
    ],
)
def test_dates_keep_their_expression_and_gain_no_precision(date, expected):
    (payload,) = payloads(described(Unit(dates=(date,))), "oai_mods")
    assert values(payload, "originInfo/dateCreated") == expected
