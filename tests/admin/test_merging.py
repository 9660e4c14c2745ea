"""Merging duplicates, and imports that make none."""

import pytest
from django.urls import reverse

from archives.editing import operations
from archives.importing.container_lists import import_sheet
from archives.importing.finding_aids import EadImport
from archives.models import Agent, AgentLink, ArchivalObject, Operation, Repository, Subject
from tests.support.ead import finding_aid, load, titled
from tests.support.factories import AgentFactory, AgentLinkFactory, NamedSetFactory, ResourceFactory
from tests.support.staff import archivist, undo, words


def merge(client, kept, *others):
    query = {"id": [one.pk for one in (kept, *others)]}
    url = reverse(f"admin:archives_{kept._meta.model_name}_merge", query=query)
    return client.post(url, {"keep": kept.pk}, follow=True)


def linked(resource, name, internal=False, **fields):
    agent = AgentFactory(primary_name=name, **fields)
    agent.refresh_from_db()
    return AgentLinkFactory(resource=resource, agent=agent, internal=internal).agent


def links():
    return set(AgentLink.objects.values_list("pk", "agent", "internal"))


def test_likely_duplicates_are_suggested_merged_and_parted_again(staff, resource):
    kept, twin = linked(resource, "Quill, Ida, 1900-1980"), linked(resource, "Ida QUILL")
    AgentLinkFactory(component=resource.components.first(), agent=twin)
    linked(resource, "Venn, Orla, 1850-1900"), linked(resource, "Venn, Orla, 1901-1950")
    suggested = words(staff.get("/admin/archives/agent/duplicates/"))
    assert "Ida QUILL" in suggested
    assert "Venn" not in suggested
    before = links()
    merge(staff, kept, twin)
    assert not Agent.objects.filter(pk=twin.pk).exists()
    assert kept.links.count() == 2  # the resource does not name her twice
    undo(staff)
    assert links() == before


def test_merging_makes_nothing_internal_public(staff, resource, client):
    public, folder = linked(resource, "Quill"), resource.components.first()
    secret = AgentLinkFactory(component=folder, agent__primary_name="Quill.", agent__internal=True)
    merge(staff, public, secret.agent)
    assert folder.agents.get().internal

    donor = linked(resource, "Quill, of 3 Elm Street", internal=True)
    assert "would publish it" in words(merge(staff, donor, public))
    assert "Elm Street" not in client.get(f"/records/{resource.local_id}/").text


def test_another_repositorys_links_are_not_touched(staff, resource):
    ours = linked(resource, "Quill")
    theirs = linked(ResourceFactory(published=True), "Quill.")
    hidden = linked(ResourceFactory(), "Quill, Zed")
    before = links()
    assert "Another repository uses" in words(merge(staff, ours, theirs))
    assert merge(staff, hidden, ours).status_code == 404
    assert links() == before


@pytest.mark.parametrize("superuser", [True, False])
def test_merging_repositories(resource, admin_client, superuser):
    kept, hidden = resource.repository, ResourceFactory(published=True, repository__internal=True)
    twin = hidden.repository
    named = NamedSetFactory(repositories=[twin])
    client = archivist("ada", kept, twin)
    client = admin_client if superuser else client
    merge(client, kept, twin)
    hidden.refresh_from_db()
    assert (hidden.repository, hidden.internal) == (kept, True)
    assert Repository.objects.filter(pk=twin.pk).exists() != superuser
    assert named.repositories.get() == (kept if superuser else twin)
    undo(client)
    hidden.refresh_from_db()
    assert (hidden.repository, hidden.internal) == (twin, False)
    assert (named.repositories.get(), twin.staff.count()) == (twin, 1)


