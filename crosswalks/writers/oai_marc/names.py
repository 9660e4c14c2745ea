"""How an agent's kind and name parts become an indicator and subfields."""

from collections.abc import Iterable

from crosswalks.content.text import plain
from crosswalks.description import Agent, AgentLink
from crosswalks.records.fields import WithText
from crosswalks.writers.oai_marc.datafields import Subfields

TAG_ENDINGS = {"person": "00", "family": "00", "corporate": "10"}
"""As in 100, 610 or 700. A name of unknown kind has no such field."""


def main_entry(creators: Iterable[WithText[object]]) -> AgentLink | None:
    """The first creator who can be a 1XX."""
    for link, _ in creators:
        if isinstance(link, AgentLink) and link.agent.kind in TAG_ENDINGS:
            return link
    return None


def first_indicator(agent: Agent) -> str:
    if agent.kind != "person":
        return "3" if agent.kind == "family" else "2"
    has_surname_first = agent.rest_of_name or "," in agent.primary_name
    return "1" if has_surname_first else "0"


def name_subfields(agent: Agent) -> Subfields:
    """The agent's name as subfields, each ending in the punctuation that leads to the next."""
    name = ", ".join(filter(None, (plain(agent.primary_name), plain(agent.rest_of_name))))
    subordinate, fuller_form = plain(agent.subordinate_name), plain(agent.fuller_form)
    is_body = agent.kind == "corporate"
    subfields = [("a", name)]
    for code, mark, text in (
        ("b" if is_body else "c", ".", subordinate),
        ("g" if is_body else "q", "", fuller_form and f"({fuller_form})"),
        ("g" if is_body else "c", ",", plain(agent.titles)),
        ("d", ",", plain(agent.dates)),
    ):
        if text:
            last_code, last = subfields.pop()
            subfields += [(last_code, last and last.removesuffix(mark) + mark), (code, text)]
    code, last = subfields.pop()
    return [*subfields, (code, last.rstrip(" ,;"))]
