"""Headings whose parts are each in an `<emph altrender>`, as the Archives Hub writes them."""

from collections import defaultdict
from typing import NamedTuple

from crosswalks.content import markup
from crosswalks.content.markup import Element
from crosswalks.description import Agent, AgentLink, Markup, Subject

_MAIN = ("a", "surname", "organisation")
_SUBDIVISIONS = {"v": "v", "x": "x", "y": "y", "z": "z", "other": "x", "dates": "y", "loc": "z"}
_OF_ANY_NAME = dict.fromkeys(_MAIN, "primary_name") | {"y": "dates", "dates": "dates"}
_OF_PERSON = (
    _OF_ANY_NAME
    | dict.fromkeys(("forename", "forenames"), "rest_of_name")
    | dict.fromkeys(("title", "epithet", "other", "x", "z", "loc"), "titles")
)
_OF_BODY = (
    _OF_ANY_NAME
    | {"b": "subordinate_name"}
    | dict.fromkeys(("other", "v", "x", "z", "loc"), "subdivisions")
)
_JOINED_BY = {"titles": ", ", "dates": ", ", "subordinate_name": ". ", "subdivisions": "--"}
_PUNCTUATION = " \t\r\n,;:.-–—()"


class _Part(NamedTuple):
    name: str
    words: Markup


def subject(kind: str, term: Element) -> Subject | None:
    parts = _parts(term)
    if not parts or parts[0].name not in _MAIN:
        return None
    codes = [_SUBDIVISIONS.get(part.name, "") for part in parts[1:]]
    subdivisions = "--".join(part.words for part in parts[1:])
    return Subject(kind, parts[0].words, subdivisions, "--", "".join(codes) if all(codes) else "")


def agent(kind: str, name: Element) -> AgentLink | None:
    parts, places = _parts(name), _OF_BODY if kind == "corporate" else _OF_PERSON
    if not parts or any(part.name not in places for part in parts):
        return None
    found = defaultdict(list)
    for part in parts:
        found[places[part.name]].append(part.words)
    fields = {field: _JOINED_BY.get(field, " ").join(words) for field, words in found.items()}
    if "primary_name" not in fields:
        return None
    subdivisions = fields.pop("subdivisions", "")
    return AgentLink(Agent(kind, **fields), subdivisions=subdivisions)  # type: ignore[arg-type]


def _parts(term: Element) -> list[_Part]:
    """None at all, unless such parts and the punctuation between them are the whole heading."""
    is_tagged = all(part.tag == "emph" and part.keys() == ["altrender"] for part in term)
    between = (term.text or "") + "".join(part.tail or "" for part in term)
    if not is_tagged or any(map(len, term)) or between.strip(_PUNCTUATION):
        return []
    return [
        _Part(part.get("altrender", "").lower(), markup.escape(words))
        for part in term
        if (words := markup.collapse(part.text or "").strip(" ,;"))
    ]
