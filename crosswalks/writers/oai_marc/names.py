"""How an agent's kind and name parts become an indicator and subfields."""

from collections.abc import Iterable

from crosswalks.content.text import plain
from crosswalks.description import Agent, AgentLink
from crosswalks.records.fields import WithText
from crosswalks.values import corporate_names, name_roles
from crosswalks.writers.oai_marc.datafields import Subfields

TAG_ENDINGS = {"person": "00", "family": "00", "corporate": "10"}
"""As in 100, 610 or 700. A name of unknown kind has no such field."""


def main_entry(creators: Iterable[WithText[object]]) -> AgentLink | None:
    """The first creator who can be a 1XX. One whose `encodinganalog` is a 7XX comes last."""
    added = None
    for link, _ in creators:
        if isinstance(link, AgentLink) and link.agent.kind in TAG_ENDINGS:
            if not name_roles.marc_tag(link.attributes).startswith("7"):
                return link
            added = added or link
    return added


def tag_ending(link: object) -> str:
    """As in 100, 610 or 711. For a name of unknown kind, or one in words, that of 720."""
    if not isinstance(link, AgentLink):
        return "20"
    return "11" if corporate_names.is_meeting(link) else TAG_ENDINGS.get(link.agent.kind, "20")


def first_indicator(agent: Agent) -> str:
    if agent.kind == "corporate":
        return "1" if corporate_names.is_government(agent) else "2"
    if agent.kind != "person":
        return "3" if agent.kind == "family" else "2"
    has_surname_first = agent.rest_of_name or "," in agent.primary_name.partition(" (")[0]
    return "1" if has_surname_first else "0"


def meeting_subfields(agent: Agent) -> Subfields:
    """As in $a Tide Congress $n (3rd : $d 1931 : $c Ely) $e Finance Committee."""
    first, *units = corporate_names.units_of(agent)
    name, *details = corporate_names.meeting_named(first)
    if not any(details):
        details = ["", plain(agent.dates), ""]
    qualifier = [(code, text) for code, text in zip("ndc", details, strict=True) if text]
    subfields = [("a", name)]
    for index, (code, text) in enumerate(qualifier, 1):
        opening, closing = "(" if index == 1 else "", ")" if index == len(qualifier) else " :"
        subfields.append((code, opening + text + closing))
    return _joined(subfields, [("e", ".", unit) for unit in units])


def name_subfields(agent: Agent) -> Subfields:
    """The agent's name as subfields, each ending in the punctuation that leads to the next."""
    is_body = agent.kind == "corporate"
    name, *units = (
        corporate_names.units_of(agent)
        if is_body
        else (plain(agent.primary_name), plain(agent.subordinate_name))
    )
    name = ", ".join(filter(None, (name, plain(agent.rest_of_name))))
    fuller_form = plain(agent.fuller_form)
    further = [
        *(("b" if is_body else "c", ".", unit) for unit in units),
        ("g" if is_body else "q", "", fuller_form and f"({fuller_form})"),
        ("g" if is_body else "c", ",", plain(agent.titles)),
        ("d", ",", plain(agent.dates)),
    ]
    return _joined([("a", name)], further)


def _joined(subfields: Subfields, further: list[tuple[str, str, str]]) -> Subfields:
    """Adds each further subfield, given as its code, the mark before it and its text."""
    for code, mark, text in further:
        if text:
            last_code, last = subfields.pop()
            subfields += [(last_code, last and last.removesuffix(mark) + mark), (code, text)]
    code, last = subfields.pop()
    return [*subfields, (code, last.rstrip(" ,;"))]
