"""Where in a unit's EAD each kind of note goes."""

from crosswalks.description import Note
from crosswalks.note_kinds import INLINE, KINDS

DSC_GROUP = "dsc/group"
"""The stored attribute that puts a component in a container list other than the first."""

INLINE_NOTE_TAGS = frozenset(
    kind.element for kind in KINDS if kind.form == INLINE and not kind.shares_element
)
DID_NOTE_KINDS = frozenset(kind.code for kind in KINDS if kind.element in INLINE_NOTE_TAGS) | {
    "didnote"
}

_FIRST = ("thead", "runner", "did", "unittitle", "langmaterial")
_RANKS = (
    dict.fromkeys(DID_NOTE_KINDS, 5)
    | {kind: rank for rank, kind in enumerate(_FIRST)}
    | {"daogrp": 6, "dsc": 8}
)
_AFTER_DID = 7


def note_rank(note: Note) -> int:
    """Sorts notes as the writer places them, so that an export reads back in the same order."""
    return _RANKS.get(note.kind, _AFTER_DID)
