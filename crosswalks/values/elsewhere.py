"""Entries whose own words say that their material is not in the box where they are listed."""

import re

from crosswalks.content.text import plain_or_raw
from crosswalks.description import Note, Unit
from crosswalks.note_kinds import GENERAL_NOTES
from crosswalks.sources.terms import key, keys

NOTES_OF_PLACE = ("physloc", "separatedmaterial")
"""The kinds of note that say where material is."""

_ONLINE = keys("online, available online, online only, digital, born digital, en ligne, en línea")
_ANOTHER_BOX = r"[Ss]ee:?\s+(?i:box|container|oversize|classified)"
# Only its style tells the "see" of a reference from that of "I'll see you again".
_SEE = re.compile(
    r"<(?:emph|ref)\b[^<>]*>\s*(?:[Ss]ee(?=:|\s*<)|see(?=\s+(?:[A-Z]|same)))(?![\s<>/a-z]*?\balso\b)"
    rf"|\b{_ANOTHER_BOX}|[—(\[][Ss]ee:? [“\"]"
)
_SEE_ANOTHER_BOX = re.compile(rf"(?:\s|<[^<>]*>)*{_ANOTHER_BOX}(?!.*\bfor\b)", re.S)
_A_REMARK = re.compile(r"(?:\s|<[^<>]*>)*[\[(](?:Note|NOTE|N\.B\.):")
_LOST = re.compile(
    r"(?i)(?:missing|destroyed|deaccessioned|ontbreekt|vernietigd|fehlt|kassiert|manquante?)\.?"
)
# Not a move within the building, or a list of the few things that were taken out.
_TRANSFERRED = re.compile(
    r"(?i)(?:transferred to|overgebracht naar|bevindt zich in|abgegeben an|transféré\w* (?:à|aux?))"
    r" (?!.*(?::|stor(?:age|e\b)|off-?site|annex|vault|stacks|shelf|freezer|case\b|drawer|box))"
)
_LONGEST_NOTICE = 1000  # characters


def is_a_cross_reference(unit: Unit) -> bool:
    """Whether the entry only says where material is, "Diplomas, see Oversize", or is a remark."""
    if unit.children or unit.more_children or unit.extents:
        return False
    if ("ee" in unit.title and _SEE.search(unit.title, 1)) or _A_REMARK.match(unit.title):
        return True
    return any(_SEE_ANOTHER_BOX.match(note.content) for note in unit.notes)


def says_gone(note: Note) -> bool:
    if note.kind not in (*NOTES_OF_PLACE, *GENERAL_NOTES) or len(note.content) > _LONGEST_NOTICE:
        return False
    words = plain_or_raw(note.content)
    return bool(
        _LOST.fullmatch(words) or (note.kind in NOTES_OF_PLACE and _TRANSFERRED.match(words))
    )


def is_online(unit: Unit) -> bool:
    """Whether its own location says that it is in no box, as that of a tape's digital copy may."""
    return any(note.kind == "physloc" and key(note.content) in _ONLINE for note in unit.notes)
