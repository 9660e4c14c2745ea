"""Finds the date that ends a title, in finding aids that do not tag it."""

import functools
import re

from crosswalks.content.markup import escape
from crosswalks.content.text import plain
from crosswalks.description import Date
from crosswalks.values import date_words
from crosswalks.values.coded_dates import CREATION, as_event, coded
from crosswalks.values.dates import FOUR_DIGITS, read_words

Years = tuple[int, int]
"""The first and the last."""

_YEAR = re.compile(r"\b[12]\d{3}s?\b")
_LIKELY_YEAR = re.compile(
    r"(?:, ?|(?:ca\.|circa|dated|\b(?:Jan|Feb|Mar|Apr|May|Ju[nl]|Aug|Sep|Oct|Nov|Dec)[a-z.]*) "
    r"|[a-z]--|\(c?|\A)(1[5-9]\d\d|20[0-4]\d)s?\b(?!-\W*\Z)"
)
# Any year, but not a number that is named as one: "no. 1950", "H.R. 1706", "pages 1690-1894".
_ANY_YEAR = re.compile(
    r"(?:\b(?:nos?|nr|op|pp?|pages?|[A-Z])\.? |#)[\d-]+|\b(1[5-9]\d\d|20[0-4]\d)(?=s?\b)"
)
_YEAR_IN_PROSE = re.compile(r"(?:,|\bin|\bca\.|\bcirca) (1[5-9]\d\d|20[0-4]\d)\b")
_CIRCA = re.compile(r"\b(?:ca\.|circa)[ ,]*\Z")
_ACCRUAL = r"(?:supplement|addition|addend(?:um|a)|accession|accretion|accrual)s?"
_AN_ACCRUAL = re.compile(rf"(?i){_ACCRUAL}(?:(?: of)?,? (\d{{4}}))?\.?|(\d{{4}}) {_ACCRUAL}\.?")
_NO_WORD_OF_A_DATE = re.compile(
    rf"\b(?!{'|'.join(date_words.MONTHS)}|undated|unknown|probably|various)[a-z]{{7}}"
)
_SAYS_BULK = re.compile(r"bulk|predomina|mostly|chiefly|primarily|majority", re.I)
_UNDATED = re.compile(r"(?:undated|no date|n\. ?d|sans date|s\. ?d|undatiert)\.?", re.I)
_AFTERTHOUGHT = re.compile(
    r"(?:\((?!\?\)|ca?\.\))[^()]*\)\.?|\[(?!\?\])[^\[\]]*\]|See (?:also|Container)\b.*"
    r"|\. \d+ (?:leaves|pages|items)\.?|(?: -|,) \d\d? of \d\d?)\Z"
)
# A full stop after a short word may be an abbreviation's, as in "No. 1950".
_SEPARATOR = re.compile(
    r""",["'”’]? |[:;] |—|--| [-–] |\.(?<=[a-z]{5}\.) """
    r"""|\. (?=Jan|Feb|Ma[ry]|Apr|Ju[nl]|Aug|Sep|Oct|Nov|Dec)"""
)
# What may stand before a date's first year. It saves reading every title in full as a date.
_BEFORE_THE_YEAR = re.compile(
    r"(?:[\d\W]|\b(?:ca?|circa|de|vers|um)\b|(?<=\d)(?:er|st|nd|rd|th)\b"
    r"|\b(?:jan|ene|gen|f[eé][bv]|m[aä][aigry]|mei|mrt|a[bpv]r|ju[iln]|giu|lug|aug|ao[uû]|ago|se[pt]"
    r"|o[ckt]t|nov|d[eéi][cz]|spring|summer|fall|autumn|winter)[^\W\d]*+)*+",
    re.I,
)
# What looks like the start of a date, but may be a state or a forename: "Quill, May, 1950".
_NOT_A_DATE = re.compile(
    r"[A-Z]{2}\b(?!\.)|(?!Janu|Feb|March|July|Sept|Oct(?!a)|Nov|Dec|Spring)[A-Z][a-z]+, \d{4}"
)
_LATEST_YEAR = 2049  # of a span that is open
_LONGEST_DATE = 80
_MOST_YEARS_OUTSIDE = 20  # the dates of a level often miss some of its parts'
_DECADE = 9  # "1890s" ends that much later than its year

# After these words, years are those of an event or a life, and not of the material.
_EVENT = re.compile(
    r"\b(?:wars?|revolution|rebellion|uprising|dynasty|reign|era|period|act|class|born|died|birth"
    r"|death|guerre|krieg|oorlog)\W*\Z",
    re.I,
)
_ACCOUNT_OF_THE_PAST = re.compile(r"\b(?:history|chronology|biography|genealogy|life) of\b", re.I)
_TWO_YEARS = re.compile(r"(?:ca?\.? |circa )?(\d{4})\?? ?[-–] ?(\d{4})\W*")
_NAME = re.compile(r"(?:(?:[^\W\da-z][\w'’.-]*|\(.*\)|d[aeiu]|v[ao]n|de[nr]|l[ae])[,:]? ){2,6}")
_KIND_OF_MATERIAL = re.compile(
    r"\b(?:papers|records|files?|letters|correspondence|material|miscellany|series|reports|minutes"
    r"|photographs|writings|clippings|diaries|scrapbooks)\b",
    re.I,
)
_YEARS_OF_A_LIFE = range(35, 111)


