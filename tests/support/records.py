"""Renders descriptions as the publisher does, without a catalog. All sample text is fictional."""

from lxml import etree

from crosswalks import ead
from crosswalks.description import Description, FindingAid, Repository
from crosswalks.formats import BUILT_IN
from crosswalks.records.inheritance import preset, resolve
from crosswalks.records.redaction import redact
from tests.support.shared import schema

FORMATS = {each.prefix: each for each in BUILT_IN}
RECORD_SCHEMAS = {
    "oai_dc": "oai_dc.xsd",
    "oai_dcterms": "dcterms.xsd",
    "oai_mods": "mods-3-7.xsd",
    "oai_marc": "MARC21slim.xsd",
}
REPOSITORY = Repository("Harbor Library", "Harbor", "Manuscripts", agency_code="US-XxH")


class Site:
    def page_url(self, local_id):
        return f"https://archives.example.org/{local_id}"

    def identifier(self, local_id):
        return f"oai:example.org:{local_id}"


def described(root, repository=REPOSITORY):
    return numbered(Description(repository, FindingAid(), root))


def numbered(description):
    for number, unit in enumerate(description.root.walk()):
        unit.local_id = f"u{number}"
    return description


def read(data):
    return numbered(ead.read(data.encode() if isinstance(data, str) else data)[0].description)


def records(description, inheritance=None):
    public = redact(description)
    return list(resolve(public, inheritance or preset("specification"))) if public else []


def payloads(description, metadata_format, inheritance=None):
    metadata_format = FORMATS.get(metadata_format, metadata_format)
    public = redact(description)
    if public is None:
        return []
    write = metadata_format.writer(public, Site())
    resolved = list(resolve(public, inheritance or preset("specification")))
    return [write(each) for each in (resolved[:1] if metadata_format.resources_only else resolved)]


def values(payload, path):
    """The texts or attribute values at an XPath that is written without namespaces."""
    root = etree.fromstring(payload)
    for element in root.iter():
        element.tag = etree.QName(element).localname
    return [found if isinstance(found, str) else found.text for found in root.xpath(path)]


def marc(payload, tag):
    """Each field with that tag as a cataloger writes it: "1# $a Quill, Ada"."""
    return [
        (field.get("ind1") + field.get("ind2")).replace(" ", "#")
        + "".join(f" ${subfield.get('code')} {subfield.text}" for subfield in field)
        for field in etree.fromstring(payload).iterfind(f"{{*}}datafield[@tag='{tag}']")
    ]


def assert_valid(payload, prefix):
    root = etree.fromstring(payload)
    for element in root if prefix == "oai_dcterms" else [root]:  # that wrapper has no schema
        schema(RECORD_SCHEMAS[prefix]).assertValid(element)
