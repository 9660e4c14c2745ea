"""A public unit's own values as plain text, grouped into the fields that inherit as one."""

import re
from collections.abc import Iterator
from typing import Any

from crosswalks import dates, languages
from crosswalks.description import Date, Extent, Language, Note, Unit
from crosswalks.markup import collapse
from crosswalks.text import plain, prose
from crosswalks.vocabulary import HEADING_KINDS, INHERITED_FIELDS

FIELDS = INHERITED_FIELDS | {
    "unittitle": "Other title",
    "sources": "Sources",
    "digital_objects": "Digital objects",
}
"""Every field's name and label. Those beyond `INHERITED_FIELDS` stay where they are."""

_FIELD_OF_ROLE = {"creator": "creators", "subject": "access_points", "source": "sources"}
_FIELD_OF_NOTE = {"langmaterial": "languages", "origination": "creators"}
_AROUND_A_NAME = re.compile(r"\A,|(?:\b(?:and|by|for|from|of|with)|[:&])[ .,;]*\Z")
_LAYOUT_NOTES = {*HEADING_KINDS, "repository"}


class Field:
    """The values that one unit has for one field. Units that inherit it share this object."""

    __slots__ = ("name", "unit", "values")

    def __init__(self, name: str, unit: Unit) -> None:
        self.name = name
        self.unit = unit
        self.values: list[tuple[Any, str]] = []
        """Each part, with its plain text. That is never empty; a blank line parts paragraphs."""

    @property
    def texts(self) -> list[str]:
        return [text for _, text in self.values]


def own_fields(unit: Unit) -> dict[str, Field]:
    """The fields for which `unit` has words of its own, the title apart."""
    fields: dict[str, Field] = {}
    for name, part, text in _values(unit):
        if text:
            if name not in fields:
                fields[name] = Field(name, unit)
            fields[name].values.append((part, text))
    return fields


def _values(unit: Unit) -> Iterator[tuple[str, Any, str]]:
    for date in sorted(unit.dates, key=_is_bulk) if len(unit.dates) > 1 else unit.dates:
        yield "dates", date, plain(date.expression) or collapse(dates.in_words(date.normal))
    for extent in unit.extents:
        yield "extents", extent, _extent_text(extent)
    for language in unit.languages:
        yield "languages", language, _language_text(language)
    for link in unit.agents:
        yield _FIELD_OF_ROLE.get(link.role, "sources"), link, plain(link.heading)
    for term in unit.subjects:
        yield "access_points", term, plain(term.subject.heading)
    for note in unit.notes:
        if note.kind not in _LAYOUT_NOTES:
            yield _FIELD_OF_NOTE.get(note.kind, note.kind), note, _note_text(note)
    for file in unit.digital_objects:
        yield "digital_objects", file, collapse(file.url)
    if unit.rights_uri:
        yield "rights_uri", unit.rights_uri, collapse(unit.rights_uri)


def _is_bulk(date: Date) -> bool:
    return date.kind == "bulk"


def _extent_text(extent: Extent) -> str:
    value, unit = plain(extent.value), collapse(extent.unit.replace("_", " "))
    says_its_unit = unit.lower().removesuffix("s") in value.lower()
    return value if says_its_unit or not value else f"{value} {unit}"


def _language_text(language: Language) -> str:
    name = plain(language.name).rstrip(" .,;")
    return name or languages.name_for(language.code) or collapse(language.code)


def _note_text(note: Note) -> str:
    """Nothing for what was only left around a name or language: "Collected by", or a stop."""
    text = prose(note.content)
    if note.kind == "origination":
        text = "" if _AROUND_A_NAME.search(text) else text.rstrip(" ,;")
    return text if text.strip(" .,;:") else ""
