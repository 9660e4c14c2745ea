"""The fictional sample shows what Muniment does, and needs no other host."""

from urllib.parse import urlsplit

import lxml.html
import pytest
from django.contrib.staticfiles import finders
from django.core.management import CommandError, call_command

from archives.models import ArchivalObject, Repository, Resource
from muniment.first_run import load_sample
from oai.models import ConsumerFeed

pytestmark = pytest.mark.django_db(transaction=True)


def page_of(client, title):
    local_id = ArchivalObject.objects.get(title=title).local_id
    return lxml.html.fromstring(client.get(f"/records/{local_id}/").content)


def test_its_pages_have_pictures_from_the_site_itself_wherever_that_moves(client, settings):
    load_sample()
    settings.MUNIMENT_BASE_URL = "https://moved.example.edu"
    settings.ALLOWED_HOSTS = ["*"]
    load_sample()
    pages = [page_of(client, title) for title in ("Plans and photographs", "Seed lists")]
    pictures = [urlsplit(one) for page in pages for one in page.xpath("//img/@src")]
    assert [picture.netloc for picture in pictures] == ["moved.example.edu"] * 4
    assert all(finders.find(picture.path.removeprefix("/static/")) for picture in pictures)
    words = page_of(client, "Storm log").text_content()
    assert "Request this material" in words and "Restricted" in words


def test_one_edit_mends_its_feed(capsys):
    load_sample()
    with pytest.raises(CommandError):
        call_command("audit", feed="europeana")
    assert "2 of 4 records pass" in capsys.readouterr().out
    Resource.objects.filter(title__contains="Seed").update(
        rights_uri="http://rightsstatements.org/vocab/InC/1.0/"
    )
    call_command("audit", feed="europeana")
    assert "4 of 4 records pass" in capsys.readouterr().out


def test_it_leaves_a_real_catalog_alone():
    repository = Repository.objects.create(short_name="Real", name="Real")
    Resource.objects.create(repository=repository, title="Real papers")
    load_sample()
    assert Resource.objects.count() == 1 and not ConsumerFeed.objects.exists()
    assert list(Repository.objects.values_list("email", "link_base_url")) == [("", "")]
