"""Keeps a record short enough for binary MARC, whose leader gives its length in five digits."""

import re
from collections.abc import Callable

from crosswalks.description import Description
from crosswalks.records.inheritance import Resolved
from crosswalks.tables import Addresses, Crosswalk
from crosswalks.writers.oai_marc.datafields import datafield

MAX_RECORD_BYTES = 99_999
SHORTENED = "This record is shortened to fit MARC. The page in field 856 has the whole description."

_ROOM = MAX_RECORD_BYTES - 1_000  # less the leader, the control fields and that notice
_ESSENTIAL = {b"040", b"090", b"100", b"110", b"111", b"245", b"506", b"773", b"852", b"856"}
_DATAFIELD = re.compile(
    rb'<datafield tag="(...)"[^>]*>([^<]*(?:<(?!/datafield)[^<]*)*)</datafield>'
)
_MARKUP = re.compile(rb"<[^>]*>|&\w+;")


class BinarySafeCrosswalk(Crosswalk):
    def __call__(
        self, description: Description, addresses: Addresses
    ) -> Callable[[Resolved], bytes]:
        write = super().__call__(description, addresses)
        return lambda record: _fitted(write(record))


def _fitted(payload: bytes) -> bytes:
    if len(payload) < MAX_RECORD_BYTES:  # MARCXML is always the longer form
        return payload
    fields = list(_DATAFIELD.finditer(payload))
    # A directory entry, indicators and a terminator; each tag or entity stands for one byte.
    sizes = [12 + 3 + len(_MARKUP.sub(b".", field[2])) for field in fields]
    dropped = _choose([field[1] for field in fields], sizes)
    if not dropped:
        return payload
    kept = [(field[1], field[0]) for index, field in enumerate(fields) if index not in dropped]
    kept.append((b"500", datafield("500", "##", [("a", SHORTENED)]).encode()))
    kept.sort(key=lambda field: field[0])
    body = b"".join(xml for _, xml in kept)
    return payload[: fields[0].start()] + body + payload[fields[-1].end() :]


def _choose(tags: list[bytes], sizes: list[int]) -> set[int]:
    """Chooses fields to drop, each time the last field of the tag that takes the most bytes."""
    indexes: dict[bytes, list[int]] = {}
    for index, tag in enumerate(tags):
        indexes.setdefault(tag, []).append(index)
    totals = {tag: sum(sizes[index] for index in each) for tag, each in indexes.items()}
    dropped = set()
    while sum(totals.values()) > _ROOM:
        repeated = [tag for tag in indexes if len(indexes[tag]) > 1]
        spare = repeated or [tag for tag in indexes if indexes[tag] and tag not in _ESSENTIAL]
        tag = max(spare, key=totals.__getitem__)
        index = indexes[tag].pop()
        totals[tag] -= sizes[index]
        dropped.add(index)
    return dropped
