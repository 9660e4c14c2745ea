import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from archives.models import ArchivalObject, Repository, Resource
from tests.support.ead import component, finding_aid, load, note, pilots, titled
from tests.support.factories import FeedSettingsFactory, RepositoryFactory
from tests.support.feed import Response


@pytest.fixture
def resource(db):
    return load(pilots(sponsor="Tide Fund"))


def preview(unit):
    return reverse("admin:oai_preview", args=[unit.local_id])


def states(page):
    return {row[0]: row[1] for row in page.rows("formats")}


def test_every_record_form_links_to_it(resource, visit):
    for unit in (resource, titled("Winter log")):
        form = visit(reverse(f"admin:archives_{unit._meta.model_name}_change", args=[unit.pk]))
        assert form.links("What harvesters see") == [preview(unit)]


def test_it_gives_the_header_that_the_feed_gives(resource, visit, feed):
    record = feed.by_title()["Winter log"]
    page = visit(preview(titled("Winter log")))
    assert page.rows("record-header") == [
        ["Identifier", record.identifier],
        ["Sets", " ".join(record.sets)],
    ]
    assert page.rows("formats")[0][:3] == ["oai_dc", "In the feed", record.datestamp]
    assert list(states(page)) == ["oai_dc", "oai_dcterms", "oai_mods", "oai_marc"]


@pytest.mark.parametrize("guard", [{}, {"strict": True}, {"require_token": True}])
def test_live_get_record_and_download_give_the_same_bytes(resource, visit, admin_client, guard):
    FeedSettingsFactory(**guard)
    page = visit(preview(resource))
    pairs = list(zip(page.links("Live GetRecord"), page.links("Download"), strict=True))
    assert len(pairs) == 5
    for live, download in pairs:
        [record] = Response(admin_client.get(live).content).records
        assert record.payload == admin_client.get(download).content


def test_it_says_where_each_value_comes_from(resource, visit):
    access = "Conditions governing access"
    inherits, own = (visit(preview(titled(title))) for title in ("Winter log", "Summer log"))
    assert [access, "Open for research.", "Inherited from Harbor Pilots records"] in inherits.rows(
        "description"
    )
    assert [access, "Fragile: ask first.", "This record"] in own.rows("description")


def test_it_says_what_is_withheld_and_why(db, visit):
    body = '<odd><p>Seen <emph audience="internal">by Ada</emph>.</p></odd>'
    hidden = component("Inquiry", audience="internal")
    xml = finding_aid(
        hidden,
        body=note("acqinfo", "Gift.", True) + body,
        sponsor="Fund",
        header='audience="internal"',
    )
    rows = visit(preview(load(xml))).rows("withheld")
    assert rows[:2] == [
        ["Immediate source of acquisition", "Gift.", "Marked Internal Only"],
        ["Other descriptive data", "by Ada", "This passage is marked Internal Only"],
    ]
    assert ["Sponsor, and its set", "Fund", "The finding aid data is marked Internal Only"] in rows
    assert rows[-1][:2] == ["Components", "1 directly below"]


def test_it_says_why_a_value_from_above_stays_there(db, visit):
    above = (
        note("accessrestrict", "Open.") + note("scopecontent", "Logs.") + note("accruals", "No.")
    )
    load(finding_aid(component("Inquiry", body=note("accessrestrict", "Shut.", True)), body=above))
    assert visit(preview(titled("Inquiry"))).rows("not-inherited") == [
        ["Scope and content", "Not inherited by a file or item"],
        [
            "Conditions governing access",
            "A nearer restriction is Internal Only, so one from above would mislead",
        ],
        ["Accruals", "Never inherited"],
    ]


ARCHIVES = "The repository “Saltmarsh Archives”"


