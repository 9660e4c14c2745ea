"""What a crosswalk can read from a record. Unless it says otherwise, each gives plain text."""

import functools
import re
from collections.abc import Callable, Iterable
from operator import attrgetter
from typing import Any, NamedTuple

from crosswalks.content.links import addresses_in
from crosswalks.content.markup import collapse
from crosswalks.content.text import MAX_CHARACTERS, RESTRICTIONS, plain
from crosswalks.description import (
    Agent,
    AgentLink,
    DigitalObject,
    Extent,
    Language,
    Note,
    Repository,
    Subject,
    SubjectLink,
)
from crosswalks.note_kinds import GENERAL_NOTES
from crosswalks.records.fields import FIELDS, Field, WithText
from crosswalks.records.files import FULL, is_a_description
from crosswalks.records.handing_down import shortened
from crosswalks.records.inheritance import Resolved
from crosswalks.tables import Addresses, FromFields, FromRecord
from crosswalks.values import coded_dates, languages
from crosswalks.values.dates import read_words
from crosswalks.values.name_roles import Relator as Relator
from crosswalks.values.name_roles import relator_of as relator_of
from crosswalks.values.persistent_identifiers import PersistentIdentifier
from crosswalks.values.reference_codes import FORMER
from crosswalks.vocabulary import AGENT_KINDS, EXTENT_KINDS, SOURCE_CODES, SUBJECT_KINDS

OTHER_DESCRIPTIVE_DATA = (*GENERAL_NOTES, "title_notes", "physical_notes")
"""EAD's three kinds of general note, and what stands as a title or an extent without being one."""

OFTEN_REPEATED = frozenset({"dates", "extents", "languages", "creators", "accessrestrict"})
"""Fields in which many components have the same values, for a `Crosswalk`'s `by_value`."""

NAMES = tuple(AGENT_KINDS)

_POINTS_ELSEWHERE = ("altformavail", "originalsloc", "otherfindaid")
_LONGEST_POINTER = 200  # characters
_NEXT_SENTENCE = re.compile(r"[a-z]{3}[.!?] [A-Z]|\n")
_STYLE_TAG = re.compile(r"</?(?:emph|title)\b[^<>]*>")
_NO_SOURCE = ("ingest", "unspecified", "unspecified ingested source")  # ArchivesSpace's words
_SOURCES = {"dnr": "Donor", "dpt": "Depositor", "fmo": "Former owner", "own": "Owner"}
_SOURCES |= {"bsl": "Bookseller", "sll": "Seller"}
_ACCESS_POINTS = {kind: f"{label} as subject" for kind, label in AGENT_KINDS.items()}
_ACCESS_POINTS |= SUBJECT_KINDS

CodeAndName = tuple[str, str]
"""A language's ISO 639-2/B code, or "", and its name."""


class Host(NamedTuple):
    """The collection that a component belongs to, or a level between the two."""

    title: str
    reference_code: str
    """Empty for a level that adds nothing to the code of the level above."""
    page_url: str
    identifier: str
    """The collection's OAI identifier. Empty for any other level."""
    repository: Repository
    level_name: str = ""


class Passage(NamedTuple):
    """A note as plain text, in which the words of a link are followed by its address."""

    text: str
    source: str = ""
    """The title of the level that it is inherited from."""
    links: tuple[str, ...] = ()
    """The addresses that the note as a whole points to. One that it only mentions is not here."""
    note: Note | None = None

    @property
    def words(self) -> str:
        """The text for a target that gives links apart. Of several, each keeps its address."""
        return self.text.replace(f" ({self.links[0]})", "") if len(self.links) == 1 else self.text


StatedDate = tuple[coded_dates.CodedDate, str]
"""What a date means, and the title of the level that it is inherited from."""

StatedGenre = tuple[SubjectLink, str]
"""A genre term, and the title of the level that it is inherited from."""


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


def passages(*names: str) -> FromFields:
    """Like `notes`, for a target that can mark a note's links and that it is inherited."""
    return FromFields(texts(*names).label, names, passages_of)


def passages_of(field: Field) -> Iterable[Passage]:
    found: dict[str, Passage] = {}
    for note, text in field.values:
        links = addresses_in(note.content) if "href" in note.content else ()
        shown = tuple(link for link in links if link.rstrip("/") in text)
        if shown and not _is_a_pointer(note.kind, text, shown):
            shown = ()
        found.setdefault(text, Passage(text, field.source, shown, note))
    return found.values()


def _is_a_pointer(kind: str, text: str, links: tuple[str, ...]) -> bool:
    """Whether the note is there to give those addresses, by its kind or by saying little else."""
    if kind in _POINTS_ELSEWHERE:
        return True
    words = text.replace(links[0], "")
    if links[1:] or len(words) > _LONGEST_POINTER:
        return False
    return kind in RESTRICTIONS or not _NEXT_SENTENCE.search(words)


