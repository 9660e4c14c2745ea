"""The `about` container that says where a mirrored record came from."""

import re

from archives.models import ImportSource
from crosswalks.content import xmltext
from crosswalks.values.datestamps import as_text

_NAMESPACE = "http://www.openarchives.org/OAI/2.0/provenance"
_DATESTAMP = re.compile(r"\d{4}-\d\d-\d\d(T\d\d:\d\d:\d\dZ)?")


def about(resource_id: int) -> str:
    """A record keeps the provenance of its last change, so this alone moves no datestamp."""
    source = ImportSource.objects.filter(pk=resource_id).exclude(origin_key=None).first()
    if source is None:
        return ""
    harvested = as_text(source.imported_at)
    datestamp = _DATESTAMP.match(source.origin_datestamp)
    facts = {
        "baseURL": xmltext.uri(source.origin_url),
        "identifier": xmltext.uri(source.origin_identifier),
        "datestamp": datestamp[0] if datestamp else harvested,
        "metadataNamespace": xmltext.uri(source.origin_namespace),
    }
    origin = xmltext.wrap(
        "originDescription",
        "".join(f"<{name}>{xmltext.escape(value)}</{name}>" for name, value in facts.items()),
        {"harvestDate": harvested, "altered": "true"},
    )
    declarations = {
        "xmlns": _NAMESPACE,
        "xmlns:xsi": xmltext.XSI,
        "xsi:schemaLocation": f"{_NAMESPACE} {_NAMESPACE}.xsd",
    }
    return xmltext.wrap("about", xmltext.wrap("provenance", origin, declarations))
