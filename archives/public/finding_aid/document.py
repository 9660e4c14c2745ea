"""The finding aid in the pieces that both its page and its PDF are made of. Texts are HTML."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from django.utils.html import escape, format_html, format_html_join

from archives.models import Repository
from archives.public import sections
from archives.public.mixed_content import Targets
from archives.public.sections import Section
from archives.site import addresses
from crosswalks.description import FindingAid
from crosswalks.records.inheritance import Resolved
from crosswalks.values.reference_codes import call_numbers
from crosswalks.vocabulary import FILE_USES

_GROUP_LEVELS = {"collection", "fonds", "subfonds", "recordgrp", "subgrp", "class"}
_GROUP_LEVELS |= {"series", "subseries"}
_USES = {use: words for use, words in FILE_USES.items() if use != "full"}
_DEEPEST_HEADING = 4
_MOST_HEADINGS_WITHOUT_A_LEVEL = 100


class Line(NamedTuple):
    """A component, with what it says itself and nothing that it inherits."""

    local_id: str
    depth: int  # below the heading of its part, from 0
    title: str
    dates: str
    number: str
    containers: str
    details: list[Section]
    has_children: bool

    def cell(self, column: str) -> str:
        """Plain text."""
        texts = [self.dates] if column == "Dates" else [self.number, self.containers]
        return "\n".join(filter(None, texts))


@dataclass
class Part:
    """A stretch of the container list: a series or the like, and the lines that follow it."""

    depth: int  # 0 for lines that stand directly under the resource
    title: str  # plain text
    heading: Line | None = None
    is_resumed: bool = False  # an earlier part goes on, after one of its subseries
    lines: list[Line] = field(default_factory=list)

    @property
    def columns(self) -> list[str]:
        """The headings of those that any of its lines has a value for, after the title."""
        filled = {
            "Dates": any(line.dates for line in self.lines),
            "Location": any(line.number or line.containers for line in self.lines),
        }
        return [name for name in filled if filled[name]]


@dataclass
class Document:
    record: Resolved
    repository: Repository
    language: str
    title: str
    dates: str
    url: str
    summary: list[Section]
    notes: list[Section]
    about: list[Section]
    parts: list[Part]


def build(records: Iterable[Resolved], finding_aid: FindingAid, repository: Repository) -> Document:
    """`records` are all of the resource's public ones, in document order.

    They are read one at a time, since together they take more memory than the document does.
    """
    components, page_url = iter(records), addresses.page_urls()
    top = next(components)
    targets: Targets = {}
    for unit in top.unit.walk():
        if unit.ead_id and unit is not top.unit:
            targets.setdefault(unit.ead_id, page_url(unit.local_id))
    notes = sections.notes(top, targets) + _files(top)
    if groups := sections.access_points(top):
        notes.append(Section("Names and subjects", [_headings(group) for group in groups]))
    return Document(
        top,
        repository,
        sections.language_of(finding_aid),
        sections.title(top, {}),
        sections.own_dates(top),
        page_url(top.unit.local_id),
        sections.summary(top),
        notes,
        sections.about(finding_aid),
        _parts(top, components, targets),
    )


def _headings(group: sections.AccessPoints) -> str:
    items = format_html_join("", '<li dir="auto">{}</li>', zip(group.headings))
    return format_html('<div class="subhead">{}</div><ul>{}</ul>', group.label, items)


def _parts(top: Resolved, components: Iterable[Resolved], targets: Targets) -> list[Part]:
    few = sum(bool(one.children) for one in top.unit.children) <= _MOST_HEADINGS_WITHOUT_A_LEVEL
    headings = {top: 0}  # their depths
    under: dict[Resolved, tuple[Resolved, int]] = {}  # a parent's heading, and its depth below it
    parts, current = [Part(0, top.title)], top
    for record in components:
        parent = record.parent or top
        is_group = record.level in _GROUP_LEVELS or (few and parent is top and record.unit.children)
        if is_group and headings.get(parent, _DEEPEST_HEADING) < _DEEPEST_HEADING:
            headings[record] = headings[parent] + 1
            parts.append(Part(headings[record], record.title, _line(record, 0, targets)))
            current = record
            continue
        heading, depth = under.get(parent, (parent, -1))
        if record.unit.children:
            under[record] = heading, depth + 1
        if heading is not current:
            parts.append(Part(headings[heading], heading.title, is_resumed=True))
            current = heading
        parts[-1].lines.append(_line(record, depth + 1, targets))
    return [part for part in parts if part.heading or part.lines]


def _line(record: Resolved, depth: int, targets: Targets) -> Line:
    title, dates = sections.title(record, {}), sections.own_dates(record)
    if only_dates := sections.dates_for_title(record):
        title, dates = escape(only_dates), ""
    details = []
    if record.own.keys() - {"dates"}:
        details = sections.own_details(record, targets) + _files(record)
        if "accessrestrict" in record.own and (status := sections.access_status(record)):
            details.insert(0, Section("Access", [escape(status.words)]))
    return Line(
        record.unit.local_id,
        depth,
        title,
        dates,
        "; ".join(call_numbers(record.unit)) if record.unit.identifiers else "",
        record.containers,
        details,
        bool(record.unit.children),
    )


def _files(record: Resolved) -> list[Section]:
    links = [
        format_html(
            '<a href="{}">{}</a>', file.url, _USES.get(file.use) or file.caption or file.url
        )
        for file in sections.digital_objects(record)
        if file.url
    ]
    return [Section("Online", [f'<p dir="auto">{link}</p>' for link in links])] if links else []
