import pytest

from oai.models import NamedSet
from tests.support.ead import component, finding_aid, load, pilots
from tests.support.factories import NamedSetFactory

URL = "/admin/oai/namedset/"
NAMED = {"name": "For the portal", "spec": "portal"}
RIGHTS = ("add_namedset", "change_namedset", "view_resource")


@pytest.fixture
def ours(db):
    return load(pilots())


@pytest.fixture
def theirs(ours):
    xml = finding_aid(
        component("Ferry ledger"),
        title="Ferry papers",
        eadid="ferry",
        unitid="F 1",
        repository="Upriver Library",
        sponsor="Tide Fund",
    )
    return load(xml, "ferry.xml")


def test_a_set_of_a_collection_and_a_sponsor_is_narrowed_to_its_levels(ours, theirs, submit, feed):
    choices = {"resources": [ours.pk], "sponsors": ["Tide Fund"], "levels": ["collection"]}
    submit(f"{URL}add/", NAMED | choices)
    assert sorted(feed.by_title(set="portal")) == ["Ferry papers", "Harbor Pilots records"]
    assert feed.sets()["portal"] == "For the portal"


def test_the_form_shows_what_was_chosen_even_a_sponsor_that_has_gone(theirs, visit):
    row = NamedSetFactory(**NAMED, sponsors="Old Trust", levels=["file", "item"])
    form = visit(f"{URL}{row.pk}/change/")
    assert form.texts("//*[@id='id_sponsors']//label") == ["Old Trust", "Tide Fund"]
    assert form.root.xpath("//input[@name='sponsors'][@checked]/@value") == ["Old Trust"]
    assert form.root.xpath("//input[@name='levels'][@checked]/@value") == ["file", "item"]


def test_a_set_that_chooses_nothing_is_refused(submit):
    assert "This set would be empty" in submit(f"{URL}add/", NAMED | {"levels": ["file"]}).text
    assert not NamedSet.objects.exists()


def test_the_spec_of_a_standing_set_is_refused(submit):
    page = submit(f"{URL}add/", NAMED | {"spec": "Series", "whole_catalog": "on"})
    assert "Another set has or had that spec" in page.text


def test_staff_choose_only_from_their_own_repositories(ours, theirs, staff, visit, submit):
    client = staff(*RIGHTS, repository=ours.repository)
    form = visit(f"{URL}add/", client)
    assert form.texts("//*[@id='id_repositories']//label") == ["Saltmarsh Archives"]
    for choice in ({"resources": [theirs.pk]}, {"whole_catalog": "on"}, {"sponsors": "Tide Fund"}):
        assert "Ferry papers" not in submit(f"{URL}add/", NAMED | choice, client).text
    assert not NamedSet.objects.exists()
    submit(f"{URL}add/", NAMED | {"resources": [ours.pk]}, client)
    assert list(NamedSet.objects.get().resources.all()) == [ours]


def test_the_collection_picker_offers_staff_their_own(ours, theirs, staff):
    query = {"app_label": "oai", "model_name": "namedset", "field_name": "resources"}
    found = staff(*RIGHTS, repository=ours.repository).get("/admin/autocomplete/", query).json()
    assert [one["id"] for one in found["results"]] == [str(ours.pk)]


def test_staff_do_not_get_sets_that_reach_into_other_repositories(ours, theirs, staff, visit):
    NamedSetFactory(name="Ours", spec="ours", resources=[ours])
    NamedSetFactory(name="Both", spec="both", resources=[ours, theirs])
    NamedSetFactory(name="All", spec="all", whole_catalog=True)
    page = visit(URL, staff(*RIGHTS, repository=ours.repository))
    assert page.texts("//th[@class='field-name']") == ["Ours"]


def test_the_view_permission_shows_a_set_and_changes_nothing(ours, staff, visit):
    row = NamedSetFactory(**NAMED, sponsors="Old Trust", levels=["file"])
    reader, url = staff("view_namedset", repository=ours.repository), f"{URL}{row.pk}/change/"
    assert "Old Trust" in visit(url, reader).text
    assert reader.post(url, NAMED | {"whole_catalog": "on"}).status_code == 403
