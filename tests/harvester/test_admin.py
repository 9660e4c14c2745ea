import io
import time
import zipfile

import pytest

from archives.models import Resource
from harvester import scheduler
from harvester.models import Checkpoint, Harvest, HeldRecord, Run
from tests.harvester.servers import dublin_core, has_token
from tests.support import ead
from tests.support.factories import RepositoryFactory, StaffFactory

ADMIN = "/admin/harvester"


@pytest.fixture
def staff(client, operator):
    client.force_login(operator)
    return client


@pytest.fixture
def form(source):
    return {"name": "Estuary", "url": source.url, "method": "PMH", "destination": "stored"}


def errors(response):
    return response.context["adminform"].form.errors


def test_a_new_source_is_mirrored_and_shows_where_it_came_from(admin_client, source, form):
    source.put("pilots", ead.pilots())
    admin_client.post(f"{ADMIN}/harvest/add/", form | {"destination": "catalog"})
    assert (scheduler.work(), scheduler.work()) == (True, False)
    assert "Succeeded: 1 added" in admin_client.get(f"{ADMIN}/harvest/").text
    pk = Resource.objects.get().pk
    assert "oai:x:pilots" in admin_client.get(f"{ADMIN}/mirror/{pk}/change/").text
    assert "Follows its source" in admin_client.get(f"{ADMIN}/mirror/").text


def test_staff_mirror_only_into_their_own_repositories(db, client, source, form):
    source.put("pilots", ead.pilots())
    form["destination"] = "catalog"
    client.force_login(StaffFactory(username="plain", permissions=["harvest"]))
    assert "destination" in errors(client.post(f"{ADMIN}/harvest/add/", form))
    own, other = (RepositoryFactory(short_name=n, name=n) for n in ("Own", "Other"))
    rights = ["harvest", "add_resource", "change_resource"]
    archivist = StaffFactory(permissions=rights, repositories=[own])
    client.force_login(archivist)
    for choice in ("", other.pk):
        refused = client.post(f"{ADMIN}/harvest/add/", form | {"repository": choice})
        assert list(errors(refused)) == ["repository"]
    client.post(f"{ADMIN}/harvest/add/", form | {"repository": own.pk})
    scheduler.work()
    assert Resource.objects.get().repository == own


def test_mistakes_are_shown_at_their_fields(staff, form, settings):
    dates = {"from_date": "May", "prefix": "oai dc"}
    assert set(errors(staff.post(f"{ADMIN}/harvest/add/", form | dates))) == set(dates)
    settings.MUNIMENT_HARVEST_ALLOW_HOSTS = []
    assert "not a public address" in errors(staff.post(f"{ADMIN}/harvest/add/", form))["url"][0]


def test_stop_run_now_and_run_in_full(staff, source, form, stored):
    source.fill("ab")
    staff.post(f"{ADMIN}/harvest/add/", form | {"frequency": "daily"})
    do = f"{ADMIN}/harvest/{Harvest.objects.get().pk}/do"
    assert staff.get(f"{do}/stop/").status_code == 405
    staff.post(f"{do}/stop/")
    assert not scheduler.work()
    assert "will start in a moment" in staff.post(f"{do}/run_now/", follow=True).text
    scheduler.work()
    source.lose("a")
    staff.post(f"{do}/run_in_full/")
    scheduler.work()
    assert stored() == ["b"]
    assert (Harvest.objects.get().next_in_full, scheduler.work()) == (False, False)


def test_a_changed_schedule_takes_effect(staff, form):
    staff.post(f"{ADMIN}/harvest/add/", form)
    scheduler.work()
    schedule = {"frequency": "weekly", "starts_at_0": "2099-01-01", "starts_at_1": "06:00"}
    page = staff.post(
        f"{ADMIN}/harvest/{Harvest.objects.get().pk}/change/", form | schedule, follow=True
    )
    assert "2099-01-01 06:00" in page.text


