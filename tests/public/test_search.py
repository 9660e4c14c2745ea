import pytest
from django.core.management import call_command

from archives import backlog
from archives.models import FollowerState, ListedResource, Note, SearchEntry
from archives.public import results
from archives.search.index import SearchIndex
from tests.support.ead import component, finding_aid, load, note, pilots, titled


def load_files(*titles):
    return load(finding_aid(*map(component, titles)))


def test_case_diacritics_and_script_do_not_hinder_a_search(searcher):
    queries = {
        "Lettres de l'Armée": ["armee", "ARMÉE", "arme\u0301e", "l’armée"],
        "Łódź, Straße, Søren, Œuvres": ["lodz strasse soren oeuvres"],
        "Hawaiʻi": ["hawaii"],
        "Пётр ΟΔΥΣΣΕΎΣ": ["петр", "οδυσσευς"],
        "מִכְתָּבִים": ["מכתבים"],
        "رَسَائِل ١٩٤٨": ["رسائل", "1948"],
        "中日战争档案": ["战争", "档"],
        "한국의 역사": ["한국"],
        "हिन्दी पत्र": ["हिन्दी"],
        "MS-12.3e4/b": ["ms-12.3e4", "3e4"],
    }
    load_files(*queries)
    for title, texts in queries.items():
        assert [searcher.search(text) for text in texts] == [[title]] * len(texts)
    assert searcher.search("争战") == []


def test_every_word_must_be_there_and_a_phrase_must_be_in_order(searcher):
    load_files("Tide tables", "Tables of the tide", "Tide gauge")
    assert searcher.search("tide tables") == ["Tide tables", "Tables of the tide"]
    assert searcher.search('"tide tables"') == ["Tide tables"]
    assert searcher.search("“the tide” tables") == ["Tables of the tide"]
    assert searcher.search("tables of the tide") == ["Tables of the tide", "Tide tables"]
    assert searcher.search("of the") == ["Tables of the tide"]
    assert searcher.search("gau") == []
    assert searcher.search("gau*") == ["Tide gauge"]


def test_a_phrase_does_not_run_from_one_value_into_the_next(searcher):
    load(finding_aid(component("Tide", body=note("odd", "Low") + note("odd", "Water"))))
    assert searcher.search("low water") == ["Tide"]
    assert searcher.search('"low water"') == []


def test_any_text_is_a_safe_query(searcher):
    load_files("Tide and time")
    for text in ['tide"', "tide AND", "(tide", "-tide", "^tide:*", "tide\\", "tide\0", "tide' %"]:
        assert searcher.search(text) == ["Tide and time"]
    for text in [
        "",
        '"',
        "*",
        "|",
        "' OR 1=1 --",
        "NEAR(a b)",
        "é" * 5000,
        "a " * 5000,
        "\ufdfa" * 500,
    ]:
        assert searcher.search(text) == []


def test_titles_rank_first_and_then_collections(searcher):
    load(
        finding_aid(
            component("Accounts", body=note("odd", "Of a pilot.")),
            component("Pilot boat drawings"),
            component("Pilot"),
            title="Records of the pilot station",
        )
    )
    assert searcher.search("pilot") == [
        "Records of the pilot station",
        "Pilot",
        "Pilot boat drawings",
        "Accounts",
    ]


def test_an_inherited_note_finds_only_its_owner(searcher):
    load(pilots())
    assert searcher.search("research") == ["Harbor Pilots records"]


def test_search_within_a_repository_or_a_collection(searcher):
    first = load(pilots())
    other = load(finding_aid(component("Mill log"), eadid="b", unitid="B", repository="Mill"))
    assert searcher.search("log", repository=other.repository_id) == ["Mill log"]
    assert searcher.search("log", collection=first.local_id) == ["Winter log", "Summer log"]
    searcher.open("/search/", 404, q="log", collection="r0\0")
    searcher.open("/search/", 404, q="log", repository="x")


def test_results_are_paged_within_their_scope(searcher):
    resource = load_files(*(f"Log {n}" for n in range(10, 35)))
    page = searcher.open("/search/", q="log", collection=resource.local_id)
    assert page.texts("//h2[@id='results']") == ["25 results showing 1–20"]
    following = searcher.open("/search/" + page.link("Next").partition("#")[0])
    assert following.texts("//h3") == [f"Log {n}" for n in range(30, 35)]


def test_results_end_at_the_last_page_on_offer(searcher, monkeypatch):
    monkeypatch.setattr(results, "MOST_PAGES", 1)
    load_files(*["Log"] * 25)
    page = searcher.open("/search/", q="log", page=2)
    assert page.texts("//h2[@id='results']") == ["25 results showing 1–20"]
    assert "to see the rest" in page.source


def test_a_phrase_is_found_at_the_end_of_a_very_long_note(searcher):
    words = " ".join(f"w{n} the" for n in range(20_000))
    load(finding_aid(component("Index", body=note("odd", f"{words} the last word"))))
    assert searcher.search('"the last word"') == ["Index"]


