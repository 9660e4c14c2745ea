"""Extracts the notes, digital objects and access points that EAD nests inside a note.

Records list these separately. The catalog stores the note whole, so that exported EAD has it as it
was written.
"""

import re
from collections.abc import Iterator

from crosswalks.content import markup
from crosswalks.content.markup import Element
from crosswalks.description import AgentLink, DigitalObject, Note, SubjectLink
from crosswalks.ead import trees
from crosswalks.ead.conventions import terms
from crosswalks.values import headings

Embedded = Note | DigitalObject | AgentLink | SubjectLink

_INNER_NOTE = {"scopecontent": "arrangement", "custodhist": "acqinfo"}
_ABOUT_THE_MATERIAL = ("scopecontent", "odd")  # a picture in a biography is only an illustration
_MAY_EMBED = re.compile("<(?:arrangement|acqinfo|dao)")


def opened(note: Note) -> list[Embedded]:
    """A public note without its nested notes, followed by everything extracted from it."""
    if note.kind == "controlaccess":
        return [note, *_access_points(markup.parse(note.content))]
    if not _MAY_EMBED.search(note.content):
        return [note]
    root = markup.parse(note.content)
    files = list(_files(root)) if note.kind in _ABOUT_THE_MATERIAL else []
    inner = _take_notes(root, _INNER_NOTE[note.kind]) if note.kind in _INNER_NOTE else []
    return [note._replace(content=markup.serialize(root)), *inner, *files]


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


def _access_points(root: Element) -> Iterator[AgentLink | SubjectLink]:
    """The terms that are set out as a list. A term inside a sentence is not an access point."""
    for line in root.iter():
        if trees.has_words(trees.own_text(line)):
            continue
        for term in line:
            tag, heading = str(term.tag), markup.serialize(term).strip()
            source, uri = term.get("source", ""), term.get("authfilenumber", "")
            if tag in terms.AGENT_KINDS:
                link = headings.agent_from_heading(terms.AGENT_KINDS[tag], heading)
                agent = link.agent._replace(source=source, authority_uri=uri)
                yield link._replace(agent=agent, role="subject")
            elif tag in terms.SUBJECT_KINDS:
                subject = headings.subject_from_heading(terms.SUBJECT_KINDS[tag], heading)
                yield SubjectLink(subject._replace(source=source, authority_uri=uri))
