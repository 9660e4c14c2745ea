"""Staff of one repository cannot reach another's part of the harvester."""

import pytest
from django.test import Client

from archives.models import Resource
from harvester import scheduler
from harvester.models import Checkpoint, Harvest, HeldRecord, Run
from tests.harvester.servers import dublin_core
from tests.support import ead
from tests.support.factories import RepositoryFactory, StaffFactory

ADMIN = "/admin/harvester"


def archivist(name, *repositories):
    rights = ["harvest", "add_resource", "change_resource"]
    client = Client()
    client.force_login(StaffFactory(username=name, permissions=rights, repositories=repositories))
    return client


@pytest.fixture
def two(db):
    return [RepositoryFactory(short_name=name, name=name) for name in "AB"]


def add(client, source, name, **fields):
    form = {"name": name, "url": source.url, "method": "PMH", "destination": "stored"} | fields
    assert client.post(f"{ADMIN}/harvest/add/", form).status_code == 302
    assert scheduler.work()


@pytest.mark.parametrize("made_by", ["colleague", "colleague in two", "command"])
def test_another_repositorys_rows_are_out_of_reach(two, source, harvest, made_by):
    source.put("SECRET", dublin_core("SECRET"))
    more = [RepositoryFactory(short_name="C", name="C")] * (made_by == "colleague in two")
    if made_by == "command":
        harvest()
    else:
        add(archivist("b", two[1], *more), source, "SECRET source")
        assert "SECRET" in archivist("b2", two[1]).get(f"{ADMIN}/heldrecord/").text
    outsider = archivist("a", two[0])
    before = [list(model.objects.values()) for model in (Harvest, Run, Checkpoint)]
    for model in (Harvest, Run, Checkpoint, HeldRecord):
        screen = f"{ADMIN}/{model._meta.model_name}"
        listed = outsider.get(f"{screen}/").text
        assert "SECRET" not in listed and source.host not in listed
        for pk in model.objects.values_list("pk", flat=True):
            for page in ("change", "delete", "history", "download", "stop", "do/run_now"):
                for response in (
                    outsider.get(f"{screen}/{pk}/{page}/"),
                    outsider.post(f"{screen}/{pk}/{page}/", {"post": "yes"}),
                ):
                    assert response.status_code in (302, 403, 404, 405)
            for action in ("run_now", "delete_selected", "download_zip"):
                chosen = {"action": action, "_selected_action": pk, "post": "yes"}
                assert b"SECRET" not in outsider.post(f"{screen}/", chosen).getvalue()
    assert [list(model.objects.values()) for model in (Harvest, Run, Checkpoint)] == before


def test_naming_the_same_source_gives_none_of_its_stored_records(two, source):
    source.put("SECRET")
    add(archivist("b", two[1]), source, "With a token", token="key")
    source.lose("SECRET")
    source.put("open")
    outsider = archivist("a", two[0])
    add(outsider, source, "Without")
    report = outsider.post("/harvester/harvest", {"uri": source.url, "all": 1, "verbose": 1}).text
    listed = outsider.get(f"{ADMIN}/heldrecord/").text
    assert "oai:x:open" in listed and "SECRET" not in listed + report
    assert not HeldRecord.objects.get(identifier="oai:x:SECRET").deleted


def test_naming_the_same_source_changes_none_of_its_mirrors(two, source):
    for name in "ab":
        source.put(name, ead.finding_aid(title=name, eadid=name))
    add(archivist("b", two[1]), source, "B's", destination="catalog", repository=two[1].pk)
    source.put("a", ead.finding_aid(title="Changed", eadid="a"), source.now)
    source.delete("b")
    fields = {"destination": "catalog", "repository": two[0].pk, "replace_edits": "on"}
    add(archivist("a", two[0]), source, "A's", **fields)
    assert "not one of yours" in Run.objects.first().problem
    public = Resource.objects.filter(published=True).order_by("pk").values_list("title", flat=True)
    assert list(public) == ["a", "b"]
    Harvest.objects.get(name="B's").start()
    scheduler.work()
    assert list(public.all()) == ["Changed"]
