import pytest

from crosswalks.values.languages import code_for, codes_in, name_for


@pytest.mark.parametrize(
    ("given", "code"),
    [
        ("fre", "fre"),
        ("fra", "fre"),
        ("FR", "fre"),
        ("fr-CA", "fre"),
        (" french. ", "fre"),
        ("Greek", "gre"),
        ("Castilian", "spa"),
        ("Swahili", "swa"),
        ("cmn", "chi"),
        ("scr", "hrv"),
        ("", ""),
        ("Harbor cant", ""),
        ("qqq", ""),
    ],
)
def test_any_code_or_name_gives_the_bibliographic_code(given, code):
    assert code_for(given) == code


def test_a_code_gives_its_name():
    assert [name_for(code) for code in ("ger", "de", "swa", "qqq")] == [
        "German",
        "German",
        "Swahili",
        "",
    ]


@pytest.mark.parametrize(
    ("note", "codes"),
    [
        ("English", ["eng"]),
        ("Materials are in English, French, and Welsh.", ["eng", "fre", "wel"]),
        ("No material in English.", []),
        ("In English, with notes on French cooking.", []),
    ],
)
def test_a_note_is_read_only_when_it_just_lists_languages(note, codes):
    assert codes_in(note) == codes
