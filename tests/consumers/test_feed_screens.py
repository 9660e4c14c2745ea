"""Making a feed in the admin, its mapping, its report, and the filter for DACS gaps."""

import csv
import io

import pytest
from django.contrib.auth.models import Permission
from lxml import html

from archives import backlog
from archives.models import ArchivalObject, Resource, Task
from oai.consumers import trials
from oai.models import AccessToken, ConsumerFeed, Verdict
from oai.serving import harvest_log
from tests.support.consumers import RIGHTS, make_feed, photographs
from tests.support.ead import load, pilots, titled
from tests.support.factories import ArchivistFactory, NoteFactory
from tests.support.staff import fields_in

FEEDS = "/admin/oai/consumerfeed/"
CONSTANT = {
    "oai_dc-0-action": "constant",
    "oai_dc-0-element": "dc:source",
    "oai_dc-0-value": "<b>Harbor</b>",
}


def opened(client, path):
    response = client.get(path)
    assert response.status_code == 200
    return html.fromstring(response.content)


def words(page, where):
    return " ".join(" ".join(one.text_content() for one in page.xpath(where)).split())


def submit(client, path, page, button="_save", **values):
    [form] = page.xpath("//form[@method='post'][not(@id='logout-form')]")
    response = client.post(path, fields_in(form) | values | {button: "1"}, follow=True)
    assert response.status_code == 200
    return html.fromstring(response.content)


def test_a_new_feed_starts_with_its_profiles_defaults_and_keeps_its_name(admin_client, hub):
    load(photographs(rights=True))
    backlog.catch_up()
    [link] = opened(admin_client, FEEDS + "add/").xpath("//a[.='dpla']/@href")
    path = FEEDS + "add/" + link
    repositories = [Resource.objects.get().repository_id]
    page = submit(admin_client, path, opened(admin_client, path), repositories=repositories)
    assert "Untick this" in words(page, "//ul[contains(@class, 'errorlist')]")
    page = submit(admin_client, path, opened(admin_client, path), name="hub")
    assert "still to be checked: 1" in words(page, "//*[@id='waiting']")
    backlog.catch_up()
    assert len(hub.records()) == 3
    path = f"{FEEDS}{ConsumerFeed.objects.get().pk}/change/"
    page = submit(admin_client, path, opened(admin_client, path), name="other", levels=["item"])
    assert "would leave the selection: 3." in words(page, "//*[@id='effect']")
    assert len(hub.by_title()) == 3
    page = submit(admin_client, path, page, "_confirmed")
    assert "No record is selected" in words(page, "//*[@id='verdict']")
    assert [one.deleted for one in hub.records()] == [True] * 3


def test_a_change_of_selection_or_of_holding_back_is_counted_before_it_is_saved(admin_client, hub):
    ours = load(photographs())
    load(pilots(title="Ferry papers", eadid="ferry", unitid="MS 2", sponsor="Ferry fund"), "b.xml")
    path = f"{FEEDS}{make_feed(resources=[ours], hold_back=False).pk}/change/"

    def saved(**values):
        return submit(admin_client, path, opened(admin_client, path), **values)

    assert saved(title="For the hub").xpath("//*[@id='verdict']")
    assert "deleted from the feed: 3." in words(saved(hold_back="on"), "//*[@id='effect']")
    page = saved(resources=[], sponsors=["Ferry fund"], digitized_only=[], levels=["series"])
    counts = words(page, "//*[@id='collections']//td")
    assert counts == "Harbor Pilots records 3 0 Ferry papers 0 2"
    assert ConsumerFeed.objects.get().sponsors == ""
    submit(admin_client, path, page, "_confirmed")
    assert set(hub.by_title()) == {"Charts (Ferry papers)", "Logbooks (Ferry papers)"}


def test_a_report_and_its_csv_have_nothing_that_is_internal(admin_client):
    resource = load(photographs(title='Harbor <emph audience="internal">SECRET</emph> records'))
    base = f"{FEEDS}{make_feed().pk}/report"
    ArchivalObject.objects.filter(title="Quay").update(internal=True)
    for end in (".csv", "/", "/records/", f"/records/?collection={resource.local_id}"):
        text = admin_client.get(base + end).getvalue()
        assert b"Harbor records" in text and b"SECRET" not in text and b"Quay" not in text


