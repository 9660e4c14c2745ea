"""The values that every layout of sheet spells in the same way."""

import calendar
import functools
import re

from crosswalks import vocabulary
from crosswalks.content import markup
from crosswalks.description import (
    AgentLink,
    Attributes,
    Container,
    Date,
    Language,
    Markup,
    Note,
    Unit,
)
from crosswalks.spreadsheets.report import quote
from crosswalks.spreadsheets.rows import Row, squeezed
from crosswalks.values import dates, headings, languages

LEVELS = {code: code for code in vocabulary.LEVELS} | {
    squeezed(label): code for code, label in vocabulary.LEVELS.items()
}
_WHOLE_NUMBER = re.compile(r"\A(\d+)\.0\Z")  # as programs that hold numbers as floats write them
_IN_FIGURES = re.compile(r"(\d\d?)[-/.](\d\d?)[-/.](\d{4})", re.ASCII)
_DAY_NUMBER = re.compile(r"\d{5}", re.ASCII)  # how spreadsheets hold a date
_MONTH = "(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)"
_DAY_AND_MONTH = re.compile(rf"\d\d?-{_MONTH}|{_MONTH}-\d\d|\d\d?/\d\d?/20\d\d|20\d\d-\d\d-\d\d")
_UNDATED = re.compile(r"\W*(?:undated|no date|unknown|various|[ns]\W*d|n/a)?\W*", re.I)
_KEPT_AS_WORDS = "It was kept as typed, with no normal form. Check it."
_TYPES = {code.lower(): code for code in vocabulary.TYPES}
_parse_date = functools.lru_cache(maxsize=1024)(dates.parse_date)


def number(row: Row, key: str) -> str:
    return _WHOLE_NUMBER.sub(r"\1", row.text(key))


def require_title_or_date(row: Row, unit: Unit) -> None:
    if not (unit.title or unit.dates):
        row.error("title", "There is no title and no date. Give one of them.")


def day_comes_first(rows: list[Row]) -> bool | None:
    """Whether the sheet writes the day before the month, as a cell such as 25/12/1950 shows.

    None if no cell shows it, or if cells disagree.
    """
    matches = (_IN_FIGURES.fullmatch(text) for row in rows for text in row.cells.values())
    pairs = [(int(found[1]), int(found[2])) for found in matches if found]
    orders = {
        first > second for first, second in pairs if min(first, second) <= 12 < max(first, second)
    }
    return orders.pop() if len(orders) == 1 else None


def typed_date(row: Row, key: str) -> Date:
    row.refuse_date(key, unless_year_shows=True)
    return date_from(row, key, number(row, key))


def date_from(row: Row, key: str, text: str) -> Date:
    written = row.as_markup(key, text)
    if written != markup.escape(text):
        return Date(written)
    if _DAY_NUMBER.fullmatch(text):
        row.error(key, f"{text} looks like a date that lost its format. Format the cell as a date.")
    try:
        date = _read_date(row, key, text)
    except dates.DateError:
        row.finding(key, f"{text} ends before it begins. {_KEPT_AS_WORDS}")
        return Date(written)
    if not (date.normal or _UNDATED.fullmatch(text) or any(dates.read_words(text).period)):
        row.finding(key, "Kept as typed, with no normal form, as the years are not certain.")
    return date


def _read_date(row: Row, key: str, text: str) -> Date:
    date, figures = _parse_date(text), _IN_FIGURES.fullmatch(text)
    if not figures or date.normal != figures[3]:
        return date
    if row.columns.day_first is None:
        row.finding(key, "Day and month could be either way round: the normal form has the year.")
        return date
    day, month = figures.group(1, 2) if row.columns.day_first else figures.group(2, 1)
    first = "day" if row.columns.day_first else "month"
    row.finding(key, f"Read with the {first} first, like the sheet's other dates.")
    return date._replace(normal=dates.valid_normal(f"{figures[3]}-{month}-{day}"))


