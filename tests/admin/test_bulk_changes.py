"""Bulk changes and their undoing, through the admin's pages."""

import pytest
from django.contrib.auth.models import User
from django.utils import timezone

from archives import visibility
from archives.admin.pages import url_of
from archives.descriptions.loading import load as description_of
from archives.editing import bulk_changes, journal, operations, selections, tree, undeleting
from archives.models import Agent, ArchivalObject, Date, Operation, Resource
from archives.models.sources import MirroredUnit
from tests.support.ead import component, finding_aid, load, note, pilots, titled
from tests.support.factories import ComponentFactory
from tests.support.staff import Form, archivist, change_many, undo, words


def state(resource):
    return description_of(Resource.objects.get(pk=resource.pk))


def titles(parent):
    return list(parent.children.order_by("position", "pk").values_list("title", flat=True))


def test_replacing_shows_its_changes_first_and_reaches_the_feed(staff, resource, feed):
    before = state(resource)
    form = Form(staff, url_of(resource, "bulk")).set(find=" log", replacement=" journal")
    assert "This will change 2 records." in words(form.submit())
    assert "Here is a new one" in words(form.set(apply="yes").submit())
    assert state(resource) == before

    change_many(staff, resource, find=" log", replacement=" journal")
    winter = f"oai:muniment.example.org:{titled('Winter journal').local_id}"
    assert feed.get(winter).title == "Winter journal"
    assert "Replaced “ log” with “ journal”" in words(staff.get(url_of(resource, "history")))
    undo(staff)
    assert state(resource) == before
    assert feed.get(winter).title == "Winter log"


def test_replacing_never_touches_tags_and_makes_none(db):
    text = 'An internal memo <emph audience="internal">on internal strife</emph>'
    resource = load(finding_aid(component("internal", body=note("odd", text))))
    change_many(archivist("ada", resource.repository), resource, find="internal", replacement="<p>")
    folder = resource.components.get()
    assert str(folder) == "<p>"
    expected = 'An &lt;p> memo <emph audience="internal">on &lt;p> strife</emph>'
    assert folder.notes.get().content == expected


@pytest.mark.parametrize(
    ("fields", "holds"),
    [
        ({"what": "level", "level": "item"}, {"level": "item"}),
        ({"what": "type", "type": "Text"}, {"type": "Text"}),
        ({"what": "rights_uri", "rights_uri": "https://r.example/"}, {"rights_uri__gt": ""}),
        ({"what": "internal", "internal": "yes"}, {"internal": True}),
    ],
)
def test_setting_a_field_on_a_branch_and_undoing_it(staff, resource, fields, holds):
    before = state(resource)
    change_many(staff, titled("Logbooks"), **fields)
    found = ArchivalObject.objects.filter(**holds).values_list("title", flat=True)
    assert set(found) == {"Logbooks", "Winter log", "Summer log"}
    undo(staff)
    assert state(resource) == before


def test_a_name_is_added_once(staff, resource):
    Form(staff, "/admin/archives/agent/add/").set(primary_name="Quill").save()
    agent = Agent.objects.get()
    change_many(staff, titled("Winter log"), what="agent", agent=agent.pk)
    change_many(staff, titled("Logbooks"), what="agent", agent=agent.pk, reach="below")
    assert sorted(link.component.title for link in agent.links.all()) == [
        "Summer log",
        "Winter log",
    ]


def test_sorting_by_title_date_and_container(db):
    def folder(title, date, box):
        did = f'<unitdate>{date}</unitdate><container type="box">{box}</container>'
        return component(title, did=did)

    folders = folder("b 10", "undated", 2), folder("B 9", "1950", 10), folder("Á", "May 1951", 1)
    resource = load(finding_aid(component("Series", *folders)))
    staff, series = archivist("ada", resource.repository), titled("Series")
    orders = {
        "title": ["Á", "B 9", "b 10"],
        "date": ["B 9", "Á", "b 10"],
        "container": ["Á", "b 10", "B 9"],
    }
    for order, expected in orders.items():
        change_many(staff, series, what="sort", order=order, reach="selected")
        assert titles(series) == expected
    undo(staff)
    assert titles(series) == orders["date"]


