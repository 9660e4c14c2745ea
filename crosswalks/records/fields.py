"""A public unit's own values as plain text, grouped into the fields that inherit as one."""

import functools
import re
from collections.abc import Iterator
from typing import Any, TypeVar

from crosswalks.content.markup import collapse
from crosswalks.content.text import RESTRICTIONS, is_only_figures, plain, prose
from crosswalks.description import (
    AgentLink,
    Date,
    DigitalObject,
    Extent,
    Language,
    Markup,
    Note,
    SubjectLink,
    Unit,
)
from crosswalks.note_kinds import GENERAL_NOTES
from crosswalks.records import embedded, files, physical
from crosswalks.sources import titles
from crosswalks.values import (
    coded_dates,
    elsewhere,
    headings,
    imprints,
    languages,
    locations,
    name_roles,
    rights_uris,
    subdivisions,
)
from crosswalks.vocabulary import ACCESS_STATUSES, HEADING_KINDS, INHERITED_FIELDS, TYPES

FIELDS = INHERITED_FIELDS | {
    "unittitle": "Other title",
    "title_notes": "Edition, series or responsibility",
    "physical_notes": "Physical description note",
    "related_titles": "Related work",
    "contributors": "Contributors",
    "sources": "Sources",
    "digital_objects": "Digital objects",
}
"""Every field's name and label. Those not in `INHERITED_FIELDS` are never inherited."""

ABOUT_ITSELF = frozenset({"scopecontent", "abstract", *GENERAL_NOTES})
"""The notes in which a level says what it holds."""

_FIELD_OF_ROLE = {
    name_roles.CREATOR: "creators",
    name_roles.CONTRIBUTOR: "contributors",
    name_roles.SOURCE: "sources",
    name_roles.SUBJECT: "access_points",
}
_FIELD_OF_PIECE = {Extent: "extents", Note: "physical_notes", SubjectLink: "access_points"}
_KIND_OF_TAG = {"651": "geographic", "655": "genre", "656": "occupation", "657": "function"}
_NO_DATE = re.compile(r"(?:0+|9999)(?:[-/.](?:0+|9999|99))*")  # what a system writes for none
_TWO_DAYS = re.compile(r"(\d{4}-\d\d(?:-\d\d)?)-(\d{4}-\d\d(?:-\d\d)?)")
_FIELD_OF_NOTE = {"langmaterial": "languages", "origination": "creators"}
_AROUND_A_NAME = re.compile(
    r"\A,|\A\([^()]*\)\.?\Z|(?:\b(?:and|by|for|from|of|with)|[:&])[ .,;]*\Z"
)
_ONE_YEAR_TWICE = re.compile(r"(\d{4}) ?- ?\1")
_LIFE_DATES = re.compile(r", \d{4}-(?:\d{4})?\Z")
# Older and newer cataloging rules word these differently.
_BEFORE_A_YEAR = re.compile(r"\b(?:ca\.|circa|approximately|fl\.|active) (?=\d)")
_LAYOUT_NOTES = {*HEADING_KINDS, "repository"}

P = TypeVar("P")
WithText = tuple[P, str]
"""A part and its plain text. Every value has one, so it is a plain tuple, quick to build."""
_FieldValue = tuple[str, Any, str]
"""The name of a field, then a part and its plain text."""


class Field:
    """The values that one unit has for one field. Units that inherit it share this object."""

    __slots__ = ("name", "source", "unit", "values")

    def __init__(self, name: str, unit: Unit, source: str = "") -> None:
        self.name = name
        self.unit = unit
        self.source = source
        """The title of the level that it is inherited from. Empty for a record's own field."""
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


def is_only_a_remark(unit: Unit) -> bool:
    """Whether it has nothing but words about the container list, and so describes no material."""
    if unit.title or unit.children or unit.more_children or unit.dates or unit.containers:
        return False
    return bool(unit.notes) and all(note.kind == "dsc" for note in unit.notes)


def main_dates(field: Field) -> list[WithText[Date]]:
    """The dates of creation, without bulk dates. Failing those, whatever dates there are."""
    return [pair for pair in field.values if _rank(pair[0]) == (False, False)] or field.values


