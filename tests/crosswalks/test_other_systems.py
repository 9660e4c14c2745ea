"""What other systems write in EAD reaches the description with the meaning that it has there."""

import pytest

from crosswalks import ead
from crosswalks.content.text import plain, prose
from crosswalks.description import Agent, Date, DigitalObject, Identifier, Repository
from crosswalks.records.redaction import redact
from crosswalks.sources import identifiers, roles, titles
from crosswalks.values import languages
from tests.support.round_trip import HEADER, described, exported, finding_aid, messages, root_of

TITLE = "<unittitle>Papers</unittitle>"
CC0 = "https://creativecommons.org/publicdomain/zero/1.0/"
IN_COPYRIGHT = "http://rightsstatements.org/vocab/InC/1.0/"


def with_component(body, attributes=""):
    did = "<did><unittitle>Sealed file</unittitle></did>"
    return finding_aid(rest=f"<dsc><c {attributes}>{did}{body}</c></dsc>")


def public_ead(description):
    return exported(redact(description))


@pytest.mark.parametrize(
    ("body", "attributes"),
    [
        ('<odd type="publicationStatus"><p>Draft</p></odd>', ""),
        ('<odd type="publicationStatus" audience="internal"><p>Brouillon</p></odd>', ""),
        ('<odd type="publication_status"><p>Ask Ida</p></odd>', ""),
        ("<processinfo><head>Catalogue status:</head><p>Uncatalogued</p></processinfo>", ""),
        ('<note label="Suppressed"><p>yes</p></note>', ""),
        ("", 'audience="staff"'),
        ("", 'publish="false"'),
    ],
)
def test_a_draft_or_a_status_that_is_not_understood_is_hidden_and_reported(body, attributes):
    data = with_component(body, attributes)
    assert "Sealed" not in public_ead(described(data))
    assert any("Internal Only" in message for message in messages(data))


def test_workflow_flags_are_kept_for_staff_and_ordinary_notes_are_left_alone():
    description = described(
        with_component(
            '<odd type="publicationStatus"><p>Publié</p></odd>'
            '<odd type="statusDescription"><p>Draft</p></odd>'
            "<odd><head>Draft</head><p>Second typescript.</p></odd>"
        )
    )
    notes = redact(description).root.children[0].notes
    assert [note.content for note in notes] == ["Second typescript."]
    assert "Publié" in exported(description)


def test_a_draft_that_staff_have_published_stays_public_through_their_export():
    description = described(with_component('<odd type="publicationStatus"><p>Draft</p></odd>'))
    description.root.children[0].internal = False
    assert not described(exported(description).encode()).root.children[0].internal


@pytest.mark.parametrize(
    "licence",
    [
        f'<userestrict type="ead"><p><extref href="{CC0}">CC0</extref></p></userestrict>',
        f"<userestrict><head>Metadata rights</head><p>{CC0}</p></userestrict>",
        f"<userestrict><p>This finding aid is released under {CC0}</p></userestrict>",
    ],
)
def test_the_licence_of_the_description_is_not_the_rights_in_the_material(licence):
    assert root_of(rest=licence).rights_uri == ""
    material = f'<userestrict type="dao"><p>{IN_COPYRIGHT}</p></userestrict>'
    description = described(finding_aid(rest=licence + material))
    assert description.root.rights_uri == IN_COPYRIGHT
    assert CC0 in public_ead(description)


def test_a_script_is_not_a_language():
    description = described(
        finding_aid(
            f'{TITLE}<langmaterial><language scriptcode="Grek">Greek</language>'
            '<language scriptcode="Latn">Deutsch</language>'
            '<language langcode="lat" scriptcode="Latn">Latin</language></langmaterial>'
        )
    )
    assert [language.code for language in description.root.languages] == ["", "ger", "lat"]
    assert "gre" not in exported(description)


@pytest.mark.parametrize(
    "note", ["Written in May.", "Copied in sun", "Finding aid written in English."]
)
def test_no_language_is_guessed_from_prose(note):
    assert languages.codes_in(note) == []


def structured(start, end, attributes=""):
    ends = f'<fromdate standarddate="{start}"/><todate standarddate="{end}"/>'
    return f"<unitdatestructured {attributes}><daterange>{ends}</daterange></unitdatestructured>"


