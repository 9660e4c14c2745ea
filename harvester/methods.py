"""The ways to fetch from a source. MUNIMENT_HARVEST_METHODS names further ones."""

import copy
import hashlib
import itertools
import json
import tempfile
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import IO, Any, ClassVar, NamedTuple

from django.conf import settings
from django.core.exceptions import ValidationError
from django.utils.module_loading import import_string
from lxml import etree

from crosswalks.content import xmltext
from crosswalks.content.markup import Element
from crosswalks.limits import MEBIBYTE
from harvester.client import responses
from harvester.client.responses import OAI, Record
from harvester.client.source import Cursor, Fetched, Source
from harvester.errors import HarvestError, ProtocolError, Unavailable

_XML = "http://www.w3.org/XML/1998/namespace"
_OTHERS = ["harvester.archivesspace.method.ArchivesSpace"]


@dataclass
class Page:
    records: list[Record]
    raw: bytes = b""  # the response, if one response held them all
    cursor: Cursor | None = None  # where a later run can go on from; none after the last page
    first: bool = True
    size: int | None = None  # of the complete list, where the source says
    shortfall: int = 0  # on the last page: how many records were announced and never listed
    abrupt: bool = False  # it ended in noRecordsMatch, with no size to show it is complete
    memory: Any = None  # from a `Following` method: what to keep, once these records are kept


class Method:
    name: ClassVar[str]
    label: ClassVar[str] = ""
    speaks_oai: ClassVar[bool] = True  # if not, there is no Identify and every run is a full one

    def pages(self, source: Source, arguments: dict[str, str], cursor: Cursor) -> Iterator[Page]:
        """What OAI-PMH `arguments` select, from `cursor` on. The last page may be empty."""
        raise NotImplementedError

    def fragment(self, page: Page) -> bytes:
        """The XML to post to a response target for `page`."""
        return page.raw


class Briefing(NamedTuple):
    """What a `Following` method is told before a run."""

    user_name: str
    password: str
    memory: Any  # the last that it gave with a page, or None
    everything: bool  # whether to fetch even what seems unchanged
    held: Callable[[], set[str]]  # the identifiers that the destination has
    current: Callable[[], set[str]]  # those of them that it knows no reason to fetch again


class Following(Method):
    """Signs in to a system that is not OAI-PMH, and itself works out what has changed or gone."""

    speaks_oai = False
    prefix: ClassVar[str]  # names the format of its records
    briefing: Briefing


class Pmh(Method):
    name = "PMH"
    label = "OAI-PMH, a page of records at a time"
    verb = "ListRecords"

    def pages(self, source: Source, arguments: dict[str, str], cursor: Cursor) -> Iterator[Page]:
        read = responses.read_record if self.verb == "ListRecords" else responses.read_header
        size = None
        for listed in source.pages(self.verb, arguments, cursor):
            size = size if listed.size is None and not listed.first else listed.size
            more = listed.cursor if listed.cursor.token else None
            shortfall = 0 if more else max((size or 0) - listed.cursor.passed, 0)
            if shortfall and listed.document.error:
                raise HarvestError(f"The list broke off with {shortfall:,} records still to come.")
            records = [*map(read, listed.items), *map(responses.read_error, listed.errors)]
            abrupt = size is None and not listed.first and listed.document.error is not None
            yield Page(records, listed.document.raw, more, listed.first, size, shortfall, abrupt)


class _Listed(NamedTuple):
    size: int
    last_page: Page
    faults: list[Record]  # errors that stood in the list


