"""Where EAD keeps the status of an access restriction and the day on which it ends."""

import datetime

from crosswalks.content import markup
from crosswalks.content.markup import Element
from crosswalks.description import Attributes, Note
from crosswalks.ead.conventions import carried
from crosswalks.sources import statuses
from crosswalks.sources.terms import key, keys
from crosswalks.vocabulary import ACCESS_STATUSES

_END_DATES = keys("end, end date, until, closed until, restricted until, expiry, expiration")


def attributes(note: Note) -> Attributes:
    """The note's attributes, with whatever its `type` and its dates would not say themselves."""
    values, fields = dict(note.attributes), {}
    status = note.status if note.status in ACCESS_STATUSES else ""
    if status and "type" not in values:
        values["type"] = status
    if status != statuses.of_access(values.get("type", "")):
        fields["status"] = status
    if day(note.end_date) != _marked_end(note):
        fields["end_date"] = day(note.end_date)
    return carried.with_fields(tuple(values.items()), fields)


def completed(note: Note, fields: dict[str, str]) -> Note:
    """An `<accessrestrict>` as it was read, with the `fields` that `attributes` stored."""
    status = statuses.of_access(fields.get("status", dict(note.attributes).get("type", "")))
    return note._replace(
        status=status,
        end_date=day(fields["end_date"]) if "end_date" in fields else _marked_end(note),
        attributes=tuple(pair for pair in note.attributes if pair != ("type", status)),
    )


def day(text: str) -> str:
    """`text` if it is a real day in the form 2031-12-31, or else ""."""
    try:
        return text if datetime.date.fromisoformat(text).isoformat() == text else ""
    except ValueError:
        return ""


def _marked_end(note: Note) -> str:
    """The latest public `<date>` whose type says that the restriction ends then."""
    if "<date" not in note.content:
        return ""
    try:
        dates = markup.parse(note.content).iter("date")
    except markup.MarkupError:
        return ""
    return max((day(date.get("normal", "")) for date in dates if _is_an_end(date)), default="")


def _is_an_end(date: Element) -> bool:
    is_hidden = any(map(markup.is_internal, (date, *date.iterancestors())))
    return not is_hidden and key(date.get("type", "")) in _END_DATES
