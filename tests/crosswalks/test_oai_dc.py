import pytest

from crosswalks.description import Date, Language, Note, Unit
from tests.support.mapped_finding_aid import EAD
from tests.support.records import described, payloads, read, values

COLLECTION, SERIES, FILE = payloads(read(EAD), "oai_dc")


@pytest.mark.parametrize(
    ("row", "element", "expected"),
    [
        ("Repository Name", "publisher", "Harbor Library"),
        ("Repository Subarea Name", "publisher", "Manuscripts"),
        ("Identifier", "identifier", "MS 12"),
        ("Creator", "creator", "Quill, Ada"),
        ("Title", "title", "Ada Quill papers"),
        ("Date", "date", "circa 1901-1950"),
        ("Extent", "format", "3 boxes"),
        ("Abstract", "description", "A keeper's life."),
        ("Language", "language", "fre"),
        ("Biographical History", "description", "Quill kept the light."),
        ("Scope/content Note", "description", "Logs and letters."),
        ("Other Descriptive Data", "description", "Smells of oil."),
        ("Arrangement", "description", "By year."),
        ("Alternative Format Available", "relation", "On microfilm."),
        ("Access Restrictions", "rights", "Open for research."),
        ("Use Restrictions", "rights", "Ask before quoting."),
        ("Related Materials", "relation", "See the Tern papers."),
        ("Subjects (Topics)", "subject", "Lighthouses"),
        ("Subjects (Persons)", "subject", "Skerry, Ann"),
        ("Subjects (Corporate bodies)", "subject", "Pilots Guild"),
        ("Subjects (Families)", "subject", "Skerry family"),
        ("Geographic Names", "coverage", "Gull Island"),
        ("Genre/form Terms", "type", "Logbooks"),
        ("Functions", "subject", "Signalling"),
        ("Occupation", "subject", "Lighthouse keepers"),
    ],
)
def test_each_row_of_the_mapping(row, element, expected):
    assert expected in values(COLLECTION, element)


def test_a_component_has_its_instance_numbering_and_its_page():
    assert values(FILE, "identifier") == [
        "MS 12, 2, Box 3, Folder 12",
        "https://archives.example.org/u2",
    ]


def test_a_component_names_and_links_its_collection_and_its_files():
    assert values(FILE, "relation") == [
        "Ada Quill papers",
        "https://archives.example.org/u0",
        "Logs",
        "https://archives.example.org/u1",
        "On microfilm.",
        "Originals at the county.",
        "https://example.org/log.pdf",
    ]
    assert values(COLLECTION, "relation") == [
        "On microfilm.",
        "See the Tern papers.",
        "Lamp moved to the museum.",
        "Originals at the county.",
    ]


def test_the_rights_uri_stands_alone():
    assert values(FILE, "rights")[-1] == "http://rightsstatements.org/vocab/NoC-US/1.0/"


def test_descriptions_run_from_the_records_own_to_the_farthest_ancestors():
    item = Unit(level="item", notes=(Note("odd", "Own"),))
    series = Unit(level="series", notes=(Note("bioghist", "Near"),), children=[item])
    root = Unit(notes=(Note("abstract", "Far"),), children=[series])
    assert values(payloads(described(root), "oai_dc")[2], "description") == ["Own", "Near", "Far"]


def test_inclusive_dates_come_first_and_a_normal_form_stands_in_for_no_expression():
    root = Unit(dates=(Date("1930-1935", kind="bulk"), Date(normal="1920/1940")))
    assert values(payloads(described(root), "oai_dc")[0], "date") == ["1920-1940", "bulk 1930-1935"]


@pytest.mark.parametrize(
    ("unit", "expected"),
    [
        (Unit(languages=(Language("deu"),)), ["ger"]),
        (Unit(languages=(Language(name="Welsh."),)), ["wel"]),
        (Unit(languages=(Language(name="Harbor cant"),)), ["Harbor cant"]),
        (Unit(notes=(Note("langmaterial", "Materials are in Dutch."),)), ["dut"]),
        (Unit(notes=(Note("langmaterial", "Nothing is legible."),)), ["Nothing is legible."]),
    ],
)
def test_languages_are_codes_or_else_words(unit, expected):
    assert values(payloads(described(unit), "oai_dc")[0], "language") == expected


def test_a_long_note_is_split_at_a_paragraph_into_repeated_elements():
    first, second = "a" * 20_000, "b" * 20_000
    root = Unit(notes=(Note("bioghist", f"{first}\n\n{second}\n\nEnd."),))
    (payload,) = payloads(described(root), "oai_dc")
    assert values(payload, "description") == [first, f"{second}\n\nEnd."]


def test_words_left_around_a_name_are_no_creator():
    texts = ("Collected by", ", Gull Island", "The harbor pilots,")
    notes = tuple(Note("origination", text) for text in texts)
    (payload,) = payloads(described(Unit(notes=notes)), "oai_dc")
    assert values(payload, "creator") == ["The harbor pilots"]


def test_headings_and_the_repository_note_are_left_to_ead():
    notes = (Note("dsc", "LAYOUT", "LAYOUT"), Note("repository", "LAYOUT"))
    for prefix in ("oai_dc", "oai_dcterms", "oai_mods", "oai_marc"):
        assert b"LAYOUT" not in payloads(described(Unit(notes=notes)), prefix)[0]
