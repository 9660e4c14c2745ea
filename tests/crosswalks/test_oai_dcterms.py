import pytest
from lxml import etree

from tests.support.mapped_finding_aid import EAD
from tests.support.records import payloads, read, values

COLLECTION, SERIES, FILE = payloads(read(EAD), "oai_dcterms")


def test_the_wrapper_is_archivesspaces():
    root = etree.fromstring(COLLECTION)
    assert root.tag == "{http://www.openarchives.org/OAI/2.0/oai_dcterms/}dcterms"
    assert {etree.QName(child).namespace for child in root} == {"http://purl.org/dc/terms/"}


@pytest.mark.parametrize(
    ("term", "expected"),
    [
        ("title", ["Ada Quill papers"]),
        ("identifier", ["MS 12", "https://archives.example.org/u0"]),
        ("creator", ["Quill, Ada", "Tern, Bo", "Light Service", "Quill family"]),
        ("date", ["circa 1901-1950"]),
        ("publisher", ["Harbor Library", "Manuscripts"]),
        ("extent", ["3 boxes", "30 cm"]),
        ("language", ["fre"]),
        ("abstract", ["A keeper's life."]),
        (
            "description",
            ["Logs and letters.", "Smells of oil.", "Quill kept the light.", "By year."],
        ),
        (
            "subject",
            [
                "Skerry, Ann",
                "Pilots Guild",
                "Skerry family",
                "Lighthouses",
                "Signalling",
                "Lighthouse keepers",
            ],
        ),
        ("coverage", ["Gull Island"]),
        ("type", ["Collection", "Logbooks"]),
        ("accessRights", ["Open for research."]),
        ("rights", ["Ask before quoting."]),
        ("provenance", ["Kept in an attic.", "Gift of the family."]),
        ("accrualPolicy", ["None expected."]),
        ("bibliographicCitation", ["Quill papers, Harbor Library."]),
        ("requires", ["Needs a reel player."]),
        (
            "relation",
            [
                "On microfilm.",
                "See the Tern papers.",
                "Lamp moved to the museum.",
                "Originals at the county.",
            ],
        ),
        ("isPartOf", []),
    ],
)
def test_each_term(term, expected):
    assert values(COLLECTION, term) == expected


def test_a_component_links_its_collection_its_files_and_its_rights():
    assert values(FILE, "isPartOf") == [
        "Ada Quill papers",
        "https://archives.example.org/u0",
        "Logs",
        "https://archives.example.org/u1",
    ]
    assert values(FILE, "hasFormat") == ["https://example.org/log.pdf"]
    assert values(FILE, "rights[@*='dcterms:URI']") == [
        "http://rightsstatements.org/vocab/NoC-US/1.0/"
    ]
