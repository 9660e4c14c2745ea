"""The `resync` client keeps a mirror over real HTTP."""

import pytest
from resync.client import Client
from resync.client_utils import ClientError
from resync.url_or_file_open import CONFIG

from archives.models import ArchivalObject
from tests.support.ead import load, pilots, titled
from tests.support.factories import AccessTokenFactory, ComponentFactory, FeedSettingsFactory


@pytest.fixture
def resync(live_server, settings, tmp_path, monkeypatch, clock):
    settings.MUNIMENT_BASE_URL = live_server.url
    monkeypatch.chdir(tmp_path)  # where it keeps its state
    monkeypatch.setenv("no_proxy", "*")
    (tmp_path / "mirror").mkdir()
    load(pilots())
    source = f"{live_server.url}/resourcesync/oai_dc"
    client = Client(hashes=["sha-256"])
    client.set_mappings([source, str(tmp_path / "mirror")])
    client.capability_list_uri = f"{source}/capabilitylist.xml"
    client.strictauth = True
    return client


def mirrored(folder):
    return sorted(path.read_bytes() for path in (folder / "mirror").iterdir())


def published(feed):
    return sorted(record.payload for record in feed.records() if not record.deleted)


@pytest.mark.parametrize("entries", [50_000, 4], ids=["one list", "an index"])
def test_a_baseline_and_an_incremental_sync_give_what_the_feed_has(
    resync, feed, clock, settings, tmp_path, caplog, entries
):
    settings.MUNIMENT_RESOURCESYNC_ENTRIES = entries
    caplog.set_level("INFO", "resync")
    resync.baseline_or_audit()
    assert len(mirrored(tmp_path)) == 6
    assert mirrored(tmp_path) == published(feed)

    since = clock(5)
    ArchivalObject.objects.filter(title="Winter log").update(title="Spring log")
    ComponentFactory(parent=titled("Logbooks"), title="Tide log", published=True)
    titled("Charts").delete()
    # This client cannot read any Change List Index, so past the limit it must ask for less.
    changes = f"changelist.xml?from={since}" if entries == 4 else None
    resync.incremental(allow_deletion=True, change_list_uri=changes)
    assert len(mirrored(tmp_path)) == 5
    assert mirrored(tmp_path) == published(feed)
    assert "mismatch" not in caplog.text

    resync.baseline_or_audit(audit_only=True)
    assert "IN SYNC (same=5, to create=0, to update=0, to delete=0)" in caplog.text


def test_it_needs_its_access_token_when_the_feed_requires_one(resync, tmp_path, monkeypatch):
    FeedSettingsFactory(require_token=True)
    token = AccessTokenFactory()
    with pytest.raises(ClientError, match="401"):
        resync.find_resource_list_from_capability_list(resync.capability_list_uri)
    monkeypatch.setitem(CONFIG, "bearer_token", token.secret)
    resync.baseline_or_audit()
    assert len(mirrored(tmp_path)) == 6
