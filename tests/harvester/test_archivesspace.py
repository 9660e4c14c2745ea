"""Mirroring ArchivesSpace. Tests that use `mirror` run by its feed and by its REST API."""

import json

import pytest

from archives.models import ArchivalObject, ImportSource, Note, Repository, Resource
from harvester import scheduler
from harvester.archivesspace import method
from harvester.models import Checkpoint, Harvest, Run
from tests.harvester.archivesspace import DIGITAL, PASSWORD, USER
from tests.harvester.servers import Reply, Server
from tests.support import ead
from tests.support.factories import FeedSettingsFactory
from tests.support.shared import shared

API = ("--into-catalog", "--method", "ARCHIVESSPACE")


@pytest.fixture
def api(aspace, harvest):
    def run(*arguments, wait=600, **options):
        aspace.tick(wait)
        return harvest(*API, *arguments, url=aspace.api, **options)

    return run


@pytest.fixture
def reed(aspace):
    """Resource 1, with a series and a file. Resource 2 is Sedge."""
    resource = aspace.add("Reed")
    aspace.add("Diary", aspace.add("Writings", resource))
    aspace.add("Sedge")
    return resource


def named(aspace, title):
    return next(one for one in aspace.entries if one.title == title)


@pytest.mark.parametrize("version", [(4, 0), (3, 3)])
def test_a_component_that_returns_or_moves_keeps_its_identifier(
    aspace, mirror, feed, reed, version
):
    aspace.version = version
    mirror()
    before = {title: one.identifier for title, one in feed.by_title().items()}
    writings = named(aspace, "Writings")
    aspace.edit(writings, publish=False)
    mirror()
    assert feed.get(before["Diary"]).deleted
    aspace.edit(writings, publish=True)
    mirror()
    aspace.move(writings, named(aspace, "Sedge"))
    mirror()
    assert {title: one.identifier for title, one in feed.by_title().items()} == before
    assert ead.titled("Diary").resource.title == "Sedge"


def test_a_component_that_takes_the_place_of_another_is_not_it(aspace, mirror, feed, reed):
    mirror()
    first = feed.by_title()["Diary"].identifier
    aspace.delete(named(aspace, "Diary"))
    aspace.add("Diary", named(aspace, "Writings"))
    mirror()
    assert feed.get(first).deleted
    assert feed.by_title()["Diary"].identifier != first


def test_before_3_4_the_resource_keeps_its_identifier(aspace, mirror, feed, reed):
    aspace.version = (3, 3)
    FeedSettingsFactory(archivesspace_prefix=aspace.prefix)
    output = mirror().output
    kept = {title for title, one in feed.by_title().items() if "/repositories/" in one.identifier}
    if mirror.method == "PMH":
        assert kept == {"Reed", "Sedge"}
        assert "2 of its components have no ArchivesSpace URI" in output
    else:
        assert kept == {"Reed", "Sedge", "Writings", "Diary"}


def test_an_upgrade_that_renames_every_identifier_changes_no_record(aspace, mirror, feed, reed):
    aspace.version = (3, 5)
    mirror()
    before = feed.records()
    aspace.version = (4, 0)
    assert mirror().run.deleted == 0
    assert [(one.identifier, one.payload) for one in feed.records()] == [
        (one.identifier, one.payload) for one in before
    ]


@pytest.mark.parametrize("options", [[], ["--force"]])
def test_a_sweep_of_unchanged_records_moves_no_datestamp(mirror, feed, reed, clock, options):
    mirror()
    before = feed.records("oai_ead")
    clock(60)
    assert mirror("--all", *options).run.tally == "2 unchanged"
    assert feed.records("oai_ead") == before


def test_a_malformed_resource_is_stale_but_loses_what_was_unpublished(aspace, mirror, feed, reed):
    mirror()
    aspace.edit(reed, title="Reed, revised", note="<emph>")
    aspace.edit(named(aspace, "Diary"), publish=False)
    aspace.edit(named(aspace, "Sedge"), publish=False)
    result = mirror(fails=True)
    assert f"{reed.uri}: " in result.error and "not well-formed" in result.error
    assert f"{reed.uri} (“Reed”) is being served" in result.output
    assert set(feed.by_title()) == {"Reed", "Writings"}
    reed.note = ""  # with no new datestamp
    named(aspace, "Diary").publish = True
    assert "stale" not in mirror().output
    assert set(feed.by_title()) == {"Reed, revised", "Writings", "Diary"}


def test_an_export_that_broke_off_with_a_backtrace_is_not_published(aspace, mirror, feed, reed):
    aspace.edit(reed, note="ASPACE EXPORT ERROR : YOU HAVE A PROBLEM WITH YOUR EXPORT")
    assert "could not export all of it" in mirror(fails=True).error
    assert set(feed.by_title()) == {"Sedge"}


def test_records_can_link_to_the_archives_own_site(aspace, mirror, feed, reed):
    mirror()
    assert aspace.host.encode() in feed.everything()
    pattern = "https://findingaids.example.edu{uri}"
    Repository.objects.update(record_url_pattern=pattern, source_is_private=True)
    diary = feed.by_title()["Diary"]
    assert pattern.format(uri=named(aspace, "Diary").uri) in diary.dc("identifier")
    assert pattern.format(uri=reed.uri).encode() in diary.payload
    everything = feed.everything()
    assert b"/records/" not in everything and aspace.host.encode() not in everything


