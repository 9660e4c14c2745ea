"""The feed rests for signed-in staff, and for nobody else."""

import multiprocessing
from types import SimpleNamespace

import pytest
from django.test import Client

from oai.serving import pacing


@pytest.fixture
def rests_after(db, monkeypatch):
    """How long a feed request rests, straight after a client has asked for a page."""

    def measure(client, path):
        rests = []
        clock = SimpleNamespace(monotonic=lambda: 100.0, sleep=rests.append)
        clock.thread_time = iter([0, 0.01]).__next__
        monkeypatch.setattr(pacing, "time", clock)
        monkeypatch.setattr(pacing, "_pace", pacing._Pace())
        client.get(path)
        assert Client().get("/oai?verb=Identify").status_code == 200
        return sum(rests)

    return measure


def test_the_feed_keeps_to_its_share_only_for_signed_in_staff(rests_after, admin_client):
    assert rests_after(admin_client, "/admin/") == pytest.approx(0.04)
    assert rests_after(admin_client, "/") == 0
    for path in ("/admin/login/", "/admin/", "/api/resources/", "/api/schema/"):
        assert rests_after(Client(), path) == 0


def test_the_feed_rests_for_the_staff_of_another_process(monkeypatch, admin_client):
    shared, other_process = multiprocessing.RawValue("d"), pacing._Pace()
    other_process.staff_until = shared
    monkeypatch.setattr(pacing, "_pace", pacing._Pace())
    monkeypatch.setattr(pacing, "time", SimpleNamespace(monotonic=lambda: 100.0))
    pacing.share(shared)
    assert other_process.rest_after(0.01) == 0
    admin_client.get("/admin/")
    assert other_process.rest_after(0.01) == pytest.approx(0.04)
