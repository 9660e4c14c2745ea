"""A public record's description, in the pieces that its page shows."""

from typing import NamedTuple

from django.utils.html import escape, format_html

from archives.models import Repository
from archives.public import mixed_content
from archives.public.heading_links import heading_url
from archives.public.links import safe_url
from archives.public.mixed_content import Targets
from crosswalks import extractors, vocabulary
from crosswalks.content.text import plain
from crosswalks.description import AgentLink, FindingAid, Language, Note, SubjectLink
from crosswalks.records import files
from crosswalks.records.fields import FIELDS, Field, main_dates, status_in_words
from crosswalks.records.inheritance import Resolved
from crosswalks.records.labelled import labelled
from crosswalks.records.parts import label_of
from crosswalks.values import cataloging, coded_dates, reference_codes, restrictions

_SUMMARY = (
    "unittitle",
    "title_notes",
    "creators",
    "contributors",
    "dates",
    "extents",
    "physical_notes",
    "type",
    "languages",
    "physloc",
    "materialspec",
    "sources",
    "related_titles",
    "rights_uri",
)
_WEB_IMAGES = ("image/jpeg", "image/png", "image/gif", "image/webp")


class Section(NamedTuple):
    label: str
    values: list[str]  # HTML
    source: Resolved | None = None  # the ancestor that it is inherited from

    @property
    def is_short(self) -> bool:
        return sum(map(len, self.values)) < 900


class AccessPoints(NamedTuple):
    label: str
    headings: list[str]
    source: Resolved | None
    links: tuple[tuple[str, str], ...] = ()  # each heading, and the address of its page


class DigitalObject(NamedTuple):
    caption: str
    address: str
    url: str  # empty where the address is not one to link to
    use: str = ""  # one of `vocabulary.FILE_USES`, or unstated


class Status(NamedTuple):
    code: str
    words: str


def title(record: Resolved, targets: Targets) -> str:
    """The title as HTML. It keeps its emphasis, unless it was composed from an ancestor's."""
    own = record.unit.title
    is_own = plain(own).rstrip(" ,;") == record.title
    return mixed_content.inline(own, targets) if is_own and "<" in own else escape(record.title)


def level_name(record: Resolved) -> str:
    return record.level_name or ("" if record.parent else "Collection")


def own_dates(record: Resolved) -> str:
    """Those of its own dates that its title does not already give."""
    field = record.own.get("dates")
    dates = [
        f"bulk {text}" if date.kind == "bulk" and "bulk" not in text.lower() else text
        for date, text in (field.values if field else ())
        if text not in record.title
    ]
    return ", ".join(date.rstrip(" ,") for date in dict.fromkeys(dates))


def dates_for_title(record: Resolved) -> str:
    """What to list a record by, if it has only dates and a title from above. Otherwise "".

    Beside its siblings, the title that they all inherit would only bury the dates.
    """
    is_dated = record.inherited_from("title") and "dates" in record.own
    return ", ".join(record.own["dates"].texts) if is_dated else ""


def summary(record: Resolved) -> list[Section]:
    """The brief sections at the top of the page, such as the reference code."""
    found = [Section(*pair) for pair in _identifiers(record).items()]
    for name in _SUMMARY:
        if name == "type" and record.material.type:  # which its own genre or file may decide
            found.append(Section(FIELDS[name], [vocabulary.TYPES[record.material.type]]))
        elif field := record.field(name):
            found += [Section(*pair, record.inherited_from(name)) for pair in _facts(field).items()]
    if record.rights_uri and not record.field("rights_uri"):  # the repository's default
        found.append(Section(FIELDS["rights_uri"], [_fact(record.rights_uri, record.rights_uri)]))
    return found


def notes(record: Resolved, targets: Targets) -> list[Section]:
    """The notes in reading order, each under its own heading where it has one."""
    found: list[Section] = []
    for name in dict.fromkeys(entry.field for entry in labelled(record)):
        field = None if name in _SUMMARY else record.field(name)
        by_label: dict[str, list[str]] = {}
        for part, _ in field.values if field else ():
            if isinstance(part, Note):
                by_label.setdefault(_label(part), []).append(_note(part, targets))
        found += [Section(*pair, record.inherited_from(name)) for pair in by_label.items()]
    return found


def own_details(record: Resolved, targets: Targets) -> list[Section]:
    """All that a line of a container list says beside its title, dates and place."""
    found: dict[str, list[str]] = {}
    for name, field in record.own.items():
        if name in _SUMMARY and name != "dates":
            for label, values in _facts(field).items():
                found.setdefault(label, []).append(f"<bdi>{'; '.join(values)}</bdi>")
        elif name == "access_points":
            found["Names and subjects"] = [escape("; ".join(dict.fromkeys(field.texts)))]
        else:
            for part, _ in field.values:
                if isinstance(part, Note):
                    found.setdefault(_label(part), []).append(_note(part, targets))
    return [Section(*pair) for pair in found.items()]


def access_points(record: Resolved) -> list[AccessPoints]:
    field = record.field("access_points")
    by_label: dict[str, dict[str, str]] = {}
    for link, text in field.values if field else ():
        label = label_of(link) if isinstance(link, SubjectLink) else "Name"
        by_label.setdefault(label, {})[text] = heading_url(link, text)
    source = record.inherited_from("access_points")
    return [
        AccessPoints(label, list(urls), source, tuple(urls.items()))
        for label, urls in by_label.items()
    ]


