import pytest
from django.contrib.admin.models import LogEntry
from reversion.models import Version

from archives import backlog
from archives.admin.pages import url_of
from archives.editing import snapshots
from archives.importing.finding_aids import EadImport
from archives.models import (
    Agent,
    ArchivalObject,
    Change,
    Repository,
    Resource,
    Subject,
)
from tests.support.ead import component, finding_aid, load, note, titled
from tests.support.factories import AgentFactory, DateFactory, ExtentFactory, NoteFactory
from tests.support.shared import shared
from tests.support.staff import Form, words


def assert_saving_changes_nothing(client, record):
    before = snapshots.take(record)
    Change.objects.all().delete()
    Form(client, record).open_every_part().save()
    assert snapshots.take(record) == before
    assert (Change.objects.count(), Version.objects.count(), LogEntry.objects.count()) == (0, 0, 0)


def test_a_new_collection_starts_unpublished_with_its_parts(staff, feed):
    agent = AgentFactory(
        primary_name="Quill", rest_of_name="Ida", known_to=staff.user.repositories.all()
    )
    form = Form(staff, "/admin/archives/resource/add/").set(title="Ferry records")
    form.add("extents", value="2 boxes").add("agents", agent=agent.pk).add("containers").save()
    made = Resource.objects.get(title="Ferry records")
    assert (made.level, made.published, made.containers.count()) == ("collection", False, 0)
    assert "Ferry records" not in feed.by_title()
    Form(staff, made).set(published=True).save()
    assert feed.by_title()["Ferry records"].dc("creator") == ["Quill, Ida"]


def test_a_sibling_goes_after_its_neighbour_and_a_child_goes_last(staff):
    add = "/admin/archives/archivalobject/add/"
    Form(staff, f"{add}?after={titled('Winter log').pk}").set(title="Spring log").save()
    Form(staff, f"{add}?parent={titled('Logbooks').pk}").set(title="Autumn log").save()
    assert list(titled("Winter log").siblings().values_list("title", "published")) == [
        ("Winter log", True),
        ("Spring log", False),
        ("Summer log", True),
        ("Autumn log", False),
    ]


def test_a_component_added_from_the_list_asks_for_its_resource(staff, resource):
    form = Form(staff, "/admin/archives/archivalobject/add/").set(title="Tide tables")
    assert "This field is required" in words(form.submit())
    form.set(resource=resource.pk).save()
    assert (titled("Tide tables").parent, titled("Tide tables").position) == (None, 2)


def test_new_parts_go_last_and_parts_can_be_reordered_and_removed(staff, resource):
    access, gift = resource.notes.filter(kind__in=["accessrestrict", "acqinfo"])
    Form(staff, resource).add("notes", kind="odd", content="Damp.").save()
    assert resource.notes.last().content == "Damp."
    form = Form(staff, resource).edit("notes", access.pk, remove=True)
    form.set(**{"notes-order": f"{resource.notes.last().pk} {gift.pk}"}).save()
    assert [one.kind for one in resource.notes.all()] == ["odd", "acqinfo"]


def test_a_bare_ampersand_or_angle_bracket_is_text(staff, resource, feed):
    Form(staff, resource).add("notes", kind="scopecontent", content="R&D < 5%\r\n\r\nTwo.").save()
    assert resource.notes.last().content == "R&D < 5%\n\nTwo."
    assert "R&D < 5%\n\nTwo." in feed.by_title()["Harbor Pilots records"].dc("description")


def test_broken_markup_gets_a_message_and_keeps_the_typing(staff, resource):
    form = Form(staff, resource).set(title="Renamed")
    response = form.add("notes", kind="odd", content="An <emph>open tag").submit()
    assert "Close every tag and quote its attributes" in words(response)
    assert Form(staff, resource, response).data["title"] == ["Renamed"]
    assert "An <emph>open tag" in words(response)
    assert Resource.objects.get().title == "Harbor Pilots records"


@pytest.mark.parametrize(
    ("typed", "normal"),
    [
        ("circa 1920s", "1920/1929"),
        ("7 December 1941", "1941-12-07"),
        ("before 1920", ""),
        ("1952-1925", ""),
    ],
)
def test_a_date_in_words_gets_a_normal_form_where_sure(staff, resource, typed, normal):
    Form(staff, resource).add("dates", expression=typed).save()
    assert list(resource.dates.values_list("expression", "normal")) == [(typed, normal)]


