"""Staff's changes to a mapping."""

from pathlib import Path

import pytest

from crosswalks import profiles
from tests.profiles.samples import VOLUME_1, VOLUME_2, venn
from tests.support.profiles import FEEDS, IN_COPYRIGHT, PROFILES, edit, mapping, sent
from tests.support.records import marc, values

CC0 = "http://creativecommons.org/publicdomain/zero/1.0/"


def test_a_row_can_be_dropped_or_moved_in_one_format_alone():
    feed = mapping(
        "primo",
        edit("drop", "oai_dc", row="dc:format/extent"),
        edit("move", "oai_dc", row="dc:coverage/place", element="dc:subject"),
    )
    payload = sent(feed, venn(), "oai_dc")[VOLUME_1]
    assert values(payload, "format") == ["application/pdf"]
    assert values(payload, "subject") == ["Tides", "Skerry Sound"]
    assert values(payload, "coverage") == []
    assert sent(feed, venn(), "oai_dcterms") == sent(mapping("primo"), venn(), "oai_dcterms")


def test_a_constant_is_in_every_record_and_stays_text():
    feed = mapping("vufind", edit("constant", "oai_dc", element="dc:source", value="<b> & \0Co"))
    assert {values(payload, "source")[0] for payload in sent(feed, venn())} == {"<b> & Co"}


def test_a_default_is_only_in_records_with_no_value():
    feed = mapping("vufind", edit("default", "oai_dc", element="dc:language", value="eng"))
    found = [values(payload, "language") for payload in sent(feed, venn())]
    assert (found[VOLUME_1], found[VOLUME_2]) == (["ger"], ["eng"])


def test_a_default_uri_yields_to_another_uri_but_not_to_a_note():
    feed = mapping("vufind", edit("default", "oai_dc", element="dc:rights", value=CC0))
    assert values(sent(feed, venn())[VOLUME_1], "rights") == ["Open for research.", CC0]
    assert CC0.encode() not in sent(feed, venn(rights_uri=IN_COPYRIGHT))[VOLUME_1]


def test_a_default_never_stands_in_for_rights_that_the_consumer_refuses():
    feed = mapping("europeana", edit("default", "edm", element="edm:rights", value=CC0))
    assert CC0.encode() in sent(feed, venn())[VOLUME_1]
    undetermined = venn(rights_uri="http://rightsstatements.org/vocab/UND/1.0/")
    assert isinstance(sent(feed, undetermined)[VOLUME_1], profiles.Refused)


def test_an_element_with_one_value_takes_a_moved_row_first_and_then_its_own():
    moved = edit(
        "move", "oai_qdc", row="dcterms:hasFormat/digital-objects", element="edm:isShownAt"
    )
    found = [values(payload, "isShownAt") for payload in sent(mapping("dpla", moved), venn())]
    assert found[VOLUME_1] == ["https://files.example.org/1.pdf"]
    assert found[0] == ["https://archives.example.org/u0"]


def test_a_constant_takes_the_place_of_an_elements_one_value():
    hub = edit("constant", "edm", element="edm:provider", value="Northern Hub")
    payload = sent(mapping("europeana", hub), venn(rights_uri=CC0))[VOLUME_1]
    assert values(payload, "Aggregation/provider") == ["Northern Hub"]


def test_marc_keeps_its_order_and_a_moved_note_still_names_its_level():
    feed = mapping(
        "primo",
        edit("move", "oai_marc", row="506/conditions-governing-access", element="590"),
        edit("constant", "oai_marc", element="536", value="The Tide Fund"),
    )
    payload = sent(feed, venn(), "oai_marc")[VOLUME_1]
    assert marc(payload, "590") == ["## $a Open for research. (Orla Venn papers.)"]
    tags = values(payload, "datafield/@tag")
    assert "536" in tags
    assert tags == sorted(tags)


def test_the_feeds_own_inheritance_outweighs_the_repositorys():
    assert values(sent(mapping("vufind", inheritance="off"), venn())[VOLUME_2], "rights") == []


def test_the_fingerprint_follows_what_the_changes_mean():
    plain = profiles.FeedMapping(PROFILES["dpla"]).fingerprint
    assert mapping("dpla", title_pattern="").fingerprint == plain
    assert mapping("dpla", title_pattern="path").fingerprint != plain
    assert mapping("mwdl").fingerprint != plain


RIGHTS = edit("default", "edm", element="edm:rights", value=CC0)


@pytest.mark.parametrize(
    ("name", "changes", "message"),
    [
        ("dpla", [], "Changes may have only title_pattern, inheritance, edits."),
        ("dpla", {"title_pattern": ["x"]}, "is not one of: title, dates"),
        ("dpla", {"edits": "drop"}, "The edits are a list"),
        ("dpla", {"edits": [{"action": {}}]}, "Change 1: Choose what to do"),
        ("dpla", {"edits": [edit("drop", "edm")]}, "lets you change: oai_qdc, oai_dc, oai_mods."),
        ("ead-portal", {"edits": [edit("drop", "oai_ead")]}, "lets you change: oai_dc."),
        ("primo", {"edits": [edit("drop", "oai_marc", row="245/title")]}, "“245/title” is not one"),
        (
            "primo",
            {"edits": [edit("move", "oai_marc", row="264/dates", element="500")]},
            "“Dates” is more than text",
        ),
        (
            "primo",
            {"edits": [edit("constant", "oai_dc", element="dc:x><y", value="1")]},
            "“dc:x><y” is not one",
        ),
        (
            "primo",
            {"edits": [edit("drop", "oai_dc", row="dc:date/dates")] * 2},
            "Change 2: “Dates”",
        ),
        ("europeana", {"edits": [RIGHTS | {"value": " \0"}]}, "Enter the text for edm:rights."),
        ("europeana", {"edits": [RIGHTS | {"value": "Ask us"}]}, "on Europeana's list"),
        ("europeana", {"edits": [RIGHTS | {"value": "x" * 2001}]}, "2,000 characters"),
        ("europeana", {"edits": [RIGHTS, RIGHTS | {"action": "constant"}]}, "never used"),
        ("europeana", {"edits": [RIGHTS | {"element": "edm:type"}]}, "one of TEXT, IMAGE"),
    ],
)
def test_a_bad_change_is_explained(name, changes, message):
    with pytest.raises(profiles.InvalidChanges) as raised:
        profiles.FeedMapping(PROFILES[name], changes)
    assert message in str(raised.value)


def test_a_row_keeps_its_key_since_feeds_store_it():
    """A key that must change needs a migration of the feeds' stored changes."""
    offered = set()
    for offer in (offer for name in FEEDS for offer in PROFILES[name].offers):
        keys = [f"{offer.prefix} {row.key}" for row in offer.rows]
        assert len(keys) == len(set(keys))
        offered.update(keys, (f"{offer.prefix} {r.key} movable" for r in offer.rows if r.movable))
    assert set((Path(__file__).parent / "row_keys.txt").read_text().splitlines()) - offered == set()
