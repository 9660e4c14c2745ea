"""What a name has to do with the material, by its role and its `encodinganalog`."""

import functools
import re
from typing import NamedTuple

from crosswalks.content.markup import collapse
from crosswalks.description import AgentLink, Attributes
from crosswalks.sources import roles

CREATOR, CONTRIBUTOR, SOURCE, SUBJECT = "creator", "contributor", "source", "subject"

# MARC relator codes. Any other is a contributor's, except where the name is given as a creator.
MAKERS = {"arc", "art", "aut", "cmp", "cre", "ctg", "ive", "pht", "scl"}
_PASSED_IT_ON = {"dnr", "dpt", "fmo", "own", "sll", "bsl"}
_DEPICTED = {"dpc"}
_NEVER_CREATORS = {"ctb", "rcp", "dte", "hnr", "pbl", "prt", "fnd", "spn", "rps", "cph"}

_CODED = re.compile(r"(.+) \(([a-z]{3})\)|(?:https?://id\.loc\.gov/\S+/)?([a-z]{3})")
_MARC_TAG = re.compile(r"(?<!\d)[167]\d\d")
_DUBLIN_CORE = re.compile(r"\b(creator|contributor|subject)\b", re.I)
_BY_HUNDRED = {"1": CREATOR, "6": SUBJECT, "7": CONTRIBUTOR}


class Relator(NamedTuple):
    term: str
    code: str


def relator_of(link: AgentLink) -> Relator:
    """The relator as a term and as a MARC code: "Donor (dnr)" has both, "pht" only the code."""
    relator = _relator(link.relator)
    return Relator("", "") if relator.term.lower() == link.role else relator


def with_labelled_role(link: AgentLink) -> AgentLink:
    """Makes a relator of the label of its `<origination>`, if that is a role such as Collector."""
    label = "" if link.relator else dict(link.attributes).get("origination/label", "").strip(" :")
    is_a_role = label and roles.relator_code(label) not in ("", "cre")
    return link._replace(relator=label.lower()) if is_a_role else link


def role_of(link: AgentLink, has_creator: bool = False) -> str:
    """CREATOR, CONTRIBUTOR, SOURCE or SUBJECT.

    Where a level `has_creator`, an author or artist among its access points only contributed.
    """
    if not (link.relator or link.attributes) or link.role not in (CREATOR, SUBJECT):
        return link.role if link.role in (CREATOR, SUBJECT) else SOURCE
    said = dict(link.attributes)
    words = link.relator or said.get("role") or said.get("origination/label", "")
    code, analog = _relator(words).code, _analog(said.get("encodinganalog", ""))
    if roles.is_subject(words) or code in _DEPICTED:
        return SUBJECT
    if link.role == SUBJECT and analog == SUBJECT:
        return CREATOR if code == "cre" else SUBJECT
    if code in _PASSED_IT_ON:
        return SOURCE
    if code in _NEVER_CREATORS:
        return CONTRIBUTOR
    if link.role == CREATOR or code == "cre":
        return CREATOR
    if analog:
        return analog
    if code in MAKERS and not has_creator:
        return CREATOR
    return CONTRIBUTOR if code else SUBJECT


def marc_tag(attributes: Attributes) -> str:
    """The first MARC heading field that `encodinganalog` names, or ""."""
    said = dict(attributes)
    found = _MARC_TAG.search(
        said.get("encodinganalog") or said.get("origination/encodinganalog", "")
    )
    return found[0] if found else ""


@functools.lru_cache(maxsize=512)
def _relator(words: str) -> Relator:
    words = collapse(words).strip(" ,")
    if coded := _CODED.fullmatch(words):
        return Relator(coded[1] or "", coded[2] or coded[3])
    codes = map(roles.relator_code, (words, *words.split(",")))  # "performer, interviewee"
    return Relator(words, next(filter(None, codes), ""))


@functools.lru_cache(maxsize=512)
def _analog(analog: str) -> str:
    """The role that it names. "610 or 710" names none."""
    named = {_BY_HUNDRED[tag[0]] for tag in _MARC_TAG.findall(analog)}
    named |= {word.lower() for word in _DUBLIN_CORE.findall(analog)}
    return named.pop() if len(named) == 1 else ""
