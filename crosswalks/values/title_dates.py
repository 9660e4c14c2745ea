"""Finds the date that ends a title, in finding aids that do not tag it."""

import re

from crosswalks.content.markup import escape
from crosswalks.description import Date
from crosswalks.values.coded_dates import CREATION, coded

Years = tuple[int, int]
"""The first and the last."""

_YEAR = re.compile(r"\b[12]\d{3}s?\b")
_AFTERTHOUGHT = re.compile(r"\s*(?:\([^()]*\)\.?|\[[^\[\]]*\]|\bSee (?:also|Container)\b.*)\Z")
_COMMA = re.compile(r""",["'”’]? """)
# What may stand before a date's first year. It saves reading every title in full as a date.
_BEFORE_THE_YEAR = re.compile(
    r"(?:[\d\W]|\b(?:ca?|circa|de|vers|um)\b|(?<=\d)(?:er|st|nd|rd|th)\b"
    r"|\b(?:jan|ene|gen|f[eé][bv]|m[aä][aigry]|mei|mrt|a[bpv]r|ju[iln]|giu|lug|aug|ao[uû]|ago|se[pt]"
    r"|o[ckt]t|nov|d[eéi][cz]|spring|summer|fall|autumn|winter)[^\W\d]*+)*+",
    re.I,
)
_LONGEST_DATE = 80


def span_of(dates: list[Date]) -> Years | None:
    """The years within which the material was made, if they are known."""
    meanings = [meaning for date in dates if (meaning := coded(date)).event == CREATION]
    years = [year for meaning in meanings for year in meaning.years if year is not None]
    return (min(years), max(years)) if years else None


def date_in(title: str, span: Years) -> Date | None:
    """The date of "Letters, 1965-70", if it is within the `span` of the level above.

    One outside it is more likely what the material is about: "Notes on the war, 1861-1865".
    """
    if not _YEAR.search(title, max(0, len(title) - 2 * _LONGEST_DATE)):
        return None
    ending = _AFTERTHOUGHT.sub("", title[-2 * _LONGEST_DATE :])
    year = _YEAR.search(ending)
    if not year:
        return None
    commas = [comma.end() for comma in _COMMA.finditer(ending[: year.start()])]
    for start in ([0] if len(title) <= _LONGEST_DATE else []) + commas[-2:]:
        if not _BEFORE_THE_YEAR.fullmatch(ending, start, year.start()):
            continue
        date = Date(escape(ending[start:]), in_title=True)
        first, last = coded(date).years
        if first is not None and last is not None:
            return date if span[0] <= first and last <= span[1] else None
    return None
