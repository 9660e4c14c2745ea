from datetime import timedelta

from django.db import OperationalError
from django.utils import timezone

from archives import backlog
from archives.models import Change
from tests.support.ead import load, pilots


def test_healthz_gives_the_age_of_the_oldest_pending_change(db, client):
    load(pilots())
    Change.objects.update(made_at=timezone.now() - timedelta(hours=1))
    backlog.plan()
    health = client.get("/healthz").json()
    assert health["status"] == "behind" and 3600 <= health["oldest_pending_change_seconds"] < 3700
    backlog.catch_up()
    assert client.get("/healthz").json() == {"status": "ok", "oldest_pending_change_seconds": None}


def test_healthz_fails_without_the_database(client, monkeypatch):
    def refuse():
        raise OperationalError("connection refused")

    monkeypatch.setattr(backlog, "oldest_pending", refuse)
    assert client.get("/healthz").status_code == 503
