import pytest
from django.contrib.auth.models import Permission

from archives.admin.pages import url_of
from archives.editing import history
from archives.models import Agent, ArchivalObject, Deletion, Repository, Resource
from tests.support.ead import component, finding_aid, load, note, titled
from tests.support.factories import AgentLinkFactory
from tests.support.staff import Form, archivist, words

AUTOCOMPLETE = "/admin/autocomplete/?app_label=archives&model_name={}&field_name={}"


@pytest.fixture
def theirs(resource):
    """Another repository's hidden resource, in which every name holds the word Zebra."""
    xml = finding_aid(
        component("Zebra series", component("Zebra file")),
        title="Zebra papers",
        eadid="zebra",
        repository="Zebra Library",
        archdesc='audience="internal"',
        did="<origination><persname>Zebra, Zed</persname></origination>",
        body=note("odd", "Zebra note") + "<controlaccess><subject>Zebras</subject></controlaccess>",
    )
    return load(xml, "zebra.xml", repository="Zebra")


def test_no_list_filter_or_autocomplete_names_another_repositorys_records(
    staff, theirs, admin_client
):
    Form(admin_client, url_of(titled("Zebra file"), "delete")).save()
    lists = [
        "resource",
        "archivalobject",
        "agent",
        "subject",
        "repository",
        "resource/add",
        "archivalobject/recover",
    ]
    urls = [f"/admin/archives/{name}/" for name in lists]
    urls.append(f"/admin/archives/archivalobject/?in={theirs.local_id}")
    fields = [("agentlink", "agent"), ("subjectlink", "subject"), ("archivalobject", "resource")]
    for url in urls + [AUTOCOMPLETE.format(*field) for field in fields]:
        assert "Zebra" in admin_client.get(url).text, url
        assert "Zebra" not in staff.get(url).text, url


@pytest.mark.parametrize("mark", [{"internal": True}, {"published": False}])
def test_a_name_under_another_repositorys_hidden_series_is_not_offered(staff, mark):
    patient = component("Case", body="<controlaccess><persname>Zebra</persname></controlaccess>")
    series = component("Clinic", component("Cases", patient), level="series")
    load(finding_aid(series, eadid="clinic", unitid="C"), "clinic.xml", repository="Hill")
    urls = [AUTOCOMPLETE.format("agentlink", "agent"), "/admin/archives/agent/"]
    assert ["Zebra" in staff.get(url).text for url in urls] == [True, True]
    ArchivalObject.objects.filter(title="Clinic").update(**mark)
    assert ["Zebra" in staff.get(url).text for url in urls] == [False, False]


def test_another_repositorys_pages_are_not_found(staff, theirs, admin_client):
    Form(admin_client, theirs).set(sponsor="Zebra Fund").save()
    series = titled("Zebra series")
    urls = [url_of(theirs, view) for view in ("history", "delete", "publish", "unpublish", "tree")]
    urls += [
        f"{url_of(theirs, 'history')}{history.versions_of(theirs)[0].pk}/",
        f"/admin/archives/resource/{theirs.pk}/parts/notes/{theirs.notes.first().pk}/",
        f"/admin/archives/archivalobject/add/?parent={series.pk}",
        f"/admin/archives/archivalobject/add/?resource={theirs.pk}",
    ]
    for url in urls:
        assert (staff.get(url).status_code, staff.post(url).status_code) == (404, 404), url
        assert admin_client.get(url).status_code == 200, url
    assert "Zebra" not in staff.get(url_of(series), follow=True).text


def test_nothing_moves_into_or_out_of_another_repository(staff, resource, theirs):
    ours, other = titled("Charts").pk, titled("Zebra file").pk
    for into, component_, target in (
        (resource, other, ""),
        (resource, ours, other),
        (theirs, ours, ""),
    ):
        data = {"component": component_, "how": "inside", "target": target, "confirmed": "on"}
        assert staff.post(url_of(into, "move"), data).status_code in (400, 404)
    assert staff.get(url_of(resource, "tree"), {"around": other}).status_code == 400
    assert (resource.components.count(), theirs.components.count()) == (5, 2)


