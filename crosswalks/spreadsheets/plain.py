"""A row of a plain sheet as a unit of description."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from crosswalks import vocabulary
from crosswalks.description import (
    AgentLink,
    Container,
    Date,
    DigitalObject,
    Extent,
    Identifier,
    Note,
    SubjectLink,
    Unit,
)
from crosswalks.spreadsheets import plain_headings, values
from crosswalks.spreadsheets.grids import Line
from crosswalks.spreadsheets.report import quote
from crosswalks.spreadsheets.rows import YES_OR_NO, Columns, Row
from crosswalks.values import headings

_TITLES = ("title", "description", "name")
_LEVELS = values.LEVELS | {"folder": "file", "box": "file"}
_PUBLIC = dict.fromkeys(("public", "publish", "published", "external", "open"), True)
_PUBLIC |= dict.fromkeys(
    ("internal", "internal only", "private", "staff", "staff only", "unpublished", "draft"), False
)
_PUBLIC |= dict.fromkeys(("restricted", "confidential", "hidden", "closed", "suppressed"), False)
_PUBLISH = YES_OR_NO | _PUBLIC
_INTERNAL = YES_OR_NO | {word: not public for word, public in _PUBLIC.items()}
_AGENTS = (  # the column, the kind of agent and its role
    ("creator", "name", "creator"),
    ("person", "person", "subject"),
    ("corporate", "corporate", "subject"),
)
_NOTES = {kind: kind for kind in vocabulary.NOTE_KINDS} | {"description": "scopecontent"}


class _ListedValue(NamedTuple):
    key: str
    text: str


def columns(header: Line) -> Columns:
    """Where no column is headed Title, one such as Description holds the titles."""
    keys = set(map(plain_headings.meaning, header.cells.values()))
    title = next((key for key in _TITLES if key in keys), "title")

    def meaning(heading: str) -> str:
        key = plain_headings.meaning(heading)
        return "title" if key == title else key

    return Columns(header, meaning)


def score(line: Line) -> int:
    """The number of known headings in the line, or 0 if they do not make a container list."""
    keys = set(map(plain_headings.meaning, line.cells.values())) - {""}
    if keys == {"title"}:
        return 1
    return len(keys) if len(keys) > 1 and keys & {*_TITLES, "date"} else 0


def unit(row: Row) -> Unit:
    return Unit(
        level=row.choice("level", _LEVELS),
        title=row.line("title"),
        rights_uri=_rights_uri(row),
        internal=_is_withheld(row),
        identifiers=tuple(Identifier(row.line(key)) for key in row.filled("identifier")),
        dates=tuple(_dates(row)),
        extents=tuple(
            Extent(row.line(key), kind=kind)
            for kind in vocabulary.EXTENT_KINDS
            for key in row.filled(kind)
        ),
        languages=tuple(values.language(row, *pair) for pair in _listed(row, "language", ";|,")),
        notes=tuple(_notes(row)),
        agents=tuple(_agents(row)),
        subjects=tuple(
            SubjectLink(headings.subject_from_heading(kind, row.as_markup(*pair)))
            for kind in ("topic", "geographic", "genre")
            for pair in _listed(row, kind)
        ),
        containers=tuple(_containers(row)),
        digital_objects=tuple(
            DigitalObject(
                row.text(key),
                row.text("url title"),
                row.text("url role"),
                row.paragraphs("url description"),
            )
            for key in row.filled("url")
        ),
    )


def _is_withheld(row: Row) -> bool:
    """With no column that says otherwise, a row is as public as the record that it goes under."""
    published = [row.flag(key, _PUBLISH) for key in row.columns.repeats.get("publish", ())]
    internal = [row.flag(key, _INTERNAL) for key in row.filled("internal")]
    return _is_restricted(row) or any(internal) or not all(published)


def _is_restricted(row: Row) -> bool:
    """A Restricted column may mean the material or its description. To be safe, it means both."""
    return _INTERNAL.get(row.text("restricted").casefold() or "no", True)


def _rights_uri(row: Row) -> str:
    uri = row.text("rights_uri")
    if uri and not re.fullmatch(r"https?://[^\s/]+\.\S+", uri):
        row.error("rights_uri", f"{quote(uri)} is not a web address. Give one that begins http.")
    return uri


def _listed(row: Row, meaning: str, separators: str = ";|") -> Iterator[_ListedValue]:
    """Each value of a column that may list several, with the column's key."""
    for key in row.filled(meaning):
        text = row.text(key)
        has_markup = "<" in text or re.search(r"&#?\w+;", text)
        for value in [text] if has_markup else re.split(f"[{separators}]", text):
            if value.strip():
                yield _ListedValue(key, value.strip())


def _dates(row: Row) -> Iterator[Date]:
    if date := values.date(row, "date", "begin", "end"):
        yield date
    for key in row.filled("date"):
        if key != "date":
            yield values.typed_date(row, key)
    for key in row.filled("bulk date"):
        yield values.typed_date(row, key)._replace(kind="bulk")


def _notes(row: Row) -> Iterator[Note]:
    for key, text in row.cells.items():
        meaning = key.partition("#")[0]
        is_restriction = meaning in ("accessrestrict", "restricted")
        if is_restriction and text.casefold() in YES_OR_NO:
            if row.flag(key):
                yield Note("accessrestrict", "Restrictions apply.")
        elif meaning in _NOTES or (is_restriction and _is_restricted(row)):
            yield values.note(row, key, _NOTES.get(meaning, "accessrestrict"))
        elif meaning == "staff note":
            yield values.note(row, key, "odd", internal=True)


def _agents(row: Row) -> Iterator[AgentLink]:
    for meaning, kind, role in _AGENTS:
        for key, heading in _listed(row, meaning):
            yield values.agent(row, key, heading, kind, role)


def _containers(row: Row) -> Iterator[Container]:
    found = [
        values.container(row, key, _container_type(row, key) or kind)
        for kind in ("box and folder", *plain_headings.CONTAINERS)
        for key in row.filled(kind)
    ]
    if found and (barcode := values.number(row, "barcode")):
        found[0] = found[0]._replace(label=f"[{barcode}]")
    for one in found:
        if one.type == "box and folder":
            yield from _box_and_folder(one)
        elif one.type == "container":
            named = re.fullmatch(r"([^\W\d_]{3,}) (\d.*)", one.indicator)
            yield one._replace(type=named[1].lower(), indicator=named[2]) if named else one
        else:
            yield one


def _container_type(row: Row, key: str) -> str:
    """The second Container column is typed by the second Container type column, and so on."""
    kind, mark, number = key.partition("#")
    return row.text(f"container type{mark}{number}").lower() if kind == "container" else ""


def _box_and_folder(both: Container) -> list[Container]:
    pattern = r"(?:box )?(\w+)(?: ?[/:.] ?|,? folder )([\w-]+)"
    if parts := re.fullmatch(pattern, both.indicator, re.I):
        return [Container("box", parts[1], both.label), Container("folder", parts[2])]
    return [both._replace(type="box-folder")]