def with_source(text: str, source: str) -> str:
    """An inherited value names its level, in a way that needs no language."""
    return f"{text} ({source})" if source else text


def extents(*kinds: str) -> FromFields:
    return FromFields(
        "; ".join(EXTENT_KINDS[kind] for kind in kinds),
        ("extents",),
        lambda field: dict.fromkeys([text for one, text in _extents(field) if one.kind in kinds]),
    )


def edtf_dates(label: str, event: str) -> FromFields:
    """The dates of one of the events of `values.coded_dates`, without bulk dates, in EDTF."""

    def read(field: Field) -> Iterable[str]:
        meanings = (coded_dates.coded(date) for date, _ in field.values)
        return dict.fromkeys([one.edtf for one in meanings if one.event == event and not one.bulk])

    return FromFields(label, ("dates",), read)


def files(label: str, *uses: str) -> FromFields:
    """The addresses of the files that have one of those `vocabulary.FILE_USES`."""

    def keep(file: DigitalObject) -> bool:
        return file.use in uses and not is_a_description(file)

    return words(parts(label, "digital_objects", keep))


def access_point_parts(*kinds: str) -> FromFields:
    """Pairs of a link and its heading, for the given kinds of agent and subject."""
    label = "; ".join(_ACCESS_POINTS[kind] for kind in kinds)
    return parts(label, "access_points", lambda link: kind_of(link) in kinds)


def access_points(*kinds: str) -> FromFields:
    return words(access_point_parts(*kinds))


def _genres(field: Field) -> list[WithText[StatedGenre]]:
    """A series need not hold every form that its collection does, so each comes with its source."""
    terms = [pair for pair in field.values if kind_of(pair[0]) == "genre"]
    return [((link, field.source), with_source(text, field.source)) for link, text in terms]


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


def source_of(record: Agent | Subject) -> str:
    """The code of the vocabulary that a heading comes from, or "" if none is stated."""
    source = collapse(record.source).rstrip(".")
    return "" if source.lower() in _NO_SOURCE else SOURCE_CODES.get(source.lower(), source)


def authority_address(record: Agent | Subject) -> str:
    """The URI of a heading's authority record, or "" if it has only a number."""
    address = collapse(record.authority_uri).strip()
    return address if address.lower().startswith(("http://", "https://", "urn:", "info:")) else ""


def caption_of(file: DigitalObject) -> str:
    title = _STYLE_TAG.sub("", collapse(file.title))  # ArchivesSpace leaves them in the attribute
    return shortened(title or plain(file.description), MAX_CHARACTERS)


def _extents(field: Field) -> list[WithText[Extent]]:
    return [(extent, with_source(text, field.source)) for extent, text in field.values]


def _dates(field: Field) -> Iterable[str]:
    return dict.fromkeys(
        [
            f"bulk {text}" if coded_dates.coded(date).bulk and not says_bulk(text) else text
            for date, text in field.values
        ]
    )


def says_bulk(date: str) -> bool:
    return "bulk" in date.lower() or read_words(date).bulk


def _sources(field: Field) -> Iterable[str]:
    for link, name in field.values:
        term, code = relator_of(link)
        role = term or _SOURCES.get(code, "Source")
        yield f"{role[:1].upper()}{role[1:]}: {name}"


