import pytest
from lxml import html

from tests.harvester.servers import Reply

FORM = "application/x-www-form-urlencoded"


def text(response):
    assert response["Content-Type"] == "text/html; charset=utf-8"
    return " ".join(" ".join(html.fromstring(response.content).find(".//main").itertext()).split())


@pytest.fixture
def ask(application, source):
    def post(more="", status=200):
        response = application.post("/harvester/harvest", f"uri={source.url}&{more}", FORM)
        assert response.status_code == status
        return text(response)

    return post


def test_a_form_is_answered_with_a_report(ask, source, stored):
    source.fill("abc")
    assert "Succeeded 3 added 0 updated 0 unchanged 0 deleted 0 failed" in ask()
    assert stored() == ["a", "b", "c"]
    assert source.requests[0].headers["From"] == "operator@example.org"


@pytest.mark.parametrize("content_type", ["application/xml", "text/xml", FORM])
def test_a_document_is_read_in_any_letter_case(application, source, content_type):
    document = f"""<HarvestRequest>
      <URI>{source.url}</URI><From>2010-05-15T12:01:00Z</From><until>2011-01-01</until>
      <metadataPrefix>oai_ead</metadataPrefix><Set>maps</Set></HarvestRequest>"""
    assert application.post("/harvester/harvest/", document, content_type).status_code == 200
    assert list(source.asked("ListRecords")[0].values()) == [
        *("ListRecords", "oai_ead", "maps"),
        *("2010-05-15T12:01:00Z", "2011-01-01T23:59:59Z"),
    ]


def test_the_default_prefix_is_rdf_or_else_oai_dc(ask, source):
    assert "The source does not offer rdf, so oai_dc was used." in ask()
    assert "operationFailed" in ask("metadataPrefix=rdf", 502)
    source.prefixes.append("rdf")
    assert "does not offer" not in ask()
    asked = [one["metadataPrefix"] for one in source.asked("ListRecords")]
    assert asked == ["oai_dc", "rdf", "rdf"]


def test_only_changes_are_fetched_unless_all_is_true(ask, source):
    source.fill("ab")
    ask()
    assert "0 added 0 updated 0 unchanged" in ask("all=false")
    assert "0 added 0 updated 2 unchanged" in ask("all=true&from=2021-01-01")


def test_verbose_lists_the_records_as_text(ask, source):
    source.put("&lt;b&gt;")
    assert "oai:x:" not in ask()
    assert "oai:x:<b> 2020-01-01T00:00:00Z" in ask("all=true&verbose=true")


@pytest.mark.parametrize(
    ("more", "message"),
    [
        ("from=May", "Invalid from: “May” is not a date."),
        ("from=2020-02-02&until=2020-02-01", "Invalid until: It is earlier than the from date."),
        ("all=perhaps", "Invalid all: choose from true, false"),
        ("verbose=very", "Invalid verbose"),
        ("set=a&set=b", "Invalid set: it is given twice."),
        ("set=a b", "Invalid set"),
        ("form=2020-01-01", "Unknown parameter: form."),
    ],
)
def test_invalid_parameters_are_a_bad_request(ask, source, more, message):
    assert f"badRequest : {message}" in ask(more, 400)
    assert source.requests == []


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ("", "Missing parameter: uri"),
        ("<HarvestRequest/>", "Missing parameter: uri"),
        ("<HarvestRequest>", "not well-formed"),
        ("<Other/>", "single HarvestRequest"),
        ('<!DOCTYPE r [<!ENTITY e "x">]><HarvestRequest>&e;</HarvestRequest>', "no DOCTYPE"),
    ],
)
def test_an_invalid_document_is_a_bad_request(application, body, message):
    response = application.post("/harvester/harvest", body, "application/xml")
    assert (response.status_code, message in text(response)) == (400, True)


def test_a_failing_source_or_record_is_operation_failed(ask, source):
    source.put("a", "only text")
    assert "Some records failed Fault: operationFailed" in ask(status=502)
    source.hook = lambda request: Reply(status=500)
    assert "answered HTTP 500" in ask(status=502)


@pytest.mark.django_db(transaction=True)
def test_the_same_harvest_is_not_run_twice_at_once(ask, meanwhile):
    second = meanwhile(lambda: ask(status=502), when=lambda request: True)
    ask()
    assert "is being harvested already" in second[0]
