"""A running site: a librarian in a browser, the feed checker, and a restore."""

import subprocess
import sys

import pytest
from django.core.management import call_command
from playwright.sync_api import expect

from archives.models import Resource
from oai.models import ConsumerFeed, Record
from tests.support.browser import page, sign_in  # noqa: F401
from tests.support.consumers import RIGHTS, make_feed, photographs
from tests.support.ead import load
from tests.support.profiles import FEEDS
from tests.support.shared import shared
from tests.support.site import Site

ALL_FEEDS = f"""
from django.core.management import call_command
User.objects.create_superuser("keeper", password="tide tables 1911")
Resource.objects.exclude(eadid="pilots").update(rights_uri="{RIGHTS}", type="StillImage")
for name in {FEEDS}:
    call_command("add_feed", name, profile=name)
ConsumerFeed.objects.update(hold_back=False)
"""


@pytest.fixture(scope="module")
def served(tmp_path_factory):
    folder = tmp_path_factory.mktemp("feeds")
    (folder / "pilots.xml").write_text(photographs())
    real = [path for path in shared("corpus/ead").glob("*.xml") if b"<dao" in path.read_bytes()]
    with Site(folder, migrated=True) as site:
        site.environment["MUNIMENT_BASE_URL"] = site.named = f"http://localhost:{site.port}"
        smallest = sorted(real, key=lambda path: path.stat().st_size)[:6]
        site.run("import_ead", folder / "pilots.xml", *smallest)
        site.python(ALL_FEEDS + "call_command('publish')")
        site.serve()
        yield site


@pytest.mark.parametrize("name", FEEDS)
def test_the_feed_checker_finds_no_fault(served, name):
    checker = [sys.executable, shared("tools/check_feed.py"), f"{served.named}/oai/feeds/{name}"]
    done = subprocess.run(checker, capture_output=True, text=True)
    assert done.stdout.endswith("\n0 faults\n"), done.stdout + done.stderr


def test_one_edit_takes_a_failing_report_to_records_arriving(served, page, tmp_path):  # noqa: F811
    def sent():
        query = {"verb": "ListRecords", "metadataPrefix": "oai_qdc"}
        return served.http.get("/oai/feeds/hub", params=query).text

    def reload_until_checked():
        while page.locator("#waiting").count():
            page.wait_for_timeout(200)  # leaves the processor to the worker
            page.reload()

    sign_in(page, served.named, "keeper", "tide tables 1911")
    page.goto(f"{served.named}/admin/oai/consumerfeed/add/")
    page.get_by_role("link", name="dpla", exact=True).click()
    page.get_by_label("Name:").fill("hub")
    page.screenshot(path=tmp_path / "form.png", full_page=True)
    page.get_by_role("button", name="Save", exact=True).click()
    page.locator("#verdict").wait_for()
    reload_until_checked()
    report = page.url
    expect(page.locator("#verdict")).to_contain_text("Held back until mended: 3.")
    page.screenshot(path=tmp_path / "failing.png", full_page=True)
    assert "Lighthouse" not in sent()

    page.locator("#required").get_by_text("fixes 3").get_by_role("link").click()
    page.locator("[name=rights_uri]").evaluate(
        "box => box.closest('details')?.setAttribute('open', '')"
    )
    page.locator("[name=rights_uri]").fill(RIGHTS)
    page.get_by_role("button", name="Save", exact=True).first.click()
    page.locator(".messagelist .success").wait_for()
    assert "Lighthouse" in sent()
    page.goto(report)
    expect(page.locator("#required")).to_have_count(0)

    page.get_by_role("link", name="Mapping", exact=True).click()
    page.get_by_label("Change, oai_qdc").first.select_option("constant")
    page.get_by_label("To element, oai_qdc").first.select_option("dc:source")
    page.get_by_label("Text, oai_qdc").first.fill("Saltmarsh scans")
    page.get_by_role("button", name="Preview").click()
    expect(page.locator("ins")).to_contain_text("Saltmarsh scans")
    page.screenshot(path=tmp_path / "mapping.png", full_page=True)
    page.get_by_role("button", name="Save").click()
    page.locator("#verdict").wait_for()
    reload_until_checked()
    assert "Saltmarsh scans" in sent()


def test_a_restore_tells_a_feeds_harvesters_what_differs(
    transactional_db, django_db_blocker, hub, clock, tmp_path
):
    load(photographs())
    make_feed()
    with django_db_blocker.unblock():  # Django takes the backup for a second database
        call_command("backup", tmp_path / "backup.sqlite3")
        Resource.objects.update(rights_uri=RIGHTS)
        make_feed("later", "primo")
        arrived, since = set(hub.by_identifier()), clock()
        call_command("restore", tmp_path / "backup.sqlite3", "--replace")
    assert {one.identifier for one in hub.records(from_=since) if one.deleted} == arrived != set()
    assert ConsumerFeed.objects.get().name == "hub"
    assert not Record.objects.filter(run__format="later/oai_dc", run__status="live").exists()
    call_command("publish", "--verify")
