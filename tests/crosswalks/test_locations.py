"""A component's location is where its material is."""

import pytest

from benchmarks import boxes
from crosswalks import ead
from crosswalks.records.redaction import redact
from crosswalks.values import locations
from tests.support.round_trip import described, exported, finding_aid, messages
from tests.support.shared import shared


def c(title, *inner, attributes="", **containers):
    did = "".join(f'<container type="{kind}">{n}</container>' for kind, n in containers.items())
    did += "".join(each for each in inner if each.startswith("<container"))
    children = "".join(each for each in inner if not each.startswith("<container"))
    return f"<c {attributes}><did><unittitle>{title}</unittitle>{did}</did>{children}</c>"


def aid(*components):
    return finding_aid(rest=f"<dsc>{''.join(components)}</dsc>")


def places(description):
    def below(unit, above):
        place = locations.place(unit, above)
        words = (f"{locations.kind_of(each)} {each.indicator}".strip() for each in place.containers)
        yield unit.title, ", ".join(words)
        for child in unit.children:
            yield from below(child, place)

    return dict(list(below(redact(description).root, None))[1:])


def located(*components):
    return places(described(aid(*components)))


RUNNING = (c("Logs", c("A", box=1), c("B"), c("C", box=2), c("D"), box="1-2"), c("E"))


def test_a_folder_is_in_the_box_above_it_or_the_one_that_it_names():
    series = c("Logs", '<container id="b" type="box">4</container>', c("A", folder=2), c("B"))
    found = located(series, c("C", '<container parent="b" type="folder">9</container>'))
    assert found == {"Logs": "box 4", "A": "box 4, folder 2", "B": "box 4", "C": "box 4, folder 9"}


def test_a_range_of_boxes_is_handed_down_only_to_a_component_with_no_container():
    found = located(c("Logs", c("A", folder=2), c("B"), box="1-5"))
    assert (found["A"], found["B"]) == ("folder 2", "box 1-5")


def test_of_two_places_a_folder_takes_neither_but_a_microfilm_is_no_second_place():
    assert located(c("Charts", c("A", folder=1), box=3, drawer=9))["A"] == "folder 1"
    assert located(c("Logs", c("A", folder=1), box=3, reel=9))["A"] == "box 3, folder 1"


def test_a_box_that_is_stated_only_where_it_changes_is_carried_forward_and_reported():
    assert list(located(*RUNNING).values())[1:] == ["box 1", "box 1", "box 2", "box 2", "box 2"]
    assert any("only where it changes" in message for message in messages(aid(*RUNNING)))


def test_numbered_folders_take_the_last_box_but_a_cross_reference_does_not():
    found = located(c("A", box=1, folder=1), c("B", folder=2), c("See A"), c("C", folder=3))
    assert (found["B"], found["See A"], found["C"]) == ("box 1, folder 2", "", "box 1, folder 3")


def test_the_folders_that_follow_a_tape_are_not_on_it():
    found = located(c("A", tape=1), c("B", tape=2), c("Prints", c("C", folder=1), c("D", folder=2)))
    assert (found["Prints"], found["D"]) == ("", "folder 2")


def test_rearranging_and_exporting_move_nothing_to_another_box():
    description = described(aid(*RUNNING))
    before = places(description)
    description.root.children[0].children.reverse()
    description.root.children[1].containers = ()  # staff take it out of its box
    assert places(described(exported(description).encode())) == before | {"E": ""}


@pytest.mark.parametrize(
    "components",
    [
        (c("A", box=1), c("Loose"), c("C")),
        (*(c("Film", box=number) for number in range(20)), c("Loose")),
        (c("A", box=1), c("B", box=1), c("Loose"), c("C", box=2)),
        (c("A", '<container type="box-folder">1/1</container>'), c("Loose")),
        (c("A", box=1, attributes='id="aspace_1"'), c("Loose"), c("C", box=2)),
        (c("A", '<container type="box" label="Mixed Materials">1</container>'), c("Loose")),
    ],
)
def test_where_each_folder_states_its_box_none_takes_a_siblings(components):
    assert located(*components)["Loose"] == ""


@pytest.mark.parametrize(
    "hidden",
    [
        c("C", '<container type="box" audience="internal">Safe</container>'),
        c("C", box="Safe", attributes='audience="internal"'),
    ],
)
def test_an_internal_box_is_not_carried_forward_and_no_other_takes_its_place(hidden):
    description = described(aid(c("Logs", c("A"), hidden, c("D"), c("E", box=3), c("F"), box=1)))
    found = places(description)
    assert (found["A"], found["D"], found["F"]) == ("box 1", "", "box 3")
    assert b"Safe" not in ead.write(redact(description))


def test_labels_and_barcodes_are_no_location():
    found = located(
        c("A", '<container label="Mixed Materials [3900123]">7</container>', barcode=3900123),
        c("B", '<container label="Oversize Folder (3900124)">8</container>'),
    )
    assert found == {"A": "7", "B": "Oversize Folder 8"}


