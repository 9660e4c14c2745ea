import pytest
from django.test import Client

from harvester.models import Harvest
from tests.support.factories import ApiTokenFactory

ACTIONS = ["requestHarvest", "startHarvest", "stopHarvest", "deleteHarvestRequest", "harvest"]


@pytest.mark.parametrize("name", [*ACTIONS, "getHarvestStatus"])
def test_every_route_needs_an_account_with_the_permission(db, client, name):
    path = f"/harvester/{name}"
    anonymous = client.post(path)
    assert (anonymous.status_code, anonymous["WWW-Authenticate"][:6]) == (401, "Bearer")
    assert client.get(path, headers={"Authorization": "Bearer wrong"}).status_code == 401
    reader = ApiTokenFactory(user__username="reader", user__permissions=["view_harvest"])
    token = {"Authorization": f"Token {reader.key}"}
    assert client.get(path, headers=token).status_code == 403
    client.force_login(reader.user)
    assert client.post(path).status_code == 403


@pytest.mark.parametrize("scheme", ["Token", "Bearer"])
@pytest.mark.parametrize("slash", ["", "/"])
def test_a_token_works_by_get_with_or_without_a_slash(client, operator, service, scheme, slash):
    response = client.get(
        f"/harvester/requestHarvest{slash}",
        service.defaults | {"harvestid": "h1"},
        headers={"Authorization": f"{scheme} {operator.auth_token.key}"},
    )
    assert b"Harvest has been scheduled" in response.content


def test_a_disabled_account_is_refused(application, operator):
    operator.is_active = False
    operator.save()
    assert application.get("/harvester/getHarvestStatus").status_code == 401


@pytest.mark.parametrize("name", ACTIONS)
def test_another_site_cannot_act_with_a_sign_in(operator, service, source, name):
    service.request(date="2099-01-01T00:00:00Z")
    before = list(Harvest.objects.values())
    browser = Client(enforce_csrf_checks=True)
    browser.force_login(operator)
    arguments = service.defaults | {"harvestid": "h2" if name == "requestHarvest" else "h1"}
    arguments = {"uri": source.url} if name == "harvest" else arguments
    assert browser.post(f"/harvester/{name}", arguments).status_code == 403
    by_link = browser.get(f"/harvester/{name}", arguments)
    assert by_link.status_code == (200 if name == "harvest" else 403)  # a form to confirm
    assert (list(Harvest.objects.values()), source.requests) == (before, [])


def test_a_sign_in_works_with_the_csrf_token(operator, source, stored):
    source.fill("a")
    browser = Client(enforce_csrf_checks=True)
    browser.force_login(operator)
    token = browser.get("/harvester/harvest").context["csrf_token"]
    browser.post("/harvester/harvest", {"uri": source.url, "csrfmiddlewaretoken": str(token)})
    assert stored() == ["a"]
    assert browser.get("/harvester/getHarvestStatus?harvestid=h1").status_code == 200


def test_one_application_cannot_reach_the_harvests_of_another(service):
    service.request()
    other = ApiTokenFactory(user__username="other", user__permissions=["harvest"])
    service.client = Client(headers={"Authorization": f"Token {other.key}"})
    assert service.call("deleteHarvestRequest") == ("failure", "Harvest h1 not found")
