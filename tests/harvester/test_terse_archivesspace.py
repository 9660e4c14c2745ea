"""The method ARCHIVESSPACE, against a server that gives as few fields as it can, or refuses."""

import json
import time
from urllib.parse import parse_qsl

import pytest

from tests.harvester.servers import Reply, Server

REPOSITORY = "/repositories/7"


class Terse(Server):
    """It sends no Date header, and no record has a version or a time of modification.

    Resource N has one component, N, whose digital object is N. The object does not say so.
    """

    def __init__(self):
        super().__init__()
        self.records = {"resources": {}, "archival_objects": {}, "digital_objects": {}}
        self.refusals = {}  # statuses, by the end of the path
        self.lists_instances = True

    def add(self, count):
        for key in range(1, count + 1):
            for kind, records in self.records.items():
                records[key] = {"publish": True, "title": f"{kind[0]}{key}", "at": 1}

    def edit(self, kind, key, **fields):
        self.records[kind][key].update(fields, at=int(time.time()))

    def exported(self):
        paths, self.requests = [one.path for one in self.requests], []
        return [path.rpartition("/")[2] for path in paths if path.endswith(".xml")]

    def answer(self, request):
        for end, status in self.refusals.items():
            if request.path.endswith(end):
                return Reply('{"error": "No"}', status)
        if request.path.endswith(".xml"):
            return Reply(self._ead(int(request.path.rpartition("/")[2][:-4])))
        return Reply(json.dumps(self._json(request)))

    def _shown(self, kind, key):
        return self.records[kind].get(key, {}).get("publish")

    def _json(self, request):
        match request.path.split("/")[1:]:
            case ["users", _, "login"]:
                return {"session": "open-sesame"}
            case ["repositories"]:
                return [{"uri": REPOSITORY, "publish": True}]
            case [_, _, _, key, "ordered_records"]:
                kinds = [k for k in ("resources", "archival_objects") if self._shown(k, int(key))]
                return {"uris": [{"ref": f"{REPOSITORY}/{kind}/{key}"} for kind in kinds]}
            case [_, _, kind] if "all_ids" in request.arguments:
                since = int(request.arguments.get("modified_since", 0))
                return [key for key, one in self.records[kind].items() if one["at"] >= since]
            case [_, _, kind]:
                return [self._record(kind, int(key)) for _, key in parse_qsl(request.query)]

    def _record(self, kind, key):
        record = {"uri": f"{REPOSITORY}/{kind}/{key}", "publish": self._shown(kind, key)}
        if kind == "archival_objects":
            record["resource"] = {"ref": f"{REPOSITORY}/resources/{key}"}
        if kind != "digital_objects" and self.lists_instances:
            link = {"digital_object": {"ref": f"{REPOSITORY}/digital_objects/{key}"}}
            record["instances"] = [link] if kind == "archival_objects" else []
        return record

    def _ead(self, key):
        def did(kind):
            return (
                f"<unittitle>{self.records[kind][key]['title']}</unittitle>"
                f'<unitid type="aspace_uri">{REPOSITORY}/{kind}/{key}</unitid>'
            )

        dao = f'<dao href="https://files.example.org/{key}.jpg"/>'
        dao = dao if self._shown("digital_objects", key) else ""
        component = f"<c><did>{did('archival_objects')}{dao}</did></c>"
        component = component if self._shown("archival_objects", key) else ""
        return (
            f'<ead><eadheader><eadid>{key}</eadid></eadheader><archdesc level="collection">'
            f"<did>{did('resources')}</did><dsc>{component}</dsc></archdesc></ead>"
        )


@pytest.fixture
def terse(harvest, monkeypatch):
    monkeypatch.setenv("MUNIMENT_HARVEST_USER", "reader")
    monkeypatch.setenv("MUNIMENT_HARVEST_PASSWORD", "secret")
    with Terse() as server:
        server.mirror = lambda fails=False: harvest(
            "--into-catalog", "--method", "ARCHIVESSPACE", url=f"http://{server.host}", fails=fails
        )
        server.add(2)
        yield server


@pytest.mark.parametrize("lists_instances", [True, False])
def test_a_digital_object_is_followed_though_it_names_no_owner(terse, feed, lists_instances):
    terse.lists_instances = lists_instances
    terse.records["digital_objects"][2]["publish"] = False
    terse.mirror()
    assert b"1.jpg" in feed.everything()
    terse.exported()
    del terse.records["digital_objects"][1]
    terse.mirror()
    assert terse.exported() == (["1.xml"] if lists_instances else ["1.xml", "2.xml"])
    terse.edit("digital_objects", 2, publish=True)
    terse.mirror()
    assert (b"1.jpg" in feed.everything(), b"2.jpg" in feed.everything()) == (False, True)


def test_a_second_edit_is_found_though_the_json_looks_the_same(terse, feed):
    for title in ("First", "Second"):
        terse.edit("resources", 1, title=title)
        terse.mirror()
        assert title in feed.by_title()


@pytest.mark.parametrize("status", [403, 404, 500])
def test_an_export_that_is_refused_fails_alone_and_still_withdraws(terse, feed, status):
    terse.mirror()
    terse.refusals = {"/1.xml": status}
    terse.edit("archival_objects", 1, publish=False)
    terse.edit("resources", 2, title="Revised")
    result = terse.mirror(fails=True)
    assert f"A stale copy of {REPOSITORY}/resources/1 " in result.output
    assert set(feed.by_title()) == {"r1", "Revised", "a2"}


def test_many_failing_exports_in_a_row_hold_back_no_other(terse, feed):
    terse.add(12)
    terse.refusals = {f"/{key}.xml": 500 for key in range(1, 12)}
    assert terse.mirror(fails=True).run.failed == 11
    assert set(feed.by_title()) == {"r12", "a12"}


def test_a_server_that_goes_down_is_not_asked_for_every_resource(terse):
    terse.add(12)

    def hook(request):
        if request.path.endswith("ordered_records"):
            terse.refusals = {"": 503}

    terse.hook = hook
    assert "HTTP 503" in terse.mirror(fails=True).error
    assert not any("/resources/12/" in one.path for one in terse.requests)


@pytest.mark.parametrize(
    "missing", ["/repositories", "/archival_objects", "/digital_objects", "/ordered_records"]
)
def test_without_an_endpoint_nothing_is_published_and_the_run_fails(terse, feed, missing):
    terse.refusals = {missing: 404}
    assert f"{missing}." in terse.mirror(fails=True).error
    assert feed.by_title() == {}
