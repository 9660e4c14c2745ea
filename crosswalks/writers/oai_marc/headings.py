"""Creators and other names (1XX, 7XX), and subjects (6XX)."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from crosswalks.content.markup import collapse
from crosswalks.content.text import plain
from crosswalks.description import Agent, AgentLink, Note, Subject, SubjectLink
from crosswalks.extractors import authority_address, parts, relator_of, source_of, words
from crosswalks.records.fields import Field, WithText
from crosswalks.tables import FromFields, Target, each
from crosswalks.values.corporate_names import is_meeting
from crosswalks.values.headings import name_and_title
from crosswalks.values.name_roles import CONTRIBUTOR, CREATOR, SOURCE, marc_tag
from crosswalks.writers.oai_marc.datafields import Subfield, Subfields, datafield, field
from crosswalks.writers.oai_marc.names import (
    first_indicator,
    main_entry,
    meeting_subfields,
    name_subfields,
    tag_ending,
)
from crosswalks.writers.oai_marc.subdivisions import subdivision_subfields
from crosswalks.writers.oai_marc.titles import nonfiling

Creators = Iterable[WithText[AgentLink | Note]]

# A subject's second indicator. Any other source is 7, and is named in $2.
_THESAURI = {
    "lcsh": "0",
    "naf": "0",
    "lcnaf": "0",
    "lcna": "0",
    "lcshac": "1",
    "mesh": "2",
    "nal": "3",
    "cash": "5",
    "rvm": "6",
    "": "4",
}
_ALWAYS_NAME_THEIR_SOURCE = {"656", "657"}
# The MARC organization code of whoever numbers a vocabulary's records. Others go by their own code.
_NUMBERED_BY = dict.fromkeys(("lcsh", "naf", "lcnaf", "lcna", "lcgft", "lcshac", "lctgm"), "DLC")
_NUMBERED_BY |= {"gnd": "DE-588", "mesh": "DNLM", "fast": "OCoLC", "local": ""}
_WITH_ITS_SOURCE = re.compile(r"\([^()]+\) ?\S.*")


class _Thesaurus(NamedTuple):
    second_indicator: str
    source: str


def subject(tag: str) -> Target:
    return each(f"{tag} $a", lambda pair: _subject(tag, pair[0]))


def _subject(tag: str, link: AgentLink | SubjectLink, inherited_from: str = "") -> str:
    record: Agent | Subject
    if isinstance(link, AgentLink):
        record, first = link.agent, first_indicator(link.agent)
        subfields = _name(link) + subdivision_subfields(link.subdivisions) + _relator(link)
    else:
        record, term = link.subject, plain(link.subject.term)
        first = str(nonfiling(term)) if tag == "630" else "#"
        subfields = [
            ("a", term),
            *subdivision_subfields(record.subdivisions, record.subdivision_codes),
        ]
    second, source = _thesaurus(tag, source_of(record).lower())
    return datafield(
        tag, first + second, [("3", inherited_from), *subfields, ("2", source), _authority(record)]
    )


def added_entries(kind: str, ending: str) -> FromFields:
    """The names for the 7XX field whose tag has that ending."""

    def read(field: Field) -> Creators:
        main = main_entry(field.values) if field.name == "creators" else None
        names = [pair for pair in field.values if not isinstance(pair[0], SubjectLink)]
        return [pair for pair in names if pair[0] != main and tag_ending(pair[0]) == ending]

    label = f"{kind}, as other creators, contributors, sources or authors of related works"
    return FromFields(label, ("creators", "contributors", "sources", "related_titles"), read)


def added_entry(tag: str) -> Target:
    return each(f"{tag} $a", _added_entry)


def _main_entry(creators: Creators) -> str:
    link = main_entry(creators)
    return _entry("1", link) if link else ""


def _added_entries(creators: Creators) -> str:
    creators = sorted(creators, key=lambda pair: tag_ending(pair[0]))
    main = main_entry(creators)
    return "".join(dict.fromkeys(_added_entry(pair) for pair in creators if pair[0] != main))


def _added_entry(pair: WithText[AgentLink | Note]) -> str:
    link, heading = pair
    if isinstance(link, Note):
        return datafield("720", "##", [("a", heading), ("e", CREATOR)])
    if tag_ending(link) == "20":
        role = _relator(link) if any(relator_of(link)) else [("e", link.role)]
        return datafield("720", "##", [("a", heading), *role])
    return _entry("7", link)


def _entry(hundred: str, link: AgentLink) -> str:
    subfields = _name(link)
    if link.subdivisions:  # these fields have no subfield for them
        code, text = subfields.pop()
        subfields.append((code, text + link.dash + plain(link.subdivisions)))
    subfields += [*_relator(link), _authority(link.agent)]
    return datafield(hundred + tag_ending(link), f"{first_indicator(link.agent)}#", subfields)


def _name(link: AgentLink) -> Subfields:
    if is_meeting(link):
        return meeting_subfields(link.agent)
    author, title = name_and_title(link)
    return name_subfields(author.agent) + ([("t", title)] if title else [])


def _relator(link: AgentLink) -> Subfields:
    """A 7XX with no relator is taken for a creator, so any other is given its role."""
    term, code = relator_of(link)
    if not (term or code) and link.role in (CONTRIBUTOR, SOURCE):
        term = link.role
    return [("j" if is_meeting(link) else "e", term), ("4", code)]


def _authority(record: Agent | Subject) -> Subfield:
    """$0 is a URI, or a number after its source in brackets. A number alone identifies nothing."""
    number = collapse(record.authority_uri).strip()
    if not number or authority_address(record) or _WITH_ITS_SOURCE.fullmatch(number):
        return "0", number
    source = source_of(record).lower()
    source = _NUMBERED_BY.get(source, source)
    return "0", source and f"({source}){number}"


def _thesaurus(tag: str, code: str) -> _Thesaurus:
    """The second indicator, and what goes in $2."""
    if tag in _ALWAYS_NAME_THEIR_SOURCE:
        return _Thesaurus("7", code or "local")
    return _Thesaurus(_THESAURI[code], "") if code in _THESAURI else _Thesaurus("7", code)


def _title_tag(link: AgentLink | SubjectLink) -> str:
    """A title is taken to be controlled only where its source says so. A name has no such tag."""
    if not isinstance(link, SubjectLink):
        return ""
    return "730" if marc_tag(link.attributes) == "730" else "740"


_uncontrolled = field("653 ## $a")

bodies_as_subjects = parts(
    "Corporate body as subject", "access_points", lambda link: tag_ending(link) == "10"
)
meetings_as_subjects = parts(
    "Meeting as subject", "access_points", lambda link: tag_ending(link) == "11"
)
related_titles = words(
    parts("Related work", "related_titles", lambda link: _title_tag(link) == "740")
)
uniform_titles = words(
    parts(
        "Related work, by its uniform title",
        "related_titles",
        lambda link: _title_tag(link) == "730",
    )
)

GENRE = each("655 $a", lambda pair: _subject("655", *pair[0]))
MAIN_ENTRY = Target("100, 110, 111 $a (the first)", _main_entry)
ADDED_ENTRIES = Target("700, 710, 711, 720 $a (the others)", _added_entries)
UNCONTROLLED_NAME = each(_uncontrolled.label, lambda pair: _uncontrolled.write([pair[1]]))
