"""Public pages only read. They never show what was withdrawn, and leave out as little as may be."""

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from archives import backlog
from archives.models import Agent, ListedResource, Note, Repository, Resource, SearchEntry
from archives.search import holdings, index
from archives.search.index import SearchIndex
from tests.support.ead import component, finding_aid, load, pilots, titled


@pytest.fixture
def resource(db, monkeypatch):
    """Indexed, and too large to be read in place of the index."""
    monkeypatch.setattr(holdings, "MOST_COMPONENTS_READ_DIRECTLY", 0)
    resource = load(pilots())
    backlog.catch_up()
    return resource


@pytest.fixture(params=["logged", "planned"])
def left_pending(request):
    return backlog.plan if request.param == "planned" else lambda: None


def test_no_page_writes_while_changes_are_pending(client, resource):
    titled("Charts").delete()
    load(finding_aid(component("Mill log"), eadid="b", unitid="B"), "b.xml")
    record = f"/records/{resource.local_id}/"
    with CaptureQueriesContext(connection) as queries:
        for address in ("/", "/search/?q=log", "/names/", "/sitemap.xml", record):
            assert client.get(address).status_code == 200
        assert client.get(f"{record}finding-aid/").status_code == 200
    assert {query["sql"].split()[0] for query in queries} <= {"SELECT", "WITH"}
    assert not any("lock" in query["sql"] or "FOR UPDATE" in query["sql"] for query in queries)


def test_an_edit_leaves_out_only_its_own_branch(visitor, client, resource, left_pending):
    series = titled("Logbooks")
    series.title_internal = True
    series.save()
    left_pending()
    assert visitor.search("logbooks") == []
    assert visitor.search("harbor") == ["Harbor Pilots records", "Charts", "Estuary chart"]
    assert visitor.open("/").texts("//h3/a") == ["Harbor Pilots records"]
    assert client.get("/sitemap.xml").content.count(b"<loc>") == 3


def test_a_deleted_branch_is_gone(visitor, resource, left_pending):
    titled("Charts").delete()
    left_pending()
    assert (visitor.search("estuary"), visitor.search("winter")) == ([], ["Winter log"])


def test_a_collection_whose_own_note_was_hidden_stays_listed(visitor, resource, left_pending):
    Note.objects.filter(content="Open for research.").update(internal=True)
    left_pending()
    assert visitor.search("research") == []
    assert visitor.open("/").texts("//h3/a") == visitor.search("pilots") == [resource.title]


def test_a_name_made_internal_is_gone(visitor, resource, left_pending):
    did = "<origination><persname>Venn, Orla</persname></origination>"
    load(finding_aid(component("Deeds", did=did), eadid="b", unitid="B"), "b.xml")
    backlog.catch_up()
    assert "Venn" in visitor.open("/names/").source
    Agent.objects.update(internal=True)
    left_pending()
    assert "Venn" not in visitor.open("/names/").source + visitor.open("/search/", q="deeds").source


def test_past_the_limit_a_changed_collection_is_left_out(visitor, resource, monkeypatch):
    monkeypatch.setattr(holdings, "MOST_RESOURCES_READ_DIRECTLY", 0)
    titled("Winter log").delete()
    assert visitor.search("harbor") == ["Harbor Pilots records"]
    Resource.objects.update(title_internal=True)
    assert visitor.search("harbor") == visitor.open("/").texts("//h3/a") == []


def test_an_edit_of_the_repository_leaves_out_nothing(visitor, resource, left_pending):
    Repository.objects.update(phone="555 0100")
    left_pending()
    assert visitor.search("winter") == ["Winter log"]


def test_the_first_release_s_index_serves_until_it_is_rebuilt(visitor, resource, monkeypatch):
    added = ("parent", "first_year", "last_year", "facets", "thumbnail", "text")
    SearchEntry.objects.update(**dict.fromkeys(added))
    ListedResource.objects.update(revision=None, outline=None)
    monkeypatch.setattr(index, "_VERSION", 0)
    monkeypatch.setattr(holdings, "_outlines", {})
    backlog.plan()
    assert backlog.pending([SearchIndex])
    assert visitor.search("pilots winter") == ["Winter log"]


def test_an_outline_follows_an_edit_of_one_branch(visitor, resource):
    log = titled("Winter log")
    log.parent, log.position = titled("Charts"), 5
    log.save()
    backlog.catch_up()
    assert visitor.search("charts", sort="arrangement") == ["Charts", "Estuary chart", "Winter log"]
    assert visitor.search("logbooks") == ["Logbooks", "Summer log"]
