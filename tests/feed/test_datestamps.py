"""A datestamp moves when, and only when, a record's bytes or sets change."""

import pytest
from django.core import serializers

from archives import backlog, models
from archives.models import Agent, ArchivalObject, Note, Repository, Resource, SiteAddress
from archives.site import formats
from oai.models import FeedSettings, Segment
from oai.publishing import datestamps
from tests.support.ead import component, finding_aid, load, pilots, titled
from tests.support.factories import DateFactory, NamedSetFactory, SubjectFactory, SubjectLinkFactory

EVERY = {"Harbor Pilots records", "Logbooks", "Winter log", "Summer log", "Charts", "Estuary chart"}
ABOVE_FILES = {"Harbor Pilots records", "Logbooks", "Charts"}
CREATOR = "<origination><corpname>Harbor Pilots</corpname></origination>"


def access_note():
    return Note.objects.filter(kind="accessrestrict", component=None)


def bulk_update():
    chart = titled("Estuary chart")
    chart.rights_uri = "https://example.org/rights"
    ArchivalObject.objects.bulk_update([chart], ["rights_uri"])


def revert():
    stored = serializers.serialize("json", Note.objects.filter(content__startswith="Fragile"))
    for row in serializers.deserialize("json", stored.replace("Fragile", "Brittle")):
        row.save()


def move():
    log = titled("Winter log")
    log.parent, log.position = titled("Summer log"), None
    log.save()


def add_subject():
    subject = SubjectFactory(term="Tides")
    models.SubjectLink.objects.bulk_create(
        [SubjectLinkFactory.build(component=titled("Charts"), subject=subject)]
    )


EDITS = {
    "inherited note": (lambda: access_note().update(content="Ask."), EVERY - {"Summer log"}),
    "deleted note": (lambda: access_note().delete(), EVERY - {"Summer log"}),
    "internal note": (lambda: Note.objects.filter(internal=True).update(content="Loan."), set()),
    "save unchanged": (lambda: titled("Charts").save(), set()),
    "same value": (lambda: access_note().update(content="Open for research."), set()),
    "reorder": (lambda: ArchivalObject.objects.filter(title="Logbooks").update(position=9), set()),
    "new part": (lambda: titled("Winter log").dates.create(expression="1901"), {"Winter log"}),
    "note given away": (
        lambda: titled("Estuary chart").notes.add(titled("Summer log").notes.get()),
        {"Estuary chart", "Summer log"},
    ),
    "bulk create": (add_subject, {"Charts"}),
    "bulk update": (bulk_update, {"Estuary chart"}),
    "revert": (revert, {"Summer log"}),
    "move": (move, {"Winter log"}),
    "agent renamed": (lambda: Agent.objects.update(primary_name="Sea Pilots"), ABOVE_FILES),
    "agent deleted": (lambda: Agent.objects.get().delete(), ABOVE_FILES),
    "repository renamed": (lambda: Repository.objects.update(name="Estuary Archives"), EVERY),
    "inheritance off": (
        lambda: Repository.objects.update(inheritance_preset="off"),
        EVERY - {"Harbor Pilots records", "Summer log"},
    ),
    "sponsor, so a set": (lambda: Resource.objects.update(sponsor="Tide Fund"), EVERY),
    "named set": (
        lambda: NamedSetFactory(spec="s", name="S", whole_catalog=True, levels=["series"]),
        {"Logbooks", "Charts"},
    ),
    "admin e-mail": (lambda: FeedSettings.objects.update(admin_email="a@example.edu"), set()),
}


@pytest.mark.parametrize(("edit", "moved"), EDITS.values(), ids=EDITS)
def test_an_edit_moves_just_the_records_that_it_changes(feed, clock, edit, moved):
    load(pilots(did=CREATOR))
    before = {prefix: feed.by_identifier(prefix) for prefix in feed.prefixes()}
    since = clock()
    edit()
    backlog.catch_up()
    assert set(feed.by_title(from_=since)) == moved
    for prefix, records in before.items():
        for identifier, now in feed.by_identifier(prefix).items():
            was = records[identifier]
            changed = (now.payload, now.sets) != (was.payload, was.sets)
            assert now.datestamp == (since if changed else was.datestamp)


