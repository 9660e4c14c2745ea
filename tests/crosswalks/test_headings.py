"""Headings are split into parts that give back the same text."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from crosswalks.description import Agent, Subject
from crosswalks.values.headings import agent_from_heading, subject_from_heading


@pytest.mark.parametrize(
    ("heading", "parts"),
    [
        ("Quill, Ada", ("Quill", "Ada", "", "", "", "")),
        ("Quill, A. B. (Ada Bea), 1850-1920.", ("Quill", "A. B.", "", "", "Ada Bea", "1850-1920.")),
        ("Quill, Bo, Jr., b. 1901", ("Quill", "Bo", "", "Jr.", "", "b. 1901")),
        ("Ada, Queen of Nowhere, 1400?-", ("Ada", "", "", "Queen of Nowhere", "", "1400?-")),
        ("Ada (Writer, of Ohio)", ("Ada (Writer, of Ohio)", "", "", "", "", "")),
        ("<emph>Quill, Ada</emph>", ("<emph>Quill, Ada</emph>", "", "", "", "", "")),
    ],
)
def test_a_personal_name_is_split(heading, parts):
    assert agent_from_heading("person", heading).agent == Agent("person", *parts)


@pytest.mark.parametrize(
    ("heading", "name", "subordinate"),
    [
        ("Fictional University. Dept. of Ink", "Fictional University", "Dept. of Ink"),
        ("St. Ada's Dept. Store", "St. Ada's Dept. Store", ""),
        ("A. B. Quill & Co., Inc.", "A. B. Quill & Co., Inc.", ""),
    ],
)
def test_a_corporate_name_is_split_only_after_a_whole_word(heading, name, subordinate):
    agent = agent_from_heading("corporate", heading).agent
    assert (agent.primary_name, agent.subordinate_name) == (name, subordinate)


def test_subdivisions_belong_to_the_link_and_not_to_the_agent():
    link = agent_from_heading("family", "Quill family -- Diaries -- History")
    assert link.agent == Agent("family", "Quill family")
    assert (link.dash, link.subdivisions) == (" -- ", "Diaries -- History")


@pytest.mark.parametrize(
    ("heading", "parts"),
    [
        ("Railroads--Ohio--History", ("Railroads", "Ohio--History")),
        ("Ink War, 1914--1918", ("Ink War, 1914--1918",)),
        ("Maps (Ohio--Kent)", ("Maps (Ohio--Kent)",)),
    ],
)
def test_a_subject_is_split_at_its_first_subdivision(heading, parts):
    assert subject_from_heading("topic", heading) == Subject("topic", *parts)


@settings(derandomize=True, max_examples=300, deadline=None, database=None)
@given(
    st.sampled_from(["person", "family", "corporate", "name"]),
    st.lists(st.sampled_from(["Quill", "A.", ", ", ". ", " (", ")", "--", " ", "1900-", "Sir"])),
)
def test_the_parts_always_give_back_the_heading(kind, pieces):
    heading = "".join(pieces)
    assert agent_from_heading(kind, heading).heading == heading
    assert subject_from_heading("topic", heading).heading == heading
