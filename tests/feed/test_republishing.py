"""Work that withdraws nothing goes on behind the records already published, and behind edits."""

from contextlib import nullcontext

import pytest
from django.core.management import call_command

from archives import backlog
from archives.backlog import views, working
from archives.models import ArchivalObject, SiteAddress, Task
from archives.search.index import SearchIndex
from oai.models import FeedSettings
from oai.publishing.publisher import FindingAidPublisher, RecordPublisher
from tests.support.ead import load, pilots, titled
from tests.support.factories import NamedSetFactory


@pytest.fixture
def resource(db):
    loaded = load(pilots())
    backlog.catch_up()
    return loaded


def move_the_site():
    SiteAddress.objects.update_or_create(pk=1, defaults={"url": "http://new", "configured": True})


def moved(feed):
    return {title for title, one in feed.by_title().items() if b"http://new/" in one.payload}


def test_no_request_does_a_republish_or_waits_for_it(resource, feed, admin_client):
    move_the_site()
    assert len(feed.records()) == 6 and f"resource:{resource.local_id}" in feed.sets()
    assert b"<table" in admin_client.get("/oai/browse").content
    for path in (
        "/resourcesync/oai_dc/resourcelist.xml",
        f"/records/{resource.local_id}/oai_ead.xml",
    ):
        assert admin_client.get(path).status_code == 200
    assert moved(feed) == set()
    assert admin_client.get("/healthz").json() == {
        "status": "ok",
        "oldest_pending_change_seconds": None,
        "republish": {"done": 0, "total": 1},
    }
    assert "0 of 1 collections done" in admin_client.get("/admin/oai/feedstatus/").text
    call_command("publish", "--verify")
    assert len(moved(feed)) == 6 and "republish" not in admin_client.get("/healthz").json()


def test_an_edit_is_published_alone_and_the_republish_stays(resource, feed):
    move_the_site()
    ArchivalObject.objects.filter(title="Winter log").update(title="Ice log")
    assert moved(feed) == {"Ice log"}
    assert backlog.republish() == (0, 1)


def test_an_edit_goes_between_the_parts_of_a_large_collection(resource, feed, monkeypatch):
    monkeypatch.setattr(views, "_COMPONENTS_IN_A_PART", 2)
    update, seen, chart = RecordPublisher.update, [], titled("Estuary chart")

    def watched(self, view):
        update(self, view)
        seen.append(view.wanted)
        if len(seen) == 1:
            ArchivalObject.objects.filter(pk=chart.pk).update(title="Harbor chart")

    monkeypatch.setattr(RecordPublisher, "update", watched)
    move_the_site()
    assert backlog.work()
    assert [len(wanted) for wanted in seen] == [3, 1, 2, 1] and seen[1] == {chart.local_id}
    assert len(moved(feed)) == 6 and not Task.objects.exists()
    call_command("publish", "--verify")


def test_a_republish_does_not_bring_back_what_an_edit_hid_meanwhile(resource, monkeypatch):
    update, hid = FindingAidPublisher.update, []

    def hide(self, view):
        update(self, view)
        if not hid:
            hid.append(ArchivalObject.objects.filter(title="Charts").update(internal=True))
            backlog.catch_up([SearchIndex], background=False)  # as another process might

    indexed, charts = [], titled("Charts").local_id
    monkeypatch.setattr(FindingAidPublisher, "update", hide)
    monkeypatch.setattr(SearchIndex, "update", lambda _, view: indexed.append(view.public_ids))
    monkeypatch.setattr(SearchIndex, "fingerprint", lambda _: "newer")
    move_the_site()
    backlog.catch_up()
    assert [charts in public for public in indexed] == [False, False]


def test_a_harvester_of_a_set_that_is_still_filling_misses_nothing(resource, feed, clock):
    NamedSetFactory(spec="all", name="All", whole_catalog=True)
    clock()
    first = feed.ask("ListRecords", metadataPrefix="oai_dc", set="all")
    assert first.errors == ["noRecordsMatch"] and "all" in feed.sets()
    backlog.work()
    assert len(feed.records(set="all", from_=first.date)) == 6


def test_a_new_identifier_prefix_withdraws_the_old_identifiers_at_once(resource, feed):
    old = feed.by_title()["Charts"].identifier
    FeedSettings.objects.update(identifier_prefix="archives.example.edu")
    assert feed.get(old).deleted


def test_a_worker_takes_another_resource_before_it_joins_in_on_one(resource, monkeypatch):
    other = load(pilots(eadid="tugs", unitid="MS 2", title="Tug records"), "tugs.xml", as_new=True)
    backlog.catch_up()
    move_the_site()
    taken = f"records-{resource.pk % 64}"  # as by the worker of another host
    monkeypatch.setattr(working, "lock", lambda name, wait: nullcontext(name != taken))

    def left():
        return set(Task.objects.values_list("resource_id", "follower"))

    assert backlog.work()
    assert left() == {(resource.pk, "records"), (resource.pk, "finding-aids")}
    assert other.pk not in dict(left())
    backlog.work()
    assert left() == {(resource.pk, "records")}


def test_an_edit_to_one_folder_is_indexed_without_the_rest_of_its_collection(resource, monkeypatch):
    update, seen = SearchIndex.update, []

    def watched(self, view):
        seen.extend(record.title for record in view.records())
        update(self, view)

    monkeypatch.setattr(SearchIndex, "update", watched)
    ArchivalObject.objects.filter(title="Winter log").update(title="Ice log")
    backlog.catch_up()
    assert seen == ["Ice log"]
