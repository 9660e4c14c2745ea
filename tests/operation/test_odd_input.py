"""Input that a database would choke on gets a plain answer from the admin."""

import pytest

from tests.support.factories import ResourceFactory


@pytest.mark.parametrize(
    "path",
    [
        "/admin/autocomplete/?app_label=archives&model_name=agentlink&field_name=agent&term=a%00",
        "/admin/archives/resource/?level__exact=%00",
        "/admin/archives/resource/%00/change/",
    ],
)
def test_the_admin_refuses_a_nul(admin_client, path):
    response = admin_client.get(path)
    assert response.status_code == 400 and "NUL" in response.text


def test_a_search_of_500_words_uses_the_first(admin_client):
    ResourceFactory(title="Tide tables")
    words = " ".join(["tide"] * 32 + [f"word{number}" for number in range(1000)])
    page = admin_client.get("/admin/archives/resource/", {"q": words}).text
    assert "Tide tables" in page and "The rest was left out" in page
    link = {"app_label": "archives", "model_name": "agentlink", "field_name": "agent"}
    assert admin_client.get("/admin/autocomplete/", link | {"term": words}).status_code == 200
    assert admin_client.get("/admin/auth/user/", {"q": "a" * 60_000}).status_code == 200
