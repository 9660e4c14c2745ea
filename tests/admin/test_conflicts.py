import threading

import pytest
from django.db import connections

from archives.admin.pages import url_of
from archives.editing import tree
from archives.models import Deletion, Resource
from tests.support.ead import titled
from tests.support.staff import Form, archivist, document, words


def test_the_second_saver_is_told_and_keeps_their_typing(staff, resource):
    first, second = Form(staff, resource), Form(staff, resource)
    first.set(title="First").save()
    response = second.set(title="Second").add("notes", kind="odd", content="Mine.").submit()
    assert "Someone else changed this record after you opened it" in words(response)
    assert "Title Harbor Pilots records First" in words(response)
    again = Form(staff, resource, response)
    assert (again.data["title"], "Mine." in words(response)) == (["Second"], True)
    assert again.submit().status_code == 200
    assert (Resource.objects.get().title, resource.notes.count()) == ("First", 2)


def test_the_second_saver_may_choose_to_replace_the_first_save(staff, resource):
    late = Form(staff, resource)
    Form(staff, resource).set(title="First").save()
    again = Form(staff, resource, late.set(title="Second").submit())
    again.set(replace_version=again.element.xpath("string(.//*[@name='replace_version']/@value)"))
    again.save()
    assert Resource.objects.get().title == "Second"


def test_typing_in_a_part_that_someone_removed_is_kept(staff, resource):
    key = resource.notes.first().pk
    late = Form(staff, resource).edit("notes", key, content="Closed until 2040.")
    Form(staff, resource).edit("notes", key, remove=True).save()
    assert "Closed until 2040." in words(late.submit())
    assert resource.notes.count() == 1


@pytest.mark.parametrize("adding", [False, True])
def test_typing_outlasts_the_deletion_of_its_record_or_parent(staff, adding):
    charts = titled("Charts")
    url = f"/admin/archives/archivalobject/add/?parent={charts.pk}" if adding else url_of(charts)
    late = Form(staff, url).set(title="Sea charts").add("notes", content="One <\r\n\r\nTwo")
    Form(staff, url_of(charts, "delete")).save()
    response = late.submit()
    assert response.status_code == 404
    assert "TitleSea charts" in words(response)
    assert "Notes: contentOne <Two" in words(response)
    staff.post(f"/admin/archives/archivalobject/recover/{Deletion.objects.get().pk}/")
    again = {}
    for field in document(response).xpath("//main//input[@name]"):
        again.setdefault(field.name, []).append(field.value)
    assert staff.post(url, again).status_code == 302
    assert titled("Sea charts").notes.get().content == "One <\n\nTwo"


def test_moving_a_record_is_no_conflict_and_the_save_keeps_the_move(staff):
    form = Form(staff, titled("Winter log"))
    tree.move(titled("Winter log"), parent=titled("Charts"))
    form.set(title="Ice log").save()
    assert titled("Ice log").parent == titled("Charts")


@pytest.mark.django_db(transaction=True)
def test_of_simultaneous_saves_exactly_one_is_stored(resource):
    names = ["ada", "ben", "cy", "di"]
    forms = {name: Form(archivist(name, resource.repository), resource) for name in names}
    start, statuses = threading.Barrier(len(names)), {}

    def save(name):
        start.wait()
        statuses[name] = forms[name].set(title=name).submit().status_code
        connections.close_all()

    threads = [threading.Thread(target=save, args=[name]) for name in names]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert sorted(statuses.values()) == [200, 200, 200, 302]
    assert statuses[Resource.objects.get().title] == 302


def test_a_change_of_staff_is_not_overwritten(admin_client, resource):
    late, newcomer = Form(admin_client, resource.repository), archivist("ben").user
    Form(admin_client, resource.repository).set(staff=[newcomer.pk]).save()
    assert "Someone else changed this record" in words(late.set(subarea="Maps").submit())
    assert resource.repository.staff.get() == newcomer
