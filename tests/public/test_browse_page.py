import pytest

from archives import backlog
from archives.models import ArchivalObject
from oai.browse import holdings
from tests.support.ead import component, finding_aid, load, pilots
from tests.support.factories import FeedSettingsFactory

BROWSE = "/oai/browse"
TITLES = "//section[@class='record']/h2/a"


def test_the_overview_has_a_form_for_each_verb_and_counts_formats_and_sets(visitor):
    load(pilots())
    page = visitor.open(BROWSE)
    assert page.find("//form/input[@name='verb']/@value") == [
        "Identify",
        "ListMetadataFormats",
        "ListSets",
        "ListIdentifiers",
        "ListRecords",
        "GetRecord",
    ]
    rows = page.rows("//table")
    assert ["Dublin Core", "oai_dc", "6"] in rows
    assert ["EAD finding aid", "oai_ead", "1"] in rows
    assert ["Series", "series", "2"] in rows


def test_sets_are_paged_and_can_be_found_by_name(visitor, monkeypatch):
    resource = load(pilots())
    monkeypatch.setattr(holdings, "SETS_PER_PAGE", 3)
    first = visitor.open(BROWSE)
    assert first.link("Next") == "/oai/browse?page=2#sets"  # the page is also shown at /oai
    assert len(visitor.open(BROWSE, page=2).rows("(//table)[2]")) == 3
    assert visitor.open(BROWSE, sets="PILÓTS").rows("(//table)[2]") == [
        ["Harbor Pilots records", f"resource:{resource.local_id}", "6"]
    ]


def test_identify_formats_and_sets_are_readable(visitor):
    load(pilots())
    assert "deletedRecordpersistent" in visitor.open(BROWSE, verb="Identify").texts("//dl/div")
    assert "oai_mods" in visitor.open(BROWSE, verb="ListMetadataFormats").texts(TITLES)
    assert ["File", "file", "3"] in visitor.open(BROWSE, verb="ListSets").rows("//table")


@pytest.mark.parametrize(
    ("prefix", "line"),
    [
        ("oai_dc", "rightsOpen for research."),
        ("oai_dcterms", "accessRightsOpen for research."),
        ("oai_mods", "titleInfoHarbor Pilots records"),
        ("marc21", "506 __$a Open for research."),
        ("oai_ead", "dscComponents, in the XML: 5"),
    ],
)
def test_a_record_is_readable_in_each_format(visitor, prefix, line):
    resource = load(pilots())
    page = visitor.open(BROWSE, verb="ListRecords", metadataPrefix=prefix, set="collection")
    assert [title.rstrip(".") for title in page.texts(TITLES)] == ["Harbor Pilots records"]
    assert page.link("Public page") == f"/records/{resource.local_id}/"
    assert line in visitor.open(page.find(TITLES + "/@href")[0]).texts("//dl/div")


def test_a_form_s_empty_boxes_are_ignored_and_pages_lead_on_to_the_end(visitor, client):
    load(finding_aid(*(component(f"Log {n}") for n in range(12))))
    first = visitor.open(BROWSE, verb="ListRecords", metadataPrefix="oai_mods", set="", until="")
    assert first.link("Raw XML") == "/oai?verb=ListRecords&metadataPrefix=oai_mods"
    last = visitor.open(first.link("Next page"))
    assert last.texts("//p[@class='facts']/span")[0] == "11–13 of 13"
    assert len({*first.texts(TITLES), *last.texts(TITLES)}) == 13
    assert last.find("//a[@rel='next']") == []
    assert "metadataPrefix=oai_mods" in last.find(TITLES + "/@href")[0]
    assert client.get(last.link("Raw XML")).getvalue().count(b"<record>") == 3


def test_a_withdrawn_record_shows_as_a_deleted_header(visitor):
    load(pilots())
    backlog.catch_up()
    ArchivalObject.objects.filter(title="Winter log").update(published=False)
    page = visitor.open(BROWSE, verb="ListRecords", metadataPrefix="oai_dc", set="file")
    assert page.texts("//h2/span") == ["Deleted"]
    assert "Winter" not in page.source
    assert ["File", "file", "2"] in visitor.open(BROWSE).rows("//table")


def test_errors_are_readable_and_the_form_keeps_what_was_typed(visitor):
    page = visitor.open(BROWSE, verb="ListRecords", metadataPrefix="oai_dc", until="<May>")
    assert page.texts("//p[@class='notice fault']/*[not(self::br)]") == [
        "badArgument",
        "until is “<May>”. Give a real date as YYYY-MM-DD or YYYY-MM-DDThh:mm:ssZ.",
    ]
    assert page.find("//input[@name='until']/@value") == ["<May>"]
    assert visitor.open(BROWSE, verb="x\0").texts("//h1 | //strong") == [
        "Unknown request",
        "badVerb",
    ]


def test_a_feed_that_needs_a_token_is_shown_only_to_staff(visitor, client, admin_user):
    load(pilots())
    FeedSettingsFactory(require_token=True)
    query = {"verb": "ListRecords", "metadataPrefix": "oai_dc"}
    assert (
        "Harbor" not in visitor.open(BROWSE, 403).source + visitor.open(BROWSE, 403, **query).source
    )
    client.force_login(admin_user)
    assert "Winter log" in visitor.open(BROWSE, **query).texts(TITLES)
    raw = visitor.open(BROWSE, **query).link("Raw XML")
    assert b"<dc:title>Winter log</dc:title>" in client.get(raw).content
    admin_user.is_staff = False
    admin_user.save()
    visitor.open(BROWSE, 403, **query)
    visitor.open(raw, 403)


def test_nothing_stale_is_shown_while_publication_is_behind(visitor, monkeypatch):
    resource = load(pilots())
    backlog.catch_up()
    resource.published = False
    resource.save()
    for module in (backlog, backlog.working):
        monkeypatch.setattr(module, "finish", lambda *_: False)
    overview = visitor.open(BROWSE)
    assert (len(overview.find("//form")), overview.find("//table")) == (6, [])
    assert visitor.open(BROWSE, 503, verb="ListSets").texts("//h1") == ["The feed is being updated"]
