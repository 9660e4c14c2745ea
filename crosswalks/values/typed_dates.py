"""Finds the years, months and days in a date as archivists type it.

Any word that is not understood makes the whole date unsure, so "reign of Anne, 1702" gives nothing.
"""

import re
from typing import NamedTuple

from crosswalks.values import date_words

Point = tuple[int, ...]
"""A year, a year and month, or a year, month and day."""

Span = tuple[Point, Point]

_LONGEST = 500
_MONTHS = {name: number for number, name in enumerate(date_words.MONTHS, 1)}
_PLAIN_YEARS = re.compile(
    r"(circa |ca?\. ?)?([12]\d{3})(?:-([12]\d{3}))?(?:, (?:undated|n\.d\.))?", re.ASCII
)
_RANGE = re.compile(r"([12]\d{3})(?:-([12]\d{3}))?", re.ASCII)
_LIST_OF_YEARS = re.compile(
    rf"{_RANGE.pattern}(?:, {_RANGE.pattern}){{1,20}}(?:, undated)?", re.ASCII
)
_PLAIN_DAYS = [
    re.compile(pattern, re.ASCII)
    for pattern in (
        r"(?P<year>[12]\d{3}),? (?P<month>[a-z]+)\.?(?: (?P<day>[1-9]\d?))?",
        r"(?P<month>[a-z]+)\.? (?:(?P<day>[1-9]\d?), )?(?P<year>[12]\d{3})",
        r"(?P<day>[1-9]\d?)\.? (?P<month>[a-z]+)\.? (?P<year>[12]\d{3})",
        r"(?P<year>[12]\d{3})-(?P<month>0[1-9]|1[0-2])-(?P<day>0[1-9]|[1-3]\d)",
    )
]
_PLAIN_MONTHS = {
    spelling: number
    for name, number in _MONTHS.items()
    for spelling in (name, name[:3], name[:4], f"{number:02}")
}
_EVENT = re.compile(r"\W*(broadcast|copyright|digiti[sz]ed|published|registered)\b(?: in\b)?")
_QUALIFIERS = re.compile(r"- ?undated\b|\b(?:circa|probably|bulk|undated)\b|[\[\]?~©]")
# Not every word for circa qualifies a date: "1920 (dated on verso)", "letters about the war".
_APPROXIMATE = re.compile(
    rf"~|\d{{4}}s?\W*circa|circa\W*(?:\d|century|between|republican"
    rf"|{'|'.join(_MONTHS)})"
)
# A remark in parentheses, unless it moves the date or names another era.
_REMARK = re.compile(
    r"\((?![^()]*\b(?:before|after|earlier|later|since|until|present|b|bce?|chr|h|ah|am|hijri"
    r"|er[ae]|h?egir[ae]|hid[sj]\w+|z|(?:thru|v)[ .]+st|ancien|stile?|estilo|jud\w*)\b)"
    r"[^\d()]*\)"
)
_EQUIVALENT = re.compile(r"(?:\D|\b\d\d?\b|(?<=\D)\d\d?(?=\D))*\[([^][]*\d{4}[^][]*)\]\W*")
_ONE_SIDED = {
    "before": re.compile(r"\(? ?before (.+)|(.+) earlier ?\)?"),
    "after": re.compile(r"\(? ?after (.+)|(.+) later ?\)?"),
    "until": re.compile(r"(?:until |- ?(?=[12]))(.+)"),
    "since": re.compile(r"since (.+)|(.+?) ?(?:(?:-|until|thru)? ?\(? ?present ?\)?|-)"),
}
_UNKNOWN_DIGITS = (  # each way of writing them, and what is left that is known
    (r"(?<=\d)\[(\d+)\??\]", r"\1"),
    (r"\b(\d{4})(?:(?:xx|uu|00)(?:xx|uu|\d\d)|[-./](?:xx|uu)(?:[-./](?:xx|uu|\d\d))?)\b", r"\1"),
    (r"\b(\d{4})[-./]00[-./]00\b", r"\1"),
    (r"\b(\d{4})[-./]?(0[1-9]|1[0-2])[-./]?(?:xx|uu|00)\b", r"\2/\1"),
    (r"(?<![\w./])(?:xx|00)[./](\d\d)[./](\d{4})\b(?<!00[./]\d{4})", r"\1/\2"),
    (r"(?<![\w./])(?:(?:xx|00)[./]){1,2}(\d{4})\b", r"\1"),
    (r"\b([12]\d\d)(?:[?xu](?:xxxx)?|-(?=[?\]]))(?!\w)", r"\g<1>0s"),
    (r"\b(1\d|20)(?:xx(?:xxxx)?|uu|\?\?|--)(?!\w)", r"\g<1>00-\g<1>99"),
    (r"(?<=[\d?]\])-\d\d-\d\d\b", ""),  # a day in a year that is only guessed
)
_MAY_LACK_DIGITS = re.compile(r"[?\[\]]|xx|uu|\d[xu]|00|--")
_COMMON_ERA = re.compile(r"(?<=[\d ])(?:d\. ?c\b|apr?\.? j\.?-c\b)\.?")
_ROMAN_MONTHS = "i ii iii iv v vi vii viii ix x xi xii".split()  # noqa: SIM905
_ROMAN_MONTH = re.compile(rf"\b(\d\d?)[-./] ?({'|'.join(_ROMAN_MONTHS)})[-./] ?(\d{{4}})\b")
_REPUBLICAN_YEAR = re.compile(r"republican (\d{4})", re.ASCII)
_YEAR_FIRST = re.compile(r"\b(\d{4})([-/.])(\d\d?)\2(\d\d?)\b|\b(\d{4})()(\d\d)(\d\d)\b", re.ASCII)
_YEAR_LAST = re.compile(r"\b(\d\d?)([-/.]|\. )(\d\d?)\2(\d{4})\b", re.ASCII)
_MONTH_AND_YEAR = re.compile(r"(?<![\d/])(\d\d?(?=/)|(?<!\.)\d\d)[/.](\d{4})\b", re.ASCII)
_DAY_MONTH_YEAR = re.compile(r"(?<![\w-])(?<!\w )(\d\d?)- ([a-z]+) -(\d{4})\b", re.ASCII)
_ISO_MONTH = re.compile(  # at one end of a range
    r"\b(\d{4})-(0[1-9]|1[0-2])(?= ?[-/] ?\d{4})|(?<=[-/])\s?(\d{4})-(0[1-9]|1[0-2])\b", re.ASCII
)
_SHORT_RANGE = re.compile(r"(\d{4}) ?([-/]) ?(\d\d?)", re.ASCII)
_DECADE = re.compile(r"([12]\d\d0)s", re.ASCII)
_SHORT_DECADES = re.compile(r"\b([12]\d)(\d0s) ?- ?(\d0s)\b", re.ASCII)
_CENTURY = re.compile(r"century (\d+) (\d+)", re.ASCII)
_DAY = re.compile(r"\d\d?", re.ASCII)
_YEAR = re.compile(r"\d{4}", re.ASCII)
_UNTIL = re.compile(r"-+|/|\b(?:thru|until)\b")
_NEXT_DATE = re.compile(r"[,;:&()]|\band\b")
_COMMA_WITHIN_A_DATE = re.compile(r"(?<!\d{4}),(?= ?\d{4})|(?<=\d{4}),(?= ?[a-z][^,]*$)")
_COMMA_BEFORE_A_MONTH = re.compile(rf"(?<=\d{{4}}),(?= ?(?:\d\d? )?(?:{'|'.join(_MONTHS)}))")
_CROSS_REFERENCE = re.compile(r" see (?:also|container|oversize)\b.*")
_A_COUNT = re.compile(
    r"\(\d{1,3} (?:copies|items?|folders?|vol\w*\.?|pages?|leaves|letters?|photo\w+)\)"
)
_LATER_WORK = re.compile(r"(?<=[;,]) (?:arranged|orchestrated|revised)\b")


