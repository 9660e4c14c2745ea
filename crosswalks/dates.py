"""Dates in normal form (ISO 8601, as EAD 2002 restricts it). Nothing here adds precision."""

import calendar
import functools
import re

Point = tuple[int, ...]
"""A year, a year and month, or a year, month and day."""

_DASHES = re.compile(r"\s*[\u2010-\u2015\u2212-]\s*")
_TIME = re.compile(r"[T ]\d\d:\d\d[\d:.]*(?:Z|[+-]\d\d:?\d\d)?")
_POINT = re.compile(
    r"(-?\d{4}|[1-9]\d\d)(?:[-./](\d\d?)(?:[-./](\d\d?))?)?|(-?\d{4})(\d\d)(\d\d)?", re.ASCII
)
_SHORT_RANGE = re.compile(r"(\d\d)(\d\d)[-/](1[3-9]|[2-9]\d)", re.ASCII)
_LONGEST_NORMAL = 80


@functools.lru_cache(maxsize=4096)
def valid_normal(normal: str) -> str:
    """`normal` as a real date or range that EAD 2002 accepts, or "" if it is past repair."""
    if len(normal.strip()) > _LONGEST_NORMAL:
        return ""
    text = _DASHES.sub("-", _TIME.sub("", normal)).strip().rstrip(".,;")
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
            return "" if ends_before_it_begins(start, end) else f"{_iso(start)}/{_iso(end)}"
    return ""


def bounds(normal: str) -> tuple[str, str]:
    """The first and last date of `normal`: the same for a single date, empty for an invalid one."""
    start, _, end = valid_normal(normal).partition("/")
    return start, end or start


def in_words(normal: str) -> str:
    """What stands for a date that has no expression: "1920-1930" for 1920/1930."""
    start, end = bounds(normal)
    if start == end:
        return start or normal.strip()
    return f"{start}-{end}" if len(start) == len(end) == 4 else f"{start}/{end}"


def is_real(point: Point) -> bool:
    year, month, day = (*point, 1, 1)[:3]
    if not (0 < abs(year) < 3000 and 1 <= month <= 12):
        return False
    return 1 <= day <= calendar.monthrange(2000 + year % 400, month)[1]


def ends_before_it_begins(start: Point, end: Point) -> bool:
    return end < start[: len(end)]


def _point(text: str) -> Point:
    match = _POINT.fullmatch(text)
    numbers = [int(number) for number in match.groups() if number] if match else []
    while numbers and not numbers[-1]:  # 1920-00-00 is a year
        numbers.pop()
    return tuple(numbers) if numbers and is_real(tuple(numbers)) else ()


def _iso(point: Point) -> str:
    year, *rest = point
    return "-".join([f"{year:05}" if year < 0 else f"{year:04}", *(f"{n:02}" for n in rest)])