@pytest.mark.parametrize(
    ("model", "title", "change", "why"),
    [
        (ArchivalObject, "Winter log", {"published": False}, "This record is not published."),
        (
            ArchivalObject,
            "Logbooks",
            {"internal": True},
            "The higher level “Logbooks” is marked Internal Only.",
        ),
        (Repository, "", {"internal": True}, f"{ARCHIVES} is marked Internal Only."),
        (Repository, "", {"feed_enabled": False}, f"{ARCHIVES} is not offered to harvesters."),
        (Repository, "", {"feed_levels": ["series"]}, f"{ARCHIVES} does not offer the level File."),
    ],
)
def test_a_record_outside_the_feed_is_shown_as_it_would_be(
    resource, visit, feed, model, title, change, why
):
    model.objects.filter(**({"title": title} if title else {})).update(**change)
    assert "Winter log" not in feed.by_title()
    page = visit(preview(titled("Winter log")))
    assert page.texts("//*[@id='obstacles']//li") == [why]
    assert "<dc:title>Winter log</dc:title>" in page.texts("//*[@id='oai_dc']/div/div")
    assert set(states(page).values()) == {"Not in the feed"}
    assert "Winter log" not in feed.by_title()


def test_the_state_follows_the_record_through_its_life(resource, visit, feed):
    url, seen = preview(resource), []
    for change in ({}, {"title": "Pilots"}, {"published": False}):
        Resource.objects.update(**change)
        seen.append(states(visit(url))["oai_dc"])
        feed.records()
        seen.append(states(visit(url))["oai_dc"])
    assert seen == [
        *("About to be published", "In the feed"),
        *("About to change", "In the feed"),
        *("About to be withdrawn", "Deleted header"),
    ]


def test_a_format_that_fails_says_why_beside_those_that_do_not(resource, visit, settings):
    settings.MUNIMENT_FORMATS = ["tests.support.site_format.CALL_SLIP"]
    page = visit(preview(titled("Summer log")))
    assert (
        "Withheld as call_slip: it cannot be written. ValueError: A file needs a box" in page.text
    )
    assert "<dc:title>Summer log</dc:title>" in page.text


def test_the_ead_is_rendered_only_on_request(resource, visit):
    page = visit(preview(resource))
    assert "Estuary chart" not in page.text
    page = visit(preview(resource) + page.links("Show oai_ead")[0])
    assert "<unittitle>Estuary chart</unittitle>" in page.texts("//*[@id='oai_ead']/div/div")


def test_catalog_text_stays_text(db, visit):
    page = visit(preview(load(finding_aid(title="&lt;marquee&gt;Logs &amp; charts"))))
    assert page.texts("//marquee") == []
    assert "<dc:title><marquee>Logs & charts</dc:title>" in page.text


def test_a_download_of_what_is_not_public_is_named_so(resource, visit, admin_client):
    Resource.objects.update(published=False)
    page = visit(preview(resource))
    public, staff = (
        admin_client.get(page.links(text)[-1]) for text in ("Download", "Download the staff EAD")
    )
    assert public["Content-Disposition"].endswith('-oai_ead-not-public.xml"')
    assert b"Gift." not in public.content
    assert b'<acqinfo audience="internal"><p>Gift.</p>' in staff.content


@pytest.mark.parametrize("ending", ["", "with-internal.xml", "download/oai_dc.xml", "live/oai_dc/"])
def test_it_needs_the_permission_and_the_repository(resource, staff, client, ending):
    url, rights = preview(resource) + ending, ("view_resource", "view_archivalobject")
    other = RepositoryFactory()
    assert staff(*rights, repository=resource.repository).get(url).status_code == 200
    assert staff(*rights, repository=other).get(url).status_code == 404
    assert staff(repository=resource.repository).get(url).status_code == 403
    assert client.get(url).url.startswith("/admin/login/")


def test_its_queries_do_not_grow_with_the_collection(db, visit, feed):
    counts = []
    for size in (2, 200):
        logs = (component(f"Log {n} of {size}") for n in range(size))
        load(finding_aid(component("Logs", *logs)), f"{size}.xml", as_new=True)
        feed.records()
        url = preview(titled(f"Log 0 of {size}"))
        with CaptureQueriesContext(connection) as queries:
            visit(url)
        counts.append(len(queries))
    assert counts[0] == counts[1] <= 35
