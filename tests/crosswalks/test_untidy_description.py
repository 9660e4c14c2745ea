"""Description as real finding aids have it gives records that a cataloger would accept."""

import pytest

from tests.support.records import marc, payloads, read, values
from tests.support.round_trip import described, finding_aid, messages

TITLE = "<unittitle>Papers</unittitle>"


def record(prefix, did="", rest=""):
    return payloads(read(finding_aid(TITLE + did, rest)), prefix)[0]


def terms(xml):
    return f"<controlaccess>{xml}</controlaccess>"


@pytest.mark.parametrize(
    ("physdesc", "expected"),
    [
        ("About 5 items<dimensions>3 cm</dimensions>", ["About 5 items 3 cm"]),
        ("Maps (<extent>5</extent>)", ["Maps (5)"]),
        ("<extent>2 boxes</extent><extent>(1 foot)</extent>", ["2 boxes (1 foot)"]),
        ("<extent>2 meters;</extent><extent>9 files</extent>", ["2 meters", "9 files"]),
        ('<extent type="Cubic feet">1.50</extent>', ["1.50 Cubic feet"]),
        ('<extent unit="boxes">about 5</extent>', ["about 5 boxes"]),
        ('<extent unit="files">21 nummers.</extent>', ["21 nummers (files)"]),
    ],
)
def test_an_extent_reads_as_a_phrase(physdesc, expected):
    assert values(record("oai_dc", f"<physdesc>{physdesc}</physdesc>"), "format") == expected


def test_dates_and_names_lose_the_punctuation_that_joined_them_to_the_next():
    did = (
        "<unitdate>1917-1955,</unitdate><origination><persname>Quill, Ada;</persname></origination>"
    )
    assert values(record("oai_dc", did), "creator | date") == ["Quill, Ada", "1917-1955"]
    assert marc(record("oai_marc", did), "100") == ["1# $a Quill, Ada"]


def test_a_date_that_is_given_twice_appears_once_with_its_normal_form():
    did = '<unitdate>1980 - 2001</unitdate><unitdate normal="1980/2001">1980-2001</unitdate>'
    assert marc(record("oai_marc", did), "264") == ["#0 $c 1980 - 2001"]
    assert values(record("oai_mods", did), "//dateCreated") == ["1980 - 2001", "1980", "2001"]


@pytest.mark.parametrize(
    ("normal", "expected"),
    [("1953,1947-01/1950", ["Then", "1947-01", "1953"]), ("1947,soon", ["Then"])],
)
def test_a_list_of_normal_dates_becomes_the_range_that_covers_them(normal, expected):
    payload = record("oai_mods", f'<unitdate normal="{normal}">Then</unitdate>')
    assert values(payload, "//dateCreated") == expected


def test_a_repeated_title_creator_or_subject_appears_once():
    did = TITLE + "<origination><name>Quill</name></origination>" * 2
    rest = terms("<subject>Tides</subject>" * 2)
    fields = [marc(record("oai_marc", did, rest), tag) for tag in ("246", "650", "720")]
    assert fields == [[], ["#4 $a Tides"], ["## $a Quill $e creator"]]
    found = values(record("oai_mods", did, rest), "//title | //namePart | //topic")
    assert found == ["Papers", "Quill", "Tides"]


def test_a_nested_note_goes_to_its_own_field():
    payload = record(
        "oai_marc",
        rest="<scopecontent><p>Logs.</p><organization><head>Order</head><p>By ship.</p>"
        "</organization><p>Charts.</p></scopecontent>"
        "<custodhist><acqinfo><p>Gift.</p></acqinfo></custodhist>",
    )
    assert [marc(payload, tag) for tag in ("351", "520", "541", "561")] == [
        ["## $a By ship.", "## $c Collection"],
        ["2# $a Logs. Charts."],
        ["## $a Gift."],
        [],
    ]


