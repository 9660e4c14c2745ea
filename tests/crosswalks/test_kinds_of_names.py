"""A name is coded by what it is, where its tag or its punctuation would mislead."""

import pytest

from tests.crosswalks.test_records_are_true import folder, last, payload
from tests.support.records import assert_valid, marc, values


def test_a_subarea_is_a_unit_with_or_without_a_full_stop_before_it():
    name = "<corpname>Ely (England) <subarea>Harbour Board</subarea></corpname>"
    record = payload("oai_marc", folder("", f"<controlaccess>{name}</controlaccess>"))
    assert marc(record, "610") == ["14 $a Ely (England). $b Harbour Board"]


@pytest.mark.parametrize(
    ("name", "first"), [("Quill (famille de)", "3"), ("Quill family", "3"), ("Family, Ada", "1")]
)
def test_a_family_that_is_tagged_as_a_person_is_a_family(name, first):
    component = folder("", f"<controlaccess><persname>{name}</persname></controlaccess>")
    assert marc(payload("oai_marc", component), "600") == [f"{first}4 $a {name}"]


def test_a_small_word_is_not_fused_to_the_name_before_it():
    title = "<geogname>Ely</geogname>on 3 May, <title>Tide</title>s and <emph>Lond</emph>on fog"
    assert (
        last(folder(f"<unittitle>{title}</unittitle>")).title
        == "Ely on 3 May, Tides and London fog"
    )


def test_a_forename_with_a_title_is_not_a_surname():
    name = "<controlaccess><persname>Orla, Crown Princess of Fenland</persname></controlaccess>"
    record = payload("oai_marc", folder("", name))
    assert marc(record, "600") == ["04 $a Orla, $c Crown Princess of Fenland"]


def test_a_body_that_the_same_level_also_tags_as_a_person_is_one():
    did = "<origination><corpname>Rook, Tam</corpname></origination>"
    component = folder(did, "<controlaccess><persname>Rook, Tam.</persname></controlaccess>")
    assert marc(payload("oai_marc", component), "100") == ["1# $a Rook, Tam"]


def test_a_collective_title_is_no_part_of_a_name():
    name = '<persname encodinganalog="700">Rook, Tam. Selections.</persname>'
    component = folder("", f"<controlaccess>{name}</controlaccess>")
    assert marc(payload("oai_marc", component), "700")[0].startswith("1# $a Rook, Tam. $t Selec")
    assert values(payload("oai_dc", component), "contributor") == []


def test_the_papers_of_a_short_forename_are_a_work():
    name = '<persname encodinganalog="700">Rook, Jo. Jo Rook papers.</persname>'
    dc = payload("oai_dc", folder("", f"<controlaccess>{name}</controlaccess>"))
    assert values(dc, "contributor") == [] and "Rook, Jo. Jo Rook papers." in values(dc, "relation")


def test_every_role_comes_off_a_name():
    name = '<persname encodinganalog="700">Rook, Tam, collector, performer.</persname>'
    record = payload("oai_marc", folder("", f"<controlaccess>{name}</controlaccess>"))
    assert marc(record, "700") == ["1# $a Rook, Tam $e collector, performer $4 col"]


@pytest.mark.parametrize(("analog", "wrapper"), [("600", "subject"), ("700", "relatedItem")])
def test_mods_gives_a_work_apart_from_its_author(analog, wrapper):
    name = f'<persname encodinganalog="{analog}">Rook, Tam, 1885-1935. Tide suite.</persname>'
    mods = payload("oai_mods", folder("", f"<controlaccess>{name}</controlaccess>"))
    found = values(mods, f"{wrapper}[name]//*[self::namePart or self::title]")
    assert found == ["Rook, Tam, 1885-1935.", "Tide suite."]
    assert_valid(mods, "oai_mods")


@pytest.mark.parametrize(
    ("heading", "title"),
    [
        ("Rook, Thomas. Tides.", "Tides."),
        ("Rook, Ada, d. 1918. Selections.", "Selections."),
        ("Rook, Mary S. Mary S. Rook papers.", "Mary S. Rook papers."),
        ("Rook, Thos. Hale", ""),
        ("Rook, Mrs. Thomas", ""),
    ],
)
def test_a_title_begins_where_a_name_has_surely_ended(heading, title):
    component = folder("", f"<controlaccess><persname>{heading}</persname></controlaccess>")
    assert marc(payload("oai_marc", component), "600")[0].partition(" $t ")[2] == title


@pytest.mark.parametrize(
    ("label", "role"), [("Collector:", " $e collector $4 col"), ("Creator", "")]
)
def test_the_label_of_an_origination_may_be_a_role(label, role):
    did = f'<origination label="{label}"><persname>Rook, Tam</persname></origination>'
    assert marc(payload("oai_marc", folder(did)), "100") == [f"1# $a Rook, Tam{role}"]


def test_a_meeting_that_is_tagged_as_a_topic_is_a_meeting():
    parts = zip("andc", ("Tide Festival", "(11th :", "1978 :", "Ely)"), strict=True)
    words = "".join(f'<part localtype="{code}">{text}</part>' for code, text in parts)
    terms = f'<controlaccess><subject encodinganalog="611">{words}</subject></controlaccess>'
    record = payload("oai_marc", folder("", terms))
    assert marc(record, "611") == ["24 $a Tide Festival $n (11th : $d 1978 : $c Ely)"]
    assert marc(record, "650") == []


@pytest.mark.parametrize(("names", "inherited"), [(["Rook"], ["Rook"]), (["Rook", "Quill"], [])])
def test_one_of_several_indexed_artists_need_not_have_made_a_part(names, inherited):
    artists = "".join(f'<persname role="art">{name}</persname>' for name in names)
    part = folder("<unittitle>Ships</unittitle>", "", 'level="subseries"')
    series = folder("", f"<controlaccess>{artists}</controlaccess>{part}", 'level="series"')
    assert values(payload("oai_dc", series), "creator") == inherited


def test_one_creator_under_two_sets_of_rules_is_one():
    did = "<origination><persname>Rook, Tam, ca. 1836-1884</persname></origination>"
    again = '<persname encodinganalog="100">Rook, Tam, approximately 1836-1884.</persname>'
    dc = payload("oai_dc", folder(did, f"<controlaccess>{again}</controlaccess>"))
    assert values(dc, "creator") == ["Rook, Tam, ca. 1836-1884"]


def test_a_bare_name_in_a_sentence_is_not_coded_as_a_forename():
    note = '<odd><p>Drawn by <persname role="creator">Rook</persname></p></odd>'
    record = payload("oai_marc", folder("", note))
    assert (marc(record, "100"), marc(record, "720")) == ([], ["## $a Rook $e creator"])
