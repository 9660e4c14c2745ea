"""A record as labelled plain text, for public pages, previews and search."""

from typing import NamedTuple

from crosswalks.content.text import PARAGRAPH_BREAK
from crosswalks.description import Language, Note
from crosswalks.records.fields import FIELDS, Field
from crosswalks.records.inheritance import Resolved
from crosswalks.records.parts import label_of

_FIRST: tuple[str, ...] = (
    "unittitle",
    "title_notes",
    "creators",
    "contributors",
    "dates",
    "extents",
    "physical_notes",
    "type",
)
_FIRST += ("abstract", "scopecontent", "bioghist")
_LAST = ("languages", "access_points", "sources", "digital_objects", "rights_uri")
_NAMED_BY_FIELD = ("contributors", "title_notes", "physical_notes", "related_titles")
_ORDER = (*_FIRST, *(name for name in FIELDS if name not in (*_FIRST, *_LAST, "title")), *_LAST)


class Entry(NamedTuple):
    field: str
    label: str
    values: list[str]
    """One for each value or paragraph."""
    inherited_from: Resolved | None = None


def labelled(record: Resolved) -> list[Entry]:
    """The title, the reference code and each field that has a value, in reading order."""
    entries = [Entry("title", "Title", [record.title], record.inherited_from("title"))]
    if record.reference_code:
        codes = [record.reference_code, *record.other_identifiers]
        entries.append(Entry("reference_code", "Reference code", codes))
    for name in _ORDER:
        if field := record.field(name):
            source = record.inherited_from(name)
            entries += [Entry(name, *pair, source) for pair in _by_label(field).items()]
    if record.rights_uri and not record.field("rights_uri"):
        entries.append(Entry("rights_uri", FIELDS["rights_uri"], [record.rights_uri]))
    return entries


def own_words(record: Resolved) -> str:
    """The text to index for search: the record's title, its identifiers and its own fields."""
    texts = [text for field in record.own.values() for _, text in field.values]
    return "\n".join([record.title, record.reference_code, *record.other_identifiers, *texts])


def _by_label(field: Field) -> dict[str, list[str]]:
    has_note = any(isinstance(part, Note) for part, _ in field.values)
    groups: dict[str, list[str]] = {}
    for part, text in field.values:
        if has_note and isinstance(part, Language) and part.in_note:
            continue
        is_named_by_field = isinstance(part, str) or field.name in _NAMED_BY_FIELD
        label = FIELDS[field.name] if is_named_by_field else label_of(part)
        groups.setdefault(label, []).extend(text.split(PARAGRAPH_BREAK))
    return groups
