"""What a stored date means: the event that it dates, its bounds, and how sure they are.

Every writer and page reads dates through `coded`, so that none codes more than the source says.
"""

import functools
import re
from collections.abc import Iterable
from typing import NamedTuple

from crosswalks.content.text import plain
from crosswalks.description import Date
from crosswalks.values import dates

CREATION = "creation"
DIGITIZATION = "digitization"
PUBLICATION = "publication"
ACCUMULATION = "accumulation"
OTHER = "other"

# How words for each event begin, in the languages whose dates are read. The first match decides.
_EVENTS = {
    CREATION: r"creat|créat|creac|creaz|entsteh|laufzeit|ontstaan|vervaardig|produ",
    DIGITIZATION: r"digiti|digitali|gedigitali|numéris|scan|captured",
    PUBLICATION: r"publi[cskq]|pubbli|issued|parution|erschein|veröffentl|uitga[av]",
    ACCUMULATION: r"a[ck]{1,2}umul|record.?keeping|collect(?:ed|ing)|aggregat",
    OTHER: r"copyright|broadcast|modifi|revis|(?:de)?access|acqui|existence|usage|coverage|reprint"
    r"|reprodu|regist(?:ered|ration)|birth|death|custod|receiv|copied|copy\b",
}
# Values of `datechar` that give a date's form. Any other unknown value names some other event.
_FORMS = re.compile(r"(?:single|inclusive|bulk|range|span|libre|simple|extr[eê]mes?|dates?|\W|_)*")
_BULK = re.compile(r"bulk|predomina|^245\W*g$")
_APPROXIMATE = re.compile(r"appro|circa|^ca?\b|estimat|about|vers\b|environ|ungef|etwa|geschat")
_INFERRED = re.compile(r"infer|supplied|deriv|dédui|restitu|erschlossen")
_HAS_MORE = re.compile(r"(?i)undated|no date|\b[ns]\. ?d\b")
_SUPPLIED = re.compile(r"\[[^\[\]]+\]\.?")  # by the cataloger
_SURE = re.compile(r"|certain|exacte?|known|sure|yes|true|high|confirmed|precise|definite|actual")
_COMMON_ERA = re.compile(r"|ce|ad|commonera|christian|ne|nchr|apjc|dc")
_BEFORE_COMMON_ERA = re.compile(r"bce?|vchr|avjc|ac")
_SAYS_BEFORE_COMMON_ERA = re.compile(r"\b(?:b\.? ?c|v\. ?chr|av\.? j|a\. ?c)", re.I)
_YEAR = re.compile(r"\b\d{4}\b(?!['’]s)")
_YEARS_OF_A_CIRCA = 10
_YEARS_TO_ANOTHER_CALENDAR = 300
_GREGORIAN = re.compile(r"|gr[eé]gori.*|iso\d*|western")


class CodedDate(NamedTuple):
    """`start` and `end` are ISO 8601, equal for a single date, and empty where not known."""

    words: str  # plain text to show: "circa 1915" where only an attribute said so
    event: str = CREATION
    label: str = ""  # names an event other than creation: "Digitized", "Broadcast"
    bulk: bool = False
    start: str = ""
    end: str = ""
    open_start: bool = False  # "-1920", "until 1920". With "before 1920" the start is only unknown.
    open_end: bool = False  # "1975-": it goes on. With "after 1975" the end is only unknown.
    approximate: bool = False
    uncertain: bool = False
    inferred: bool = False
    either: bool = False  # "1903 or 1904": one date within the bounds, and not all of them
    sure_start: bool = False  # the doubt is not about the start: "1890-circa 1970"
    sure_end: bool = False

    @property
    def edtf(self) -> str:
        """The date in the Extended Date/Time Format, or "" if it has no bounds."""
        mark = ("", "~", "?", "%")[self.approximate + 2 * self.uncertain]
        start = self.start and self.start + ("" if self.sure_start else mark)
        end = self.end and self.end + ("" if self.sure_end else mark)
        if self.start == self.end:
            return start
        if self.either and self.approximate:  # EDTF cannot qualify the bounds of "[1894..1895]"
            return f"{start}/{end}"
        if (start and end and not self.either) or self.open_start or self.open_end:
            return f"{start or '..'}/{end or '..'}"
        return f"[{self.start}..{self.end}]"  # one date, somewhere in between

    @property
    def years(self) -> tuple[int | None, int | None]:
        """The first and last year, each None where it is open or not known."""
        return dates.year(self.start), dates.year(self.end)

    @property
    def qualifier(self) -> str:
        """How sure the date is, in the words of MODS."""
        if self.uncertain or (self.either and not self.approximate):
            return "questionable"
        return "approximate" if self.approximate else "inferred" if self.inferred else ""

    @property
    def labelled(self) -> str:
        """The words, for a place that cannot say which event they date: "Digitized: 2019"."""
        said = self.label.lower() in self.words.lower()
        return self.words if said else f"{self.label}: {self.words}"


