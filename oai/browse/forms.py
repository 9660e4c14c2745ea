"""A small form for each verb, with the arguments that the protocol declares for it."""

from collections.abc import Iterable
from typing import NamedTuple

from archives.site.formats import by_prefix
from oai.protocol.verbs import VERBS

_PURPOSES = {
    "Identify": "Who runs this feed, and how it keeps dates and deletions.",
    "ListMetadataFormats": "The formats on offer, for the whole feed or for one item.",
    "ListSets": "The groups of records that can be harvested apart.",
    "ListIdentifiers": "The headers of records, without their metadata.",
    "ListRecords": "Whole records, by format, set and date of last change.",
    "GetRecord": "One record in one format.",
}
_LABELS = {
    "identifier": ("Identifier", "oai:…"),
    "metadataPrefix": ("Format", ""),
    "set": ("Set", "Any"),
    "from": ("From", "YYYY-MM-DD"),
    "until": ("Until", "YYYY-MM-DD"),
}


class Box(NamedTuple):
    name: str
    label: str
    example: str
    value: str
    required: bool
    choices: list[str]


class Form(NamedTuple):
    verb: str
    purpose: str
    boxes: list[Box]


def for_verbs(values: dict[str, str], prefixes: Iterable[str] = ()) -> list[Form]:
    choices = {"metadataPrefix": list(prefixes or by_prefix())}
    return [
        Form(
            name,
            _PURPOSES[name],
            [
                Box(box, *words, values.get(box, ""), box in verb.required, choices.get(box, []))
                for box, words in _LABELS.items()
                if box in (*verb.required, *verb.optional)
            ],
        )
        for name, verb in VERBS.items()
    ]
