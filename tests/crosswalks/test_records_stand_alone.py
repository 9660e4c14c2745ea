"""A harvested record says where it belongs, and claims nothing that is not its own."""

import itertools

import pytest

from crosswalks.description import (
    Container,
    Date,
    Description,
    DigitalObject,
    Extent,
    FindingAid,
    Identifier,
    Language,
    Note,
    Statement,
    Subject,
    SubjectLink,
    Unit,
)
from crosswalks.records.inheritance import preset
from tests.support.marc import binary, lint
from tests.support.records import (
    RECORD_SCHEMAS,
    REPOSITORY,
    assert_valid,
    described,
    marc,
    numbered,
    payloads,
    records,
    values,
)

IN_COPYRIGHT = "http://rightsstatements.org/vocab/InC/1.0/"
HREF = "@*[local-name()='href']"


def nested(*units, repository=REPOSITORY):
    for parent, child in itertools.pairwise(units):
        parent.children = [child]
    return described(units[0], repository)


def last(prefix, *units, **options):
    payload = payloads(nested(*units, **options), prefix)[-1]
    assert_valid(payload, prefix)
    return payload


def fixed(payload):
    return values(payload, "controlfield[@tag='008']")[0]


def genres(*terms):
    return tuple(SubjectLink(Subject("genre", term)) for term in terms)


@pytest.mark.parametrize(
    ("codes", "expected"),
    [
        (["4 J 1-90", "4 J 10-40, 77", "4 J 77"], "4 J 77"),
        (["81AP/1-81AP/9", "81AP/2", "Dossier 3"], "81AP/2, Dossier 3"),
        (["3E1-24", "3 E 6"], "3 E 6"),
        (["MS 5", "20-29", "22"], "MS 5, 22"),
        (["4 J 1-90", "5 K 3"], "4 J 1-90, 5 K 3"),
        (["01-45", "3"], "01-45, 3"),
    ],
)
def test_a_range_of_shelf_marks_gives_way_to_one_within_it(codes, expected):
    units = [Unit(identifiers=(Identifier(code),)) for code in codes]
    assert records(nested(*units))[-1].reference_code == expected


def test_the_code_has_the_box_above_and_no_label_barcode_or_former_number():
    units = (
        Unit(identifiers=(Identifier("MS 4"),)),
        Unit(containers=(Container("box", "8 [39000000000017]", "Mixed Materials"),)),
        Unit(identifiers=(Identifier("X 9", "former"),), containers=(Container("folder", "2"),)),
    )
    assert marc(last("oai_marc", *units), "090") == ["## $a MS 4, Box 8, Folder 2"]
    assert marc(last("oai_marc", *units), "024") == ["8# $z X 9 $q former"]
    assert values(last("oai_mods", *units), "identifier[@invalid='yes']") == ["X 9"]


@pytest.mark.parametrize(
    ("given", "uri", "field"),
    [
        (Identifier("10.5555/7", "doi"), "https://doi.org/10.5555/7", "10.5555/7 $2 doi"),
        (Identifier("1234/7", "handle"), "https://hdl.handle.net/1234/7", "1234/7 $2 hdl"),
        (Identifier("ark:/99999/x7"), "ark:/99999/x7", "ark:/99999/x7 $2 ark"),
        (
            Identifier('<extref href="https://example.org/ark:/99999/x7">Key</extref>', "ark"),
            "https://example.org/ark:/99999/x7",
            "ark:/99999/x7 $2 ark",
        ),
    ],
)
def test_a_persistent_identifier_is_given_apart_and_not_inherited(given, uri, field):
    unit = Unit(identifiers=(given,))
    assert values(last("oai_dc", unit), "identifier") == ["https://archives.example.org/u0", uri]
    assert values(last("oai_mods", unit), "identifier[@type]") == [uri]
    assert marc(last("oai_marc", unit), "024") == [f"7# $a {field}"]
    assert uri.encode() not in last("oai_dcterms", unit, Unit())


def test_inherited_values_say_whose_they_are(tmp_path):
    units = (
        Unit(
            title="Quill papers,",
            extents=(Extent("9 boxes"),),
            dates=(Date("1900-1950"), Date("1920-1930", kind="bulk")),
            languages=(Language("eng"), Language("wel")),
            notes=(Note("bioghist", "A keeper."),),
        ),
        Unit(title="Logs", level="series", notes=(Note("accessrestrict", "Ask."),)),
        Unit(title="Storms", notes=(Note("odd", "Torn."),)),
    )
    dc, mods, record = (last(prefix, *units) for prefix in ("oai_dc", "oai_mods", "oai_marc"))
    assert values(dc, "format") == values(mods, "*/extent") == ["9 boxes (Quill papers)"]
    assert values(dc, "date") == ["1900-1950"]
    assert values(mods, "*[@displayLabel='Logs']") == ["Ask."]
    assert values(mods, "note[not(@displayLabel)]") == ["Torn."]
    assert [marc(record, tag)[0] for tag in ("264", "300", "500", "506", "545")] == [
        "#0 $3 Quill papers $c 1900-1950",
        "## $a 9 boxes (Quill papers)",
        "## $a Torn.",
        "## $3 Logs $a Ask.",
        "## $a A keeper. (Quill papers)",
    ]
    assert fixed(record)[35:38] == "mul"
    assert lint([binary(record)], tmp_path) == []


