"""What each part of an EAD 2002 finding aid becomes."""

import pytest

from crosswalks import ead
from crosswalks.description import (
    Agent,
    Container,
    Date,
    DigitalObject,
    Extent,
    Identifier,
    Language,
    Note,
    Repository,
    Statement,
    Subject,
)
from crosswalks.sources import archivesspace
from tests.support.round_trip import described, exported, finding_aid, messages, root_of

PUBLISHED_BY = """<eadheader{}><eadid countrycode="us" mainagencycode="US-Fic">ms-1</eadid>
<filedesc><titlestmt><titleproper>Guide</titleproper><sponsor>The Quill Fund</sponsor></titlestmt>
<publicationstmt><publisher>Fictional Library</publisher></publicationstmt>
</filedesc></eadheader>"""


def test_identifiers_dates_and_containers_keep_their_attributes():
    root = root_of(
        '<unitid type="call" label="No.">MS 1</unitid>'
        '<unitdate normal="1920-1930" type="Bulk" era="ce">the  1920s</unitdate>'
        '<container type="map case" label="Maps">3</container>'
    )
    assert root.identifiers == (Identifier("MS 1", "call", attributes=(("label", "No."),)),)
    assert root.dates == (Date("the 1920s", "1920/1930", "bulk", attributes=(("era", "ce"),)),)
    assert root.containers == (Container("map case", "3", "Maps"),)


def test_a_date_in_the_title_stays_there_and_is_a_date_too():
    root = root_of('<unittitle>Letters, <unitdate normal="1901">1901</unitdate></unittitle>')
    assert root.title == "Letters, 1901"
    assert root.dates == (Date("1901", "1901", in_title=True),)


def test_a_date_that_touches_the_title_is_kept_apart_except_in_ead():
    title = "<unittitle>Papers<unitdate>1898</unitdate></unittitle>"
    description = described(finding_aid(title))
    assert description.root.title == "Papers 1898"
    assert title in exported(description)


def test_the_first_public_title_is_the_title_and_others_are_notes():
    root = root_of('<unittitle audience="internal">Draft</unittitle><unittitle>Final</unittitle>')
    assert (root.title, root.title_internal) == ("Final", False)
    assert root.notes == (Note("unittitle", "Draft", internal=True),)


def test_a_physical_description_is_split_unless_it_is_a_sentence():
    root = root_of(
        '<physdesc><extent unit="boxes">2</extent>; <dimensions>30 cm</dimensions></physdesc>'
        "<physdesc><extent>1 map</extent> in a tube</physdesc>"
    )
    assert root.extents == (
        Extent("2", "boxes", "extent", "1"),
        Extent("30 cm", "", "dimensions", "1"),
        Extent("<extent>1 map</extent> in a tube", "", "physdesc", "2"),
    )


def test_languages_come_from_lists_and_from_sentences():
    root = root_of(
        '<langmaterial><language langcode="fra"/>, <language>Welsh</language>.</langmaterial>'
        '<langmaterial>Some <language langcode="gsw">Swiss German</language> too</langmaterial>'
    )
    assert root.languages == (
        Language("fre"),
        Language("wel", "Welsh"),
        Language("gsw", "Swiss German", in_note=True),
    )
    assert root.notes == (Note("langmaterial", "Some Swiss German too"),)


def test_a_note_has_its_head_as_label_and_its_paragraphs_as_typed_text():
    (note,) = root_of(
        rest="""<scopecontent><head>Scope</head>
        <p>Tea &amp;
           <emph render="italic">toast</emph>.</p> <p>More.</p>
        <list> <item> One </item> </list></scopecontent>"""
    ).notes
    assert note.label == "Scope"
    assert note.content == (
        'Tea & <emph render="italic">toast</emph>.\n\nMore.\n\n<list><item>One</item></list>'
    )


def test_names_have_their_role_and_their_parts():
    root = root_of(
        '<origination><persname source="lcnaf" role="aut">Quill, Ada, 1850-1920</persname>'
        '</origination><origination label="source"><famname>Quill family</famname></origination>'
        '<origination><corpname role="Donor">Ink Guild</corpname></origination>',
        '<controlaccess><persname role="subject">Nib, Bo--Diaries</persname>'
        '<geogname source="Library of Congress Subject Headings">Ohio--Maps</geogname>'
        "</controlaccess>",
    )
    assert [(link.role, link.relator, link.heading) for link in root.agents] == [
        ("creator", "aut", "Quill, Ada, 1850-1920"),
        ("source", "", "Quill family"),
        ("source", "Donor", "Ink Guild"),
        ("subject", "", "Nib, Bo--Diaries"),
    ]
    assert root.agents[0].agent == Agent(
        "person", "Quill", "Ada", dates="1850-1920", source="lcnaf"
    )
    assert root.subjects[0].subject == Subject("geographic", "Ohio", "Maps", source="lcsh")


def test_only_groups_with_a_heading_are_groups():
    root = root_of(
        rest="<descgrp><odd><p>A</p></odd></descgrp><controlaccess><head>Terms</head>"
        "<controlaccess><head>Places</head><geogname>Ohio</geogname></controlaccess>"
        "</controlaccess>"
    )
    assert [(note.kind, note.group) for note in root.notes] == [
        ("odd", ""),
        ("controlaccess", "1"),
        ("controlaccess", "1.1"),
    ]
    assert root.subjects[0].group == "1.1"


