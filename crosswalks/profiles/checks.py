"""What a check is, and what it is given: a record as the feed sends it."""

import functools
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import NamedTuple

from lxml import etree

from crosswalks.content import markup
from crosswalks.records.inheritance import Resolved
from crosswalks.tables import Addresses

# Where one edit would mend a failure.
RECORD = "record"
ANCESTOR = "ancestor"  # a level between the record and its collection
COLLECTION = "collection"
REPOSITORY = "repository"
FEED = "feed"  # staff's changes to the mapping
SITE = "site"  # a setting

_PARSER = etree.XMLParser(resolve_entities=False, huge_tree=True)
_RESOURCE = "{http://www.w3.org/1999/02/22-rdf-syntax-ns#}resource"


class Refused(ValueError):
    """The record lacks something without which its payload would not be valid."""


class Sent:
    """A record with one of its payloads. A profile that only audits has no payload."""

    def __init__(self, record: Resolved, addresses: Addresses, payload: bytes = b"") -> None:
        self.record = record
        self.addresses = addresses
        self.payload = payload

    @functools.cached_property
    def root(self) -> markup.Element:
        return etree.fromstring(self.payload, _PARSER)

    @functools.cached_property
    def _values(self) -> dict[str, list[str]]:
        found: dict[str, list[str]] = {}
        for element in self.root.iter():
            if value := element.text or element.get(_RESOURCE):
                found.setdefault(_name(element.prefix, str(element.tag)), []).append(value)
        return found

    def values(self, *elements: str) -> list[str]:
        """The texts or links of the elements with those names, such as "dc:title"."""
        found = self._values
        return [value for name in elements if name in found for value in found[name]]


@functools.lru_cache(maxsize=1024)
def _name(prefix: str | None, tag: str) -> str:
    name = tag.rpartition("}")[2]
    return f"{prefix}:{name}" if prefix else name


@dataclass(frozen=True)
class Check:
    """One thing that a consumer asks of a record."""

    code: str
    """Stored with each failure, so it never changes."""
    thing: str
    """What to supply, to stand in a sentence: "a rights URI"."""
    message: str
    """What is wrong and what to do, for a librarian."""
    elements: tuple[str, ...] = ()
    """Where the payload holds it."""
    test: Callable[[Sent], object] | None = None
    """Whether the record passes. Without one, it passes if any of `elements` has a value."""
    field: str = ""
    """The one of `records.fields.FIELDS` in which staff would supply it, if it can be inherited."""
    place: str | Callable[[Sent], str] = RECORD
    """Where it is mended, if not in `field`."""
    required: bool = False
    essential: bool = False
    """No valid payload can be written without it, so it is refused even if staff would send it."""

    def passes(self, sent: Sent) -> bool:
        return bool(self.test(sent) if self.test else sent.values(*self.elements))


class Failure(NamedTuple):
    check: Check
    place: str
    """Where one edit would mend it: `RECORD`, `ANCESTOR`, `COLLECTION` and so on."""
    local_id: str = ""
    """The unit to edit, for those three."""


def required(check: Check) -> Check:
    return replace(check, required=True)


def essential(check: Check) -> Check:
    return replace(check, required=True, essential=True)
