"""A row of a plain sheet as a unit of description."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from crosswalks import vocabulary
from crosswalks.content import markup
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
from crosswalks.spreadsheets import addresses, atom, plain_headings, values, withholding
from crosswalks.spreadsheets.grids import Line
from crosswalks.spreadsheets.rows import YES_OR_NO, Columns, Row, squeezed
from crosswalks.values import headings
from crosswalks.values.date_words import unaccented

TITLES = ("title", "description", "name")
_LEVELS = values.LEVELS | {
    **dict.fromkeys(("folder", "box"), "file"),
    **dict.fromkeys(("piece", "part"), "item"),
    **dict.fromkeys(("section", "subsection", "subsubsection", "subsubfonds"), "subfonds"),
    **dict.fromkeys(("subsubseries", "subsubsubseries"), "subseries"),
}
_AGENTS = (  # the column, the kind of agent and its role
    ("creator", "name", "creator"),
    ("person", "person", "subject"),
    ("corporate", "corporate", "subject"),
    ("named subject", "name", "subject"),
)
_NOTES = {kind: kind for kind in vocabulary.NOTE_KINDS} | {"description": "scopecontent"}
_STAFF_NOTES = {"staff note": "odd", "staff location": "physloc"}


class _ListedValue(NamedTuple):
    key: str
    text: str


def columns(header: Line) -> Columns:
    """Where no column is headed Title, one such as Description holds the titles."""
    system, keys = plain_headings.system_of(header.cells.values()), _keys(header)
    title = next((key for key in TITLES if key in keys), "title")

    def meaning(heading: str) -> str:
        key = plain_headings.meaning(heading, system.name)
        return "title" if key == title else key

    return Columns(header, meaning, system)


def _keys(header: Line) -> set[str]:
    system = plain_headings.system_of(header.cells.values())
    return {plain_headings.meaning(heading, system.name) for heading in header.cells.values()}


def score(line: Line) -> int:
    """The number of known headings in the line, or 0 if they do not make a container list."""
    keys = _keys(line) - {"", "status", "perhaps internal"}
    if keys == {"title"}:
        return 1
    return len(keys) if len(keys) > 1 and keys & {*TITLES, "date"} else 0


def unit(row: Row) -> Unit:
    return withholding.heeding_hidden(row, _unit)


def _unit(row: Row) -> Unit:
    level, other_level = level_of(row)
    found = Unit(
        level=level,
        other_level=other_level,
        title=values.title(row),
        type=values.record_type(row),
        rights_uri=values.rights_uri(row),
        internal=withholding.is_withheld(row),
        identifiers=tuple(_identifiers(row)),
        dates=(*_dates(row), *atom.event_dates(row)),
        extents=tuple(
            Extent(values.code(row, key), kind=kind)
            for kind in vocabulary.EXTENT_KINDS
            for key in row.filled(kind)
        ),
        languages=tuple(values.language(row, *pair) for pair in _listed(row, "language", ";|,")),
        notes=(*_with_access(row, list(_notes(row))), *atom.histories(row)),
        agents=(*_agents(row), *atom.actors(row)),
        subjects=tuple(
            SubjectLink(headings.subject_from_heading(kind, row.as_markup(*pair)))
            for kind in ("topic", "geographic", "genre")
            for pair in _listed(row, kind)
        ),
        containers=(*_containers(row), *atom.storage(row)),
        digital_objects=tuple(_files(row)),
    )
    if not found.title and row.columns.system.name and "description" in row.cells:
        # Discovery gives a piece no title, and lists it by its description.
        found.title = row.line("description")
        found.notes = tuple(n for n in found.notes if n.content != row.paragraphs("description"))
    return found


def level_of(row: Row) -> tuple[str, str]:
    """The level, and its name if it is an other level. Systems let their users add levels."""
    system, text = row.columns.system, values.number(row, "level")
    if not (system.name and text):
        return row.choice("level", _LEVELS), ""
    name = squeezed(unaccented(text))
    level = system.levels.get(name) or _LEVELS.get(name, "otherlevel")
    return level, text if level == "otherlevel" else ""


def _identifiers(row: Row) -> Iterator[Identifier]:
    for key in (*row.filled("path"), *row.filled("identifier")):
        yield Identifier(values.code(row, key))
    for key in row.filled("other reference"):
        if row.text(key) != row.text("path"):
            yield Identifier(values.code(row, key), row.columns.named(key))
    yield from atom.identifiers(row)


def _files(row: Row) -> Iterator[DigitalObject]:
    """A second URL column is described by the second of each other column, if there is one."""
    for key in row.filled("url"):
        title, role, description, use, media_type = (
            own if (own := f"url {name}{key[3:]}") in row.columns else f"url {name}"
            for name in ("title", "role", "description", "use", "media type")
        )
        for address in addresses.in_cell(row, key):
            yield DigitalObject(
                address.url,
                row.text(title) or address.title,
                row.text(role),
                row.paragraphs(description),
                use=addresses.use(row, use),
                media_type=addresses.media_type(row, media_type),
            )
    for use in ("iiif", "thumbnail"):
        for key in row.filled(use):
            yield from (DigitalObject(*one, use=use) for one in addresses.in_cell(row, key))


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
        elif meaning in ("odd", "bibliography") and row.columns.system.notes_are_listed:
            yield from (Note(meaning, row.as_markup(key, n)) for n in atom.split(row, key) if n)
        elif meaning in _NOTES or (is_restriction and withholding.is_restricted(row)):
            yield values.note(row, key, _NOTES.get(meaning, "accessrestrict"))
        elif meaning in _STAFF_NOTES:
            yield values.note(row, key, _STAFF_NOTES[meaning], internal=True)


def _with_access(row: Row, notes: list[Note]) -> list[Note]:
    """The status and end date go on the first condition of access, or on a note of their own."""
    said, until = row.text("access status"), row.text("access end")
    if not (said or until):
        return notes
    status, end_date = withholding.access_status(said), values.end_day(row, "access end")
    stated = [index for index, note in enumerate(notes) if note.kind == "accessrestrict"]
    if stated and (status or not said) and (end_date or not until):
        notes[stated[0]] = notes[stated[0]]._replace(status=status, end_date=end_date)
        return notes
    sentences = (said and f"{said}.", until and f"{row.columns.named('access end')}: {until}.")
    content = markup.escape(" ".join(filter(None, sentences)))
    note = Note("accessrestrict", content, status=status, end_date=end_date)
    return [*notes, note._replace(internal=bool(said and not status))]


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
