"""What in a sheet is not for the public: rows with a status, and cells that were hidden.

Doubt fails closed: a status that is not understood holds its row back, and the report says so.
"""

import re
from collections.abc import Callable
from typing import Any

from crosswalks.description import PARTS, Unit
from crosswalks.sources import statuses
from crosswalks.spreadsheets import translations
from crosswalks.spreadsheets.report import quote
from crosswalks.spreadsheets.rows import YES_OR_NO, Row, words
from crosswalks.values.date_words import unaccented

_OPEN_OR_CLOSED = {"open": True, "internal only": False, "staff": False} | dict.fromkeys(
    ("restricted", "confidential", "closed"), False
)
_ACCESS = {
    unaccented(word): status
    for status, said in translations.ACCESS.items()
    for word in said.split(", ")
}
# Columns that place or qualify other cells say nothing alone, and are heeded even when hidden.
_QUALIFYING = re.compile(
    r"(?:hierarchy|level|other_level|ref_id|row id|parent id|url use|url role|url media type"
    r"|container type|event types|storage types|dates_label|date_[a-z]+|portion|p_\w+|\w*publish"
    r"|\w+_(?:type|role|relator|source|statement|attribute|use)|type_\d|l_langscript)(?:[_#]\d+)?"
)
HIDDEN_ROW = "Hidden in the workbook, so it is not published."
HIDDEN_CELL = "Hidden in the workbook, so it is Internal Only."


def says_public(text: str) -> bool | None:
    """What a publication status says, or None if it is not understood."""
    known = YES_OR_NO.get(text.casefold(), _OPEN_OR_CLOSED.get(words(text)))
    return statuses.is_public(text) if known is None else known


def says_internal(text: str) -> bool | None:
    """What a cell under a heading such as Internal Only says, or None if it is not understood."""
    if text.casefold() in YES_OR_NO:
        return YES_OR_NO[text.casefold()]
    public = says_public(text)
    return None if public is None else not public


def is_published(row: Row, key: str) -> bool:
    """Whether the cell under a heading such as Publish says yes. A blank does not."""
    text = row.text(key)
    public = says_public(text) if text else False
    if public is None:
        _not_understood(row, key)
    return bool(public)


def is_marked_internal(row: Row, key: str) -> bool:
    text = row.text(key)
    internal = says_internal(text) if text else False
    if internal is None:
        _not_understood(row, key)
    return internal is not False


def is_restricted(row: Row) -> bool:
    """A Restricted column may mean the material or its description. To be safe, it means both."""
    return any(says_internal(row.text(key)) is not False for key in row.filled("restricted"))


def access_status(text: str) -> str:
    """Open, restricted, closed or "". The first word may decide, as in "Closed until 2040"."""
    whole, first = (
        statuses.of_access(said) or _ACCESS.get(words(unaccented(said)), "")
        for said in (text, words(text).partition(" ")[0])
    )
    opens_later = first == "open" and re.search(r"\d", text)  # "Open from 2040"
    return whole or ("" if opens_later else first)


def is_withheld(row: Row) -> bool:
    """With no column that says otherwise, a row is as public as the record that it goes under."""
    repeats = row.columns.repeats
    stated = repeats.get("publish", [])
    # AtoM publishes by its publication status alone, whatever the state of the work.
    guessed = [*repeats.get("status", ()), *(() if stated else repeats.get("workflow status", ()))]
    marks = [not is_published(row, key) for key in stated]
    for key in guessed:
        if key in row.columns.in_use:
            marks.append(not is_published(row, key))
            if key not in row.cells:
                row.finding(key, "Blank, where other rows have a status, so it is not published.")
    marks += [is_marked_internal(row, key) for key in row.filled("internal")]
    for key in row.filled("perhaps internal"):  # "Private collection" may be a flag, or a name
        if says_internal(row.cells[key]) is not None:
            marks.append(is_marked_internal(row, key))
    for key in row.filled("access status"):
        text = row.text(key)
        if not access_status(text):
            _not_understood(row, key)
        marks.append(not access_status(text) or "closed description" in words(text))
    return is_restricted(row) or any(marks)


def _not_understood(row: Row, key: str) -> None:
    row.finding(key, f"{quote(row.text(key))} is not understood, so it is not published.")


def heeding_hidden(row: Row, build: Callable[[Row], Unit]) -> Unit:
    """The unit that `build` makes of a row, with all that comes from hidden cells marked."""
    unit = build(row)
    if row.is_hidden:
        unit.internal = True
        row.finding("", HIDDEN_ROW)
    hidden = {key for key in row.hidden if not _QUALIFYING.fullmatch(key)}
    if not hidden:
        return unit
    seen = build(row.without(hidden))
    changed = (unit.title, unit.rights_uri, unit.type) != (seen.title, seen.rights_uri, seen.type)
    unit.title_internal |= unit.title != seen.title
    unit.rights_uri, unit.type = seen.rights_uri, seen.type  # these two cannot be Internal Only
    for name in PARTS:
        whole, visible = getattr(unit, name), getattr(seen, name)
        changed |= whole != visible
        setattr(unit, name, _marked(whole, visible))
    for key in sorted(hidden) if changed else ():
        lost = key in ("rights_uri", "type")
        row.finding(key, "Hidden in the workbook, so it was left out." if lost else HIDDEN_CELL)
    return unit


def _marked(whole: tuple[Any, ...], visible: tuple[Any, ...]) -> tuple[Any, ...]:
    """A part that hidden cells only add to is kept twice: as it was seen, and whole for staff."""
    reduced = [part for part in visible if part not in whole]
    return (*reduced, *(one if one in visible else one._replace(internal=True) for one in whole))
