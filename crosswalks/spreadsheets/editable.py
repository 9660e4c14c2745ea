"""The columns of an exported list: what each shows of a record, and how an edit goes back.

A cell shows only parts that it can show whole, and never an Internal Only one. An edit changes
only the parts that its cell showed, and of those only the ones whose words changed.
"""

import difflib
import html
import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Protocol

from crosswalks import vocabulary
from crosswalks.content import markup
from crosswalks.description import (
    Container,
    Date,
    DigitalObject,
    Extent,
    Identifier,
    Markup,
    Note,
    SubjectLink,
    Unit,
)
from crosswalks.spreadsheets import addresses, plain, values, withholding
from crosswalks.spreadsheets.report import quote
from crosswalks.spreadsheets.rows import MARKED_INTERNAL, Row
from crosswalks.values import dates, headings, languages

LONGEST_CELL = 32_000  # Excel holds 32,767 characters
_ALIKE = 0.8


class Column(Protocol):
    """`key` is what `plain_headings` makes of the heading, so a column can be added by hand."""

    key: str
    heading: str

    def show(self, unit: Unit) -> str: ...

    def edit(self, unit: Unit, row: Row) -> None: ...


def as_typed(text: Markup) -> str:
    """Markup as someone would type it in a cell: "&" for "&amp;", unless it has tags."""
    if "&" not in text or "<" in text:
        return text
    typed = html.unescape(text)
    return text if re.search(r"<\w|&#?\w+;", typed) else typed


@dataclass
class Field:
    """A column for one of the unit's own fields, which has the same name as the key."""

    key: str
    heading: str
    read: Callable[[Row], str]
    words: Callable[[str], str] = as_typed

    def show(self, unit: Unit) -> str:
        return self.words(getattr(unit, self.key))[:LONGEST_CELL]

    def edit(self, unit: Unit, row: Row) -> None:
        setattr(unit, self.key, self.read(row))


@dataclass
class Parts:
    """A column for the parts of one kind, parted by "|"; or for the first, if it is `prose`."""

    key: str
    heading: str
    parts: str
    selects: Callable[[Any], bool]
    words: Callable[[Any], str]
    read: Callable[[Row, str, str], Any]  # from the row, the key and one value's text
    revise: Callable[[Any, Any], Any]  # the stored part, changed to say what the new one says
    prose: bool = False
    may_be_empty: bool = False
    leads: bool = False  # a first value goes before the unit's other parts

    def places(self, unit: Unit) -> list[int]:
        """Where the parts that the cell shows are, among the unit's."""
        found = [
            index
            for index, part in enumerate(getattr(unit, self.parts))
            if not part.internal and self.selects(part) and self._fits(self.words(part))
        ]
        if self.prose or len(found) < 2:
            return found[:1]
        room, stored = LONGEST_CELL, getattr(unit, self.parts)
        return [i for i in found if (room := room - len(self.words(stored[i])) - 3) >= 0]

    def _fits(self, text: str) -> bool:
        whole = (
            (bool(text) or self.may_be_empty)
            and len(text) <= LONGEST_CELL
            and (self.prose or "|" not in text)
        )
        return whole and not ("<" in text and MARKED_INTERNAL.search(text))

    def show(self, unit: Unit) -> str:
        stored = getattr(unit, self.parts)
        return " | ".join(self.words(stored[i]) for i in self.places(unit)) if stored else ""

    def edit(self, unit: Unit, row: Row) -> None:
        stored, places = list(getattr(unit, self.parts)), self.places(unit)
        texts = [row.raw(self.key)] if self.prose else row.text(self.key).split("|")
        new = self._parts(row, [t.strip() for t in texts if t.strip()], [stored[i] for i in places])
        if self.may_be_empty and places and not new:
            emptied = stored[places[0]]._replace(content="")
            new = [emptied] if emptied.status or emptied.end_date else []
        after = places[-1] + 1 if places else 0 if self.leads else len(stored)
        stored[after:after] = new[len(places) :]
        for index, part in zip(places, [*new, *[None] * len(places)], strict=False):
            stored[index] = part
        setattr(unit, self.parts, tuple(part for part in stored if part is not None))

    def _parts(self, row: Row, texts: list[str], shown: list[Any]) -> list[Any]:
        kept: dict[int, Any] = {}
        for index, text in enumerate(texts):
            same = (part for part in shown if markup.collapse(self.words(part)) == text)
            if (part := next(same, None)) is not None:
                kept[index] = shown.pop(shown.index(part))
        in_place = len(texts) - len(kept) == len(shown)
        for index, text in enumerate(texts):
            if index in kept:
                continue
            part = self.read(row, self.key, text)
            if alike := [old for old in shown if in_place or _alike(self.words(old), text)]:
                old = shown.pop(shown.index(alike[0]))
                kept[index] = old if part is None else self.revise(old, part)
            elif part is not None:
                kept[index] = part
        return [kept[index] for index in sorted(kept)]


