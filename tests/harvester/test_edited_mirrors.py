"""Staff's marks outlast the source's versions, and its withdrawals outlast staff's edits."""

import pytest

from archives.models import ArchivalObject, Note, Resource
from tests.support import ead
from tests.support.ead import component, note

INTO = "--into-catalog"


def version(source, *components, text="Gift of SECRET.", **options):
    components = components or [component("Letters"), component("SECRET file")]
    body = note("scopecontent", text) + note("bioghist", "Born by the sea.")
    source.put("a", ead.finding_aid(*components, body=body, **options), source.now)


def mark_note():
    Note.objects.filter(kind="scopecontent").update(internal=True)


def mark_words():
    words = '<p>Gift of <persname audience="internal">SECRET</persname>.</p>'
    Note.objects.filter(kind="scopecontent").update(content=words)


def reword_and_mark():
    Note.objects.filter(kind="scopecontent").update(content="SECRET gave it.", internal=True)


@pytest.mark.parametrize("mark", [mark_note, mark_words, reword_and_mark])
def test_no_run_clears_a_mark_that_staff_set(source, harvest, feed, mark):
    version(source)
    harvest(INTO)
    mark()
    ArchivalObject.objects.filter(title="SECRET file").update(internal=True)
    assert "stays so" in harvest(INTO, "--all", "--force").output
    assert b"SECRET" not in feed.everything()
    version(source, component("Letters"), text="Bequest of SECRET.", title="Retitled")
    harvest(INTO)
    version(source, text="Bequest of SECRET.", title="Retitled")
    assert "not public: 1." in harvest(INTO).output
    everything = feed.everything()
    assert b"SECRET" not in everything and b"Retitled" in everything and b"by the sea" in everything


def test_a_mirror_that_staff_hid_stays_hidden_until_they_show_it(source, harvest, feed):
    version(source)
    harvest(INTO)
    Resource.objects.update(internal=True)
    harvest(INTO, "--force")
    assert feed.by_title() == {}
    Resource.objects.update(internal=False)
    version(source, title="Retitled")
    harvest(INTO, "--force")
    assert "Retitled" in feed.by_title()


def test_what_the_source_hid_it_can_show_again(source, harvest, feed):
    version(source, component("Letters", audience="internal"))
    harvest(INTO)
    Resource.objects.update(title="Ours")
    version(source, component("Letters"))
    harvest(INTO, "--force")
    assert "Letters" in feed.by_title()


def test_a_mark_goes_with_its_component_to_another_resource(aspace, mirror, feed):
    first, second = aspace.add("Reed"), aspace.add("Sedge")
    diary = aspace.add("SECRET diary", second)
    mirror()
    ArchivalObject.objects.update(internal=True)
    aspace.move(diary, first)
    assert "which staff have edited" in mirror(fails=True).error
    mirror("--force")
    assert ead.titled("SECRET diary").resource.title == "Reed"
    assert b"SECRET" not in feed.everything()


def test_what_the_source_withdraws_goes_despite_an_edit(source, harvest, feed):
    version(source, component("Letters"), component("SECRET 1"), component("SECRET 2"))
    source.put("b", ead.finding_aid(title="SECRET papers", eadid="b", unitid="b"))
    harvest(INTO)
    ours = Resource.objects.get(eadid="pilots")
    ArchivalObject.objects.create(resource=ours, title="Added here", published=True)
    Resource.objects.filter(pk=ours.pk).update(title="Ours")
    Resource.objects.exclude(pk=ours.pk).update(sponsor="Edited too")
    version(source, component("Letters"), component("SECRET 2", audience="internal"), text="Gift.")
    source.lose("b")
    result = harvest(INTO, fails=True)
    assert "withdrawn from it was hidden (3 in all)" in result.error
    assert "A stale copy of oai:x:a" in result.output
    assert feed.by_title().keys() == {"Ours", "Letters", "Added here"}
    assert b"SECRET" not in feed.everything() and b"by the sea" in feed.everything()
    version(source)
    harvest(INTO, "--force")
    assert "Gift of SECRET." in feed.by_title()["Harbor Pilots records"].dc("description")


def test_an_edited_mirror_returns_with_its_edits(aspace, mirror, feed):
    reed = aspace.add("Reed")
    aspace.add("Diary", reed)
    mirror()
    Resource.objects.update(title="Ours")
    aspace.suppress(reed)
    mirror()
    assert feed.by_title() == {}
    aspace.suppress(reed, False)
    mirror()
    assert feed.by_title().keys() == {"Ours", "Diary"}
