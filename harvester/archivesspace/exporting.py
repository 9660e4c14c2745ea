"""Fetching one resource's public EAD, checked against what the database says is public."""

from typing import NamedTuple

from lxml import etree

from crosswalks.content.markup import Element
from crosswalks.vocabulary import ARCHIVESSPACE_URI
from harvester.archivesspace import completing
from harvester.archivesspace.api import Api, Gone
from harvester.archivesspace.changes import number
from harvester.client import responses, salvage
from harvester.client.responses import Record
from harvester.errors import Unavailable

_URI = f"{{*}}did/{{*}}unitid[@type='{ARCHIVESSPACE_URI}']"
_COMPONENTS = ["{*}c", *(f"{{*}}c{depth:02}" for depth in range(1, 13))]


class Export(NamedTuple):
    record: Record
    components: list[int]  # the public ones
    lags: bool = False  # it lacks some of them, since the exporter's index is behind


def export(api: Api, uri: str) -> Export:
    """Raises `Unavailable` if ArchivesSpace cannot give it."""
    try:
        public = api.public_uris(uri)
        data = api.ead(uri) if public else b""
    except Gone:
        public = []
    if not public:
        return Export(Record(uri, deleted=True), [])
    components = [number(one) for one in public if one != uri]
    try:
        ead = responses.parse_payload(data)
    except salvage.Malformed as fault:
        return Export(Record(uri, fault=str(fault), components=components), components)
    if etree.QName(ead).localname != "ead":
        raise Unavailable("ArchivesSpace sent something other than EAD.")
    if ead.get("audience") == "internal":  # it was unpublished a moment ago
        return Export(Record(uri, deleted=True), [])
    elements = list(ead.iter(*_COMPONENTS))
    if any(one.find(_URI) is None for one in elements):
        _add_uris(api, uri, elements, components)
        if len(elements) == len(components) and all(one.find(_URI) is None for one in elements):
            return Export(Record(uri, payload=ead), components)  # a plugin has changed their ids
    sent, shown = {}, set(public)
    for element in elements:
        found, parent = element.findtext(_URI, "").strip(), element.getparent()
        if found in shown:
            sent[found] = element
        elif parent is not None:
            parent.remove(element)
    archdesc = ead.find("{*}archdesc")
    completing.complete(api, _repository(uri), sent | ({} if archdesc is None else {uri: archdesc}))
    return Export(Record(uri, payload=ead), components, lags=len(sent) < len(components))


def _add_uris(api: Api, resource: str, elements: list[Element], components: list[int]) -> None:
    """Before 3.4.0 a component has only its ref_id, after a prefix that a site may change."""
    path = f"{_repository(resource)}/archival_objects"
    uris = {one.get("ref_id"): one["uri"] for one in api.records(path, components)}
    for element in elements:
        name, did = element.get("id", ""), element.find("{*}did")
        uri = next((uris[name[n:]] for n in range(len(name)) if name[n:] in uris), "")
        if uri and did is not None and element.find(_URI) is None:
            tag = etree.QName(etree.QName(did).namespace, "unitid")
            etree.SubElement(did, tag, type=ARCHIVESSPACE_URI).text = uri


def _repository(resource: str) -> str:
    return resource.partition("/resources/")[0]
