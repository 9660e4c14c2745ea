from archives.admin.pages import url_of
from archives.editing import history, snapshots, tree
from archives.models import ArchivalObject, Change, Deletion, Resource
from tests.support.ead import titled
from tests.support.factories import AgentFactory, AgentLinkFactory, RepositoryFactory
from tests.support.staff import Form, words


def version_url(record, index):
    """Counting from the oldest."""
    return f"{url_of(record, 'history')}{history.versions_of(record).reverse()[index].pk}/"


def delete(client, record):
    Form(client, url_of(record, "delete")).save()
    return Deletion.objects.latest("pk")


def restore(client, deletion):
    model = deletion.model.split(".")[1]
    return words(client.post(f"/admin/archives/{model}/recover/{deletion.pk}/", follow=True))


def test_the_imported_state_with_its_parts_can_be_brought_back(staff, resource):
    imported = snapshots.take(resource)
    form = Form(staff, resource).set(title="Renamed").add("dates", expression="1900")
    form.edit("notes", resource.notes.first().pk, remove=True).save()
    said = words(staff.get(url_of(resource, "history")))
    assert "ada Changed title, dates and notes." in said
    assert "As first stored." in said
    Form(staff, version_url(resource, 0)).save()
    assert snapshots.take(resource) == imported
    Form(staff, version_url(resource, 1)).save()
    assert (Resource.objects.get().title, resource.dates.count()) == ("Renamed", 1)


def test_a_change_made_outside_the_admin_is_kept_before_the_next_edit(staff, resource):
    Form(staff, resource).set(title="Second").save()
    Resource.objects.update(title="Third")
    Form(staff, resource).set(title="Fourth").save()
    titles = [str(version) for version in history.versions_of(resource)]
    assert titles == ["Fourth", "Third", "Second", "Harbor Pilots records"]


def test_viewing_an_old_version_writes_nothing(staff, resource, django_assert_max_num_queries):
    Form(staff, resource).set(internal=True).save()
    Change.objects.all().delete()
    with django_assert_max_num_queries(25) as queries:
        assert "Internal Only Yes No" in words(staff.get(version_url(resource, 0)))
    assert {query["sql"].split()[0] for query in queries} == {"SELECT"}


def test_a_revert_leaves_the_record_where_it_is_now(staff):
    Form(staff, titled("Winter log")).set(title="Ice log").save()
    tree.move(titled("Ice log"), parent=None)
    tree.move(titled("Logbooks"), parent=titled("Ice log"))
    Form(staff, version_url(titled("Ice log"), 0)).save()
    assert (titled("Winter log").parent, titled("Logbooks").parent) == (None, titled("Winter log"))


def test_a_revert_does_not_overwrite_a_save_made_since_the_comparison(staff, resource):
    Form(staff, resource).set(title="Second").save()
    revert = Form(staff, version_url(resource, 0))
    Form(staff, resource).set(internal=True).save()
    assert "Someone has just changed this record" in words(staff.get(revert.submit().url))
    assert Resource.objects.get().internal


def test_a_revert_leaves_out_links_to_deleted_agents_and_says_so(staff, resource):
    agent = AgentFactory(primary_name="Quill")
    AgentLinkFactory(resource=resource, agent=agent)
    Form(staff, resource).set(title="Second").save()
    delete(staff, agent)
    said = words(staff.get(Form(staff, version_url(resource, 0)).save().url))
    assert "Left out: 1 link to deleted agents or subjects." in said


def test_a_revert_to_a_short_name_now_taken_is_refused(admin_client, resource):
    repository, name = resource.repository, resource.repository.short_name
    Form(admin_client, repository).set(short_name="New").save()
    RepositoryFactory(short_name=name, name="Another")
    response = Form(admin_client, version_url(repository, 0)).submit()
    assert "Another repository has this short name" in words(admin_client.get(response.url))


def test_deleting_counts_what_is_below_without_listing_it(staff, resource):
    said = words(staff.get(url_of(resource, "delete")))
    assert "This also deletes 5 archival objects below." in said
    assert "Winter log" not in said


def test_a_series_comes_back_in_its_place_with_the_same_records(staff, feed):
    before = {one.identifier: one.payload for one in feed.records()}
    deletion = delete(staff, titled("Logbooks"))
    assert sum(one.deleted for one in feed.records()) == 3
    assert "Logbooks and 2 records below" in words(
        staff.get("/admin/archives/archivalobject/recover/")
    )
    restore(staff, deletion)
    assert {one.identifier: one.payload for one in feed.records()} == before
    assert [one.title for one in titled("Charts").siblings()] == ["Logbooks", "Charts"]
    assert not Deletion.objects.exists()


def test_a_resource_comes_back_whole_with_its_source(staff, resource, feed):
    before, rows = feed.records("oai_ead")[0].payload, snapshots.take(resource)
    deletion = delete(staff, resource)
    assert feed.records("oai_ead")[0].deleted
    restore(staff, deletion)
    assert (feed.records("oai_ead")[0].payload, snapshots.take(resource)) == (before, rows)
    assert Resource.objects.get().import_source.name == "finding-aid.xml"


def test_a_file_waits_for_its_deleted_series(staff):
    file, series = delete(staff, titled("Winter log")), delete(staff, titled("Logbooks"))
    assert "The level above it has been deleted too. Restore that first." in restore(staff, file)
    restore(staff, series)
    restore(staff, file)
    assert titled("Winter log").containers.get().indicator == "1"


def test_an_agent_comes_back_with_its_links(staff, resource):
    agent = AgentFactory(primary_name="Quill")
    AgentLinkFactory(resource=resource, agent=agent)
    restore(staff, delete(staff, agent))
    assert [str(link) for link in resource.agents.all()] == ["Quill"]


def test_a_selection_holding_a_series_and_its_file_is_one_deletion(staff):
    selected = [titled("Logbooks").pk, titled("Winter log").pk]
    data = {"action": "delete_selected", "_selected_action": selected, "post": "yes"}
    staff.post("/admin/archives/archivalobject/", data)
    restore(staff, Deletion.objects.get())
    assert ArchivalObject.objects.count() == 5


def test_a_repository_that_holds_resources_cannot_be_deleted(admin_client, resource):
    response = admin_client.post(url_of(resource.repository, "delete"), {"post": "yes"})
    assert "Resources still held: 1. Move or delete them first." in words(response)
