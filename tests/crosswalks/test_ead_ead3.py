"""EAD3 is read into the same model as EAD 2002."""

from crosswalks.description import Container, Date, DigitalObject, Language, Note, Statement
from crosswalks.records.redaction import redact
from tests.support.round_trip import described, exported

CONTROL = """<control><recordid instanceurl="https://example.org/1">ms-1</recordid>
<filedesc><titlestmt><titleproper>Guide</titleproper></titlestmt></filedesc>
<maintenanceagency countrycode="US"><agencycode>US-Fic</agencycode>
<agencyname>Fictional Library</agencyname></maintenanceagency>
<maintenancehistory><maintenanceevent><eventtype value="created"/>
<eventdatetime standarddatetime="2020-05-01T10:00:00">May 2020</eventdatetime>
<agenttype value="machine"/><agent>A script</agent></maintenanceevent>
</maintenancehistory></control>"""


def ead3(did, rest=""):
    description = described(
        f'<ead xmlns="http://ead3.archivists.org/schema/">{CONTROL}'
        f'<archdesc level="fonds"><did>{did}</did>{rest}</archdesc></ead>'.encode()
    )
    exported(description)
    return description


def test_control_becomes_the_header_and_names_the_repository():
    description = ead3("<unittitle>Papers</unittitle>")
    assert description.finding_aid.eadid == "ms-1"
    assert description.repository[:5] == ("Fictional Library", "", "", "", "US-Fic")
    assert description.finding_aid.statements[-1] == Statement(
        "revisiondesc",
        '<change><date normal="2020-05-01">May 2020</date>'
        "<item>created: (machine) A script</item></change>",
    )


def test_structured_dates_become_dates_with_no_added_precision():
    dates = ead3(
        '<unitdatestructured unitdatetype="bulk"><dateset><datesingle standarddate="1899"/>'
        '<daterange><fromdate standarddate="1901-03">March 1901</fromdate>'
        '<todate standarddate="1910"/></daterange>'
        '<daterange><fromdate standarddate="1950">1950</fromdate></daterange>'
        "</dateset></unitdatestructured>"
    ).root.dates
    assert dates == (
        Date("", "1899", "bulk"),
        Date("March 1901-1910", "1901-03/1910", "bulk"),
        Date("1950-", "1950/9999", "bulk"),
    )


def test_a_structured_extent_reads_as_words():
    extents = ead3(
        '<physdescset><physdescstructured physdescstructuredtype="carrier"><quantity>3</quantity>'
        "<unittype>boxes</unittype><dimensions>30 cm</dimensions>"
        "<descriptivenote><p>One is damp.</p></descriptivenote></physdescstructured></physdescset>"
    ).root.extents
    assert [(extent.kind, extent.value) for extent in extents] == [
        ("extent", "3 boxes"),
        ("dimensions", "30 cm"),
        ("physdesc", "One is damp."),
    ]


def test_the_parts_of_names_and_subjects_become_headings():
    root = ead3(
        '<origination><persname relator="aut" identifier="http://example.org/n1">'
        "<part>Quill</part> <part>Ada</part> <part>1850-1920</part></persname></origination>",
        "<controlaccess><subject><part>Ink</part><part>History</part></subject></controlaccess>",
    ).root
    (link,) = root.agents
    assert (link.heading, link.relator) == ("Quill, Ada, 1850-1920", "aut")
    assert link.agent.authority_uri == "http://example.org/n1"
    assert root.subjects[0].subject.heading == "Ink--History"


def test_languages_containers_and_digital_objects():
    root = ead3(
        '<langmaterial><languageset><language langcode="rus">Russian</language>'
        '<script scriptcode="Cyrl"/></languageset>'
        "<descriptivenote><p>Mostly.</p></descriptivenote></langmaterial>"
        '<container localtype="box">1</container>'
        '<daoset><dao href="a.jpg" linktitle="Front"/><dao href="b.jpg"/></daoset>'
        "<didnote>Fragile</didnote>"
    ).root
    assert root.languages == (Language("rus", "Russian", "Cyrl"),)
    assert root.containers == (Container("box", "1"),)
    assert root.digital_objects == (
        DigitalObject("a.jpg", "Front", group="1"),
        DigitalObject("b.jpg", group="1"),
    )
    assert root.notes == (Note("langmaterial", "Mostly."), Note("didnote", "Fragile"))


def test_mixed_content_gets_the_tags_of_ead_2002():
    (note,) = ead3(
        "<unittitle>Papers</unittitle>",
        '<bioghist><p><quote>Go</quote> to <ref href="http://example.org/">here</ref></p>'
        "<chronlist><chronitem><datesingle>1901</datesingle><chronitemset>"
        "<event>Born</event><event>Named</event></chronitemset></chronitem></chronlist></bioghist>",
    ).root.notes
    assert note.content == (
        '<emph render="doublequote">Go</emph> to <extref href="http://example.org/">here</extref>\n\n'
        "<chronlist><chronitem><date>1901</date>"
        "<eventgrp><event>Born</event><event>Named</event></eventgrp></chronitem></chronlist>"
    )


def test_marks_on_elements_that_ead_2002_lacks_are_honoured():
    description = ead3(
        '<origination><persname><part>Quill</part><part audience="internal">SECRET</part>'
        '</persname></origination><unitdatestructured><daterange><fromdate standarddate="1066"'
        ' audience="internal">SECRET</fromdate><todate>1070</todate></daterange>'
        '</unitdatestructured><physdescset audience="internal"><physdescstructured>'
        "<quantity>SECRET</quantity></physdescstructured></physdescset>"
    )
    assert repr(description).count("SECRET") == 3
    assert "SECRET" not in repr(redact(description))
    assert "1066" not in repr(redact(description))


def test_the_first_part_of_a_subject_gives_its_kind():
    subjects = (
        '<part localtype="genre_form">Charts</part>',
        '<part localtype="geographic">Ely (England)</part><part localtype="topical">History</part>',
        '<part localtype="geographic">Bridges</part><part localtype="geographic">Ohio</part>',
    )
    terms = "".join(f"<subject>{parts}</subject>" for parts in subjects)
    root = ead3("<unittitle>Papers</unittitle>", f"<controlaccess>{terms}</controlaccess>").root
    assert [link.subject.kind for link in root.subjects] == ["genre", "geographic", "topic"]


def test_a_name_in_a_sentence_gains_no_commas():
    name = "<persname><part>Tam</part><part>Rook</part></persname>"
    (note,) = ead3("<unittitle>Papers</unittitle>", f"<odd><p>By {name}.</p></odd>").root.notes
    assert "<persname>Tam Rook</persname>" in note.content


def test_each_of_several_internal_relations_is_internal():
    relation = "<relation><relationentry>Rook papers</relationentry></relation>"
    relations = f'<relations audience="Internal">{relation * 3}</relations>'
    description = ead3("<unittitle>Papers</unittitle>", relations)
    assert (len(description.root.notes), redact(description).root.notes) == (3, ())
