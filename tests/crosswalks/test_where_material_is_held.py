"""A record gives no shelf mark or holder that is not its material's."""

import pytest

from tests.crosswalks.test_records_are_true import finding_aid, folder, last, payload
from tests.support.records import assert_valid, marc, payloads, read, records, values

LOGS = "<unittitle>Logs</unittitle>"


@pytest.mark.parametrize(
    ("number", "shared"),
    [
        ('<unitid label="Cotes extrêmes">9 Fi 1-111</unitid>', "9 Fi"),
        ("<unitid>57AP/1-57AP/20</unitid>", "57AP"),
        ("<unitid>Y.9-2-16</unitid>", "Y.9-2-16"),
        ("<unitid>RG 4-7</unitid>", "RG 4-7"),
    ],
)
def test_a_part_with_no_number_does_not_fill_the_range_above_it(number, shared):
    series = folder(number, folder(LOGS), 'level="series"')
    assert last(series).reference_code == f"MS 4, {shared}"


def test_a_list_of_unlike_shelf_marks_has_nothing_that_every_part_shares():
    number = '<unitid label="Cotes extrêmes">1 F 13 ; 6 M 35-257</unitid>'
    series = folder(number, folder(LOGS, folder("<unitid>6 M 40</unitid>")), 'level="series"')
    *_, logs, piece = records(read(finding_aid(series)))
    assert (logs.reference_code, piece.reference_code) == ("MS 4", "MS 4, 6 M 40")


@pytest.mark.parametrize(
    ("first", "containers"),
    [
        ("A6", "Box A6-8, Reel 3-5"),
        ("A7 pt. 1", "Box A7 pt. 1, Box A7-8, Reel 3-5"),
        ("6b", "Box 6b, Reel 3-4"),
    ],
)
def test_a_heading_goes_on_into_the_boxes_and_reels_of_its_parts(first, containers):
    def held(box, reel, parts=""):
        did = f'<container type="box">{box}</container><container type="reel">{reel}</container>'
        return folder(did, parts)

    heading = records(read(finding_aid(held(first, "3-4", held("A7", 4) + held("A8", 5)))))[1]
    assert heading.containers == containers


def test_the_barcode_of_a_box_is_not_the_number_of_a_folder():
    box = '<container type="box" label="Mixed [31234000000001]">2</container>'
    assert last(folder(f"<unitid>31234000000001</unitid>{box}")).other_identifiers == []


def test_dublin_core_says_that_a_number_is_a_former_one():
    numbers = '<unitid>7</unitid><unitid type="obsolete">478</unitid>'
    found = values(payload("oai_dc", folder(numbers)), "identifier")
    assert found[:2] == ["MS 4, 7", "478 (former)"]


@pytest.mark.parametrize(
    ("did", "rest", "is_held"),
    [
        ("<physloc>Missing.</physloc>", "", False),
        ("", "<separatedmaterial><p>Transferred to Ely Museum.</p></separatedmaterial>", False),
        ("<physloc>Transferred to cold storage</physloc>", "", True),
        ("", "<separatedmaterial><p>Transferred to Prints: 2 maps.</p></separatedmaterial>", True),
        ("", "<odd><p>Missing pages 3-4.</p></odd>", True),
        ("", "<odd><p>Transferred to cassette in 1990.</p></odd>", True),
        ('<container type="box">2</container>', "<odd><p>Transferred to Ely.</p></odd>", True),
        ('<physloc audience="internal">Missing.</physloc>', "", True),
    ],
)
def test_material_that_is_gone_has_no_holder_and_is_not_open(did, rest, is_held):
    notes = "<accessrestrict><p>Open.</p></accessrestrict>"
    source = finding_aid(folder(LOGS + did, rest), notes)
    description = read(source.replace("<unitid>", "<repository>Fen Archive</repository><unitid>"))
    record, mods, dc = (payloads(description, f"oai_{name}")[-1] for name in ("marc", "mods", "dc"))
    assert marc(record, "852") == ["## $a Fen Archive"] * is_held
    assert values(mods, "location/physicalLocation") == ["Fen Archive"] * is_held
    assert values(dc, "rights") == ["Open."] * is_held
    assert is_held or values(dc, "description")[0].startswith(("Missing", "Transferred"))


def test_material_that_is_gone_is_still_closed():
    notes = "<accessrestrict><p>Closed until 2050.</p></accessrestrict>"
    record = last(folder(f"{LOGS}<physloc>Missing</physloc>"), notes)
    assert record.texts("accessrestrict") == ["Closed until 2050."]


def test_mods_names_the_department_that_holds_the_material():
    holder = "<repository>Fen University <subarea>Map Room</subarea></repository>"
    description = read(finding_aid(folder(LOGS)).replace("<unitid>", f"{holder}<unitid>"))
    mods = payloads(description, "oai_mods")[-1]
    assert values(mods, "location//subLocation") == ["Map Room"]
    assert_valid(mods, "oai_mods")


def test_a_container_that_repeats_the_call_number_stands_for_it():
    assert last(folder("<container>MS 4: SR2</container>")).reference_code == "MS 4: SR2"


def test_a_range_of_letters_gives_way_to_one_of_them():
    group = folder("<unitid>127A-C</unitid>", folder("<unitid>127B</unitid>"))
    assert last(group).reference_code == "MS 4, 127B"


@pytest.mark.parametrize(("box", "containers"), [(7, "Box 7, Folder 1-2"), (8, "Box 7-8")])
def test_a_heading_states_only_the_folder_in_which_it_begins(box, containers):
    def held(box, number):
        return (
            f'<container type="box">{box}</container><container type="folder">{number}</container>'
        )

    parts = folder(LOGS) + folder(held(box, 2))
    _, heading, first, _ = records(read(finding_aid(folder(held(7, 1), parts))))
    assert (heading.containers, first.containers) == (containers, "Box 7, Folder 1")
