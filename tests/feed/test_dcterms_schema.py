"""The schema that the site serves for oai_dcterms."""

import pytest
from lxml import etree

from tests.support.ead import load, pilots
from tests.support.shared import _LocalSchemas


def test_the_schema_that_is_named_validates_the_payloads(feed, client):
    load(pilots())
    formats = feed.ask("ListMetadataFormats")
    [url] = formats.find("//o:metadataFormat[o:metadataPrefix='oai_dcterms']/o:schema/text()")
    parser = etree.XMLParser(no_network=True)
    parser.resolvers.add(_LocalSchemas())
    schema = etree.XMLSchema(etree.fromstring(client.get(url).content, parser))
    records = feed.records("oai_dcterms")
    assert len(records) == 6
    for record in records:
        schema.assertValid(etree.fromstring(record.payload))
        assert f' {url}"'.encode() in record.payload  # as its schemaLocation
    with pytest.raises(etree.DocumentInvalid):
        schema.assertValid(etree.fromstring(record.payload.replace(b":title", b":heading")))