def test_one_date_in_two_forms_is_one_date_and_two_dates_are_two():
    words = "<unitdate>about 1881-1890</unitdate>"
    once = root_of(TITLE + structured(1881, 1890) + words)
    assert once.dates == (Date("about 1881-1890", "1881/1890"),)
    for other in (structured(1901, 1910), structured(1881, 1890, 'unitdatetype="bulk"')):
        assert len(root_of(TITLE + other + words).dates) == 2


def test_open_and_inexact_dates_keep_their_meaning_through_an_export():
    inexact = '<datesingle notbefore="1840" notafter="1845">early 1840s</datesingle>'
    did = f'{TITLE}<unitdate normal="1988/9999">1988</unitdate>'
    description = described(finding_aid(f"{did}<unitdatestructured>{inexact}</unitdatestructured>"))
    assert described(exported(description).encode()).root.dates == (
        Date("1988", "1988/9999"),
        Date("early 1840s", "1840/1845", attributes=(("certainty", "approximate"),)),
    )


def test_a_heading_in_tagged_parts_is_divided():
    root = root_of(
        rest='<controlaccess><subject><emph altrender="a">Ferries</emph>'
        '<emph altrender="z">Wales</emph> -- <emph altrender="y">1900-1950</emph></subject>'
        '<persname><emph altrender="surname">Quill</emph><emph altrender="forename">Ada</emph>'
        '<emph altrender="dates">1850-1920</emph><emph altrender="epithet">pilot</emph></persname>'
        "</controlaccess>"
    )
    subject = root.subjects[0].subject
    assert (subject.heading, subject.subdivision_codes) == ("Ferries--Wales--1900-1950", "zy")
    assert root.agents[0].agent == Agent(
        "person", "Quill", "Ada", titles="pilot", dates="1850-1920"
    )


def test_an_untitled_collection_takes_the_title_of_a_public_header():
    did = "<unitid>N 4</unitid>"
    assert root_of(did).title == "Guide"
    hidden = HEADER.replace("<eadheader", '<eadheader audience="internal"')
    assert root_of(did, header=hidden).title == ""


def test_the_title_is_not_a_series_statement_or_a_parallel_title():
    root = root_of(
        "<unittitle><bibseries><title>Coastal sheets</title></bibseries></unittitle>"
        '<unittitle type="parallel">Carte du port</unittitle><unittitle>Harbor chart</unittitle>'
        '<unittitle type="statRep">drawn by A. Quill</unittitle>'
    )
    assert root.title == "Harbor chart"
    assert [note.content for note in root.notes if titles.is_a_title(note)] == ["Carte du port"]


@pytest.mark.parametrize(
    ("value", "type", "label", "kind"),
    [
        ("U DX/1", "", "Reference", "reference"),
        ("U DX/1", "AltRefNo", "", "reference"),
        ("12 J 4", "cote-de-consultation", "", "reference"),
        ("X 9", "", "Former Reference", "former"),
        ("X 9", "Altsignatur", "", "former"),
        ("X 9", "", "cote_ancienne", "former"),
        ("X 9", "alternative", "Donor's number", "other"),
        ("41", "", "ArchonID", "system"),
        ("ark:/99999/x1", "ark-superseded", "", "system"),
        ("https://n2t.example.org/ark:/99999/x1", "", "", "persistent"),
    ],
)
def test_an_identifier_is_known_by_its_type_label_or_value(value, type, label, kind):
    assert identifiers.kind_of(Identifier(value, type, attributes=(("label", label),))) == kind


def test_the_ark_of_archivesspace_is_the_address_of_its_link():
    ark = "https://example.org/ark:/99999/x1"
    root = root_of(
        f'<unitid type="ark"><extref href="{ark}">Archival Resource Key</extref></unitid>'
    )
    assert identifiers.persistent_address(root.identifiers[0]) == ark


def test_roles_are_understood_in_other_languages():
    assert [roles.relator_code(role) for role in ("Adressat", "Photographe", "Koch")] == [
        "rcp",
        "pht",
        "",
    ]
    assert roles.is_subject("Erwähnt")


