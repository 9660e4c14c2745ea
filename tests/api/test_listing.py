import pytest

from archives.api.filters import Pages
from archives.models import Agent
from tests.support import ead

NAMED = "<origination><persname>Marsh, Ada</persname></origination><unitid>L {}</unitid>"
FOLDERS = [ead.component(f"Log {n}", did=NAMED.format(n)) for n in range(25)]


def test_following_next_gives_each_record_once(api):
    ead.load(ead.finding_aid(*FOLDERS))
    url, titles = "/api/archival-objects/?page_size=10", []
    while url:
        page = api.get(url).json()
        url = page["next"]
        titles += [record["title"] for record in page["results"]]
    assert titles == [f"Log {n}" for n in range(25)]


def test_lower_levels_can_be_paged_though_many_share_a_position(api, monkeypatch):
    monkeypatch.setattr(Pages, "offset_cutoff", 2)  # stands for the real 1,000
    resource = ead.load(ead.finding_aid(*(ead.component("Series", one) for one in FOLDERS[:8])))
    url, titles = f"/api/archival-objects/?resource={resource.pk}&top_level=false&page_size=2", []
    for _ in range(4):
        page = api.get(url).json()
        url = page["next"]
        titles += [record["title"] for record in page["results"]]
    assert (titles, url) == ([f"Log {n}" for n in range(8)], None)


@pytest.mark.parametrize("size", [1, 25])
def test_queries_do_not_grow_with_the_page(api, django_assert_num_queries, size):
    ead.load(ead.finding_aid(*FOLDERS))
    with django_assert_num_queries(11):  # the token, the page and nine kinds of part
        assert len(api.titles(f"archival-objects/?page_size={size}")) == size
    with django_assert_num_queries(12):
        api.get("/api/resources/")
    with django_assert_num_queries(2):
        api.get("/api/agents/")


def test_filters(api):
    resource = ead.load(ead.finding_aid(ead.component("Old logs", FOLDERS[7], level="series")))
    for query, titles in {
        "level=series": ["Old logs"],
        "search=LOGS+old": ["Old logs"],
        f"resource={resource.local_id}&top_level=true": ["Old logs"],
        f"agent={Agent.objects.get().pk}": ["Log 7"],
        "identifier=L+7": ["Log 7"],
        "published=false": [],
        f"repository={10**30}": [],
    }.items():
        assert api.titles(f"archival-objects/?{query}") == titles, query


@pytest.mark.parametrize(
    "query", ["level=shelf", "internal=no", "search=%00", "cursor=junk", "cursor=cD1hYmM="]
)
def test_a_bad_parameter_is_named(api, query):
    response = api.get(f"/api/resources/?{query}")
    assert (response.status_code, [*response.json()]) == (400, [query.partition("=")[0]])


@pytest.mark.parametrize("name", ["0", "9" * 40, "%00", "r-unknown"])
def test_an_unknown_record_is_not_found(api, name):
    assert api.get(f"/api/resources/{name}/").status_code == 404