def test_only_the_resources_that_changed_are_exported(aspace, api, reed):
    diary, sedge = named(aspace, "Diary"), named(aspace, "Sedge")
    scan, cover = aspace.add("scan", diary, DIGITAL), aspace.add("cover", sedge, DIGITAL)
    draft = aspace.add("Draft", sedge, publish=False)
    aspace.add("Unpublished", publish=False)
    for change, expected in [
        (lambda: None, [1, 2]),
        (lambda: None, []),
        (lambda: aspace.edit(cover, title="back"), [2]),
        (lambda: aspace.suppress(scan), [1]),
        (lambda: setattr(scan, "suppressed", False), [1]),
        (lambda: aspace.suppress(diary), [1]),
        (lambda: aspace.suppress(draft), []),
        (lambda: aspace.suppress(reed), []),
    ]:
        aspace.tick()
        change()
        api()
        assert aspace.exported() == expected


def test_the_end_of_a_restriction_comes_from_the_json(aspace, api, reed):
    reed.closed_until, named(aspace, "Diary").closed_until = "2030-01-31", "2041-12-31"
    api()
    assert set(Note.objects.values_list("component__title", "status", "end_date")) == {
        (None, "restricted", "2030-01-31"),
        ("Diary", "restricted", "2041-12-31"),
    }


def test_a_change_in_the_second_of_a_run_is_found_once(aspace, api, feed, reed):
    api(wait=0)
    aspace.edit(reed, title="Rush")
    aspace.exported()
    api(wait=0)
    api(wait=0)
    assert (aspace.exported(), "Rush" in feed.by_title()) == ([1], True)


def test_an_index_that_lags_shows_nothing_hidden_and_is_asked_again(aspace, api, feed, reed):
    api()
    aspace.lag()
    aspace.edit(named(aspace, "Diary"), publish=False)
    aspace.edit(named(aspace, "Writings"), title="Prose")
    api(wait=5)
    assert set(feed.by_title()) == {"Reed", "Writings", "Sedge"}
    aspace.lag(False)
    api()
    assert set(feed.by_title()) == {"Reed", "Prose", "Sedge"}


def test_a_repository_that_may_not_be_read_is_reported_and_kept(aspace, api, feed, reed):
    other = aspace.add("Alder", repository=3)
    api()
    aspace.forbidden = {2}
    aspace.delete(other)
    result = api(fails=True)
    assert "reader may not read /repositories/2/" in result.error
    assert "Withdrawals were skipped in /repositories/2" in result.output
    assert set(feed.by_title()) == {"Reed", "Writings", "Diary", "Sedge"}


@pytest.mark.parametrize("body", ["{}", '{"error": "Down"}', "<html>Back soon"])
def test_an_answer_that_is_no_list_withdraws_nothing(aspace, api, feed, reed, body):
    api()
    aspace.hook = lambda request: request.path.endswith("/resources") and Reply(body)
    api(fails=True)
    assert len(feed.by_title()) == 4


def test_a_stopped_run_goes_on_with_what_is_left(aspace, api, reed, monkeypatch):
    monkeypatch.setattr(method, "_SECONDS_BETWEEN_SAVES", 0)
    export = method.exporting.export

    def interrupted(api, uri):
        if uri != reed.uri:
            raise KeyboardInterrupt
        return export(api, uri)

    with monkeypatch.context() as patch:
        patch.setattr(method.exporting, "export", interrupted)
        assert api(fails=True).run.status == "stopped"
    api()
    assert aspace.exported() == [1, 2]


def test_a_refused_password_is_tried_once_and_never_shown(aspace, api, monkeypatch):
    monkeypatch.setenv("MUNIMENT_HARVEST_PASSWORD", "guess")
    assert "refused to sign in reader" in api(fails=True).error
    assert [one.query for one in aspace.requests] == [""]
    monkeypatch.delenv("MUNIMENT_HARVEST_PASSWORD")
    assert "Invalid MUNIMENT_HARVEST_PASSWORD" in api(fails=True).error


def test_mistakes_in_setting_it_up_are_explained(aspace, api, harvest, source):
    assert "Invalid --set: The method ARCHIVESSPACE" in api("--set", "x", fails=True).error
    source.hook = lambda request: Reply("<html>The staff interface", 404)
    assert "Give the address of its backend" in harvest(*API, fails=True).error
    aspace.session_requests = 0
    assert "passes on the header" in api(fails=True).error


def test_the_password_follows_no_redirect_to_another_server(aspace, api):
    with Server() as other:
        aspace.hook = lambda request: Reply(status=307, headers={"Location": other.url})
        assert "is not given the password" in api(fails=True).error
    assert other.requests == []


