"""The values by which records are filtered and counted. Each is the record's own, and public."""

from collections.abc import Iterator
from typing import NamedTuple

from archives.public import sections
from crosswalks.records.inheritance import Resolved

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
}
"""Each filter's name in an address, and its heading."""

DECADE, CENTURY = "decade", "century"  # counted like the others, and chosen as a range of years


class Value(NamedTuple):
    facet: str
    text: str


def of(record: Resolved, level: str) -> str:
    """The record's values as they are stored: a line for each, with a tab after the facet."""
    return "\n".join(dict.fromkeys(f"{facet}\t{text}" for facet, text in _values(record, level)))


def parse(stored: str) -> list[Value]:
    return [Value(*line.split("\t", 1)) for line in stored.split("\n") if line]


def _values(record: Resolved, level: str) -> Iterator[tuple[str, str]]:
    if level:
        yield "level", " ".join(level.split())
    if kind := sections.type_name(record):
        yield "type", kind
    own = record.own
    if "digital_objects" in own and sections.is_online(record):
        yield "online", "yes"
    for name in ("creators", "access_points", "sources"):
        for part, text in own[name].values if name in own else ():
            if heading := sections.heading_of(part, text):
                yield heading
                if name == "creators":
                    yield "creator", heading[1]