@pytest.mark.parametrize(
    ("markup", "words"),
    [
        ('On <title render="doublequote">Ebb </title>again', 'On "Ebb" again'),
        ('<emph render="boldsinglequote">Ebb,</emph>', "'Ebb',"),
        ('“<title render="doublequote">Ebb</title>”', "“Ebb”"),
        ('<emph altrender="rank">Pilot</emph><emph altrender="num">77</emph>', "Pilot 77"),
        ('<emph altrender="bold">E</emph><emph altrender="italic">bb</emph>', "Ebb"),
        ('<extref href="https://example.org/a">Album</extref>', "Album"),
    ],
)
def test_plain_text_has_quotation_marks_and_parts_fields(markup, words):
    assert plain(markup) == words


@pytest.mark.parametrize(
    ("markup", "words"),
    [
        ('<extref href="https://x.example/a">Album</extref>.', "Album (https://x.example/a)."),
        ('<extref href="https://x.example/">https://x.example</extref>', "https://x.example"),
        ('See<extptr href="https://x.example/a"/>.', "See https://x.example/a."),
        ('<extref href="album.html">Album</extref>', "Album"),
    ],
)
def test_a_link_in_a_note_keeps_its_address(markup, words):
    assert prose(markup) == words


def test_the_use_of_a_file_comes_from_its_role_its_label_or_the_arcs():
    root = root_of(
        f'{TITLE}<dao href="a" role="vignette"/><dao href="b" role="https://iiif.io/api/presentation"/>'
        '<daogrp><daoloc href="c" label="thumb" role="image/png"/></daogrp>'
        '<daogrp><daoloc href="d" label="one"/><daoloc href="e" label="two"/>'
        '<arc from="start" to="one" show="embed"/><arc from="one" to="two" show="new"/></daogrp>'
        '<dao href="f" show="embed"/>'
    )
    uses = [file.use for file in root.digital_objects]
    assert uses == ["thumbnail", "iiif", "thumbnail", "thumbnail", "full", ""]
    assert root.digital_objects[2].media_type == "image/png"


def test_public_ead_has_only_absolute_links():
    description = described(
        finding_aid(
            f'{TITLE}<dao href="scans/1.jpg" title="Scan"/><dao href="C:\\scans\\2.jpg"/>',
            '<odd><p><extref href="list.pdf">Box list</extref></p></odd>',
        )
    )
    xml = public_ead(description)
    assert "href" not in xml
    assert "Box list" in xml
    description.repository = Repository(link_base_url="https://example.org/files")
    xml = public_ead(description)
    assert xml.count("href") == 2
    assert "https://example.org/files/scans/1.jpg" in xml
    assert "https://example.org/files/list.pdf" in xml


@pytest.mark.parametrize("publication", ["", "<publicationstmt><p>2001</p></publicationstmt>"])
def test_types_uses_and_the_repositorys_defaults_survive_an_export(publication):
    header = HEADER.replace("</filedesc>", f"{publication}</filedesc>")
    description = described(with_component("").replace(HEADER.encode(), header.encode()))
    description.repository = Repository(
        "Harbor Library",
        default_rights_uri=IN_COPYRIGHT,
        link_base_url="https://example.org/files/",
        description_rights=f"Free to reuse & share: {CC0}",
    )
    component = description.root.children[0]
    description.root.type, component.type = "Text", "StillImage"
    component.digital_objects = (
        DigitalObject("https://example.org/t", use="thumbnail", media_type="image/jpeg"),
        DigitalObject("https://example.org/f", role="image-thumbnail", use="full"),
    )
    xml = exported(description)
    assert f"{CC0}</p></publicationstmt>" in xml
    assert f">{IN_COPYRIGHT}</extref>" in xml
    assert ead.read(xml.encode())[0].description == description


def test_an_access_status_and_its_end_are_read_where_marked_and_survive_an_export():
    until = '<p>Until <date type="end" normal="2040-01-31">2040</date></p>'
    description = described(
        finding_aid(
            rest=f'<accessrestrict type="Closed">{until}</accessrestrict>'
            "<accessrestrict><p>Closed until 2040-01-31.</p></accessrestrict>"
        )
    )
    marked, prose_only = description.root.notes
    assert (marked.status, marked.end_date) == ("closed", "2040-01-31")
    assert (prose_only.status, prose_only.end_date) == ("", "")
    description.root.notes = (
        marked._replace(status="open", end_date=""),
        prose_only._replace(content="", status="restricted", end_date="2050-02-01"),
    )
    assert described(exported(description).encode()).root.notes == description.root.notes