@dataclass
class Detail:
    """A column for one field of the first part that another column shows."""

    key: str
    heading: str
    of: Parts
    name: str
    read: Callable[[Row, str], str]
    blank: Any = None  # the part to add for a value when there is none to hold it

    def show(self, unit: Unit) -> str:
        stored = getattr(unit, self.of.parts)
        places = self.of.places(unit) if stored else []
        return getattr(stored[places[0]], self.name) if places else ""

    def edit(self, unit: Unit, row: Row) -> None:
        value, stored = self.read(row, self.key), list(getattr(unit, self.of.parts))
        if places := self.of.places(unit):
            stored[places[0]] = stored[places[0]]._replace(**{self.name: value})
            setattr(unit, self.of.parts, tuple(stored))
        elif value and self.blank:
            setattr(unit, self.of.parts, (*stored, self.blank._replace(**{self.name: value})))
        elif value:
            row.finding(self.key, f'Left out, as "{self.of.heading}" is blank.')


def _alike(one: str, other: str) -> bool:
    return difflib.SequenceMatcher(None, one[:200], other[:200]).ratio() >= _ALIKE


def _taking(*names: str) -> Callable[[Any, Any], Any]:
    return lambda old, new: old._replace(**{name: getattr(new, name) for name in names})


def _revise_date(old: Date, new: Date) -> Date:
    kept = {name: value for name, value in old.attributes if name != "certainty"}
    return new._replace(
        kind=new.kind or old.kind, attributes=values.attributes(**kept | dict(new.attributes))
    )


def _dates(key: str, heading: str, bulk: bool) -> Parts:
    def read(row: Row, key: str, text: str) -> Date:
        row.refuse_date(key, unless_year_shows=True)
        date = values.date_from(row, key, text)
        return date._replace(kind="bulk") if bulk else date

    return Parts(
        key,
        heading,
        "dates",
        lambda date: (date.kind == "bulk") == bulk,
        lambda date: as_typed(date.expression) or dates.in_words(date.normal),
        read,
        _revise_date,
    )


def _revise_container(old: Container, new: Container) -> Container:
    stated = tuple(pair for pair in old.attributes if pair != ("altrender", "implied"))
    kind = old.type if new.type in ("", old.type.lower()) else new.type
    indicator = new.indicator if new.type else new.indicator.removeprefix(f"{old.type} ")
    return old._replace(type=kind, indicator=indicator, attributes=stated)


def _containers(kind: str) -> Parts:
    def read(row: Row, key: str, text: str) -> Container:
        row.refuse_date(key)
        return values.container_from(row, key, text, kind)

    return Parts(
        kind,
        kind.capitalize(),
        "containers",
        lambda container: container.type.lower() == kind,
        lambda container: as_typed(container.indicator),
        read,
        _revise_container,
        leads=kind == "box",
    )


def _other_container(row: Row, key: str, text: str) -> Container:
    row.refuse_date(key)
    named = re.fullmatch(r"([^\W\d_][^\d<&]{2,}) (\S*\d.*|\S{1,3})", text)
    kind, indicator = (named[1].lower(), named[2]) if named else ("", text)
    return Container(kind, row.as_markup(key, indicator))


def _coded(make: Callable[[Markup], Any]) -> Callable[[Row, str, str], Any]:
    def read(row: Row, key: str, text: str) -> Any:
        row.refuse_date(key)
        return make(row.as_markup(key, text))

    return read


def _extents(kind: str, heading: str) -> Parts:
    return Parts(
        kind,
        heading,
        "extents",
        lambda extent: extent.kind == kind or (kind, extent.kind) == ("extent", "physdesc"),
        lambda extent: f"{as_typed(extent.value)} {extent.unit}".strip(),
        _coded(lambda value: Extent(value, kind=kind)),
        _taking("value", "unit"),
    )


def _notes(kind: str, heading: str) -> Parts:
    return Parts(
        kind,
        heading,
        "notes",
        lambda note: note.kind == kind,
        lambda note: as_typed(note.content),
        lambda row, key, _: values.note(row, key, kind),
        _taking("content"),
        prose=True,
        may_be_empty=kind == "accessrestrict",  # it may have only a status
    )


def _revise_link(old: Any, new: Any) -> Any:
    """A corrected name keeps its kind and its relator. Another name takes nothing of the old."""
    if not _alike(old.heading, new.heading):
        return new
    if isinstance(old, SubjectLink):
        return old._replace(subject=new.subject)
    corrected = headings.agent_from_heading(old.agent.kind, new.heading)
    return _taking("agent", "subdivisions", "dash")(old, corrected)


