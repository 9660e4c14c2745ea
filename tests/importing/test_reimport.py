"""A later version of a finding aid updates the resource in place."""

import pytest

from archives import backlog
from archives.importing.finding_aids import EadImport
from archives.models import Agent, ArchivalObject, Note, Resource
from tests.support.ead import component as c
from tests.support.ead import finding_aid, load, pilots, titled
from tests.support.shared import shared

pytestmark = pytest.mark.django_db


def box(number):
    return f'<container type="box">{number}</container>'


def numbered(*titles):
    return [c(title, id=f"ref{number}") for number, title in enumerate(titles)]


def made_by(name):
    return f"<origination><corpname>{name}</corpname></origination>"


def ids():
    return [unit.local_id for unit in ArchivalObject.objects.order_by("title", "position")]


def continued(before, after):
    """For each component of `after`, in document order, the title that it had before."""
    load(finding_aid(*before))
    titles = dict(ArchivalObject.objects.values_list("pk", "title"))
    resource = load(finding_aid(*after))

    def walk(parent):
        for one in resource.components.filter(parent=parent).order_by("position"):
            yield titles.get(one.pk)
            yield from walk(one)

    assert Resource.objects.count() == 1
    return list(walk(None))


@pytest.mark.parametrize(
    ("before", "after", "expected"),
    [
        ([c("A", id="x"), c("B", id="y")], [c("B", id="x"), c("C", id="y")], ["A", "B"]),
        ([c("A", id="x"), c("B", id="y")], [c("A", id="p"), c("B", id="q")], ["A", "B"]),
        ([c("A", id="x"), c("B", id="y")], [c("A", id="x"), c("C", id="z")], ["A", None]),
        ([c("A"), c("B")], [c("New"), c("B"), c("A")], [None, "B", "A"]),
        ([c("A"), c("B"), c("C")], [c("A"), c("Retitled"), c("C")], ["A", "B", "C"]),
        ([c("A"), c("B"), c("C")], [c("A"), c("C"), c("New")], ["A", "C", None]),
        ([c("A", did=box(1))], [c("Z", did=box(2))], [None]),
        ([c("A", did=box(1))], [c("A", did=box(2))], ["A"]),
        ([c("S", c("A")), c("T")], [c("S"), c("T", c("A"))], ["S", "T", "A"]),
        ([c("S", c("A"), c("B"))], [c("A"), c("B")], ["A", "B"]),
        ([c("S", c("A"))], [c("New"), c("Retitled", c("A"))], [None, "S", "A"]),
        ([c("A"), c("B")], [c("New", c("A"), c("B"))], [None, "A", "B"]),
        (numbered("A", "B", "C", "D"), numbered("New", "A", "B", "C", "D"), [None, *"ABCD"]),
        ([c("A"), c("Minutes")], [c("A"), c("Seed lists")], ["A", None]),
        ([c("Pages 1-9"), c("Pages 10-19")], [c("Pages 10-19.")], ["Pages 10-19"]),
        ([c("Corespondence", id="x")], [c("Correspondence", id="p")], ["Corespondence"]),
    ],
    ids=[
        "by id",
        "ids regenerated",
        "another id is another thing",
        "inserted and reordered",
        "retitled in place",
        "one gone and one added",
        "replaced",
        "reboxed",
        "moved",
        "parent gone",
        "known by its children",
        "gathered",
        "ids passed on",
        "last one replaced",
        "one gone and the next corrected",
        "corrected with a regenerated id",
    ],
)
def test_components_keep_their_identity(before, after, expected):
    assert continued(before, after) == expected


def test_components_with_one_title_are_told_apart_by_their_containers():
    load(finding_aid(*(c("Letters", did=box(n)) for n in (1, 2, 3))))
    first, _, third = ids()
    load(finding_aid(*(c("Letters", did=box(n)) for n in (1, 3))))
    assert ids() == [first, third]


def test_an_unchanged_file_changes_nothing():
    load(pilots())
    backlog.catch_up()
    [outcome] = EadImport().file("elsewhere.xml", pilots().encode()).outcomes
    assert outcome.status == "unchanged"
    assert backlog.oldest_pending() is None


def test_only_what_changed_moves_and_what_vanished_is_deleted(feed, clock):
    load(finding_aid(c("A"), c("B"), c("C", did=box(1))))
    before = feed.by_title()
    since = clock()
    load(finding_aid(c("A"), c("C", did=box(2))))
    assert {one.identifier: one.deleted for one in feed.records(from_=since)} == {
        before["B"].identifier: True,
        before["C"].identifier: False,
    }


