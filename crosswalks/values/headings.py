"""Name and subject headings, split into the parts that MARC and MODS code apart.

A heading is split only where its parts give back the very same text.
"""

import functools
import re
from typing import NamedTuple

from crosswalks.description import Agent, AgentLink, Markup, Subject

_DASH = re.compile(r"(?:(?<=[^\s-])|(?<=\d{4}-))( ?(?:--|—) ?)(?=[^\s-])")
_QUALIFIER = r"(?:(?:b|d|fl|ca|c)\.|born|died|active|approximately|circa) ?"
_YEAR = rf"(?:{_QUALIFIER}){{0,2}}\d{{3,4}}\??(?: or \d{{1,4}})?"
_DATES = re.compile(rf", ((?:{_YEAR}(?: ?[-–] ?(?:{_YEAR})?)?|-{_YEAR})\.?)$")
_FULLER_FORM = re.compile(r"(.+\.) \(([^\d()]+)\)")
_TITLE = re.compile(
    r"(?:Jr|Sr|Mrs|Mr|Ms|Dr|Rev|Sir|Dame|Saint|Lady|Lord|Baron(?:ess)?|Count(?:ess)?|Earl|Duke"
    r"|Duchess|King|Queen|Prince(?:ss)?|Emperor|Empress|Pope|Bishop|II|III|IV)\b[^,()]*"
)
# Splits at a full stop after a long word or a bracket, but not after an initial or "Dept".
_SUBORDINATE = re.compile(r"(?:(?<=[^\W\d_]{5})|(?<=\)))\. (?=[^\W\d_]{3})")
_HAS_MARKUP = re.compile(r"<|&#?\w+;")
_DELIMITER = re.compile(r" *[|$‡ǂ]([vxyz]) +")
_NAME_AND_TITLE = re.compile(r"(.+, (?:\d{4}-\d{4}\.|\d{4}-)) ([A-ZÀ-Þ].+)")
_ENDS_WITH_A_ROLE = re.compile(
    r"(.+?)(?:,|(?<=[-)])) (author|collector|compiler|composer|correspondent|creator|depositor"
    r"|donor|editor|former owner|illustrator|interviewee|interviewer|performer|photographer"
    r"|recordist|speaker|sponsor|translator)\.?"
)


class _Divided(NamedTuple):
    term: Markup
    dash: str
    subdivisions: str


@functools.lru_cache(maxsize=4096)
def agent_from_heading(kind: str, heading: Markup) -> AgentLink:
    """A link to the agent named by "Eliot, T. S., 1888-1965--Correspondence"."""
    name, dash, subdivisions = _split_subdivisions(heading)
    agent = Agent(kind, name)
    if not has_markup(name):
        split = {"person": _person, "family": _dated, "corporate": _corporate_body}.get(kind)
        if split and (parts := split(agent)).heading == name:
            agent = parts
    return AgentLink(agent, subdivisions=subdivisions, dash=dash)


def subject_from_heading(kind: str, heading: Markup) -> Subject:
    """The subject named by "Railroads--Ohio--History"."""
    term, dash, subdivisions = _split_subdivisions(heading)
    return Subject(kind, term, subdivisions, dash)


def undelimited(subject: Subject) -> Subject:
    """Splits a term pasted from MARC, "Railroads |z Ohio |v Maps", into its subdivisions."""
    term, *rest = _DELIMITER.split(subject.term)
    if not (term and rest) or subject.subdivisions or has_markup(subject.term):
        return subject
    subdivisions, codes = "--".join(rest[1::2]), "".join(rest[::2])
    return subject._replace(term=term, subdivisions=subdivisions, subdivision_codes=codes)


@functools.lru_cache(maxsize=4096)
def with_role_apart(link: AgentLink) -> AgentLink:
    """Makes a relator of the role in a heading pasted from MARC: "Quill, Ada, performer."."""
    match = None if link.relator else _ENDS_WITH_A_ROLE.fullmatch(link.heading)
    return _renamed(link, match[1])._replace(relator=match[2]) if match else link


def name_and_title(link: AgentLink) -> tuple[AgentLink, Markup]:
    """The author and the title of "Quill, Ada, 1870-1950. Night watch". Most have no title."""
    match = _NAME_AND_TITLE.fullmatch(link.agent.heading) if link.agent.kind == "person" else None
    if not match or has_markup(match[0]):
        return link, ""
    return link._replace(agent=_renamed(link, match[1]).agent), match[2]


def _renamed(link: AgentLink, heading: Markup) -> AgentLink:
    old, new = link.agent, agent_from_heading(link.agent.kind, heading)
    agent = new.agent._replace(source=old.source, rules=old.rules, authority_uri=old.authority_uri)
    return link._replace(agent=agent, subdivisions=new.subdivisions, dash=new.dash)


def has_markup(heading: Markup) -> bool:
    return _HAS_MARKUP.search(heading) is not None


def _split_subdivisions(heading: Markup) -> _Divided:
    match = None if has_markup(heading) else _DASH.search(heading)
    if not match:
        return _Divided(heading, "--", "")
    before, after = heading[: match.start()], heading[match.end() :]
    is_span_of_years = before[-1].isdigit() and after[0].isdigit()
    if is_span_of_years or before.count("(") > before.count(")"):
        return _Divided(heading, "--", "")
    return _Divided(before, match[1], after)


def _dated(agent: Agent) -> Agent:
    match = _DATES.search(agent.primary_name)
    if not match or not match.start():
        return agent
    return agent._replace(primary_name=agent.primary_name[: match.start()], dates=match[1])


def _person(agent: Agent) -> Agent:
    agent = _dated(agent)
    name, titles, fuller_form = agent.primary_name, "", ""
    before, _, last = name.rpartition(", ")
    if before and _TITLE.fullmatch(last):
        name, titles = before, last
    if match := _FULLER_FORM.fullmatch(name):
        name, fuller_form = match.groups()
    surname, _, forenames = name.partition(", ")
    if not surname or surname.count("(") != surname.count(")"):
        return agent
    return agent._replace(
        primary_name=surname, rest_of_name=forenames, titles=titles, fuller_form=fuller_form
    )


def _corporate_body(agent: Agent) -> Agent:
    name, *rest = _SUBORDINATE.split(agent.primary_name, maxsplit=1)
    if not rest or name.count("(") != name.count(")"):
        return agent
    return agent._replace(primary_name=name, subordinate_name=rest[0])
