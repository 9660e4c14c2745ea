"""The XML of responses. Stored payloads are joined as bytes, so each is valid when cut out."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import datetime
from operator import attrgetter

from crosswalks.content.xmltext import XSI, element, escape, start_tag, wrap
from crosswalks.formats import Format
from crosswalks.values.datestamps import as_text
from crosswalks.writers.oai_dc import OAI_DC
from oai import schemas
from oai.listing import Header, Page
from oai.models import FeedSettings, Set
from oai.protocol.errors import OaiError

_OAI = "http://www.openarchives.org/OAI/2.0/"
_IDENTIFIER = _OAI + "oai-identifier"
_RECORDS_PER_CHUNK = 64
_identifier, _length, _payload = map(attrgetter, ("identifier", "length", "payload"))


@dataclass
class Body:
    """XML that is produced as it is sent, though its length is known beforehand."""

    chunks: Iterable[bytes]
    length: int

    @classmethod
    def of(cls, xml: str) -> "Body":
        data = xml.encode()
        return cls([data], len(data))

    def between(self, before: str, after: str) -> "Body":
        start, end = before.encode(), after.encode()

        def chunks() -> Iterator[bytes]:
            yield start
            yield from self.chunks
            yield end

        return Body(chunks(), len(start) + self.length + len(end))


def envelope(body: Body, date: datetime, base_url: str, arguments: dict[str, str]) -> Body:
    return body.between(
        '<?xml version="1.0" encoding="UTF-8"?>\n'
        + start_tag("OAI-PMH", _declarations("xmlns", _OAI, _OAI + "OAI-PMH.xsd"))
        + element("responseDate", as_text(date))
        + element("request", base_url, arguments),
        "</OAI-PMH>\n",
    )


def errors(found: Iterable[OaiError]) -> Body:
    return Body.of("".join(element("error", str(one), {"code": one.code}) for one in found))


def identify(settings: FeedSettings, base_url: str, name: str = "", email: str = "") -> str:
    prefix = settings.identifier_prefix
    scheme = _elements(
        scheme="oai",
        repositoryIdentifier=prefix,
        delimiter=":",
        sampleIdentifier=f"oai:{prefix}:r0123456789",
    )
    declarations = _declarations("xmlns", _IDENTIFIER, _IDENTIFIER + ".xsd")
    return _elements(
        repositoryName=name or settings.repository_name,
        baseURL=base_url,
        protocolVersion="2.0",
        adminEmail=email or settings.admin_email,
        earliestDatestamp=as_text(settings.created_at),
        deletedRecord="persistent",
        granularity="YYYY-MM-DDThh:mm:ssZ",
        compression="gzip",
    ) + wrap("description", wrap("oai-identifier", scheme, declarations))


def metadata_format(prefix: str, one: Format) -> str:
    facts = _elements(
        metadataPrefix=prefix, schema=schemas.location(one), metadataNamespace=one.namespace
    )
    return wrap("metadataFormat", facts)


def set_(one: Set) -> str:
    # POD's clients find a provider's set by this contributor and a type of exactly "default".
    described = (
        element("dc:title", one.name)
        + element("dc:description", one.description)
        + element("dc:contributor", one.contributor)
        + element("dc:type", "default" if one.contributor else "")
    )
    declarations = _declarations("xmlns:oai_dc", OAI_DC.namespace, OAI_DC.schema)
    declarations["xmlns:dc"] = "http://purl.org/dc/elements/1.1/"
    description = wrap("setDescription", wrap("oai_dc:dc", described, declarations))
    return wrap("set", _elements(setSpec=one.spec, setName=one.name) + description)


def resumption_token(text: str, cursor: int, total: int, expires: datetime | None) -> str:
    attributes = {
        "expirationDate": as_text(expires) if expires else "",
        "completeListSize": str(total),
        "cursor": str(cursor),
    }
    return f"{start_tag('resumptionToken', attributes)}{escape(text)}</resumptionToken>"


def records(page: Page, headers_only: bool = False) -> Body:
    """Identifiers go in as they are: those that we issue hold nothing that needs escaping."""
    segments = [(header, rows, _frame(header, headers_only)) for header, rows in page.by_segment()]

    def chunks() -> Iterator[bytes]:
        for header, rows, (start, middle, end) in segments:
            unpack = None if headers_only or header.deleted else page.unpacker(header)
            for first in range(0, len(rows), _RECORDS_PER_CHUNK):
                some = rows[first : first + _RECORDS_PER_CHUNK]
                pieces = [start, b"", middle, b"", end] * len(some)
                pieces[1::5] = map(str.encode, map(_identifier, some))
                if unpack:
                    pieces[3::5] = map(unpack, map(_payload, some))
                yield b"".join(pieces)

    frames = sum(len(rows) * sum(map(len, frame)) for _, rows, frame in segments)
    identifiers = sum(map(len, map(_identifier, page.rows)))
    return Body(chunks(), frames + identifiers + sum(map(_length, page.rows)))


def _frame(header: Header, headers_only: bool) -> tuple[bytes, ...]:
    """What stands before the identifier, between it and the payload, and after the payload."""
    start = start_tag("header", {"status": "deleted" if header.deleted else ""}) + "<identifier>"
    middle = "</identifier>" + element("datestamp", as_text(header.datestamp))
    middle += "".join(element("setSpec", spec) for spec in header.specs.split()) + "</header>"
    end = "\n"
    if not headers_only:
        start, end = "<record>" + start, "</record>\n"
        if not header.deleted:
            middle, end = middle + "<metadata>", f"</metadata>{header.about}{end}"
    return start.encode(), middle.encode(), end.encode()


def _elements(**texts: str) -> str:
    return "".join(element(name, text) for name, text in texts.items())


def _declarations(attribute: str, namespace: str, schema: str) -> dict[str, str]:
    return {attribute: namespace, "xmlns:xsi": XSI, "xsi:schemaLocation": f"{namespace} {schema}"}
