import pytest
from django.urls import include, path

from archives.models import ImportSource, Repository
from tests.support.ead import component, finding_aid, load, note, pilots, titled
from tests.support.factories import StatementFactory

CONTENTS = "//table[@class='contents']"
DOWNLOADS = "//section[h2='Download']//a"

urlpatterns = [path("archives/", include("archives.public.urls"))]


def test_a_record_shows_its_place_in_the_tree(visitor):
    load(pilots())
    page = visitor.record(titled("Winter log"))
    assert page.texts("//h1") == ["Winter log"]
    assert page.texts("//nav[@aria-label='Breadcrumb']//a") == [
        "Saltmarsh Archives",
        "Harbor Pilots records",
        "Logbooks",
    ]
    assert page.texts("//nav[h2='Place in the collection']/ul/li/ul/li/ul/li") == [
        "Winter log",
        "Summer log",
    ]


def test_inherited_context_names_and_links_its_source(visitor):
    resource = load(pilots())
    page = visitor.record(titled("Winter log"))
    assert page.texts("//section[h2='Context from higher levels']/*") == [
        "Context from higher levels",
        "From Harbor Pilots records",
        "Conditions governing access Open for research.",
    ]
    assert page.find("//h3/a/@href") == [f"/records/{resource.local_id}/"]


def test_a_note_of_its_own_is_not_marked_as_inherited(visitor):
    load(pilots())
    page = visitor.record(titled("Summer log"))
    assert page.texts("//section[h2='Conditions governing access']//p") == ["Fragile: ask first."]
    assert "Open for research" not in page.source


def test_children_show_dates_and_containers_and_untitled_ones_go_by_their_dates(visitor):
    box = '<container type="box">3</container><container type="folder">12</container>'
    resource = load(
        finding_aid(
            component("Minutes", did=f"<unitdate>1901</unitdate>{box}"),
            component("", did="<unitdate>1902-1904</unitdate>"),
            component("Charts", component("Estuary"), level="series"),
        )
    )
    assert visitor.record(resource).rows(CONTENTS) == [
        ["Minutes", "1901", "Box 3, Folder 12"],
        ["1902-1904", "", ""],
        ["Charts Series", "", ""],
    ]


def test_children_that_go_by_a_shelf_mark_show_it(visitor):
    resource = load(finding_aid(component("Registre", did="<unitid>2 C 14</unitid>")))
    assert visitor.record(resource).rows(CONTENTS) == [["Registre", "2 C 14"]]


def test_description_is_marked_with_the_language_of_its_finding_aid(visitor):
    resource = load(pilots())
    StatementFactory(resource=resource, kind="langusage", content='<language langcode="fre"/>')
    assert (
        visitor.record(titled("Summer log")).find("//h1/@lang | //section/div/@lang") == ["fr"] * 2
    )


def test_many_children_are_paged_and_each_leads_back_to_its_page(visitor):
    resource = load(finding_aid(*(component(f"Log {n}") for n in range(1, 206))))
    last = visitor.record(resource, page=3)
    assert last.rows(CONTENTS) == [[f"Log {n}"] for n in range(201, 206)]
    assert last.texts("//h2[@id='contents']") == ["Contents 201–205 of 205"]
    assert last.link("Previous") == "?page=2#contents"
    back = visitor.record(titled("Log 101")).link("See the list")
    assert back == f"/records/{resource.local_id}/?page=2#contents"


@pytest.mark.parametrize("number", ["0", "-1", "x", "9" * 30])
def test_a_page_number_that_is_out_of_range_gives_a_page(visitor, number):
    assert len(visitor.record(load(pilots()), page=number).rows(CONTENTS)) == 2


def test_only_a_digital_object_with_a_safe_address_is_a_link(visitor):
    daos = (
        '<dao xlink:href="https://example.org/1.jpg" xlink:title="Front"/>'
        '<dao xlink:href="javascript:alert(1)"/>'
    )
    load(finding_aid(component("Chart", did=daos)))
    page = visitor.record(titled("Chart"))
    assert page.texts("//ul[@class='files']/li") == [
        "Front https://example.org/1.jpg",
    ]
    assert page.find("//ul[@class='files']//@href") == ["https://example.org/1.jpg"]