@functools.lru_cache(maxsize=256)
def _languages(values: tuple[WithText[Language | Note], ...]) -> tuple[CodeAndName, ...]:
    found = [
        (languages.sure_code(part._replace(name=text)), text)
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
    main = plain(field.unit.title).rstrip(" ,;").removesuffix(".")
    return [text for text in _distinct_texts(field) if text.removesuffix(".") != main]


def _language_passages(field: Field) -> list[Passage]:
    names = [name for _, name in languages_of(field)]
    said = [text for part, text in field.values if isinstance(part, Note) and text not in names]
    return [Passage(text, field.source) for text in said]


def _repository_names(record: Resolved, addresses: Addresses) -> Iterable[str]:
    return dict.fromkeys([name_of(record.repository), collapse(record.repository.subarea)])


def _identifiers(record: Resolved, addresses: Addresses) -> Iterable[str]:
    """For a target that cannot mark a number as no longer valid."""
    yield record.reference_code
    for number in record.other_numbers:
        yield f"{number.value} (former)" if number.kind == FORMER else number.value


def _as_host(level: Resolved, addresses: Addresses) -> Host:
    local_id = level.unit.local_id
    above = level.parent  # a level with no code of its own has that one's, or the start of it
    is_the_parents = above and f"{above.reference_code},".startswith(f"{level.reference_code},")
    has_none = not (level.unit.identifiers or level.containers)
    return Host(
        level.short_title,
        "" if is_the_parents or has_none else shortened(level.reference_code),
        addresses.page_url(local_id),
        "" if level.parent else addresses.identifier(local_id),
        level.repository,
        level.level_name,
    )


def _host(record: Resolved, addresses: Addresses) -> list[Host]:
    return [_as_host(record.collection, addresses)] if record.parent else []


def _hosts(record: Resolved, addresses: Addresses) -> list[Host]:
    return [_as_host(level, addresses) for level in record.ancestors]


def _path(record: Resolved, addresses: Addresses) -> list[str]:
    found: list[str] = []
    for level in record.ancestors:
        found += level.short_title, addresses.page_url(level.unit.local_id)
    return found


def _titles_and_addresses(levels: list[Host]) -> list[str]:
    return [text for level in levels for text in (level.title, level.page_url)]


def _persistent_identifiers(record: Resolved, addresses: Addresses) -> list[PersistentIdentifier]:
    """Less any that is the address of the record's page, which records give in any case."""
    found = record.persistent_identifiers
    return [one for one in found if one.url != addresses.page_url(record.unit.local_id)]


_PATH = "The title and address of the collection, and of each level down to the parent"
_PARENT = attrgetter("parent")

title = FromRecord("Title", lambda record, _: (record.title,))
identifiers = FromRecord("Reference code, with containers; other identifiers", _identifiers)
page_url = FromRecord(
    "Address of the public page",
    lambda record, addresses: (addresses.page_url(record.unit.local_id),),
)
repository_name = FromRecord(
    "Repository name", lambda record, _: (name_of(record.repository),), shared=True
)
holder_name = FromRecord(
    repository_name.label,
    lambda record, _: (name_of(record.repository),) if record.is_held else (),
    key=attrgetter("is_held"),
)
holder_subarea = FromRecord(
    "Subarea name",
    lambda record, _: filter(None, [record.is_held and collapse(record.repository.subarea)]),
    key=attrgetter("is_held"),
)
repository_names = FromRecord("Repository name; subarea name", _repository_names, shared=True)
collection = FromRecord(
    "The collection's title and address",
    lambda record, addresses: _titles_and_addresses(_host(record, addresses)),
    shared=True,
)
host = FromRecord("The collection's title and address", _host, shared=True)
path = FromRecord(_PATH, _path, key=_PARENT)
hosts = FromRecord(_PATH, _hosts, key=_PARENT)
reference_code = FromRecord(
    "Reference code, with containers", lambda record, _: (record.reference_code,)
)
other_numbers = FromRecord(
    "Other identifiers",
    lambda record, _: record.other_numbers,
    key=lambda record: tuple(record.other_numbers),
)
persistent_identifiers = FromRecord(
    "Persistent identifiers",
    _persistent_identifiers,
    key=lambda record: record.unit.local_id if record.persistent_identifiers else "",
)
persistent_uris = FromRecord(
    persistent_identifiers.label,
    lambda record, addresses: [one.uri for one in _persistent_identifiers(record, addresses)],
    key=persistent_identifiers.key,
)
level = FromRecord(
    "Level of description",
    lambda record, _: (record.level_name,),
    key=attrgetter("level", "unit.other_level"),
)
types = FromRecord("Type", lambda record, _: record.types, key=attrgetter("types"))
rights_uri = FromRecord(
    "Rights URI", lambda record, _: filter(None, [record.rights_uri]), key=attrgetter("rights_uri")
)

other_titles = FromFields("Other title", ("unittitle",), _other_titles)
related_titles = texts("related_titles")
related_work_parts = parts(related_titles.label, "related_titles")
creators = texts("creators")
contributors = texts("contributors")
sources = FromFields("Donors and other sources", ("sources",), _sources)
dates = FromFields("Dates", ("dates",), _dates)
stated_dates = FromFields(
    "Dates",
    ("dates",),
    lambda field: [(coded_dates.coded(date), field.source) for date, _ in field.values],
)
genre_parts = FromFields(SUBJECT_KINDS["genre"], ("access_points",), _genres)
genres = words(genre_parts)
digital_objects = texts("digital_objects")
catalog_records = words(parts("Links to catalog records", "digital_objects", is_a_description))
media_types = FromFields(
    "Media types of the digital objects",
    ("digital_objects",),
    lambda field: dict.fromkeys(file.media_type for file, _ in field.values if file.use == FULL),
)
creator_parts = parts("Creators", "creators")
name_parts = FromFields(
    "Creators; Contributors; Donors and other sources",
    ("creators", "contributors", "sources"),
    attrgetter("values"),
)
date_parts = parts("Dates", "dates")
extent_parts = FromFields("Extent; Dimensions; Physical details", ("extents",), _extents)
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
uncoded_languages = FromFields(
    "Languages that have no code",
    ("languages",),
    lambda field: [name for code, name in languages_of(field) if not code],
)
language_passages = FromFields("Language note", ("languages",), _language_passages)
language_notes = FromFields(
    "Language note", ("languages",), lambda field: [one.text for one in _language_passages(field)]
)