def _values(unit: Unit) -> Iterator[_FieldValue]:
    dates = tuple(
        date for date in unit.dates if date.normal or not _NO_DATE.fullmatch(date.expression)
    )
    dates = imprints.with_publication(unit.title, dates)
    for note in unit.notes:
        if note.kind == "unittitle":
            dates += embedded.dates_of_another_piece(note, unit)
    if len(dates) == 1 and not dates[0].kind and coded_dates.coded(dates[0]).bulk:
        dates = (dates[0]._replace(kind="inclusive"),)  # alone, it is bulk only if it says so
    for date in _distinct(dates) if len(dates) > 1 else dates:
        yield "dates", date, date_text(date)
    for piece, text in physical.sorted_out(unit.extents) if unit.extents else ():
        yield _FIELD_OF_PIECE[type(piece)], piece, text
    if imprint := imprints.apart_from_title(unit.title)[1]:
        yield "title_notes", Note("unittitle", imprint), plain(imprint)
    for language in unit.languages:
        yield "languages", language, _language_text(language)
    if unit.agents or unit.subjects or unit.notes or unit.digital_objects or "role=" in unit.title:
        yield from _parts(unit)
    if unit.rights_uri:
        yield "rights_uri", unit.rights_uri, rights_uris.canonical(unit.rights_uri)
    if unit.type in TYPES:
        yield "type", unit.type, TYPES[unit.type]


def _parts(unit: Unit) -> Iterator[_FieldValue]:
    """The names, subjects, notes and files, with those that are nested in a note."""
    parts: list[embedded.Embedded] = [*unit.subjects]
    # A table in a `<descgrp>` reaches no record, and the note beside it is only its legend.
    tables = {one.group for one in unit.notes if one.kind == "descgrp" and "<table" in one.content}
    for note in unit.notes:
        if note.kind == "note" and note.group in tables:
            continue
        parts += embedded.opened(note) if "<" in note.content else (note,)
    names, linked = list(unit.agents), list(unit.digital_objects)
    towns = {
        one.subject.term.rstrip(".") for one in unit.subjects if one.subject.kind == "geographic"
    }
    others = []
    for part in parts:
        if isinstance(part, SubjectLink) and part.attributes:
            part = headings.name_tagged_as_topic(part) or part
        if isinstance(part, Note):
            others.append(_note(part, unit))
        elif isinstance(part, SubjectLink):
            others.append(_subject(part, towns))
        elif isinstance(part, DigitalObject):
            linked.append(part)
        else:
            names.append(part)
    if not any(link.role == name_roles.CREATOR for link in names):
        names += embedded.makers(unit)
    if names:
        yield from _names(names, any(name == "creators" and text for name, _, text in others))
    yield from others
    for file in files.published(linked) if linked else ():
        yield "digital_objects", file, file.url


def _note(note: Note, unit: Unit) -> _FieldValue:
    if note.kind == "dsc" and is_only_a_remark(unit):
        note = note._replace(kind="odd")
    text = "" if note.kind in _LAYOUT_NOTES else _note_text(note)
    if note.kind == "unittitle":
        is_a_title = titles.is_a_title(note) and not embedded.names_another_piece(note, unit)
        return "unittitle" if is_a_title else "title_notes", note, text.rstrip(" ,;")
    is_of_place = note.kind in elsewhere.NOTES_OF_PLACE
    if is_of_place and elsewhere.says_gone(note) and locations.is_gone(unit):
        return "odd", note, text  # or some formats would leave it out, or call it related material
    return _FIELD_OF_NOTE.get(note.kind, note.kind), note, text


def _subject(link: SubjectLink, towns: set[str]) -> _FieldValue:
    subject = headings.undelimited(link.subject)
    if subject.kind == "title" and titles.names_the_unit(link.attributes):
        return "unittitle", Note("unittitle", subject.heading), _bare_text(subject.heading)
    if not (subject.subdivision_codes or subdivisions.can_be_judged(subject.subdivisions)):
        subject = subject._replace(term=subject.heading, subdivisions="")
    if towns:
        subject = subdivisions.with_towns(subject, towns)
    tag = name_roles.marc_tag(link.attributes) if link.attributes else ""
    if subject.kind == "topic" and tag in _KIND_OF_TAG:
        subject = subject._replace(kind=_KIND_OF_TAG[tag])
    elif subject.kind == "geographic" and headings.is_a_medical_topic(subject):
        subject = subject._replace(kind="topic")
    name = "related_titles" if subject.kind == "title" and tag.startswith("7") else "access_points"
    return name, link._replace(subject=subject), _bare_text(subject.heading)