def test_a_public_digital_object_in_a_scope_note_is_linked():
    rest = (
        '<scopecontent><p>Scans.</p><dao href="https://example.org/1"/>'
        '<dao audience="internal" href="https://example.org/2"/></scopecontent>'
        '<bioghist><dao href="https://example.org/portrait"/></bioghist>'
    )
    assert values(record("oai_dc", rest=rest), "relation") == ["https://example.org/1"]


def test_terms_that_are_set_out_as_a_list_are_access_points():
    rest = terms(
        "<p>Indexed in the catalog of <corpname>Harbor Library</corpname>.</p><list>"
        '<item><subject source="lcsh">Tides</subject>.</item>'
        '<item audience="internal"><subject>Wrecks</subject></item>'
        "<item><persname>Quill, Ada</persname></item></list>"
    )
    assert values(record("oai_dc", rest=rest), "subject") == ["Quill, Ada", "Tides"]
    assert marc(record("oai_marc", rest=rest), "650") == ["#0 $a Tides"]


@pytest.mark.parametrize(
    ("term", "tag", "expected"),
    [
        ("<subject>Tides |z Ohio |v Maps.</subject>", "650", "#4 $a Tides $z Ohio $v Maps."),
        (
            "<geogname>Ohio--History--Civil War, 1861-1865--Sources.</geogname>",
            "651",
            "#4 $a Ohio $x History $y Civil War, 1861-1865 $v Sources.",
        ),
        (
            "<persname>Quill, Ada, 1901- --Diaries.</persname>",
            "600",
            "14 $a Quill, Ada, $d 1901- $v Diaries.",
        ),
        ('<subject source="Medical Subject Headings">Scurvy</subject>', "650", "#2 $a Scurvy"),
        ('<subject source="Local sources">Tides</subject>', "650", "#7 $a Tides $2 local"),
        (
            '<subject><part localtype="topical">Tides</part>'
            '<part localtype="geographic">Ohio</part></subject>',
            "650",
            "#4 $a Tides $z Ohio",
        ),
    ],
)
def test_a_heading_is_coded_by_what_it_says(term, tag, expected):
    assert marc(record("oai_marc", rest=terms(term)), tag) == [expected]


def test_mods_names_only_a_real_authority():
    rest = terms('<subject source="ingest">Tides</subject><subject source="lcsh.">Maps</subject>')
    assert values(record("oai_mods", rest=rest), "subject/@authority") == ["lcsh"]


def test_subfield_marks_in_a_subject_become_dashes():
    payload = record("oai_dc", rest=terms("<subject>Tides |z Ohio</subject>"))
    assert values(payload, "subject") == ["Tides--Ohio"]


@pytest.mark.parametrize(
    ("repository", "expected"),
    [
        ("Harbor Library,<lb/>Map Room<lb/>Quay", ("Harbor Library, Map Room, Quay", "")),
        (
            "<address><addressline>Harbor Library</addressline>"
            "<addressline>1 Quay</addressline></address>",
            ("Harbor Library", "1 Quay"),
        ),
    ],
)
def test_a_repository_that_is_laid_out_in_lines_has_a_readable_name(repository, expected):
    found = described(finding_aid(f"<repository>{repository}</repository>")).repository
    assert (found.name, found.address) == expected


def test_the_language_attribute_of_ead_1_gives_languages():
    data = finding_aid().replace(b"<archdesc", b'<archdesc langmaterial="eng, fre"')
    (payload,) = payloads(read(data), "oai_dc")
    assert values(payload, "language") == ["eng", "fre"]


def test_windows_punctuation_that_was_converted_as_latin_1_is_restored():
    assert described(finding_aid("<unittitle>\x93Ada\x92s\x94</unittitle>")).root.title == "“Ada’s”"


def test_the_description_of_a_group_of_finding_aids_is_reported_as_left_out():
    data = b"<eadgrp><archdescgrp><dscgrp>%s</dscgrp></archdescgrp></eadgrp>" % finding_aid()
    assert messages(data) == ["What <eadgrp> says about the group as a whole was not imported."]
