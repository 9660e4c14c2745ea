"""Name and subject headings, split into the parts that MARC and MODS code apart.

A heading is split only where its parts give back the very same text.
"""

import functools
import re
from typing import NamedTuple

from crosswalks.content.markup import escape
from crosswalks.content.text import plain
from crosswalks.description import Agent, AgentLink, Markup, Subject, SubjectLink
from crosswalks.values import name_roles, places

_DASH = re.compile(r"(?:(?<=[^\s-])|(?<=\d{4}-))( ?(?:--|—) ?)(?=[^\s-])")
_QUALIFIER = r"(?:(?:b|d|fl|ca|c)\.|born|died|active|approximately|circa) ?"
_YEAR = rf"(?:{_QUALIFIER}){{0,2}}\d{{3,4}}\??(?: or \d{{1,4}})?"
_DATES = re.compile(rf", ((?:{_YEAR}(?: ?[-–] ?(?:{_YEAR})?)?|-{_YEAR})\.?)$")
_FULLER_FORM = re.compile(r"(.+\.) \(([^\d()]+)\)")
_TITLE = re.compile(
    r"(?:Jr|Sr|Mrs|Mr|Ms|Dr|Rev|Sir|Dame|Saint|Lady|Lord|Baron(?:ess)?|Count(?:ess)?|Earl|Duke"
    r"|Duchess|King|Queen|Prince(?:ss)?|Emperor|Empress|Pope|Bishop|II|III|IV"
    r"|(?:Crown|Grand) [A-Z]\w+|Archduke|Archduchess|Archbishop)"
    r"\b[^,()]*"
)
# Splits at a full stop after a long word or a bracket, but not after an initial or "Dept".
_SUBORDINATE = re.compile(r"(?:(?<=[^\W\d_]{5})|(?<=\)))\. (?=[^\W\d_]{3})")
_BEFORE_A_SUBAREA = re.compile(
    r"(?:(?<=[\w)])|(?<=[\w)]</subarea>))\s*(?=<subarea[^<>]*>\s*[^a-z\s])"
)
_HAS_MARKUP = re.compile(r"<|&#?\w+;")
_DELIMITER = re.compile(r" *[|$‡ǂ]([vxyz]) +")
_A_WHOLE_FORENAME = (
    r"(?!(?:Alex|Benj|Capt|Chas|Comdr|Corp|Danl|Edwd|Eliz|Fred|Fredk|Genl|Geoff|Jere|Lieut|Marg|Matt"
    r"|Messrs|Mlle|Msgr|Nath|Nathl|Phil|Prof|Revd|Richd|Robt|Saml|Theo|Thos|Zach)\.)[A-Z][a-z]{3,}"
)
_NAME_AND_TITLE = {
    "person": re.compile(
        r"(.+, (?:(?:(?:\d{4}\??)?-|[bd]\. )\d{4}\??\.|\d{4}-)"  # after the dates of a life
        rf"|[\w'’-]+, (?:[A-Z]\w* )*{_A_WHOLE_FORENAME}\.(?= [A-Z][\w'’ ]{{2}})"
        r"|[\w'’-]+, (?P<forename>\w\w+)[^,]*?\.(?= (?P=forename)\b.* (?:papers|collection)\b)"
        r"|[\w'’-]+, [^,.]*[a-z]\.(?= [A-Z].* (?:papers|collection)\b)"
        r"|[\w'’-]+, [^,]+\.(?= (?:Selections|Works|Songs|Poems|Plays|Essays|Papers)\b))"
        r" (?P<title>[A-ZÀ-Þ].+)"
    ),
    "corporate": re.compile(
        r"(.+?[\w)]{3}\.|.+?\(U\.S\.\)) "
        r"(?P<title>[A-Z].* (?:records|papers|collection|letterbooks?|minutes)(?:\. \d[\d -]*)?\.?)"
    ),
}
_KIND_OF_NAME = {"600": "person", "610": "corporate", "611": "corporate"}
_A_COLLECTION = re.compile(r".+ Collection(?:, [\d-]+)?(?: \([^()]+\))?(?: DLC)?\.?")
# The first part of a name that no person has.
_A_BODY = re.compile(
    r"(?=(?:[^\s,]+ ){2})[^,(]*\b(?:Archives?|Association|Center|Committee|Company|Corporation"
    r"|Council|Department|Foundation|Institute|Library|Museum|Society|University)\b"
)
_A_FAMILY = re.compile(
    r"[^,()]+?(?:,? \(?|, )(?:[Ff]amil(?:y|le|ie|ia)|[Ff]amiglia)\b"
    r"(?: d\w*'?| v[ao]n| ?: [^()]+)?\)?(?:, [\d-]+)?\.?"
)
_A_PERSON = re.compile(
    r"[\w'’-]+, (?!Inc|Ltd|Co\b)[A-Z][a-z]+(?: [A-Z]\.)?(?P<life>, \d{4}-(?:\d{4})?)?\.?"
)
_ALSO_A_FORENAME = ("Baron", "Bishop", "Count", "Duke", "Earl", "King", "Prince", "Queen")
_ENDS_WITH_A_ROLE = re.compile(
    r"(.+?)(?:,|(?<=[-)\d])) (artist|author|collector|compiler|composer|correspondent|creator"
    r"|depositor|donor|editor|former owner|illustrator|inscriber|interviewee|interviewer|performer"
    r"|photographer|recordist|speaker|sponsor|translator|actor|addressee|annotator|arranger"
    r"|cartographer|choreographer|commentator|conductor|contributor|dancer|dedicatee|designer"
    r"|director|engraver|filmmaker|host|instrumentalist|librettist|lithographer|lyricist|moderator"
    r"|musician|narrator|producer|publisher|recipient|researcher|singer|storyteller|transcriber"
    r"|cinematographer|pianist|videographer|vocalist)\.?(?: DLC)?"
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
    """Makes a relator of the role in a heading pasted from MARC: "Quill, Ada, performer.".

    A heading in which tags hid a role or subdivisions is read again without them.
    """
    if "<subarea" in link.heading:
        heading = _BEFORE_A_SUBAREA.sub(". ", link.heading)
        link = _renamed(link, escape(plain(heading).replace(" --", "--")))
    name, roles = link.heading, list[str]()
    while match := _ENDS_WITH_A_ROLE.fullmatch(name):
        name, roles = match[1], [match[2], *roles]
    return (
        _renamed(link, name)._replace(relator=link.relator or ", ".join(roles)) if roles else link
    )


@functools.lru_cache(maxsize=4096)
def as_its_kind(link: AgentLink) -> AgentLink:
    """Mends a body or a family that is tagged as a person, and a person tagged as a body."""
    agent, kind = link.agent, ""
    if agent.kind == "person" and _A_BODY.match(agent.primary_name):
        kind = "corporate"
    elif agent.kind == "person" and _A_FAMILY.fullmatch(agent.heading):
        kind = "family"
    elif agent.kind == "corporate" and (match := _A_PERSON.fullmatch(agent.heading)):
        is_sure = match["life"] or name_roles.marc_tag(link.attributes).endswith("00")
        kind = "person" if is_sure else ""
    return _with_kind(link, kind) if kind else link


def as_their_kinds(links: list[AgentLink]) -> list[AgentLink]:
    """As `as_its_kind`. A body named like a person is one if the level also has that person."""
    links = list(map(as_its_kind, links))
    persons = {link.agent.heading.rstrip(".") for link in links if link.agent.kind == "person"}
    return [
        _with_kind(link, "person")
        if link.agent.kind == "corporate"
        and link.agent.heading.rstrip(".") in persons
        and _A_PERSON.fullmatch(link.agent.heading)
        else link
        for link in links
    ]


def name_tagged_as_topic(link: SubjectLink) -> AgentLink | None:
    """The name, if the `encodinganalog` of a topic says that it is one."""
    subject = link.subject
    kind = _KIND_OF_NAME.get(name_roles.marc_tag(link.attributes))
    if not kind or subject.kind != "topic" or (kind == "person" and "," not in subject.term):
        return None
    name = agent_from_heading(kind, subject.heading)
    agent = name.agent._replace(source=subject.source, authority_uri=subject.authority_uri)
    return name._replace(
        agent=agent, role=name_roles.SUBJECT, group=link.group, attributes=link.attributes
    )


def is_a_medical_topic(subject: Subject) -> bool:
    """Whether a MeSH heading that is tagged as a place only ends in one: "Cholera--Ohio"."""
    is_subdivided = subject.source.lower() == "mesh" and bool(subject.subdivisions)
    return is_subdivided and not places.is_place(subject.term)


def names_a_work(link: AgentLink) -> bool:
    """Whether it is a name with a title, or a collection that is entered as a corporate body."""
    is_collection = link.agent.kind == "corporate" and _A_COLLECTION.fullmatch(link.agent.heading)
    return bool(name_and_title(link)[1] or (is_collection and not link.relator))


def name_and_title(link: AgentLink) -> tuple[AgentLink, Markup]:
    """The author and the title of "Quill, Ada, 1870-1950. Night watch". Most have no title."""
    pattern = _NAME_AND_TITLE.get(link.agent.kind)
    match = pattern.fullmatch(link.agent.heading) if pattern else None
    if not match or has_markup(match[0]):
        return link, ""
    return link._replace(agent=_renamed(link, match[1]).agent), match["title"]


def _with_kind(link: AgentLink, kind: str) -> AgentLink:
    return _renamed(link._replace(agent=link.agent._replace(kind=kind)), link.heading)


def _renamed(link: AgentLink, heading: Markup) -> AgentLink:
    old, new = link.agent, agent_from_heading(link.agent.kind, heading)
    agent = new.agent._replace(source=old.source, rules=old.rules, authority_uri=old.authority_uri)
    return link._replace(agent=agent, subdivisions=new.subdivisions, dash=new.dash)


def has_markup(heading: Markup) -> bool:
    return _HAS_MARKUP.search(heading) is not None


def _split_subdivisions(heading: Markup) -> _Divided:
    match = None if "<" in heading else _DASH.search(heading)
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
    is_forename = last in _ALSO_A_FORENAME and "," not in before  # "Basie, Count"
    if before and _TITLE.fullmatch(last) and not is_forename:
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
