"""Creators (1XX, 7XX) and subjects (6XX)."""

import re
from collections.abc import Iterable

from crosswalks.description import Agent, AgentLink, Note, Subject, SubjectLink
from crosswalks.extractors import relator_of
from crosswalks.markup import collapse
from crosswalks.oai_marc.datafields import Subfields, datafield, field
from crosswalks.oai_marc.names import TAG_ENDINGS, first_indicator, main_entry, name_subfields
from crosswalks.oai_marc.titles import nonfiling
from crosswalks.tables import Target, each
from crosswalks.text import plain

Creators = Iterable[tuple[AgentLink | Note, str]]

# A subject's second indicator. Any other source is 7, and is named in $2.
_THESAURI = {
    "lcsh": "0",
    "naf": "0",
    "lcshac": "1",
    "mesh": "2",
    "nal": "3",
    "cash": "5",
    "rvm": "6",
    "": "4",
}
_SOURCE_CODES = {
    "lcnaf": "naf",
    "lcna": "naf",
    "naco authority file": "naf",
    "library of congress name authority file": "naf",
    "library of congress subject headings": "lcsh",
    "medical subject headings": "mesh",
    "art & architecture thesaurus": "aat",
    "art and architecture thesaurus": "aat",
    "local sources": "local",
    "ingest": "",  # ArchivesSpace's word for a source that was not stated
    "unspecified": "",
}
_ALWAYS_NAME_THEIR_SOURCE = {"656", "657"}
_DASH = re.compile(r"\s*--\s*")
_PERIOD = re.compile(r"(?:to |ca\. )?\d{3,4}(?:-\d{0,4})?\.?|\d\d(?:st|nd|rd|th) century\.?", re.I)


def subject(tag: str) -> Target:
    def one(pair: tuple[AgentLink | SubjectLink, str]) -> str:
        link = pair[0]
        record: Agent | Subject
        if isinstance(link, AgentLink):
            record, first = link.agent, first_indicator(link.agent)
            subfields = name_subfields(record) + _subdivisions(link.subdivisions) + _relator(link)
        else:
            record, term = link.subject, plain(link.subject.term)
            first = str(nonfiling(term)) if tag == "630" else "#"
            subfields = [("a", term), *_subdivisions(record.subdivisions, record.subdivision_codes)]
        second, source = _thesaurus(tag, record.source)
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
    return "".join(xml for _, xml in sorted(fields, key=lambda pair: pair[0]))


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


def _authority(record: Agent | Subject) -> tuple[str, str]:
    return "0", collapse(record.authority_uri)


def _subdivisions(subdivisions: str, codes: str = "") -> Subfields:
    subfields = []
    for index, text in enumerate(_DASH.split(plain(subdivisions))):
        code = codes[index : index + 1]
        if code not in ("v", "x", "y", "z"):
            code = "y" if _PERIOD.fullmatch(text) else "x"
        subfields.append((code, text))
    return subfields


def _thesaurus(tag: str, source: str) -> tuple[str, str]:
    """The second indicator, and what goes in $2."""
    code = collapse(source).lower().rstrip(".")
    code = _SOURCE_CODES.get(code, code)
    if tag in _ALWAYS_NAME_THEIR_SOURCE:
        return "7", code or "local"
    return (_THESAURI[code], "") if code in _THESAURI else ("7", code)


_uncontrolled = field("653 ## $a")

MAIN_ENTRY = Target("100, 110 $a (the first)", _main_entry)
ADDED_ENTRIES = Target("700, 710, 720 $a (the others)", _added_entries)
UNCONTROLLED_NAME = each(_uncontrolled.label, lambda pair: _uncontrolled.write([pair[1]]))
