import pytest
from lxml import html

from tests.support.ead import finding_aid, load
from tests.support.factories import NoteFactory


@pytest.fixture
def shown(visitor):
    """The HTML of a note with this content, as an archivist might type it."""
    resource = load(finding_aid())

    def show(content):
        NoteFactory(resource=resource, kind="odd", content=content)
        [section] = visitor.record(resource).find("//section[@class='prose']/div")
        source = "".join(html.tostring(one, encoding="unicode") for one in section)
        return source.replace(' dir="auto"', "").strip()

    return show


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("One.\n\nTwo & <b>.", "<p>One.</p><p>Two &amp; &lt;b&gt;.</p>"),
        (
            'A <emph render="bold">b</emph><emph render="super">c</emph><lb/><title>D</title>',
            "<p>A <strong>b</strong><sup>c</sup><br> <cite>D</cite></p>",
        ),
        ("By <persname>Ada</persname><date>1901</date>", "<p>By Ada 1901</p>"),
        (
            '<list type="ordered" numeration="upperroman"><head>H</head><item>a</item></list>',
            '<div class="subhead">H</div><ol type="I"><li>a</li></ol>',
        ),
        (
            "<p>See <list><item>a</item></list> too</p>",
            '<div class="p">See <ul><li>a</li></ul> too</div>',
        ),
        (
            "<chronlist><chronitem><date>1901</date><eventgrp><event>Born</event>"
            "<event>Named</event></eventgrp></chronitem></chronlist>",
            '<table class="pairs"><tbody><tr><th scope="row">1901</th><td><div class="p">'
            '<div class="p">Born</div><div class="p">Named</div></div></td></tr></tbody></table>',
        ),
        (
            '<table><tgroup cols="2"><colspec colname="a"/><colspec colname="b"/><thead><row>'
            '<entry namest="a" nameend="b">H</entry></row></thead><tbody><row>'
            '<entry morerows="1">1</entry><entry>2</entry></row></tbody></tgroup></table>',
            '<div class="scrolls" role="group" aria-label="Table" tabindex="0"><table><thead><tr>'
            '<th scope="col" colspan="2">H</th></tr></thead><tbody><tr><td rowspan="2">1</td>'
            "<td>2</td></tr></tbody></table></div>",
        ),
        (
            'At <extref href="https://example.org/?a=1&b=2" onclick="x()">home</extref>',
            '<p>At <a href="https://example.org/?a=1&amp;b=2">home</a></p>',
        ),
        (
            'At <extptr href="mailto:a@example.org"/>now',
            '<p>At <a href="mailto:a@example.org">mailto:a@example.org</a> now</p>',
        ),
        ("<list>loose <item>a</item></list>", '<div class="p">loose <div>a</div></div>'),
    ],
)
def test_ead_markup_becomes_html(shown, content, expected):
    assert shown(content) == expected


@pytest.mark.parametrize(
    "address",
    [
        "javascript:alert(1)",
        " JaVa\tScript:x",
        "data:text/html,x",
        "//example.org",
        "file:///a",
        "a",
    ],
)
def test_an_unsafe_or_relative_link_is_only_its_words(shown, address):
    assert shown(f'See <extref href="{address}">this</extref>') == "<p>See this</p>"
