import pytest
from django.urls import reverse

from archives.models import ArchivalObject, Repository
from oai.models import FeedSettings
from tests.support.ead import component, finding_aid, load, pilots, titled


@pytest.fixture
def download(client, db):
    return lambda local_id, prefix: client.get(reverse("oai:download", args=[local_id, prefix]))


def test_a_download_is_the_payload_that_the_feed_has(download, feed):
    local_id = load(pilots()).local_id
    for prefix in ("oai_dc", "marc21", "oai_ead"):
        response = download(local_id, prefix)
        assert response.content == feed.get(f"oai:muniment.example.org:{local_id}", prefix).payload
        assert response["Content-Disposition"] == f'attachment; filename="{local_id}-{prefix}.xml"'


def test_it_shows_an_edit_that_no_worker_has_published(download):
    load(pilots())
    local_id = titled("Winter log").local_id
    assert b"Winter log" in download(local_id, "oai_dc").content
    ArchivalObject.objects.filter(local_id=local_id).update(title="Spring log")
    assert b"<dc:title>Spring log</dc:title>" in download(local_id, "oai_dc").content


def test_hidden_withdrawn_and_missing_records_get_the_same_404(download):
    load(finding_aid(component("Open"), component("Closed", audience="internal")))
    once_public = titled("Open").local_id
    assert download(once_public, "oai_dc").status_code == 200
    ArchivalObject.objects.update(published=False)
    local_ids = (once_public, titled("Closed").local_id, "cnothing")
    answers = [download(local_id, "oai_dc") for local_id in local_ids]
    assert [answer.status_code for answer in answers] == [404] * 3
    assert len({answer.serialize() for answer in answers}) == 1


@pytest.mark.parametrize("prefix", ["oai_ead", "unknown"])
def test_a_format_that_the_record_lacks_is_not_found(download, prefix):
    load(pilots())
    assert download(titled("Winter log").local_id, prefix).status_code == 404


def test_a_repository_outside_the_feed_has_no_downloads(download):
    resource = load(pilots())
    Repository.objects.update(feed_enabled=False)
    assert download(resource.local_id, "oai_dc").status_code == 404


def test_the_address_outlives_a_change_of_identifier_prefix(download):
    resource = load(pilots())
    before = download(resource.local_id, "oai_dc").content
    FeedSettings.objects.update(identifier_prefix="archives.example.edu")
    assert download(resource.local_id, "oai_dc").content == before
