"""Keeps the parts of a name or subject (surname, dates, subdivisions) through EAD.

EAD holds only the whole heading, so parts that splitting it again would get wrong are stored beside
it.
"""

from typing import Any, TypeVar

from crosswalks.content import markup
from crosswalks.description import AgentLink, Subject
from crosswalks.values import headings

Heading = TypeVar("Heading", AgentLink, Subject)

_OF_NAME = ("primary_name", "rest_of_name", "subordinate_name", "titles", "fuller_form", "dates")
_OF_LINK = ("subdivisions", "dash")
_OF_SUBJECT = ("term", "subdivisions", "dash", "subdivision_codes")


def unusual(value: AgentLink | Subject) -> dict[str, str]:
    """The parts of `value` that differ from what splitting its heading would give."""
    heading = value.heading
    if not _is_plain(heading):
        return {}
    if isinstance(value, Subject):
        return _differences(value, headings.subject_from_heading(value.kind, heading), _OF_SUBJECT)
    usual = headings.agent_from_heading(value.agent.kind, heading)
    return _differences(value.agent, usual.agent, _OF_NAME) | _differences(value, usual, _OF_LINK)


def divided(value: Heading, parts: dict[str, str]) -> Heading:
    """`value` with the stored `parts`, unless its heading was edited after they were written."""
    if not parts:
        return value
    if isinstance(value, Subject):
        result = _with(value, parts, _OF_SUBJECT)
        is_sound = result.term and set(result.subdivision_codes) <= set("vxyz")
    else:
        agent = _with(value.agent, parts, _OF_NAME)
        result, is_sound = _with(value, parts, _OF_LINK)._replace(agent=agent), agent.primary_name
    is_same = result.heading == value.heading and _is_plain(value.heading)
    return result if is_sound and is_same else value


def _is_plain(heading: str) -> bool:
    return not headings.has_markup(heading) and markup.collapse(heading).strip() == heading


def _differences(value: Any, usual: Any, names: tuple[str, ...]) -> dict[str, str]:
    return {name: part for name in names if (part := getattr(value, name)) != getattr(usual, name)}


def _with(value: Any, parts: dict[str, str], names: tuple[str, ...]) -> Any:
    return value._replace(**{name: markup.legal(parts[name]) for name in names if name in parts})
