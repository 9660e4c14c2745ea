"""A code or a composed value says no more than the words that it comes from."""

import pytest

from crosswalks.description import Date
from crosswalks.values.coded_dates import coded
from tests.crosswalks.test_records_are_true import finding_aid, folder, last, payload
from tests.support.records import assert_valid, marc, payloads, read, values


def terms(*subjects):
    return f"<controlaccess>{''.join(f'<subject>{s}</subject>' for s in subjects)}</controlaccess>"


@pytest.mark.parametrize(
    ("title", "own", "above", "is_music"),
    [
        ("Tape 3", "", "", False),
        ("Sea songs", "", "", True),
        ("Ebb tide", "<odd><p>Ada Quill, soprano.</p></odd>", "", True),
        ("Ebb tide", terms("Fiddle tunes"), "", True),
        ("Tape 3", "", terms("Ballads", "Hymns", "Folk music", "Lectures"), True),
        ("Tape 3", "", terms("Jazz", "Music", "Interviews"), False),
        ("Tape 3", "", terms("Music", "Tides", "Pilots", "Harbours"), False),
        ("Interview with a banjo maker", "", terms("Folk music"), False),
        ("Ebb tide", "<odd><p>Ada Quill, speaker.</p></odd>", terms("Folk music"), False),
    ],
)
def test_a_recording_is_coded_as_music_where_that_is_clear(title, own, above, is_music):
    tape = folder(f"<unittitle>{title}</unittitle><physdesc>1 audiotape</physdesc>", own)
    description = read(finding_aid(tape, above))
    assert values(payloads(description, "oai_marc")[1], "leader")[0][6] == "ij"[is_music]
    mods = payloads(description, "oai_mods")[1]
    assert values(mods, "typeOfResource") == ["sound recording" + "-musical" * is_music]
    assert values(payloads(description, "oai_dc")[1], "type") == ["Sound"]
    assert_valid(mods, "oai_mods")


@pytest.mark.parametrize(
    ("words", "is_approximate"),
    [
        *((words, False) for words in ("Part-C04-Date", "Series C, 1920", "1920 (dated on verso)")),
        *((words, True) for words in ("c1920", "c. 1920", "[c. May 1920]", "c. 3 May 1920")),
        *((words, True) for words in ("1920 c.", "1920 ca.", "c. 19th century", "about 1920")),
    ],
)
def test_circa_must_stand_beside_a_date(words, is_approximate):
    assert coded(Date(words, "1920")).approximate == is_approximate


@pytest.mark.parametrize(
    ("code", "words", "published"),
    [
        ("fre", "Welsh", "Welsh"),
        ("eng", "German.", "German"),
        ("ger", "deutsch", "ger"),
        ("enm", "English", "enm"),
        ("grc", "Greek", "grc"),
        ("gle", "Gaelic", "gle"),
        ("sla", "Polish", "sla"),
        ("", "Ga", "gaa"),
        ("", "Mon", "Mon"),
        ("", "Mon-Khmer", "Mon-Khmer"),
        ("", "and Wolof", "wol"),
        ("", "en-GB", "eng"),
    ],
)
def test_a_language_code_does_not_contradict_its_words(code, words, published):
    did = f'<langmaterial><language langcode="{code}">{words}</language></langmaterial>'
    assert values(payload("oai_dc", folder(did)), "language") == [published]
    is_code = published.islower()
    assert marc(payload("oai_marc", folder(did)), "041") == [f"## $a {published}"] * is_code


@pytest.mark.parametrize(
    ("above", "own", "code"),
    [
        ("71A-71C", "71B", "MS 4, 71B"),
        ("71A - 71C", "71A", "MS 4, 71A"),
        ("71A-71C", "2", "MS 4, 71A-71C, 2"),
        ("7-7", "7", "MS 4, 7-7, 7"),
        ("3 E 1-40", "3 E", "MS 4, 3 E 1-40"),
        ("Guide Record", "5", "MS 4, 5"),
    ],
)
def test_a_reference_code_names_a_shelf_mark_once(above, own, code):
    part = folder(f"<unitid>{own}</unitid>")
    assert last(folder(f"<unitid>{above}</unitid>", part)).reference_code == code


def test_a_container_loses_the_comma_that_led_to_the_next():
    did = '<container type="box">3,</container><container type="reel">2</container>'
    assert last(folder(did)).containers == "Box 3, Reel 2"


def test_a_component_that_stands_for_a_box_is_titled_as_one():
    level = 'level="otherlevel" otherlevel="physicalitem"'
    box = folder('<container type="box">B-7</container>', attributes=level)
    assert last(box).title == "Venn papers, Box B-7"


def test_an_undated_part_is_not_titled_with_the_years_above():
    part = folder("<unittitle>Undated</unittitle>")
    above = folder("<unittitle>Programs, 1962-1986</unittitle>", part)
    assert last(above).title == "Programs, Undated"
