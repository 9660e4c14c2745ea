"""Internal Only marks are kept for staff, survive an export, and hide all that they should."""

import pytest

from crosswalks import ead
from crosswalks.description import Agent, AgentLink, Note, Repository
from crosswalks.records.redaction import redact
from tests.support.round_trip import HEADER, described, exported, finding_aid, root_of

TITLE = "<unittitle>Papers</unittitle>"
IN_DID = [
    "<unittitle @ label='SECRET'>SECRET <unitdate>SECRET</unitdate></unittitle>",
    "<unittitle>A <unitdate @ normal='1066'>SECRET</unitdate></unittitle>",
    "<unittitle>A <emph @>SECRET <ref>SECRET</ref></emph></unittitle>",
    "<unittitle>A <abbr>b <emph @>SECRET</emph></abbr></unittitle>",
    "<abstract>A <persname @ normal='SECRET'>SECRET</persname></abstract>",
    "<unitid @ repositorycode='US-SECRET'>SECRET</unitid>",
    "<physdesc @ label='SECRET'><extent>SECRET</extent></physdesc>",
    "<origination @ label='SECRET'>SECRET <persname>SECRET</persname></origination>",
    "<langmaterial @ label='SECRET'><language>SECRET</language></langmaterial>",
    "<langmaterial>In <language @>SECRET</language></langmaterial>",
    "<repository @><corpname>SECRET</corpname></repository>",
    "<repository>Library <subarea @>SECRET</subarea></repository>",
    "<daogrp @ title='SECRET'><daodesc><p>SECRET</p></daodesc><daoloc href='SECRET'/></daogrp>",
    "<dao href='a'><daodesc @><p>SECRET</p></daodesc></dao>",
    "<head @ althead='SECRET'>SECRET</head>",
]
AFTER_DID = [
    "<did @ id='SECRET'>SECRET<container>SECRET</container></did>",
    "<odd><head @ id='SECRET'>SECRET</head><p>A</p></odd>",
    "<odd><list><item>A</item><p @>SECRET</p></list></odd>",
    "<descgrp @ type='SECRET'><head>SECRET</head><odd><p>SECRET</p></odd></descgrp>",
    "<controlaccess @><controlaccess><subject>SECRET</subject></controlaccess></controlaccess>",
    "<dsc @><head>SECRET</head><c audience='external'><did><unitid>SECRET</unitid></did></c></dsc>",
    "<dsc><thead @><row><entry>SECRET</entry></row></thead><c/></dsc>",
    "<unknown @><odd><p>SECRET</p></odd>SECRET</unknown>",
    "<userestrict @><p>http://rightsstatements.org/vocab/SECRET/1.0/</p></userestrict>",
]
HEADERS = [
    HEADER.replace("<eadid>ms-1", "<eadid @ mainagencycode='US-SECRET'>SECRET"),
    HEADER.replace("<filedesc>", "<filedesc @ id='SECRET'>").replace("Guide", "SECRET"),
    HEADER.replace("</titlestmt>", "<sponsor @>SECRET</sponsor></titlestmt>"),
    HEADER.replace("</titlestmt>", "<author>A</author><author @>SECRET</author></titlestmt>"),
    HEADER.replace("<eadheader>", "<eadheader @>").replace("Guide", "SECRET"),
]
CASES = {
    **{did: finding_aid(did) for did in IN_DID},
    **{rest: finding_aid(TITLE, rest) for rest in AFTER_DID},
    **{header: finding_aid(header=header) for header in HEADERS},
}


@pytest.mark.parametrize("case", CASES)
def test_what_is_marked_is_kept_for_staff_and_hidden_from_others(case):
    description = described(CASES[case].replace(b"@", b'AUDIENCE=" Internal"'))
    for_staff = exported(description)
    assert "SECRET" in for_staff
    for version in (description, described(for_staff.encode())):
        assert "SECRET" not in repr(redact(version))
        assert "1066" not in exported(redact(version))


def test_a_mark_on_the_root_hides_the_resource():
    data = finding_aid().replace(b"<ead>", b'<ead audience="internal">')
    assert described(data).root.internal
    assert '<archdesc level="collection" audience="internal">' in exported(described(data))


def test_an_internal_head_hides_only_the_label():
    root = root_of(rest='<odd><head audience="internal">Ours</head><p>Public</p></odd>')
    assert root.notes == (Note("odd", "Public", '<emph audience="internal">Ours</emph>'),)


def test_an_internal_heading_does_not_hide_its_public_members():
    description = described(finding_aid())
    description.root.notes = (
        Note("descgrp", label="SECRET", group="1", internal=True),
        Note("odd", "Public", group="1"),
    )
    public = exported(redact(described(exported(description).encode())))
    assert "Public" in public
    assert "SECRET" not in public


def test_an_internal_agent_or_repository_is_exported_as_internal():
    description = described(finding_aid())
    description.root.agents = (AgentLink(Agent("person", "Quill", internal=True)),)
    description.repository = Repository("Fictional Library", internal=True)
    again = described(ead.write(description))
    assert again.root.agents[0].internal
    assert again.root.internal


def test_broken_tags_that_meant_to_hide_something_are_exported_as_internal():
    description = described(finding_aid())
    description.root.notes = (Note("odd", '<p audience="internal">SECRET'),)
    assert "SECRET" in exported(description)
    assert "SECRET" not in repr(redact(described(ead.write(description))))