def test_it_runs_on_a_schedule_with_a_sweep(aspace, admin_client, feed, reed):
    aspace.agents["a"], reed.agent = "Reed, Ann", "a"
    aspace.tick()
    form = {"name": "Ours", "url": aspace.api, "method": "ARCHIVESSPACE", "destination": "catalog"}
    form |= {"frequency": "daily", "sweep": "weekly", "user_name": USER}
    refused = admin_client.post("/admin/harvester/harvest/add/", form)
    assert list(refused.context["adminform"].form.errors) == ["password"]
    admin_client.post("/admin/harvester/harvest/add/", form | {"password": PASSWORD})
    source = Harvest.objects.get()

    def run():
        source.start()
        assert scheduler.work() and Run.objects.first().status == "succeeded"
        return feed.by_title()["Reed"].dc("creator")

    assert run() == ["Reed, Ann"]
    aspace.agents["a"] = "Reed, Anna"
    assert run() == ["Reed, Ann"]
    checkpoints = Checkpoint.objects
    checkpoints.update(swept=checkpoints.get().swept.replace(year=2020, day=1))
    assert run() == ["Reed, Anna"]
    assert Run.objects.first().notes == ["Everything is fetched, as the weekly sweep is due."]


def test_a_mirror_of_the_feed_can_change_to_the_api(aspace, api, harvest, feed, reed):
    harvest("--into-catalog", url=aspace.url)
    before = feed.by_title()["Diary"].identifier
    aspace.edit(named(aspace, "Sedge"), publish=False)
    assert f"--moved-from {aspace.url}" in api().output
    assert Resource.objects.count() == 2
    api("--moved-from", aspace.url)
    assert feed.by_title().keys() == {"Reed", "Writings", "Diary"}
    assert feed.by_title()["Diary"].identifier == before


def test_an_import_with_the_same_uri_is_adopted(aspace, mirror, feed, reed):
    imported = ead.load(aspace.ead(reed))
    before = feed.by_title()["Diary"].identifier
    aspace.edit(reed, title="Reed, revised")
    assert f"The mirror adopted {imported.local_id}" in mirror().output
    assert feed.by_title().keys() == {"Reed, revised", "Writings", "Diary", "Sedge"}
    assert feed.by_title()["Diary"].identifier == before
    aspace.suppress(reed)
    mirror()
    assert feed.by_title().keys() == {"Sedge"}


def test_an_edited_import_is_adopted_only_by_force(aspace, mirror, feed, reed):
    imported = ead.load(aspace.ead(reed))
    ArchivalObject.objects.filter(title="Diary").update(internal=True)
    assert "may not adopt it, and added no second copy" in mirror(fails=True).error
    assert not ImportSource.objects.get(pk=imported.pk).origin_key
    mirror("--force")
    assert (Resource.objects.count(), len(feed.by_title())) == (2, 3)


def test_an_import_that_already_stands_beside_its_mirror_is_reported(aspace, mirror, reed):
    mirror()
    twin = ead.load(aspace.ead(reed))
    ImportSource.objects.update(reader="")
    assert f"{twin.local_id} (“Reed”) is an imported copy of it" in mirror().output


def test_another_archives_resource_with_the_same_uri_is_left_alone(aspace, mirror, feed, reed):
    uri = f'<unitid type="aspace_uri">{reed.uri}</unitid>'
    ead.load(ead.finding_aid(title="Ours", did=uri))
    assert "Added as a separate collection" in mirror().output
    assert {"Ours", "Reed"} <= feed.by_title().keys()


def test_the_recorded_responses_are_understood(aspace, api, feed):
    """The lists that version 2.8.0 sent, and an export that ArchivesSpace's own tests recorded."""
    folder = shared("corpus/archivesspace")
    recorded = {
        kind: json.loads((folder / f"api/{kind}-id_set.json").read_text())
        for kind in ("resources", "archival_objects")
    }
    export = (folder / "oai/getrecord_oai_ead_without_uris.xml").read_text()
    export = export[export.index("<ead ") : export.index("</metadata>")]
    component = recorded["archival_objects"][0]
    export = export.replace(export.split('<c id="aspace_')[1][:32], component["ref_id"])
    aspace.repositories = {101: True}

    def hook(request):
        kind = request.path.rpartition("/")[2]
        if kind in recorded:
            ids = [int(one["uri"].rpartition("/")[2]) for one in recorded[kind]]
            return Reply(json.dumps(ids if "all_ids" in request.arguments else recorded[kind]))
        if kind == "ordered_records":
            uris = [component["resource"], {"ref": component["uri"]}]
            return Reply(json.dumps({"uris": uris if uris[0]["ref"] in request.path else []}))
        return kind.endswith(".xml") and Reply(export)

    aspace.hook = hook
    FeedSettingsFactory(archivesspace_prefix=aspace.prefix)
    assert api().run.added == 1
    expected = {aspace.prefix + uri for uri in (component["uri"], component["resource"]["ref"])}
    assert feed.by_identifier().keys() == expected
    assert feed.by_title()["Test resource 0"].dc("language") == [
        "eng"
    ]  # only its JSON has the code
    for kind, entry in (("resources", None), ("archival_objects", aspace.add("A"))):
        assert aspace.as_json(aspace.add("B", entry)).keys() <= recorded[kind][0].keys()
