from lxml import etree

from archives.models import Repository, Resource
from archives.public import crawlers, lists
from tests.support.ead import finding_aid, load, pilots
from tests.support.factories import FeedSettingsFactory


def load_collections(repository, *titles):
    for title in titles:
        resource = load(
            finding_aid(title=title, eadid=title, unitid=title, repository=repository), title
        )
    return resource.repository


def locations(client, address, root):
    document = etree.fromstring(client.get(address).content)
    assert document.tag == "{http://www.sitemaps.org/schemas/sitemap/0.9}" + root
    return [one.text for one in document.iter("{*}loc")]


def test_an_empty_catalog_says_so(visitor, client):
    assert "No collection has been published yet." in visitor.open("/").source
    assert locations(client, "/sitemap.xml", "urlset") == ["http://testserver/"]


def test_home_lists_repositories_and_pages_collections_in_alphabetical_order(visitor, monkeypatch):
    monkeypatch.setattr(lists, "COLLECTIONS_PER_PAGE", 2)
    load_collections("Saltmarsh", "Ferry", "anchor")
    load_collections("Mill", "Écluse")
    page = visitor.open("/")
    assert page.texts("//ul[@class='tally']/li") == ["Mill 1 collection", "Saltmarsh 2 collections"]
    assert page.texts("//h3") == ["anchor", "Écluse"]
    assert visitor.open("/", page=2).texts("//h3") == ["Ferry"]


def test_a_repository_page_has_its_own_collections_and_address(visitor):
    load_collections("Saltmarsh", "Ferry")
    mill = load_collections("Mill", "Wheel")
    Repository.objects.update(address="1 Race Lane", url="javascript:x")
    page = visitor.open(f"/repositories/{mill.pk}/")
    assert page.texts("//h1 | //h3 | //address") == ["Mill", "Wheel", "1 Race Lane"]
    assert page.find("//aside//a") == []
    visitor.open(f"/repositories/{'9' * 30}/", 404)


def test_a_collection_follows_its_new_repository(visitor):
    saltmarsh, mill = load_collections("Saltmarsh", "Ferry"), load_collections("Mill", "Wheel")
    visitor.open(f"/repositories/{saltmarsh.pk}/")
    Resource.objects.update(repository=mill)
    assert visitor.open(f"/repositories/{mill.pk}/").texts("//h3") == ["Ferry", "Wheel"]
    visitor.open(f"/repositories/{saltmarsh.pk}/", 404)


def test_the_site_goes_by_the_name_of_its_feed(visitor):
    FeedSettingsFactory(repository_name="Coast Archives")
    assert visitor.open("/").texts("//title") == ["Collections · Coast Archives"]


def test_an_unknown_address_gets_the_site_s_own_page(visitor):
    assert visitor.open("/no/such/page", 404).texts("//h1") == ["Page not found"]


def test_a_long_sitemap_becomes_an_index_of_parts(db, client, monkeypatch):
    resource = load(pilots())
    units = [resource, *resource.components.all()]
    pages = sorted(f"http://testserver/records/{unit.local_id}/" for unit in units)
    monkeypatch.setattr(crawlers, "URLS_PER_SITEMAP", 6)
    assert sorted(locations(client, "/sitemap.xml", "urlset")) == pages
    monkeypatch.setattr(crawlers, "URLS_PER_SITEMAP", 5)
    parts = locations(client, "/sitemap.xml", "sitemapindex")
    assert parts == ["http://testserver/sitemap-1.xml", "http://testserver/sitemap-2.xml"]
    assert sorted(url for part in parts for url in locations(client, part, "urlset")) == pages
    for number in (0, 3, 10**30):
        assert client.get(f"/sitemap-{number}.xml").status_code == 404


def test_robots_are_sent_to_the_sitemap_and_away_from_endless_pages(db, client):
    assert client.get("/robots.txt").content.decode().splitlines() == [
        "User-agent: *",
        "Disallow: /admin/",
        "Disallow: /search/",
        "Disallow: /oai/browse",
        "Disallow: /records/*/finding-aid.pdf",
        "Sitemap: http://testserver/sitemap.xml",
    ]
