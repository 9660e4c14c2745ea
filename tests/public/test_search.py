import pytest
from django.core.management import call_command

from archives import backlog
from archives.models import FollowerState, ListedResource, Note, SearchEntry
from archives.public import lists
from tests.support.ead import component, finding_aid, load, note, pilots, titled


def load_files(*titles):
    return load(finding_aid(*map(component, titles)))


def test_case_diacritics_and_script_do_not_hinder_a_search(visitor):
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
        assert [visitor.search(text) for text in texts] == [[title]] * len(texts)
    assert visitor.search("争战") == []


def test_every_word_must_be_there_and_a_phrase_must_be_in_order(visitor):
    load_files("Tide tables", "Tables of the tide", "Tide gauge")
    assert visitor.search("tide tables") == ["Tide tables", "Tables of the tide"]
    assert visitor.search('"tide tables"') == ["Tide tables"]
    assert visitor.search("“the tide” tables") == ["Tables of the tide"]
    assert visitor.search("gau") == []
    assert visitor.search("gau*") == ["Tide gauge"]


def test_a_phrase_does_not_run_from_one_value_into_the_next(visitor):
    load(finding_aid(component("Tide", body=note("odd", "Low") + note("odd", "Water"))))
    assert visitor.search("low water") == ["Tide"]
    assert visitor.search('"low water"') == []


def test_any_text_is_a_safe_query(visitor):
    load_files("Tide and time")
    for text in ['tide"', "tide AND", "(tide", "-tide", "^tide:*", "tide\\", "tide\0", "tide' %"]:
        assert visitor.search(text) == ["Tide and time"]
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
        assert visitor.search(text) == []


def test_titles_rank_first_and_then_collections(visitor):
    load(
        finding_aid(
            component("Accounts", body=note("odd", "Of a pilot.")),
            component("Pilot boat drawings"),
            component("Pilot"),
            title="Records of the pilot station",
        )
    )
    assert visitor.search("pilot") == [
        "Records of the pilot station",
        "Pilot",
        "Pilot boat drawings",
        "Accounts",
    ]


def test_an_inherited_note_finds_only_its_owner(visitor):
    load(pilots())
    assert visitor.search("research") == ["Harbor Pilots records"]


def test_search_within_a_repository_or_a_collection(visitor):
    first = load(pilots())
    other = load(finding_aid(component("Mill log"), eadid="b", unitid="B", repository="Mill"))
    assert visitor.search("log", repository=other.repository_id) == ["Mill log"]
    assert visitor.search("log", collection=first.local_id) == ["Winter log", "Summer log"]
    visitor.open("/search/", 404, q="log", collection="r0\0")
    visitor.open("/search/", 404, q="log", repository="x")


def test_results_are_paged_within_their_scope(visitor):
    resource = load_files(*(f"Log {n}" for n in range(10, 35)))
    page = visitor.open("/search/", q="log", collection=resource.local_id)
    assert page.texts("//h2") == ["25 results showing 1–20"]
    following = visitor.open("/search/" + page.link("Next").partition("#")[0])
    assert following.texts("//h3") == [f"Log {n}" for n in range(30, 35)]


def test_results_end_at_the_last_page_on_offer(visitor, monkeypatch):
    monkeypatch.setattr(lists, "MOST_PAGES_OF_RESULTS", 1)
    load_files(*["Log"] * 25)
    page = visitor.open("/search/", q="log", page=2)
    assert page.texts("//h2") == ["25 results showing 1–20"]
    assert "to see the rest" in page.source


def test_a_phrase_is_found_at_the_end_of_a_very_long_note(visitor):
    words = " ".join(f"w{n} the" for n in range(20_000))
    load(finding_aid(component("Index", body=note("odd", f"{words} the last word"))))
    assert visitor.search('"the last word"') == ["Index"]


def test_text_beyond_the_limits_of_a_tsvector_does_not_stop_the_index(visitor):
    words = " ".join(f"{n:040}" for n in range(30_000))
    load(finding_aid(component("Index", body=note("odd", f"{'я' * 3000} {words}"))))
    assert visitor.search(f"{7:040}") == ["Index"]
    assert visitor.search("я" * 3000) == ["Index"]


def test_an_edit_rewrites_only_the_entry_that_differs(visitor):
    resource = load(pilots())
    backlog.catch_up()
    before = set(SearchEntry.objects.values_list("pk", flat=True))
    Note.objects.filter(content="Fragile: ask first.").update(content="Mended.")
    resource.save()
    assert (visitor.search("fragile"), visitor.search("mended")) == ([], ["Summer log"])
    assert [entry.title for entry in SearchEntry.objects.exclude(pk__in=before)] == ["Summer log"]


def test_a_component_that_moves_is_found_once_in_its_new_collection(visitor):
    load(pilots())
    other = load(finding_aid(eadid="b", unitid="B", title="Mill papers"))
    backlog.catch_up()
    charts = titled("Charts")
    charts.resource = other
    charts.save()
    assert visitor.open("/search/", q="estuary").texts("//ol//p[@class='quiet']") == [
        "In Mill papers › Charts"
    ]


def test_the_index_is_rebuilt_from_the_catalog_when_its_state_is_reset(visitor):
    load(pilots())
    backlog.catch_up()
    for model in (SearchEntry, ListedResource, FollowerState):
        model.objects.all().delete()
    assert visitor.search("winter") == ["Winter log"]


@pytest.mark.django_db(transaction=True)
def test_a_flush_leaves_no_words_behind(visitor):
    load_files("Winter log")
    assert visitor.search("winter") == ["Winter log"]
    call_command("flush", interactive=False)
    load_files("Summer log")
    assert (visitor.search("winter"), visitor.search("summer")) == ([], ["Summer log"])