@functools.lru_cache(maxsize=16384)
def coded(date: Date) -> CodedDate:
    """The meaning of a date, from its normal form, its attributes and its words."""
    said = {name: value.strip().lower() for name, value in date.attributes}
    words = plain(date.expression)
    typed = dates.read_words(words)
    period = _period(date.normal, words, typed, said)
    event, label = _event(said, typed.event)
    certainty = said.get("certainty", "")
    approximate, inferred = bool(_APPROXIMATE.search(certainty)), bool(_INFERRED.search(certainty))
    uncertain = not (approximate or inferred or _SURE.fullmatch(certainty))

    words = words or dates.period_in_words(dates.read_normal(date.normal)) or date.normal.strip()
    if words and not (typed.approximate or typed.uncertain):
        if approximate:
            words = f"circa {words}"
        elif uncertain:
            words = f"{words}?"
        elif inferred and "[" not in words:
            words = f"[{words}]"
    # A copied `encodinganalog` does not overrule a type.
    hints = ("label", "datechar") if date.kind else ("label", "datechar", "encodinganalog")
    return CodedDate(
        _with_reckoning(words, said),
        event,
        label,
        date.kind == "bulk"
        or typed.bulk
        or any(_BULK.search(said.get(hint, "")) for hint in hints),
        *period,
        approximate=typed.approximate or (approximate and not typed.uncertain),
        uncertain=typed.uncertain or uncertain,
        inferred=inferred or bool(_SUPPLIED.fullmatch(words)),
        either=typed.either and period.start != period.end,
        sure_start=typed.sure_start and period.start == typed.period.start != period.end,
        sure_end=typed.sure_end and period.end == typed.period.end != period.start,
    )


def as_event(date: Date, event: str) -> Date | None:
    """The date as that of another event, unless it says which event it dates."""
    said = dict(date.attributes)
    if coded(date).event != CREATION or not _FORMS.fullmatch(said.get("datechar", "").lower()):
        return None
    # Nor is it then a bulk date, whatever its tag says.
    kept = {name: value for name, value in said.items() if name not in ("label", "encodinganalog")}
    return date._replace(kind="", attributes=tuple(sorted((kept | {"datechar": event}).items())))


def distinct(stored: Iterable[Date]) -> list[CodedDate]:
    """The meaning of each date, less those that only repeat another's bounds in figures."""
    found = list(dict.fromkeys(map(coded, stored)))
    if len(found) < 2:
        return found
    worded = {_identity(each) for each in found if not _only_figures(each)}
    kept = []
    for each in found:
        if _only_figures(each):
            if _identity(each) in worded:
                continue
            worded.add(_identity(each))
        kept.append(each)
    return kept


def _identity(date: CodedDate) -> tuple[str, str, bool, str, str]:
    return date.event, date.label, date.bulk, date.start, date.end


def _only_figures(date: CodedDate) -> bool:
    figures = re.findall(
        r"\w+", date.start if date.start == date.end else f"{date.start} {date.end}"
    )
    return bool(figures) and re.findall(r"[\w?]+", date.words) == figures


def _period(normal: str, words: str, typed: dates.Wording, said: dict[str, str]) -> dates.Period:
    period = dates.read_normal(normal)
    era, calendar = _reckoning(said)
    if _BEFORE_COMMON_ERA.fullmatch(era) or _SAYS_BEFORE_COMMON_ERA.search(words):
        return period if period.start.startswith("-") else dates.Period()
    if calendar.startswith("juli"):  # its days are not ISO's, but its years are near enough
        period = period if period.start or period.end else typed.period
        return period._replace(start=period.start[:4], end=period.end[:4])
    if not (_COMMON_ERA.fullmatch(era) and _GREGORIAN.fullmatch(calendar)):
        # A normal form that repeats the words' years has not been converted.
        years = (str(dates.year(bound)) for bound in period[:2] if bound)
        converted = words and not all(year in words for year in years)
        return period if converted else dates.Period()
    left_unfinished = normal.strip().endswith("/") and typed.period.end
    if left_unfinished or not (period.start or period.end):
        return typed.period
    # EAD 2002 has no open range, so "1975-" and "before 1920" are often given their one year.
    one_sided = bool(typed.period.start) != bool(typed.period.end)
    if one_sided and period.start == period.end == (typed.period.start or typed.period.end):
        return typed.period
    return period if typed.period[:2] == period[:2] else _agreeing(period, typed, words)


