import io
import threading
import zipfile
from datetime import timedelta

import pytest
from django.contrib.auth.models import Group
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.utils import timezone

from archives.importing import uploads
from archives.importing.finding_aids import EadImport
from archives.models import Repository, Resource, Upload, UploadContent
from crosswalks import limits
from tests.support import ead
from tests.support.factories import ArchivistFactory

ADD = "/admin/archives/upload/add/"
CRANE = ead.finding_aid(title="Crane papers", eadid="crane", unitid="X", repository="Hill Library")
SHEET = "Box,Title\n1,Tide tables\n"


class Killed(BaseException):
    pass


def send(client, name, content, url=ADD, **fields):
    data = content.encode() if isinstance(content, str) else content
    return client.post(url, {"file": SimpleUploadedFile(name, data), **fields})


def report(client, sent):
    """Lets the worker finish, and returns the page that the upload led to."""
    assert sent.status_code == 302, sent.text
    while uploads.work():
        pass
    return client.get(sent.url).text


def zipped(files):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return data.getvalue()


@pytest.fixture
def ada(db, client):
    """Signed in, and on the staff of the repository that holds the pilots' records."""
    repository = ead.load(ead.pilots()).repository
    client.force_login(ArchivistFactory(username="ada", repositories=[repository]))
    return client


def test_a_zip_is_imported_in_the_background_and_each_file_reported(admin_client, feed):
    files = {"a.xml": ead.pilots(), "<b>.xml": "%PDF-1.7", "c.txt": "Read me"}
    sent = send(admin_client, "aids.zip", zipped(files))
    assert "Waiting for its turn" in admin_client.get(sent.url).text
    assert not Resource.objects.exists()
    text = report(admin_client, sent)
    for words in ("1 file imported", "1 failed", "&lt;b&gt;.xml", "PDF", "Passed over"):
        assert words in text
    assert "Winter log" in feed.by_title()
    assert not UploadContent.objects.exists()


def test_a_dry_run_stores_nothing_until_it_is_run_for_real(admin_client):
    sent = send(admin_client, "a.xml", ead.pilots(), dry_run="on")
    assert "Import now" in report(admin_client, sent)
    assert not Repository.objects.exists()
    admin_client.post(sent.url)
    assert "Added “Harbor Pilots records”" in report(admin_client, admin_client.post(sent.url))
    assert (Resource.objects.count(), UploadContent.objects.count()) == (1, 0)


def test_a_dry_runs_file_is_dropped_after_a_day(admin_client):
    sent = send(admin_client, "a.xml", ead.pilots(), dry_run="on")
    Upload.objects.update(sent_at=timezone.now() - timedelta(days=2))
    assert "Import now" not in report(admin_client, sent)
    assert not UploadContent.objects.exists()


def test_staff_edits_are_replaced_only_on_request(ada):
    Resource.objects.update(sponsor="Edited")
    assert "Staff have edited" in report(ada, send(ada, "a.xml", ead.pilots()))
    assert Resource.objects.get().sponsor == "Edited"
    sent = send(ada, "a.xml", ead.pilots(), force="on")
    assert "Nothing was stored" in report(ada, sent)  # since the collection is published
    assert Resource.objects.get().sponsor == "Edited"
    report(ada, ada.post(sent.url))
    assert Resource.objects.get().sponsor == ""


def test_a_container_list_goes_into_the_chosen_collection_or_series(ada):
    assert "Choose the collection" in send(ada, "list.csv", SHEET).text
    charts = ead.titled("Charts")
    under = f"{ADD}?under={charts.local_id}"
    assert under in ada.get(f"/admin/archives/archivalobject/{charts.pk}/change/").text
    sent = send(ada, "list.csv", SHEET, url=under)
    assert "Nothing was stored" in report(ada, sent)
    report(ada, ada.post(sent.url))
    assert ead.titled("Tide tables").parent == charts
    bad = send(ada, "list.csv", "Title,Date\nLog,1952-1925\n", resource=charts.resource_id)
    assert "Row 2, &quot;Date&quot;: 1952-1925 ends before it begins." in report(ada, bad)


def test_staff_upload_only_to_their_own_repositories(ada, admin_user):
    assert "not one of yours" in report(ada, send(ada, "crane.xml", CRANE))
    theirs = ead.load(CRANE)
    assert "valid choice" in send(ada, "a.xml", CRANE, repository=theirs.repository_id).text
    assert "valid choice" in send(ada, "list.csv", SHEET, resource=theirs.pk).text
    assert send(ada, "list.csv", SHEET, url=f"{ADD}?under={theirs.local_id}").status_code == 404
    others = uploads.submit(b"", name="theirs.xml", user=admin_user)
    assert ada.get(f"/admin/archives/upload/{others.pk}/change/").status_code == 404


def test_rights_are_checked_again_when_the_upload_runs(ada):
    sent = send(ada, "list.csv", SHEET, resource=Resource.objects.get().pk)
    Repository.objects.get().staff.clear()
    assert "you may no longer add to it" in report(ada, sent)
    Group.objects.get(name="Archivists").user_set.clear()
    assert ada.get(ADD).status_code == 403


def test_a_file_over_the_limit_is_refused(admin_client, monkeypatch):
    monkeypatch.setattr(limits, "MAX_FILE_BYTES", 10)
    assert "Zip the file, or split it" in send(admin_client, "a.xml", CRANE).text
    assert not Upload.objects.exists()


@pytest.mark.parametrize(
    ("kills", "resources", "words"), [(1, 2, "2 files imported"), (3, 1, "The worker stopped")]
)
def test_an_upload_is_taken_up_again_after_a_kill(
    admin_client, monkeypatch, kills, resources, words
):
    sent = send(admin_client, "aids.zip", zipped({"a.xml": ead.pilots(), "b.xml": CRANE}))
    real = EadImport.file

    def dying(run, name, data):
        if name.endswith("b.xml"):
            raise Killed
        return real(run, name, data)

    with monkeypatch.context() as patch:
        patch.setattr(EadImport, "file", dying)
        for _ in range(kills):
            with pytest.raises(Killed):
                uploads.work()
    assert "1 of 2 files done" in admin_client.get(sent.url).text
    text = report(admin_client, sent)
    assert words in text
    assert "Added “Harbor Pilots records”" in text
    assert Resource.objects.count() == resources


def test_a_second_worker_leaves_a_running_upload_alone(transactional_db, admin_client, monkeypatch):
    sent, real, found = send(admin_client, "a.xml", CRANE), EadImport.file, []

    def second_worker():
        found.append(uploads.work())
        connection.close()

    def watched(run, name, data):
        if not found:
            thread = threading.Thread(target=second_worker)
            thread.start()
            thread.join(30)
        return real(run, name, data)

    monkeypatch.setattr(EadImport, "file", watched)
    assert "1 file imported" in report(admin_client, sent)
    assert found == [False]
