"""A public unit's own values as plain text, grouped into the fields that inherit as one."""

import functools
import re
from collections.abc import Iterator
from typing import Any, TypeVar

from crosswalks.content.markup import collapse
from crosswalks.content.text import plain, prose
from crosswalks.description import (
    AgentLink,
    Date,
    Extent,
    Language,
    Markup,
    Note,
    SubjectLink,
    Unit,
)
from crosswalks.records import embedded
from crosswalks.values import dates, headings, languages
from crosswalks.vocabulary import HEADING_KINDS, INHERITED_FIELDS

FIELDS = INHERITED_FIELDS | {
    "unittitle": "Other title",
    "sources": "Sources",
    "digital_objects": "Digital objects",
}
"""Every field's name and label. Those not in `INHERITED_FIELDS` are never inherited."""

_FIELD_OF_ROLE = {"creator": "creators", "subject": "access_points", "source": "sources"}
_FIELD_OF_NOTE = {"langmaterial": "languages", "origination": "creators"}
_AROUND_A_NAME = re.compile(r"\A,|(?:\b(?:and|by|for|from|of|with)|[:&])[ .,;]*\Z")
_NUMBER = re.compile(r"[\d.,]+")
_COUNTED = re.compile(r"\d [^\W\d]{2,}\.?\Z")
_LAYOUT_NOTES = {*HEADING_KINDS, "repository"}

P = TypeVar("P")
WithText = tuple[P, str]
"""A part and its plain text. Every value has one, so it is a plain tuple, quick to build."""
_FieldValue = tuple[str, Any, str]
"""The name of a field, then a part and its plain text."""


class Field:
    """The values that one unit has for one field. Units that inherit it share this object."""

    __slots__ = ("name", "unit", "values")

    def __init__(self, name: str, unit: Unit) -> None:
        self.name = name
        self.unit = unit
        self.values: list[WithText[Any]] = []
        """Each part, with its plain text. That is never empty; a blank line parts paragraphs."""

    @property
    def texts(self) -> list[str]:
        return [text for _, text in self.values]


def own_fields(unit: Unit) -> dict[str, Field]:
    """The fields for which `unit` has text of its own, except the title."""
    fields: dict[str, Field] = {}
    for name, part, text in _values(unit):
        if text:
            if name not in fields:
                fields[name] = Field(name, unit)
            fields[name].values.append((part, text))
    return fields


def _values(unit: Unit) -> Iterator[_FieldValue]:
    for date in _distinct(unit.dates) if len(unit.dates) > 1 else unit.dates:
        yield "dates", date, _date_text(date)
    for extent, text in _extents(unit.extents) if unit.extents else ():
        yield "extents", extent, text
    for language in unit.languages:
        yield "languages", language, _language_text(language)
    for link in unit.agents:
        yield _value(link)
    for term in unit.subjects:
        yield _value(term)
    for note in unit.notes:
        for part in embedded.opened(note) if "<" in note.content else (note,):
            yield _value(part)
    for file in unit.digital_objects:
        yield _value(file)
    if unit.rights_uri:
        yield "rights_uri", unit.rights_uri, collapse(unit.rights_uri)


def _value(part: embedded.Embedded) -> _FieldValue:
    if isinstance(part, Note):
        text = "" if part.kind in _LAYOUT_NOTES else _note_text(part)
        return _FIELD_OF_NOTE.get(part.kind, part.kind), part, text
    if isinstance(part, AgentLink):
        return _FIELD_OF_ROLE.get(part.role, "sources"), part, _bare_text(part.heading)
    if isinstance(part, SubjectLink):
        subject = headings.undelimited(part.subject)
        return (
            "access_points",
            part._replace(subject=subject),
            _bare_text(subject.heading),
        )
    return "digital_objects", part, collapse(part.url)


def _bare_text(markup: Markup) -> str:
    """The words, without the punctuation that joined them to whatever came next."""
    return plain(markup).rstrip(" ,;")


@functools.lru_cache(maxsize=4096)
def _date_text(date: Date) -> str:
    return _bare_text(date.expression) or collapse(dates.in_words(date.normal))


def _distinct(given: tuple[Date, ...]) -> list[Date]:
    """Each date once, bulk dates last. EAD3 often has one both in words and structured."""
    found: dict[tuple[bool, str], Date] = {}
    for date in given:
        key = date.kind == "bulk", _date_text(date).replace(" ", "").replace("–", "-")
        if first := found.get(key):
            normal, in_title = first.normal or date.normal, first.in_title or date.in_title
            date = first._replace(normal=normal, in_title=in_title)
        found[key] = date
    return sorted(found.values(), key=lambda date: date.kind == "bulk")


def _extents(given: tuple[Extent, ...]) -> list[WithText[Extent]]:
    """An extent in parentheses restates the one before: "2 boxes (1 linear foot)"."""
    found: list[WithText[Extent]] = []
    for extent in given:
        text = _extent_text(extent)
        before, words = found[-1] if found else (extent, "")
        is_pair = (before.kind, before.group) == (extent.kind, extent.group) and extent.group
        if words and is_pair and text.startswith("(") and text.endswith((")", ").")):
            found[-1] = before, f"{words} {text}"
        else:
            found.append((extent, text))
    return found


def _extent_text(extent: Extent) -> str:
    value, unit = _bare_text(extent.value), extent.unit
    if not unit and _NUMBER.fullmatch(value):  # Archon puts the unit in `type`
        unit = dict(extent.attributes).get("type", "")
    unit = collapse(unit.replace("_", " "))
    if not value or unit.lower().removesuffix("s") in value.lower():
        return value
    return f"{value.removesuffix('.')} ({unit})" if _COUNTED.search(value) else f"{value} {unit}"


def _language_text(language: Language) -> str:
    name = plain(language.name).rstrip(" .,;")
    return name or languages.name_for(language.code) or collapse(language.code)


def _note_text(note: Note) -> str:
    """The note as plain text, or "" if it is only what surrounded a name or a language.

    An example is "Collected by", or a full stop.
    """
    text = prose(note.content)
    if note.kind == "origination":
        text = "" if _AROUND_A_NAME.search(text) else text.rstrip(" ,;")
    return text if text.strip(" .,;:") else ""