class Reading(NamedTuple):
    spans: list[Span]  # each date or range in the list, as typed: reversed, perhaps, or no real day
    side: str = ""  # "before", "after", "until" or "since", if the spans give only one bound
    approximate: bool = False
    uncertain: bool = False
    bulk: bool = False
    event: str = ""  # the word for an event that leads the date: "broadcast"


def read(text: str) -> Reading:
    """What the words of a date say. Its dashes must all be hyphens."""
    if common := _read_common(text.lower()):
        return common
    if len(text) > _LONGEST:
        return Reading([])
    reading = _read(text.lower())
    if not reading.spans and (given := _EQUIVALENT.fullmatch(text.lower())):  # "Meiji 13 [1880]"
        inner = _read(given[1])
        if not re.search(r"\b(?:before|after|since|until)\b", date_words.translate(text)):
            return reading._replace(spans=inner.spans)
    return reading


def _read_common(text: str) -> Reading | None:
    """A short cut for the forms that most dates have. It answers as `_read` would."""
    if years := _PLAIN_YEARS.fullmatch(text):
        span = (int(years[2]),), (int(years[3] or years[2]),)
        return Reading([span], approximate=bool(years[1]))
    if _LIST_OF_YEARS.fullmatch(text):
        ranges = _RANGE.findall(text)
        return Reading([((int(first),), (int(last or first),)) for first, last in ranges])
    for pattern in _PLAIN_DAYS:
        if (found := pattern.fullmatch(text)) and (month := _PLAIN_MONTHS.get(found["month"])):
            point = (int(found["year"]), month, *([int(found["day"])] if found["day"] else []))
            return Reading([(point, point)])
    return None


