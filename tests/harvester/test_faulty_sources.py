import gzip
import itertools
import time
import zlib

import pytest

from harvester.client import http
from harvester.journal import Journal
from tests.harvester.servers import Reply, Server, dublin_core, has_token, is_list


@pytest.fixture
def waits(monkeypatch):
    """The pauses that a harvest would have made."""
    made = []
    monkeypatch.setattr(http, "BACK_OFF", (1, 2, 4))
    monkeypatch.setattr(Journal, "pause", lambda _, seconds=0: seconds and made.append(seconds))
    return made


def test_errors_are_retried_three_times_with_back_off(source, harvest, waits):
    source.hook = lambda request: Reply(status=500)
    assert "HTTP 500 Internal Server Error. Gave up after 3" in harvest(fails=True).error
    assert (len(source.requests), waits) == (4, [1, 2, 4])


def test_retry_after_is_obeyed(source, harvest, stored, waits):
    source.fill("a")
    source.misbehave(
        Reply(status=503, headers={"Retry-After": "30"}),
        Reply(status=429, headers={"Retry-After": "Mon, 01 Jan 2001 00:00:00 GMT"}),
        Reply(status=429, headers={"Retry-After": "soon"}),
    )
    harvest()
    assert (waits, stored()) == ([30, 1, 4], ["a"])


def test_a_wait_of_days_fails_the_run(source, harvest, waits):
    source.misbehave(Reply(status=503, headers={"Retry-After": "999999"}))
    assert "wait over an hour" in harvest(fails=True).error


def test_a_maintenance_page_in_the_middle_of_a_list_is_waited_out(source, harvest, stored):
    source.fill("abc")
    source.misbehave(Reply("<html><body>Back soon</body></html>"), when=has_token)
    harvest()
    assert stored() == ["a", "b", "c"]


def test_a_page_cut_short_is_fetched_again(source, harvest, stored):
    source.fill("abc")
    source.misbehave(Reply(source.page("ab").body[:-90]), when=is_list)
    assert "not well-formed" in harvest().output
    assert stored() == ["a", "b", "c"]


@pytest.mark.parametrize("expiry", ["error", "error under 422", "bare 422"])
def test_an_expired_token_starts_the_list_again(source, harvest, stored, expiry):
    source.fill("abcde")
    replies = {
        "error": source.error("badResumptionToken"),
        "error under 422": source.error("badResumptionToken", status=422),
        "bare 422": Reply("expired", 422),
    }
    source.misbehave(replies[expiry], when=has_token)
    assert harvest().run.tally == "5 added"
    assert stored() == ["a", "b", "c", "d", "e"]


def test_tokens_that_always_expire_fail_the_run(source, harvest):
    source.fill("abc")
    source.hook = lambda request: has_token(request) and source.error("badResumptionToken")
    assert "badResumptionToken" in harvest(fails=True).error
    assert len(source.asked("ListRecords")) == 8


@pytest.mark.parametrize("tokens", [["same"], ["one", "two"], map(str, itertools.count())])
def test_a_token_loop_fails_the_run(source, harvest, tokens):
    source.fill("a")
    tokens = itertools.cycle(tokens)
    source.hook = lambda request: is_list(request) and source.page("a", next(tokens))
    assert "go round in a loop" in harvest(fails=True).error


def test_one_token_for_a_whole_list_and_an_empty_page_are_no_loop(source, harvest, stored):
    source.fill("abc")
    pages = [source.page(names, "same") for names in ("a", "b", "")] + [source.page("c")]
    source.misbehave(*pages, when=is_list)
    harvest()
    assert stored() == ["a", "b", "c"]


def test_illegal_characters_are_repaired_and_reported(source, harvest, stored):
    source.put("a", dublin_core("Tide\x0btables&#x1F;for&#8;CAFE &#233;<![CDATA[&#1;]]>"))
    page = source.page("a").body.encode().replace(b"CAFE", b"caf\xe9")
    source.misbehave(Reply(b"\n" + page), when=is_list)
    result = harvest()
    assert stored() == ["Tide tables for café é&#1;"]
    assert result.run.notes == [
        "The response to verb=ListRecords&metadataPrefix=oai_dc was repaired: bytes that are not "
        "UTF-8 were read as Windows-1252 and characters that XML forbids became spaces."
    ]


def test_malformed_xml_is_never_guessed_at(source, harvest, stored):
    source.put("a", dublin_core("Ships & boats"))
    assert "not well-formed" in harvest(fails=True).error
    assert stored() == []


@pytest.mark.parametrize("kind", ["file", "bomb"])
def test_entities_read_no_file_and_fill_no_memory(source, harvest, stored, tmp_path, kind):
    secret = tmp_path / "secret"
    secret.write_text("private")
    bomb = "".join(f'<!ENTITY e{n} "{f"&e{n + 1};" * 10}">' for n in range(9)) + '<!ENTITY e9 "ha">'
    entities = bomb if kind == "bomb" else f'<!ENTITY e0 SYSTEM "{secret.as_uri()}">'
    source.put("a", dublin_core("&e0;"))
    page = source.page("a").body.replace("?>", f"?><!DOCTYPE OAI-PMH [{entities}]>")
    source.hook = lambda request: is_list(request) and Reply(page)
    assert "not well-formed" in harvest(fails=True).error
    assert stored() == []


@pytest.mark.parametrize(("name", "pack"), [("gzip", gzip.compress), ("deflate", zlib.compress)])
def test_compressed_pages_are_read_up_to_a_limit(source, harvest, stored, settings, name, pack):
    settings.MUNIMENT_HARVEST_MAX_MB = 1
    source.fill("a")
    page, headers = source.page("a").body.encode(), {"Content-Encoding": name}
    source.misbehave(Reply(pack(page), headers=headers), when=is_list)
    harvest()
    assert stored() == ["a"]
    source.misbehave(Reply(pack(page + b" " * 2**21), headers=headers), when=is_list)
    assert "A response is over 1 MiB" in harvest(fails=True).error


