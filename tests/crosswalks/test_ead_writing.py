"""Written EAD is valid whatever the values hold, and keeps their words."""

import pytest

from crosswalks import ead
from crosswalks.description import (
    Agent,
    AgentLink,
    Container,
    Date,
    Description,
    DigitalObject,
    FindingAid,
    Language,
    Note,
    Repository,
    Subject,
    SubjectLink,
    Unit,
)
from crosswalks.records.redaction import redact
from tests.support.round_trip import described, exported, finding_aid

LIBRARY = Repository("Fictional Library", "Maps", agency_code="Fic", country_code="US")


def resource(**fields):
    return Description(LIBRARY, FindingAid(), Unit(**fields))


def test_a_resource_without_a_header_gets_a_minimal_one():
    description = resource(local_id="r1", level="fonds", title="Quill <emph>papers</emph>")
    assert ead.write(description, url="https://example.org/r?a=1&b=2").decode() == (
        '<ead xmlns="urn:isbn:1-931666-22-9" xmlns:xlink="http://www.w3.org/1999/xlink"'
        ' xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"'
        ' xsi:schemaLocation="urn:isbn:1-931666-22-9 http://www.loc.gov/ead/ead.xsd"'
        ' altrender="muniment:short_name=Maps&amp;agency_code=Fic&amp;country_code=US'
        '&amp;as_stated=yes">\n'
        '<eadheader><eadid countrycode="US" mainagencycode="US-Fic"'
        ' url="https://example.org/r?a=1&amp;b=2">r1</eadid>\n'
        "<filedesc><titlestmt><titleproper>Quill papers</titleproper></titlestmt></filedesc>"
        "</eadheader>\n"
        '<archdesc id="muniment_r1" level="fonds">\n'
        "<did><unittitle>Quill <emph>papers</emph></unittitle>\n"
        "<repository><corpname>Fictional Library</corpname></repository></did>\n"
        "</archdesc>\n</ead>"
    )


def test_an_empty_description_is_valid():
    assert "<did><unittitle/></did>" in exported(Description(Repository(), FindingAid(), Unit()))


def test_the_whole_repository_survives_a_round_trip():
    description = resource()
    description.repository = LIBRARY._replace(
        subarea="Map Room",
        parent_institution="A & B",
        address="1 St\nTown",
        url="http://a.example/",
    )
    assert described(exported(description).encode()).repository == description.repository


def test_a_renamed_repository_is_written_beside_the_old_wording():
    description = described(finding_aid("<repository>At <name>Old Name</name></repository>"))
    description.repository = LIBRARY
    assert described(exported(description).encode()).repository == LIBRARY


@pytest.mark.parametrize("wrapper", ["descgrp", "admininfo", "unknown", "row"])
def test_a_repository_in_an_odd_place_is_the_repository(wrapper):
    rest = f"<descgrp><{wrapper}><repository>Map Room</repository></{wrapper}></descgrp>"
    assert "<repository><corpname>Map Room<" in exported(described(finding_aid(rest=rest)))


def test_a_repository_with_an_internal_part_is_named_once_in_public():
    did = '<repository>Map Room <subarea audience="internal">Vault</subarea></repository>'
    assert exported(redact(described(finding_aid(did)))).count("Map Room") == 1


def test_a_running_head_in_a_component_becomes_a_note():
    rest = "<dsc><c><runner>Draft</runner><subject>Ink</subject></c></dsc>"
    assert "<odd><p>Draft</p></odd>" in exported(described(finding_aid(rest=rest)))


def test_a_typed_date_with_spaces_inside_its_tags_exports_the_same_twice():
    xml = exported(resource(title='Letters<unitdate id="d"> 1901 </unitdate>and after'))
    assert '<unittitle>Letters <unitdate id="d">1901</unitdate> and after</unittitle>' in xml


DIVIDED_BY_HAND = {
    "agents": (
        AgentLink(Agent("corporate", "Fleet", subordinate_name="Band")),
        AgentLink(
            Agent("person", "Quill, Ada, 1900-"), "subject", attributes=(("altrender", "x"),)
        ),
    ),
    "subjects": (SubjectLink(Subject("topic", "Tides", "Ohio--Maps", subdivision_codes="zv")),),
}


def test_headings_that_staff_divided_come_back_divided_in_the_same_way():
    root = described(exported(resource(**DIVIDED_BY_HAND)).encode()).root
    assert {"agents": root.agents, "subjects": root.subjects} == DIVIDED_BY_HAND


def test_a_heading_that_was_edited_in_the_file_is_divided_anew():
    xml = exported(resource(**DIVIDED_BY_HAND)).replace(">Quill, Ada", ">Quill, Eve")
    assert described(xml.encode()).root.agents[1].agent == Agent(
        "person", "Quill", "Eve", dates="1900-"
    )


def test_components_get_valid_stable_ids_and_references_follow():
    children = [Unit("c1", "intro"), Unit("c2"), Unit("c3", "intro"), Unit("c4", "4th")]
    note = Note("odd", '<ref target="4th">on</ref> and <ref target="gone">off</ref>')
    xml = exported(resource(children=children, notes=(note,)))
    ids = [unit.ead_id for unit in described(xml.encode()).root.children]
    assert ids == ["intro", "muniment_c2", "muniment_c3", "muniment_c4"]
    assert '<ref target="muniment_c4" xlink:type="simple">on</ref>' in xml
    assert '<ref xlink:type="simple">off</ref>' in xml


