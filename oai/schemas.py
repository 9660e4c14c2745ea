"""The schema that the feed names for each format.

Neither wrapper for qualified Dublin Core has a published schema that fits, so the site serves them.
"""

from collections.abc import Callable
from pathlib import Path

from archives.site import addresses
from crosswalks.content.xmltext import escape
from crosswalks.formats import Format
from crosswalks.profiles import qualified_dc
from crosswalks.records.inheritance import Resolved
from crosswalks.writers.oai_dcterms import OAI_DCTERMS

DCTERMS_FILE = Path(__file__).parent / "static" / "oai" / "oai_dcterms.xsd"
QDC_FILE = qualified_dc.SCHEMA_FILE
_ROUTES = {
    (OAI_DCTERMS.namespace, OAI_DCTERMS.schema): "oai:dcterms_schema",
    (qualified_dc.NAMESPACE, qualified_dc.SCHEMA): "oai:qdc_schema",
}

Write = Callable[[Resolved], bytes]


def location(one: Format) -> str:
    """At the address that published records use, so that both name it alike."""
    route = _ROUTES.get((one.namespace, one.schema))
    return addresses.absolute(route, base=addresses.shared_url()) if route else one.schema


def named_in(one: Format, write: Write) -> Write:
    """A writer whose payloads give `location` as their `xsi:schemaLocation`."""
    if (served := location(one)) == one.schema:
        return write
    written, wanted = (f'"{one.namespace} {escape(url)}"'.encode() for url in (one.schema, served))
    return lambda record: write(record).replace(written, wanted, 1)
