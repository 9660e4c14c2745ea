"""Where a failure says that one edit would mend it, that edit does."""

import itertools

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from crosswalks.description import (
    Agent,
    AgentLink,
    Date,
    Language,
    Note,
    Subject,
    SubjectLink,
    Unit,
)
from crosswalks.records.inheritance import preset
from tests.profiles.samples import SERIES, SUBSERIES, VOLUME_2, unit, venn
from tests.support.profiles import IN_COPYRIGHT, edit, failures, mapping
from tests.support.records import Site, described

DPLA = mapping("dpla")
LOCAL_TERMS = "https://harbor.example.org/terms"
TIDES = SubjectLink(Subject("topic", "Tides"))
MENDS = {
    "rights-uri": lambda unit: {"rights_uri": IN_COPYRIGHT},
    "type": lambda unit: {"type": "Text"},
    "date": lambda unit: {"dates": (Date("1920"),)},
    "language": lambda unit: {"languages": (Language("eng"),)},
    "creator": lambda unit: {"agents": (AgentLink(Agent("person", "Venn")),)},
    "subject": lambda unit: {"subjects": (*unit.subjects, TIDES)},
    "description": lambda unit: {"notes": (*unit.notes, Note("abstract", "Letters."))},
}
LEVELS = st.fixed_dictionaries(
    {
        "level": st.sampled_from(["series", "file", ""]),
        "rights_uri": st.sampled_from(["", "", LOCAL_TERMS]),
        "notes": st.sampled_from(
            [(), (), (Note("userestrict", "Ask."),), (Note("userestrict", "Ask.", internal=True),)]
        ),
        "subjects": st.sampled_from([(), (SubjectLink(Subject("geographic", "Skerry")),)]),
    }
)


@settings(max_examples=40, deadline=None, derandomize=True, database=None)
@given(st.lists(LEVELS, min_size=1, max_size=4), st.sampled_from(["specification", "lean", "off"]))
def test_the_edit_that_is_named_mends_it_and_none_higher_would(levels, rules):
    def failed(code="", at=None, default=""):
        units = [Unit(title="Letters", **level) for level in levels]
        for parent, child in itertools.pairwise(units):
            parent.children = [child]
        if at is not None:
            for name, value in MENDS[code](units[at]).items():
                setattr(units[at], name, value)
        description = described(units[0])
        description.repository = description.repository._replace(default_rights_uri=default)
        return failures(DPLA, description, preset(rules))[units[-1].local_id]

    found = failed()
    assert {"rights-uri", "date", "subject"} <= found.keys()
    for code in MENDS.keys() & found.keys():
        place, local_id = found[code]
        if place == "repository":
            assert code not in failed(default=IN_COPYRIGHT)
            assert code in failed(code, 0)
            continue
        at = int(local_id[1:])
        assert code not in failed(code, at)
        assert at == 0 or code in failed(code, at - 1)


def test_rights_are_mended_below_a_level_that_has_its_own_terms():
    description = venn()
    assert failures(DPLA, description)["u4"]["rights-uri"] == ("collection", "u0")
    unit(description, SERIES).notes = (Note("userestrict", "Ask the family."),)
    assert failures(DPLA, description)["u4"]["rights-uri"] == ("ancestor", "u1")
    unit(description, SUBSERIES).rights_uri = LOCAL_TERMS
    assert failures(DPLA, description)["u4"]["rights-uri"] == ("ancestor", "u2")


def test_a_date_that_the_title_contradicts_is_mended_on_the_record():
    description = venn()
    volume = unit(description, VOLUME_2)
    volume.title, volume.dates = "Letters, 1861-1865", ()
    assert failures(DPLA, description)["u4"]["date"] == ("record", "u4")


def test_a_default_makes_a_check_pass():
    default = edit("default", "oai_qdc", element="edm:rights", value=IN_COPYRIGHT)
    assert {"rights", "rights-uri"} <= set(failures(DPLA, venn())["u4"])
    assert not {"rights", "rights-uri"} & set(failures(mapping("dpla", default), venn())["u4"])


@pytest.mark.parametrize("rights_uri", ["", IN_COPYRIGHT])
def test_with_its_row_dropped_only_the_feed_can_mend_a_check(rights_uri):
    feed = mapping("dpla", edit("drop", "oai_qdc", row="dc:rights/rights-uri"))
    failed = failures(feed, venn(rights_uri=rights_uri))["u4"]
    assert failed["rights"] == ("feed", "")
    assert failed["type"] == ("collection", "u0")


def test_each_format_that_the_consumer_may_read_is_checked():
    feed = mapping("primo", edit("drop", "oai_dc", row="dc:title/title"))
    assert failures(feed, venn())["u0"]["title"] == ("feed", "")


def test_a_type_that_the_records_own_genre_gives_is_mended_on_the_record():
    description = venn()
    unit(description, VOLUME_2).subjects = (SubjectLink(Subject("genre", "Medals")),)
    assert failures(mapping("europeana"), description)["u4"]["type"] == ("record", "u4")


@pytest.mark.parametrize(
    ("host", "codes"),
    [
        ("archives.example.org", set()),
        ("localhost:8000", {"link-public"}),
        ("10.0.0.7", {"link-host", "link-public"}),
        ("[::1]:8000", {"link-host", "link-public"}),
    ],
)
def test_the_sites_address_is_checked(host, codes):
    site = Site()
    site.page_url = lambda local_id: f"http://{host}/records/{local_id}/"
    failed = failures(DPLA, venn(), site=site)["u3"]
    assert {code for code, (place, _) in failed.items() if place == "site"} == codes