def test_a_cross_reference_is_a_link_only_when_its_target_is_public(visitor):
    see = 'See <ref target="big">Oversize</ref> and <ref target="deep">Payroll</ref>.'
    load(
        finding_aid(
            component("Plans", body=note("odd", see)),
            component("Oversize", id="big"),
            component("Staff", component("Payroll", id="deep"), audience="internal"),
        )
    )
    page = visitor.record(titled("Plans"))
    assert page.texts("//section[@class='prose']//p") == ["See Oversize and Payroll."]
    assert page.find("//section[@class='prose']//@href") == [
        f"http://testserver/records/{titled('Oversize').local_id}/"
    ]


def test_the_citation_gives_item_collection_container_repository_and_address(visitor):
    load(pilots())
    log = titled("Winter log")
    assert visitor.record(log).texts("//p[@class='citation']") == [
        "Winter log. Harbor Pilots records. MS 1, Box 1. Saltmarsh Archives. "
        f"http://testserver/records/{log.local_id}/"
    ]


def test_downloads_are_the_formats_that_apply_and_each_one_works(visitor, client):
    resource = load(pilots())
    assert visitor.record(resource).texts(DOWNLOADS)[-1] == "EAD finding aid"
    page = visitor.record(titled("Winter log"))
    assert page.texts(DOWNLOADS) == ["Dublin Core", "Qualified Dublin Core", "MODS", "MARCXML"]
    for address in page.find(DOWNLOADS + "/@href"):
        assert b"Winter log" in client.get(address).getvalue()


def test_a_level_that_the_repository_does_not_offer_has_a_page_but_no_downloads(visitor):
    resource = load(pilots())
    Repository.objects.update(feed_levels=["collection"])
    assert visitor.record(titled("Winter log")).texts(DOWNLOADS) == []
    assert len(visitor.record(resource).texts(DOWNLOADS)) == 5


def test_the_page_works_under_a_prefix_without_the_feed_or_the_admin(visitor, settings):
    resource = load(pilots())
    settings.ROOT_URLCONF = __name__
    page = visitor.open(f"/archives/records/{resource.local_id}/")
    assert page.texts(DOWNLOADS) == []
    assert page.link("Charts") == f"/archives/records/{titled('Charts').local_id}/"


def test_a_mirror_names_its_source_and_never_the_local_file(visitor):
    resource = load(pilots(), name="/srv/private/pilots.xml")
    assert "pilots.xml" not in visitor.record(resource).source
    ImportSource.objects.update(origin_url="https://other.example.org/oai")
    page = visitor.record(titled("Charts"))
    assert page.find("//p[@class='notice']/a/@href") == ["https://other.example.org/oai"]


def test_text_that_looks_like_html_stays_text(visitor):
    text = "&lt;script&gt;alert(1)&lt;/script&gt; &amp; &quot;co&quot;"
    did = f"<unitdate>{text}</unitdate><origination><persname>{text}</persname></origination>"
    body = note("bioghist", text) + f"<controlaccess><subject>{text}</subject></controlaccess>"
    resource = load(finding_aid(component(text), title=text, repository=text, did=did, body=body))
    assert visitor.record(resource).texts("//h1") == ['<script>alert(1)</script> & "co"']
    for address in (
        f"/records/{resource.local_id}/",
        f"/records/{resource.components.get().local_id}/",
        f"/records/{resource.local_id}/finding-aid/",
        "/subjects/",
        "/",
        f"/repositories/{resource.repository_id}/",
        "/search/?q=<script>alert",
        "/oai/browse",
        "/oai/browse?verb=ListRecords&metadataPrefix=oai_dc",
    ):
        page = visitor.open(address)
        assert "&lt;script&gt;alert(1)" in page.source
        assert page.find("//script[not(@src or @type='application/ld+json')]") == []
        assert "<script>" not in page.source
