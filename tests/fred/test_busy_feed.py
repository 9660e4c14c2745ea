"""The cap on requests served at once. A streamed page keeps its slot while it is read."""

import gc
import threading
import time

import pytest
from django.core.exceptions import ImproperlyConfigured
from django.http import HttpResponse

from oai import protocol, views
from oai.freshness import Busy
from oai.serving import concurrency
from tests.support.ead import load, note, pilots

IDENTIFY = "/oai?verb=Identify"


@pytest.fixture
def hold(db, rf, settings):
    """Starts to fetch a page of over a megabyte, from a feed with one slot."""
    settings.MUNIMENT_FEED_CONCURRENCY, settings.MUNIMENT_FEED_QUEUE_SECONDS = 1, 0.01
    load(pilots().replace("<dsc>", note("bioghist", "Tides. " * 200_000) + "<dsc>"))
    headers = {"From": "holder@example.org", "User-Agent": "Holder"}
    request = rf.get("/oai?verb=ListRecords&metadataPrefix=oai_dc", headers=headers)
    return lambda: views.endpoint(request)


def wait_until(condition):
    for _ in range(6000):
        if condition():
            return
        time.sleep(0.005)
    raise AssertionError("It never happened.")


@pytest.mark.parametrize("path", [IDENTIFY, "/oai/browse", "/.well-known/resourcesync"])
def test_a_full_feed_gives_503_until_the_body_has_been_read(client, hold, path):
    held = hold()
    busy = client.get(path)
    assert (busy.status_code, busy["Retry-After"], busy["Pragma"]) == (503, "10", "no-cache")
    assert client.get("/admin/login/").status_code == 200
    assert held.getvalue().endswith(b"</OAI-PMH>\n")
    assert client.get(path).status_code == 200


def test_a_slot_lapses_while_its_client_reads_nothing(client, hold, monkeypatch):
    monkeypatch.setattr(concurrency, "monotonic", lambda: now)
    now = 0
    held = hold()
    now = 20
    start = next(iter(held))
    now = 40
    assert client.get(IDENTIFY).status_code == 503
    now = 51
    assert client.get(IDENTIFY).status_code == 200
    assert (start + held.getvalue()).endswith(b"</OAI-PMH>\n")


def test_stalled_clients_never_take_more_than_twelve_threads(client, hold, monkeypatch):
    monkeypatch.setattr(concurrency, "LAPSE_SECONDS", -1)
    stalled = [hold() for _ in range(12)]
    assert [one.status_code for one in stalled] == [200] * 12
    assert client.get(IDENTIFY).status_code == 503
    for one in stalled:
        one.getvalue()


def test_a_body_that_is_dropped_frees_its_slot(client, hold):
    hold()
    gc.collect()
    assert client.get(IDENTIFY).status_code == 200


def test_a_body_that_is_read_and_dropped_frees_only_one_slot(client, hold):
    hold().getvalue()
    held = hold()
    assert client.get(IDENTIFY).status_code == 503
    held.getvalue()


def test_a_request_that_fails_frees_its_slot(client, hold, monkeypatch):
    with monkeypatch.context() as patch, pytest.raises(ZeroDivisionError):
        patch.setattr(protocol, "respond", lambda *_, **__: 1 / 0)
        client.get(IDENTIFY)
    assert client.get(IDENTIFY).status_code == 200


def test_waiters_go_in_order_and_never_take_more_than_twelve_threads(hold, settings):
    held, served, threads = hold(), [], []
    settings.MUNIMENT_FEED_QUEUE_SECONDS = 600
    for number in range(11):

        def respond(number=number):
            served.append(number)
            return HttpResponse()

        threads.append(threading.Thread(target=concurrency.in_turn, args=[respond], daemon=True))
        threads[-1].start()
        wait_until(lambda: len(concurrency._queue._slots) == 1 + len(threads))
    with pytest.raises(Busy):
        concurrency.in_turn(HttpResponse)
    held.getvalue()
    for thread in threads:
        thread.join()
    assert served == list(range(11))


def test_an_early_retry_is_served_when_the_profile_is_not_strict(client, hold):
    held = hold()
    assert client.get(IDENTIFY).status_code == 503
    held.getvalue()
    assert client.get(IDENTIFY).status_code == 200


def test_an_early_retry_gets_403_under_the_strict_profile(harvester, hold, clock):
    harvester.defaults["HTTP_FROM"] = "impatient@example.org"
    held = hold()
    assert harvester.get(IDENTIFY).status_code == 503
    held.getvalue()
    clock(9)
    assert harvester.get(IDENTIFY).status_code == 403
    assert harvester.get(IDENTIFY, headers={"From": "other@example.org"}).status_code == 200
    clock(1)
    assert harvester.get(IDENTIFY).status_code == 200


@pytest.mark.parametrize("value", ["0", "13", "many"])
def test_a_cap_that_would_starve_staff_or_harvesters_is_refused(settings, value):
    settings.MUNIMENT_FEED_CONCURRENCY = value
    with pytest.raises(ImproperlyConfigured, match="Give a number from 1 to 12"):
        concurrency.limit()
