"""The feed while another connection holds a lock, the database is down, or the clock is wrong."""

import contextlib
import errno
import tempfile
import threading
from datetime import timedelta

import pytest
from django.core.management import call_command
from django.db import OperationalError, connection, transaction

from archives import backlog
from archives.database import bulk, disk_space
from archives.database.locks import lock
from archives.models import ArchivalObject
from crosswalks.values.datestamps import as_text
from oai import freshness
from oai.models import Segment
from oai.publishing import datestamps, latest_time
from tests.support.ead import finding_aid, load, pilots, titled


@contextlib.contextmanager
def write_lock():
    with transaction.atomic():
        if connection.vendor == "postgresql":
            bulk.execute("LOCK archives_change, archives_task, oai_run IN EXCLUSIVE MODE")
        yield


@contextlib.contextmanager
def held_elsewhere(take):
    taken, release = threading.Event(), threading.Event()

    def hold():
        with take():
            taken.set()
            release.wait(60)
        connection.close()

    thread = threading.Thread(target=hold)
    thread.start()
    assert taken.wait(30)
    try:
        yield
        assert thread.is_alive(), "The requests waited for the lock."
    finally:
        release.set()
        thread.join()


@pytest.mark.parametrize("obstacle", ["write lock", "feed lock", "unstamped"])
def test_a_lock_refuses_only_what_may_be_withdrawn(
    transactional_db, feed, client, monkeypatch, obstacle
):
    load(pilots())
    tugs = load(finding_aid(eadid="tugs", unitid="MS 2", title="Tugs"), "tugs.xml")
    records, sets = feed.by_title(), feed.sets()
    ArchivalObject.objects.filter(title="Charts").update(internal=True)
    if obstacle == "unstamped":
        with monkeypatch.context() as killed:
            killed.setattr(datestamps, "stamp_committed_segments", lambda: None)
            backlog.catch_up()
    with monkeypatch.context() as hurried:
        hurried.setattr(freshness, "SECONDS_IN_ALL", 0.3)
        hurried.setattr(freshness, "SECONDS_OF_PATIENCE", 0.05)
        with held_elsewhere((lambda: lock("feed")) if obstacle == "feed lock" else write_lock):
            assert feed.get(records["Tugs"].identifier) == records["Tugs"]
            assert feed.records(set=f"resource:{tugs.local_id}") == [records["Tugs"]]
            assert feed.sets() == sets
            for path in (
                "/oai?verb=ListRecords&metadataPrefix=oai_dc",
                "/resourcesync/oai_dc/changelist.xml",
            ):
                refused = client.get(path)
                assert (refused.status_code, refused["Retry-After"]) == (503, "10")
    assert feed.get(records["Charts"].identifier).deleted
    setting = "PRAGMA busy_timeout" if connection.vendor == "sqlite" else "SHOW lock_timeout"
    assert bulk.select(setting) in ([(120_000,)], [("0",)])


def test_every_route_gives_503_without_the_database(db, client):
    def refuse(*_):
        raise OperationalError("connection refused")

    with connection.execute_wrapper(refuse):
        for path in (
            "/oai?verb=Identify",
            "/oai/browse",
            "/records/r1/oai_dc.xml",
            "/.well-known/resourcesync",
            "/resourcesync/oai_dc/resourcelist.xml",
            "/healthz",
        ):
            response = client.get(path)
            assert response.status_code == 503 and int(response["Retry-After"]), path


def test_a_full_disk_gives_503_and_shows_in_healthz(db, client, monkeypatch):
    def full(*_, **__):
        raise OSError(errno.ENOSPC, "No space left on device")

    load(pilots())
    monkeypatch.setattr(disk_space, "_full_until", 0)
    assert client.get("/healthz").json()["status"] == "ok"
    if connection.vendor == "sqlite":
        with monkeypatch.context() as patch:
            patch.setattr(tempfile, "TemporaryFile", full)
            assert client.get("/healthz").json() == {"status": "disk full"}
    monkeypatch.setattr(bulk, "insert", full)
    refused = client.get("/oai?verb=ListRecords&metadataPrefix=oai_dc")
    assert (refused.status_code, refused["Retry-After"]) == (503, "10")
    health = client.get("/healthz")
    assert (health.status_code, health.json()) == (503, {"status": "disk full"})


def test_a_withdrawal_is_not_lost_when_the_clock_is_set_back(feed, client, monkeypatch):
    load(pilots())
    hidden = feed.by_title()["Winter log"].identifier
    Segment.objects.update(datestamp=datestamps.system_time() - timedelta(hours=1))
    harvested = feed.ask("ListRecords", metadataPrefix="oai_dc").date
    earlier = datestamps.system_time() - timedelta(minutes=2)
    monkeypatch.setattr(datestamps, "system_time", lambda: earlier)
    titled("Winter log").delete()
    assert [(one.identifier, one.deleted) for one in feed.records(from_=harvested)] == [
        (hidden, True)
    ]
    assert feed.ask("Identify").date >= harvested
    health = client.get("/healthz").json()
    assert health["status"] == "clock set back"
    assert health["clock_behind_seconds"] == latest_time.read() - earlier.timestamp() > 100


def test_datestamps_can_return_from_a_clock_that_was_years_ahead(feed, client, monkeypatch):
    future = datestamps.system_time() + timedelta(days=4000)
    with monkeypatch.context() as wrong:
        wrong.setattr(datestamps, "system_time", lambda: future)
        load(pilots())
        assert feed.records()[0].datestamp.startswith(str(future.year))
    assert client.get("/healthz").json()["status"] == "clock set back"
    call_command("publish", "--reset-clock", verbosity=0)
    given = [feed.ask("Identify").date, *(one.datestamp for one in feed.records())]
    assert max(given) <= as_text(datestamps.system_time())
    assert client.get("/healthz").json()["status"] == "ok"
