import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from lxml import etree

from crosswalks import ead
from crosswalks.content.markup import escape
from crosswalks.description import (
    Agent,
    AgentLink,
    Container,
    Date,
    DigitalObject,
    Extent,
    Identifier,
    Language,
    Note,
    Repository,
    Subject,
    SubjectLink,
    Unit,
)
from crosswalks.vocabulary import AGENT_KINDS, AGENT_ROLES, EXTENT_KINDS, NOTE_KINDS, SUBJECT_KINDS
from tests.support.marc import binary, lint
from tests.support.records import (
    FORMATS,
    RECORD_SCHEMAS,
    assert_valid,
    described,
    numbered,
    payloads,
    values,
)
from tests.support.shared import corpus_names, shared

COMPONENTS_PER_LEVEL = 4
AWKWARD = st.lists(
    st.sampled_from(
        [*"&<>\"'%#[]:/@ \n\t\x00\x1f\ud800\uffffé灯a1", "]]>", "&amp;", "<p>", "http://", "--"]
    ),
    max_size=8,
).map("".join)


def saying(text):
    """A description with `text` in every field."""
    words = escape(text)
    agents = [Agent(kind, words, *[words] * 5, text, text, text) for kind in AGENT_KINDS]
    fields = {
        "title": words,
        "level": text,
        "rights_uri": text,
        "identifiers": (Identifier(words, text),),
        "dates": (Date(words, text), Date("", text, "bulk")),
        "extents": tuple(Extent(words, text, kind) for kind in EXTENT_KINDS),
        "languages": (Language(text, words, text),),
        "notes": tuple(Note(kind, words, words) for kind in NOTE_KINDS),
        "agents": tuple(AgentLink(a, role, text, words) for a in agents for role in AGENT_ROLES),
        "subjects": tuple(
            SubjectLink(Subject(kind, words, words, "--", *[text] * 4)) for kind in SUBJECT_KINDS
        ),
        "containers": (Container(text, words, text),),
        "digital_objects": (DigitalObject(text, text, text, words),),
    }
    return described(Unit(**fields, children=[Unit()]), Repository(*[text] * 8))


@settings(max_examples=100, deadline=None, derandomize=True, database=None)
@given(AWKWARD)
def test_any_text_in_every_field_gives_valid_records(text):
    for prefix in RECORD_SCHEMAS:
        for payload in payloads(saying(text), prefix):
            assert_valid(payload, prefix)


def test_text_stays_text():
    title = 'Fish & <p>chips</p> &amp; "peas" ]]>'
    assert values(payloads(saying(title), "oai_dc")[0], "title")[0] == title


@pytest.mark.parametrize("prefix", RECORD_SCHEMAS)
def test_a_payload_stands_alone(prefix):
    (payload,) = payloads(described(Unit()), prefix)
    root, declared = etree.fromstring(payload), FORMATS[prefix]
    assert not payload.startswith((b"<?", b"<!"))
    assert etree.QName(root).namespace == declared.namespace
    assert root.get("{http://www.w3.org/2001/XMLSchema-instance}schemaLocation").split() == [
        declared.namespace,
        declared.schema,
    ]


def test_real_finding_aids_give_valid_records_and_sound_marc(tmp_path):
    """The first few components at each level of each file stand for the rest."""
    marc_records, unread = [], 0
    for name in corpus_names():
        try:
            readings = ead.read(shared(f"corpus/ead/{name}").read_bytes())
        except ead.EadError:
            unread += 1
            continue
        for reading in readings:
            for unit in reading.description.root.walk():
                del unit.children[COMPONENTS_PER_LEVEL:]
            for prefix in RECORD_SCHEMAS:
                for payload in payloads(numbered(reading.description), prefix):
                    assert_valid(payload, prefix)
                    if prefix == "oai_marc":
                        marc_records.append(binary(payload))
    assert unread <= 2
    assert len(marc_records) > 1_000
    assert lint(marc_records, tmp_path) == []