def test_a_folder_stays_in_its_own_box_when_boxes_share_an_id():
    did = '<did><container id="1">Box</container><container parent="1">Folder</container></did>'
    xml = exported(described(finding_aid(rest=f"<dsc><c>{did}</c><c>{did}</c></dsc>")))
    assert '<container id="id_1">Box</container>\n<container parent="id_1">' in xml
    assert '<container id="id_1_2">Box</container>\n<container parent="id_1_2">' in xml


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        ({"title": "a\x00b < c & d"}, "<unittitle>a b &lt; c &amp; d</unittitle>"),
        ({"title": "<emph>never closed"}, "<unittitle>&lt;emph&gt;never closed</unittitle>"),
        ({"level": "Photo album"}, 'level="otherlevel" otherlevel="Photo_album"'),
        ({"dates": (Date("", "Easter"),)}, "<unitdate>Easter</unitdate>"),
        ({"dates": (Date("1901", in_title=True),)}, "<did><unitdate>1901</unitdate>"),
        ({"languages": (Language("gsw"),)}, "<language>Swiss German</language>"),
        ({"containers": (Container("map case", "2"),)}, '<container type="map_case">2<'),
        ({"digital_objects": (DigitalObject("http://a/5%#b#c"),)}, '"http://a/5%25#b%23c"'),
        ({"notes": (Note("odd", "One\n\nTwo", "H"),)}, "<head>H</head>\n<p>One</p>\n<p>Two</p>"),
        ({"notes": (Note("abstract", "One\n\nTwo", "H"),)}, '<abstract label="H">One Two<'),
        ({"notes": (Note("abstract", "<p>One</p><p>Two</p>"),)}, "<abstract>One Two</abstract>"),
        ({"notes": (Note("odd", "<list>One</list>"),)}, "<list><item>One</item></list>"),
        (
            {"notes": (Note("odd", "<table>One</table>"),)},
            '<tgroup cols="1"><tbody><row><entry>One',
        ),
        ({"notes": (Note("odd", label="<title>T</title>"),)}, "<head><emph><title>T</title>"),
    ],
)
def test_typed_values_are_made_valid(fields, expected):
    assert expected in exported(resource(**fields))


def test_a_date_is_wrapped_where_it_stands_alone_in_the_title():
    unit = {"title": "1901 <emph>1901</emph> no. 19015", "dates": (Date("1901", in_title=True),)}
    assert "<unitdate>1901</unitdate> <emph>1901</emph> no. 19015<" in exported(resource(**unit))


def test_a_rights_uri_set_by_staff_survives_without_becoming_a_note():
    root = described(exported(resource(rights_uri="https://example.org/terms")).encode()).root
    assert (root.rights_uri, root.notes) == ("https://example.org/terms", ())


def test_what_redaction_left_empty_is_repaired():
    rest = (
        '<bioghist><p>Life</p><list><item audience="internal">x</item></list><chronlist><chronitem>'
        '<date audience="internal">1</date><event>Born</event></chronitem></chronlist></bioghist>'
    )
    assert "<bioghist><p>Life</p>\n<chronlist><chronitem><date/>\n<event>Born</event>" in exported(
        redact(described(finding_aid(rest=rest)))
    )


@pytest.mark.parametrize(
    "xml",
    [
        "<dsc><head>A</head><c><did><unitid>1</unitid></did></c></dsc>"
        '<dsc type="in-depth"><thead><row><entry>Box</entry></row></thead>'
        "<c><did><unitid>2</unitid></did></c></dsc>",
        "<descgrp><head>Use</head><odd><p>A</p></odd>"
        "<controlaccess><head>Terms</head><subject>Ink</subject></controlaccess></descgrp>",
        "<index><head>Names</head><indexentry><persname>Quill</persname>"
        '<ref xlink:type="simple">Box 1</ref></indexentry></index>',
        '<bibliography><bibref>A <title render="italic">B</title></bibref></bibliography>',
    ],
)
def test_valid_structures_come_out_as_they_went_in(xml):
    assert xml in exported(described(finding_aid(rest=xml))).replace("\n", "")


def test_a_group_of_digital_objects_keeps_its_arcs():
    group = (
        '<daogrp><daodesc><p>Scans</p></daodesc><resource label="a"/>'
        '<daoloc href="1.jpg" label="b"/><arc from="a" to="b" actuate="onrequest"/></daogrp>'
    )
    assert (
        '<daodesc><p>Scans</p></daodesc>\n<daoloc xlink:href="1.jpg" xlink:label="b"'
        ' xlink:type="locator"/>\n<resource xlink:label="a" xlink:type="resource"/>\n'
        '<arc xlink:actuate="onRequest" xlink:from="a" xlink:to="b" xlink:type="arc"/>'
    ) in exported(described(finding_aid(group)))


def test_a_tree_of_any_depth_is_written():
    unit = Unit(title="bottom")
    for _ in range(2000):
        unit = Unit(children=[unit])
    assert ead.write(resource(children=[unit])).count(b"</c>") == 2001
