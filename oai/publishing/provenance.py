"""The `about` container that says where a mirrored record came from."""

import functools
import re
from collections.abc import Mapping
from urllib.parse import urlsplit

from archives.database import bulk
from archives.models import ImportSource
from crosswalks.content import xmltext
from crosswalks.values.datestamps import UTC_DATETIME, as_text

PRIVATE = "urn:muniment:private-source"
"""Stands for the address of a source that is kept private. The schema requires some baseURL."""

_NAMESPACE = "http://www.openarchives.org/OAI/2.0/provenance"
_NAMES = re.compile(r"<(?:baseURL|identifier)>([^<]*)")


def about(resource_id: int) -> str:
    """One `originDescription` for our source, and within it those that the source gave."""
    # Every publication asks, and few resources are mirrors, hence plain SQL.
    table = ImportSource._meta.db_table
    sql = f"SELECT 1 FROM {table} WHERE resource_id = %s AND origin_key IS NOT NULL"
    sources = ImportSource.objects.select_related("resource__repository")
    source = sources.filter(pk=resource_id).first() if bulk.select(sql, [resource_id]) else None
    if source is None:
        return ""
    harvested = as_text(source.imported_at)
    datestamp = UTC_DATETIME.match(source.origin_datestamp)
    ours = {
        "harvestDate": harvested,
        "altered": "true",
        "baseURL": source.origin_url,
        "identifier": source.origin_identifier,
        "datestamp": datestamp[0] if datestamp else harvested,
        "metadataNamespace": source.origin_namespace,
    }
    origins = [ours, *source.origin_provenance]
    if source.resource.repository.source_is_private:
        origins = [_without(urlsplit(source.origin_url).hostname or "", one) for one in origins]
    nested = ""
    for origin in reversed(origins):
        nested = _origin_description(origin, nested)
    declarations = {
        "xmlns": _NAMESPACE,
        "xmlns:xsi": xmltext.XSI,
        "xsi:schemaLocation": f"{_NAMESPACE} {_NAMESPACE}.xsd",
    }
    return xmltext.wrap("about", xmltext.wrap("provenance", nested, declarations))


@functools.lru_cache(maxsize=64)
def differs(published: str, rendered: str) -> bool:
    """Whether two `about` containers name other origins. New dates alone move no datestamp."""
    return _NAMES.findall(published) != _NAMES.findall(rendered)


def _origin_description(origin: Mapping[str, str], inside: str) -> str:
    facts = {
        "baseURL": xmltext.uri(origin["baseURL"]),
        "identifier": xmltext.uri(origin["identifier"]),
        "datestamp": origin["datestamp"],
        "metadataNamespace": xmltext.uri(origin["metadataNamespace"]),
    }
    content = "".join(f"<{name}>{xmltext.escape(value)}</{name}>" for name, value in facts.items())
    attributes = {name: origin[name] for name in ("harvestDate", "altered")}
    return xmltext.wrap("originDescription", content + inside, attributes)


def _without(host: str, origin: Mapping[str, str]) -> dict[str, str]:
    """The origin with no mention of `host`. An identifier keeps its end, which tells a ring."""
    private = dict(origin)
    if host in origin["baseURL"].lower():
        private["baseURL"] = PRIVATE
    if host in (identifier := origin["identifier"]).lower():
        end = identifier.rpartition(":")[2]
        usable = identifier.startswith("oai:") and host not in end.lower()
        private["identifier"] = f"{PRIVATE}:{end}" if usable else PRIVATE
    return private