def test_undoing_names_and_leaves_what_was_edited_since_and_says_what_it_exposes(staff, resource):
    change_many(staff, titled("Logbooks"), what="internal", internal="yes")
    operation = Operation.objects.first()
    Form(staff, titled("Winter log")).set(title="Secret log").save()
    preview = words(staff.get(url_of(operation, "undo")))
    assert "2 records will become public" in preview
    assert "Secret log: It has been edited since." in preview
    undo(staff, operation)
    assert list(ArchivalObject.objects.filter(internal=True)) == [titled("Secret log")]
    assert staff.post(url_of(operation, "undo")).url == url_of(operation)  # not twice


def test_undoing_a_later_import_brings_back_the_same_records(staff, resource):
    before = state(resource)
    moved = component("Logbooks", component("Estuary chart"), component("New log"), level="series")
    load(finding_aid(moved, body=note("odd", "Revised.")))
    assert state(resource) != before
    undo(staff)
    assert state(resource) == before


def test_a_first_import_costs_no_copy_and_its_undoing_removes_it(staff, resource):
    assert len(Operation.objects.get().steps.get().data) < 200
    load(pilots())
    assert Operation.objects.count() == 1  # nothing changed
    undo(staff)
    assert not Resource.objects.exists()
    assert "Harbor Pilots" in words(staff.get("/admin/archives/resource/recover/"))


def test_undoing_a_first_import_keeps_what_staff_have_edited(staff, resource):
    imported = Operation.objects.get()
    change_many(staff, resource, find="Winter", replacement="Arctic")
    assert "Arctic log: It has been edited since." in words(undo(staff, imported))
    assert {one.title for one in resource.components.all()} == {"Logbooks", "Arctic log"}


def test_several_records_move_as_one_entry_even_to_another_resource(staff, resource):
    other = load(finding_aid(component("Tides"), title="Other", eadid="o", unitid="MS 2"), "o.xml")
    before = state(resource), state(other)
    keys = [titled(name).pk for name in ("Charts", "Estuary chart", "Winter log")]
    sent = {"component": keys, "how": "before", "target": titled("Tides").pk}
    assert "Move 2 records" in staff.post(url_of(other, "move"), sent).json()["question"]
    staff.post(url_of(other, "move"), sent | {"confirmed": "on"})
    assert [one.title for one in state(other).root.children] == ["Charts", "Winter log", "Tides"]
    for one in (resource, other):
        assert "Moved 2 records" in words(staff.get(url_of(one, "history")))
    undo(staff)
    assert (state(resource), state(other)) == before


def test_undoing_a_move_makes_no_loop(staff, resource):
    def move(name, target):
        sent = {"component": titled(name).pk, "how": "inside", "target": target}
        assert "done" in staff.post(url_of(resource, "move"), sent).json()
        return Operation.objects.first()

    first = move("Winter log", "")
    move("Logbooks", titled("Winter log").pk)
    assert "Winter log: The level that it was under" in words(undo(staff, first))
    assert len(list(state(resource).root.walk())) == 6


def test_a_long_change_waits_for_a_worker_which_checks_rights_again(staff, resource, monkeypatch):
    monkeypatch.setattr(operations, "MOST_AT_ONCE", 1)
    assert "Waiting" in words(change_many(staff, resource.repository, what="level", level="item"))
    assert operations.work()
    assert "Changed 6 records" in words(staff.get(url_of(Operation.objects.first())))

    change_many(staff, resource, what="level", level="file")
    resource.repository.staff.clear()
    assert operations.work()
    assert Operation.objects.first().status == "failed"
    assert not resource.components.filter(level="file").exists()


def test_another_repository_and_a_reader_can_change_and_undo_nothing(staff, resource):
    theirs = load(finding_aid(title="Z", eadid="z", unitid="Z", repository="Zoo"), "z.xml")
    change_many(staff, resource, what="level", level="item")
    operation, zoe = Operation.objects.first(), archivist("zoe", theirs.repository)
    urls = [url_of(operation), url_of(operation, "undo"), url_of(resource, "grid")]
    assert zoe.get(url_of(resource, "export")).status_code == 404
    urls += [url_of(one, "bulk") for one in (resource, resource.repository, titled("Charts"))]
    for url in urls:
        assert zoe.get(url).status_code == zoe.post(url).status_code == 404
    assert "Harbor" not in zoe.get("/admin/archives/operation/").text

    staff.user.groups.get().permissions.filter(codename__startswith="change").delete()
    assert {staff.post(url).status_code for url in urls[1:]} == {403}


