"""Hiding, in a stale copy, what ArchivesSpace has withdrawn in a version that cannot be read.

Nothing is taken from that version. Its text is only searched for what the copy holds.
"""

import html
import re
from collections.abc import Collection
from typing import NamedTuple

from archives.descriptions.loading import load
from archives.importing.mirroring import exports, marks, memory
from archives.models import Resource
from crosswalks.description import Unit
from crosswalks.sources import archivesspace
from crosswalks.vocabulary import ARCHIVESSPACE_URI

_END = re.compile(r"</ead\s*>\s*\Z")
_COMPONENT = re.compile(r"(?=<c(?:\d\d)?[\s>])")
_ID = re.compile(r'<c[^<>]*?\sid="([^"]+)"')
_NUMBER = re.compile(rf'"{ARCHIVESSPACE_URI}">\s*/repositories/\d+/archival_objects/(\d{{1,18}})')
_TAG = re.compile(r"</?[A-Za-z][^<>]*>|<!\[CDATA\[")
_NOT_LETTERS = re.compile(r"\W+")
_WORDS = {  # of the parts that ArchivesSpace can unpublish
    "notes": lambda note: note.content,
    "agents": lambda link: link.agent.primary_name,
    "subjects": lambda link: link.subject.term,
}


class Unread(NamedTuple):
    """What is known of a version that could not be stored."""

    components: Collection[int] | None = None  # the numbers of the public ones
    text: str = ""


class Hidden(NamedTuple):
    components: int = 0
    parts: int = 0


def hide_withdrawn(resource: Resource, edited: bool, unread: Unread) -> Hidden:
    """Call within a transaction, with the resource locked."""
    whole = _END.search(unread.text[-200:])  # what was cut short says nothing of the rest
    if not whole and unread.components is None:
        return Hidden()
    stored = load(resource)
    if not archivesspace.uri(stored.root):
        return Hidden()
    top, *below = _COMPONENT.split(unread.text) if whole else [""]
    by_number = {int(found[1]): one for one in below if (found := _NUMBER.search(one))}
    by_id = {found[1]: one for one in below if (found := _ID.match(one))}
    public = None if unread.components is None else set(unread.components)
    rows = memory.remember(resource, stored, edited)
    keys = dict(resource.components.values_list("local_id", "pk"))
    changed, components, parts = [], 0, 0
    for unit in stored.root.walk():
        row, values = rows[unit.local_id], marks.values(unit)
        if unit is stored.root:
            text, gone = top, False
        else:
            text = by_number.get(row.number or 0) or by_id.get(exports.ref_id(unit), "")
            gone = bool(whole and (row.number or row.ref_id) and not text)
            gone = gone if public is None or not row.number else row.number not in public
        if gone:
            taken = [] if unit.internal else values[:1]
            components += len(taken)
        else:
            from_source = [one for one in values if not edited or one.key in row.said]
            taken = _missing(unit, from_source, text) if text else []
            parts += len(taken)
        if taken:
            changed.append(memory.withdraw(resource, keys.get(unit.local_id), row, taken))
    memory.save(changed)
    return Hidden(components, parts)


def _missing(unit: Unit, values: list[marks.Value], text: str) -> list[marks.Value]:
    """Those of the unit's public parts that are not in its own stretch of the export."""
    words, addresses = _letters(_TAG.sub("", text)), _letters(text)

    def is_there(field: str, place: int) -> bool:
        part = getattr(unit, field)[place]
        if field == "digital_objects":
            return _letters(part.url) in addresses
        pieces = _TAG.split(_WORDS[field](part)) if field in _WORDS else []
        return all(_letters(piece) in words for piece in pieces)

    return [
        one
        for one in values
        if one.place is not None and not (one.is_hidden or is_there(one.field, one.place))
    ]


def _letters(text: str) -> str:
    return _NOT_LETTERS.sub("", html.unescape(text))