def test_text_beyond_the_limits_of_a_tsvector_does_not_stop_the_index(searcher):
    words = " ".join(f"{n:040}" for n in range(30_000))
    load(finding_aid(component("Index", body=note("odd", f"{'я' * 3000} {words}"))))
    assert searcher.search(f"{7:040}") == ["Index"]
    assert searcher.search("я" * 3000) == ["Index"]


def test_an_edit_rewrites_only_the_entry_that_differs(visitor):
    resource = load(pilots())
    backlog.catch_up()
    before = set(SearchEntry.objects.values_list("pk", flat=True))
    Note.objects.filter(content="Fragile: ask first.").update(content="Mended.")
    resource.save()
    backlog.catch_up([SearchIndex])
    assert (visitor.search("fragile"), visitor.search("mended")) == ([], ["Summer log"])
    assert [entry.title for entry in SearchEntry.objects.exclude(pk__in=before)] == ["Summer log"]


def test_a_component_that_moves_is_found_once_in_its_new_collection(searcher):
    load(pilots())
    other = load(finding_aid(eadid="b", unitid="B", title="Mill papers"))
    backlog.catch_up()
    charts = titled("Charts")
    charts.resource = other
    charts.save()
    assert searcher.open("/search/", q="estuary").texts("//ol//p[@class='quiet']") == [
        "In Mill papers › Charts"
    ]


def test_the_index_is_rebuilt_from_the_catalog_when_its_state_is_reset(searcher):
    load(pilots())
    backlog.catch_up()
    for model in (SearchEntry, ListedResource, FollowerState):
        model.objects.all().delete()
    assert searcher.search("winter") == ["Winter log"]


@pytest.mark.django_db(transaction=True)
def test_a_flush_leaves_no_words_behind(searcher):
    load_files("Winter log")
    assert searcher.search("winter") == ["Winter log"]
    call_command("flush", interactive=False)
    load_files("Summer log")
    assert (searcher.search("winter"), searcher.search("summer")) == ([], ["Summer log"])


def test_a_folder_matches_the_titles_above_it_and_ranks_below_its_own_words(searcher):
    load(
        finding_aid(
            component("Ferries", component("Timetable"), component("Venn, Ida"), level="series"),
            component("Accounts", body=note("odd", "Venn ran the ferries.")),
            component("Venn and the ferries"),
            component("Venn, Tom"),
            title="Orla Marsh papers",
        )
    )
    assert searcher.search("ferries venn") == ["Venn and the ferries", "Accounts", "Venn, Ida"]
    assert searcher.search("marsh timetable") == ["Timetable"]
    assert searcher.search("ferries") == [
        "Ferries",
        "Venn and the ferries",
        "Accounts",
        "Timetable",
        "Venn, Ida",
    ]


def test_singular_and_plural_find_each_other_except_in_quotation_marks(searcher):
    pairs = "diary diaries, map maps, speech speeches, woman women, child children, wife wives, "
    pairs += "thesis theses, journal journaux, tableau tableaux, zeitung zeitungen, case cases"
    pairs = [pair.split() for pair in pairs.split(", ")]
    load_files(*(word for pair in pairs for word in pair), "news")
    for pair in pairs:
        assert [searcher.search(word) for word in pair] == [pair, pair]
    assert searcher.search('"maps"') == ["maps"]
    assert searcher.search("new") == []


def test_a_box_is_found_by_its_number_and_not_by_the_word_alone(searcher):
    box = '<container type="box">{}</container>'.format
    load(finding_aid(component("Deeds", did=box(3)), component("Cigar box", did=box(30))))
    assert searcher.search("Box 3") == searcher.search('"MS 1, box 3"') == ["Deeds"]
    assert searcher.search("box") == ["Cigar box"]


def test_matches_are_marked_in_the_title_the_path_and_an_excerpt(searcher):
    text = f"{'Some words. ' * 30}Sold &lt;b&gt; at Łódź, in 战争档案. {'More words. ' * 30}"
    load(finding_aid(component("Mills", component("L’Armée’s maps", body=note("odd", text)))))
    page = searcher.open("/search/", q="armee map mill lodz 战争")
    assert page.texts("//ol//mark") == ["Armée", "maps", "Mills", "Łódź", "战争"]
    [excerpt] = page.texts("//ol//p[@dir]")
    assert excerpt[0] == excerpt[-1] == "…"
    assert "Sold <b> at Łódź" in excerpt


def test_years_in_the_title_stand_in_where_a_folder_has_no_dates(searcher):
    dated = component("Flood of 1913", did="<unitdate>1950</unitdate>")
    load(finding_aid(component("Seminar, 1911-1915"), component("Deed no. 1913"), dated))
    assert searcher.search("", **{"from": 1913, "to": 1913}) == ["Seminar, 1911-1915"]