def span_of(dates: list[Date]) -> Years | None:
    """The years within which the material was made, if they are known."""
    meanings = [meaning for date in dates if (meaning := coded(date)).event == CREATION]
    years = [year for meaning in meanings for year in meaning.years if year is not None]
    if not years:
        return None
    goes_on = any(meaning.start and not meaning.end for meaning in meanings)
    return min(years), _LATEST_YEAR if goes_on else max(years)


def says_undated(words: str) -> bool:
    return bool(_UNDATED.fullmatch(words))


def may_be_a_date(words: str) -> bool:
    """Whether they have a year, or no long word that dates do not have."""
    known = FOUR_DIGITS.search(words) or any(read_words(words).period) or says_undated(words)
    return bool(known) or not _NO_WORD_OF_A_DATE.search(date_words.translate(words))


def date_of_accrual(title: str, dates: list[tuple[Date, str]]) -> Date | None:
    """The one date of "Supplement 2001", marked as that of the supplement and not of creation."""
    named = _AN_ACCRUAL.fullmatch(title) if len(dates) == 1 else None
    if not named:
        return None
    date = dates[0][0]
    first, last = coded(date).years
    if first is None or first != last or str(first) != (named[1] or named[2] or str(first)):
        return None
    return as_event(date, re.findall(_ACCRUAL, title.lower())[0])


def date_in(title: str, span: Years) -> Date | None:
    """The date of "Letters, 1965-70", if it fits the `span` of the level above.

    One outside it is more likely what the material is about: "Notes on the war, 1861-1865".
    One that overlaps it, or is the whole title, may be a few years outside.
    """
    if says_undated(title):
        return Date(escape(title), in_title=True)
    if not _YEAR.search(title, max(0, len(title) - 2 * _LONGEST_DATE)):
        _, comma, ending = title.rpartition(", ")
        return Date(escape(ending), in_title=True) if comma and says_undated(ending) else None
    ending = title[-2 * _LONGEST_DATE :]
    if not ending[-1].isdigit() or "See " in ending or " of " in ending[-7:]:
        ending = _AFTERTHOUGHT.sub("", ending).rstrip()
    year = _YEAR.search(ending)
    if not year:
        return None
    commas = [comma.end() for comma in _SEPARATOR.finditer(ending[: year.start()])]
    for start in ([0] if len(title) <= _LONGEST_DATE else []) + commas[-2:]:
        if not _BEFORE_THE_YEAR.fullmatch(ending, start, year.start()):
            continue
        if start and _NOT_A_DATE.match(ending, start):
            continue
        date, (first, last) = _read(ending[start:])
        if first is not None and last is not None:
            is_near = max(span[0] - first, last - span[1]) <= _MOST_YEARS_OUTSIDE
            fits = is_near and (not start or (first <= span[1] and span[0] <= last))
            return date if fits and not _is_subject(ending[:start], ending[start:]) else None
    return None


def casts_doubt_on(span: Years, title: str) -> bool:
    """Whether a title or note has a year after the `span`, or only dates that are before it."""
    if not FOUR_DIGITS.search(title):
        return False
    found = [year for year in _ANY_YEAR.finditer(title) if year[1]]
    if not found:
        return False
    last = max(found, key=lambda year: year[1])
    if int(last[1]) > span[1]:
        return True
    decade = _DECADE if title.startswith("s", last.end()) else 0
    if int(last[1]) + decade >= span[0] or not _LIKELY_YEAR.search(title):
        return False
    return not (_ACCOUNT_OF_THE_PAST.search(title) or _EVENT.search(title, 0, found[0].start()))


def are_all_later(span: Years, notes: str) -> bool:
    """Whether the notes give years and all come after the `span`: "compiled in 2003"."""
    years = [int(year) for year in _YEAR_IN_PROSE.findall(notes)]
    return bool(years) and min(years) > span[1]


def as_the_title_qualifies(date: Date, words: str, title: str) -> Date:
    """The date as approximate, if the title has "circa" just before its words or at its end."""
    start = title.find(words)
    if not _CIRCA.search(title if start < 0 else title[:start]) or coded(date).approximate:
        return date
    attributes = dict(date.attributes) | {"certainty": "approximate"}
    return date._replace(attributes=tuple(sorted(attributes.items())))


def with_bulk_named(title: str, dates: tuple[Date, ...]) -> str:
    """“Papers 1900-1950 (bulk 1920-1930)”, where only a tag told the second date from the first."""
    for date in dates:
        if date.in_title and date.kind == "bulk" and not _SAYS_BULK.search(title):
            words = plain(date.expression).strip(" ,;.()")
            before, found, after = title.rpartition(words) if words else ("", "", "")
            if found and not read_words(words).bulk:
                named = f"bulk {words}" if before.endswith("(") else f"(bulk {words})"
                return before + named + after
    return title


@functools.lru_cache(maxsize=4096)
def _read(words: str) -> tuple[Date, tuple[int | None, int | None]]:
    date = Date(escape(words), in_title=True)
    return date, coded(date).years


def _is_subject(words: str, date: str) -> bool:
    """Whether the date after those words may be that of a life, an event or a quoted title."""
    if date.rstrip(".").endswith(('"', "”", "»")) or _EVENT.search(words[-16:]):
        return True
    years = _TWO_YEARS.fullmatch(date)
    if not years:
        return False
    if int(years[2]) - int(years[1]) in _YEARS_OF_A_LIFE and _NAME.fullmatch(words):
        return not _KIND_OF_MATERIAL.search(words)
    return bool(_ACCOUNT_OF_THE_PAST.search(words))
