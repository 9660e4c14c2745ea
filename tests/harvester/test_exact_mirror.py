"""After random work in ArchivesSpace, the feed holds exactly what is public there."""

import os
import random

import pytest

from tests.harvester.archivesspace import COMPONENTS, DIGITAL, RESOURCES
from tests.support.factories import FeedSettingsFactory

SEEDS = int(os.environ.get("MUNIMENT_TEST_SEEDS", 2))
UNCLOSED = "<emph>Unclosed"


class Staff:
    """Each step returns True if ArchivesSpace's feed, or also its API, gives no sign of it."""

    def __init__(self, aspace, seed, method):
        self.aspace, self.random, self.words = aspace, random.Random(seed), iter(range(10**6))
        self.by_feed = method == "PMH"
        aspace.agents = {"a": "Reed, Ann", "b": "Sedge, Bo"}
        for _ in range(4):
            self.add_resource()
        for _ in range(14):
            self.add_component()

    def work(self):
        steps = [self.edit, self.move, self.toggle, self.toggle, self.suppress, self.suppress]
        steps += [self.add_resource, self.add_component, self.add_component, self.add_file]
        steps += [self.transfer, self.delete, self.write_note, self.write_note, self.rename_agent]
        self.aspace.tick(self.random.choice([0, 1, 300]))
        self.aspace.session_requests = self.random.choice([1, 4, 1000])
        return self.random.choice([*steps, self.toggle_repository, self.hide_note])()

    def word(self):
        return f"w{next(self.words)}"

    def any(self, *kinds):
        found = [one for one in self.aspace.entries if one.kind in kinds]
        return self.random.choice(found or self.aspace.entries)

    def add_resource(self):
        self.aspace.add(self.word(), repository=self.random.choice([2, 3]))

    def add_component(self):
        agent = self.random.choice(["", "a", "b"])
        title = self.random.choice(["Letters", self.word()])  # so that likeness cannot tell them
        self.aspace.add(title, self.any(RESOURCES, COMPONENTS), agent=agent)

    def add_file(self):
        self.aspace.add(self.word(), self.any(RESOURCES, COMPONENTS), DIGITAL)

    def edit(self):
        entry = self.any(RESOURCES, COMPONENTS, DIGITAL)
        self.aspace.edit(entry, title=self.word())
        return self.by_feed and entry.kind == DIGITAL

    def write_note(self):
        note = self.random.choice([self.word(), f"{self.word()}&nbsp;x", UNCLOSED])
        self.aspace.edit(self.any(RESOURCES, COMPONENTS), note=note, note_published=True)

    def hide_note(self):
        self.aspace.edit(self.any(RESOURCES, COMPONENTS), note_published=False)

    def toggle(self):
        hidden = [one for one in self.aspace.entries if not one.publish]
        entry = self.random.choice([*hidden, self.any(RESOURCES, COMPONENTS, DIGITAL)])
        self.aspace.edit(entry, publish=not entry.publish)
        return self.by_feed and entry.kind == DIGITAL

    def suppress(self):
        hidden = [one for one in self.aspace.entries if one.suppressed]
        entry = self.random.choice([*hidden[:2], self.any(RESOURCES, COMPONENTS, DIGITAL)])
        self.aspace.suppress(entry, not entry.suppressed)
        return self.by_feed and entry.kind != RESOURCES

    def move(self):
        component, parent = self.any(COMPONENTS), self.any(RESOURCES, COMPONENTS)
        possible = component.kind == COMPONENTS and component not in parent.lineage
        if possible and component.repository == parent.repository:
            self.aspace.move(component, parent)

    def transfer(self):
        resource = self.any(RESOURCES)
        self.aspace.transfer(resource, 5 - resource.repository)

    def delete(self):
        entry = self.any(RESOURCES, COMPONENTS, DIGITAL)
        if len(self.aspace.under(entry)) < len(self.aspace.entries):
            self.aspace.delete(entry)

    def rename_agent(self):
        self.aspace.agents[self.random.choice("ab")] = self.word()
        return True

    def toggle_repository(self):
        self.aspace.repositories[3] = not self.aspace.repositories[3]


def malformed(aspace):
    public = aspace.public(RESOURCES, COMPONENTS)
    return [one for one in public if one.note == UNCLOSED and one.note_published]


def check(aspace, feed, pages):
    """A resource that cannot be read may be stale, but has nothing that was unpublished."""
    unreadable = {one.resource for one in malformed(aspace)}
    public = {aspace.prefix + one.uri: one for one in aspace.public(RESOURCES, COMPONENTS)}
    live = {one.identifier: one for one in feed.records() if not one.deleted}
    assert live.keys() <= public.keys()
    for identifier, entry in public.items():
        if entry.resource in unreadable:
            continue
        record = live[identifier]
        [page] = [one for one in record.dc("identifier") if "/records/" in one]
        assert pages.setdefault((entry.kind, entry.id), page) == page
        assert record.title == entry.title
        if entry.agent:
            assert record.dc("creator") == [aspace.agents[entry.agent]]
        if entry.note and entry.note_published:
            assert entry.note.split("&")[0] in record.dc("description")[0]
        elif entry.note:
            assert not any(one == entry.note for one in record.dc("description"))
        files = [one for one in aspace.public(DIGITAL) if one.parent is entry]
        assert record.payload.count(b"files.example.org") == len(files)
        assert all(f"files.example.org/{one.title}<".encode() in record.payload for one in files)
        assert f"Library {entry.repository}" in record.dc("publisher")
        if entry.parent:
            assert entry.resource.title.encode() in record.payload


@pytest.mark.parametrize("seed", range(SEEDS))
def test_the_mirror_holds_exactly_what_is_public(aspace, mirror, feed, seed):
    aspace.version = [(4, 0), (3, 5)][seed % 2]
    FeedSettingsFactory(archivesspace_prefix=aspace.prefix)
    staff, pages = Staff(aspace, seed, mirror.method), {}
    for _ in range(10):
        unstamped = [staff.work() for _ in range(5)]
        sweep = ["--all"] if any(unstamped) else []
        run = mirror(*sweep, fails=bool(malformed(aspace)), wait=staff.random.choice([0, 600])).run
        assert {name.removeprefix(aspace.prefix) for name, _ in run.failures} == {
            one.resource.uri for one in malformed(aspace)
        }
        check(aspace, feed, pages)
        for entry in malformed(aspace)[: staff.random.choice([0, 1, 9])]:
            aspace.edit(entry, note=staff.word())
    for entry in malformed(aspace):
        aspace.edit(entry, note=staff.word())
    mirror()
    check(aspace, feed, pages)
    assert not (mirror.method == "ARCHIVESSPACE" and aspace.overlapped)