def test_a_final_stop_or_a_sheets_bare_name_makes_no_duplicate(db):
    def file(stop):
        names = f'<corpname source="naf">Acme, Inc{stop}</corpname>'
        names += (
            f"<subject>Tides--Maps{stop}</subject><persname>Quill, Ida, 1900-1980{stop}</persname>"
        )
        body = f"<controlaccess>{names}</controlaccess>"
        return finding_aid(
            title=f"T{len(stop)}", eadid=f"e{stop}", unitid=f"u{len(stop)}", body=body
        )

    load(file("."), "a.xml")
    resource = load(file(""), "b.xml")
    again = EadImport().file("b.xml", file("").encode() + b"\n")
    assert again.outcomes[0].status == "unchanged"
    import_sheet(b'title,creator\nMinutes,"Acme, Inc."\n', resource)
    assert (Agent.objects.count(), Subject.objects.count()) == (2, 1)
    assert resource.components.get().agents.get().agent.source == "naf"


def naming(*names, eadid="later", **options):
    persons = "".join(f"<persname>{name}</persname>" for name in names)
    body = f"<controlaccess>{persons}</controlaccess>"
    return finding_aid(title=eadid, eadid=eadid, unitid=eadid, body=body, **options)


def names_in(unit):
    return [(str(link), link.internal) for link in unit.agents.all()]


def test_later_imports_link_to_the_name_that_was_kept(staff, resource):
    first, second, last = (linked(resource, name) for name in ("Ida Quill", "Quill, I.", "Quill"))
    merge(staff, second, first)
    merge(staff, last, second)
    later = load(naming("Ida Quill.", "Quill, I."), "later.xml")
    assert names_in(later) == [("Quill", False)]
    import_sheet(b"title,creator\nMinutes,Ida Quill\n", later)
    assert later.components.get().agents.get().agent == Agent.objects.get() == last

    theirs = load(naming("Ida Quill", eadid="z", repository="Zoo"), "z.xml")
    assert names_in(theirs) == [("Ida Quill", False)]

    undo(staff, Operation.objects.filter(label__startswith="Merged").first())
    again = load(naming("Ida Quill", "Quill", eadid="again"), "again.xml")
    assert names_in(again) == [("Quill, I.", False), ("Quill", False)]


def test_an_import_that_follows_a_merge_publishes_nothing_hidden(staff, resource):
    secret = AgentLinkFactory(resource=resource, agent__primary_name="Ida", agent__internal=True)
    merge(staff, linked(resource, "Quill"), secret.agent)
    donor = linked(resource, "Venn, of 3 Elm Street", internal=True)
    merge(staff, donor, linked(resource, "Venn", internal=True))
    later = load(naming("Ida", "Venn"), "later.xml")
    assert names_in(later) == [("Quill", True), ("Venn", False)]


def test_undoing_a_merge_keeps_a_mark_made_since(staff, resource):
    kept = linked(resource, "Quill, Ida")
    merge(staff, kept, linked(resource, "Ida Quill"))
    Agent.objects.update(internal=True)
    assert "It comes back Internal Only" in words(undo(staff))
    assert list(Agent.objects.values_list("internal", flat=True)) == [True, True]


def test_undoing_a_merge_leaves_a_link_that_is_now_another_repositorys(staff, resource):
    kept, folder = linked(resource, "Quill"), titled("Estuary chart")
    merge(staff, kept, AgentLinkFactory(component=folder, agent__primary_name="Ida").agent)
    moved = ArchivalObject.objects.filter(pk=folder.pk)
    moved.update(resource=ResourceFactory(), parent=None, title="Their secret")
    assert "Their secret" not in words(undo(staff))
    assert folder.agents.get().agent == kept


def test_a_large_merge_waits_for_a_worker(staff, resource, monkeypatch):
    monkeypatch.setattr(operations, "MOST_AT_ONCE", 1)
    assert "Waiting" in words(merge(staff, linked(resource, "Quill"), linked(resource, "Ida")))
    assert Agent.objects.count() == 2
    assert operations.work()
    assert str(Agent.objects.get()) == "Quill"