def _names(links: list[AgentLink], has_creator_in_words: bool) -> Iterator[_FieldValue]:
    """Each name in the field for its role. A creator is not given again as an added name."""
    links = headings.as_their_kinds(
        [name_roles.with_labelled_role(headings.with_role_apart(link)) for link in links]
    )
    stated = {
        _bare_text(link.heading).rstrip(".")
        for link in links
        if link.role == name_roles.role_of(link) == name_roles.CREATOR
    }
    links.sort(key=lambda link: link.role != name_roles.CREATOR)
    roles = [name_roles.role_of(link, has_creator_in_words or bool(stated)) for link in links]
    for link, role in zip(links, roles, strict=True):
        if link.role != role == name_roles.CREATOR and roles.count(role) > 1:
            link = link._replace(group=embedded.OF_SOME_PARTS)  # one of an index of artists
        text = _bare_text(link.heading)
        is_added = role != link.role and role in (name_roles.CREATOR, name_roles.CONTRIBUTOR)
        if role == name_roles.CONTRIBUTOR and headings.names_a_work(link):
            yield "related_titles", link, text
        elif not (is_added and _is_among(text.rstrip("."), stated)):
            yield _FIELD_OF_ROLE[role], link._replace(role=role), text


def _is_among(name: str, names: set[str]) -> bool:
    forms = {_BEFORE_A_YEAR.sub("", one) for one in names}
    return _BEFORE_A_YEAR.sub("", name) in forms or _LIFE_DATES.sub("", name) in names


def _bare_text(markup: Markup) -> str:
    """The words, without the punctuation that joined them to whatever came next."""
    return plain(markup).rstrip(" ,;")


def date_words(date: coded_dates.CodedDate) -> str:
    """The words of a date as records give them, without the name of its event."""
    words = collapse(date.words).strip(" ,;")
    if words.endswith("]") and "[" not in words:  # it opens before the date, in the title
        words = words[:-1]
    if words.endswith(".") and words[-5:-1].isdecimal():  # the full stop of its title
        words = words[:-1]
    return _TWO_DAYS.sub(r"\1 – \2", words) if len(words) > 14 else words


@functools.lru_cache(maxsize=4096)
def date_text(date: Date) -> str:
    meaning = coded_dates.coded(date)
    words = date_words(meaning)
    return meaning._replace(words=words).labelled if words and meaning.label else words


def _rank(date: Date) -> tuple[bool, bool]:
    meaning = coded_dates.coded(date)
    return meaning.event != coded_dates.CREATION, meaning.bulk


def _distinct(given: tuple[Date, ...]) -> list[Date]:
    """Each date once, and those of creation first. EAD3 often has one in two forms."""
    found: dict[tuple[bool, str], Date] = {}
    for date in given:
        key = _rank(date)[1], date_text(date).replace(" ", "").replace("–", "-")
        if first := found.get(key):
            normal, in_title = first.normal or date.normal, first.in_title or date.in_title
            date = first._replace(normal=normal, in_title=in_title)
        found[key] = date
    meanings = set(coded_dates.distinct(found.values()))
    kept = [date for date in found.values() if date.in_title or coded_dates.coded(date) in meanings]
    return sorted((date for date in kept if not _is_index_form(date, kept)), key=_rank)


def _is_index_form(date: Date, dates: list[Date]) -> bool:
    """Whether it is a system's "1852-1852" for a date that is also given in words."""
    if not _ONE_YEAR_TWICE.fullmatch(date.expression):
        return False
    meaning = _rank(date), coded_dates.coded(date).years
    worded = (other for other in dates if not _ONE_YEAR_TWICE.fullmatch(other.expression))
    return any((_rank(other), coded_dates.coded(other).years) == meaning for other in worded)


def _language_text(language: Language) -> str:
    if languages.is_script(language):
        return ""
    name = plain(language.name).strip(" .,;").removeprefix("and ")
    return name or languages.name_for(language.code) or collapse(language.code)


def status_in_words(note: Note) -> str:
    """An access restriction's status and end date, as in "Closed until 2043-01-01"."""
    until = f" until {note.end_date}" if note.end_date and note.status != "open" else ""
    return ACCESS_STATUSES.get(note.status, ACCESS_STATUSES["restricted"]) + until


def _note_text(note: Note) -> str:
    """The note as plain text, or "" if it is only what surrounded a name or a language.

    An example is "Collected by", or a full stop.
    """
    text = prose(note.content)
    if note.kind == "origination":
        text = "" if _AROUND_A_NAME.search(text) else text.rstrip(" ,;")
    elif (note.status or note.end_date) and not text.strip(" .,;:"):
        text = f"{status_in_words(note)}."  # or the record would inherit "Open for research"
    elif note.label and note.kind in RESTRICTIONS and is_only_figures(text.partition("\n")[0]):
        text = f"{plain(note.label).rstrip(' :')}: {text}"  # "Closed until: 2040"
    return text if text.strip(" .,;:") else ""