def test_cousins_each_have_their_own_path():
    series = [Unit(title=title, children=[Unit(title="Notes")]) for title in ("Logs", "Charts")]
    written = payloads(described(Unit(title="Papers", children=series)), "oai_dc")
    paths = [values(payload, "relation")[::2] for payload in written]
    assert paths == [[], ["Papers"], ["Papers", "Logs"], ["Papers"], ["Papers", "Charts"]]


@pytest.mark.parametrize("prefix", RECORD_SCHEMAS)
def test_what_a_record_inherits_is_bounded(prefix):
    long = "fog " * 50_000
    top = Unit(
        title=long,
        identifiers=(Identifier(long),),
        extents=(Extent("1 box"),),
        notes=(Note("accessrestrict", long),),
    )
    own, child = payloads(nested(top, Unit()), prefix)
    assert len(child) < 75_000 < len(own)
    assert "…".encode() in child
    assert max(map(len, values(own, "//text()"))) <= 32_766
    assert_valid(child, prefix)


@pytest.mark.parametrize(
    ("date", "words", "edtf", "years"),
    [
        (Date("1902", attributes=(("certainty", "circa"),)), "circa 1902", ["1902~"], "s1902    "),
        (Date("1988-", "1988/9999"), "1988-", ["1988/.."], "i19889999"),
        (Date("1901-1903", kind="bulk"), "bulk 1901-1903", [], "k19011903"),
        (Date("2004", attributes=(("datechar", "digitized"),)), "Digitized: 2004", [], "nuuuuuuuu"),
    ],
)
def test_a_date_is_coded_for_what_it_is(date, words, edtf, years):
    terms = last("oai_dcterms", Unit(dates=(date,)))
    assert (values(terms, "date"), values(terms, "created")) == ([words], edtf)
    assert fixed(last("oai_marc", Unit(dates=(date,))))[6:15] == years


def test_each_event_has_its_own_place_and_creation_comes_first():
    events = {"digitized": "2004", "broadcast": "1960", "publication": "1930", "creation": "1902"}
    unit = Unit(
        dates=tuple(Date(year, attributes=(("datechar", e),)) for e, year in events.items())
    )
    mods, record = last("oai_mods", unit), last("oai_marc", unit)
    names = ("dateCaptured", "dateOther", "dateIssued", "dateCreated[@keyDate]")
    assert [values(mods, f"*/{name}") for name in names] == [[year] for year in events.values()]
    assert marc(record, "264") == ["#0 $c 1902", "#1 $c 1930"]
    assert marc(record, "500") == ["## $a Digitized: 2004", "## $a Broadcast: 1960"]


@pytest.mark.parametrize(
    ("title", "full_title", "created"),
    [
        ("Letters, 1925-27 (2 folders)", "Letters, 1925-27 (2 folders)", "1925/1927"),
        ('"Fog," 1931', '"Fog," 1931', "1931"),
        ("1931", "Logs, 1931", "1931"),
        ("Notes on the war, 1861-1865", "Notes on the war, 1861-1865", "1900/1950"),
        ("Form 1920", "Form 1920", "1900/1950"),
    ],
)
def test_a_date_that_ends_a_title_counts_within_the_span_above(title, full_title, created):
    terms = last("oai_dcterms", Unit(title="Logs", dates=(Date("1900-1950"),)), Unit(title=title))
    assert values(terms, "title | created") == [full_title, created]


def test_a_title_that_only_repeats_the_date_takes_the_title_above():
    units = Unit(title="Hull census."), Unit(title="1841.", dates=(Date("1841"),))
    assert records(nested(*units))[-1].title == "Hull census, 1841."


def test_files_are_absolute_and_marked_and_a_thumbnail_comes_last():
    files = (
        DigitalObject("https://example.org/t.png", role="image-thumbnail"),
        DigitalObject("https://example.org/iiif/7/manifest"),
        DigitalObject("scans/7.tif"),
    )
    unit, repository = (
        Unit(digital_objects=files),
        REPOSITORY._replace(link_base_url="https://x.org"),
    )
    assert marc(last("oai_marc", unit, repository=repository), "856")[1:] == [
        "41 $u https://x.org/scans/7.tif $q image/tiff",
        "41 $3 IIIF manifest $u https://example.org/iiif/7/manifest",
        "41 $3 Thumbnail $u https://example.org/t.png $q image/png",
    ]
    terms = last("oai_dcterms", unit, repository=repository)
    assert values(terms, "isReferencedBy | format") == ["image/tiff", files[1].url]
    assert values(last("oai_mods", unit), "*/url[@access='preview']") == [files[0].url]
    assert "digital_objects" not in records(described(Unit(digital_objects=files[2:])))[0].own


