"""Fetching one resource's public EAD, checked against what the database says is public."""

from typing import NamedTuple

from lxml import etree

from crosswalks.content.markup import Element
from crosswalks.vocabulary import ARCHIVESSPACE_URI
from harvester.archivesspace import completing
from harvester.archivesspace.api import Api, Forbidden, Gone
from harvester.archivesspace.changes import is_public, number
from harvester.client import responses, salvage
from harvester.client.responses import Record
from harvester.errors import Unavailable

_URI = f"{{*}}did/{{*}}unitid[@type='{ARCHIVESSPACE_URI}']"
_COMPONENTS = ["{*}c", *(f"{{*}}c{depth:02}" for depth in range(1, 13))]


class Export(NamedTuple):
    record: Record
    lags: bool = False  # it lacks public components, since the exporter's index is behind
    unanswered: bool = False  # it failed because the server gave no usable answer


def export(api: Api, uri: str) -> Export:
    """The resource, or its deletion, or its failure. Raises only what should end the run."""
    record = Record(uri)
    try:
        try:
            public = api.public_uris(uri)
            if not public:
                return Export(Record(uri, deleted=True, components=[]))
            record = Record(uri, components=[number(one) for one in public if one != uri])
            return _checked(api, record, public, api.ead(uri))
        except Gone as error:
            if any(map(is_public, api.records(uri.rpartition("/")[0], [number(uri)]))):
                return Export(record._replace(fault=f"{error} Yet the resource is published."))
            return Export(Record(uri, deleted=True, components=[]))
    except (Unavailable, Forbidden) as error:
        return Export(record._replace(fault=str(error)), unanswered=isinstance(error, Unavailable))


def _checked(api: Api, record: Record, public: list[str], data: bytes) -> Export:
    """The export without any component that is not among the `public` URIs."""
    uri, components = record.identifier, record.components or []
    try:
        ead = responses.parse_payload(data)
    except salvage.Malformed as fault:
        return Export(record._replace(fault=str(fault), unparsed=data.decode(errors="replace")))
    if etree.QName(ead).localname != "ead":
        raise Unavailable("ArchivesSpace sent something other than EAD.")
    if ead.get("audience") == "internal":  # it was unpublished a moment ago
        return Export(Record(uri, deleted=True, components=[]))
    elements = list(ead.iter(*_COMPONENTS))
    if any(one.find(_URI) is None for one in elements):
        _add_uris(api, uri, elements, components)
        if len(elements) == len(components) and all(one.find(_URI) is None for one in elements):
            return Export(record._replace(payload=ead))  # a plugin has changed their ids
    sent, shown = {}, set(public)
    for element in elements:
        found, parent = element.findtext(_URI, "").strip(), element.getparent()
        if found in shown:
            sent[found] = element
        elif parent is not None:
            parent.remove(element)
    archdesc = ead.find("{*}archdesc")
    completing.complete(api, _repository(uri), sent | ({} if archdesc is None else {uri: archdesc}))
    return Export(record._replace(payload=ead), lags=len(sent) < len(components))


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
