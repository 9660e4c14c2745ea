"""Any sequence of changes, through any way of writing, leaves a `from=` harvester exact.

That holds for /oai and for a consumer feed, whose records also leave when they fail its checks.
"""

import contextlib
import itertools
from collections import Counter

from django.core.exceptions import ValidationError
from django.db import connection, transaction
from hypothesis import HealthCheck, seed, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, precondition, rule, run_state_machine_as_test
from rest_framework.test import APIClient

from archives import backlog
from archives.admin.pages import url_of
from archives.editing import history, tree, undeleting
from archives.importing.container_lists import import_sheet
from archives.models import Agent, ArchivalObject, Deletion, Note, Repository, Resource, Subject
from oai.models import ConsumerFeed, FeedSettings, NamedSet
from oai.publishing import verification
from tests.support.consumers import RIGHTS, expected_in, harvester, make_feed
from tests.support.ead import component, finding_aid, load, note
from tests.support.factories import (
    ComponentFactory,
    FeedSettingsFactory,
    NamedSetFactory,
    NoteFactory,
)
from tests.support.mirror import Mirror, fresh_rendering
from tests.support.staff import Form

PICK = st.integers(0, 40)
FIELDS = st.sampled_from(
    [{"published": on} for on in (True, False)]
    + [{"internal": on} for on in (True, False)]
    + [{"level": level} for level in ("file", "series", "")]
    + [{"title": title} for title in ("Retitled", "")]
    + [{"rights_uri": uri} for uri in (RIGHTS, "")]
)
KINDS = st.sampled_from(["accessrestrict", "scopecontent", "acqinfo"])
TERMS = "<controlaccess><corpname>Pilots</corpname><subject>Tides</subject></controlaccess>"
has_components = precondition(lambda _: ArchivalObject.objects.exists())
has_resources = precondition(lambda _: Resource.objects.exists())


def pick(model, number):
    rows = list(model.objects.order_by("pk"))
    return rows[number % len(rows)] if rows else None


def any_unit(number):
    return (number % 3 and pick(ArchivalObject, number)) or pick(Resource, number)


def edition(name, number):
    files = [component(f"File {n}") for n in range(4) if number >> n & 1]
    series = component("Series", *files, level="series" if number % 3 else "", body=TERMS)
    body = note("accessrestrict", f"Rule {number % 2}.") + note("userestrict", "Free.") + TERMS
    return finding_aid(series, component("Loose"), eadid=name, unitid=name, title=name, body=body)


