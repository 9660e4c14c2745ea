from archives.admin.pages import url_of
from archives.models import ArchivalObject, Resource
from tests.support.ead import titled
from tests.support.staff import Form, words

COMPONENTS = "/admin/archives/archivalobject/"


def ask(client, url, action, *records, **more):
    """The confirmation page of a list's action, and its form."""
    data = {"action": action, "_selected_action": [one.pk for one in records], "index": 0}
    response = client.post(url, data | more)
    return words(response), Form(client, url, response)


def test_publishing_counts_first_and_never_clears_internal_only(staff, resource, feed):
    Resource.objects.update(published=False)
    ArchivalObject.objects.update(published=False)
    ArchivalObject.objects.filter(title="Charts").update(internal=True)
    said, form = ask(staff, "/admin/archives/resource/", "publish", resource)
    assert "With everything below: changes 6 records" in said
    assert "Without what is below: changes 1 record" in said
    assert "That keeps back 1 record here" in said
    assert feed.records() == []
    form.save()
    assert set(feed.by_title()) == {"Harbor Pilots records", "Logbooks", "Winter log", "Summer log"}
    assert titled("Charts").internal


def test_unpublishing_a_series_alone_withdraws_its_files_but_keeps_their_marks(staff, feed):
    feed.records()
    said, form = ask(staff, COMPONENTS, "unpublish", titled("Logbooks"))
    assert "loses sight of up to 2 records below" in said
    form.save()
    assert sum(one.deleted for one in feed.records()) == 3
    assert titled("Winter log").published


def test_a_record_selected_with_its_parent_is_counted_once(staff):
    said, form = ask(staff, COMPONENTS, "unpublish", titled("Logbooks"), titled("Winter log"))
    assert "With everything below: changes 3 records" in said
    form.set(scope="descendants").save()
    assert ArchivalObject.objects.filter(published=False).count() == 3


def test_selecting_all_keeps_to_the_lists_filter(staff):
    url = COMPONENTS + "?level__exact=file"
    said, form = ask(staff, url, "unpublish", titled("Winter log"), select_across=1)
    assert "This changes 3 records" in said
    form.save()
    assert {one.title for one in ArchivalObject.objects.filter(published=True)} == {
        "Logbooks",
        "Charts",
    }


def test_a_record_is_unpublished_from_its_own_form(staff, resource, feed):
    Form(staff, url_of(resource, "unpublish")).save()
    assert feed.by_title() == {}
    assert "ada Unpublished." in words(staff.get(url_of(resource, "history")))
