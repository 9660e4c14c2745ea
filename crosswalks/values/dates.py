"""Dates in normal form (ISO 8601, as EAD 2002 restricts it). Nothing here adds precision."""

import calendar
import functools
import re
from typing import NamedTuple

from crosswalks.content.markup import collapse, escape
from crosswalks.description import Date
from crosswalks.values import date_words, typed_dates
from crosswalks.values.typed_dates import Point, Reading, Span

_OR = re.compile(r"\b(?:or|ou|oder|o) \W?\w*\W*\d", re.I)
FOUR_DIGITS = re.compile(r"(?<!\d)\d{4}(?!\d)")

_DASHES = re.compile(r"\s*[\u2010-\u2015\u2212-]\s*")
_TIME = re.compile(r"[T ]\d\d:\d\d[\d:.]*(?:Z|[+-]\d\d:?\d\d)?")
_POINT = re.compile(
    r"(-?\d{4}|[1-9]\d\d)(?:[-./](\d\d?)(?:[-./](\d\d?))?)?|(-?\d{4})(\d\d)(\d\d)?", re.ASCII
)
_SHORT_RANGE = re.compile(r"(\d\d)(\d\d)[-/](1[3-9]|[2-9]\d)", re.ASCII)
_OPEN_BOUND = r"|\.\.|open|(?:9999|2999|0000)(?:-?\d\d){0,2}"
_UP_TO_A_YEAR = re.compile(r"(?:(?!\d{4}).)*+\d{4}(?:'?s)?(?: ?[\[(]?\?)?")
_NEXT_IN_A_LIST = re.compile(r"[\])]?(?:[,;]| and\b)(?![^\d]*[-–])")
_LONGEST_NORMAL = 400


class DateError(ValueError):
    """A date that cannot be right. The message is for the archivist who typed it."""


class Period(NamedTuple):
    """ISO 8601 bounds, each empty if it is open or not known."""

    start: str = ""
    end: str = ""
    open_start: bool = False
    open_end: bool = False

    @property
    def years(self) -> tuple[int | None, int | None]:
        """The first and last year, each None where it is open or not known."""
        return year(self.start), year(self.end)


class Wording(NamedTuple):
    """What the words of a date say."""

    period: Period = Period()
    bulk: bool = False
    approximate: bool = False
    uncertain: bool = False
    event: str = ""  # the word for an event that leads them: "broadcast"
    either: bool = False  # they offer a choice, "1903 or 1904", and not a span
    sure_start: bool = False  # the doubt is not about the start: "1890-circa 1970"
    sure_end: bool = False


@functools.lru_cache(maxsize=16384)
def read_words(text: str) -> Wording:
    """The meaning of a date's words. The period is empty unless it is sure."""
    reading = _reading(text)
    period = Period()
    if reading.spans and not any(_ends_before_it_begins(*span) for span in reading.spans):
        start, _, end = _covering(reading.spans).partition("/")
        end = end or start
        period = Period(
            "" if reading.side in ("before", "until") else start,
            "" if reading.side in ("after", "since") else end,
            open_start=reading.side == "until",
            open_end=reading.side == "since",
        )
    either = len(reading.spans) > 1 and bool(_OR.search(text))
    said = reading.bulk, reading.approximate, reading.uncertain, reading.event
    wording = Wording(period, *said, either)
    if (reading.approximate or reading.uncertain) and period.start != period.end and not either:
        first, last = (_is_sure(text, bound) for bound in period.years)
        return wording._replace(sure_start=first, sure_end=last)
    return wording


def _is_sure(text: str, bound: int | None) -> bool:
    """Whether the words give that year, and their "circa" or "?" belongs to another."""
    pieces = _UP_TO_A_YEAR.findall(text)
    if bound is None or "between" in date_words.translate(text):
        return False
    if _has_doubt(f"{bound} {_UP_TO_A_YEAR.sub('', text)}"):  # "1920-1930 ca."
        return False
    sure, is_circa = [], False
    for piece in pieces:
        # A "circa" before a range covers both its ends.
        is_circa = _reading(piece).approximate or (is_circa and not _NEXT_IN_A_LIST.match(piece))
        if str(bound) in piece:
            sure.append(not (is_circa or _has_doubt(piece)))
    return len(pieces) > 1 and bool(sure) and all(sure)


def _has_doubt(text: str) -> bool:
    reading = _reading(text)
    return reading.approximate or reading.uncertain


def is_reversed(text: str) -> bool:
    """Whether the words of a date hold a range that ends before it begins."""
    return any(_ends_before_it_begins(*span) for span in _reading(text).spans)


def _reading(text: str) -> Reading:
    reading = typed_dates.read(_DASHES.sub("-", _TIME.sub("", text)))
    real = all(_is_real(point) for span in reading.spans for point in span)
    return reading if real else reading._replace(spans=[])


def storable_normal(normal: str) -> str:
    """Like `valid_normal`, but it keeps an open range, as 1975/9999 or 0000/1920."""
    period = read_normal(normal)
    if period.open_end and normal.strip().endswith("/"):  # open, or only left unfinished?
        return f"{period.start}/"
    if period.open_start or period.open_end:
        return f"{period.start or '0000'}/{period.end or '9999'}"
    return valid_normal(normal)