def test_a_component_without_a_level_follows_whether_it_has_public_children(feed):
    load(finding_aid(component("Bundle", component("Letter"), level=""), did=CREATOR))
    assert feed.by_title()["Bundle"].dc("creator") == ["Harbor Pilots"]
    titled("Letter").delete()
    assert feed.by_title()["Bundle"].dc("creator") == []


def test_a_subtree_moved_to_another_resource_keeps_its_identifiers(feed):
    load(pilots(), "one.xml")
    other = load(finding_aid(eadid="b", unitid="MS 2", title="Other"), "two.xml")
    before = feed.by_title()
    series = titled("Charts")
    series.resource = other
    series.save()
    chart = feed.get(before["Estuary chart"].identifier)
    assert chart.title == "Estuary chart"
    assert f"resource:{other.local_id}" in chart.sets
    assert not any(one.deleted for one in feed.records())


def test_a_new_base_url_republishes_the_links(feed, clock, settings):
    load(pilots())
    feed.records()
    since = clock()
    settings.MUNIMENT_BASE_URL = "https://archives.example.edu"
    backlog.catch_up()
    assert [b"https://archives.example.edu/" in r.payload for r in feed.records(from_=since)] == [
        True
    ] * 6


def test_a_running_process_does_not_undo_the_address_of_one_that_started_later(feed):
    load(pilots())
    feed.records()
    SiteAddress.objects.update_or_create(pk=1, defaults={"url": "http://later", "configured": True})
    backlog.catch_up()
    assert all(b"http://later/records/" in one.payload for one in feed.records())


def test_a_new_crosswalk_version_that_changes_no_bytes_moves_nothing(feed, clock, monkeypatch):
    load(pilots())
    feed.records()
    since = clock()
    newer = [type(one)(**vars(one) | {"version": 99}) for one in formats.BUILT_IN]
    monkeypatch.setattr(formats, "BUILT_IN", newer)
    backlog.plan()
    assert backlog.pending()
    backlog.catch_up()
    assert feed.records(from_=since) == []


def test_a_change_is_dated_when_it_is_published_not_when_it_was_made(feed, clock):
    load(pilots())
    feed.records()
    DateFactory(component=titled("Charts"), expression="1901")
    later = clock(60)
    assert {one.datestamp for one in feed.records(from_=later)} == {later}


def test_records_of_a_publisher_killed_before_stamping_are_dated_afterwards(
    feed, clock, monkeypatch
):
    load(pilots())
    with monkeypatch.context() as killed:
        killed.setattr(datestamps, "stamp_committed_segments", lambda: None)
        backlog.catch_up()
    assert not Segment.objects.exclude(datestamp=None).exists()
    later = clock(60)
    assert [one.datestamp for one in feed.records(from_=later)] == [later] * 6


def test_both_granularities_are_inclusive(feed, clock):
    now = datestamps.now()
    stamp = clock((now.replace(hour=23, minute=59, second=59) - now).total_seconds())
    load(pilots())
    assert len(feed.records(from_=stamp, until=stamp)) == 6
    assert len(feed.records(from_=stamp[:10], until=stamp[:10])) == 6
    assert feed.records(until=stamp.replace("59Z", "58Z")) == []
    after = clock()
    assert feed.records(from_=after) == feed.records(from_=after[:10]) == []


def test_earliest_datestamp_is_no_later_than_any_header(feed):
    load(pilots()).components.all().delete()
    stamps = [one.datestamp for one in feed.records()]
    assert feed.ask("Identify").find("string(//o:earliestDatestamp)") <= min(stamps)
    assert all(len(stamp) == len("2020-01-01T00:00:00Z") for stamp in stamps)
