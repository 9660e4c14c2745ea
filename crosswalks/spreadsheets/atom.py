"""AtoM's parallel columns, in which the nth value between "|" belongs with the nth of the next."""

import itertools
from collections.abc import Iterator

from crosswalks.description import AgentLink, Container, Date, Identifier, Note
from crosswalks.spreadsheets import values
from crosswalks.spreadsheets.rows import Row
from crosswalks.values import dates

_CREATING = ("", "creation", "accumulation")
_RELATORS = {
    "broadcasting": "broadcaster",
    "collection": "collector",
    "contribution": "contributor",
    "custody": "former owner",
    "distribution": "distributor",
    "manufacturing": "manufacturer",
    "publication": "publisher",
}


def split(row: Row, key: str) -> list[str]:
    pieces = (piece.strip() for piece in row.raw(key).split("|")) if key in row.cells else ()
    return ["" if piece == row.columns.system.null else piece for piece in pieces]


def _side_by_side(row: Row, *keys: str) -> Iterator[tuple[str, ...]]:
    return itertools.zip_longest(*(split(row, key) for key in keys), fillvalue="")


def _bound(row: Row, key: str, text: str) -> str:
    """AtoM writes zeros for what is not known, and Excel may have saved the rest its own way."""
    return values.bound_from(row, key, text) if text.strip("0-") else ""


def event_dates(row: Row) -> Iterator[Date]:
    keys = ("event dates", "event starts", "event ends", "event types")
    for words, start, end, event in _side_by_side(row, *keys):
        first = dates.bounds(_bound(row, "event starts", start)).first
        last = dates.bounds(_bound(row, "event ends", end)).last
        normal = dates.valid_normal(f"{first}/{last}" if last not in ("", first) else first)
        if first and last and not normal:
            row.finding("event ends", f"{first} to {last} ends before it begins. Check it.")
        if words and not (first and last):
            date = values.date_from(row, "event dates", words)
            date = date._replace(normal=date.normal or normal)
        elif shown := words or dates.in_words(normal) or f"{start} {end}".strip():
            date = Date(row.as_markup("event dates", shown), normal)
        else:
            continue
        stated = dict(date.attributes, datechar=event.lower())
        yield date._replace(attributes=values.attributes(**stated))


def actors(row: Row) -> Iterator[AgentLink]:
    for name, event in _side_by_side(row, "event actors", "event types"):
        if name:
            role = "creator" if event.lower() in _CREATING else "subject"
            link = values.agent(row, "event actors", name, "name", role)
            yield link._replace(relator=_RELATORS.get(event.lower(), ""))


def histories(row: Row) -> Iterator[Note]:
    for history in filter(None, split(row, "event histories")):
        yield Note("bioghist", row.as_markup("event histories", history))


def identifiers(row: Row) -> Iterator[Identifier]:
    for value, label in _side_by_side(row, "other identifiers", "other identifier labels"):
        if value:
            yield Identifier(row.as_markup("other identifiers", value), label or "alternative")


def storage(row: Row) -> Iterator[Container]:
    for name, kind in _side_by_side(row, "storage names", "storage types"):
        if name:
            yield values.container_from(row, "storage names", name, kind.lower())
