import re

import pytest

from archives.models import Agent
from tests.support import ead
from tests.support.factories import AgentLinkFactory, StaffFactory

CREATOR = "<origination><persname>Crane, Ivo</persname></origination>"


@pytest.fixture
def theirs(db):
    """Another repository's unpublished collection."""
    aid = {"title": "Crane papers", "eadid": "crane", "unitid": "X", "repository": "Hill Library"}
    hidden = 'audience="internal"'
    return ead.load(ead.finding_aid(ead.component("Will"), did=CREATOR, archdesc=hidden, **aid))


@pytest.mark.parametrize("header", ["", "Token wrong", "Token a\x00b"])
def test_without_a_token_the_answer_is_401_even_when_signed_in(admin_client, header):
    for path in ("", "repositories/", "resources/1/", "archival-objects/", "agents/", "subjects/"):
        response = admin_client.get(f"/api/{path}", headers={"Authorization": header})
        assert (response.status_code, response["WWW-Authenticate"]) == (401, "Token")


def test_staff_make_and_revoke_their_own_token_in_the_admin(db, client):
    client.force_login(StaffFactory(username="ivo"))
    url = "/admin/archives/apitoken/"
    assert url in client.get("/admin/").text
    key = re.search(r"Authorization: Token (\w+)", client.post(url).text)[1]
    token = {"Authorization": f"Token {key}"}
    assert client.get("/api/", headers=token).json()["agents"] == "http://testserver/api/agents/"
    assert key not in client.get(url).text
    client.post(url, {"revoke": "1"})
    assert client.get("/api/", headers=token).status_code == 401


def test_each_action_needs_its_permission(archivist, pilots):
    permissions, url = archivist.user.user_permissions, f"/api/resources/{pilots.pk}/"
    assert archivist.post("/api/repositories/", {"short_name": "N", "name": "N"}).status_code == 403
    permissions.set(permissions.filter(codename__startswith="view_"))
    assert archivist.get(url).status_code == 200
    for response in (
        archivist.patch(url, {"title": "Mine"}),
        archivist.delete(url),
        archivist.post("/api/resources/", {"title": "Mine"}),
        archivist.post(f"/api/archival-objects/{ead.titled('Charts').pk}/move/", {"position": 0}),
    ):
        assert response.status_code == 403
    permissions.clear()
    assert archivist.get(url).status_code == 403


def test_another_repositorys_records_cannot_be_seen_or_changed(archivist, theirs):
    assert archivist.titles("resources/") == ["Harbor Pilots records"]
    assert archivist.titles(f"archival-objects/?resource={theirs.pk}") == []
    assert archivist.get("/api/agents/").json()["results"] == []
    for path in (
        f"repositories/{theirs.repository_id}",
        f"resources/{theirs.local_id}",
        f"archival-objects/{ead.titled('Will').pk}",
        f"agents/{Agent.objects.get().pk}",
    ):
        for method in (archivist.get, archivist.patch, archivist.delete):
            assert method(f"/api/{path}/").status_code == 404


def test_another_repositorys_records_cannot_be_referred_to(archivist, pilots, theirs):
    charts = f"/api/archival-objects/{ead.titled('Charts').pk}/"
    for response in (
        archivist.patch(f"/api/resources/{pilots.pk}/", {"repository": theirs.repository_id}),
        archivist.post("/api/archival-objects/", {"resource": theirs.pk}),
        archivist.post(charts + "move/", {"parent": ead.titled("Will").pk}),
        archivist.patch(charts, {"agents": [Agent.objects.get().pk]}),
        archivist.patch(charts, {"identifiers": [{"id": theirs.identifiers.get().pk}]}),
    ):
        assert response.status_code == 400
        assert "Crane" not in response.text


def test_an_agent_that_another_repository_uses_cannot_be_deleted(archivist, pilots, theirs):
    agent = Agent.objects.get()
    AgentLinkFactory(resource=pilots, agent=agent)
    assert archivist.delete(f"/api/agents/{agent.pk}/").status_code == 400
    assert theirs.agents.count() == 1
