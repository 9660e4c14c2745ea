import pytest
from django.core.exceptions import ValidationError

from archives import backlog
from archives.models import ArchivalObject, Repository, Resource
from oai.models import FeedSettings, NamedSet
from tests.support.ead import component, finding_aid, load, pilots
from tests.support.factories import NamedSetFactory

GRANT = "Rivers Endowment (RE) Western Waters Grant, 2007-2010"


def sponsored(number, sponsor):
    xml = finding_aid(eadid=number, unitid=f"MS {number}", title=number, sponsor=sponsor)
    return load(xml, f"{number}.xml")


def test_an_empty_catalog_lists_the_levels(feed):
    assert feed.sets() == {
        "class": "Class",
        "collection": "Collection",
        "file": "File",
        "fonds": "Fonds",
        "item": "Item",
        "otherlevel": "Other_Level",
        "recordgrp": "Record_Group",
        "series": "Series",
        "subfonds": "Sub-Fonds",
        "subgrp": "Sub-Group",
        "subseries": "Sub-Series",
        "digitized": "Digitized",
        "toplevel": "Top_Level",
        "resource": "Collections",
    }


def test_a_header_lists_all_its_sets(feed):
    scan = '<dao xlink:href="https://example.org/scan"/>'
    xml = finding_aid(component("Map", level="", did=scan), sponsor=GRANT)
    resource = load(xml, repository="20th Century")
    assert feed.by_title()["Map"].sets == (
        "otherlevel",
        "XX-Salt-20th_Century",
        "Rivers_Endowment_(RE)_Western_Waters_Grant_2007-2010",
        "resource",
        f"resource:{resource.local_id}",
        "digitized",
    )
    names = feed.sets()
    assert [names[spec] for spec in feed.by_title()["Map"].sets[1:5]] == [
        "XX-Salt-20th_Century",
        "Rivers_Endowment_(RE)_Western_Waters_Grant,_2007-2010",
        "Collections",
        "Harbor Pilots records",
    ]


@pytest.mark.parametrize(
    ("asked", "spec", "count"),
    [
        ("SERIES", "series", 2),
        ("Record_Group", "recordgrp", 0),
        ("xx-salt-saltmarsh_archives", "XX-Salt-Saltmarsh_Archives", 6),
        (GRANT.replace(" ", "_"), "Rivers_Endowment_(RE)_Western_Waters_Grant_2007-2010", 6),
        ("resource", "resource", 6),
    ],
)
def test_a_set_answers_to_its_name_in_any_case(feed, asked, spec, count):
    load(pilots(sponsor=GRANT))
    response = feed.ask("ListRecords", metadataPrefix="oai_dc", set=asked)
    assert response.find("o:request/@set") == ([] if "," in asked else [asked])
    assert all(spec in one.sets for one in response.records)
    assert len(response.records) == count


def test_a_renamed_repository_answers_to_its_former_spec(feed):
    load(pilots())
    feed.records()
    Repository.objects.update(short_name="Estuary")
    records = feed.records(set="XX-Salt-Saltmarsh_Archives")
    assert [one.sets[1] for one in records] == ["XX-Salt-Estuary"] * 6
    assert "XX-Salt-Saltmarsh_Archives" not in feed.sets()


def test_specs_are_legal_short_and_apart(feed):
    long = "With the generous support of " * 10
    sponsors = ["Фонд Память", long + "one", long + "two", "A, B", "A B", "File", "???"]
    for number, sponsor in enumerate(sponsors):
        sponsored(number, sponsor)
    specs = [feed.by_title()[str(number)].sets[2] for number in range(len(sponsors))]
    assert specs[0] == "Fond_Pamyat'"
    assert len({spec.lower() for spec in specs} - {"file"}) == len(sponsors)
    assert max(map(len, specs)) == 120
    assert [list(feed.by_title(set=spec)) for spec in specs] == [[str(n)] for n in range(7)]


def test_list_sets_is_paged(feed):
    load(pilots())
    whole = feed.sets()
    FeedSettings.objects.update(page_size=5)
    pages = list(feed.pages("ListSets"))
    assert [page.find("string(//@cursor)") for page in pages] == ["0", "5", "10", "15"]
    assert feed.sets() == whole and len(whole) == 16


def test_only_a_repository_is_described_as_a_default_set(feed):
    load(pilots(sponsor=GRANT), repository="salt")
    response = feed.ask("ListSets")
    assert response.find("//o:set[.//dc:type='default']//dc:contributor/text()") == ["salt"]
    assert response.find("//o:set[not(o:setDescription)]") == []


def test_a_named_set_mixes_sponsors_collections_and_levels(feed):
    one, _, _ = sponsored(1, ""), sponsored(2, "Tide Fund"), sponsored(3, "")
    load(pilots(sponsor="tide fund"))
    named = NamedSetFactory(spec="mix", name="A mix", sponsors="Tide Fund", resources=[one])
    assert len(feed.records(set="mix")) == 8
    NamedSet.objects.update(levels=["collection"], spec="tops")
    backlog.catch_up()
    assert set(feed.by_title(set="mix")) == {"1", "2", "Harbor Pilots records"}
    assert feed.sets()["tops"] == "A mix"
    named.delete()
    assert "tops" not in feed.sets()
    backlog.catch_up()
    assert feed.records(set="tops") == []


@pytest.mark.parametrize("spec", ["FILE", "Sub-Series", "xx-salt-saltmarsh_archives", "a b", "a:b"])
def test_a_named_set_cannot_take_a_spec_that_is_used_or_illegal(feed, spec):
    load(pilots())
    feed.records()
    with pytest.raises(ValidationError, match="spec"):
        NamedSetFactory.build(spec=spec, name="Mine").full_clean()


def test_a_mirror_of_one_set_hears_when_a_record_leaves_it_and_returns(feed, clock):
    load(pilots())
    chart = feed.by_title()["Estuary chart"].identifier
    since = clock()
    ArchivalObject.objects.filter(title="Estuary chart").update(level="item")
    assert [(r.identifier, r.deleted) for r in feed.records(set="file", from_=since)] == [
        (chart, True)
    ]
    assert chart not in feed.by_identifier(set="file")
    assert not feed.get(chart).deleted and not feed.by_identifier(from_=since)[chart].deleted
    ArchivalObject.objects.filter(title="Estuary chart").update(level="file")
    assert [one.deleted for one in feed.records(set="file", from_=since)] == [False]


def test_a_collection_set_follows_its_title(feed):
    resource = load(pilots())
    feed.sets()
    Resource.objects.update(title="Pilots & <tugs>")
    assert feed.sets()[f"resource:{resource.local_id}"] == "Pilots & <tugs>"