def test_damaged_gzip_is_fetched_again(source, harvest, stored):
    source.fill("a")
    packed = gzip.compress(source.page("a").body.encode())
    source.misbehave(Reply(packed[:-20]), Reply(packed[:12] + b"\xff" * 99), when=is_list)
    assert harvest().output.count("cannot be unpacked") == 2
    assert stored() == ["a"]


def test_a_response_that_trickles_for_ever_is_given_up(source, harvest, settings):
    settings.MUNIMENT_HARVEST_SECONDS = 0.1
    source.hook = lambda request: Reply(iter(lambda: time.sleep(0.01) or b" ", None))
    assert "did not answer in time" in harvest(fails=True).error


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ("<!doctype html><html><br>Welcome", "The source sent an HTML page, not XML"),
        ("<feed/>", "does not answer in OAI-PMH 2.0"),
        ("", "not well-formed"),
    ],
)
def test_what_is_no_source_fails_with_advice(source, harvest, body, message):
    source.hook = lambda request: Reply(body)
    assert message in harvest(fails=True).error


def test_protocol_errors_fail_the_run(source, harvest):
    error = harvest("--prefix", "marc21", fails=True).error
    assert error.endswith("cannotDisseminateFormat. It offers oai_dc, oai_ead, not marc21.")
    source.misbehave(source.error("noSetHierarchy"), when=is_list)
    assert "noSetHierarchy" in harvest("--set", "maps", fails=True).error


def test_a_pasted_request_is_reduced_to_its_base_url(source, harvest, stored):
    source.put("a", sets=["maps"])
    source.put("b")
    harvest(url=f"{source.url}?site=7&verb=ListRecords&metadataPrefix=oai_ead&set=maps#top")
    assert source.requests[0].arguments == {"site": "7", "verb": "Identify"}
    assert (source.requests[1].arguments["metadataPrefix"], stored()) == ("oai_ead", ["a"])


def test_requests_say_who_we_are(source, harvest, settings):
    settings.MUNIMENT_HARVEST_CONTACT = "archivist@example.org"
    harvest()
    headers = source.requests[-1].headers
    assert (headers["From"], headers["Accept-Encoding"]) == ("archivist@example.org", "gzip")
    assert headers["User-Agent"].startswith("Muniment/")


def test_the_token_follows_a_redirect_only_on_its_own_server(source, harvest, stored):
    source.fill("a")
    with Server() as old:
        old.answer = lambda request: Reply(
            status=302,
            headers={
                "Location": ("/moved" if request.path == "/oai" else source.url)
                + "?"
                + "&".join(map("=".join, request.arguments.items()))
            },
        )
        harvest("--token", "s3cret", url=old.url)
    assert {one.headers["Authorization"] for one in old.requests} == {"Bearer s3cret"}
    assert {one.headers.get("Authorization") for one in source.requests} == {None}
    assert stored() == ["a"]


def test_the_token_reaches_no_log(source, harvest, caplog, monkeypatch):
    caplog.set_level("DEBUG")
    monkeypatch.setenv("MUNIMENT_HARVEST_TOKEN", "s3cret")
    source.hook = lambda request: source.error("badArgument", request.headers["Authorization"])
    result = harvest(fails=True)
    assert result.error == "The source answered badArgument: Bearer [token]"
    assert "s3cret" not in result.output + caplog.text + str(vars(result.run))


def test_no_part_of_the_token_survives_in_a_long_error(source, harvest):
    token = "s3cret" * 200
    source.hook = lambda request: source.error("badArgument", request.headers["Authorization"])
    assert "s3cret" not in harvest("--token", token, fails=True).error


@pytest.mark.parametrize(
    ("location", "message"), [("/oai", "without end"), ("file:///notes.txt", "other than an http")]
)
def test_bad_redirects_fail_the_run(source, harvest, location, message):
    source.hook = lambda request: Reply(status=301, headers={"Location": location})
    assert message in harvest(fails=True).error


def test_records_come_one_at_a_time_from_a_source_whose_pages_fail(source, harvest, stored):
    source.fill("abcde")
    source.delete("e")
    source.hook = lambda request: request.arguments["verb"] == "ListRecords" and Reply(status=500)
    assert harvest("--method", "getrecord").run.tally == "4 added, 1 deleted"
    source.hook = lambda request: None
    assert harvest("--all").run.tally == "5 unchanged"
    assert stored() == ["a", "b", "c", "d"]


def test_one_record_that_cannot_be_fetched_costs_only_itself(source, harvest, stored):
    source.fill("abc")
    source.hook = lambda one: one.arguments.get("identifier") == "oai:x:b" and Reply(status=500)
    assert harvest("--method", "GETRECORD", fails=True).run.tally == "2 added, 1 failed"
    assert stored() == ["a", "c"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--from", "2021-02-30"], "Invalid --from: “2021-02-30” is not a date."),
        (["--from", "2021-02-02", "--until", "2021-02-01"], "Invalid --until: It is earlier"),
        (["--prefix", "oai dc"], "Invalid --prefix:"),
        (["--method", "FTP"], "Choose from PMH, GETRECORD, GET, RIF, ARCHIVESSPACE."),
        (["--force"], "go with --into-catalog"),
    ],
)
def test_bad_arguments_are_explained_before_any_request(source, harvest, arguments, message):
    assert message in harvest(*arguments, fails=True).error
    assert source.requests == []
