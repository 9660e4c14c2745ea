"""A consumer feed keeps the five promises, and keeps to itself."""

import pytest
from django.core.management import CommandError, call_command
from django.db import connection
from django.test.utils import CaptureQueriesContext

from archives import backlog
from archives.editing import tree
from archives.models import ArchivalObject, Repository, Resource, Task
from oai.consumers import retiring
from oai.consumers.publisher import publisher_of
from oai.models import AccessToken, ConsumerFeed, Record, Tally, Verdict
from oai.publishing import publisher
from tests.support.consumers import RIGHTS, harvester, make_feed, photographs
from tests.support.ead import load, pilots, titled
from tests.support.factories import FeedSettingsFactory, NamedSetFactory, NoteFactory

CONSTANT = {"action": "constant", "format": "oai_dc", "element": "dc:source", "value": "Harbor"}


def two_collections():
    other = {"title": "Ferry papers", "eadid": "ferry", "unitid": "MS 2", "sponsor": "Ferry fund"}
    return load(photographs(rights=True)), load(pilots(**other), "ferry.xml")


def live(harvesting, **arguments):
    return {one.identifier for one in harvesting.records(**arguments) if not one.deleted}


def test_it_has_its_own_identity_formats_and_selection(feed, hub):
    two_collections()
    make_feed(title="For the hub", admin_email="hub@example.edu")
    identity = hub.ask("Identify").find("o:Identify/*/text()")
    assert identity[:2] == ["For the hub", "https://archives.example.edu/oai/feeds/hub"]
    assert identity[3] == "hub@example.edu"
    assert hub.prefixes() == ["oai_qdc", "oai_dc", "oai_mods"]
    assert live(hub) == live(hub, prefix="oai_qdc") == live(feed, set="digitized")
    assert len(live(hub)) == 3


def test_a_failing_record_arrives_when_mended_and_leaves_when_it_fails_again(feed, hub, clock):
    load(photographs())
    make_feed()
    assert hub.records() == []
    since = clock()
    Resource.objects.update(rights_uri=RIGHTS)
    arrived = live(hub, from_=since)
    assert len(arrived) == 3
    since = clock()
    Resource.objects.update(rights_uri="")
    assert {one.identifier for one in hub.records(from_=since) if one.deleted} == arrived
    assert live(feed, set="digitized") == arrived


def test_without_holding_back_failing_records_are_sent_until_it_is_switched_on(hub):
    load(photographs())
    make_feed(hold_back=False)
    assert len(live(hub)) == 3
    ConsumerFeed.objects.update(hold_back=True)
    assert [one.deleted for one in hub.records()] == [True] * 3


def test_what_was_never_in_it_leaves_no_trace(feed, hub, client):
    ours, other = two_collections()
    NamedSetFactory(spec="ferries", name="Ferry set").resources.add(other)
    make_feed(profile="primo", resources=[ours])
    make_feed("rival", "primo")
    everything = hub.everything()
    assert b"Ferry" not in everything and other.local_id.encode() not in everything
    identifier = feed.by_title()["Ferry papers"].identifier
    assert hub.ask("ListMetadataFormats", identifier=identifier).errors == ["idDoesNotExist"]
    found = hub.ask("GetRecord", identifier=identifier, metadataPrefix="oai_dc")
    assert found.errors == ["idDoesNotExist"]
    for spec in (f"resource:{other.local_id}", "Ferry_fund", "ferries"):
        answer = hub.ask("ListRecords", metadataPrefix="oai_dc", set=spec)
        assert "There is no set" in answer.find("string(o:error)")
    assert b"Ferry" not in client.get("/oai/feeds/hub/browse").content
    assert b"Ferry" in client.get("/oai/feeds/rival/browse").content
    assert feed.ask("ListRecords", metadataPrefix="hub/oai_dc").records == []


def test_a_resumption_token_works_in_its_own_feed_alone(feed, hub, client):
    load(pilots())
    FeedSettingsFactory(page_size=2)
    make_feed(profile="primo")
    make_feed("rival", "primo")
    feeds = [feed, hub, harvester(client, "rival")]
    for giver in feeds:
        token = giver.ask("ListRecords", metadataPrefix="oai_dc").token
        for taker in feeds:
            expected = [] if taker is giver else ["badResumptionToken"]
            assert taker.ask("ListRecords", resumptionToken=token).errors == expected


