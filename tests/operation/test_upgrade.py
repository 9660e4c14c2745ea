"""A database of the first release opens whole in this one."""

import importlib
import subprocess
import sys
from types import SimpleNamespace

import pytest
from django.apps import apps
from django.contrib.auth.models import Group, Permission
from django.db import connection

from tests.support.site import Site

BUILD = "import django; django.setup(); from tests.operation.first_release import build; build()"
PREFIX = "oai:muniment.example.org:"
HEADERS = {
    "rrg7haekgx6": "Harbor Pilots records",
    "c5feyhp5nbrhb": "Logbooks",
    "c5feyhpcqnqcf": "Winter log",
    "c5feyhpswtdy4": "Summer log",
    "c5feyhpp8323e": None,
    "c5feyhpb35wq9": None,
}


@pytest.fixture
def site(tmp_path):
    """With no tables yet."""
    with Site(tmp_path) as made:
        yield made


def test_identifiers_deleted_records_and_internal_notes_survive_an_upgrade(site):
    site.environment["MUNIMENT_BASE_URL"] = "http://archives.example.edu"
    subprocess.run([sys.executable, "-c", BUILD], env=site.environment, check=True)
    site.run("migrate")
    site.run("publish", "--verify")
    site.serve()
    records = {key.removeprefix(PREFIX): one for key, one in site.feed.by_identifier().items()}
    assert {key: None if one.deleted else one.title for key, one in records.items()} == HEADERS
    assert {one.datestamp for one in records.values() if one.deleted} == {"2026-12-20T03:30:34Z"}
    assert b"Gift." not in site.feed.everything()
    assert "Gift." in site.run("export", "pilots", "--format=oai_ead", "--include-internal").stdout
    assert "Winter log" in site.http.get("/search/?q=winter").text


def test_archivists_get_the_rights_over_feeds_that_they_have_over_named_sets(db):
    group = Group.objects.get(name="Archivists")
    on_feeds = Permission.objects.filter(codename__endswith="_consumerfeed")
    group.permissions.remove(*on_feeds, Permission.objects.get(codename="delete_namedset"))
    migration = importlib.import_module("oai.migrations.0005_permissions_on_feeds")
    migration.extend_permissions(apps, SimpleNamespace(connection=connection))
    given = {one.codename for one in on_feeds.filter(group=group)}
    assert given == {"view_consumerfeed", "add_consumerfeed", "change_consumerfeed"}