def read_spans(text: str) -> list[Span]:
    """Each date or range that `text` lists, if it has both a start and an end."""
    reading = read(text)
    return [] if reading.side else reading.spans


def _read(text: str) -> Reading:
    event = _EVENT.match(text)
    text = text[event.end() :] if event else text
    text = _LATER_WORK.sub("", _CROSS_REFERENCE.sub("", _A_COUNT.sub("", text)))
    uncertain = "?" in re.sub(r"\b\d\d(?:\d\?|\?\?)", "", text)
    for pattern, known in _UNKNOWN_DIGITS if _MAY_LACK_DIGITS.search(text) else ():
        text = re.sub(pattern, known, text)
    text = _ROMAN_MONTH.sub(_roman_month, _COMMON_ERA.sub("", text))
    text = re.sub(r"\b(\d{4})'s", r"\1s", text)
    text = re.sub(r"\bb\.? ?c\b|\ba\.c\b|\bj\.?-c\b", "bc", text)  # its "c" is not "circa"
    text = date_words.translate(_SHORT_DECADES.sub(r"\1\2-\1\3", text))
    words = re.findall(r"\w+", text)
    side, spans = _read_sides(_REMARK.sub(" ", text))
    return Reading(
        spans,
        side,
        approximate=bool(_APPROXIMATE.search(text)),
        uncertain=uncertain or "probably" in words,
        bulk=words[:1] == ["bulk"],
        event=event[1] if event else "",
    )


def _roman_month(found: re.Match[str]) -> str:
    return _words(found[3], str(_ROMAN_MONTHS.index(found[2]) + 1), found[1])


def _read_sides(text: str) -> tuple[str, list[Span]]:
    text = re.sub(r"\bbetween (.+?) and ", r"\1-", text)
    text = _spell_out(_QUALIFIERS.sub(" ", re.sub(r"- +(?=undated)", "-", text)))
    text = " ".join(re.sub(r"(?<=\d{4})\. (?=\d{4})", ",", text).replace(".", " ").split())
    text = re.sub(
        r"^since (?=.+ until \d)|, ?(?=until)", " ", text.replace("'", "").strip(" ,;")
    ).strip()
    for side, pattern in _ONE_SIDED.items():
        if found := pattern.fullmatch(text):
            return side, _read_dates(found[found.lastindex or 0])
    return "", _read_dates(text)


