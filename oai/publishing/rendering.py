"""A resource's public units as payloads. The feed, previews and exports all come through here."""

import logging
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import NamedTuple

from lxml import etree

from archives.descriptions.public_view import PublicView
from crosswalks.formats import BUILT_IN, Format
from crosswalks.records.inheritance import Resolved
from crosswalks.sources import archivesspace
from oai import schemas

logger = logging.getLogger(__name__)


class Links(NamedTuple):
    """What `crosswalks.formats.Addresses` asks for."""

    page_url: Callable[[str], str]
    identifier: Callable[[str], str]


class Unrenderable(NamedTuple):
    message: str


def render(
    view: PublicView,
    formats: Sequence[Format],
    page_url: Callable[[str], str],
    identifiers: Mapping[str, str],
) -> Iterator[tuple[Resolved, dict[str, bytes | Unrenderable]]]:
    """Each wanted public unit, with its payload in each of the formats that apply to it."""
    links = Links(own_site_first(view, page_url), identifiers.__getitem__)
    writers = [(one, _writer(one, view, links)) for one in formats]
    for_components = [pair for pair in writers if not pair[0].resources_only]
    logged: set[str] = set()  # one traceback will do; the status page lists every failure
    for record in view.records():
        problem = view.unreadable.get(record.unit.local_id)
        payloads: dict[str, bytes | Unrenderable] = {}
        for one, write in for_components if record.parent else writers:
            try:
                payloads[one.prefix] = Unrenderable(problem) if problem else write(record)
            except Exception as error:  # one record never blocks the others
                if one.prefix not in logged:
                    logged.add(one.prefix)
                    logger.exception("%s cannot be written as %s", record.unit.local_id, one.prefix)
                payloads[one.prefix] = Unrenderable(f"{type(error).__name__}: {error}")
        yield record, payloads
        if not for_components:
            return


def own_site_first(view: PublicView, page_url: Callable[[str], str]) -> Callable[[str], str]:
    """Where the repository has a pattern, a unit with an ArchivesSpace URI links to that site."""
    pattern = view.resource.repository.record_url_pattern if view.resource else ""
    if not (pattern and view.description):
        return page_url
    elsewhere = {
        unit.local_id: pattern.replace("{uri}", uri)
        for unit in view.description.root.walk()
        if (uri := archivesspace.uri(unit))
    }
    return lambda local_id: elsewhere.get(local_id) or page_url(local_id)


def _writer(one: Format, view: PublicView, links: Links) -> Callable[[Resolved], bytes]:
    made: list[Callable[[Resolved], bytes]] = []

    def write(record: Resolved) -> bytes:
        if not made and view.description:  # here, so that a failure is the record's
            made.append(schemas.named_in(one, one.writer(view.description, links)))
        return made[0](record)

    return write if one in BUILT_IN else lambda record: well_formed(write(record))


def well_formed(payload: bytes) -> bytes:
    """A site's own writer must not be able to spoil the page that its payload is joined into."""
    root = etree.fromstring(payload, etree.XMLParser(resolve_entities=False, huge_tree=True))
    if payload.lstrip(b"\xef\xbb\xbf \t\r\n")[1:2] in b"?!\0" or not etree.QName(root).namespace:
        raise ValueError("A payload is one UTF-8 element in a namespace, with nothing before it.")
    return payload
