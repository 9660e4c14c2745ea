"""The leader and the control fields."""

import functools
import re
from collections.abc import Hashable, Iterable

from crosswalks.content.markup import collapse
from crosswalks.description import Date, Repository
from crosswalks.extractors import languages_of, name_of
from crosswalks.records.fields import Field, WithText
from crosswalks.records.inheritance import Resolved
from crosswalks.tables import Addresses, FromRecord, Target, tag
from crosswalks.values.coded_dates import CREATION, PUBLICATION, CodedDate, coded
from crosswalks.values.material_types import MAP, MUSIC, SCORE, SOME_MUSIC

# 008/00-05 must hold a date, and any real one would differ between copies of the same catalog.
_DATE_ENTERED = "700101"
_LONGEST_CODE = 100
_LONGEST_DATE = 100  # the patterns below are slow on longer words
# One decade or century: "1920s", "[192-]", "18de eeuw".
_A_PERIOD = re.compile(r"(?i)\D*(?:\d{3}0'?s|\d{3}[-?]|\d\d?)?[^\d-]*")
_CHIEFLY = re.compile(
    r"(?i)chiefly|primarily|mostly|mainly|predomina|with some|principalement|überwiegend|merendeel"
)
_BETWEEN = re.compile(r"(?i)\W*(?:between|entre|zwischen|tussen|tra) ")
_ONE_YEAR = re.compile(r"[^\d-]*\d{4}(?!'?s)[^\d,-]*")
# Leader/06. Material of any other type, or of none that is known, is mixed (p).
_RECORD_TYPES = {
    "Text": "a",
    "Image": "k",
    "StillImage": "k",
    "MovingImage": "g",
    "Sound": "i",
    "PhysicalObject": "r",
    "Dataset": "m",
    "Software": "m",
    "InteractiveResource": "m",
    MAP: "e",
    SCORE: "c",
    MUSIC: "j",
    SOME_MUSIC: "j",  # since i would say that it has none
}
_MIXED_DETAILS = " " * 5 + "|" + " " * 11  # only 008/23, the form of item, is defined
_IN_MANUSCRIPT = {"a": "t", "c": "d", "e": "f"}

LEADER = tag("leader")


def field(number: str) -> Target:
    return Target(number, tag(f'controlfield tag="{number}"').write)


def number_in(identifier: str) -> str:
    """The end of an OAI identifier: what follows "oai:example.org:", or "oai:name/"."""
    pieces = identifier.split(":", 2)
    return pieces[2] if len(pieces) == 3 else identifier.partition("/")[2] or pieces[-1]


def agency_of(repository: Repository) -> str:
    code = collapse(repository.agency_code) or collapse(repository.short_name)
    return (code or name_of(repository))[:_LONGEST_CODE]


def _record_type(record: Resolved) -> str:
    code = _RECORD_TYPES.get(record.material.form or record.material.type, "p")
    return _IN_MANUSCRIPT.get(code, code) if record.material.is_manuscript else code


def _leader(record: Resolved, addresses: Addresses) -> Iterable[str]:
    """Under archival control (a), in Unicode (a), at minimal level (7)."""
    level = "d" if record.parent else "m" if record.level == "item" else "c"
    return (f"00000n{_record_type(record)}{level}aa22000007u 4500",)


def _fixed_data(record: Resolved, addresses: Addresses) -> Iterable[str]:
    dates, languages = record.field("dates"), record.field("languages")
    years = _years(tuple(dates.values) if dates else (), record.level == "item")
    codes = [code for code, _ in languages_of(languages) if code] if languages else []
    if codes[1:] and languages and not _is_first_the_main(languages):
        codes = ["mul"]
    # 008/18-34 depend on the type, and a blank would state something, such as "not a microform".
    details = _MIXED_DETAILS if _record_type(record) == "p" else "|" * 17
    return (f"{_DATE_ENTERED}{years}xx {details}{codes[0] if codes else 'und'} d",)


def _is_first_the_main(languages: Field) -> bool:
    """The first of a list need not be this part's, nor the main one if it is alphabetical."""
    names = [name for _, name in languages_of(languages)]
    for note in filter(_CHIEFLY.search, languages.texts):
        return min((name for name in names if name in note), key=note.find, default="") == names[0]
    return not (languages.source or (len(names) > 2 and names == sorted(names)))


def _fixed_data_key(record: Resolved) -> Hashable:
    dates = record.field("dates")
    values = dates and tuple(dates.values)
    return values, record.field("languages"), record.material, record.level == "item"


@functools.lru_cache(maxsize=4096)
def _years(dates: tuple[WithText[Date], ...], is_item: bool) -> str:
    """008/06-14: the type of date, and the first and last year."""
    known = [one for date, _ in dates if (one := coded(date)).start or one.end]
    for kind, event, is_bulk in (
        ("i", CREATION, False),
        ("k", CREATION, True),
        ("i", PUBLICATION, False),
    ):
        chosen = [date for date in known if (date.event, date.bulk) == (event, is_bulk)]
        if not chosen:
            continue
        years = [year for date in chosen for year in date.years if year is not None]
        if min(years) < 0:
            return "b        "
        first = f"{min(years):04}" if all(date.start for date in chosen) else "uuuu"
        last = f"{max(years):04}" if all(date.end for date in chosen) else "uuuu"
        if any(date.open_end for date in chosen):
            last = "9999"
        if first == last != "uuuu" and not is_bulk:
            return f"s{first}    "
        is_questionable = len(chosen) == 1 and not is_bulk and _is_some_year(chosen[0], is_item)
        return f"{'q' if is_questionable else kind}{first}{last}"
    return "nuuuuuuuu"


def _is_some_year(date: CodedDate, is_item: bool) -> bool:
    """Whether the bounds are those of a doubt, and not of the years that the material covers."""
    if len(date.words) > _LONGEST_DATE:
        return date.either
    if date.either or _BETWEEN.match(date.words) or (is_item and _A_PERIOD.fullmatch(date.words)):
        return True
    return bool((date.approximate or date.uncertain) and _ONE_YEAR.fullmatch(date.words))


leader = FromRecord(
    "Type; collection, or part of one",
    _leader,
    key=lambda record: (record.material, record.parent is None),
)
fixed_data = FromRecord("Years; first language", _fixed_data, key=_fixed_data_key)
control_number = FromRecord(
    "The end of the OAI identifier",
    lambda record, addresses: (number_in(addresses.identifier(record.unit.local_id)),),
)
agency = FromRecord(
    "Repository's agency code, or else its short name",
    lambda record, _: (agency_of(record.repository),),
    shared=True,
)
