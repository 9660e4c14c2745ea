import pytest

from archives import backlog
from archives.models import ArchivalObject, Repository, Resource
from tests.support.ead import load, pilots

URL = "/admin/oai/feedstatus/"


@pytest.fixture
def resource(db):
    made = load(pilots())
    backlog.catch_up()
    return made


def test_it_counts_the_records_of_each_format_and_set(resource, visit):
    ArchivalObject.objects.filter(title="Charts").update(published=False)
    backlog.catch_up()
    page = visit(URL)
    formats = [row[:3] for row in page.rows("formats")]
    assert (formats[0], formats[-1]) == (["oai_dc", "4", "2"], ["oai_ead", "1", "0"])
    assert ["File file", "2", "2", "2", "2", "0"] in page.rows("sets")
    assert visit(f"{URL}?q=harbor").rows("sets") == [
        [f"Harbor Pilots records resource:{resource.local_id}", "4", "4", "4", "4", "1"]
    ]


def test_it_shows_pending_changes_until_they_are_published(resource, visit):
    ArchivalObject.objects.filter(title="Charts").update(title="Maps")
    assert [row[0] for row in visit(URL).rows("pending")] == ["Harbor Pilots records"]
    backlog.plan()
    assert [row[0] for row in visit(URL).rows("pending")] == ["Harbor Pilots records"]
    backlog.catch_up()
    assert "the feed is up to date" in visit(URL).text


def test_a_change_to_a_shared_record_is_pending_too(resource, visit):
    Repository.objects.update(name="Saltmarsh Record Office")
    assert [row[0] for row in visit(URL).rows("pending")] == [
        "A deleted collection, or a shared record"
    ]


def test_it_names_each_record_that_failed(resource, visit, settings):
    settings.MUNIMENT_FORMATS = ["tests.support.site_format.CALL_SLIP"]
    backlog.catch_up()
    why = "ValueError: A file needs a box before it can be paged."
    assert sorted(row[:3] for row in visit(URL).rows("failures")) == [
        ["Estuary chart", "call_slip", why],
        ["Summer log", "call_slip", why],
    ]


def test_staff_see_nothing_of_other_repositories(resource, visit, staff, settings):
    settings.MUNIMENT_FORMATS = ["tests.support.site_format.CALL_SLIP"]
    backlog.catch_up()
    Resource.objects.update(eadid="edited")
    names = ("Harbor Pilots", "Summer log", "Saltmarsh")
    own = visit(URL, staff("view_feedstatus", repository=resource.repository)).text
    other = visit(URL, staff("view_feedstatus")).text
    assert [(name in own, name in other) for name in names] == [(True, False)] * 3


def test_it_needs_its_permission(resource, staff):
    assert staff("view_resource", repository=resource.repository).get(URL).status_code == 403
