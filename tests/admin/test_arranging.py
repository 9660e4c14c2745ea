import pytest

from archives.admin.pages import url_of
from archives.models import ArchivalObject, Change
from tests.support.ead import component, finding_aid, load, titled


def outline(resource, parent=None):
    children = resource.components.filter(parent=parent).order_by("position", "pk")
    return " ".join(
        one.title.split()[0] + (f"({below})" if (below := outline(resource, one)) else "")
        for one in children
    )


def move(client, resource, title, how, target=None, **more):
    data = {
        "component": titled(title).pk,
        "how": how,
        "target": titled(target).pk if target else "",
    }
    return client.post(url_of(resource, "move"), data | more).json()


@pytest.mark.parametrize(
    ("title", "how", "target", "expected"),
    [
        ("Summer log", "up", None, "Logbooks(Summer Winter) Charts(Estuary)"),
        ("Logbooks", "down", None, "Charts(Estuary) Logbooks(Winter Summer)"),
        ("Charts", "indent", None, "Logbooks(Winter Summer Charts(Estuary))"),
        ("Winter log", "outdent", None, "Logbooks(Summer) Winter Charts(Estuary)"),
        ("Estuary chart", "before", "Summer log", "Logbooks(Winter Estuary Summer) Charts"),
        ("Winter log", "after", "Summer log", "Logbooks(Summer Winter) Charts(Estuary)"),
        ("Winter log", "before", "Summer log", "Logbooks(Winter Summer) Charts(Estuary)"),
        ("Winter log", "inside", "Charts", "Logbooks(Summer) Charts(Estuary Winter)"),
        ("Winter log", "inside", None, "Logbooks(Summer) Charts(Estuary) Winter"),
    ],
)
def test_moves(staff, resource, title, how, target, expected):
    assert "done" in move(staff, resource, title, how, target)
    assert outline(resource) == expected


@pytest.mark.parametrize(
    ("how", "target", "message"),
    [
        ("inside", "Winter log", "A record cannot go under itself"),
        ("inside", "Logbooks", "A record cannot go under itself"),
        ("after", "Winter log", "A record cannot go under itself"),
        ("up", None, "It is the first at its level already."),
        ("outdent", None, "It is at the top level already."),
    ],
)
def test_an_impossible_move_is_explained(staff, resource, how, target, message):
    assert move(staff, resource, "Logbooks", how, target)["error"].startswith(message)
    assert outline(resource) == "Logbooks(Winter Summer) Charts(Estuary)"


def test_siblings_that_share_a_position_can_be_reordered_and_the_feed_follows(
    staff, resource, feed
):
    ArchivalObject.objects.update(position=0)
    feed.records("oai_ead")
    move(staff, resource, "Summer log", "up")
    [record] = feed.records("oai_ead")
    assert record.payload.index(b"Summer log") < record.payload.index(b"Winter log")


def test_a_subtree_moves_to_another_resource_with_its_identifiers(staff, resource, feed):
    other = load(finding_aid(title="Ferry records", eadid="ferry", unitid="MS 2"), "ferry.xml")
    identifier = feed.by_title()["Winter log"].identifier
    move(staff, other, "Logbooks", "inside")
    assert (outline(resource), outline(other)) == ("Charts(Estuary)", "Logbooks(Winter Summer)")
    assert b"Ferry records" in feed.by_identifier()[identifier].payload


def test_a_move_that_would_make_a_record_public_asks_first(staff, resource, feed):
    ArchivalObject.objects.filter(title="Logbooks").update(internal=True)
    assert "would be public" in move(staff, resource, "Winter log", "outdent")["question"]
    assert "Winter log" not in feed.by_title()
    move(staff, resource, "Winter log", "outdent", confirmed="on")
    assert "Winter log" in feed.by_title()


def test_a_wide_level_is_read_in_a_window_and_reordered_with_one_change(admin_client):
    resource = load(finding_aid(*(component(f"Folder {number}") for number in range(500))))
    answer = admin_client.get(url_of(resource, "tree"), {"around": titled("Folder 300").pk}).json()
    top = answer["branches"][0]
    assert (top["start"], top["total"], len(top["nodes"])) == (270, 500, 60)
    assert top["nodes"][30]["title"] == "Folder 300"
    Change.objects.all().delete()
    move(admin_client, resource, "Folder 499", "before", "Folder 0")
    assert {change.target_id for change in Change.objects.all()} == {titled("Folder 499").pk}
    assert [one.title for one in titled("Folder 0").siblings()[:2]] == ["Folder 499", "Folder 0"]
