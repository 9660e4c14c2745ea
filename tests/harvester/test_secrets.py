"""Saved tokens and passwords are encrypted."""

import io
from importlib import import_module
from types import SimpleNamespace

import pytest
from django.apps import apps
from django.core.management import call_command
from django.db import connection

from archives.database import bulk
from harvester import scheduler
from harvester.models import Harvest, Run


@pytest.fixture
def saved(admin_client, source):
    form = {"name": "Estuary", "url": source.url, "method": "PMH", "destination": "stored"}
    admin_client.post(
        "/admin/harvester/harvest/add/", form | {"token": "s3cret", "password": "pw!"}
    )
    return Harvest.objects.get()


def in_the_database():
    return str(bulk.select("SELECT * FROM harvester_harvest"))


def test_neither_the_database_nor_a_dump_holds_them(saved, source):
    dump = io.StringIO()
    call_command("dumpdata", "harvester.Harvest", stdout=dump)
    for text in (in_the_database(), dump.getvalue()):
        assert "s3cret" not in text and "pw!" not in text
    scheduler.work()
    assert source.requests[0].headers["Authorization"] == "Bearer s3cret"


def test_a_lost_key_is_explained_and_can_still_be_supplied(saved, source, settings):
    first_key, settings.SECRET_KEY = settings.SECRET_KEY, "another host's"
    scheduler.work()
    assert "a key that this host does not have" in Run.objects.get().error
    assert source.requests == []
    settings.MUNIMENT_HARVEST_KEYS = ["the next key", first_key]
    saved.start()
    scheduler.work()
    assert source.requests[0].headers["Authorization"] == "Bearer s3cret"
    settings.MUNIMENT_HARVEST_KEYS = ["the next key"]  # each run saves them under the first
    assert Harvest.objects.get().password == "pw!"


def test_a_token_of_the_first_release_is_encrypted_by_the_upgrade(saved):
    bulk.execute("UPDATE harvester_harvest SET token = 'plain-token'")
    migration = import_module("harvester.migrations.0003_encrypt_tokens_and_find_owners")
    migration.encrypt_tokens(apps, SimpleNamespace(connection=connection))
    assert "plain-token" not in in_the_database()
    assert Harvest.objects.get().token == "plain-token"
