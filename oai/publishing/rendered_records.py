"""What the feed should hold for some units of a resource, packed as it is rendered."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple

from archives.database import packing
from oai.consumers.verdicts import Verdict
from oai.publishing.membership import Definition, Kind

_SAMPLES = 4  # in document order, usually the collection, a series and a file or two
_LONGEST_DICTIONARY = 2**19


class Entry(NamedTuple):
    """One record, with its payload packed."""

    item_id: int
    kind: Kind
    length: int
    digest: bytes
    payload: bytes


class FailedRecord(NamedTuple):
    """The fields are columns of `Failure`."""

    local_id: str
    format: str
    message: str


class Bundle:
    """The entries of one format, and the dictionary that their payloads are packed against."""

    def __init__(self, dictionary: bytes | None) -> None:
        """Without a dictionary, one is made of the first few payloads."""
        self.dictionary = dictionary or b""
        self.entries: list[Entry] = []
        self._waiting: list[tuple[int, Kind, bytes]] = []
        self._pack: Callable[[bytes], bytes] | None = None
        if dictionary is not None:
            self._pack = packing.packer(dictionary)

    def add(self, item_id: int, kind: Kind, payload: bytes) -> None:
        if self._pack:
            digest = packing.digest(payload)
            self.entries.append(Entry(item_id, kind, len(payload), digest, self._pack(payload)))
        else:
            self._waiting.append((item_id, kind, payload))
            if len(self._waiting) == _SAMPLES:
                self.close()

    def close(self) -> None:
        if not self._pack:
            samples = b"".join(payload for _, _, payload in self._waiting)
            self.dictionary = samples[-_LONGEST_DICTIONARY:]
            self._pack = packing.packer(self.dictionary)
            for waiting in self._waiting:
                self.add(*waiting)


@dataclass
class RenderedRecords:
    resource_id: int
    bundles: dict[str, Bundle]  # by the name that the format is stored under
    covers: Callable[[str], bool]
    """Whether the unit with this local id was looked at. If so, records not here are withdrawn."""
    is_public: Callable[[str], bool]
    """Records in a format unknown to this process are withdrawn only when their unit is hidden."""
    other_formats: frozenset[str]  # on offer, but not rendered here
    sets: dict[Kind, tuple[Definition, ...]] = field(default_factory=dict)
    failures: list[FailedRecord] = field(default_factory=list)
    about: str = ""
    feed: str = ""
    """A consumer feed's name, or empty for /oai. Other feeds' records are left alone."""
    verdicts: list[Verdict] = field(default_factory=list)  # in a consumer feed
    not_for_components: frozenset[str] = frozenset()
    """Those of `other_formats` for resources only. A site's own format may not always have been."""