def _agreeing(normal: dates.Period, wording: dates.Wording, words: str) -> dates.Period:
    """The normal form, unless it leaves out a year of the words or goes far beyond their range.

    The words then decide. If the two share no year, either may be the slip, and neither is coded.
    """
    typed = wording.period
    (first, last), (start, end) = normal.years, typed.years
    if first is None or last is None or start is None or end is None:
        return normal
    if first == last == start < end and not _YEAR.search(words.replace(f"{start}s", "")):
        return typed  # a decade, "[193-]", that was given its first year
    if first == last == start == end and _are_apart(normal, typed):  # they differ within a year
        shared = normal.start[:7] if len({b[:7] for b in (*normal[:2], *typed[:2])}) == 1 else ""
        return dates.Period(shared or normal.start[:4], shared or normal.start[:4])
    written = [int(year) for year in _YEAR.findall(words) if int(year) in (start, end)]
    if all(first <= year <= last for year in written):
        is_a_plain_range = (
            start < end and {start, end} <= set(written) and not _HAS_MORE.search(words)
        )
        is_far_wider = max(start - first, last - end) > _YEARS_OF_A_CIRCA
        return typed if is_a_plain_range and is_far_wider else normal
    gap = max(first - end, start - last)
    if gap <= 0:
        return typed
    is_near_enough = wording.approximate and gap <= _YEARS_OF_A_CIRCA
    return normal if is_near_enough or gap > _YEARS_TO_ANOTHER_CALENDAR else dates.Period()


def _are_apart(one: dates.Period, other: dates.Period) -> bool:
    return f"{one.end}~" < other.start or f"{other.end}~" < one.start


def _reckoning(said: dict[str, str]) -> tuple[str, str]:
    if not said:
        return "", ""
    era, calendar = (re.sub(r"[\W_]", "", said.get(name, "")) for name in ("era", "calendar"))
    return era, calendar


def _with_reckoning(words: str, said: dict[str, str]) -> str:
    """The words, with the era or calendar if a reader would otherwise assume ours."""
    era, calendar = _reckoning(said)
    if not (era or calendar) or not any(character.isdigit() for character in words):
        return words
    if _BEFORE_COMMON_ERA.fullmatch(era):
        if not (_SAYS_BEFORE_COMMON_ERA.search(words) or words.startswith("-")):
            words = f"{words} BCE"
    elif not _COMMON_ERA.fullmatch(era) and era not in words.lower().replace(".", ""):
        words = f"{words} {said['era'].upper() if len(era) < 4 else said['era'].title()}"
    if not _GREGORIAN.fullmatch(calendar) and calendar not in words.lower():
        words = f"{words} ({said['calendar'].replace('_', ' ').title()} calendar)"
    return words


def _event(said: dict[str, str], in_words: str) -> tuple[str, str]:
    """The event and its label. `datechar` is meant for this, and the rest are only hints."""
    character = said.get("datechar", "")
    if not _FORMS.fullmatch(character):
        event = _named_event(character) or OTHER
        return event, "" if event == CREATION else _as_label(character)
    for hint in (said.get("label", ""), in_words):
        if event := _named_event(hint):
            return event, "" if event == CREATION else _as_label(hint)
    # MARC 260 and 264 $c are no hint: archives put dates of creation there.
    event = _named_event(said.get("encodinganalog", "").replace("date", " ")) or CREATION
    return event, "" if event == CREATION else _as_label(event)


@functools.lru_cache(maxsize=256)
def _named_event(text: str) -> str:
    found = (event for event, stems in _EVENTS.items() if re.search(rf"\b(?:{stems})", text))
    return next(found, "")


def _as_label(text: str) -> str:
    label = text.replace("_", " ").strip(" :")
    return "Other date" if label == OTHER else label.capitalize()
