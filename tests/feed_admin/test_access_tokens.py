import pytest

from oai.models import AccessToken
from tests.support.ead import load, pilots
from tests.support.factories import FeedSettingsFactory

URL = "/admin/oai/accesstoken/"
IDENTIFY = "/oai?verb=Identify"


@pytest.fixture
def secret(submit):
    FeedSettingsFactory(require_token=True)
    return submit(f"{URL}add/", {"name": "Union catalog"}).texts("//*[@id='token']")[0]


def bearer(secret):
    return {"Authorization": f"Bearer {secret}"}


def test_a_token_is_shown_once_and_never_stored(secret, visit):
    token = AccessToken.objects.get()
    assert len(secret) == 48
    assert secret not in str(AccessToken.objects.values().get())
    assert secret not in visit(URL).text + visit(f"{URL}{token.pk}/change/").text


def test_it_guards_oai_pmh_and_all_of_resourcesync(secret, client):
    names = ("capabilitylist", "resourcelist", "changelist", load(pilots()).local_id)
    paths = [f"/resourcesync/oai_dc/{name}.xml" for name in names]
    for path in (IDENTIFY, "/oai", "/.well-known/resourcesync", *paths):
        refused = client.get(path)
        assert refused.status_code == 401
        assert refused["WWW-Authenticate"] == 'Bearer realm="Muniment feed"'
        assert client.get(path, headers=bearer(secret)).status_code == 200
    assert client.post("/oai", {"verb": "Identify"}).status_code == 401


@pytest.mark.parametrize("wrong", ["", "0" * 48, "é"])
def test_a_wrong_token_is_called_invalid(secret, client, wrong):
    refused = client.get(IDENTIFY, headers=bearer(wrong))
    assert refused["WWW-Authenticate"].endswith('error="invalid_token"')


def test_revoking_takes_effect_at_once(secret, client, submit):
    submit(URL, {"action": "revoke", "_selected_action": [AccessToken.objects.get().pk]})
    assert client.get(IDENTIFY, headers=bearer(secret)).status_code == 401


def test_renaming_keeps_the_token(secret, client, submit):
    assert (
        "Portal" in submit(f"{URL}{AccessToken.objects.get().pk}/change/", {"name": "Portal"}).text
    )
    assert client.get(IDENTIFY, headers=bearer(secret)).status_code == 200


def test_the_feed_is_open_by_default_even_to_a_stale_token(client, db):
    assert client.get(IDENTIFY, headers=bearer("stale")).status_code == 200


def test_issuing_and_revoking_need_their_permissions(secret, staff):
    reader = staff("view_accesstoken")
    assert reader.post(f"{URL}add/", {"name": "Mine"}).status_code == 403
    reader.post(URL, {"action": "revoke", "_selected_action": [AccessToken.objects.get().pk]})
    assert AccessToken.objects.get().revoked_at is None