@pytest.mark.parametrize(
    "narrower", [{"levels": ["file"]}, {"top_level_only": True}, {"whole_catalog": False}]
)
def test_narrowing_withdraws_at_once_and_widening_works_in_the_background(feed, hub, narrower):
    load(pilots())
    row = make_feed(profile="primo")
    before, series = feed.records(), feed.by_title()["Charts"].identifier
    ConsumerFeed.objects.update(**narrower)
    assert hub.get(series).deleted
    assert "series" not in hub.sets()
    row.save()
    assert hub.get(series).deleted
    backlog.catch_up()
    assert not hub.get(series).deleted
    assert feed.records() == before


@pytest.mark.parametrize("change", ["unchosen", "deleted", "held back"])
def test_a_request_waits_only_for_the_collections_that_lose_records(hub, change):
    ours, other = two_collections()
    row = make_feed(resources=[ours, other], digitized_only=False, hold_back=False)
    before, key = live(hub), other.pk
    kept = live(hub, set=f"resource:{ours.local_id}")
    if change == "unchosen":
        row.resources.remove(other)
    elif change == "deleted":
        other.delete()
    else:
        ConsumerFeed.objects.update(hold_back=True)
    backlog.plan()
    assert backlog.pending([publisher_of(row)]).keys() == {key}
    assert live(hub) == kept < before
    call_command("publish", verify=True)


def test_a_new_feed_or_mapping_delays_no_request_and_renders_only_that_feed(
    feed, hub, clock, monkeypatch
):
    load(pilots())
    backlog.catch_up()
    monkeypatch.setattr(publisher, "render", None)  # which the main feed's records come from
    make_feed(profile="primo", fill=False)
    assert hub.records() == [] and len(feed.records()) == 6
    backlog.catch_up()
    before, since = hub.records(), clock()
    ConsumerFeed.objects.update(changes={"edits": [CONSTANT]})
    assert hub.records() == before
    backlog.catch_up()
    assert [one.dc("source") for one in hub.records(from_=since)] == [["Harbor"]] * 6
    assert hub.records("oai_dcterms", from_=since) == feed.records(from_=since) == []
    assert len(live(feed)) == 6


def test_a_component_that_moves_out_of_the_selection_is_deleted_there_alone(feed, hub):
    ours, other = two_collections()
    make_feed(resources=[ours])
    identifier = feed.by_title()["Quay"].identifier
    tree.move(titled("Quay"), resource=other, parent=None, index=0)
    assert not feed.get(identifier).deleted
    assert hub.get(identifier).deleted
    tree.move(titled("Quay"), resource=ours, parent=None, index=0)
    assert not hub.get(identifier).deleted


def test_it_obeys_internal_only_and_the_repositorys_switches(hub):
    load(pilots())
    make_feed(profile="primo")
    ArchivalObject.objects.filter(title="Charts").update(internal=True)
    assert b"Estuary" not in hub.everything() and len(live(hub)) == 4
    Repository.objects.update(feed_levels=["collection"])
    assert len(live(hub)) == 1
    Repository.objects.update(feed_enabled=False)
    assert live(hub) == set()
    assert list(hub.sets()) == ["resource"]


def test_a_record_that_cannot_be_read_is_held_back_and_reported(hub, capsys):
    load(pilots())
    make_feed(profile="primo")
    NoteFactory(component=titled("Charts"), kind="odd", content='<emph audience="internal">SECRET')
    assert b"SECRET" not in hub.everything() and len(live(hub)) == 5
    with pytest.raises(CommandError, match="required: 1"):
        call_command("audit", feed="hub")