def date(row: Row, expression: str, begin: str, end: str) -> Date | None:
    """From the columns for a date in words and for its two ends, any of which may be blank."""
    first, last = _bound(row, begin), _bound(row, end)
    if not (first and last):
        if expression in row.cells:
            typed = typed_date(row, expression)
            return typed._replace(normal=typed.normal or first)
        if last:
            return Date(f"until {dates.in_words(last)}")
        return Date(dates.in_words(first), first) if first else None
    first, last = dates.bounds(first)[0], dates.bounds(last)[1]
    normal = dates.valid_normal(first if first == last else f"{first}/{last}")
    if not normal:
        row.finding(end, f"{first} to {last} ends before it begins. {_KEPT_AS_WORDS}")
        return Date(row.line(expression) or f"{first} to {last}")
    return Date(row.line(expression) or dates.in_words(normal), normal)


def _bound(row: Row, key: str) -> str:
    return bound_from(row, key, number(row, key))


def bound_from(row: Row, key: str, text: str) -> str:
    """One end of a range, in normal form."""
    if text in ("", "0"):  # Discovery's start and end, where it has none
        return ""
    row.refuse_date(key, unless_year_shows=True)
    try:
        normal = dates.valid_normal(text) or _read_date(row, key, text).normal
    except dates.DateError:
        normal = ""
    if not normal:
        row.error(key, f"{quote(text)} is not a date. Write it as 1941, 1941-12 or 1941-12-07.")
    return normal


def end_day(row: Row, key: str) -> str:
    """The day on which a restriction ends. A year or a month ends on its last day."""
    text = number(row, key)
    try:
        last = dates.bounds(dates.valid_normal(text) or _read_date(row, key, text).normal).last
    except dates.DateError:
        last = ""
    if text and not re.fullmatch(r"\d{4}(-\d\d){0,2}", last):
        row.finding(key, f"{quote(text)} is not a day, so the restriction has no end date.")
        return ""
    if 0 < len(last) < len("2031-12-31"):
        month = int(last[5:] or 12)
        return f"{last[:4]}-{month:02}-{calendar.monthrange(int(last[:4]), month)[1]}"
    return last


def container(row: Row, key: str, kind: str, label: str = "") -> Container:
    row.refuse_date(key)
    return container_from(row, key, number(row, key), kind, label)


def container_from(row: Row, key: str, text: str, kind: str, label: str = "") -> Container:
    """A container, without a repeat of its type: "Box 3" in a Box column has the indicator 3."""
    if named := re.fullmatch(rf"{re.escape(kind)}[ .#]+(\S.*)", text, re.I):
        text = named[1]
    if _DAY_AND_MONTH.fullmatch(text):
        row.finding(key, "The spreadsheet may have turned a range such as 1-3 into this date.")
    return Container(kind, row.as_markup(key, text), label)


def code(row: Row, key: str) -> Markup:
    """A cell such as an identifier or an extent, which cannot have been meant as a date."""
    row.refuse_date(key)
    return row.line(key)


def title(row: Row) -> Markup:
    row.refuse_date("title", unless_year_shows=True)
    return row.line("title")


def record_type(row: Row) -> str:
    text = row.text("type")
    found = _TYPES.get(squeezed(text.rpartition("/")[2]), "")
    if text and not found:
        known = ", ".join(vocabulary.TYPES.values())
        row.finding("type", f"{quote(text)} was left out. A type is one of: {known}.")
    return found


def rights_uri(row: Row) -> str:
    uri = row.text("rights_uri")
    if uri and not uri.lower().startswith("http"):
        uri = row.link("rights_uri") or uri
    if uri and not re.fullmatch(r"https?://[^\s/]+\.\S+", uri):
        row.error("rights_uri", f"{quote(uri)} is not a web address. Give one that begins http.")
    return uri


def language(row: Row, key: str, name: str, script: str = "") -> Language:
    code = languages.code_for(name) or languages.code_for(name.partition(";")[0])
    is_code = code and len(name) <= 3 and name.islower()
    return Language(code, languages.name_for(code) if is_code else row.as_markup(key, name), script)


def agent(row: Row, key: str, heading: str, kind: str, role: str) -> AgentLink:
    return headings.agent_from_heading(kind, row.as_markup(key, heading))._replace(role=role)


def note(row: Row, key: str, kind: str, internal: bool = False) -> Note:
    content = row.line(key) if kind in vocabulary.INLINE_NOTE_KINDS else row.paragraphs(key)
    return Note(kind, content, internal=internal)


def attributes(**named: str) -> Attributes:
    return tuple(sorted(pair for pair in named.items() if pair[1]))
