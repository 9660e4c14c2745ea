"""A sheet as Muniment's first release read it, which was with fewer columns and nothing hidden.

Catalogs hold records that were made in that way. Reading the sheet so once more shows which record
each row became, and whether it has been edited since.
"""

import re

from crosswalks import vocabulary
from crosswalks.description import Unit
from crosswalks.spreadsheets import plain, plain_headings
from crosswalks.spreadsheets.grids import Line
from crosswalks.spreadsheets.rows import Columns, words

_LATER_CODES = re.compile(r"type|rights_uri|digital_object_use|\w+_media_type")


def line(today: Line) -> Line:
    return Line(today.number, today.cells | dict(today.first_read), today.width)


def _spelling(heading: str) -> str:
    text = re.sub(r"\bno$", "number", words(heading.replace("(s)", "").replace("#", " number")))
    return re.sub(r"(?<=box)es\b|(?<=\w[^\Ws])s\b", "", text)


_MEANINGS = {
    _spelling(heading): key
    for key, headings in (
        *((kind, f"{kind},{label}") for kind, label in vocabulary.BLOCK_NOTE_KINDS.items()),
        *((kind, kind) for kind in ("abstract", *plain_headings.CONTAINERS)),
        *plain_headings.FIRST_HEADINGS.items(),
    )
    for heading in headings.split(",")
}


def _meaning(heading: str) -> str:
    whole = _spelling(heading[:200])
    if whole in _MEANINGS:
        return _MEANINGS[whole]
    shortened = plain_headings.NUMBER_OF.sub("", _spelling(re.sub(r"\(.*\)", "", heading[:200])))
    key = _MEANINGS.get(shortened, "")
    if plain_headings.HIDING.search(whole) and key not in ("internal", "publish"):
        return "staff note" if key in vocabulary.NOTE_KINDS else ""
    return key


def plain_columns(header: Line) -> Columns:
    keys = set(map(_meaning, header.cells.values()))
    title = next((key for key in plain.TITLES if key in keys), "title")
    return Columns(header, lambda one: "title" if _meaning(one) == title else _meaning(one))


def code(key: str) -> str:
    """A field code of ArchivesSpace's template, or "" if it was not read."""
    return "" if _LATER_CODES.fullmatch(key) else key


def drop_later_fields(unit: Unit) -> None:
    unit.notes = tuple(note._replace(status="", end_date="") for note in unit.notes)
    unit.digital_objects = tuple(file._replace(use="") for file in unit.digital_objects)
