"""What ArchivesSpace's exports and OAI identifiers say about which record is which."""

import re
from typing import NamedTuple

from crosswalks.description import Identifier, Unit
from crosswalks.sources import archivesspace
from crosswalks.vocabulary import ARCHIVESSPACE_URI

_IDENTIFIER = re.compile(r"(oai:.*?)?[:/]?(/repositories/\d+/resources/(\d+))")
_REF_ID = re.compile(r"aspace_\S{1,90}")
_CONTAINER = re.compile(rb"<container\s[^>]*>")
_RANDOM_ID = re.compile(rb'\s(?:id|parent)="aspace_[0-9a-f]{32}"')
_CREATION = re.compile(rb"(produced using ArchivesSpace on\s*<date>)[^<]*")
_MOST_DIGITS = 18


class Named(NamedTuple):
    """The parts of an identifier such as oai:archivesspace:/repositories/2/resources/5."""

    site: str  # empty where the identifier is the bare URI, as over the REST API
    uri: str
    number: str  # it survives a transfer to another repository


def named(identifier: str) -> Named | None:
    match = _IDENTIFIER.fullmatch(identifier)
    return Named(match[1] or "", match[2], match[3]) if match else None


def same_resource(one: str, other: str) -> bool:
    """Whether two identifiers from one source name one resource.

    They differ after a transfer, after an upgrade to 4.0, and between the feed and the REST API.
    """
    first, second = named(one), named(other)
    if not (first and second and first.number == second.number):
        return False
    return first.site == second.site or not (first.site and second.site)


def renamed(held: set[str], listed: set[str]) -> set[str]:
    """Those identifiers in `held` whose resources are in `listed` under others."""
    numbers = {name.number for name in map(named, listed - held) if name}
    return {one for one in held - listed if (name := named(one)) and name.number in numbers}


def steady(xml: bytes) -> bytes:
    """The export without what differs each time: its containers' ids and when it was made."""
    if not _CREATION.search(xml):
        return xml
    return _CONTAINER.sub(lambda tag: _RANDOM_ID.sub(b"", tag[0]), _CREATION.sub(rb"\1", xml))


def add_uri(root: Unit, identifier: str) -> None:
    """Before 3.4.0 only the header has the resource's URI."""
    if (name := named(identifier)) and not archivesspace.uri(root):
        root.identifiers += (Identifier(name.uri, ARCHIVESSPACE_URI),)


def number(unit: Unit) -> int | None:
    """The number that ends a component's URI. It stays through every move and transfer."""
    kind, _, digits = archivesspace.uri(unit).rpartition("/")
    return int(digits) if kind.endswith("objects") and len(digits) <= _MOST_DIGITS else None


def ref_id(unit: Unit) -> str:
    """A component's id attribute, if ArchivesSpace made it. It is unique only in its resource."""
    return unit.ead_id if _REF_ID.fullmatch(unit.ead_id) else ""


def lacking_uris(root: Unit) -> int:
    """How many components came from ArchivesSpace without their URIs."""
    units = (unit for top in root.children for unit in top.walk())
    return sum(bool(ref_id(unit)) and not archivesspace.uri(unit) for unit in units)