def _agents(key: str, heading: str, kind: str, role: str) -> Parts:
    def selects(link: Any) -> bool:
        column = link.agent.kind if link.agent.kind in ("person", "corporate") else "name"
        return (
            link.role == role and not link.agent.internal and (role != "subject" or column == kind)
        )

    return Parts(
        key,
        heading,
        "agents",
        selects,
        lambda link: as_typed(link.heading),
        lambda row, key, text: values.agent(row, key, text, kind, role),
        _revise_link,
    )


def _subjects(kind: str, heading: str) -> Parts:
    return Parts(
        kind,
        heading,
        "subjects",
        lambda link: link.subject.kind == kind and not link.subject.internal,
        lambda link: as_typed(link.subject.heading),
        lambda row, key, text: SubjectLink(
            headings.subject_from_heading(kind, row.as_markup(key, text))
        ),
        lambda old, new: old._replace(subject=new.subject),
    )


def _files(key: str, heading: str, use: str) -> Parts:
    def read(row: Row, key: str, text: str) -> DigitalObject | None:
        found = addresses.in_text(row, key, text)
        if len(found) > 1:
            row.error(key, "Put | between the addresses.")
        return DigitalObject(*found[0], use=use) if found else None

    return Parts(
        key,
        heading,
        "digital_objects",
        lambda file: (file.use if file.use in ("thumbnail", "iiif") else "") == use,
        lambda file: file.url,
        read,
        _taking("url"),
    )


def _access_status(row: Row, key: str) -> str:
    status = withholding.access_status(row.text(key))
    if row.text(key) and not status:
        row.error(key, f"{quote(row.text(key))} is not known here. Use open, restricted or closed.")
    return status


_URLS = _files("url", "URL", "")
_ACCESS, _NO_WORDS = _notes("accessrestrict", "Conditions governing access"), Note("accessrestrict")

COLUMNS: list[Column] = [
    Field("level", "Level", lambda row: plain.level_of(row)[0], lambda code: code),
    Parts(
        "identifier",
        "Identifier",
        "identifiers",
        lambda one: one.type != vocabulary.ARCHIVESSPACE_URI and "<" not in one.value,
        lambda one: as_typed(one.value),
        _coded(Identifier),
        _taking("value"),
    ),
    Field("title", "Title", values.title),
    _dates("date", "Date", bulk=False),
    _dates("bulk date", "Bulk dates", bulk=True),
    _containers("box"),
    _containers("folder"),
    Parts(
        "container",
        "Container",
        "containers",
        lambda one: one.type.lower() not in ("box", "folder") and bool(one.indicator),
        lambda one: f"{one.type} {as_typed(one.indicator)}".strip(),
        _other_container,
        _revise_container,
    ),
    _extents("extent", "Extent"),
    _extents("dimensions", "Dimensions"),
    _extents("physfacet", "Physical details"),
    *(_notes(kind, label) for kind, label in vocabulary.BLOCK_NOTE_KINDS.items()),
    Detail("access status", "Access status", _ACCESS, "status", _access_status, _NO_WORDS),
    Detail("access end", "Access end date", _ACCESS, "end_date", values.end_day, _NO_WORDS),
    _notes("abstract", "Abstract"),
    _notes("physloc", "Location"),
    Parts(
        "language",
        "Language",
        "languages",
        lambda language: not language.in_note,
        lambda language: as_typed(language.name) or languages.name_for(language.code),
        values.language,
        lambda _, new: new,
    ),
    _agents("creator", "Creator", "name", "creator"),
    _agents("person", "Person", "person", "subject"),
    _agents("corporate", "Organization", "corporate", "subject"),
    _agents("named subject", "Name access points", "name", "subject"),
    _subjects("topic", "Subject"),
    _subjects("geographic", "Place"),
    _subjects("genre", "Genre"),
    Field("type", "Type", values.record_type, lambda code: vocabulary.TYPES.get(code, code)),
    Field("rights_uri", "Rights URI", values.rights_uri, str),
    _URLS,
    Detail("url title", "Digital object title", _URLS, "title", Row.text),
    Detail("url use", "Digital object use", _URLS, "use", addresses.use),
    Detail("url media type", "Media type", _URLS, "media_type", addresses.media_type),
    _files("thumbnail", "Thumbnail", "thumbnail"),
    _files("iiif", "IIIF manifest", "iiif"),
]

ALWAYS_SHOWN = frozenset(
    {"level", "identifier", "title", "date", "box", "folder", "extent", "scopecontent"}
    | {"accessrestrict", "access status", "creator", "topic", "type", "rights_uri", "url"}
)
"""The other columns are exported only where some record has a value for them."""