@pytest.mark.parametrize(
    ("site", "own", "opened_by"),
    [
        (False, False, {"none", "main", "hub", "rival"}),
        (True, False, {"main", "hub"}),
        (False, True, {"hub"}),
        (True, True, {"hub"}),
    ],
)
def test_which_access_tokens_open_it(db, client, site, own, opened_by):
    FeedSettingsFactory(require_token=site)
    feeds = {"main": None, "hub": make_feed(require_token=own), "rival": make_feed("rival")}
    headers = {"none": {}}
    for name, row in feeds.items():
        token = AccessToken(name=name, feed=row)
        headers[name] = {"Authorization": f"Bearer {token.new_secret()}"}
        token.save()

    def opening(path):
        asked = {n: client.get(path, {"verb": "Identify"}, headers=h) for n, h in headers.items()}
        return {name for name, response in asked.items() if response.status_code == 200}

    assert opening("/oai/feeds/hub") == opened_by
    assert opening("/oai") == ({"main"} if site else set(headers))
    assert client.get("/oai/feeds/hub/browse").status_code == (403 if site or own else 200)


@pytest.mark.parametrize("cleared_up", [False, True])
def test_a_feed_made_again_owes_the_first_ones_deleted_headers(hub, client, clock, cleared_up):
    ours, _ = two_collections()
    row = make_feed(profile="primo")
    backlog.redo(ours.pk)
    backlog.catch_up(publisher.PUBLISHERS)
    row.delete()
    assert client.get("/oai/feeds/hub?verb=Identify").status_code == 404
    since = clock()
    if cleared_up:
        assert retiring.retire_deleted_feeds() and not retiring.retire_deleted_feeds()
        assert not Record.objects.filter(run__format="hub/oai_dc", length__gt=0).exists()
        assert not (Verdict.objects.exists() or Tally.objects.exists())
        assert not Task.objects.filter(follower__startswith="feed-").exists()
    ArchivalObject.objects.filter(title="Quay").update(internal=True)
    backlog.catch_up()
    make_feed(profile="primo", resources=[ours], fill=False)
    assert b"Quay" not in hub.everything()
    backlog.catch_up()
    assert sum(one.deleted for one in hub.records(from_=since)) == 7
    assert len(live(hub)) == 5
    call_command("publish", verify=True)


def test_a_mapping_that_no_longer_fits_closes_the_feed_until_it_is_mended(hub, client):
    load(pilots())
    make_feed(profile="primo")
    ConsumerFeed.objects.update(changes={"edits": [{"action": "drop", "row": "gone"}]})
    assert client.get("/oai/feeds/hub?verb=Identify").status_code == 503
    backlog.catch_up()
    ConsumerFeed.objects.update(changes={})
    assert len(live(hub)) == 6


@pytest.mark.parametrize(
    "damage",
    [
        lambda: Record.objects.filter(run__format="hub/oai_dc").update(payload=b"x"),
        lambda: Verdict.objects.update(state="held"),
        lambda: Tally.objects.all().delete(),
    ],
)
def test_verify_and_repair_cover_it(hub, damage):
    load(pilots())
    make_feed(profile="primo")
    call_command("publish", verify=True)
    damage()
    with pytest.raises(CommandError, match="Differences"):
        call_command("publish", verify=True)
    call_command("publish", repair=True)
    assert len(hub.by_title()) == 6


def test_restamping_covers_it(hub, clock):
    load(pilots())
    make_feed(profile="primo")
    since = clock()
    call_command("publish", restamp=True)
    assert len(hub.records(from_=since)) == 6


def test_a_request_to_the_main_feed_asks_nothing_about_consumer_feeds(feed):
    load(pilots())
    feed.everything()
    with CaptureQueriesContext(connection) as queries:
        feed.everything()
    assert queries and not [one for one in queries if "consumerfeed" in one["sql"]]


def test_a_named_set_can_keep_to_the_top_level_or_to_what_is_digitized(feed):
    two_collections()
    NamedSetFactory(spec="tops", name="Tops", whole_catalog=True, top_level_only=True)
    NamedSetFactory(spec="scans", name="Scans", whole_catalog=True, digitized_only=True)
    assert set(feed.by_title(set="tops")) == {"Harbor Pilots records", "Ferry papers"}
    assert set(feed.by_title(set="scans")) == {"Quay", "Lighthouse", "Pilot boat"}