def _read_dates(text: str) -> list[Span]:
    joined = _COMMA_WITHIN_A_DATE.sub(" ", text)
    spans = _read_list(text) or _read_list(_COMMA_BEFORE_A_MONTH.sub(" ", text))
    return spans or _read_list(joined) or _read_days_of_one_year(text)


def _spell_out(text: str) -> str:
    """Rewrites numeric dates with month names, so that any dash or slash left means a range."""
    text = _YEAR_FIRST.sub(lambda m: _words(m[1] or m[5], m[3] or m[7], m[4] or m[8]), text)
    text = _YEAR_LAST.sub(_year_last, text)
    text = _DAY_MONTH_YEAR.sub(r"\1 \2 \3", text)
    text = _ISO_MONTH.sub(lambda m: _words(m[1] or m[3], m[2] or m[4]), text)
    return _MONTH_AND_YEAR.sub(lambda m: _words(m[2], m[1]), text)


def _words(year: str, month: str, day: str = "") -> str:
    name = date_words.MONTHS[int(month) - 1] if 1 <= int(month) <= 12 else "unknown"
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


def _read_days_of_one_year(text: str) -> list[Span]:
    """A list that gives its year once: "May and June 1941", "1956 November 9, 13"."""
    pieces = [_read_parts(piece) for piece in _NEXT_DATE.split(text) if piece.strip()]
    if not pieces or sum("year" in piece for piece in pieces) != 1:
        return []
    backwards = "year" not in pieces[0]
    known: dict[str, int] = {}
    points = []
    for piece in reversed(pieces) if backwards else pieces:
        known = _borrow(piece, known)
        points.append(_point(known))
    in_order = points == sorted(points, reverse=backwards)
    return [(point, point) for point in points] if all(points) and in_order else []


def _read_span(text: str) -> Span | None:
    if short := _SHORT_RANGE.fullmatch(text):
        return _short_range(*short.groups())
    sides = [side.strip() for side in _UNTIL.split(text)]
    if len(sides) > 2:
        return None
    among_decades = len(sides) == 2 and any(re.fullmatch(r"\d\d[1-9]0s", side) for side in sides)
    first, last = (_read_whole(side, among_decades) for side in (sides[0], sides[-1]))
    if first and last:
        return first[0], last[1]
    return _complete(_read_parts(sides[0]), _read_parts(sides[-1]))


def _short_range(year: str, separator: str, digits: str) -> Span | None:
    """1941-45 is a range and 1921-03 a month, but 1901-02 could be either."""
    start, end = int(year), int(year[: -len(digits)] + digits)
    could_be_month = 1 <= int(digits) <= 12 and (len(digits) == 2 or end <= start)
    if digits == "00" and start % 100 < 90:
        return None
    if not could_be_month:
        return (start,), (end + 100 if digits == "00" else end,)
    if end > start or separator == "/" or len(digits) == 1:
        return None
    return (start, int(digits)), (start, int(digits))


def _read_whole(text: str, among_decades: bool) -> Span | None:
    """A century, a decade, or a date that has its own year."""
    if century := _CENTURY.fullmatch(text):
        return (int(century[1]),), (int(century[2]),)
    if republican := _REPUBLICAN_YEAR.fullmatch(text):
        return (int(republican[1]),), (int(republican[1]) + 1,)
    if decade := _DECADE.fullmatch(text):
        start = int(decade[1])
        could_be_century = start % 100 == 0 and start < 2000 and not among_decades
        return None if could_be_century else ((start,), (start + 9,))
    point = _point(_read_parts(text))
    return (point, point) if point else None


def _read_parts(text: str) -> dict[str, int]:
    parts: dict[str, int] = {}
    for word in text.split():
        if _YEAR.fullmatch(word):
            name, number = "year", int(word)
        elif _DAY.fullmatch(word):
            name, number = "day", int(word)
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
