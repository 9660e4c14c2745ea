"""Error pages, and a site's own logo, stylesheet and templates."""

import copy

import lxml.html
import pytest
from django.contrib.auth.models import User
from django.test import Client
from django.views.defaults import server_error

from tests.support.site import Site

LOGO = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1"><circle r="1"/></svg>'
FOOTER = '{% extends "public/base.html" %}{% block footer %}Closed on Sundays{% endblock %}'


def write(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)


@pytest.fixture(scope="module")
def branded(tmp_path_factory):
    with Site(tmp_path_factory.mktemp("branded"), "", migrated=True) as site:
        home = site.folder / "home"
        files = {
            "static/logo.svg": LOGO,
            "static/site.css": "/* ours */",
            "static/public/icon.svg": LOGO,
            "static/.git/config": "private",
            "templates/public/base.html": FOOTER,
            "templates/public/not_found.html": "Not in our stacks",
        }
        write(home, files)
        (home / "static/key.txt").symlink_to(home / "secret-key")
        (home / "static/data").symlink_to(home)
        site.serve("--no-worker")
        yield site


@pytest.mark.parametrize("path", ["/", "/search/", "/oai/browse", "/admin/login/"])
def test_pages_show_the_logo_and_load_the_stylesheet_last(branded, path):
    page = lxml.html.fromstring(branded.http.get(path).text)
    [logo] = page.xpath("//header//img/@src")
    assert branded.http.get(logo).text == LOGO
    assert branded.http.get(page.xpath("//link[@rel='stylesheet']/@href")[-1]).text == "/* ours */"


def test_the_data_folder_extends_and_replaces_our_files(branded):
    assert "Closed on Sundays" in branded.http.get("/").text
    assert branded.http.get("/nowhere/").text == "Not in our stacks"
    assert branded.http.get("/static/public/icon.svg").text == LOGO


@pytest.mark.parametrize(
    "name",
    [
        "secret-key",
        "catalog.sqlite3",
        "%2e%2e/secret-key",
        "key.txt",
        "data/catalog.sqlite3",
        ".git/config",
        "templates/public/base.html",
    ],
)
def test_nothing_else_in_the_data_folder_is_served(branded, name):
    assert branded.http.get(f"/static/{name}").status_code == 404


def test_a_static_folder_that_links_to_the_data_folder_is_not_served(
    db, client, settings, tmp_path
):
    settings.MUNIMENT_HOME = tmp_path
    write(tmp_path, {"secret-key": "private"})
    (tmp_path / "static").symlink_to(tmp_path)
    assert client.get("/static/secret-key").status_code == 404


def test_a_site_with_no_look_of_its_own_links_to_none(db, client):
    for path in ("/", "/admin/login/"):
        page = client.get(path).text
        assert "site-logo" not in page and "/static/site.css" not in page


def test_refusals_say_what_to_do(db, client):
    client.force_login(User.objects.create_user("intern", is_staff=True))
    forbidden = client.get("/admin/auth/user/")
    assert forbidden.status_code == 403 and "ask an administrator" in forbidden.text
    stale = Client(enforce_csrf_checks=True).post("/admin/login/")
    assert stale.status_code == 403 and "reload the page" in stale.text
    missing = client.get("/nowhere/")
    assert missing.status_code == 404 and "Search the catalog" in missing.text


def test_400_and_500_need_neither_the_database_nor_the_base_page(client, rf, settings, tmp_path):
    write(tmp_path, {"public/base.html": "{% broken %}"})
    templates = copy.deepcopy(settings.TEMPLATES)
    templates[0]["DIRS"].insert(0, tmp_path)
    settings.TEMPLATES = templates
    assert b"Something went wrong" in server_error(rf.get("/")).content
    settings.ALLOWED_HOSTS = ["localhost"]
    refused = client.get("/")
    assert refused.status_code == 400 and "Check the address" in refused.text
