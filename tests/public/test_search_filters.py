import pytest

from tests.support.ead import component, finding_aid, load

RESULTS = "//ol[@class='entries']//h3/a"
VENN = "<origination><persname>Venn, Orla</persname></origination>"
ONLINE = '<dao xlink:href="https://example.org/1.jpg"/>'


def dated(text):
    return f"<unitdate>{text}</unitdate>"


def terms(*elements):
    return f"<controlaccess>{''.join(elements)}</controlaccess>"


@pytest.fixture
def two_collections(db):
    tides, kent = "<subject>Tides</subject>", "<geogname>Kent</geogname>"
    load(
        finding_aid(
            component(
                "Log of the harbor, b", did=dated("1905-1912") + VENN, body=terms(tides, kent)
            ),
            component(
                "Log of the harbor, a",
                did=dated("1931") + ONLINE,
                level="item",
                body=terms("<genreform>Photographs</genreform>"),
            ),
            component("Log", component("Loose page"), body=terms("<subject>Tides.</subject>")),
        )
    )
    mill = component("Mill log", did=dated("1850"), body=terms("<persname>Venn, Orla</persname>"))
    load(finding_aid(mill, eadid="b", unitid="B", title="Mill papers", repository="Mill"), "b.xml")


pytestmark = pytest.mark.usefixtures("two_collections")


def offered(page):
    return {
        one.findtext("summary"): [" ".join(li.text_content().split()) for li in one.iter("li")]
        for one in page.find("//aside//details")
    }


def test_each_filter_has_counts_and_gives_as_many_results_as_it_promised(searcher):
    page = searcher.open("/search/", q="log")
    assert offered(page) == {
        "Online content": ["Available online 1"],
        "Repository": ["Saltmarsh Archives 4", "Mill 1"],
        "Collection": ["Harbor Pilots records 4", "Mill papers 1"],
        "Level": ["File 4", "Item 1"],
        "Creator": ["Venn, Orla 1"],
        "Name": ["Venn, Orla 2"],
        "Subject": ["Tides 2"],
        "Place": ["Kent 1"],
        "Genre or form": ["Photographs 1"],
        "Type": ["Still image 1"],
        "Years": ["1850–1859 1", "1900–1909 1", "1910–1919 1", "1930–1939 1"],
    }
    for item in page.find("//aside//li"):
        narrowed = searcher.open("/search/" + item[0].get("href"))
        assert len(narrowed.find(RESULTS)) == int(item[1].text)


def test_filters_combine_work_without_words_and_can_be_removed(searcher):
    page = searcher.open("/search/", subject="Tides", **{"from": 1912})
    assert page.texts(RESULTS) == ["Log of the harbor, b"]
    wider = searcher.open("/search/" + page.link("Remove Years: 1912–"))
    assert wider.texts(RESULTS) == ["Log of the harbor, b", "Log"]


def test_years_in_the_wrong_order_are_swapped_and_other_text_is_explained(searcher):
    assert searcher.search("log", **{"from": 1940, "to": 1920}) == ["Log of the harbor, a"]
    page = searcher.open("/search/", q="log", to="soon", sort="x", level="\0", page="-1")
    assert len(page.find(RESULTS)) == 5
    assert "is not a year" in page.source


def test_sorting(searcher):
    a, b, undated = "Log of the harbor, a", "Log of the harbor, b", ["Log", "Loose page"]
    assert searcher.search("log", sort="title") == ["Log", a, b, "Loose page", "Mill log"]
    assert searcher.search("log", sort="oldest") == ["Mill log", b, a, *undated]
    assert searcher.search("log", sort="newest") == [a, b, "Mill log", *undated]
    assert searcher.search("log", sort="arrangement") == [b, a, *undated, "Mill log"]


def test_grouping_shows_the_best_of_each_collection_and_leads_to_the_rest(searcher):
    page = searcher.open("/search/", q="log", group="collection")
    assert page.texts("//h3") == ["Harbor Pilots records 4 results", "Mill papers 1 result"]
    assert len(page.find("//h4")) == 4
    rest = searcher.open("/search/" + page.link("See all 4 in this collection"))
    assert len(rest.find(RESULTS)) == 4


def test_a_heading_s_page_lists_exactly_the_records_linked_to_it(searcher):
    assert searcher.open("/subjects/").texts("//main//ul[@class='tally']/li") == ["Tides 2 records"]
    tides = searcher.open("/subjects/", subject="Tides")
    assert tides.texts(RESULTS) == ["Log of the harbor, b", "Log"]
    record = searcher.open(tides.link("Log of the harbor, b"))
    assert searcher.open(record.link("Kent")).texts(RESULTS) == ["Log of the harbor, b"]
    name = record.link("Venn, Orla")
    assert searcher.open(name).texts(RESULTS) == ["Log of the harbor, b", "Mill log"]
    assert searcher.open("/search/", q="orla").find("//p[contains(@class,'sugg')]//@href") == [name]
    searcher.open("/names/", 404, name="Venn")


def test_namesakes_with_different_authority_records_have_pages_of_their_own(searcher):
    def by(uri):
        return VENN.replace("<persname>", f'<persname authfilenumber="{uri}">')

    letters = [
        component("Poems", did=by("http://id.example.org/n1")),
        component("Sonnets", did=by("https://id.example.org/n1/")),
        component("Surveys", did=by("n2")),
        component("Sealed", did=by("n3"), audience="internal"),
    ]
    load(finding_aid(*letters, eadid="c", unitid="C", title="Namesakes"), "c.xml")
    poems = searcher.open(searcher.open("/search/", q="poems").link("Poems"))
    poet = searcher.open(poems.link("Venn, Orla"))
    assert poet.texts(RESULTS) == ["Poems", "Sonnets"]
    assert searcher.open(poet.link("Sort and filter")).texts(RESULTS) == ["Poems", "Sonnets"]
    assert poet.texts("//ul[@class='tally']/li") == ["Every record with this heading 5", "n2 1"]
    assert searcher.open(poet.link("n2")).texts(RESULTS) == ["Surveys"]
    assert len(searcher.open(poet.link("Every record with this heading")).find(RESULTS)) == 5
    searcher.open("/names/", 404, name="Venn, Orla", authority="n3")
