"""What the feed should hold for some units of a resource, packed as it is rendered."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

from oai import packing
from oai.publishing.membership import Definition

_SAMPLES = 4  # in document order, usually the collection, a series and a file or two
_LONGEST_DICTIONARY = 2**19


class Entry(NamedTuple):
    item_id: int
    kind: tuple[str, bool]  # see `membership.kind_of`
    length: int
    digest: bytes
    payload: bytes


class Bundle:
    """The entries of one format, and the dictionary that their payloads are packed against."""

    def __init__(self, dictionary: bytes | None) -> None:
        """Without a dictionary, one is made of the first few payloads."""
        self.dictionary = dictionary or b""
        self.entries: list[Entry] = []
        self._waiting: list[tuple[int, tuple[str, bool], bytes]] = []
        self._pack: Callable[[bytes], bytes] | None = None
        if dictionary is not None:
            self._pack = packing.packer(dictionary)

    def add(self, item_id: int, kind: tuple[str, bool], payload: bytes) -> None:
        if self._pack:
            digest = packing.digest(payload)
            self.entries.append(Entry(item_id, kind, len(payload), digest, self._pack(payload)))
        else:
            self._waiting.append((item_id, kind, payload))
            if len(self._waiting) == _SAMPLES:
                self.close()

    def close(self) -> None:
        if not self._pack:
            self.dictionary = b"".join(one[2] for one in self._waiting)[-_LONGEST_DICTIONARY:]
            self._pack = packing.packer(self.dictionary)
            for waiting in self._waiting:
                self.add(*waiting)


@dataclass
class RenderedRecords:
    resource_id: int
    bundles: dict[str, Bundle]  # by prefix
    covers: Callable[[str], bool]
    """Whether it speaks for the unit with this local id. If so, what it lacks is withdrawn."""
    is_public: Callable[[str], bool]
    """A format that this process does not know is withdrawn only for units that are not."""
    other_formats: frozenset[str]  # on offer, but not rendered here
    sets: dict[tuple[str, bool], tuple[Definition, ...]] = field(default_factory=dict)
    failures: list[tuple[str, str, str]] = field(default_factory=list)  # local id, prefix, why
    about: str = ""