def test_a_feeds_token_is_not_for_the_staff_of_other_repositories(db, client):
    ours = load(photographs())
    other = photographs(title="Ferry papers", eadid="ferry", repository="Ferry Museum")
    theirs = load(other.replace("XX-Salt", "XX-Ferry"), "b.xml")
    shared = make_feed(resources=[ours, theirs], require_token=True, fill=False)
    make_feed("foreign", resources=[theirs], require_token=True, fill=False)
    token = AccessToken.objects.create(name="The hub", feed=shared)
    user = ArchivistFactory(repositories=[ours.repository])
    user.user_permissions.set(Permission.objects.filter(codename__endswith="_accesstoken"))
    client.force_login(user)
    assert client.get("/oai/feeds/hub/browse").status_code == 200
    assert client.get("/oai/feeds/foreign/browse").status_code == 403
    client.post("/admin/oai/accesstoken/", {"action": "revoke", "_selected_action": token.pk})
    assert AccessToken.objects.get().revoked_at is None


def test_the_report_leads_to_the_records_and_to_the_one_edit(admin_client):
    resource, quay = load(photographs()), titled("Quay")
    load(photographs(rights=True, title="Ferry papers", eadid="ferry", unitid="MS 2"), "b.xml")
    page = opened(admin_client, f"{FEEDS}{make_feed().pk}/report/")
    assert "3 of 6 records pass. Held back until mended: 3." in words(page, "//*[@id='verdict']")
    assert "on the collection Harbor Pilots records fixes 3." in words(page, "//*[@id='required']")
    everywhere, collection, edit = page.xpath("//*[@id='required']//a/@href")
    assert edit == f"/admin/archives/resource/{resource.pk}/change/"
    assert words(opened(admin_client, everywhere), "//*[@id='collections']//td") == f"{resource} 3"
    listed = opened(admin_client, collection).xpath("//*[@id='records']//td[1]/a")
    assert [one.text_content() for one in listed] == ["Quay", "Lighthouse", "Pilot boat"]
    assert listed[0].get("href") == f"/admin/archives/archivalobject/{quay.pk}/change/"


def test_staff_see_and_report_on_their_own_repositories_alone(db, client):
    ours = load(photographs())
    other = photographs(title="Ferry papers", eadid="ferry", repository="Ferry Museum")
    theirs = load(other.replace("XX-Salt", "XX-Ferry"), "b.xml")
    shared = make_feed(resources=[ours, theirs])
    foreign = make_feed("foreign", resources=[theirs])
    own = make_feed("own", resources=[ours])
    client.force_login(ArchivistFactory(repositories=[ours.repository]))
    base = f"{FEEDS}{shared.pk}/"
    assert "0 of 3 records pass in your" in words(opened(client, base + "report/"), "//p")
    records = f"report/records/?collection={theirs.local_id}"
    for path in (FEEDS, *(base + end for end in ("report/", "report.csv", "change/", records))):
        text = client.get(path, follow=True).getvalue()
        assert b"Ferry" not in text and b"foreign" not in text
    text = client.get(base + "report.csv").getvalue().decode("utf-8-sig")
    assert {row["Collection"] for row in csv.DictReader(io.StringIO(text))} == {str(ours)}
    for end in ("mapping/", "change/", "delete/"):
        assert client.post(base + end, {"post": "yes"}).status_code == 403
    assert client.get(f"{FEEDS}{foreign.pk}/report/").status_code == 404
    path = f"{FEEDS}{own.pk}/mapping/"
    page = submit(client, path, opened(client, path), "_preview", sample=theirs.local_id)
    assert "Ferry" not in words(page, "//body") and "selects no record" in words(page, "//body")


def test_a_change_to_the_mapping_is_shown_before_it_is_saved(admin_client, hub):
    load(pilots())
    path = f"{FEEDS}{make_feed(profile='primo').pk}/mapping/"
    page = submit(admin_client, path, opened(admin_client, path), "_save", **CONSTANT)
    assert "touches 6 of 6 records" in words(page, "//*[@id='effect']")
    assert words(page, "//ins") == "<dc:source><b>Harbor</b></dc:source>"
    page = submit(admin_client, path, page, **{"oai_dc-0-value": "Harbor"})
    assert ConsumerFeed.objects.get().changes == {}
    submit(admin_client, path, page)
    backlog.catch_up()
    assert [one.dc("source") for one in hub.records()] == [["Harbor"]] * 6
    page = submit(admin_client, path, opened(admin_client, path), **{"oai_dc-0-DELETE": "on"})
    assert words(page, "//del") == "<dc:source>Harbor</dc:source>"
    submit(admin_client, path, page)
    assert ConsumerFeed.objects.get().changes == {}