@pytest.mark.parametrize(("stored", "expected"), [("1920", "1930"), ("1915/1935", "1915/1935")])
def test_a_normal_form_follows_new_words_only_if_it_followed_the_old(
    staff, resource, stored, expected
):
    date = DateFactory(resource=resource, expression="1920", normal=stored)
    Form(staff, resource).edit("dates", date.pk, expression="1930").save()
    assert resource.dates.get().normal == expected


def test_saving_untidy_values_untouched_changes_nothing(staff, resource):
    Resource.objects.update(title=" Two\nlines\u00a0", rights_uri="see the donor", level="odd one")
    ExtentFactory(resource=resource, value="", kind="")
    DateFactory(resource=resource, expression="", normal="19xx", in_title=True, position=7)
    NoteFactory(resource=resource, kind="odd", content="\n\n a\r\nb " + "é" * 158_000, position=7)
    assert_saving_changes_nothing(staff, resource)


def test_editing_one_field_leaves_the_untidy_others_alone(staff, resource):
    Resource.objects.update(title="Two\nlines ", rights_uri="see the donor")
    Form(staff, resource).set(internal=True).save()
    stored = Resource.objects.values_list("title", "rights_uri", "internal").get()
    assert stored == ("Two\nlines ", "see the donor", True)


@pytest.mark.parametrize("name", ["archivists-toolkit__tracer.xml", "duke__louis-pasteur.xml"])
def test_saving_a_real_record_untouched_changes_nothing(admin_client, name):
    EadImport().file(name, shared(f"corpus/ead/{name}").read_bytes())
    for model in (Resource, ArchivalObject, Agent, Subject, Repository):
        for record in model.objects.order_by("pk")[:2]:
            assert_saving_changes_nothing(admin_client, record)


def test_a_record_with_hundreds_of_parts_posts_few_fields(admin_client, settings):
    settings.DATA_UPLOAD_MAX_NUMBER_FIELDS = 100
    terms = "".join(f"<subject>Topic {number}</subject>" for number in range(400))
    resource = load(finding_aid(body=f"<controlaccess>{terms}</controlaccess>"))
    link = resource.subjects.all()[250]
    Form(admin_client, resource).edit("subjects", link.pk, internal=True).save()
    assert [str(one) for one in resource.subjects.filter(internal=True)] == ["Topic 250"]
    assert resource.subjects.count() == 400


def test_a_notice_names_the_level_that_hides_a_record(staff):
    assert "Hidden from the public" not in words(staff.get(url_of(titled("Winter log"))))
    Form(staff, titled("Logbooks")).set(internal=True).save()
    notice = "Hidden from the public by a level above: Logbooks is Internal Only."
    assert notice in words(staff.get(url_of(titled("Winter log"))))


def test_a_mirror_names_its_source(staff, resource):
    source = resource.import_source
    source.origin_url, source.origin_identifier = "https://example.org/oai", "oai:example.org:7"
    source.save()
    said = words(staff.get(url_of(titled("Charts"))))
    assert "A mirror of oai:example.org:7, harvested from https://example.org/oai" in said


def test_a_repository_sets_its_levels_and_inheritance(admin_client, feed):
    resource = load(finding_aid(component("Log"), body=note("scopecontent", "Tides.")))
    form = Form(admin_client, resource.repository).set(feed_levels=["file"])
    form.set(**{"inheritance_rules-scopecontent": "always"}).save()
    assert [(one.title, one.dc("description")) for one in feed.records()] == [("Log", ["Tides."])]
    Form(admin_client, resource.repository).set(
        feed_levels=[], **{"inheritance_rules-scopecontent": ""}
    ).save()
    assert Repository.objects.values_list("feed_levels", "inheritance_rules").get() == ([], {})


def test_an_edit_marks_an_import_as_edited_and_an_untouched_save_does_not(staff, resource):
    for title, edited in (("Harbor Pilots records", False), ("Pilots", True)):
        Form(staff, resource).set(title=title).save()
        backlog.plan()
        assert Resource.objects.get().import_source.edited is edited
