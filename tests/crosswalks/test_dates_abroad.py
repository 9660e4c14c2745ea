"""Dates as they are written in other countries, with those that could be misread."""

import pytest

from crosswalks.description import Date
from crosswalks.values import typed_dates
from crosswalks.values.coded_dates import coded


@pytest.mark.parametrize(
    ("words", "edtf"),
    [
        ("12.III.1920", "1920-03-12"),
        ("18-VII-1936", "1936-07-18"),
        ("25. 3. 1920", "1920-03-25"),
        ("10.1920-11.1921", "1920-10/1921-11"),
        ("1. H. 19. Jh.", "1801/1900"),
        ("WS 1920/21", "1920/1921"),
        ("nicht vor 1900", "[1900..]"),
        ("1920 (und früher)", "[..1920]"),
        ("1920 e.v.", "[1920..]"),
        ("años 1920 y 1921", "1920/1921"),
        ("anni 1940 e 1941", "1940/1941"),
        ("siglos XVI al XVIII", "1501/1800"),
        ("h. 1900", "1900~"),
        ("1200 d.C.", "1200"),
        ("dal 1920", "1920/.."),
        ("dal 1920 al 1930", "1920/1930"),
        ("s.d. [ma 1920]", "1920"),
        ("sec. XV ex.", "1401/1500"),
    ],
)
def test_sure_dates(words, edtf):
    assert coded(Date(words)).edtf == edtf


@pytest.mark.parametrize(
    "words",
    [
        "S. 12",
        "SS 20",
        "21 s",
        "l'an 1200",
        "années 1920 et 1930",
        "1250 (era hispánica)",
        "1320 (hégira)",
        "1320 (Hidschra)",
        "1200 (v.u.Z.)",
        "mars 1450 (a. st.)",
        "1900-00",
    ],
)
def test_no_year_is_better_than_a_false_one(words):
    assert coded(Date(words)).edtf == ""


@pytest.mark.parametrize(
    "words",
    [
        "ca. 1920-1930",
        "c.1920",
        "1920, n.d.",
        "1920, sept. 3",
        "may 3, 1920",
        "3 june 1920",
        "1920-03-04",
    ],
)
def test_the_short_cut_answers_as_the_whole_parser_does(words):
    assert typed_dates.read(words) == typed_dates._read(words)