def test_a_large_collection_changes_in_parts_and_is_undone_as_one(staff, resource, monkeypatch):
    monkeypatch.setattr(selections, "MOST_IN_A_PART", 2)
    before, public = (
        state(resource),
        ArchivalObject.objects.filter(visibility.public(ArchivalObject)),
    )
    shown = 1 + public.count()
    page = words(change_many(staff, resource, what="internal", internal="yes"))
    assert f"{shown} records stopped being public" in page
    operation = Operation.objects.first()
    assert operation.steps.count() == 3
    assert f"{shown} records will become public" in words(staff.get(url_of(operation, "undo")))
    undo(staff)
    assert state(resource) == before


def test_an_old_entry_stays_in_the_history_but_cannot_be_undone(staff, resource):
    Operation.objects.update(made_at=timezone.now() - operations.UNDOABLE_FOR)
    old = Operation.objects.get()
    change_many(staff, resource, what="level", level="item")
    assert operations.drop_old_journals()
    assert not operations.drop_old_journals()
    assert f"{old} Too old to undo" in words(staff.get(url_of(resource, "history")))
    assert "too old to undo" in words(staff.post(url_of(old, "undo"), follow=True))
    assert "Changed 6 records" in words(undo(staff))


def test_replacing_uncovers_no_date_that_is_cut_from_a_title(db):
    title = "Adoption file, <unitdate>March 1961</unitdate>"
    resource = load(finding_aid(component(title) + component("March past")))
    Date.objects.filter(in_title=True).update(internal=True)
    staff = archivist("ada", resource.repository)
    page = words(change_many(staff, resource, find="March", replacement="Mar."))
    assert "Adoption file, March 1961: This would publish an Internal Only date" in page
    assert [str(one) for one in resource.components.all()] == [
        "Adoption file, March 1961",
        "Mar. past",
    ]


@pytest.mark.parametrize("present", [True, False])
def test_undoing_leaves_a_local_id_that_a_mirror_has_taken(staff, resource, present):
    load(finding_aid(component("Kept") + component("Gone"), eadid="v", unitid="v"), "v.xml")
    local_id = titled("Gone").local_id
    load(finding_aid(component("Kept"), eadid="v", unitid="v"), "v.xml")
    if present:
        ComponentFactory(resource=resource, local_id=local_id)
    else:
        MirroredUnit.objects.create(resource=resource, local_id=local_id, departed=True)
    assert "Gone: Another record has taken its place." in words(undo(staff))


def test_a_deleted_record_whose_local_id_is_taken_is_not_restored(staff, resource):
    local_id = titled("Estuary chart").local_id
    deletion = undeleting.delete(User.objects.get(), titled("Charts"))
    ComponentFactory(resource=resource, local_id=local_id)
    page = staff.post(f"/admin/archives/archivalobject/recover/{deletion.pk}/", follow=True)
    assert "A harvest has brought it back since" in words(page)


def test_undoing_a_first_import_keeps_a_whole_branch_that_was_moved_in(staff, resource):
    other = load(finding_aid(component("Loose"), title="Z", eadid="z", unitid="Z"), "z.xml")
    imported = Operation.objects.first()
    with journal.undoable_move(None, "Moved", [resource.pk, other.pk]):
        tree.move(titled("Logbooks"), parent=titled("Loose"), index=0)
    undo(staff, imported)
    assert titles(titled("Logbooks")) == ["Winter log", "Summer log"]


def test_a_colleagues_undoing_names_no_record_of_another_repository(staff, resource, admin_client):
    load(
        finding_aid(component("Zebra"), title="Z", eadid="z", unitid="Z", repository="Zoo"), "z.xml"
    )
    change = bulk_changes.SetFields({"level": "item"})
    pieces = selections.pieces(Resource.objects.all(), selections.BELOW, change)
    operations.start(User.objects.get(is_superuser=True), "Set the level", change, pieces)
    ArchivalObject.objects.filter(title__in=["Zebra", "Charts"]).update(level="series")
    assert "Zebra: It has been edited" in words(undo(admin_client))
    page = words(staff.get(url_of(Operation.objects.first())))
    assert "Charts: It has been edited" in page
    assert "Zebra" not in page


def test_undoing_an_import_that_changed_only_a_note_deep_down(staff, resource):
    before = state(resource)
    load(pilots().replace("Fragile: ask first.", "Mended."))
    assert state(resource) != before
    undo(staff)
    assert state(resource) == before