def test_digital_objects_are_read_alone_and_in_groups():
    root = root_of(
        '<dao href="http://example.org/a b" title="Scan"><daodesc><p>Front</p></daodesc></dao>'
        '<daogrp><daoloc href="t.jpg" role="thumb"/><daoloc href="m.tif"/></daogrp>'
    )
    assert root.digital_objects == (
        DigitalObject("http://example.org/a b", "Scan", description="Front"),
        DigitalObject("t.jpg", role="thumb", group="1", use="thumbnail"),
        DigitalObject("m.tif", group="1"),
    )


def test_a_link_through_an_entity_gets_its_address():
    doctype = b'<!DOCTYPE ead [<!ENTITY seal SYSTEM "img/seal.gif" NDATA gif>]>'
    root = described(doctype + finding_aid('<dao entityref="seal"/>')).root
    assert root.digital_objects == (DigitalObject("img/seal.gif"),)


@pytest.mark.parametrize(
    ("attributes", "expected"),
    [
        ('level="SERIES"', ("series", "")),
        ('level="Sub-Series"', ("subseries", "")),
        ('level="record group"', ("recordgrp", "")),
        ('level="Photo album"', ("otherlevel", "Photo album")),
        ('level="otherlevel" otherlevel="part"', ("otherlevel", "part")),
        ("", ("", "")),
    ],
)
def test_levels_are_read_however_they_are_spelled(attributes, expected):
    (child,) = root_of(rest=f"<dsc><c01 {attributes}><did/></c01></dsc>").children
    assert (child.level, child.other_level) == expected


def test_the_repository_is_taken_apart():
    description = described(
        finding_aid(
            "<repository><corpname><subarea>Map Room</subarea>, Fictional Library</corpname>"
            "<address><addressline>1 Main St</addressline><addressline>Anytown</addressline>"
            '</address><extptr href="https://example.org/"/></repository>'
            '<unitid countrycode="us" repositorycode="Fic">1</unitid>'
        )
    )
    assert description.repository == Repository(
        "Fictional Library",
        "",
        "Map Room",
        "",
        "Fic",
        "US",
        "1 Main St\nAnytown",
        "https://example.org/",
    )
    assert description.root.notes == ()


def test_a_repository_with_further_words_is_also_a_note():
    worded = "Held by <corpname>Fictional Library</corpname>"
    description = described(finding_aid(f"<repository>{worded}</repository>"))
    assert description.repository.name == "Fictional Library"
    assert description.root.notes == (Note("repository", worded),)
    assert exported(description).count("<repository>") == 1


def test_without_a_repository_the_publisher_stands_in():
    description = described(finding_aid(header=PUBLISHED_BY.format("")))
    assert description.repository == Repository(
        "Fictional Library", agency_code="US-Fic", country_code="US"
    )
    assert description.finding_aid.sponsor == "The Quill Fund"
    assert description.finding_aid.statements[0] == Statement("titleproper", "Guide")


def test_an_internal_header_gives_no_repository_and_is_reported():
    data = finding_aid(header=PUBLISHED_BY.format(' audience="internal"'))
    description = described(data)
    assert description.repository == Repository()
    assert (description.finding_aid.internal, description.root.internal) == (True, False)
    assert "no sponsor's set" in messages(data)[0]


@pytest.mark.parametrize(
    ("paragraph", "expected"),
    [
        ('<extref href="{}">Terms</extref>', True),
        ("See {}.", True),
        ('<extref audience="internal" href="{}">Terms</extref>', False),
    ],
)
def test_the_rights_uri_comes_from_a_public_link(paragraph, expected):
    uri = "http://rightsstatements.org/vocab/InC/1.0/"
    root = root_of(rest=f"<userestrict><p>{paragraph.format(uri)}</p></userestrict>")
    assert root.rights_uri == (uri if expected else "")


def test_an_archivesspace_uri_is_found_wherever_the_export_put_it():
    root = root_of(
        '<unitid>MS 1</unitid><unitid type="aspace_uri">/repositories/2/resources/9</unitid>',
        '<dsc><c altrender="/repositories/2/archival_objects/7"/><c altrender="bold"/></dsc>',
    )
    assert [archivesspace.uri(unit) for unit in root.walk()] == [
        "/repositories/2/resources/9",
        "/repositories/2/archival_objects/7",
        "",
    ]


def test_words_in_the_wrong_place_are_kept_in_a_note():
    root = root_of(rest='loose words<staff audience="internal">ours</staff>')
    assert root.notes == (Note("odd", 'loose words<emph audience="internal">ours</emph>'),)


def test_what_is_not_carried_over_is_reported_once_with_its_count():
    rest = '\n<dsc><c score="1"><!-- a --></c>\n<c score="2"><!-- b --></c></dsc>'
    assert ead.read(finding_aid(rest=rest))[0].report == [
        ead.Finding(2, "An XML comment was not imported.", 2),
        ead.Finding(2, "EAD 2002 has no score attribute on <c>: it was not imported.", 2),
    ]


def test_repeated_ids_and_dangling_references_are_reported():
    containers = '<container id="a" parent="b">1</container><container id="a">2</container>'
    data = finding_aid(f"<unittitle>Papers</unittitle>{containers}")
    assert messages(data) == [
        "A parent attribute names no id, and is left out of exported EAD.",
        "An id is used more than once. Exported EAD gives the repeats new ids.",
    ]


def test_an_oai_response_gives_each_finding_aid_that_it_wraps():
    records = b"".join(
        b"<record><metadata>%s</metadata></record>" % finding_aid(f"<unittitle>{name}</unittitle>")
        for name in "AB"
    )
    data = b'<OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/">%s</OAI-PMH>' % records
    assert [reading.description.root.title for reading in ead.read(data)] == ["A", "B"]
