from drf_spectacular.drainage import GENERATOR_STATS
from drf_spectacular.validation import validate_schema

from tests.support.browser import page  # noqa: F401


def test_the_schema_is_valid_complete_and_made_without_warnings(client, db):
    GENERATOR_STATS.reset()
    schema = client.get("/api/schema/?format=json").json()
    validate_schema(schema)
    assert not GENERATOR_STATS
    kinds = ["repositories", "resources", "archival-objects", "agents", "subjects"]
    assert set(schema["paths"]) == {
        "/api/archival-objects/{id}/move/",
        *(f"/api/{kind}/{key}" for kind in kinds for key in ("", "{id}/")),
    }
    assert schema["paths"]["/api/agents/"]["get"]["security"] == [{"tokenAuth": []}]


def test_its_page_loads_nothing_from_other_hosts(live_server, page):  # noqa: F811
    asked = []
    page.on("request", lambda request: asked.append(request.url))
    page.goto(f"{live_server.url}/api/docs/")
    page.get_by_text("/move/").first.wait_for()
    assert [url for url in asked if not url.startswith((live_server.url, "data:"))] == []
