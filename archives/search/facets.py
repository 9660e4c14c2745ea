"""The values by which records are filtered and counted. None is inherited but the type."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from archives.public.heading_links import authority_of, heading_of
from crosswalks.records.inheritance import Resolved
from crosswalks.vocabulary import TYPES

LABELS = {
    "online": "Online content",
    "repository": "Repository",
    "collection": "Collection",
    "level": "Level",
    "creator": "Creator",
    "name": "Name",
    "subject": "Subject",
    "place": "Place",
    "genre": "Genre or form",
    "type": "Type",
    "authority": "Authority record",
}
"""Each filter's name in an address, and its heading."""

DECADE, CENTURY = "decade", "century"  # counted like the others, and chosen as a range of years


class Value(NamedTuple):
    facet: str
    text: str


def of(record: Resolved, level: str) -> str:
    """The record's values as they are stored: a line for each, with a tab after the facet."""
    return "\n".join(dict.fromkeys(f"{facet}\t{text}" for facet, text in _values(record, level)))


def with_authority(heading: str, authority: str) -> Value:
    """The value of the records that are linked to just this one of a heading's namesakes."""
    return Value("authority", f"{heading} [{authority}]")


def authorities(heading: str, counts: Mapping[str, int]) -> dict[str, int]:
    """Those of the counted values of `with_authority` that are this heading's, by authority."""
    start = f"{heading} ["
    return {text[len(start) : -1]: n for text, n in counts.items() if text.startswith(start)}


def parse(stored: str) -> list[Value]:
    return [Value(*line.split("\t", 1)) for line in stored.split("\n") if line]


def _values(record: Resolved, level: str) -> Iterator[tuple[str, str]]:
    if level:
        yield "level", " ".join(level.split())
    if record.material.type:
        yield "type", TYPES[record.material.type]
    for name, field in record.own.items():
        if name == "digital_objects":
            yield "online", "yes"
        for part, text in field.values if name != "dates" else ():
            if heading := heading_of(part, text):
                yield heading
                if authority := authority_of(part):
                    yield with_authority(heading[1], authority)
                if name == "creators":
                    yield "creator", heading[1]
