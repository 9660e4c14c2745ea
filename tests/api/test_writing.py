import pytest
from reversion.models import Revision

from archives import backlog
from archives.editing import history
from archives.models import Change, Deletion, Operation, Resource
from tests.support import ead
from tests.support.shared import corpus_names, shared


def at(title):
    return f"/api/archival-objects/{ead.titled(title).pk}/"


def test_minimal_json_makes_a_collection_that_is_harvested_once_published(api, feed):
    api.add("repositories", short_name="Salt", name="Saltmarsh Archives")
    agent = api.add("agents", primary_name="Marsh", rest_of_name="Ada")
    subject = api.add("subjects", term="Tides")
    resource = api.add(
        "resources",
        title="Marsh papers",
        dates=["circa 1920s"],
        languages=["fre"],
        agents=[agent["id"]],
        subjects=[subject["id"]],
        notes=[{"kind": "odd", "content": "SECRET", "internal": True}],
    )
    api.add("archival-objects", resource=resource["local_id"], title="Diary", published=True)
    assert (resource["level"], resource["dates"][0]["normal"]) == ("collection", "1920/1929")
    assert feed.records() == []

    url = f"/api/resources/{resource['id']}/"
    api.patch(url, {"published": True})
    api.patch(f"/api/agents/{agent['id']}/", {"dates": "1880-1950"})
    record = feed.by_title()["Marsh papers"]
    assert record.dc("creator") == ["Marsh, Ada, 1880-1950"]
    assert resource["public_url"] in record.dc("identifier")
    assert b"SECRET" not in feed.everything()

    assert api.delete(url).status_code == 204
    assert [one.deleted for one in feed.records()] == [True, True]
    assert Deletion.objects.get().label == "Marsh papers"


@pytest.mark.parametrize("name", corpus_names()[::12])
def test_putting_back_an_imported_record_changes_nothing(api, name):
    ead.load(shared(f"corpus/ead/{name}").read_bytes())
    backlog.plan([])
    for kind in ("repositories", "resources", "archival-objects", "agents", "subjects"):
        for record in api.get(f"/api/{kind}/?page_size=2").json()["results"]:
            assert api.put(f"/api/{kind}/{record['id']}/", record).json() == record
    assert (Change.objects.count(), Revision.objects.count()) == (0, 0)


def test_patch_leaves_alone_what_it_does_not_name(api, pilots):
    url = f"/api/resources/{pilots.local_id}/"
    before = api.get(url).json()
    access, gift = before["notes"]
    notes = [{"id": gift["id"], "content": "Bequest."}, {"kind": "odd", "content": "New."}]
    after = api.patch(url, {"notes": notes}).json()
    assert after["notes"][0] == gift | {"content": "Bequest.", "internal": True}
    assert [note["kind"] for note in after["notes"]] == ["acqinfo", "odd"]
    assert after | {"notes": [access, gift]} == before
    assert history.versions_of(pilots).first().revision.user == api.user


def test_an_edit_to_a_stale_version_is_refused(api, pilots):
    url = at("Summer log")
    read = {"If-Match": api.get(url)["ETag"]}
    saved = api.patch(url, {"notes": []}, headers=read)
    assert saved["ETag"] == api.get(url)["ETag"] != read["If-Match"]
    assert api.patch(url, {"title": "Lost"}, headers=read).status_code == 412
    assert api.delete(url, headers=read).status_code == 412
    assert api.get(url).json()["title"] == "Summer log"


def test_records_move_within_and_between_resources(api, pilots):
    logbooks = ead.titled("Logbooks")
    children = f"archival-objects/?parent={logbooks.pk}"
    api.post(at("Estuary chart") + "move/", {"parent": logbooks.local_id, "position": 1})
    api.post(at("Summer log") + "move/", {"position": 0})
    api.add("archival-objects", parent=logbooks.pk, title="Index", position=0)
    assert api.titles(children) == ["Index", "Summer log", "Winter log", "Estuary chart"]

    other = api.add("resources", title="Other papers")["id"]
    api.patch(at("Logbooks"), {"resource": other})
    assert api.titles(f"archival-objects/?resource={pilots.pk}") == ["Charts"]


@pytest.mark.parametrize("method", ["patch", "move"])
def test_a_cycle_is_refused(api, pilots, method):
    place = {"parent": ead.titled("Winter log").pk}
    url = at("Logbooks")
    response = api.patch(url, place) if method == "patch" else api.post(url + "move/", place)
    assert response.status_code == 400
    assert response.json()["parent"][0].startswith("A record cannot go under itself")


@pytest.mark.parametrize(
    "fault",
    [
        {"title": "a\x00b"},
        {"title": "<emph>open"},
        {"title": None},
        {"title": ""},
        {"level": "shelf"},
        {"rights_uri": "nowhere"},
        {"repository": 10**30},
        {"repository": {"id": 1}},
        {"internal_only": True},
        {"notes": "text"},
        {"notes": [None]},
        {"notes": [{"content": "No kind."}]},
        {"notes": [{"id": 10**30}]},
        {"dates": [{"normal": "1925/1920-13"}]},
        {"agents": [{"role": "creator"}]},
        {"subjects": [999_999]},
    ],
    ids=str,
)
def test_a_fault_is_named_and_nothing_is_saved(api, pilots, fault):
    url = f"/api/resources/{pilots.pk}/"
    before = api.get(url).json()
    response = api.patch(url, {"sponsor": "Changed", "identifiers": []} | fault)
    assert (response.status_code, [*response.json()]) == (400, [*fault])
    assert api.get(url).json() == before


@pytest.mark.parametrize(
    ("body", "status"),
    [("{", 400), ("[]", 400), ('{"level": "\\ud800"}', 400), ("[" * 9999, 400), (" " * 11**7, 413)],
    ids=["cut short", "a list", "half a character", "deep", "large"],
)
def test_a_body_that_is_not_a_record_is_refused(api, pilots, body, status):
    response = api.post("/api/resources/", body, content_type="application/json")
    assert (response.status_code, Resource.objects.count()) == (status, 1)


def test_a_repository_keeps_its_resources_and_its_short_name(api, pilots):
    refusal = api.delete(f"/api/repositories/{pilots.repository_id}/")
    assert (refusal.status_code, Resource.objects.count()) == (400, 1)
    twin = api.post("/api/repositories/", {"short_name": "SALTMARSH archives", "name": "Twin"})
    assert twin.json() == {"non_field_errors": ["Another repository has this short name."]}


def test_a_write_without_the_last_slash_is_redirected_as_a_write(api):
    response = api.post("/api/subjects?x=1", {"term": "Tides"})
    assert (response.status_code, response["Location"]) == (308, "/api/subjects/?x=1")
    assert api.get("/api/collections/").json()["detail"].startswith("No such address. Try: repos")


def test_a_faulty_part_is_named_by_its_place_and_a_faulty_choice_lists_the_others(api, pilots):
    url = f"/api/resources/{pilots.pk}/"
    assert api.patch(url, {"dates": ["1920", {"normal": "soon"}]}).json()["dates"].keys() == {"1"}
    assert "is not one of: " in api.patch(url, {"level": "Shelf"}).json()["level"][0]


def test_a_move_is_one_entry_in_the_collections_history(api, pilots):
    api.post(at("Summer log") + "move/", {"position": 0})
    moves = Operation.objects.filter(label="Moved “Summer log”", steps__resource_id=pilots.pk)
    assert moves.count() == 1
