"""Dates in MODS: each in the element for its event, in words and then encoded."""

import functools
from collections.abc import Iterable

from crosswalks.content.text import MAX_CHARACTERS
from crosswalks.content.xmltext import element, wrap
from crosswalks.extractors import StatedDate
from crosswalks.records.fields import date_words
from crosswalks.records.handing_down import shortened
from crosswalks.values.coded_dates import CREATION, DIGITIZATION, PUBLICATION, CodedDate

_ELEMENTS = {CREATION: "dateCreated", DIGITIZATION: "dateCaptured", PUBLICATION: "dateIssued"}


def origin(dates: Iterable[StatedDate]) -> str:
    xml, needs_key = "", True
    for date, source in dates:
        is_key = needs_key and date.event == CREATION and bool(date.start or date.end)
        needs_key = needs_key and not is_key
        label = ": ".join(filter(None, (source, "Bulk dates" if date.bulk else "")))
        xml += wrap("originInfo", _date(date, is_key), {"displayLabel": label})
    return xml


@functools.lru_cache(maxsize=4096)
def _date(date: CodedDate, is_key: bool) -> str:
    """The words, then the bounds as precise as they were given."""
    name = _ELEMENTS.get(date.event, "dateOther")
    if date.label.lower().startswith("copyright"):
        name = "copyrightDate"
    kind = {"type": date.label.lower() if name == "dateOther" else ""}
    words, start, end = shortened(date_words(date), MAX_CHARACTERS), date.start, date.end
    xml = "" if words == start == end else element(name, words, kind)
    bounds = [(start, "")] if start == end else [(start, "start"), (end, "end")]
    for bound, point in bounds:
        if bound:
            is_sure = date.sure_end if point == "end" else date.sure_start
            attributes = {
                "encoding": "iso8601" if bound.startswith("-") else "w3cdtf",
                "qualifier": "" if is_sure else date.qualifier,
                "keyDate": "yes" if is_key else "",
                "point": point,
            }
            xml += element(name, bound, attributes | kind)
            is_key = False
    return xml
