"""From a reply's bytes to records. Parsing is strict: a recovering parser drops text silently."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from lxml import etree

from crosswalks.content.markup import Element, collapse, legal
from crosswalks.sources import decoding
from harvester.errors import ProtocolError, Unavailable

OAI = "http://www.openarchives.org/OAI/2.0/"
DECLARATION = b'<?xml version="1.0" encoding="UTF-8"?>\n'
_HEADER, _METADATA, _IDENTIFIER, _DATESTAMP, _SET = (
    f"{{{OAI}}}{name}" for name in ("header", "metadata", "identifier", "datestamp", "setSpec")
)
_LONGEST_IDENTIFIER = 600  # characters; at four bytes each, PostgreSQL can still index them
_OPENING = re.compile(r"\A\s*(<\?xml\s[^>]*>)?")
_ENCODING = re.compile(rb"""\s*<\?xml[^>]*?encoding\s*=\s*["']([\w.:-]+)""")
_REFERENCE = re.compile(r"<!\[CDATA\[.*?(?:\]\]>|\Z)|&#(?:x([0-9A-Fa-f]{1,8})|([0-9]{1,8}));", re.S)


class Record(NamedTuple):
    identifier: str
    datestamp: str = ""
    sets: tuple[str, ...] = ()
    deleted: bool = False
    payload: Element | None = None
    fault: str = ""  # why it cannot be used
    element: Element | None = None  # the source's own <record>, or <header> where that was all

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
        errors = [
            ProtocolError(one.get("code", "an error"), collapse(one.text or ""))
            for one in self.all("error")
        ]
        return min(errors, key=lambda one: one.code == "noRecordsMatch", default=None)


def parse(data: bytes, on_repair: Callable[[str], None]) -> Document:
    """Parse a response. Bad XML raises `Unavailable`, since a retry may get the whole of it."""
    try:
        return Document(data, _parse(data))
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
    on_repair(repairs)
    return document


def read_record(record: Element) -> Record:
    header = payload = None
    for child in record:
        if child.tag == _HEADER:
            header = child
        elif child.tag == _METADATA:
            payload = next(child.iterchildren(etree.Element), None)
    if header is None:
        return Record("", fault="It has no header.", element=record)
    return _record(header, payload, record)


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
    parser = etree.XMLParser(
        resolve_entities="internal", no_network=True, huge_tree=True, collect_ids=False
    )
    return etree.fromstring(data, parser)


class _Repaired(NamedTuple):
    data: bytes
    what_was_done: str


def _repair(data: bytes) -> _Repaired:
    """UTF-8 with a space for each character that XML forbids, and what was done to get it."""
    declared = _ENCODING.match(data[:1024])
    decoded = decoding.decode(data, declared[1].decode() if declared else "")
    text = _OPENING.sub("", decoded.text, count=1)
    mended = _REFERENCE.sub(_legal_reference, legal(text))
    done = ["bytes that are not UTF-8 were read as Windows-1252"] if decoded.guessed_line else []
    if mended != text:
        done.append("characters that XML forbids became spaces")
    return _Repaired(
        mended.encode(), " and ".join(done) or "its XML declaration was wrong or misplaced"
    )


def _legal_reference(match: re.Match[str]) -> str:
    if not (match[1] or match[2]):
        return match[0]
    code = int(match[1], 16) if match[1] else int(match[2])
    return match[0] if code <= 0x10FFFF and legal(chr(code)) == chr(code) else " "
