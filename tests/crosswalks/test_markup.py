"""Mixed content as staff type it and as the catalog stores it."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from crosswalks.content import markup

SPLINTERS = [
    *("<p>", "</p>", "<emph>", "</emph>", "<lb/>", "<list>", "</list>", "<b>", "<", ">", "&"),
    *("&amp;", "&eacute;", "&#0;", "&#x110000;", "<!--", "-->", "<?x", '"', "'", "\n\n", " "),
    *("<ref x:href='a'/>", "<p xmlns='u'/>", "<lb xml:lang='en'/>", "audience=", "a", "\x00"),
]
TYPED = st.lists(st.sampled_from(SPLINTERS), max_size=8).map("".join)
SEEDED = settings(derandomize=True, max_examples=400, deadline=None, database=None)


def stored(text):
    return markup.serialize(markup.parse(text))


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        ("Quill & Nib", "Quill & Nib"),
        ("a < b > c", "a < b > c"),
        ("<ada@example.org>", "<ada@example.org>"),
        ("<script>x</script>", "<script>x</script>"),
        ("Caf&eacute; &#233; &unknown;", "Café é &unknown;"),
        ("a<!-- note -->b", "ab"),
        ("a\x0bb", "a b"),
        ("<emph>a</emph> &lt;emph>", "a <emph>"),
    ],
)
def test_only_ead_tags_and_entities_are_markup(typed, words):
    assert "".join(markup.parse(typed).itertext()) == words


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("<emph>a", "<emph> on line 1 is not closed"),
        ("a\n</emph>", "</emph> on line 2 closes nothing"),
        ("<emph render=italic>a</emph>", "does not begin a whole EAD tag"),
        ('<span audience="internal">a</span>', "does not begin a whole EAD tag"),
        ("<!-- a", "never closed"),
        ("<emph>" * 200 + "</emph>" * 200, "nested more than 120 deep"),
    ],
)
def test_broken_tags_are_explained(typed, cause):
    with pytest.raises(markup.MarkupError, match=cause):
        markup.parse(typed)


def test_namespaces_pasted_from_a_finding_aid_are_dropped():
    pasted = '<title xmlns="urn:x" xlink:type="simple" type="a:b" ns2:href="http://a/">T</title>'
    assert stored(pasted) == '<title type="a:b" href="http://a/">T</title>'


def test_blank_lines_part_paragraphs_and_blocks_stand_alone():
    typed = " One\n \nTwo <emph>2</emph><list><item>i</item></list><bibref>B</bibref>"
    blocks = markup.parse_blocks(typed)
    assert [block.tag for block in blocks] == ["p", "p", "list", "bibref"]
    assert markup.serialize_blocks(blocks) == (
        "One\n\nTwo <emph>2</emph>\n\n<list><item>i</item></list>\n\n<bibref>B</bibref>"
    )


@SEEDED
@given(TYPED)
def test_escaped_text_means_itself(text):
    element = markup.parse(markup.escape(text))
    assert (element.text or "", len(element)) == (markup.legal(text), 0)


@SEEDED
@given(TYPED)
def test_anything_typed_is_refused_with_advice_or_has_a_stable_stored_form(text):
    try:
        once = stored(text)
    except markup.MarkupError as error:
        assert "Close every tag" in str(error)
    else:
        assert stored(once) == once
        blocks = markup.serialize_blocks(markup.parse_blocks(text))
        assert markup.serialize_blocks(markup.parse_blocks(blocks)) == blocks


def test_text_that_only_looks_like_a_mark_across_paragraphs_stays_text():
    blocks = markup.parse_blocks("<p>a &lt;b</p><p>audience=all</p>")
    again = markup.parse_blocks(markup.serialize_blocks(blocks))
    assert [paragraph.text for paragraph in again] == ["a <b", "audience=all"]
