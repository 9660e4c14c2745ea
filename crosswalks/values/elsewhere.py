"""Entries whose own words say that their material is not in the box where they are listed."""

import re

from crosswalks.description import Note, Unit
from crosswalks.sources.terms import key, keys

_ONLINE = keys("online, available online, online only, digital, born digital, en ligne, en línea")
_ANOTHER_BOX = r"[Ss]ee:?\s+(?i:box|container|oversize|classified)"
# Only its style tells the "see" of a reference from that of "I'll see you again".
_SEE = re.compile(
    rf"<(?:emph|ref)\b[^<>]*>\s*[Ss]ee\b(?![\s<>/a-z]*?\balso\b)(?=:|\s*<|\s+[A-Z]|\s+same)"
    rf"|\b{_ANOTHER_BOX}|[—(\[][Ss]ee:? [“\"]"
)
_SEE_ANOTHER_BOX = re.compile(rf"(?:\s|<[^<>]*>)*{_ANOTHER_BOX}")
_A_REMARK = re.compile(r"(?:\s|<[^<>]*>)*[\[(](?:Note|NOTE|N\.B\.):")
_MAY_SAY_GONE = ("physloc", "separatedmaterial", "odd", "note", "didnote")
_GONE = re.compile(
    r"(?:\s|<[^<>]*>)*(?:(?:transferred to(?! (?:dig|c[ad]|dvd|tape|film|video|audio|micro))"
    r"|overgebracht naar|bevindt zich in|abgegeben an|transféré\w* (?:à|aux?)"
    r"|trasferit[oa] a\w*|transferid[oa] al?) "
    r"|(?:missing|destroyed|deaccessioned|ontbreekt|vernietigd|fehlt|kassiert|manquante?)"
    r"(?:[\s.]|<[^<>]*>)*\Z)",
    re.I,
)


def is_a_cross_reference(unit: Unit) -> bool:
    """Whether the entry only says where material is, "Diplomas, see Oversize", or is a remark."""
    if unit.children or unit.more_children or unit.extents:
        return False
    if ("ee" in unit.title and _SEE.search(unit.title, 1)) or _A_REMARK.match(unit.title):
        return True
    return any(_SEE_ANOTHER_BOX.match(note.content) for note in unit.notes)


def says_gone(note: Note) -> bool:
    return note.kind in _MAY_SAY_GONE and bool(_GONE.match(note.content))


def is_online(unit: Unit) -> bool:
    """Whether its own location says that it is in no box, as that of a tape's digital copy may."""
    return any(note.kind == "physloc" and key(note.content) in _ONLINE for note in unit.notes)
