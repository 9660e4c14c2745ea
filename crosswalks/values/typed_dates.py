"""Finds the years, months and days in a date as archivists type it, in English.

Any word that is not understood makes the whole date unsure, so "before 1920" gives nothing.
"""

import re

Point = tuple[int, ...]
"""A year, a year and month, or a year, month and day."""

Span = tuple[Point, Point]

_LONGEST = 500
_MONTH_NAMES = """january february march april may june july august september october november
december""".split()  # noqa: SIM905
_MONTHS = {
    spelling: number
    for number, name in enumerate(_MONTH_NAMES, 1)
    for spelling in (name, name[:3], name[:4])
}
# Words that leave the span as it is, or that narrow it by an amount that only the writer knew.
_QUALIFIERS = re.compile(
    r"\b(?:circa|ca|c|about|around|approx|approximately|probably|bulk|dates|inclusive|of|the|from"
    r"|predominant|predominantly|mostly|chiefly|copyright|early|mid-?|late|spring|summer|autumn"
    r"|fall|winter|undated|no date|n\. ?d|nd|s\. ?d|(?:mon|tues|wednes|thurs|fri|satur|sun)day)"
    r"(?![a-z])\.?|[\[\]?~©]"
)
_UNKNOWN_DIGIT = re.compile(r"\b([12]\d\d)(?:[?xu]|-(?=[?\]]))(?!\w)", re.ASCII)
_YEAR_FIRST = re.compile(r"\b(\d{4})([-/.])(\d\d?)\2(\d\d?)\b|\b(\d{4})()(\d\d)(\d\d)\b", re.ASCII)
_YEAR_LAST = re.compile(r"\b(\d\d?)([-/.])(\d\d?)\2(\d{4})\b", re.ASCII)
_MONTH_AND_YEAR = re.compile(r"(?<![\d/])(\d\d?)/(\d{4})\b", re.ASCII)
_DAY_MONTH_YEAR = re.compile(r"(?<![\w-])(?<!\w )(\d\d?)-([a-z]{3})-(\d{4})\b", re.ASCII)
_ISO_MONTHS = re.compile(r"(\d{4})-(\d\d) ?[-/] ?(\d{4})-(\d\d)", re.ASCII)
_SHORT_RANGE = re.compile(r"(\d{4}) ?([-/]) ?(\d\d?)", re.ASCII)
_DECADE = re.compile(r"([12]\d\d0)['’]?s", re.ASCII)
_SHORT_DECADES = re.compile(r"\b([12]\d)(\d0s) ?- ?(\d0s)\b", re.ASCII)
_CENTURY = re.compile(r"(\d\d)(?:st|nd|rd|th) century", re.ASCII)
_DAY = re.compile(r"(\d\d?)(?:st|nd|rd|th)?", re.ASCII)
_YEAR = re.compile(r"\d{4}", re.ASCII)
_UNTIL = re.compile(r"-+|/|\b(?:to|through|thru|until)\b")
_NEXT_DATE = re.compile(r"[,;:&()]|\b(?:and|or)\b")
_COMMA_WITHIN_A_DATE = re.compile(r"(?<!\d{4}),(?= ?\d{4})|(?<=\d{4}),(?= ?[a-z][^,]*$)")


def read_spans(text: str) -> list[Span]:
    """Each date or range that `text` lists, as typed: it may be reversed, or no real day."""
    if len(text) > _LONGEST:
        return []
    text = _UNKNOWN_DIGIT.sub(r"\g<1>0s", text.lower())
    text = _SHORT_DECADES.sub(r"\1\2-\1\3", text)
    text = re.sub(r"\bbetween (.+?) and ", r"\1-", text)
    text = _spell_out(_QUALIFIERS.sub(" ", text)).replace(".", " ")
    text = " ".join(text.split())
    return _read_list(text) or _read_list(_COMMA_WITHIN_A_DATE.sub(" ", text))