def read_normal(normal: str) -> Period:
    """The period of a normal form, which may be open: 1975/9999, 1975/.., 0000/1920."""
    if not normal:
        return Period()
    first, slash, last = (side.strip() for side in normal.partition("/"))
    if slash and re.fullmatch(_OPEN_BOUND, last) and (start := bounds(first).first):
        return Period(start, open_end=True)
    if slash and re.fullmatch(_OPEN_BOUND, first) and (end := bounds(last).last):
        return Period(end=end, open_start=True)
    return Period(*bounds(normal))


def period_in_words(period: Period) -> str:
    """Wording for a period that has none: "1920-1930", "1975-", "until 1920"."""
    if period.start and period.end:
        return in_words(f"{period.start}/{period.end}")
    return f"{period.start}-" if period.start else period.end and f"until {period.end}"


def year(bound: str) -> int | None:
    """The year of an ISO 8601 date."""
    return next(iter(_point(bound)), None)


def parse_date(text: str) -> Date:
    """A date as an archivist types it.

    It keeps its wording, and also gets a machine-readable form, such as 1920/1929, when it is
    unambiguous.
    """
    text = collapse(text).strip()
    reading = _reading(text)
    spans = [] if reading.side else reading.spans
    for start, end in spans:
        if _ends_before_it_begins(start, end):
            swap = "dates" if start[0] == end[0] else "years"
            raise DateError(f"{text} ends before it begins. Swap the {swap} or enter it as text.")
    normal = _covering(spans) if spans else ""
    guessed = reading.approximate or reading.uncertain
    return Date(
        expression=escape(text),
        normal=normal,
        kind="bulk" if reading.bulk else "",
        attributes=(("certainty", "approximate"),) if normal and guessed else (),
    )


@functools.lru_cache(maxsize=4096)
def years_of(normal: str, expression: str) -> tuple[int, ...]:
    """The first and last year of a date, from its normal form or else its wording, if known."""
    try:
        first_and_last = bounds(valid_normal(normal) or parse_date(expression).normal)
    except DateError:
        return ()
    return tuple(_point(bound)[0] for bound in first_and_last if bound)


@functools.lru_cache(maxsize=4096)
def valid_normal(normal: str) -> str:
    """`normal` as a real date or range that EAD 2002 accepts, or "" if it cannot be made one."""
    if len(normal.strip()) > _LONGEST_NORMAL:
        return ""
    text = _DASHES.sub("-", _TIME.sub("", normal)).strip().rstrip(".,;")
    if "," in text:
        return _spanning(text.split(","))
    text = re.sub(r"\s*/\s*|--| to ", "/", text)
    if short := _SHORT_RANGE.fullmatch(text):
        text = f"{short[1]}{short[2]}/{short[1]}{short[3]}"
    if re.fullmatch(r"\d{4}/\d\d?", text):  # a month, or the second year of a range?
        return ""
    if point := _point(text):
        return _iso(point)
    for separator in re.finditer("[/-]", text):
        start, end = _point(text[: separator.start()]), _point(text[separator.end() :])
        if start and end:
            return "" if _ends_before_it_begins(start, end) else f"{_iso(start)}/{_iso(end)}"
    return ""


class Bounds(NamedTuple):
    first: str
    last: str


def bounds(normal: str) -> Bounds:
    """The first and last date of `normal`: the same for a single date, empty for an invalid one."""
    start, _, end = valid_normal(normal).partition("/")
    return Bounds(start, end or start)


def in_words(normal: str) -> str:
    """Wording for a date that has only a normal form: "1920-1930" for 1920/1930."""
    start, end = bounds(normal)
    if start == end:
        return start or normal.strip()
    return f"{start}-{end}" if len(start) == len(end) == 4 else f"{start}/{end}"


def _spanning(normals: list[str]) -> str:
    """EAD 2002 cannot list dates, so one range covers them all."""
    spans = [bounds(normal) for normal in normals]
    if not all(start >= "1000" for start, _ in spans):  # "1,920" is no list
        return ""
    return _covering([(_point(start), _point(end)) for start, end in spans])


def _covering(spans: list[Span]) -> str:
    start = min(start for start, _ in spans)
    end = max((end for _, end in spans), key=lambda point: (*point, 99))
    return _iso(start) if start == end else f"{_iso(start)}/{_iso(end)}"


def _is_real(point: Point) -> bool:
    year, month, day = (*point, 1, 1)[:3]
    if not (0 < abs(year) < 3000 and 1 <= month <= 12):
        return False
    return 1 <= day <= 28 or 1 <= day <= calendar.monthrange(2000 + year % 400, month)[1]


def _ends_before_it_begins(start: Point, end: Point) -> bool:
    return end < start[: len(end)]


@functools.lru_cache(maxsize=4096)
def _point(text: str) -> Point:
    match = _POINT.fullmatch(text)
    numbers = [int(number) for number in match.groups() if number] if match else []
    while numbers and not numbers[-1]:  # 1920-00-00 is a year
        numbers.pop()
    return tuple(numbers) if numbers and _is_real(tuple(numbers)) else ()


def _iso(point: Point) -> str:
    year, *rest = point
    return "-".join([f"{year:05}" if year < 0 else f"{year:04}", *(f"{n:02}" for n in rest)])