def test_a_form_cannot_name_another_repository_or_its_hidden_agent(staff, resource, theirs):
    moved = Form(staff, resource).set(repository=theirs.repository_id)
    linked = Form(staff, resource).add("agents", agent=Agent.objects.get().pk)
    for form in (moved, linked):
        response = form.submit()
        assert "Select a valid choice" in words(response)
        assert "Zebra" not in response.text


def test_another_repositorys_deletion_cannot_be_restored(staff, theirs, admin_client):
    Form(admin_client, url_of(theirs, "delete")).save()
    response = staff.post(f"/admin/archives/resource/recover/{Deletion.objects.get().pk}/")
    assert (response.status_code, Resource.objects.count()) == (404, 1)


def test_recent_work_forgets_a_repository_that_one_has_left(staff):
    Form(staff, titled("Charts")).set(title="Sea charts").save()
    staff.get(url_of(titled("Logbooks")))  # shows the message
    assert "Sea charts" in words(staff.get("/admin/"))
    staff.user.repositories.clear()
    assert "Sea charts" not in words(staff.get("/admin/"))
    assert "You are on no repository's staff yet" in words(staff.get("/admin/"))


def test_only_a_superuser_assigns_staff(staff, resource, admin_client):
    newcomer = archivist("ben").user
    Form(staff, resource.repository).set(staff=[newcomer.pk], subarea="Maps").save()
    assert [str(one) for one in Repository.objects.get(subarea="Maps").staff.all()] == ["ada"]
    Form(admin_client, resource.repository).set(staff=[newcomer.pk]).save()
    assert [str(one) for one in resource.repository.staff.all()] == ["ben"]


def test_an_agent_that_another_repository_uses_cannot_be_deleted(staff, resource, theirs):
    agent = Agent.objects.get()
    AgentLinkFactory(resource=resource, agent=agent)
    assert "Another repository uses it too" in words(
        staff.post(url_of(agent, "delete"), {"post": "yes"})
    )
    assert "Zebra papers" not in staff.get(url_of(agent)).text
    assert theirs.agents.count() == 1


def test_a_reader_sees_everything_and_changes_nothing(staff, resource):
    Form(staff, resource).set(sponsor="Tide Fund").save()
    staff.user.groups.clear()
    staff.user.user_permissions.set(Permission.objects.filter(codename__startswith="view_"))
    assert "Immediate source of acquisition Gift.Internal Only" in words(
        staff.get(url_of(resource))
    )
    assert staff.get(url_of(resource.repository)).status_code == 200
    assert staff.get(url_of(resource, "tree")).status_code == 200
    urls = [url_of(resource, view) for view in ("change", "move", "publish", "delete")]
    urls.append(f"{url_of(resource, 'history')}{history.versions_of(resource).last().pk}/")
    assert [staff.post(url).status_code for url in urls] == [403] * 5
    assert staff.get("/admin/archives/resource/recover/").status_code == 403


def test_a_name_with_no_links_is_found_only_by_those_who_made_or_used_it(staff, resource, theirs):
    donor, zoe = Agent.objects.get(), archivist("zoe", theirs.repository)
    zoe.post(url_of(theirs, "delete"), {"post": "yes"})
    Form(zoe, "/admin/archives/agent/add/").set(primary_name="Okapi").save()
    for url in ("/admin/archives/agent/", AUTOCOMPLETE.format("agentlink", "agent")):
        for name in (donor.primary_name, "Okapi"):
            assert name in zoe.get(url).text
            assert name not in staff.get(url).text

    okapi = AgentLinkFactory(resource=resource, agent=Agent.objects.get(primary_name="Okapi"))
    Form(staff, resource).edit("agents", okapi.pk, remove=True).save()
    assert "Okapi" in staff.get("/admin/archives/agent/").text


@pytest.mark.parametrize("model", ["resource", "archivalobject", "agent", "subject", "repository"])
def test_a_very_long_search_is_answered(staff, model):
    for term in (" ".join(f"w{n}" for n in range(500)), "w" * 60_000):
        assert staff.get(f"/admin/archives/{model}/", {"q": term}).status_code == 200


def test_a_nul_in_an_autocomplete_is_no_server_error(staff):
    url = AUTOCOMPLETE.format("agentlink", "agent")
    assert staff.get(f"{url}&term=a%00b").status_code in (200, 400)
