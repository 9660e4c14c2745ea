"""Tells meetings and governments from other corporate bodies, and finds a body's units."""

import functools
import re
from typing import NamedTuple

from crosswalks.content.text import plain
from crosswalks.description import Agent, AgentLink
from crosswalks.values import name_roles, places

# A full stop parts two units after a whole word. A shorter word is taken for an abbreviation.
_UNIT_ENDS = re.compile(
    r"(?:[^\W\d_]{5}|\)|\d(?:st|nd|rd|th|d)|\b(?:Army|Navy|Arts?|Bank|Club|Fund|Law|War|Unit|Dept"
    r"|Ohio|Iowa|Utah|York|Cuba|Peru|Iran|Iraq|Chad|Mali|Laos|Guam|Togo|Oman|Fiji|Rico|Kong))\. "
)
_LONG_ABBREVIATION = re.compile(r"\b(?:Assoc|Messrs|Comdr|Lieut|Calif|Admin|Messers)\. \Z")
_MEETING_QUALIFIER = re.compile(
    r"(?P<name>.+?):? \((?:(?P<number>\d+(?:st|nd|rd|th|d|e|\.)?) ?: )?"
    r"(?P<date>\d{4}(?:-\d{2,4})?)(?: ?: (?P<place>[^()]+))?\)\.?"
)
_MEETING_WORD = re.compile(
    r"\b(?:conf[eé]rence|[ck]ongr[eè]ss?o?|konferenz|tagung|symposium|colloqu\w+|convention|meeting"
    r"|seminar|workshop|exposition|exhibition|expedition|festival|fair|games|summit)\b",
    re.I,
)
_INSTITUTION_WORD = re.compile(
    r"\b(?:academy|archives?|association|band|bank|cent(?:er|re)|church|club|college|commi\w+"
    r"|company|corporation|council|firm|foundation|fund|gallery|guild|hospital|institut\w*|league"
    r"|library|museum|orchestra|party|press|railroad|railway|school|seminary|service|society"
    r"|theat(?:er|re)|trust|union|universit\w+|[A-Z]{3,}(?-i:(?<=[A-Z]{3})))\b",
    re.I,
)


class Meeting(NamedTuple):
    name: str
    number: str = ""
    date: str = ""
    place: str = ""


@functools.lru_cache(maxsize=4096)
def units_of(agent: Agent) -> tuple[str, ...]:
    """The body and each unit below it: "United States", "Army", "Signal Corps"."""
    return (*_units(plain(agent.primary_name)), *_units(plain(agent.subordinate_name))) or ("",)


def is_government(agent: Agent) -> bool:
    """Whether the name begins with that of a jurisdiction."""
    first, *others = units_of(agent)
    if places.is_jurisdiction(first):
        return True
    is_a_town = places.is_qualified_by_a_jurisdiction(first) and not _INSTITUTION_WORD.search(first)
    return bool(others) and is_a_town and len(first.partition(" (")[0].split()) <= 3


def is_meeting(link: AgentLink) -> bool:
    """Whether `encodinganalog` says so, or else the form of the name makes it sure."""
    if link.agent.kind != "corporate":
        return False
    if name_roles.marc_tag(link.attributes).endswith("11"):
        return True
    meeting = meeting_named(units_of(link.agent)[0])
    is_held_once = meeting.date.isdecimal() and meeting.place
    return bool(
        meeting.number or is_held_once or (meeting.date and _MEETING_WORD.search(meeting.name))
    )


def meeting_named(name: str) -> Meeting:
    """The parts of "Tide Congress (3rd : 1931 : Ely, England)"."""
    match = _MEETING_QUALIFIER.fullmatch(name)
    return Meeting(**match.groupdict("")) if match else Meeting(name)


def _units(name: str) -> list[str]:
    units, start = [], 0
    for stop in _UNIT_ENDS.finditer(name):
        unit, following = name[start : stop.end()], name[stop.end() : stop.end() + 1]
        is_whole = unit.count("(") == unit.count(")") and not _LONG_ABBREVIATION.search(unit)
        if is_whole and (following.isupper() or following.isdigit()) and unit != "Dept. ":
            units.append(unit[:-2])
            start = stop.end()
    return [*units, name[start:]] if name else []