def test_a_token_is_kept_unseen_and_never_moves_to_another_server(staff, form, target):
    staff.post(f"{ADMIN}/harvest/add/", form | {"token": "s3cret"})
    page = f"{ADMIN}/harvest/{Harvest.objects.get().pk}/change/"
    assert "s3cret" not in staff.get(page).text
    assert staff.get(f"{ADMIN}/harvest/?token__startswith=s").status_code == 400
    staff.post(page, form | {"name": "Renamed"})
    assert list(errors(staff.post(page, form | {"url": target.url}))) == ["token"]
    assert Harvest.objects.values_list("name", "token").get() == ("Renamed", "s3cret")
    staff.post(page, form | {"forget_token": "on"})
    assert Harvest.objects.get().token == ""


def test_a_viewer_can_look_and_not_act(client, service):
    service.request(sourcetoken="s3cret")
    pk = Harvest.objects.get().pk
    client.force_login(StaffFactory(username="viewer", permissions=["view_harvest"]))
    page = client.get(f"{ADMIN}/harvest/{pk}/change/").text
    assert ("h1" in page, "s3cret" in page, "Run now" in page) == (True, False, False)
    assert client.post(f"{ADMIN}/harvest/{pk}/do/stop/").status_code == 403
    assert client.get(f"{ADMIN}/heldrecord/1/download/").status_code == 403


def test_a_run_shows_its_counts_and_errors(staff, source, harvest):
    source.fill("ab")
    source.put("c", "only text")
    run = harvest(fails=True).run
    assert "2 added, 1 failed" in staff.get(f"{ADMIN}/run/").text
    assert "<td>oai:x:c</td>" in staff.get(f"{ADMIN}/run/{run.pk}/change/").text


@pytest.mark.django_db(transaction=True)
@pytest.mark.parametrize("method", ["PMH", "GETRECORD"])
def test_a_command_that_is_stopped_goes_on_next_time(
    staff, source, harvest, stored, meanwhile, method
):
    source.page_size = 100
    source.fill(f"{number:03}" for number in range(102))

    def late(request):
        listing = request.arguments["verb"] == "ListRecords" and has_token(request)
        return listing or request.arguments.get("identifier") == "oai:x:101"

    def stop():
        while not Run.objects.get().pages:  # the next page is asked for while the first is stored
            time.sleep(0.01)
        staff.post(f"{ADMIN}/run/{Run.objects.get().pk}/stop/")

    meanwhile(stop, when=late)
    assert harvest("--method", method, fails=True).run.status == "stopped"
    source.put("000", dublin_core("000, revised"), source.now)
    assert harvest("--method", method).run.tally == "2 added, 1 updated"
    assert (len(stored()), stored()[0]) == (102, "000, revised")


def test_stored_records_are_shown_as_text_and_downloaded(staff, source, harvest):
    source.put("a", '<script xmlns="http://www.w3.org/1999/xhtml">alert(1)</script>')
    source.fill("bc")
    source.delete("c")
    harvest()
    pk = HeldRecord.objects.get(identifier="oai:x:a").pk
    assert "alert(1)&lt;/script&gt;" in staff.get(f"{ADMIN}/heldrecord/{pk}/change/").text
    download = staff.get(f"{ADMIN}/heldrecord/{pk}/download/")
    assert download["Content-Disposition"].startswith('attachment; filename="oai_x_a-')
    assert download.content.endswith(b">alert(1)</script>")
    everything = {"action": "download_zip", "select_across": 1, "_selected_action": pk}
    archive = zipfile.ZipFile(io.BytesIO(staff.post(f"{ADMIN}/heldrecord/", everything).getvalue()))
    assert sorted(name[:7] for name in archive.namelist()) == ["oai_x_a", "oai_x_b"]


def test_deleting_a_checkpoint_drops_its_records_and_starts_afresh(staff, source, harvest, stored):
    source.fill("ab")
    harvest()
    assert "2021-06-01 12:00" in staff.get(f"{ADMIN}/checkpoint/").text
    staff.post(f"{ADMIN}/checkpoint/{Checkpoint.objects.get().pk}/delete/", {"post": "yes"})
    assert stored() == []
    assert harvest().run.tally == "2 added"
