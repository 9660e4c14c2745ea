"""The schema that the feed names for each format.

ArchivesSpace's wrapper for qualified Dublin Core has no published schema, so the site serves one.
"""

from collections.abc import Callable
from pathlib import Path

from archives.site import addresses
from crosswalks.content.xmltext import escape
from crosswalks.formats import Format
from crosswalks.records.inheritance import Resolved
from crosswalks.writers.oai_dcterms import OAI_DCTERMS

DCTERMS_FILE = Path(__file__).parent / "static" / "oai" / "oai_dcterms.xsd"

Write = Callable[[Resolved], bytes]


def location(one: Format) -> str:
    """At the address that published records use, so that both name it alike."""
    if (one.namespace, one.schema) != (OAI_DCTERMS.namespace, OAI_DCTERMS.schema):
        return one.schema
    return addresses.absolute("oai:dcterms_schema", base=addresses.shared_url())


def named_in(one: Format, write: Write) -> Write:
    """A writer whose payloads give `location` as their `xsi:schemaLocation`."""
    if (served := location(one)) == one.schema:
        return write
    written, wanted = (f'"{one.namespace} {escape(url)}"'.encode() for url in (one.schema, served))
    return lambda record: write(record).replace(written, wanted, 1)
