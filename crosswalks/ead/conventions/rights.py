"""Where EAD keeps a rights URI: as a link in a note on use restrictions.

A licence for the description itself is told apart from the rights in the material.
"""

import re
from collections.abc import Iterable

from crosswalks.content import markup
from crosswalks.content.markup import Element
from crosswalks.description import Note
from crosswalks.ead.reading.content import public_text

NOTE_TYPE = "rights_uri"
"""The `type` of a `<userestrict>` that holds nothing but the URI."""

DEFAULT_TYPE = "default_rights_uri"
"""The `type` of one that shows the repository's default to other programs."""

_DESCRIPTION = (
    r"(?:finding aids?|metadata|metadaten|m[ée]tadonn[ée]es|(?:archival|this|these) descriptions?"
    r"|instrument de recherche|erschlie(?:ß|ss)ungsdaten|findbuch)"
)
_NAMES_THE_DESCRIPTION = re.compile(rf"\b{_DESCRIPTION}\b|\A(?:ead|description)\Z", re.I)
_LICENSES_THE_DESCRIPTION = re.compile(
    rf"\b{_DESCRIPTION}\b[^.]{{0,80}}?(?:licen[sc]e|lizenz|under|unter|dedicat|CC[ 0-])", re.I
)
_RIGHTS_URI = re.compile(
    r"https?://(?:www\.)?(?:rightsstatements\.org/(?:vocab|page)"
    r"|creativecommons\.org/(?:licenses|publicdomain))/[\w./-]*[\w/]"
)


def linked_uri(notes: Iterable[Note]) -> str:
    """The first rights statement or Creative Commons licence that a public note points to."""
    for note in notes:
        if note.kind == "userestrict" and not note.internal and ".org/" in note.content:
            try:
                found = _first_uri(_about_the_material(note.content))
            except markup.MarkupError:
                continue
            if found:
                return found
    return ""


def sorted_out(note: Note) -> Note:
    """A `<userestrict>`, as "description_rights" if its type or heading says that it is that."""
    names = (dict(note.attributes).get("type", ""), note.label)
    if not any(_NAMES_THE_DESCRIPTION.search(name) and " and " not in name for name in names):
        return note
    others = tuple(pair for pair in note.attributes if pair[0] != "type")
    return note._replace(kind="description_rights", attributes=others)


def licenses_the_description(uri: str, notes: Iterable[Note]) -> bool:
    """Whether notes give this URI only as the licence of the description."""
    naming = [note for note in notes if uri in note.content]
    return bool(naming) and not any(linked_uri([note._replace(internal=False)]) for note in naming)


def _about_the_material(content: str) -> Element:
    """A note without its paragraphs such as "This finding aid is licensed under CC0"."""
    note = markup.parse_blocks(content)
    note[:] = [each for each in note if not _LICENSES_THE_DESCRIPTION.search(public_text(each))]
    return note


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
