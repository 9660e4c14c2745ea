"""Titles for a consumer that shows nothing else, where "Volume 1" would not be enough."""

from typing import NamedTuple

from crosswalks.profiles.rows import Title
from crosswalks.records.fields import main_dates
from crosswalks.records.handing_down import shortened
from crosswalks.records.inheritance import UNTITLED, Resolved, without_full_stop
from crosswalks.values.coded_dates import CREATION, coded
from crosswalks.values.dates import FOUR_DIGITS

OWN = "title"


class Pattern(NamedTuple):
    label: str
    example: str
    title: Title


def _dated(record: Resolved) -> str:
    """The title with the record's own dates of creation, unless it gives them already."""
    field, title = record.own.get("dates"), record.title
    if not field:
        return title
    dates = [text for date, text in main_dates(field) if coded(date).event == CREATION]
    words = ", ".join(dates)
    years = set(FOUR_DIGITS.findall(words))
    if not years or years <= set(FOUR_DIGITS.findall(title)):
        return title
    return f"{without_full_stop(title)}, {shortened(words)}"


def _levels(record: Resolved, levels: list[Resolved]) -> list[str]:
    """The titles of those levels, less any that the record's title or another level's repeats."""
    lender = record.inherited_from("title")
    titles = (
        level.short_title
        for level in levels
        if level is not lender and not level.inherited_from("title")
    )
    kept = (title for title in titles if title not in (UNTITLED, record.title))
    return list(dict.fromkeys(map(without_full_stop, kept)))


def _followed_by(title: str, levels: list[str]) -> str:
    return f"{without_full_stop(title)} ({': '.join(levels)})" if levels else title


def _with_collection(record: Resolved) -> str:
    return _followed_by(record.title, _levels(record, record.ancestors[:1]))


def _with_context(record: Resolved) -> str:
    if not record.parent:
        return _dated(record)
    nearest = record.parent.inherited_from("title") or record.parent
    if nearest is record.inherited_from("title") and nearest.parent:
        nearest = nearest.parent.inherited_from("title") or nearest.parent
    return _followed_by(_dated(record), _levels(record, [record.collection, nearest]))


def _with_path(record: Resolved) -> str:
    return ": ".join([*_levels(record, record.ancestors), record.title])


PATTERNS = {
    OWN: Pattern("The title alone", "Volume 1", lambda record: record.title),
    "dates": Pattern("With its dates", "Volume 1, 1921-1923", _dated),
    "collection": Pattern("With its collection", "Volume 1 (Orla Venn papers)", _with_collection),
    "context": Pattern(
        "With its dates, its collection and the level above it",
        "Volume 1, 1921-1923 (Orla Venn papers: Diaries)",
        _with_context,
    ),
    "path": Pattern(
        "After every level above it", "Orla Venn papers: Writings: Diaries: Volume 1", _with_path
    ),
}
