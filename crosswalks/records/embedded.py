"""Extracts the notes, digital objects and access points that EAD nests inside a note.

Records list these separately. The catalog stores the note whole, so that exported EAD has it as it
was written.
"""

import re
from collections.abc import Iterator
from itertools import islice

from crosswalks.content import markup
from crosswalks.content.markup import Element
from crosswalks.content.text import plain
from crosswalks.description import Agent, AgentLink, Date, DigitalObject, Note, SubjectLink, Unit
from crosswalks.ead import trees
from crosswalks.ead.conventions import terms
from crosswalks.note_kinds import GENERAL_NOTES
from crosswalks.sources import titles
from crosswalks.values import coded_dates, headings, name_roles
from crosswalks.values.dates import FOUR_DIGITS

Embedded = Note | DigitalObject | AgentLink | SubjectLink

OF_SOME_PARTS = "some parts"
"""The `group` of a name or term that, like one in a book's index, is not inherited."""

_INNER_NOTE = {"scopecontent": "arrangement", "custodhist": "acqinfo"}
_ABOUT_THE_MATERIAL = ("scopecontent", "odd")  # a picture in a biography is only an illustration
_A_NAME_FIRST = re.compile(r"\s*<(?:pers|corp|fam)?name\b")
_MAY_EMBED = re.compile("<(?:arrangement|acqinfo|dao)")
_POINTERS = ("ref", "ptr", "ptrgrp")
_NOT_OF_SUBJECTS = re.compile("correspond|korrespond|perform|author|contribut|title|donor", re.I)
_MOST_TERMS_UNDER_A_HEADING = 50


def opened(note: Note) -> list[Embedded]:
    """A public note without its nested notes, followed by everything extracted from it."""
    if note.kind == "controlaccess":
        return [note, *_access_points(markup.parse(note.content))]
    if note.kind == "index":
        return [note, *(term._replace(group=_group_of(note)) for term in _index_terms(note))]
    if not _MAY_EMBED.search(note.content):
        return [note]
    root = markup.parse(note.content)
    files = list(_files(root)) if note.kind in _ABOUT_THE_MATERIAL else []
    inner = _take_notes(root, _INNER_NOTE[note.kind]) if note.kind in _INNER_NOTE else []
    return [note._replace(content=markup.serialize(root)), *inner, *files]


def dates_of_another_piece(title: Note, unit: Unit) -> tuple[Date, ...]:
    """The dates in a further title that names another piece of the file, such as a second letter.

    What tells it from a translation or a variant is that its dates are not the unit's.
    """
    if "<unitdate" not in title.content or not titles.is_of_no_stated_kind(title):
        return ()
    known = {_bounds(date) for date in unit.dates}
    dates = map(_date, markup.parse(title.content).iter("unitdate"))
    return tuple(date for date in dates if _bounds(date) not in known and any(_bounds(date)))


def names_another_piece(title: Note, unit: Unit) -> bool:
    """Whether a further title is one of a list, or has dates that the main one has not."""
    if not titles.is_of_no_stated_kind(title):
        return False
    further = (note for note in unit.notes if note.kind == "unittitle" and not _is_named(note))
    if len(list(islice(further, 2))) > 1 and not _is_named(title):
        return True
    if "<unitdate" in title.content:
        return bool(dates_of_another_piece(title, unit))
    own, main = (set(FOUR_DIGITS.findall(plain(words))) for words in (title.content, unit.title))
    return bool(main and own - main)


def _is_named(title: Note) -> bool:
    return bool(title.label) or "type" in dict(title.attributes)


