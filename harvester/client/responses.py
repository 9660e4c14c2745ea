"""From a reply's bytes to records. Parsing is strict: a recovering parser drops text silently."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

from lxml import etree

from crosswalks.content.markup import Element, collapse, legal
from crosswalks.sources import broken_xml, decoding
from harvester.client import salvage
from harvester.errors import ProtocolError, Unavailable

OAI = "http://www.openarchives.org/OAI/2.0/"
_OAI_OVER_HTTPS = OAI.replace("http:", "https:")
DECLARATION = b'<?xml version="1.0" encoding="UTF-8"?>\n'
_HEADER, _METADATA, _IDENTIFIER, _DATESTAMP, _SET = (
    f"{{{OAI}}}{name}" for name in ("header", "metadata", "identifier", "datestamp", "setSpec")
)
_LONGEST_IDENTIFIER = 600  # characters; at four bytes each, PostgreSQL can still index them
_MALFORMED: Any = etree.XPath(f"processing-instruction('{salvage.FAULT}')")
_REFERENCE = re.compile(r"<!\[CDATA\[.*?(?:\]\]>|\Z)|&#(?:x([0-9A-Fa-f]{1,8})|([0-9]{1,8}));", re.S)


class Record(NamedTuple):
    identifier: str
    datestamp: str = ""
    sets: tuple[str, ...] = ()
    deleted: bool = False
    payload: Element | None = None
    fault: str = ""  # why it cannot be used
    element: Element | None = None  # the source's own <record>, or <header> where that was all
    components: list[int] | None = None  # ArchivesSpace's public ones, where it has said
    unparsed: str = ""  # a finding aid that is not well-formed

    @property
    def xml(self) -> bytes:
        """The payload in UTF-8, with the namespace declarations that it needs to stand alone."""
        if self.payload is None:
            return b""
        return etree.tostring(self.payload, encoding="UTF-8", with_tail=False)

    @property
    def namespace(self) -> str:
        tag = "" if self.payload is None else str(self.payload.tag)
        return tag[1:].rpartition("}")[0]


@dataclass(frozen=True)
class Document:
    """Well-formed XML. `raw` is as it was sent, unless it had to be repaired."""

    raw: bytes
    root: Element

    def text(self, path: str) -> str:
        return collapse(self.root.findtext(path, "", {None: OAI}))

    def all(self, path: str) -> list[Element]:
        return self.root.findall(path, {None: OAI})

    @property
    def error(self) -> ProtocolError | None:
        """The most serious of an OAI-PMH response's errors."""
        errors = map(protocol_error, self.all("error"))
        return min(errors, key=lambda one: one.code == "noRecordsMatch", default=None)


def parse(data: bytes, on_repair: Callable[[str], None]) -> Document:
    """Parse a response. Bad XML raises `Unavailable`, since a retry may get the whole of it."""
    try:
        return _in_oai_namespace(Document(data, _parse(data)), on_repair)
    except etree.XMLSyntaxError:
        if kind := decoding.file_kind(data):
            raise Unavailable(f"The source sent {kind}, not XML. Check the address.") from None
    try:
        data, repairs = _repair(data)
        document = Document(data, _parse(data))
    except decoding.DecodingError:
        raise Unavailable("The source sent text in an encoding that cannot be told.") from None
    except etree.XMLSyntaxError as error:
        raise Unavailable(f"The source sent XML that is not well-formed: {error.msg}.") from None
    if repairs:
        on_repair(repairs)
    return _in_oai_namespace(document, on_repair)


def parse_payload(data: bytes) -> Element:
    """Parse a payload that came alone. Raises `salvage.Malformed`."""
    try:
        return parse(data, lambda _: None).root
    except Unavailable as error:
        raise salvage.Malformed(f"{error} Correct the markup at the source.") from None


def _in_oai_namespace(document: Document, on_repair: Callable[[str], None]) -> Document:
    if document.root.tag != f"{{{_OAI_OVER_HTTPS}}}OAI-PMH":
        return document
    on_repair("its namespace began with https, where OAI-PMH's has http")
    data = etree.tostring(document.root, encoding="UTF-8")
    data = data.replace(f'="{_OAI_OVER_HTTPS}'.encode(), f'="{OAI}'.encode())
    return Document(data, _parse(data))


def protocol_error(error: Element) -> ProtocolError:
    return ProtocolError(error.get("code", "an error"), collapse(error.text or ""))


def read_error(error: Element) -> Record:
    """An `<error>` that stands in a list, in the place of a record that it may or may not name."""
    code, words = error.get("code", "an error"), collapse(error.text or "").strip()
    return Record("", fault=f"The list holds {code} in place of a record. {words}".strip())


def read_record(record: Element) -> Record:
    header = payload = malformed = None
    for child in record:
        if child.tag == _HEADER:
            header = child
        elif child.tag == _METADATA:
            payload = next(child.iterchildren(etree.Element), None)
            if payload is None:
                malformed = next(iter(_MALFORMED(child)), None)
    if header is None:
        return Record("", fault="It has no header.", element=record)
    read = _record(header, payload, record)
    if malformed is not None and not read.deleted:
        why, text = salvage.read_fault(malformed.text or "")
        return read._replace(fault=why or read.fault, element=None, unparsed=text)
    return read


def read_header(header: Element) -> Record:
    return _record(header, None, header)


def _record(header: Element, payload: Element | None, element: Element) -> Record:
    identifier = datestamp = fault = ""
    sets = []
    for child in header:
        tag, text = child.tag, (child.text or "").strip()
        if tag == _SET:
            sets.append(text)
        elif tag == _IDENTIFIER:
            identifier = text
        elif tag == _DATESTAMP:
            datestamp = text
    deleted = header.get("status") == "deleted"
    if not identifier:
        fault = "It has no identifier."
    elif len(identifier) > _LONGEST_IDENTIFIER:
        fault = f"Its identifier is over {_LONGEST_IDENTIFIER} characters long."
    elif payload is None and not deleted and element is not header:
        fault = "It is not marked deleted, yet has no XML in <metadata>."
    payload = None if deleted else payload
    return Record(identifier, datestamp, tuple(sets), deleted, payload, fault, element)


def _parse(data: bytes) -> Element:
    return etree.fromstring(data, salvage.parser())


class _Repaired(NamedTuple):
    data: bytes
    what_was_done: str


def _repair(data: bytes) -> _Repaired:
    """UTF-8 that is well-formed if it can be made so, and what was done to get it."""
    decoded = broken_xml.decode(data)
    text = decoded.text[broken_xml.after_declaration(decoded.text) :]
    mended = _REFERENCE.sub(_legal_reference, legal(text))
    done = ["bytes that are not UTF-8 were read as Windows-1252"] if decoded.guessed_line else []
    if mended != text:
        done.append("characters that XML forbids became spaces")
    try:
        _parse(mended.encode())
    except etree.XMLSyntaxError:
        mended, changed = salvage.salvage(mended)
        done += ["entities or prefixes that it does not declare were read"] if changed else []
    else:
        done = done or ["its XML declaration was wrong or misplaced"]
    return _Repaired(mended.encode(), " and ".join(done))


def _legal_reference(match: re.Match[str]) -> str:
    if not (match[1] or match[2]):
        return match[0]
    code = int(match[1], 16) if match[1] else int(match[2])
    return match[0] if code <= 0x10FFFF and legal(chr(code)) == chr(code) else " "
