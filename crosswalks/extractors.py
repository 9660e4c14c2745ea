"""What a crosswalk can read from a record. Unless it says otherwise, each gives plain text."""

import functools
import re
from collections.abc import Callable, Iterable
from typing import Any, NamedTuple

from crosswalks.content.markup import collapse
from crosswalks.content.text import plain
from crosswalks.description import (
    Agent,
    AgentLink,
    DigitalObject,
    Language,
    Note,
    Repository,
    Subject,
    SubjectLink,
)
from crosswalks.records.fields import FIELDS, Field, WithText
from crosswalks.records.inheritance import Resolved
from crosswalks.tables import Addresses, FromFields, FromRecord
from crosswalks.values import languages
from crosswalks.vocabulary import AGENT_KINDS, EXTENT_KINDS, SOURCE_CODES, SUBJECT_KINDS

OTHER_DESCRIPTIVE_DATA = ("odd", "note", "didnote")
"""EAD's three kinds of general note."""

NAMES = tuple(AGENT_KINDS)

_NO_SOURCE = ("ingest", "unspecified")  # ArchivesSpace's words for it
_CODED_RELATOR = re.compile(r"(.+) \(([a-z]{3})\)|(?:https?://id\.loc\.gov/\S+/)?([a-z]{3})")
_ACCESS_POINTS = {kind: f"{label} as subject" for kind, label in AGENT_KINDS.items()}
_ACCESS_POINTS |= SUBJECT_KINDS

CodeAndName = tuple[str, str]
"""A language's ISO 639-2/B code, or "", and its name."""


class Host(NamedTuple):
    """The collection that a component belongs to."""

    title: str
    reference_code: str
    page_url: str
    identifier: str
    repository: Repository


def parts(label: str, name: str, keep: Callable[[Any], bool] | None = None) -> FromFields:
    """Pairs of a part and its text, for a target that needs more than the words."""
    return FromFields(
        label, (name,), lambda field: [pair for pair in field.values if not keep or keep(pair[0])]
    )


def words(source: FromFields) -> FromFields:
    """The text alone of an extractor that gives pairs, each text once."""
    return FromFields(
        source.label,
        source.names,
        lambda field: dict.fromkeys([text for _, text in source.read(field)]),
    )


def texts(*names: str) -> FromFields:
    """The values of any of `fields.FIELDS`; for a note, the field's name is its EAD tag."""
    return FromFields("; ".join(FIELDS.get(name, name) for name in names), names, _distinct_texts)


notes = texts


def extents(*kinds: str) -> FromFields:
    label = "; ".join(EXTENT_KINDS[kind] for kind in kinds)
    return words(parts(label, "extents", lambda extent: extent.kind in kinds))


def access_point_parts(*kinds: str) -> FromFields:
    """Pairs of a link and its heading, for the given kinds of agent and subject."""
    label = "; ".join(_ACCESS_POINTS[kind] for kind in kinds)
    return parts(label, "access_points", lambda link: kind_of(link) in kinds)


def access_points(*kinds: str) -> FromFields:
    return words(access_point_parts(*kinds))


def kind_of(link: AgentLink | SubjectLink) -> str:
    return link.agent.kind if isinstance(link, AgentLink) else link.subject.kind


def languages_of(field: Field) -> tuple[CodeAndName, ...]:
    """Each language's ISO 639-2/B code, if it has one, and its name.

    A unit with no tagged language falls back on its language notes. A note that only lists
    languages gives those; any other is returned whole, as a name with no code.
    """
    return _languages(tuple(field.values))


def name_of(repository: Repository) -> str:
    return collapse(repository.name or repository.short_name)


class Relator(NamedTuple):
    term: str
    code: str


def relator_of(link: AgentLink) -> Relator:
    """The relator as a term and as a MARC code: "Donor (dnr)" has both, "pht" only the code."""
    relator = collapse(link.relator)
    if coded := _CODED_RELATOR.fullmatch(relator):
        return Relator(coded[1] or "", coded[2] or coded[3])
    return Relator("" if relator.lower() == link.role else relator, "")


def source_of(record: Agent | Subject) -> str:
    """The code of the vocabulary that a heading comes from, or "" if none is stated."""
    source = collapse(record.source).rstrip(".")
    return "" if source.lower() in _NO_SOURCE else SOURCE_CODES.get(source.lower(), source)


def caption_of(file: DigitalObject) -> str:
    return collapse(file.title) or plain(file.description)


@functools.lru_cache(maxsize=256)
def _languages(values: tuple[WithText[Language | Note], ...]) -> tuple[CodeAndName, ...]:
    found = [
        (languages.code_for(part.code) or languages.code_for(text), text)
        for part, text in values
        if isinstance(part, Language)
    ]
    if not found:
        for _, text in values:
            listed = [(code, languages.name_for(code)) for code in languages.codes_in(text)]
            found += listed or [("", text)]
    return tuple(dict.fromkeys(found))


def _distinct_texts(field: Field) -> Iterable[str]:
    values = field.values
    return (values[0][1],) if len(values) == 1 else dict.fromkeys(field.texts)


def _other_titles(field: Field) -> list[str]:
    main = plain(field.unit.title).removesuffix(".")
    return [text for text in _distinct_texts(field) if text.removesuffix(".") != main]


def _language_notes(field: Field) -> list[str]:
    names = [name for _, name in languages_of(field)]
    return [text for part, text in field.values if isinstance(part, Note) and text not in names]


def _repository_names(record: Resolved, addresses: Addresses) -> Iterable[str]:
    return dict.fromkeys([name_of(record.repository), collapse(record.repository.subarea)])


def _host(record: Resolved, addresses: Addresses) -> list[Host]:
    if not record.parent:
        return []
    top, local_id = record.collection, record.collection.unit.local_id
    links = addresses.page_url(local_id), addresses.identifier(local_id)
    return [Host(top.title, top.reference_code, *links, top.repository)]


def _collection(record: Resolved, addresses: Addresses) -> list[str]:
    return [text for host in _host(record, addresses) for text in (host.title, host.page_url)]


title = FromRecord("Title", lambda record, _: (record.title,))
identifiers = FromRecord(
    "Reference code, with containers; other identifiers",
    lambda record, _: (record.reference_code, *record.other_identifiers),
)
page_url = FromRecord(
    "Address of the public page",
    lambda record, addresses: (addresses.page_url(record.unit.local_id),),
)
repository_name = FromRecord(
    "Repository name", lambda record, _: (name_of(record.repository),), shared=True
)
repository_names = FromRecord("Repository name; subarea name", _repository_names, shared=True)
collection = FromRecord("The collection's title and address", _collection, shared=True)
host = FromRecord("The collection's title and address", _host, shared=True)

other_titles = FromFields("Other title", ("unittitle",), _other_titles)
creators = texts("creators")
dates = texts("dates")
rights_uri = texts("rights_uri")
digital_objects = texts("digital_objects")
creator_parts = parts("Creators", "creators")
date_parts = parts("Dates", "dates")
extent_parts = parts("Extent; Dimensions; Physical details", "extents")
digital_object_parts = parts("Digital objects", "digital_objects")
language_pairs = FromFields("Languages, as codes and words", ("languages",), languages_of)
language_codes = FromFields(
    "Language codes",
    ("languages",),
    lambda field: dict.fromkeys(code for code, _ in languages_of(field) if code),
)
language_names = FromFields(
    "Languages", ("languages",), lambda field: [name for _, name in languages_of(field)]
)
language_notes = FromFields("Language note", ("languages",), _language_notes)
