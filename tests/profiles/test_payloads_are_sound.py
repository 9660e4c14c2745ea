"""Whatever the description and whatever staff choose, a payload is valid and nothing leaks."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree

from crosswalks import ead, profiles
from crosswalks.description import DigitalObject
from tests.crosswalks import test_nothing_internal_leaves as marked
from tests.crosswalks.test_records_are_valid import AWKWARD, saying
from tests.profiles.samples import venn
from tests.support.profiles import (
    FEEDS,
    IN_COPYRIGHT,
    PROFILES,
    assert_valid,
    edit,
    failures,
    mapping,
    sent,
)
from tests.support.records import numbered, read, values
from tests.support.shared import corpus_names, shared

COMPONENTS_PER_LEVEL = 3
COMPLETED = [
    edit("constant", "edm", element=element, value=value)
    for element, value in {
        "edm:rights": IN_COPYRIGHT,
        "edm:type": "IMAGE",
        "dc:type": "Archives",
        "dc:language": "und",
        "edm:dataProvider": "Harbor",
        "edm:provider": "Harbor",
    }.items()
]
# Each profile's main format. EDM is given constants, so that no record is refused unread.
MAIN = [mapping(name, *(COMPLETED if name == "europeana" else [])) for name in FEEDS]
OFFERS = [(name, offer) for name in FEEDS for offer in PROFILES[name].offers if offer.table]


def assert_all_valid(feed, description, prefix=None):
    for payload in sent(feed, description, prefix):
        assert_valid(payload, prefix or feed.formats[0].prefix)


@settings(max_examples=25, deadline=None, derandomize=True, database=None)
@given(AWKWARD)
def test_any_text_in_every_field_gives_valid_records(text):
    description = saying(text)
    description.root.digital_objects += tuple(
        DigitalObject(f"https://x.example.org/{use}{text}", use=use, media_type="image/png")
        for use in ("full", "thumbnail", "iiif")
    )
    for feed in MAIN:
        assert_all_valid(feed, description)
    for name in PROFILES:
        assert set(failures(mapping(name), description)) == {"u0", "u1"}


@pytest.mark.parametrize(
    ("name", "offer"),
    {offer.prefix: (name, offer) for name, offer in OFFERS}.values(),
    ids=lambda each: getattr(each, "prefix", ""),
)
def test_any_row_can_be_dropped_and_any_element_given_any_row(name, offer):
    whole, sample = read(marked.EAD), venn(rights_uri=IN_COPYRIGHT)
    sample.root.children.append(whole.root)
    numbered(sample)
    whole.root.type = "Image"
    movable = [row for row in offer.rows if row.movable]
    trials = [[edit("drop", offer.prefix, row=row.key) for row in offer.rows]]
    for element in offer.elements:
        moved = [row.key for row in movable if row.element != element.name]
        trials.append([edit("move", offer.prefix, row=key, element=element.name) for key in moved])
    for action in ("constant", "default"):
        texts = [element.name for element in offer.elements if not element.accepts]
        trials.append([edit(action, offer.prefix, element=each, value="é<&") for each in texts])
    valid = 0
    for edits in trials:
        for payload in sent(mapping(name, *edits), sample, offer.prefix):
            if not isinstance(payload, profiles.Refused):
                assert_valid(payload, offer.prefix)
                valid += 1
    assert valid or offer.prefix == "edm"
    # Sent one at a time, a row leaves EDM with enough to be written.
    for element in offer.elements if offer.prefix == "edm" else ():
        for key in ("dcterms:hasFormat/digital-objects-that-may-be-pages", "dcterms:spatial/place"):
            if not key.startswith(element.name):
                moved = edit("move", "edm", row=key, element=element.name)
                assert_all_valid(mapping(name, moved, *COMPLETED), sample)


def test_real_finding_aids_give_valid_records():
    """The first few components at each level of each file stand for the rest."""
    count = 0
    for name in corpus_names():
        path = shared(f"corpus/ead/{name}")
        try:
            readings = ead.read(path.read_bytes()) if path.stat().st_size < 400_000 else []
        except ead.EadError:
            continue
        for reading in readings:
            count += 1
            description = numbered(reading.description)
            for payload in sent(mapping("ead-portal"), description):
                assert_valid(payload, "oai_ead")
                left = "//descgrp | //daogrp | //processinfo//note | //did/unittitle//unitdate"
                assert values(payload, f"{left} | //c[not(@level)] | //did[not(unitid)]") == []
            for unit in description.root.walk():
                del unit.children[COMPONENTS_PER_LEVEL:]
            for feed in MAIN[-4:-1]:
                assert_all_valid(feed, description)
    assert count > 30


LEAK_FEEDS = [*MAIN[-5:], mapping("vufind", title_pattern="path")]


def published(root):
    description = read(etree.tostring(root))
    output = b" ".join(b" ".join(sent(feed, description)) for feed in LEAK_FEEDS)
    return set(marked.MARKER.findall(output.decode().lower()))


def leaks(positions):
    root = etree.fromstring(marked.EAD)
    elements, hidden = list(root.iter()), set()
    for position in positions:
        elements[position].set("audience", "internal")
        hidden |= marked.own_markers(elements[position])
    return hidden & published(root)


def test_unmarked_every_word_is_published():
    root = etree.fromstring(marked.EAD)
    assert set(marked.MARKER.findall(" ".join(root.itertext()))) - published(root) == set()


def test_each_element_alone_can_be_hidden():
    assert {n: found for n in range(marked.ELEMENTS) if (found := leaks([n]))} == {}


@settings(max_examples=40, deadline=None, derandomize=True, database=None)
@given(st.sets(st.integers(1, marked.ELEMENTS - 1), min_size=2, max_size=25))
def test_any_mix_of_elements_can_be_hidden(positions):
    assert leaks(positions) == set()