def makers(unit: Unit) -> list[AgentLink]:
    """The names that a title gives a maker's role, or that a general note calls the creator.

    A name inside a citation or a reference is that of some other work's maker.
    """
    # Later in a title, an author may be the one reviewed or written to.
    sentences = [(unit.title, name_roles.MAKERS if _A_NAME_FIRST.match(unit.title) else {"cre"})]
    sentences += [(note.content, {"cre"}) for note in unit.notes if note.kind in GENERAL_NOTES]
    found = []
    for words, codes in sentences:
        if "role=" not in words:
            continue
        root = markup.parse(words)
        for name in root.iter(*terms.AGENT_KINDS):
            if normal := name.get("normal"):  # a sentence has the name in direct order
                trees.take(name)
                trees.fill(name, [normal])
        for line in (root, *root.iterchildren("p")):
            links = (link for link in _terms(line) if isinstance(link, AgentLink))
            found += [link for link in links if name_roles.relator_of(link).code in codes]
    return [link._replace(role=name_roles.CREATOR, agent=_as_found(link.agent)) for link in found]


def _as_found(agent: Agent) -> Agent:
    """A person in running text, "Schmidt" or "J. Adan", is no heading unless it is inverted."""
    is_a_heading = agent.kind != "person" or agent.rest_of_name or agent.source
    return agent if is_a_heading else agent._replace(kind="name")


def _date(element: Element) -> Date:
    date = Date(markup.serialize(element), element.get("normal", ""), element.get("type", ""))
    return date._replace(attributes=tuple(sorted(element.items())))


def _bounds(date: Date) -> tuple[str, str]:
    meaning = coded_dates.coded(date)
    return meaning.start, meaning.end


def _take_notes(root: Element, kind: str) -> list[Note]:
    """Remove and return nested notes. Each leaves an empty paragraph to separate its neighbours."""
    notes = []
    for element in [one for one in root.iter(kind) if next(one.iterancestors(kind), None) is None]:
        label = ""
        if (head := element.find("head")) is not None:
            label = markup.serialize(head)
            trees.replace(head, [])
        notes.append(Note(kind, markup.serialize(element), label))
        element.clear(keep_tail=True)
        element.tag = "p"
    return notes


def _files(root: Element) -> Iterator[DigitalObject]:
    for link in root.iter("dao", "daoloc"):
        yield DigitalObject(link.get("href", ""), link.get("title", ""), link.get("role", ""))


def _group_of(index: Note) -> str:
    return OF_SOME_PARTS if index.label else ""


def _index_terms(note: Note) -> Iterator[AgentLink | SubjectLink]:
    """The terms of an index that gives a level's access points, as EAD(DDB)'s does.

    An index like a book's is left alone: its entries point to other records, or its heading says
    that it lists something else, or it is an appendix of many names.
    """
    root = markup.parse(note.content)
    entries = list(root.iter("indexentry"))
    is_appendix = note.label and len(entries) > _MOST_TERMS_UNDER_A_HEADING
    if not (is_appendix or _NOT_OF_SUBJECTS.search(note.label)):
        for entry in entries:
            if not any(child.tag in _POINTERS for child in entry):
                for line in (entry, *entry.iterchildren("namegrp")):
                    yield from _terms(line)


def _access_points(root: Element) -> Iterator[AgentLink | SubjectLink]:
    """The terms that are set out as a list. A term inside a sentence is not an access point."""
    for line in root.iter():
        if not trees.has_words(trees.own_text(line)):
            yield from _terms(line)


def _terms(line: Element) -> Iterator[AgentLink | SubjectLink]:
    for term in line:
        tag = str(term.tag)
        heading = markup.serialize(term).strip() or markup.escape(term.get("normal", ""))
        source, uri = term.get("source", ""), term.get("authfilenumber", "")
        analog = term.get("encodinganalog")
        attributes = (("encodinganalog", analog),) if analog else ()
        if tag in terms.AGENT_KINDS:
            link = headings.agent_from_heading(terms.AGENT_KINDS[tag], heading)
            agent = link.agent._replace(source=source, authority_uri=uri)
            relator = term.get("role", "")
            yield link._replace(agent=agent, role="subject", relator=relator, attributes=attributes)
        elif tag in terms.SUBJECT_KINDS:
            subject = headings.subject_from_heading(terms.SUBJECT_KINDS[tag], heading)
            subject = subject._replace(source=source, authority_uri=uri)
            yield SubjectLink(subject, attributes=attributes)
