"""What was once public has a deleted header for ever; what never was leaves no trace."""

import pytest

from archives.models import ArchivalObject, Repository, Resource
from tests.support.ead import component, finding_aid, load, pilots, titled
from tests.support.factories import ComponentFactory

LOGBOOKS = {"Logbooks", "Winter log", "Summer log"}


def deleted(feed, before, **arguments):
    gone = {one.identifier for one in feed.records(**arguments) if one.deleted}
    return {title for title, one in before.items() if one.identifier in gone}


def save_with(record, **values):
    for name, value in values.items():
        setattr(record, name, value)
    record.save()


@pytest.mark.parametrize(
    "withdraw",
    [
        lambda: save_with(titled("Logbooks"), published=False),
        lambda: save_with(titled("Logbooks"), internal=True),
        lambda: ArchivalObject.objects.filter(title="Logbooks").update(published=False),
        lambda: titled("Logbooks").delete(),
        lambda: ArchivalObject.objects.filter(title="Logbooks").delete(),
    ],
    ids=["unpublish", "mark internal", "bulk unpublish", "delete", "bulk delete"],
)
def test_withdrawing_a_series_sends_deleted_headers_for_its_subtree(feed, clock, withdraw):
    load(pilots())
    before = feed.by_title()
    since = clock()
    withdraw()
    assert deleted(feed, before, from_=since) == LOGBOOKS
    assert len(feed.records(from_=since)) == 3


def test_showing_a_series_again_brings_back_its_identifiers_with_newer_datestamps(feed, clock):
    load(pilots())
    before = feed.by_title()
    hidden_at = clock()
    save_with(titled("Logbooks"), internal=True)
    assert feed.get(before["Winter log"].identifier).datestamp == hidden_at
    shown_at = clock()
    save_with(titled("Logbooks"), internal=False)
    back = feed.by_title(from_=shown_at)
    assert {title: one.identifier for title, one in back.items()} == {
        title: before[title].identifier for title in LOGBOOKS
    }
    assert not any(one.deleted for one in feed.records())


def test_get_record_and_both_lists_agree_on_every_deleted_header(feed):
    resource = load(pilots())
    # With its only collection, the repository's name goes too.
    sets = {one.identifier: (one.sets[0], *one.sets[2:]) for one in feed.records()}
    feed.everything()
    resource.delete()
    for prefix in feed.prefixes():
        listed = feed.records(prefix)
        assert len(listed) == (1 if prefix == "oai_ead" else 6)
        assert all(one.deleted and not one.payload for one in listed)
        assert all(one.sets == sets[one.identifier] for one in listed)
        assert feed.records(prefix, verb="ListIdentifiers") == listed
        assert [feed.get(one.identifier, prefix) for one in listed] == listed


def test_a_deleted_record_is_still_harvested_through_its_last_sets(feed):
    load(pilots(sponsor="Tide Fund"))
    before = feed.by_title()
    Resource.objects.all().delete()
    assert deleted(feed, before, set="series") == {"Logbooks", "Charts"}
    assert deleted(feed, before, set="Tide_Fund") == set(before)


@pytest.mark.parametrize("change", [{"internal": True}, {"feed_enabled": False}])
def test_a_repository_leaves_the_feed_as_deleted_headers(feed, change):
    load(pilots())
    before = feed.by_title()
    Repository.objects.update(**change)
    assert deleted(feed, before) == set(before)


def test_a_repository_offers_only_its_chosen_levels(feed):
    load(pilots())
    before = feed.by_title()
    Repository.objects.update(feed_levels=["collection", "series"])
    assert deleted(feed, before) == {"Winter log", "Summer log", "Estuary chart"}


def test_what_was_never_public_has_no_header_and_looks_like_nothing(feed):
    resource = load(finding_aid(component("Closed", audience="internal")))
    draft = ComponentFactory(resource=resource, title="Draft", published=False)
    [collection] = feed.records()

    def answer(local_id):
        identifier = collection.identifier.replace(resource.local_id, local_id)
        response = feed.ask("GetRecord", identifier=identifier, metadataPrefix="oai_dc")
        return response.errors, response.find("o:error/text()")

    assert answer(draft.local_id) == answer(titled("Closed").local_id) == answer("c0")
    assert answer("c0")[0] == ["idDoesNotExist"]
    ArchivalObject.objects.all().delete()
    assert feed.records() == [collection]


def test_a_record_withdrawn_twice_is_listed_once(feed):
    load(pilots())
    for published in (True, False, True, False):
        ArchivalObject.objects.filter(title="Charts").update(published=published)
        identifiers = [one.identifier for one in feed.records()]
        assert len(identifiers) == len(set(identifiers)) == 6


def test_a_deleted_item_has_no_metadata_formats(feed):
    load(pilots())
    identifier = feed.by_title()["Charts"].identifier
    titled("Charts").delete()
    assert feed.ask("ListMetadataFormats", identifier=identifier).errors == ["noMetadataFormats"]