class GetRecord(Pmh):
    """Lists all identifiers first and then fetches each record, so that no token expires."""

    name = "GETRECORD"
    label = "OAI-PMH, one record at a time"
    verb = "ListIdentifiers"
    _MOST_RECORDS, _MOST_BYTES, _MOST_OUTAGES = 100, 8 * MEBIBYTE, 10

    def __init__(self) -> None:
        self._outages = 0  # records in a row for which the source was unavailable

    def pages(self, source: Source, arguments: dict[str, str], cursor: Cursor) -> Iterator[Page]:
        with tempfile.TemporaryFile() as spool:
            size, last, faults = self._list(source, arguments, spool)
            done, digest = cursor.passed, hashlib.sha256()
            spool.seek(0)
            for header in map(_spooled, itertools.islice(spool, done)):
                digest.update(header.identifier.encode())
            if digest.hexdigest() != cursor.token:  # the list does not begin as it did
                done, digest = 0, hashlib.sha256()
                spool.seek(0)
            page, weight = Page(faults, first=not done, size=size), 0
            for header in map(_spooled, spool):
                record, length = self.fetch(source, header, arguments["metadataPrefix"])
                page.records.append(record)
                digest.update(header.identifier.encode())
                done, weight = done + 1, weight + length
                if done < size and (not done % self._MOST_RECORDS or weight > self._MOST_BYTES):
                    page.cursor = Cursor(digest.hexdigest(), done)
                    yield page
                    page, weight = Page([], first=False, size=size), 0
            page.shortfall, page.abrupt = last.shortfall, last.abrupt
            yield page

    def fragment(self, page: Page) -> bytes:
        parts = []
        for element in (one.element for one in page.records if one.element is not None):
            xml = etree.tostring(element, encoding="unicode", with_tail=False)
            parts.append(xml if element.tag == f"{{{OAI}}}record" else xmltext.wrap("record", xml))
        listed = xmltext.wrap("ListRecords", "".join(parts)) or '<error code="noRecordsMatch"/>'
        return xmltext.wrap("OAI-PMH", listed, {"xmlns": OAI}).encode()

    def _list(self, source: Source, arguments: dict[str, str], spool: IO[bytes]) -> _Listed:
        """Spool the headers. Returns their number, and the list's last page."""
        size = 0
        faults: list[Record] = []
        for page in super().pages(source, arguments, Cursor()):
            if page.first:
                size, faults = spool.truncate(spool.seek(0)), []
            faults += [one for one in page.records if one.element is None]
            for header in (one.element for one in page.records if one.element is not None):
                xml = etree.tostring(header, encoding="unicode", with_tail=False)
                spool.write(f"{json.dumps(xml)}\n".encode())
                size += 1
        return _Listed(size, page, faults)

    def fetch(self, source: Source, header: Record, prefix: str) -> Fetched:
        if header.deleted or header.fault:
            return Fetched(header, 0)
        try:
            fetched = source.record(header.identifier, prefix)
        except (ProtocolError, Unavailable) as error:
            self._outages = self._outages + 1 if isinstance(error, Unavailable) else 0
            if self._outages >= self._MOST_OUTAGES:
                raise
            return Fetched(Record(header.identifier, fault=str(error)), 0)
        self._outages = 0
        return fetched


def _spooled(line: bytes) -> Record:
    return responses.read_header(etree.fromstring(json.loads(line)))


class Get(Method):
    name = "GET"
    label = "One XML document, fetched from the address as it is"
    speaks_oai = False

    def pages(self, source: Source, arguments: dict[str, str], cursor: Cursor) -> Iterator[Page]:
        document = source.document()
        yield Page([Record(source.url, payload=document.root)], document.raw)


class Rif(Pmh):
    name = "RIF"
    label = "OAI-PMH, posted without its markup or any namespace"

    def fragment(self, page: Page) -> bytes:
        root = etree.Element("registryObjects")
        for payload in (one.payload for one in page.records if one.payload is not None):
            bare = _without_namespaces(payload)
            root.extend(list(bare) if bare.tag == root.tag else [bare])
        etree.cleanup_namespaces(root)
        return etree.tostring(root, encoding="UTF-8", xml_declaration=True)


def _without_namespaces(payload: Element) -> Element:
    bare = copy.deepcopy(payload)
    bare.tail = None
    for element in bare.iter(etree.Element):
        element.tag = etree.QName(element).localname
        for name in (etree.QName(key) for key in element.keys() if key[0] == "{"):  # noqa: SIM118
            if name.namespace != _XML:
                value = element.attrib.pop(name.text)
                if name.namespace != xmltext.XSI and name.localname not in element.attrib:
                    element.set(name.localname, value)
    return bare


def available() -> dict[str, type[Method]]:
    added: Iterable[str] = getattr(settings, "MUNIMENT_HARVEST_METHODS", ())
    methods = [Pmh, GetRecord, Get, Rif, *map(import_string, [*_OTHERS, *added])]
    return {method.name.upper(): method for method in methods}


def choices() -> list[tuple[str, str]]:
    return [(name, f"{name}: {one.label}".rstrip(": ")) for name, one in available().items()]


def named(name: str) -> Method:
    methods = available()
    if name.upper() not in methods:
        raise ValidationError(f"“{name}” is not a method. Choose from {', '.join(methods)}.")
    return methods[name.upper()]()