def years(record: Resolved) -> tuple[int, int] | None:
    """The first and last year of the record's own dates."""
    field = record.own.get("dates")
    found = [
        year
        for date, _ in (main_dates(field) if field else ())
        if (coded := coded_dates.coded(date)).event != coded_dates.DIGITIZATION
        for year in coded.years
        if year is not None and abs(year) < 9999
    ]
    return (min(found), max(found)) if found else None


def is_online(record: Resolved) -> bool:
    return "digital_objects" in record.own


def thumbnail(record: Resolved) -> str:
    file = record.file(files.THUMBNAIL) if is_online(record) else None
    return file.url if file else ""


def picture(record: Resolved) -> str:
    """The image for the record's own page: its thumbnail, or else one that browsers can show."""
    images = (file.url for file in record.files if file.media_type in _WEB_IMAGES)
    return thumbnail(record) or next(images, "")


def digital_objects(record: Resolved) -> list[DigitalObject]:
    parts = [*record.files, *(file for file in record.unit.digital_objects if not file.url)]
    found = (
        DigitalObject(extractors.caption_of(file), file.url, safe_url(file.url), file.use)
        for file in parts
    )
    return [file for file in dict.fromkeys(found) if file.caption or file.address]


def citation(record: Resolved, repository: Repository) -> list[str]:
    """The item, its collection, where it is kept and by whom."""
    parts = [
        ", ".join(filter(None, [record.title.rstrip(" ,"), own_dates(record)])),
        record.collection.title if record.parent else "",
        record.reference_code,
        str(repository),
        repository.parent_institution,
    ]
    return [part.rstrip(" ,.;") for part in dict.fromkeys(parts) if part]


def about(finding_aid: FindingAid) -> list[Section]:
    """Who wrote, published and paid for the finding aid."""
    by_label: dict[str, list[str]] = {}
    for statement in finding_aid.statements:
        if statement.kind != "frontmatter" and plain(statement.content):
            html = mixed_content.blocks(statement.content)
            by_label.setdefault(label_of(statement), []).append(html)
    if finding_aid.sponsor:
        by_label["Sponsor"] = [mixed_content.inline(finding_aid.sponsor)]
    return [Section(*pair) for pair in by_label.items()]


def language_of(finding_aid: FindingAid) -> str:
    """The page's `lang`: the finding aid's first stated language, or else English."""
    return language_tag(cataloging.language_of(finding_aid) or "eng")


def language_tag(code: str) -> str:
    """The tag that the web uses (BCP 47) for a code of ISO 639-2/B."""
    from iso639 import Lang, exceptions  # slow to load, and every command loads this module

    try:
        language = Lang(pt2b=code)
    except (exceptions.DeprecatedLanguageValue, exceptions.InvalidLanguageValue):
        return code
    return language.pt1 or language.pt2t


def access_status(record: Resolved) -> Status | None:
    """The strictest status among the record's own or inherited conditions of access."""
    field = record.field("accessrestrict")
    notes = (note for note, _ in (field.values if field else ()))
    stated = [note for note in notes if note.status in vocabulary.ACCESS_STATUSES]
    if not stated:
        return None
    note = max(stated, key=restrictions.strictness)
    return Status(note.status, status_in_words(note))


def _identifiers(record: Resolved) -> dict[str, list[str]]:
    found: dict[str, list[str]] = {}
    if record.reference_code:
        found["Reference code"] = [escape(record.reference_code)]
    for number in record.other_numbers:
        is_code = number.kind == reference_codes.REFERENCE
        label = "Reference code" if is_code else number.label or "Other identifier"
        found.setdefault(label[:1].upper() + label[1:], []).append(escape(number.value))
    for one in record.persistent_identifiers:
        address = one.url or one.uri
        found.setdefault("Persistent identifier", []).append(_fact(address, address))
    return found


def _label(note: Note) -> str:
    return plain(note.label).rstrip(" :") or label_of(note)


def _note(note: Note, targets: Targets) -> str:
    return mixed_content.blocks(note.content, targets)


def _facts(field: Field) -> dict[str, list[str]]:
    has_note = any(isinstance(part, Note) for part, _ in field.values)
    found: dict[str, list[str]] = {}
    for part, text in field.values:
        if has_note and isinstance(part, Language) and part.in_note:
            continue
        has_own_label = field.name in ("dates", "extents") and part.kind != "physdesc"
        values = found.setdefault(label_of(part) if has_own_label else FIELDS[field.name], [])
        if (html := _fact(part, text)) not in values:
            values.append(html)
    return found


def _fact(part: object, text: str) -> str:
    if isinstance(part, Note):
        return mixed_content.inline(part.content)
    if isinstance(part, AgentLink):
        name = format_html('<a href="{}">{}</a>', heading_url(part, text), text)
        relator = extractors.relator_of(part)[0]
        return format_html('{} <span class="quiet">({})</span>', name, relator) if relator else name
    if isinstance(part, str) and safe_url(part):
        return format_html('<a href="{0}">{0}</a>', text)
    return escape(text)
