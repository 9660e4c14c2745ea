import pytest

from crosswalks.content.markup import MarkupError
from crosswalks.content.text import paragraphs, plain, split


@pytest.mark.parametrize(
    ("markup", "expected"),
    [
        ("", []),
        ("One\n line.\n\nTwo.", ["One line.", "Two."]),
        ("<p>One.</p><p>Two\n\nlines.</p>", ["One.", "Two lines."]),
        ("un<emph>believ</emph>able, <title>Log</title>s", ["unbelievable, Logs"]),
        ("<emph>A</emph><emph>B</emph>", ["AB"]),
        ("one<lb/>two", ["one two"]),
        (
            "<p>Has:<list><head>Kinds</head><item>a</item><item>b</item></list>Done</p>",
            ["Has:", "Kinds", "a", "b", "Done"],
        ),
        ("<list><defitem><label>ALS</label><item>letter</item></defitem></list>", ["ALS: letter"]),
        (
            "<table><tgroup><tbody><row><entry>a</entry><entry>b</entry></row><row><entry>c</entry></row></tbody></tgroup></table>",
            ["a b", "c"],
        ),
        (
            "<chronlist><chronitem><date>1901</date><eventgrp><event>Born</event><event>Named</event></eventgrp></chronitem></chronlist>",
            ["1901 Born; Named"],
        ),
        (
            "<address><addressline>1 Quay</addressline><addressline>Gull</addressline></address>",
            ["1 Quay Gull"],
        ),
        ("<corpname>Library</corpname><subarea>Maps</subarea>", ["Library Maps"]),
        ("Getekend door<persname>Jan Veen</persname>", ["Getekend door Jan Veen"]),
        ("Vue d'<geogname>Arles</geogname>", ["Vue d'Arles"]),
        ("<extent>3 boxes</extent><dimensions>30 cm</dimensions>", ["3 boxes 30 cm"]),
        ("<persname>Quill</persname><date>, 1901</date>", ["Quill, 1901"]),
        ("<head>Label</head><p>a</p><bioghist><head>Inner</head><p>b</p></bioghist>", ["a", "b"]),
        ("<bibliography><bibref>One</bibref> <bibref>Two</bibref></bibliography>", ["One", "Two"]),
        ("Fish &amp; chips & caf&eacute; <3 <!-- aside -->", ["Fish & chips & café <3"]),
        ("a\x0bb\ufffec", ["a b c"]),
    ],
)
def test_markup_is_stripped_without_fusing_or_parting_words(markup, expected):
    assert paragraphs(markup) == expected
    assert plain(markup) == " ".join(expected)


def test_broken_markup_is_an_error_not_a_guess():
    with pytest.raises(MarkupError, match="<emph> on line 1 is not closed"):
        plain("<emph>open")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("0123456789", ["0123456789"]),
        ("a b\n\nc. d e f", ["a b", "c. d e f"]),
        ("One. Two and", ["One.", "Two and"]),
        ("abcd efghi jk", ["abcd efghi", "jk"]),
        ("abcdefghijkl", ["abcdefghij", "kl"]),
    ],
)
def test_a_long_value_is_split_at_the_best_break(text, expected):
    assert split(text, 10) == expected
