"""The log is written by a thread of its own, so these tests commit."""

import threading
import time
from datetime import timedelta

import pytest
from django.db.models import F

from oai.models import ServedPage
from oai.serving import harvest_log
from tests.support.ead import load, pilots
from tests.support.factories import FeedSettingsFactory

pytestmark = pytest.mark.django_db(transaction=True)


def settle():
    while harvest_log._unwritten or harvest_log._writing.locked():
        time.sleep(0.005)


@pytest.fixture
def harvests(client, visit, monkeypatch):
    """The status page's rows, less their times. A list of all six records has three pages."""
    monkeypatch.setattr(harvest_log, "_SECONDS_BETWEEN_WRITES", 0)
    settle()
    ServedPage.objects.all().delete()
    FeedSettingsFactory(page_size=2)
    load(pilots())
    client.defaults.update(HTTP_USER_AGENT="Gleaner <1>", HTTP_FROM="ops@example.org")

    def read():
        settle()
        return [row[1:] for row in visit("/admin/oai/feedstatus/").rows("harvests")]

    return read


def age(**by):
    settle()
    ServedPage.objects.update(served_at=F("served_at") - timedelta(**by))


def test_the_pages_of_a_list_are_one_harvest(harvests, feed):
    feed.records(set="file")
    feed.records("oai_mods", "ListIdentifiers", from_="2999-01-01")
    feed.ask("Identify")
    feed.ask("ListRecords", metadataPrefix="unknown")
    client = "Gleaner <1> ops@example.org 127.0.0.1"
    assert harvests() == [
        [client, "ListIdentifiers oai_mods from 2999-01-01", "All", "0", "Finished"],
        [client, "ListRecords oai_dc", "file", "3", "Finished"],
    ]


def test_a_harvest_runs_until_it_falls_silent_and_may_still_finish(harvests, feed):
    pages = feed.pages("ListRecords", metadataPrefix="oai_dc")
    next(pages), next(pages)
    assert [row[3:] for row in harvests()] == [["4 of 6", "Running"]]
    age(minutes=16)
    assert [row[3:] for row in harvests()] == [["4 of 6", "Abandoned"]]
    next(pages)
    assert [row[3:] for row in harvests()] == [["6", "Finished"]]


def test_starting_again_abandons_the_earlier_harvest_but_not_another_clients(
    harvests, feed, client
):
    feed.ask("ListRecords", metadataPrefix="oai_dc")
    client.get("/oai?verb=ListRecords&metadataPrefix=oai_dc", headers={"User-Agent": "Other"})
    feed.records()
    assert [row[4] for row in harvests()] == ["Finished", "Running", "Abandoned"]


def test_old_and_surplus_pages_are_pruned(harvests, feed, monkeypatch):
    feed.records(set="file")
    age(days=31)
    feed.records(set="series")
    assert [row[2] for row in harvests()] == ["series"]
    assert ServedPage.objects.count() == 1
    monkeypatch.setattr(harvest_log, "MOST_PAGES", 3)
    feed.records()
    assert [row[2] for row in harvests()] == ["All"]


def test_a_write_that_waits_and_then_fails_holds_up_no_harvest(harvests, feed, monkeypatch):
    released = threading.Event()

    def blocked(pages):
        released.wait(60)
        raise OSError("disk full")

    with monkeypatch.context() as patch:
        patch.setattr(ServedPage.objects, "bulk_create", blocked)
        assert len(feed.records()) == 6
        assert harvest_log._writing.locked()
        released.set()
        assert harvests() == []
    feed.records()
    assert [row[4] for row in harvests()] == ["Finished"]