class Catalog(RuleBasedStateMachine):
    def __init__(self, feed, clock, admin, seen):
        super().__init__()
        self.hub, self.hub_mirror, self.seen = harvester(admin), Mirror(), seen
        self.feed, self.clock, self.admin = feed, clock, admin
        self.user = admin.user
        self.api = APIClient()
        self.api.force_authenticate(self.user)
        self.savepoint = transaction.savepoint()
        self.words = (f"Words {n}" for n in itertools.count())
        self.mirrors = [Mirror(), Mirror("oai_mods", "file"), Mirror("oai_ead")]
        self.published = {}
        FeedSettingsFactory(page_size=5)
        for name in ("one", "two"):
            self.import_ead(name, 7)
        make_feed(digitized_only=False)
        self.watch_datestamps()
        self.hub_mirror.catch_up(self.hub)
        for mirror in self.mirrors:
            mirror.catch_up(feed)

    @rule(name=st.sampled_from(["one", "two"]), number=PICK)
    def import_ead(self, name, number):
        load(edition(name, number), f"{name}.xml", force=True)

    @has_resources
    @rule(number=PICK)
    def import_a_container_list(self, number):
        import_sheet(f"Box,Title\n{number},{next(self.words)}\n".encode(), any_unit(number))

    @has_resources
    @rule(
        number=PICK, fields=FIELDS, way=st.sampled_from(["save", "update", "bulk", "api", "admin"])
    )
    def edit(self, number, fields, way):
        unit = any_unit(number)
        rows = type(unit).objects
        if way == "update":
            rows.filter(pk=unit.pk).update(**fields)
        elif way == "api":
            kind = "resources" if isinstance(unit, Resource) else "archival-objects"
            assert self.api.patch(f"/api/{kind}/{unit.pk}/", fields, "json").status_code < 500
        elif way == "admin":
            assert Form(self.admin, unit).set(**fields).submit().status_code < 400
        else:
            vars(unit).update(fields)
            unit.save() if way == "save" else rows.bulk_update([unit], list(fields))

    @has_resources
    @rule(number=PICK, kind=KINDS, internal=st.booleans(), in_bulk=st.booleans())
    def add_a_note(self, number, kind, internal, in_bulk):
        unit = any_unit(number)
        owner = {"resource" if isinstance(unit, Resource) else "component": unit}
        new = NoteFactory.build(kind=kind, content=next(self.words), internal=internal, **owner)
        Note.objects.bulk_create([new]) if in_bulk else new.save()

    @rule(number=PICK, model=st.sampled_from([Note, Agent, Subject]), change=st.integers(0, 2))
    def change_a_note_or_a_shared_record(self, number, model, change):
        if row := pick(model, number):
            rows = model.objects.filter(pk=row.pk)
            text = {Note: "content", Agent: "primary_name", Subject: "term"}[model]
            values = {text: next(self.words)} if change == 1 else {"internal": not row.internal}
            rows.update(**values) if change else rows.delete()

    @has_components
    @rule(number=PICK, under=PICK)
    def move(self, number, under):
        to = any_unit(under)
        place = {"parent": None, "resource": to} if isinstance(to, Resource) else {"parent": to}
        with contextlib.suppress(ValidationError):  # under itself
            tree.move(pick(ArchivalObject, number), index=0, **place)

    @has_components
    @rule(number=PICK)
    def add_a_child(self, number):
        parent = pick(ArchivalObject, number)
        ComponentFactory(parent=parent, title=next(self.words), published=True)

    @has_resources
    @rule(number=PICK, in_admin=st.booleans())
    def delete(self, number, in_admin):
        unit = any_unit(number)
        Form(self.admin, url_of(unit, "delete")).save() if in_admin else unit.delete()

    @rule(number=PICK)
    def undelete_or_revert(self, number):
        with contextlib.suppress(ValidationError):
            if deletion := pick(Deletion, number):
                undeleting.restore(self.user, deletion)
            elif (unit := any_unit(number)) and (version := history.versions_of(unit).last()):
                history.revert(self.user, unit, version)

    @has_resources
    @rule(number=PICK, action=st.sampled_from(["publish", "unpublish"]))
    def use_an_admin_action(self, number, action):
        assert Form(self.admin, url_of(any_unit(number), action)).submit().status_code < 400

    @rule(
        fields=st.sampled_from(
            [{"inheritance_preset": name} for name in ("off", "lean", "specification")]
            + [{"feed_levels": levels} for levels in ([], ["collection", "file"])]
            + [{"internal": True}, {"internal": False}, {"short_name": "Renamed"}]
        )
    )
    def change_the_repository(self, fields):
        Repository.objects.filter(pk=pick(Repository, 0).pk).update(**fields)

    @rule(change=st.integers(0, 3))
    def change_a_setting(self, change):
        if change < 2:
            FeedSettings.objects.update(identifier_prefix=f"n{change}.example.org")
        elif change == 2:
            Resource.objects.update(sponsor=next(self.words))
        elif not NamedSet.objects.all().delete()[0]:
            NamedSetFactory(spec="all", name="All", whole_catalog=True)

    @rule(
        fields=st.sampled_from(
            [{"levels": levels} for levels in ([], ["collection", "series"])]
            + [{name: on} for name in ("hold_back", "top_level_only") for on in (True, False)]
            + [{"changes": {"inheritance": name}} for name in ("", "off")]
        )
    )
    def change_the_consumer_feed(self, fields):
        ConsumerFeed.objects.update(**fields)
        self.watch_datestamps()

    @rule(number=PICK, times=st.integers(1, 3))
    def hide_and_show_the_rights_that_the_consumer_requires(self, number, times):
        for turn in range(times):
            Note.objects.filter(kind="userestrict").update(internal=turn % 2 == 0)
            self.harvest_a_page(number, seconds=number % 2)

    @rule(number=PICK)
    def draw_the_consumer_feed_from_one_collection_or_all(self, number):
        ConsumerFeed.objects.update(whole_catalog=number % 2 == 0)
        ConsumerFeed.objects.get().resources.set(filter(None, [pick(Resource, number // 2)]))

    @rule(seconds=st.integers(0, 2))
    def let_the_worker_run(self, seconds):
        self.clock(seconds)
        self.watch_datestamps()

    @rule(number=PICK, seconds=st.integers(0, 2))
    def harvest_a_page(self, number, seconds):
        self.clock(seconds)
        self.mirrors[number % 3].step(self.feed)
        self.hub_mirror.step(self.hub)
        self.watch_datestamps()

    def watch_datestamps(self):
        """After every publication, so that a record's each state is seen."""
        backlog.catch_up()
        for harvesting in (self.feed, self.hub):
            self.watch(harvesting)

    def watch(self, harvesting):
        for identifier, now in harvesting.by_identifier().items():
            was = self.published.get((harvesting, identifier))
            # A deleted record stays in its sets, though its header names only the public ones.
            still_deleted = was and was.deleted and now.deleted
            if still_deleted or (was and (now.payload, now.sets) == (was.payload, was.sets)):
                assert now.datestamp == was.datestamp
            elif was:
                assert now.datestamp == self.clock(0)
            if was and harvesting is self.hub and not self.published[self.feed, identifier].deleted:
                self.seen[was.deleted, now.deleted] += 1
            self.published[harvesting, identifier] = now

    def teardown(self):
        try:
            backlog.catch_up()
            for mirror in self.mirrors:
                mirror.catch_up(self.feed)
                assert mirror.live == fresh_rendering(mirror.prefix, level=mirror.set)
            self.hub_mirror.catch_up(self.hub)
            assert self.hub_mirror.live == expected_in(ConsumerFeed.objects.get())
            assert not any(map(verification.faults_in, verification.resource_ids()))
            self.clock(1)
            for mirror in self.mirrors:
                mirror.catch_up(self.feed)
                assert mirror.step(self.feed) == []
            assert verification.miscounted_runs() == []
        finally:
            transaction.savepoint_rollback(self.savepoint)


def test_a_mirror_kept_by_from_always_equals_a_fresh_rendering(
    feed, clock, admin_client, admin_user, named_host
):
    admin_client.user = admin_user
    seen = Counter()
    machine = seed(1)(lambda: Catalog(feed, clock, admin_client, seen))
    options = settings(
        # The examples share a transaction, in which PostgreSQL cannot clear rolled-back rows away.
        max_examples=15 if connection.vendor == "sqlite" else 5,
        stateful_step_count=30,
        deadline=None,
        database=None,
        suppress_health_check=list(HealthCheck),
    )
    run_state_machine_as_test(machine, settings=options)
    assert seen[False, True] and seen[True, False], "No record left the consumer feed and returned."