def test_the_preview_counts_only_what_changes_and_warns_of_records_held_back(admin_client):
    load(photographs(rights=True))
    NoteFactory(component=titled("Quay"), kind="userestrict", content="Ask.")
    path = f"{FEEDS}{make_feed().pk}/mapping/"
    page = submit(admin_client, path, opened(admin_client, path), "_preview", inheritance="off")
    assert "It would hold back 2 that the feed now sends" in words(page, "//*[@id='effect']")
    page = submit(admin_client, path, page, "_preview", inheritance="")
    assert "touches 0 of 3 records" in words(page, "//*[@id='effect']")


def test_a_preview_that_runs_out_of_time_says_so(admin_client, monkeypatch):
    load(pilots())
    path = f"{FEEDS}{make_feed(profile='primo').pk}/mapping/"
    monkeypatch.setattr(trials, "SECONDS", -1)
    page = submit(admin_client, path, opened(admin_client, path), "_preview", **CONSTANT)
    assert "that there was time to try" in words(page, "//*[@id='effect']")


def test_a_faulty_change_is_marked_and_kept_and_a_colleagues_is_not_overwritten(admin_client):
    path = f"{FEEDS}{make_feed(profile='primo').pk}/mapping/"
    faulty = CONSTANT | {"oai_dc-0-element": ""}
    page = submit(admin_client, path, opened(admin_client, path), "_preview", **faulty)
    assert "Choose an element" in words(page, "//ul[contains(@class, 'errorlist')]")
    page = submit(admin_client, path, page, "_preview", **{"oai_dc-0-element": "dc:source"})
    ConsumerFeed.objects.update(changes={"inheritance": "off"})
    page = submit(admin_client, path, page)
    assert "Someone else has changed" in words(page, "//body")
    assert ConsumerFeed.objects.get().changes == {"inheritance": "off"}


def test_what_harvesters_see_has_each_feeds_version_and_why_it_is_held_back(admin_client):
    resource = load(photographs())
    make_feed()
    make_feed("portal", "ead-portal")

    def seen(unit, query=""):
        return opened(admin_client, f"/admin/oai/item/{unit.local_id}/{query}")

    page = seen(titled("Quay"))
    assert "Held back from hub. It lacks" in words(page, "//p")
    assert "<edm:isShownAt>" in words(page, "//*[@id='feed-hub']")
    assert "does not take this level" in words(page, "//*[@id='feed-portal']")
    assert "no public digital object" in words(seen(titled("Negatives")), "//*[@id='feed-hub']")
    assert "Lighthouse" not in words(seen(resource), "//*[@id='feed-portal']")
    assert "Lighthouse" in words(seen(resource, "?feed=portal"), "//*[@id='feed-portal']")
    Resource.objects.update(rights_uri=RIGHTS)
    assert "Held back from hub" not in words(seen(titled("Quay")), "//p")
    NoteFactory(component=titled("Prints"), kind="userestrict", content="Ask.")
    assert "its own conditions of use" in words(seen(titled("Quay")), "//*[@id='not-inherited']")


def test_a_feed_has_its_own_token_and_harvest_log(admin_client, client, monkeypatch):
    monkeypatch.setattr(harvest_log, "_note", lambda page: page.save())
    feed = make_feed(require_token=True)
    report = f"{FEEDS}{feed.pk}/report/"
    [path] = opened(admin_client, report).xpath("//a[.='Issue one']/@href")
    page = submit(admin_client, path, opened(admin_client, path), name="The hub")
    assert AccessToken.objects.get().feed == feed and "/oai/feeds/hub?" in words(page, "//pre")
    headers = {"Authorization": "Bearer " + words(page, "//*[@id='token']")}
    client.get("/oai/feeds/hub?verb=ListRecords&metadataPrefix=oai_qdc", headers=headers)
    assert "The hub" in words(opened(admin_client, report), "//*[@id='harvests']")
    assert not opened(admin_client, "/admin/oai/feedstatus/").xpath("//*[@id='harvests']")


@pytest.mark.parametrize("published", [True, False])
def test_the_lists_filter_by_dacs_gaps_and_follow_edits(admin_client, published):
    load(pilots())
    ArchivalObject.objects.update(published=published)

    def listed(kind, gap):
        page = opened(admin_client, f"/admin/archives/{kind}/?dacs={gap}")
        return len(page.xpath("//input[@name='_selected_action']"))

    backlog.catch_up()
    assert not Verdict.objects.exists()
    assert (listed("resource", "required"), listed("resource", "access")) == (1, 0)
    assert listed("archivalobject", "scope") == 5
    NoteFactory(component=titled("Logbooks"), kind="scopecontent", content="Daily entries.")
    assert listed("archivalobject", "scope") == 2
    assert not Task.objects.filter(follower="dacs-gaps").exists()
