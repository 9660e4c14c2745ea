"""Which sets a response names."""

import pytest
from django.core.exceptions import ValidationError

from archives.models import Repository, Resource
from tests.support.ead import finding_aid, load, pilots, titled
from tests.support.factories import NamedSetFactory


def test_a_withdrawn_sponsor_is_named_only_to_those_who_ask_for_it(feed, clock):
    load(pilots(sponsor="Quiet Fund"))
    gone = feed.by_title()["Winter log"].identifier
    titled("Winter log").delete()
    assert "Quiet_Fund" in feed.get(gone).sets
    since = clock()
    Resource.objects.update(sponsor="")
    assert "Quiet_Fund" not in feed.get(gone).sets and "file" in feed.get(gone).sets
    assert b"Quiet" not in feed.everything()
    departed = feed.records(set="quiet fund", from_=since)
    assert [(one.deleted, one.sets) for one in departed] == [(True, ("Quiet_Fund",))] * 5
    assert "Quiet_Fund" in feed.by_identifier(set="Quiet_Fund")[gone].sets


def test_a_sponsor_goes_from_old_headers_once_its_last_collection_hides_it(feed):
    first = load(finding_aid(sponsor="Quiet Fund"))
    load(finding_aid(eadid="b", unitid="MS 2", title="Tugs", sponsor="Quiet Fund"), "b.xml")
    gone = feed.by_title()["Harbor Pilots records"].identifier
    first.delete()
    assert "Quiet_Fund" in feed.get(gone).sets
    Resource.objects.update(sponsor="")
    assert "Quiet_Fund" not in feed.get(gone).sets


def test_no_name_of_a_hidden_repository_is_printed(feed, client):
    load(pilots())
    [spec] = [spec for spec in feed.sets() if "Salt" in spec]
    titled("Winter log").delete()
    feed.records()
    Repository.objects.update(short_name="Saltings")
    assert spec.encode() not in feed.everything()
    Repository.objects.update(internal=True)
    assert b"Salt" not in feed.everything()
    assert "Salt" not in client.get("/oai/browse?verb=ListRecords&metadataPrefix=oai_dc").text


def test_toplevel_holds_every_resource_and_no_component(feed):
    load(pilots().replace('level="series"', 'level="collection"'))
    fonds = finding_aid(eadid="b", unitid="MS 2", title="Tugs")
    load(fonds.replace('level="collection"', 'level="fonds"'), "b.xml")
    assert set(feed.by_title(set="toplevel")) == {"Harbor Pilots records", "Tugs"}
    with pytest.raises(ValidationError, match="Another set"):
        NamedSetFactory.build(spec="TopLevel", name="Ours").clean()


def test_a_named_set_that_had_the_spec_toplevel_keeps_it(feed):
    named = NamedSetFactory(spec="toplevel", name="Ours", whole_catalog=True, levels=["series"])
    load(pilots())
    feed.sets()
    named.name = "Our series"
    named.clean()
    named.save()
    specs = {name: spec for spec, name in feed.sets().items()}
    assert specs["Our series"] == "toplevel"
    assert set(feed.by_title(set="toplevel")) == {"Logbooks", "Charts"}
    assert set(feed.by_title(set=specs["Top_Level"])) == {"Harbor Pilots records"}


def test_the_set_is_echoed_as_it_was_sent(feed):
    load(pilots())
    answer = feed.ask("ListIdentifiers", metadataPrefix="oai_dc", set="SERIES")
    assert answer.find("o:request/@set") == ["SERIES"] and "series" in answer.records[0].sets


def test_head_gives_the_headers_of_get(db, client):
    head, get = (ask("/oai?verb=Identify") for ask in (client.head, client.get))
    assert (head.status_code, head.content) == (200, b"")
    assert head["Content-Length"] == get["Content-Length"]
