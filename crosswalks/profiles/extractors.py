"""What profiles read from a record, beyond what `crosswalks.extractors` gives."""

import functools
import re
from collections.abc import Iterable

from crosswalks import extractors
from crosswalks.records.fields import Field
from crosswalks.records.files import FULL
from crosswalks.records.inheritance import Resolved
from crosswalks.tables import Addresses, FromFields, FromRecord
from crosswalks.values.coded_dates import CREATION, PUBLICATION, CodedDate, coded

LIKE_A_URI = re.compile(r"://|\A(?:www\.|(?:ark|doi|hdl|urn|info):)", re.I)


def _span(field: Field) -> CodedDate | None:
    """One date that covers when the material was made or, failing that, published."""
    meanings = [one for date, _ in field.values if (one := coded(date)).edtf and not one.bulk]
    for event in (CREATION, PUBLICATION):
        if dates := [one for one in meanings if one.event == event]:
            return functools.reduce(_covering, dates)
    return None


def _covering(one: CodedDate, other: CodedDate) -> CodedDate:
    """A bound that is missing from either date is missing from both together."""
    first = min(one, other, key=lambda date: (bool(date.start), date.years[0], date.start))
    last = max(one, other, key=lambda date: (not date.end, date.years[1], f"{date.end}~"))
    return CodedDate(
        "",
        start=first.start,
        end=last.end,
        open_start=not first.start,
        open_end=not last.end,
        approximate=first.approximate or last.approximate,
        uncertain=first.uncertain or last.uncertain,
        sure_start=first.sure_start or not (first.approximate or first.uncertain),
        sure_end=last.sure_end or not (last.approximate or last.uncertain),
    )


def _edtf(field: Field) -> list[str]:
    span = _span(field)
    return [span.edtf] if span and span.edtf != "../.." else []


def _years(field: Field) -> list[str]:
    span = _span(field)
    first, last = span.years if span else (None, None)
    if first is None or last is None or first < 1:
        return []
    return [f"{first:04}" if first == last else f"{first:04}-{last:04}"]


def _years_unless_said(field: Field) -> list[str]:
    return [years for years in _years(field) if years not in field.texts]


def _three_letter_codes(field: Field) -> Iterable[str]:
    codes = (code for code, _ in extractors.languages_of(field) if code)
    return dict.fromkeys(map(_iso_639_3, codes))


@functools.lru_cache(maxsize=512)
def _iso_639_3(code: str) -> str:
    """Empty for a group of languages, which that part of the standard has no code for."""
    from iso639 import Lang

    return Lang(pt2b=code).pt3


def _plain_identifiers(record: Resolved, addresses: Addresses) -> list[str]:
    given = (record.reference_code, *record.other_identifiers)
    return [identifier for identifier in given if not LIKE_A_URI.search(identifier)]


one_edtf_date = FromFields("Span of the dates, in EDTF", ("dates",), _edtf)
years = FromFields("Years, as YYYY or YYYY-YYYY", ("dates",), _years)
years_unless_said = FromFields(years.label, ("dates",), _years_unless_said)
iso_639_3_codes = FromFields("Language codes, in ISO 639-3", ("languages",), _three_letter_codes)
plain_identifiers = FromRecord(
    "Reference code, with containers; other identifiers that are not URIs", _plain_identifiers
)
collection_title = FromRecord(
    "Title of the collection",
    lambda record, _: [record.collection.short_title] if record.parent else [],
    shared=True,
)
full_objects = extractors.files("Digital objects, without thumbnails or manifests", FULL)
