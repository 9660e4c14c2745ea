"""The pieces from which a title is composed for a level that has none, or only a date."""

import re

from crosswalks.content.text import plain
from crosswalks.description import Unit
from crosswalks.records.fields import Field
from crosswalks.values import title_dates

_A_CONTAINER = re.compile(
    r"physical[ _-]?(?:item|holding)|box|carton|(?:top[ _-]?)?container", re.I
)
_FULL_STOP = re.compile(r"(?:(?<=\w{5})|(?<=\d{4})|(?<=\b[a-z]{4})|(?<=[)\]]))\.\Z")
_BEFORE_DATES = re.compile(r"(?<=[^\s,:;])(?:[,:;] *| +)[(\[]?\Z")
_BETWEEN_DATES = re.compile(r"(?:[ ,.;:()\[\]&–—-]|and|bulk|circa|ca|undated|n\.d)*", re.I)


def without_full_stop(title: str) -> str:
    """The title ready for something to follow it. An abbreviation keeps its stop."""
    return _FULL_STOP.sub("", title)


def stands_for_a_box(unit: Unit) -> bool:
    """Whether its level says so, or it states only a container for the components in it."""
    if _A_CONTAINER.fullmatch(unit.other_level):
        return True
    has_parts = bool(unit.children or unit.more_children)
    return has_parts and bool(unit.containers) and not (unit.title or unit.dates)


def is_only_dates(title: str, dates: Field) -> bool:
    rest = title = title.lower()
    for words in sorted(_wordings(dates), key=len, reverse=True):
        rest = rest.replace(words.lower(), "", 1)
    if rest == title:  # "1851." is the date "1851-1851" in other words
        year = title.rstrip(".")
        return len(year) == 4 and year.isdecimal() and any(year in text for text in dates.texts)
    return bool(_BETWEEN_DATES.fullmatch(rest))


def _wordings(dates: Field) -> list[str]:
    return [plain(date.expression).strip(" ,;.") for date in dates.unit.dates] or [
        text.strip(" ,;.") for text in dates.texts
    ]


def without_wider_dates(title: str, dates: Field, narrower: Field) -> str:
    """“Diaries, 1883-1930” as “Diaries”, for a part that shares those years, or undated."""
    outer, inner = (title_dates.span_of([d for d, _ in one.values]) for one in (dates, narrower))
    overlaps = outer and inner and outer[0] <= inner[1] and inner[0] <= outer[1]
    if not (overlaps or all(map(title_dates.says_undated, narrower.texts))):
        return title
    start = min((title.find(words) for words in _wordings(dates) if words in title), default=0)
    if not is_only_dates(title[start:], dates):
        return title
    return _BEFORE_DATES.sub("", title[:start]) if _BEFORE_DATES.search(title[:start]) else title
