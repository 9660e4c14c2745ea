"""Where EAD keeps a rights URI: as a link in a note on use restrictions."""

import re
from collections.abc import Iterable

from crosswalks.content import markup
from crosswalks.content.markup import Element
from crosswalks.description import Note
from crosswalks.ead.reading.content import public_text

NOTE_TYPE = "rights_uri"
"""The `type` of a `<userestrict>` that holds nothing but the URI."""

_RIGHTS_URI = re.compile(
    r"https?://(?:www\.)?(?:rightsstatements\.org/(?:vocab|page)"
    r"|creativecommons\.org/(?:licenses|publicdomain))/[\w./-]*[\w/]"
)


def linked_uri(notes: Iterable[Note]) -> str:
    """The first rights statement or Creative Commons licence that a public note points to."""
    for note in notes:
        if note.kind == "userestrict" and not note.internal and ".org/" in note.content:
            try:
                found = _first_uri(markup.parse(note.content))
            except markup.MarkupError:
                continue
            if found:
                return found
    return ""


def stated_uri(note: Element) -> str:
    """The URI in a `<userestrict>` of the form that our writer gives it."""
    if dict(note.attrib) != {"type": NOTE_TYPE}:
        return ""
    if [element.tag for element in note.iterdescendants()] != ["p", "extref"]:
        return ""
    text = public_text(note)
    return text if text == public_text(note[0][0]) else ""


def _first_uri(element: Element) -> str:
    if markup.is_internal(element):
        return ""
    if match := _RIGHTS_URI.search(f"{element.get('href', '')} {element.text or ''}"):
        return match[0]
    for child in element:
        if found := _first_uri(child):
            return found
        if match := _RIGHTS_URI.search(child.tail or ""):
            return match[0]
    return ""