@pytest.mark.parametrize(
    ("first", "second", "name", "same"),
    [
        ({}, {"title": "Quite another name"}, "a.xml", True),
        ({}, {"sponsor": "Tide Fund"}, "b.xml", True),
        ({"title": "Mill records, Part II"}, {"title": "Mill records, Part III"}, "b.xml", False),
        ({"eadid": "", "unitid": ""}, {"eadid": "", "unitid": "", "sponsor": "S"}, "a.xml", True),
        ({}, {"title": "Tugboat papers"}, "b.xml", False),
        ({}, {"title": "Tugboat papers", "unitid": "MS 2"}, "a.xml", False),
        ({}, {"title": "Tugboat papers", "eadid": "tugs"}, "a.xml", False),
        ({}, {"eadid": "pilots-in-french"}, "b.xml", False),
        ({"eadid": "", "unitid": ""}, {"eadid": "", "unitid": "", "title": "Tugs"}, "a.xml", False),
        ({"eadid": ""}, {"eadid": "", "repository": "Inland Archives"}, "b.xml", False),
    ],
)
def test_one_collection_never_overwrites_another(first, second, name, same):
    one = load(finding_aid(**first), "a.xml")
    assert (load(finding_aid(**second), name) == one) == same


def test_collections_from_one_template_are_told_apart_by_their_creators():
    stock = [c("Correspondence"), c("Photographs"), c("Clippings")]
    first = load(finding_aid(*stock, title="Guild papers", did=made_by("Guild")), "a.xml")
    assert load(finding_aid(*stock, title="Choir papers", did=made_by("Choir")), "b.xml") != first
    assert load(finding_aid(*stock, title="Guild records", did=made_by("Guild")), "c.xml") == first


def test_stock_series_do_not_make_two_collections_one():
    stock = [c("Correspondence"), c("Photographs"), c("Clippings")]
    first = load(finding_aid(*stock, c("Minutes"), title="Guild papers"), "a.xml")
    assert load(finding_aid(*stock, c("Scores"), title="Choir papers"), "b.xml") != first


def test_two_parts_that_share_every_name_but_no_component_are_both_kept():
    first = load(finding_aid(c("Minutes"), c("Letters"), c("Accounts")), "part-1.xml")
    assert load(finding_aid(c("Maps"), c("Plans"), c("Views")), "part-2.xml") != first


def test_a_new_file_does_not_take_the_resource_of_another_in_the_same_run():
    earlier = load(pilots(), "b.xml")
    assert load(pilots(sponsor="Tide Fund"), "a.xml", names={"a.xml", "b.xml"}) != earlier


def test_a_near_copy_of_an_edited_resource_is_refused_and_of_any_other_is_remarked_on():
    earlier = load(pilots(), "a.xml")
    [outcome] = EadImport(dry_run=True).file("b.xml", pilots(eadid="other").encode()).outcomes
    assert f"--replace {earlier.local_id}" in outcome.findings[0]
    ArchivalObject.objects.filter(title="Charts").update(internal=True)
    assert "might publish" in EadImport().file("b.xml", pilots(eadid="other").encode()).error


def test_an_address_that_a_new_version_marks_internal_leaves_the_feed(feed):
    address = "</corpname><address{}><addressline>1 SECRET Lane</addressline></address>"
    load(pilots().replace("</corpname>", address.format("")))
    assert b"SECRET" in feed.everything()
    load(pilots().replace("</corpname>", address.format(' audience="internal"')))
    assert b"SECRET" not in feed.everything()


def test_two_files_of_one_run_are_two_collections_and_stay_so():
    for edition in ("first", "second"):
        run = EadImport()
        for name in ("a", "b"):
            result = run.file(name, finding_aid(c("Shared"), c(f"{name} {edition}")).encode())
    assert result.outcomes[0].status == "updated"
    titles = [
        [one.title for one in r.components.order_by("position")]
        for r in Resource.objects.order_by("pk")
    ]
    assert titles == [["Shared", "a second"], ["Shared", "b second"]]


@pytest.mark.parametrize(
    "edit",
    [
        lambda: Note.objects.update(internal=True),
        lambda: Resource.objects.update(title="Renamed", eadid="renamed", published=False),
        lambda: titled("Charts").delete(),
        lambda: Agent.objects.update(primary_name="Anonymous"),
    ],
)
def test_a_resource_that_staff_have_edited_is_replaced_only_by_force(feed, edit):
    xml = pilots(did="<origination><corpname>Pilots</corpname></origination>")
    resource = load(xml)
    edit()
    revised = xml.replace("Winter", "Spring")
    assert "--force" in EadImport().file("v2.xml", revised.encode()).error
    assert "Spring log" not in feed.by_title()
    assert load(revised, "v2.xml", force=True) == resource
    assert feed.by_title()["Spring log"].dc("rights") == ["Open for research."]
    assert load(xml) == resource


def test_a_real_later_export_keeps_the_identifiers_of_the_earlier():
    old = load(shared("corpus/ead/nyu__keller-2021.xml").read_bytes(), "2021.xml")
    before = dict(old.components.values_list("ead_id", "local_id"))
    new = load(shared("corpus/ead/nyu__keller-2023.xml").read_bytes(), "2023.xml")
    after = dict(new.components.values_list("ead_id", "local_id"))
    assert new == old and len(after) == 246
    assert all(after[key] == before[key] for key in before.keys() & after.keys())
    assert len(set(before.values()) & set(after.values())) > 240
