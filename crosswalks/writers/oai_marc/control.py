"""The leader and the control fields."""

import functools
from collections.abc import Iterable

from crosswalks.content.markup import collapse
from crosswalks.description import Date, Repository
from crosswalks.extractors import languages_of, name_of
from crosswalks.records.fields import WithText
from crosswalks.records.inheritance import Resolved
from crosswalks.tables import Addresses, FromRecord, Target, tag
from crosswalks.values.dates import years_of

# 008/00-05 must hold a date, and any real one would differ between copies of the same catalog.
_DATE_ENTERED = "700101"
_LONGEST_CODE = 100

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


def _leader(record: Resolved, addresses: Addresses) -> Iterable[str]:
    """Mixed materials (p) under archival control (a), in Unicode (a), at minimal level (7)."""
    level = "d" if record.parent else "m" if record.level == "item" else "c"
    return (f"00000np{level}aa22000007u 4500",)


def _fixed_data(record: Resolved, addresses: Addresses) -> Iterable[str]:
    dates, languages = record.field("dates"), record.field("languages")
    years = _years(tuple(dates.values) if dates else ())
    codes = [code for code, _ in languages_of(languages) if code] if languages else []
    return (f"{_DATE_ENTERED}{years}xx {' ' * 17}{codes[0] if codes else 'und'} d",)


@functools.lru_cache(maxsize=4096)
def _years(dates: tuple[WithText[Date], ...]) -> str:
    """008/06-14: the type of date, and the first and last year."""
    for kind, is_bulk in (("i", False), ("k", True)):
        chosen = [(date, text) for date, text in dates if (date.kind == "bulk") == is_bulk]
        years = [year for date, text in chosen for year in years_of(date.normal, text)]
        if not years:
            continue
        first, last = min(years), max(years)
        if first < 0:
            return "b        "
        return f"s{first:04}    " if first == last and not is_bulk else f"{kind}{first:04}{last:04}"
    return "nuuuuuuuu"


leader = FromRecord("Collection, or part of one", _leader)
fixed_data = FromRecord("Years; first language", _fixed_data)
control_number = FromRecord(
    "The end of the OAI identifier",
    lambda record, addresses: (number_in(addresses.identifier(record.unit.local_id)),),
)
agency = FromRecord(
    "Repository's agency code, or else its short name",
    lambda record, _: (agency_of(record.repository),),
    shared=True,
)
