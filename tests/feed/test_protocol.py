"""Requests and responses, by OAI-PMH 3 and 4."""

import gzip

import pytest

from archives.models import ArchivalObject
from oai.models import FeedSettings
from tests.support.ead import load, pilots, titled
from tests.support.factories import FeedSettingsFactory
from tests.support.feed import Response
from tests.support.shared import schema

LIST = "verb=ListRecords&metadataPrefix=oai_dc"
FORM = "application/x-www-form-urlencoded"
ERRORS = {
    "": ["badVerb"],
    "verb=identify": ["badVerb"],
    "verb=Identify&verb=Identify": ["badVerb"],
    "verb=Identify&a=1&%00%3C=%FF": ["badArgument", "badArgument"],
    "verb=GetRecord": ["badArgument", "badArgument"],
    "verb=GetRecord&identifier=%00&metadataPrefix=oai_dc": ["badArgument"],
    "verb=GetRecord&identifier=a%22%25[b&metadataPrefix=oai_dc": ["idDoesNotExist"],
    "verb=GetRecord&identifier=no&metadataPrefix=no": ["cannotDisseminateFormat", "idDoesNotExist"],
    "verb=ListMetadataFormats&identifier=no": ["idDoesNotExist"],
    "verb=ListRecords&metadataPrefix=a%20b": ["badArgument", "cannotDisseminateFormat"],
    "verb=ListRecords&metadataPrefix=no&from=x": ["cannotDisseminateFormat", "badArgument"],
    "verb=ListRecords&metadataPrefix=no&set=no": ["cannotDisseminateFormat", "noRecordsMatch"],
    "verb=ListSets&resumptionToken=junk": ["badResumptionToken"],
    f"{LIST}&resumptionToken=junk": ["badArgument", "badResumptionToken"],
    f"{LIST}&set=": ["badArgument"],
    f"{LIST}&set=no%20such,%3Cset%3E": ["noRecordsMatch"],
    f"{LIST}&from=2020-02-30&until=2020-01-01T24:00:00Z": ["badArgument", "badArgument"],
    f"{LIST}&from=2020-01-01T00:00:00.5Z": ["badArgument"],
    f"{LIST}&from=0000-01-01": ["badArgument"],
    f"{LIST}&from=2020-01-01&until=2021-01-01T00:00:00Z": ["badArgument"],
    f"{LIST}&from=2021-01-01&until=2020-01-01": ["badArgument"],
    f"{LIST}&from=0001-01-01&until=1900-01-01": ["noRecordsMatch"],
    f"{LIST}&from=9999-12-31&until=9999-12-31": ["noRecordsMatch"],
}


@pytest.mark.parametrize(("query", "codes"), ERRORS.items())
def test_a_bad_request_gets_every_error_that_applies(db, client, query, codes):
    for reply in (client.get(f"/oai?{query}"), client.post("/oai", query, FORM)):
        response = Response(reply.content)
        assert (reply.status_code, response.errors) == (200, codes)
        assert all(len(message.split()) > 3 for message in response.find("o:error/text()"))
        echoed = bool(response.find("o:request/@*"))
        assert echoed == {"badVerb", "badArgument"}.isdisjoint(codes)
        schema("OAI-PMH.xsd").assertValid(response.root)


@pytest.mark.parametrize("path", ["/oai", "/oai/"])
def test_identify_gives_the_base_url_as_requested(db, client, path):
    FeedSettingsFactory(repository_name="A & B", admin_email="a@b.edu", identifier_prefix="b.edu")
    response = Response(client.get(path, {"verb": "Identify"}).content)
    facts = {one.tag.split("}")[1]: one.text for one in response.find("o:Identify/*")}
    del facts["earliestDatestamp"], facts["description"]
    assert facts == {
        "repositoryName": "A & B",
        "baseURL": f"http://testserver{path}",
        "protocolVersion": "2.0",
        "adminEmail": "a@b.edu",
        "deletedRecord": "persistent",
        "granularity": "YYYY-MM-DDThh:mm:ssZ",
        "compression": "gzip",
    }
    [description] = response.find("//o:description/*")
    assert description[1].text == "b.edu"
    schema("oai-identifier.xsd").assertValid(description)


@pytest.mark.parametrize(
    ("accepted", "zipped"),
    [("gzip", True), ("br, GZIP;q=0.5", True), ("gzip;q=0", False), ("identity", False)],
)
def test_gzip_is_sent_to_those_who_accept_it(feed, client, accepted, zipped):
    load(pilots())
    reply = client.get(f"/oai?{LIST}", headers={"Accept-Encoding": accepted})
    assert reply.has_header("Content-Encoding") == zipped
    body = gzip.decompress(reply.content) if zipped else reply.content
    assert Response(body).records == feed.records()
    assert int(reply["Content-Length"]) == len(reply.content)


def test_a_component_is_not_offered_as_ead(feed):
    load(pilots())
    identifier = feed.by_title()["Charts"].identifier
    response = feed.ask("GetRecord", identifier=identifier, metadataPrefix="oai_ead")
    assert response.errors == ["cannotDisseminateFormat"]
    offered = feed.ask("ListMetadataFormats", identifier=identifier).find(
        "//o:metadataPrefix/text()"
    )
    assert offered == ["oai_dc", "oai_dcterms", "oai_mods", "oai_marc", "marc21"]
    assert feed.get(identifier, "marc21") == feed.get(identifier, "oai_marc")


def test_awkward_text_stays_text_and_spoils_no_page(feed):
    load(pilots())
    ArchivalObject.objects.filter(title="Charts").update(title="A\x0b& ]]> </metadata> é")
    assert "A & ]]> </metadata> é" in feed.by_title()
    for prefix in feed.prefixes():
        page = feed.ask("ListRecords", metadataPrefix=prefix)
        assert page.raw.count(b"<?xml") == 1
        schema("OAI-PMH.xsd").assertValid(page.root)


def test_identifiers_have_a_fixed_form_and_a_new_prefix_deletes_the_old_ones(feed):
    load(pilots())
    local_id = titled("Charts").local_id
    assert feed.by_title()["Charts"].identifier == f"oai:muniment.example.org:{local_id}"
    FeedSettings.objects.update(identifier_prefix="salt.example.edu")
    assert feed.by_title()["Charts"].identifier == f"oai:salt.example.edu:{local_id}"
    assert feed.get(f"oai:muniment.example.org:{local_id}").deleted
    FeedSettings.objects.update(identifier_prefix="muniment.example.org")
    assert not feed.get(f"oai:muniment.example.org:{local_id}").deleted
    assert len(feed.records()) == 12
