"""A public record's description, in the pieces that its page shows."""

from typing import NamedTuple

from django.utils.html import escape, format_html
from iso639 import Lang

from archives.public import mixed_content
from archives.public.links import safe_url
from archives.public.mixed_content import Targets
from crosswalks import extractors, vocabulary
from crosswalks.content import markup
from crosswalks.content.text import plain
from crosswalks.description import AgentLink, FindingAid, Language, Note, SubjectLink
from crosswalks.records.fields import FIELDS, Field
from crosswalks.records.inheritance import Resolved
from crosswalks.records.labelled import labelled
from crosswalks.records.parts import label_of
from crosswalks.values import languages

_SUMMARY = (
    "unittitle",
    "creators",
    "dates",
    "extents",
    "languages",
    "physloc",
    "materialspec",
    "sources",
    "rights_uri",
)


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


class DigitalObject(NamedTuple):
    caption: str
    address: str
    url: str  # empty where the address is not one to link to


def title(record: Resolved, targets: Targets) -> str:
    """The title as HTML. It keeps its emphasis, unless it was composed from an ancestor's."""
    own = record.unit.title
    is_own = plain(own) == record.title
    return mixed_content.inline(own, targets) if is_own else escape(record.title)


def level_name(record: Resolved) -> str:
    if record.level != "otherlevel":
        return vocabulary.LEVELS[record.level]
    name = record.unit.other_level.replace("_", " ").strip()
    return name[:1].upper() + name[1:] or ("" if record.parent else "Collection")


def own_dates(record: Resolved) -> str:
    """Those of its own dates that its title does not already give."""
    field = record.own.get("dates")
    dates = [
        f"bulk {text}" if date.kind == "bulk" and "bulk" not in text.lower() else text
        for date, text in (field.values if field else ())
        if text not in record.title
    ]
    return ", ".join(date.rstrip(" ,") for date in dict.fromkeys(dates))


def summary(record: Resolved) -> list[Section]:
    """The brief sections at the top of the page, such as the reference code."""
    codes = [record.reference_code, *record.other_identifiers]
    found = [Section("Reference code", [escape(code) for code in codes])] if codes[0] else []
    for name in _SUMMARY:
        if field := record.field(name):
            found += [Section(*pair, record.inherited_from(name)) for pair in _facts(field).items()]
    return found


def notes(record: Resolved, targets: Targets) -> list[Section]:
    """The notes in reading order, each under its own heading where it has one."""
    found: list[Section] = []
    for name in dict.fromkeys(entry.field for entry in labelled(record)):
        field = None if name in _SUMMARY else record.field(name)
        by_label: dict[str, list[str]] = {}
        for part, _ in field.values if field else ():
            if isinstance(part, Note):
                label = plain(part.label).rstrip(" :") or label_of(part)
                by_label.setdefault(label, []).append(mixed_content.blocks(part.content, targets))
        found += [Section(*pair, record.inherited_from(name)) for pair in by_label.items()]
    return found


def access_points(record: Resolved) -> list[AccessPoints]:
    field = record.field("access_points")
    by_label: dict[str, dict[str, None]] = {}
    for link, text in field.values if field else ():
        label = label_of(link) if isinstance(link, SubjectLink) else "Name"
        by_label.setdefault(label, {})[text] = None
    source = record.inherited_from("access_points")
    return [AccessPoints(label, list(headings), source) for label, headings in by_label.items()]


def digital_objects(record: Resolved) -> list[DigitalObject]:
    field = record.field("digital_objects")  # also those inside notes, but none without an address
    parts = [*record.unit.digital_objects, *(part for part, _ in (field.values if field else ()))]
    files = (
        DigitalObject(extractors.caption_of(file), file.url.strip(), safe_url(file.url))
        for file in parts
    )
    return [file for file in dict.fromkeys(files) if file.caption or file.address]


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
    for statement in finding_aid.statements:
        if statement.kind == "langusage":
            for element in markup.parse(statement.content).iter("language"):
                if code := languages.code_for(element.get("langcode") or element.text or ""):
                    language = Lang(pt2b=code)
                    return language.pt1 or language.pt2t
    return "en"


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
    if isinstance(part, AgentLink) and (relator := extractors.relator_of(part)[0]):
        return format_html('{} <span class="quiet">({})</span>', text, relator)
    if isinstance(part, str) and safe_url(part):
        return format_html('<a href="{0}">{0}</a>', text)
    return escape(text)
