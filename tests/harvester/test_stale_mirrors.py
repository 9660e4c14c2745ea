"""A finding aid that cannot be read stays as it was, less what its source has withdrawn."""

import pytest

from archives.models import ArchivalObject, Note, Resource
from tests.harvester.archivesspace import DIGITAL
from tests.harvester.servers import Reply
from tests.harvester.test_catalog import INTO, public, put
from tests.support.shared import shared


@pytest.mark.parametrize("version", [(4, 0), (3, 3)])
def test_withdrawn_parts_are_hidden_until_they_return(aspace, mirror, feed, version):
    aspace.version, aspace.agents = version, {"donor": "Vole, Ada"}
    reed = aspace.add("Reed", note="Fish &amp; <emph>eels</emph>")
    diary = aspace.add("Diary", reed, note="Names a patient", agent="donor")
    letters, maps = aspace.add("Letters", reed), aspace.add("Maps", reed)
    scan = aspace.add("scan.jpg", diary, DIGITAL)
    withdrawn = [b"Names a patient", b"Vole", b"scan.jpg", b"Maps"]
    mirror()
    aspace.edit(letters, note="<emph>")
    aspace.edit(diary, note_published=False, agent="")
    aspace.edit(scan, publish=False)
    aspace.edit(maps, publish=False)
    assert "withdrawn was hidden (4 in all)" in mirror(fails=True).output
    everything = feed.everything()
    assert [one for one in withdrawn if one in everything] == []
    assert b"eels" in everything and set(feed.by_title()) == {"Reed", "Diary", "Letters"}
    assert "was hidden" not in mirror(fails=True).output

    Resource.objects.update(title="Ours")  # the source's marks must not now pass for staff's
    aspace.edit(letters, note="")
    aspace.edit(diary, note_published=True, agent="donor")
    aspace.edit(scan, publish=True)
    aspace.edit(maps, publish=True)
    mirror("--force")
    everything = feed.everything()
    assert [one for one in withdrawn if one not in everything] == []


def test_of_a_recorded_export_only_the_withdrawn_note_is_hidden(source, harvest):
    page = shared("corpus/archivesspace/oai/getrecord_oai_ead.xml").read_text()
    export = page[page.index("<ead ") : page.index("</metadata>")]
    source.put("a", export)
    harvest(INTO)
    source.put("a", export.replace("bioghist note", "<emph>", 1), source.now)
    harvest(INTO, fails=True)
    hidden = Note.objects.filter(internal=True)
    assert list(hidden.values_list("kind", "component")) == [("bioghist", None)]
    assert not ArchivalObject.objects.get().internal


def test_an_export_that_was_cut_short_hides_nothing(aspace, harvest, feed):
    reed = aspace.add("Reed", note="Eels")
    aspace.add("Diary", reed)
    arguments = (INTO, "--all", "--method", "ARCHIVESSPACE")
    harvest(*arguments, url=aspace.api)
    aspace.hook = lambda one: one.path.endswith(".xml") and Reply(aspace.ead(reed)[:300])
    harvest(*arguments, url=aspace.api, fails=True)
    assert b"Eels" in feed.everything() and "Diary" in feed.by_title()


def test_a_failing_record_is_asked_for_alone_and_not_with_all_the_rest(aspace, harvest, feed):
    reed = aspace.add("Reed", note="<emph>")
    aspace.add("Sedge")
    aspace.tick()
    harvest(INTO, url=aspace.url, fails=True)
    aspace.requests.clear()
    assert harvest(INTO, url=aspace.url, fails=True).run.tally == "1 failed"
    assert all("from" in one for one in aspace.asked("ListRecords"))
    reed.note = ""  # with no new datestamp
    harvest(INTO, url=aspace.url)
    assert set(feed.by_title()) == {"Reed", "Sedge"}


@pytest.mark.parametrize("verb", ["GetRecord", "ListIdentifiers"])
def test_the_checkpoint_waits_if_a_record_cannot_be_asked_for_alone(source, harvest, verb):
    source.hook = lambda one: one.arguments["verb"] == verb and source.error("badVerb")
    source.put("a", "<ead><p></ead>")
    harvest(INTO, fails=True)
    put(source, "a")
    harvest(INTO)
    assert public() == ["a"]


def test_changes_behind_a_page_that_cannot_be_served_still_arrive(aspace, harvest, feed):
    reed, sedge = aspace.add("Reed"), aspace.add("Sedge")
    diary = aspace.add("Diary", sedge)
    aspace.tick()
    harvest(INTO, url=aspace.url)
    aspace.edit(reed, title="Unservable")
    aspace.edit(diary, publish=False)
    aspace.hook = lambda one: "Unservable" in aspace._feed(one.arguments).body and Reply(status=500)
    assert f"{reed.uri}: FAILED" in harvest(INTO, url=aspace.url, fails=True).output
    assert set(feed.by_title()) == {"Reed", "Sedge"}


def test_a_deleted_mirror_comes_back_with_a_sweep(aspace, mirror, feed):
    aspace.add("Reed"), aspace.add("Sedge")
    mirror()
    Resource.objects.filter(title="Reed").delete()
    mirror("--all")
    assert set(feed.by_title()) == {"Reed", "Sedge"}
