"""Lists that say what is really public, their filters, warnings and the first page."""

from collections import defaultdict
from datetime import timedelta

from django.utils import timezone

from archives.admin import filters
from archives.admin.pages import url_of
from archives.importing.finding_aids import EadImport
from archives.models import ArchivalObject, Note
from archives.site.parameters import MOST_WORDS
from tests.support.ead import finding_aid, titled
from tests.support.factories import DateFactory
from tests.support.staff import Form, change_many, document, words

COMPONENTS = "/admin/archives/archivalobject/"


def listed(staff, **query):
    """Each title with its status."""
    rows = document(staff.get(COMPONENTS, query)).xpath("//*[@id='result_list']/tbody/tr")
    return {row[1].text_content(): row[-1].text_content() for row in rows}


def test_a_list_says_what_hides_a_record(staff):
    Form(staff, titled("Logbooks")).set(internal=True).save()
    assert listed(staff)["Winter log"] == "Hidden “Logbooks” is marked Internal Only"
    assert listed(staff, public="yes") == {"Charts": "Public", "Estuary chart": "Public"}
    assert listed(staff, public="above").keys() == {"Winter log", "Summer log"}
    assert "Public page" not in words(staff.get(url_of(titled("Winter log"))))


def test_search_covers_notes(staff):
    assert listed(staff, q="fragile ask").keys() == {"Summer log"}


def test_restrictions_have_badges_and_filters(staff, resource):
    soon = str(timezone.localdate() + timedelta(30))
    Note.objects.filter(resource=resource, kind="accessrestrict").update(status="open")
    summer = titled("Summer log")
    Form(staff, summer).edit("notes", summer.notes.get().pk, status="closed", end_date=soon).save()
    assert listed(staff, access="ending") == {"Summer log": f"Public Closed until {soon}"}
    assert listed(staff)["Winter log"] == "Public Open"
    assert listed(staff, access="ended") == {}
    summer.notes.update(end_date="2001-01-01")
    assert "Closed, ended 2001-01-01" in listed(staff, access="ended")["Summer log"]


def test_the_badge_is_that_of_the_restriction_that_ends_last(staff):
    summer = titled("Summer log")
    for position, end_date in enumerate(["2990-01-01", "2001-01-01"], 5):
        summer.notes.create(
            kind="accessrestrict", status="closed", end_date=end_date, position=position
        )
    assert listed(staff)["Summer log"] == "Public Closed until 2990-01-01"


def test_a_search_heeds_as_many_words_as_its_warning_says(staff):
    assert listed(staff, q="Summer " * (MOST_WORDS - 1) + "nowhere") == {}


def test_recent_edits_include_bulk_changes(staff, resource):
    Form(staff, titled("Charts")).set(title="Maps").save()
    change_many(staff, resource, find="Winter", replacement="Arctic")
    assert listed(staff, edited="7").keys() == {"Maps", "Arctic log"}
    assert "Harbor Pilots" in words(staff.get("/admin/archives/resource/?edited=1"))


def test_another_app_can_add_a_filter(staff, monkeypatch):
    monkeypatch.setattr(filters, "_registered", defaultdict(list))
    filters.register(ArchivalObject, "title_internal")
    assert "By title is Internal Only" in words(staff.get(COMPONENTS))


def test_likely_mistakes_are_saved_with_a_warning(staff):
    form = Form(staff, "/admin/archives/resource/add/").set(title="Ferry records")
    form.edit("identifiers", "new0", value="ms 1").edit("dates", "new0", expression="1950-1940")
    page = words(staff.get(form.save().url))
    assert "“Harbor Pilots records” also has the identifier ms 1." in page
    assert "The date “1950-1940” ends before it begins." in page


def test_a_reversed_normal_form_is_saved_with_a_warning(staff, feed):
    charts = titled("Charts")
    date = DateFactory(component=charts, expression="")
    form = Form(staff, url_of(charts)).edit("dates", date.pk, normal="1950/1940")
    assert "The date “1950/1940” ends before it begins." in words(staff.get(form.save().url))
    assert charts.dates.get().normal == "1950/1940"
    assert feed.get(f"oai:muniment.example.org:{charts.local_id}").title == "Charts"


def test_an_imports_report_warns_of_a_repeated_identifier(resource):
    file = finding_aid(title="Ferry records", eadid="ferry", unitid="MS 1").encode()
    [outcome] = EadImport(as_new=True).file("ferry.xml", file).outcomes
    assert "“Harbor Pilots records” also has the identifier MS 1." in outcome.findings


def test_the_first_page_leads_through_set_up(admin_client, staff):
    page = admin_client.get("/admin/")
    assert "Add your repository: done" in words(page)
    assert "Access attempts" in document(page).get_element_by_id("technical").text_content()
    assert "ask an administrator to set it" in words(staff.get("/admin/"))
    settings = admin_client.get("/admin/oai/feedsettings/", follow=True).request["PATH_INFO"]
    Form(admin_client, settings).set(
        identifier_prefix="s.example", admin_email="a@s.example"
    ).save()
    assert "placeholder" not in words(admin_client.get("/admin/"))
    assert "Set up this site" not in words(admin_client.get("/admin/"))
