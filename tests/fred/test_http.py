"""The clauses of the FRED profile that are always on."""

import gzip
from urllib.parse import urlencode

import pytest

from tests.support.factories import FeedSettingsFactory
from tests.support.feed import Response

pytestmark = pytest.mark.django_db
FORM = "application/x-www-form-urlencoded"
BROWSER = "text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8"


def query(length):
    return "verb=GetRecord&metadataPrefix=oai_dc&identifier=oai:x:".ljust(length, "a")


@pytest.mark.parametrize("method", ["PUT", "DELETE", "PATCH", "OPTIONS", "TRACE"])
def test_only_get_and_post_are_allowed(client, method):
    response = client.generic(method, "/oai?verb=Identify")
    assert (response.status_code, response["Allow"]) == (405, "GET, HEAD, POST")


@pytest.mark.parametrize("path", ["/oai", "/oai/"])
def test_post_needs_no_csrf_token_and_no_redirect(client, path):
    client.handler.enforce_csrf_checks = True
    form = client.post(path, urlencode({"verb": "Identify"}), FORM)
    multipart = client.post(path, {"verb": "Identify"})
    for response in (form, multipart):
        assert Response(response.content).find("//o:baseURL/text()") == [f"http://testserver{path}"]


def test_a_multipart_body_that_cannot_be_read_is_a_bad_request(client):
    response = client.post("/oai", "verb=Identify", "multipart/form-data")
    assert response.status_code == 400


@pytest.mark.parametrize(("length", "status"), [(4000, 200), (8192, 200), (8193, 414)])
def test_4000_bytes_pass_and_oversize_requests_get_414(client, length, status):
    assert client.get(f"/oai?{query(length)}").status_code == status
    assert client.post("/oai", query(length), FORM).status_code == status


def test_answers_errors_and_refusals_all_say_no_cache(client):
    for response in (
        client.get("/oai?verb=Identify"),
        client.get("/oai?verb=Nothing"),
        client.get(f"/oai?{query(9000)}"),
        client.put("/oai"),
    ):
        assert (response["Pragma"], response["Cache-Control"]) == ("no-cache", "no-cache")


@pytest.mark.parametrize(
    ("accepted", "encoding"),
    [("gzip", "gzip"), ("br, gzip;q=0.5", "gzip"), ("gzip;q=0", None), ("", None)],
)
def test_gzip_is_used_when_it_is_accepted(client, accepted, encoding):
    response = client.get("/oai?verb=Identify", headers={"Accept-Encoding": accepted})
    assert response.get("Content-Encoding") == encoding
    xml = gzip.decompress(response.content) if encoding else response.content
    assert Response(xml).find("//o:compression/text()") == ["gzip"]


def test_a_browser_with_no_arguments_gets_the_browse_page(client):
    response = client.get("/oai", headers={"Accept": BROWSER})
    assert (response.status_code, response["Content-Type"]) == (200, "text/html; charset=utf-8")
    assert "Accept" in response["Vary"].split(", ")


@pytest.mark.parametrize(
    "accept", ["", "*/*", "text/xml", "text/html, image/gif, image/jpeg, *; q=.2, */*; q=.2"]
)
def test_any_other_client_with_no_arguments_gets_bad_verb(client, accept):
    assert Response(client.get("/oai", headers={"Accept": accept}).content).errors == ["badVerb"]


def test_a_browser_that_gives_a_verb_gets_xml(client):
    response = client.get("/oai?verb=Identify", headers={"Accept": BROWSER})
    assert response["Content-Type"] == "text/xml; charset=utf-8"


def test_without_the_strict_switch_odd_values_are_only_protocol_errors(feed):
    answer = feed.ask("GetRecord", metadataPrefix="oai_dc", identifier="x' OR '1'='1")
    assert answer.errors == ["idDoesNotExist"]


def test_the_view_adds_no_query_to_the_settings(db, client, clock, django_assert_num_queries):
    FeedSettingsFactory()
    clock()  # on PostgreSQL, the time is a query too
    with django_assert_num_queries(1):
        client.get("/oai?verb=Identify")