def test_real_folders_are_in_the_boxes_that_their_cross_references_cite():
    root = described(shared("corpus/ead/loc__hannah-arendt.xml").read_bytes()).root
    found = list(boxes.references(root))
    assert {"67", "68"} <= {reference.cited for reference in found}
    assert [reference for reference in found if not reference.agrees] == []


@pytest.mark.parametrize(
    ("title", "is_elsewhere"),
    [
        ("Diplomas <ref><emph>See Oversize</emph></ref>", True),
        ('Quill, Ada <emph render="italic">see </emph>Venn, Orla', True),
        ("Charts, see Box 9", True),
        ("Diplomas <ref><emph>See also Oversize</emph></ref>", False),
        ("Diplomas <emph>see</emph> <emph>also</emph> Charts", False),
        ("See, Harold", False),
        ("Scripts, <emph>See It Now</emph>", False),
        ("Song: <emph>See her smile</emph>", False),
    ],
)
def test_a_cross_reference_is_in_no_box(title, is_elsewhere):
    above = located(c("Logs", c(title), box=4))
    before = located(c("A", box=4), c(title), c("B"), c("C", box=5), c("D"))
    for found in (above, before):
        assert list(found.values())[1] == ("" if is_elsewhere else "box 4")


def numbered(title, number):
    return c(title, f'<container type="box-folder">{number}</container>')


def test_a_heading_does_not_fill_the_boxes_of_its_series():
    works = c("Suite", numbered("Score", "3/1"), numbered("Parts", "3/2"))
    works += c("Mass", numbered("Draft", "3/3"), numbered("Copy", "9/1"), c("Sketch"))
    found = located(c("Music", works, box="1-9"))
    assert (found["Suite"], found["Mass"], found["Sketch"]) == ("box 3", "", "box 1-9")


def test_an_entry_among_numbered_folders_takes_no_siblings_box():
    entries = numbered("A", "1/4"), c("B"), numbered("C", "1/5"), c("D"), numbered("E", "2/1")
    found = located(c("Letters", *entries, box="1-2"))
    assert (found["B"], found["D"]) == ("box 1-2", "box 1-2")


def test_a_heading_or_a_neighbour_does_not_show_an_internal_box():
    hidden = '<container type="box-folder" audience="internal">7/{}</container>'
    marked = c("A", hidden.format(1)), c("B"), c("C", hidden.format(2))
    closed = c(
        "D", '<container type="box-folder">8/1</container>', attributes='audience="internal"'
    )
    found = located(c("Letters", c("Marked", *marked), c("Closed", closed), box="1-9"))
    assert not {"7", "8"} & set("".join(found.values()))


def test_a_heading_states_only_the_box_in_which_it_begins():
    found = located(c("Ohio", c("Akron"), c("Canton", folder=2), c("Toledo", box=6), box=4))
    assert list(found.values()) == ["box 4, box 6", "box 4", "box 4, folder 2", "box 6"]


def test_a_heading_gets_just_the_boxes_that_its_parts_are_in():
    parts = (
        numbered("A", "4/2"),
        numbered("B", "5/1"),
        c("C", box="40 [flat]"),
        numbered("D", "313-18"),
    )
    assert located(c("Portraits", *parts, box=3))["Portraits"] == "box 3, box 4-5, box 40"


def test_one_series_may_state_a_box_only_where_it_changes():
    each_its_own = c("Scores", *(c(f"S{n}", box=1, folder=n) for n in range(9)), box="1")
    letters = c("Letters", c("A", box=2), c("B"), c("C", box=3), c("D"), box="2-3")
    source = aid(each_its_own, letters)
    assert [places(described(source))[title] for title in "BD"] == ["box 2", "box 3"]
    assert any("Part of this finding aid states a box only" in one for one in messages(source))


@pytest.mark.parametrize(
    "parts",
    [
        (c("[Note: in pencil.]"), c("Score", box=7), c("Parts")),
        (c("Cover"), c("Score", box="7A"), c("Parts")),
    ],
)
def test_a_heading_is_not_given_only_the_box_of_the_entry_before_it(parts):
    found = located(c("A", box=43), c("B"), c("C"), c("Revue", *parts))
    assert (found["C"], found["Revue"]) == ("box 43", "")


def test_a_heading_does_not_show_the_internal_part_of_a_box_number():
    boxes = '<container type="box">2, <emph audience="internal">76, 77, 78</emph></container>'
    assert "7" not in located(c("Logs", c("A", boxes), box=1))["Logs"]


def test_a_heading_keeps_the_zeros_of_its_box_numbers():
    assert located(c("Logs", c("A", box="002"), box="001"))["Logs"] == "box 001, box 002"


def test_a_number_after_an_oversize_box_is_not_taken_for_a_plain_one():
    assert located(c("Logs", c("A", box="2, OV-4, 8"), box=1))["Logs"] == "box 1, box 2"