def _spell_out(text: str) -> str:
    """Rewrites numeric dates with month names, so that any dash or slash left means a range."""
    text = _YEAR_FIRST.sub(lambda m: _words(m[1] or m[5], m[3] or m[7], m[4] or m[8]), text)
    text = _YEAR_LAST.sub(_year_last, text)
    text = _DAY_MONTH_YEAR.sub(r"\1 \2 \3", text)
    text = _ISO_MONTHS.sub(lambda m: f"{_words(m[1], m[2])}-{_words(m[3], m[4])}", text)
    return _MONTH_AND_YEAR.sub(lambda m: _words(m[2], m[1]), text)


def _words(year: str, month: str, day: str = "") -> str:
    name = _MONTH_NAMES[int(month) - 1] if 1 <= int(month) <= 12 else "unknown"
    return f"{year} {name} {day} "


def _year_last(match: re.Match[str]) -> str:
    first, _, second, year = match.groups()
    if int(first) > 12 or int(first) == int(second):
        return _words(year, second, first)
    # 3/4/1921 is in March or in April, depending on the country: only its year is sure.
    return _words(year, first, second) if int(second) > 12 else year


def _read_list(text: str) -> list[Span]:
    spans = [_read_span(piece.strip()) for piece in _NEXT_DATE.split(text) if piece.strip()]
    return [span for span in spans if span] if all(spans) else []


def _read_span(text: str) -> Span | None:
    if short := _SHORT_RANGE.fullmatch(text):
        return _short_range(*short.groups())
    sides = [side.strip() for side in _UNTIL.split(text)]
    if len(sides) > 2:
        return None
    first, last = _read_whole(sides[0]), _read_whole(sides[-1])
    if first and last:
        return first[0], last[1]
    return _complete(_read_parts(sides[0]), _read_parts(sides[-1]))


def _short_range(year: str, separator: str, digits: str) -> Span | None:
    """1941-45 is a range and 1921-03 a month, but 1901-02 could be either."""
    start, end = int(year), int(year[: -len(digits)] + digits)
    could_be_month = 1 <= int(digits) <= 12 and (len(digits) == 2 or end <= start)
    if not could_be_month:
        return (start,), (end + 100 if digits == "00" else end,)
    if end > start or separator == "/" or len(digits) == 1:
        return None
    return (start, int(digits)), (start, int(digits))


def _read_whole(text: str) -> Span | None:
    """A century, a decade, or a date that has its own year."""
    if century := _CENTURY.fullmatch(text):
        return (int(century[1]) * 100 - 100,), (int(century[1]) * 100 - 1,)
    if decade := _DECADE.fullmatch(text):
        start = int(decade[1])
        could_be_century = start % 100 == 0 and start < 2000
        return None if could_be_century else ((start,), (start + 9,))
    point = _point(_read_parts(text))
    return (point, point) if point else None


def _read_parts(text: str) -> dict[str, int]:
    parts: dict[str, int] = {}
    for word in text.split():
        if _YEAR.fullmatch(word):
            name, number = "year", int(word)
        elif day := _DAY.fullmatch(word):
            name, number = "day", int(day[1])
        else:
            name, number = "month", _MONTHS.get(word, 0)
        if name in parts or not number:
            return {}
        parts[name] = number
    return parts


def _complete(first: dict[str, int], last: dict[str, int]) -> Span | None:
    """A range whose ends share their year or month: "March 3-5, 1921"."""
    start, end = _point(_borrow(first, last)), _point(_borrow(last, first))
    # "November-February 1921" begins in a year that nobody typed.
    return (start, end) if start and end and start <= end else None


def _borrow(parts: dict[str, int], other: dict[str, int]) -> dict[str, int]:
    shared = ("year", "month") if "day" in parts and "day" in other else ("year",)
    return parts and {name: other[name] for name in shared if name in other} | parts


def _point(parts: dict[str, int]) -> Point:
    names = ("year", "month", "day")[: len(parts)]
    return tuple(parts[name] for name in names) if set(names) == set(parts) else ()
