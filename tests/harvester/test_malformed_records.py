"""One bad record costs only itself."""

import pytest

from archives.models import Resource
from tests.harvester.servers import Reply, is_list
from tests.harvester.test_catalog import INTO, public, put


@pytest.mark.parametrize("method", ["PMH", "GETRECORD"])
@pytest.mark.parametrize("title", ["<i>Gazette<i>", "A & B", "<!-- open", "</metadata>", "<a b=c>"])
def test_a_malformed_record_fails_alone_and_by_name(source, harvest, title, method):
    for name in "abcde":
        put(source, name)
    harvest(INTO)
    source.lose("e")
    source.delete("d")
    source.put(
        "a", source.items["oai:x:a"].payload.replace(">a</unittitle", f">{title}</unittitle")
    )
    put(source, "b", "b2")
    put(source, "c", "c2")
    run = harvest(INTO, "--all", "--method", method, fails=True).run
    [(name, why)] = run.failures
    assert name == "oai:x:a" and "not well-formed" in why
    assert public() == ["a", "b2", "c2"]


@pytest.mark.parametrize("method", ["PMH", "GET"])
@pytest.mark.parametrize(
    ("title", "read"),
    [("Fen&nbsp;log", "Fen\xa0log"), ('<title ns2:type="simple">Fen</title> log', "Fen log")],
)
def test_what_import_ead_reads_is_read(source, harvest, title, read, method):
    put(source, "a")
    item = source.items["oai:x:a"]
    item.payload = item.payload.replace(">a</unittitle", f">{title}</unittitle")
    source.hook = lambda request: method == "GET" and Reply(item.payload)
    assert "was repaired" in harvest(INTO, "--method", method).output
    assert str(Resource.objects.get()).split() == read.split()


@pytest.mark.parametrize(("words", "left"), [("Not for oai:x:b.", "ab"), ("Sorry.", "abc")])
def test_an_error_in_a_list_is_reported_and_its_record_kept(source, harvest, words, left):
    for name in "abc":
        put(source, name)
    harvest(INTO)
    error = f'</record><error code="cannotDisseminateFormat">{words}</error>'
    source.misbehave(Reply(source.page("a").body.replace("</record>", error)), when=is_list)
    result = harvest(INTO, "--all", fails=True)
    assert "cannotDisseminateFormat in place of a record" in result.error
    assert public() == list(left)
    assert ("Withdrawals were skipped" in result.output) == (left == "abc")


def test_an_envelope_in_an_https_namespace_is_read_with_a_note(source, harvest):
    put(source, "a")
    source.hook = lambda one: Reply(
        source.answer(one).body.replace("http://www.op", "https://www.op")
    )
    assert "its namespace began with https" in harvest(INTO).output
    assert public() == ["a"]


def test_a_page_that_cannot_be_served_holds_back_no_withdrawal(source, harvest):
    for name in "ab":
        put(source, name)
    harvest(INTO)
    source.lose("b")
    source.hook = lambda one: one.arguments["verb"] == "ListRecords" and Reply(status=500)
    assert "HTTP 500" in harvest(INTO, fails=True).error
    assert public() == ["a"]


def test_a_source_with_no_list_of_identifiers_is_said_to_have_none(source, harvest):
    put(source, "a")
    harvest(INTO)
    source.hook = lambda one: one.arguments["verb"] == "ListIdentifiers" and source.error("badVerb")
    assert "Withdrawals were skipped: ListIdentifiers failed" in harvest(INTO).output
    assert public() == ["a"]


def test_a_refusal_shows_the_sources_reason(source, harvest):
    page = "<html><head><style>p {}</style></head><p>Send a <b>From</b> header.</p>"
    source.hook = lambda request: Reply(page, 400)
    assert "HTTP 400 Bad Request. It said: “Send a From header.”" in harvest(fails=True).error