def test_a_link_in_a_note_keeps_its_address():
    link = 'See <extref href="https://example.org/a">the scans</extref>.'
    unit = Unit(notes=(Note("altformavail", link), Note("relatedmaterial", link)))
    worded, record = "See the scans (https://example.org/a).", last("oai_marc", unit)
    assert values(last("oai_dc", unit), "relation")[0] == worded
    assert values(last("oai_mods", unit), f"note/{HREF}") == ["https://example.org/a"] * 2
    assert marc(record, "530") == ["## $a See the scans. $u https://example.org/a"]
    assert marc(record, "544") == [f"## $a {worded}"]


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        ("https://rightsstatements.org/page/inc/1.0/?language=de", IN_COPYRIGHT),
        (
            "https://creativecommons.org/licenses/by-sa/3.0/de/deed.en",
            "http://creativecommons.org/licenses/by-sa/3.0/de/",
        ),
        ("https://example.org/Terms", "https://example.org/Terms"),
    ],
)
def test_a_rights_uri_is_canonical(given, expected):
    assert values(last("oai_dc", Unit(rights_uri=given)), "rights") == [expected]


def test_the_default_rights_uri_stops_at_anything_that_could_contradict_it():
    children = [
        Unit(),
        Unit(notes=(Note("userestrict", "Free."),), children=[Unit()]),
        Unit(notes=(Note("userestrict", "Sued.", internal=True),)),
        Unit(rights_uri="https://example.org/t", children=[Unit()]),
    ]
    repository = REPOSITORY._replace(default_rights_uri=IN_COPYRIGHT)
    found = records(described(Unit(children=children), repository), preset("off"))
    expected = [IN_COPYRIGHT, IN_COPYRIGHT, "", "", "", "https://example.org/t", ""]
    assert [record.rights_uri for record in found] == expected


def test_what_is_said_of_the_description_cannot_pass_for_the_materials():
    statements = (
        Statement("langusage", '<language langcode="fre">French</language>'),
        Statement("descrules", "Describing Archives: A Content Standard"),
    )
    repository = REPOSITORY._replace(description_rights="CC0")
    description = numbered(Description(repository, FindingAid(statements=statements), Unit()))
    written = {prefix: payloads(description, prefix)[0] for prefix in RECORD_SCHEMAS}
    assert b"CC0" not in written["oai_dc"] + written["oai_dcterms"]
    expected = ["oai:example.org:u0", "Harbor Library", "fre", "dacs", "CC0"]
    assert values(written["oai_mods"], "recordInfo//text()") == expected
    assert marc(written["oai_marc"], "040") == ["## $a US-XxH $b fre $e dacs $c US-XxH"]
    assert marc(written["oai_marc"], "588") == ["## $a Terms for reusing this description: CC0"]
    assert_valid(written["oai_mods"], "oai_mods")


@pytest.mark.parametrize(
    ("fields", "types", "mods", "leader"),
    [
        ({"type": "Sound", "subjects": genres("Letters")}, ("Sound",), ["sound recording"], "i"),
        ({"subjects": genres("Photographs.", "Negatives")}, ("StillImage",), ["still image"], "k"),
        ({"subjects": genres("Maps (documents)")}, ("StillImage",), ["cartographic"], "e"),
        ({"subjects": genres("Photographs", "Letters")}, (), [], "p"),
        ({"subjects": genres("Photographs"), "level": "series"}, (), [], "p"),
        ({"extents": (Extent("<genreform>Akten</genreform>"),)}, ("Text",), ["text"], "t"),
        ({"digital_objects": (DigitalObject("https://x.org/1.jpg"),)}, (), [], "p"),
        (
            {"digital_objects": (DigitalObject("https://x.org/1", media_type="video/mp4"),)},
            ("MovingImage",),
            ["moving image"],
            "g",
        ),
    ],
)
def test_a_type_is_given_only_where_it_is_sure(fields, types, mods, leader):
    units = Unit(), Unit(**fields)
    assert [record.types for record in records(nested(*units))] == [("Collection",), types]
    assert values(last("oai_mods", *units), "typeOfResource") == mods
    assert values(last("oai_marc", *units), "leader")[0][6] == leader


def test_the_type_that_staff_give_is_inherited():
    found = records(nested(Unit(type="Sound"), Unit(level="series"), Unit()))
    assert [record.types for record in found] == [("Collection", "Sound"), ("Sound",), ("Sound",)]


def test_a_script_is_not_a_language():
    languages = (Language("wel", "Welsh"), Language(name="Latin", script="Latn"))
    assert values(last("oai_dc", Unit(languages=languages)), "language") == ["wel"]


def test_the_status_of_a_restriction_is_coded(tmp_path):
    notes = (
        Note("accessrestrict", "Open.", status="open"),
        Note("accessrestrict", "Sealed.", status="closed", end_date="2061-01-31"),
    )
    record = last("oai_marc", Unit(title="Logs", notes=notes))
    expected = ["0# $a Open. $f Unrestricted $2 star", "1# $a Sealed. $g 20610131"]
    assert marc(record, "506") == expected
    assert lint([binary(record)], tmp_path) == []
