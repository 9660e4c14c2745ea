"""Creators (1XX, 7XX) and subjects (6XX)."""

from collections.abc import Iterable
from typing import NamedTuple

from crosswalks.content.markup import collapse
from crosswalks.content.text import plain
from crosswalks.description import Agent, AgentLink, Note, Subject, SubjectLink
from crosswalks.extractors import relator_of, source_of
from crosswalks.records.fields import WithText
from crosswalks.tables import Target, each
from crosswalks.writers.oai_marc.datafields import Subfield, Subfields, datafield, field
from crosswalks.writers.oai_marc.names import (
    TAG_ENDINGS,
    first_indicator,
    main_entry,
    name_subfields,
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


class _Thesaurus(NamedTuple):
    second_indicator: str
    source: str


def subject(tag: str) -> Target:
    def one(pair: WithText[AgentLink | SubjectLink]) -> str:
        link = pair[0]
        record: Agent | Subject
        if isinstance(link, AgentLink):
            record, first = link.agent, first_indicator(link.agent)
            subfields = (
                name_subfields(record) + subdivision_subfields(link.subdivisions) + _relator(link)
            )
        else:
            record, term = link.subject, plain(link.subject.term)
            first = str(nonfiling(term)) if tag == "630" else "#"
            subfields = [
                ("a", term),
                *subdivision_subfields(record.subdivisions, record.subdivision_codes),
            ]
        second, source = _thesaurus(tag, source_of(record).lower())
        return datafield(tag, first + second, [*subfields, ("2", source), _authority(record)])

    return each(f"{tag} $a", one)


def _main_entry(creators: Creators) -> str:
    link = main_entry(creators)
    return _creator("1", link) if link else ""


def _added_entries(creators: Creators) -> str:
    creators = list(creators)
    main = main_entry(creators)
    fields = []
    for link, heading in creators:
        if isinstance(link, Note):
            fields.append(("20", datafield("720", "##", [("a", heading)])))
        elif link.agent.kind not in TAG_ENDINGS:
            fields.append(("20", datafield("720", "##", [("a", heading), *_relator(link)])))
        elif link != main:
            fields.append((TAG_ENDINGS[link.agent.kind], _creator("7", link)))
    return "".join(xml for _, xml in sorted(dict.fromkeys(fields), key=lambda pair: pair[0]))


def _creator(hundred: str, link: AgentLink) -> str:
    agent = link.agent
    subfields = name_subfields(agent)
    if link.subdivisions:  # these fields have no subfield for them
        code, text = subfields.pop()
        subfields.append((code, text + link.dash + plain(link.subdivisions)))
    subfields += [*_relator(link), _authority(agent)]
    return datafield(hundred + TAG_ENDINGS[agent.kind], f"{first_indicator(agent)}#", subfields)


def _relator(link: AgentLink) -> Subfields:
    term, code = relator_of(link)
    return [("e", term), ("4", code)]


def _authority(record: Agent | Subject) -> Subfield:
    return "0", collapse(record.authority_uri)


def _thesaurus(tag: str, code: str) -> _Thesaurus:
    """The second indicator, and what goes in $2."""
    if tag in _ALWAYS_NAME_THEIR_SOURCE:
        return _Thesaurus("7", code or "local")
    return _Thesaurus(_THESAURI[code], "") if code in _THESAURI else _Thesaurus("7", code)


_uncontrolled = field("653 ## $a")

MAIN_ENTRY = Target("100, 110 $a (the first)", _main_entry)
ADDED_ENTRIES = Target("700, 710, 720 $a (the others)", _added_entries)
UNCONTROLLED_NAME = each(_uncontrolled.label, lambda pair: _uncontrolled.write([pair[1]]))
