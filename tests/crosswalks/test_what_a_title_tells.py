"""Dates of publication, creators and subtitles that stand in or beside a title."""

import pytest

from tests.crosswalks.test_records_are_true import finding_aid, folder, last, payload
from tests.support.records import marc, read, records, values


def titled(title, rest=""):
    return folder(f"<unittitle>{title}</unittitle>", rest)


@pytest.mark.parametrize(
    "title",
    [
        "Tide songs. <imprint>Ely: Fen, 1923.</imprint>",
        "Tide songs. <imprint>Ely: Fen, </imprint><unitdate>1923</unitdate>",
        'Tide songs. Leipzig: Nordverlag, <unitdate type="bulk">1923</unitdate>',
        "<title>Tide songs</title>. Paris: Marée, 1923",
        "Tide songs (Boston, Mass.: Fen Press, 1923)",
    ],
)
def test_the_date_of_an_imprint_is_one_of_publication(title):
    dcterms, record = (payload(prefix, titled(title)) for prefix in ("oai_dcterms", "oai_marc"))
    assert (values(dcterms, "issued"), values(dcterms, "created")) == (["1923"], [])
    assert marc(record, "264") == ["#1 $c 1923"]
    assert values(record, "controlfield[@tag='008']")[0][6:11] == "s1923"


@pytest.mark.parametrize(
    "title",
    [
        "Trips. Paris: Eiffel Tower, 1923",
        "Venn, O. Correspondence: Fen Press, 1923",
        "Letters (Chicago: Fen Oil Co., 1923)",
        "Trips; Chicago: Music festivals, 1923",
    ],
)
def test_a_title_may_only_look_like_an_imprint(title):
    dcterms = payload("oai_dcterms", titled(title))
    assert values(dcterms, "created") and not values(dcterms, "issued")


NAME = '<persname role="{}" normal="Quill, Ada">Ada Quill</persname>'


@pytest.mark.parametrize(
    ("title", "note", "is_creator"),
    [
        (f"{NAME.format('cmp')}. Songs", "", True),
        (f"Letter to {NAME.format('author')}", "", False),
        (
            NAME.format("cmp").replace("Ada Quill", '<emph audience="internal">Quill</emph>'),
            "",
            False,
        ),
        ("Chart", f"<odd><p>Drawn by {NAME.format('creator')}.</p></odd>", True),
        (f"Letters to {NAME.format('rcp')}", "", False),
        (f"Songs <ref>see also {NAME.format('cmp')}</ref>", "", False),
        ("Chart", f"<odd><p>Listed by {NAME.format('author')}.</p></odd>", False),
        ("Chart", f"<odd><p><bibref>{NAME.format('creator')}</bibref></p></odd>", False),
        ('Songs by <persname role="cmp" audience="internal">Ada Quill</persname>', "", False),
    ],
)
def test_a_name_in_a_sentence_is_a_creator_if_its_role_says_so(title, note, is_creator):
    assert last(titled(title, note)).texts("creators") == ["Quill, Ada"] * is_creator


@pytest.mark.parametrize(
    ("guide", "title"),
    [
        ("Guide to the Parish of Fenby", "Deposits : Parish of Fenby"),
        ("Deposits: Parish of Fenby", "Deposits"),
    ],
)
def test_a_collection_keeps_the_subtitle_that_tells_it_from_others(guide, title):
    header = f"<filedesc><titlestmt><titleproper>{guide}</titleproper></titlestmt></filedesc>"
    titles = (
        '<unittitle>Deposits</unittitle><unittitle label="subtitle">Parish of Fenby</unittitle>'
    )
    source = finding_aid().replace("</eadid>", f"</eadid>{header}")
    source = source.replace("<unittitle>Venn papers</unittitle>", titles)
    assert records(read(source))[0].title == title


@pytest.mark.parametrize(
    ("title", "created"),
    [
        ("Supplement <unitdate>1981</unitdate>", []),
        ('Supplement <unitdate datechar="single">1981</unitdate>', []),
        ('Supplement <unitdate datechar="creation">1981</unitdate>', ["1981"]),
        ("Additions, 1981", []),
        ("1981 Addition, <unitdate>1920-1930</unitdate>", ["1920/1930"]),
        ("Sunday supplement, <unitdate>1981</unitdate>", ["1981"]),
    ],
)
def test_the_year_of_an_accrual_is_not_that_of_its_folders(title, created):
    component = titled(title, titled("Logs"))
    assert values(payload("oai_dcterms", component), "created") == created


@pytest.mark.parametrize(
    ("words", "title"), [("Soundings", "Soundings"), ("January", "Venn papers, January")]
)
def test_a_title_is_not_a_date_because_a_date_repeats_it(words, title):
    assert (
        last(folder(f"<unittitle>{words}</unittitle><unitdate>{words}</unitdate>")).title == title
    )


def test_a_title_and_its_date_keep_no_scraps_of_each_other():
    record = last(folder("<unittitle>Logs, circa</unittitle><unitdate>1920.</unitdate>"))
    assert (record.title, record.texts("dates")) == ("Logs", ["circa 1920"])
    assert last(titled("Logs [copy, <unitdate>n.d.]</unitdate>")).texts("dates") == ["n.d."]


def test_the_year_of_an_accrual_is_named_by_the_titles_own_word():
    assert last(titled("Supplement, 1981", titled("Logs"))).texts("dates") == ["Supplement: 1981"]


@pytest.mark.parametrize(
    ("second", "is_a_variant"), [("Lettres, 1900-1910", True), ("Accounts, 1925", False)]
)
def test_a_further_title_with_other_years_names_another_piece(second, is_a_variant):
    record = last(titled(f"Letters, 1900-1910</unittitle><unittitle>{second}"))
    assert record.texts("unittitle" if is_a_variant else "title_notes") == [second]
    assert record.texts("dates") == ["1900-1910" if is_a_variant else "1850-1990"]


def test_a_list_of_titles_is_not_a_list_of_variants():
    record = last(titled("Diaries</unittitle><unittitle>Bills</unittitle><unittitle>Maps"))
    assert (record.texts("unittitle"), record.texts("title_notes")) == ([], ["Bills", "Maps"])


def test_a_remark_among_the_components_does_not_pass_for_the_collection():
    record = last(folder("<unitid/>", "<dsc><p>Ask by number.</p></dsc>"))
    assert (record.title, record.dates, record.texts("odd")) == ("Untitled", [], ["Ask by number."])


def test_a_labelled_imprint_is_no_part_of_the_title():
    line = "<lb/>Published: <imprint>Ely: Fen, 1923.</imprint>"
    record = last(titled(f"Tide songs{line}"))
    assert (record.title, record.texts("title_notes")) == (
        "Tide songs",
        ["Published: Ely: Fen, 1923."],
    )
    assert record.dates[0].edtf == "1923"
    assert last(titled(f"<bibref>Tide songs{line}</bibref>")).title.startswith("Tide songs Pub")


def test_a_place_is_filed_on_its_article_though_its_heading_puts_that_last():
    place = "<controlaccess><geogname>Marais, Le (France)</geogname></controlaccess>"
    assert marc(payload("oai_marc", titled("Le Marais", place)), "245") == ["00 $a Le Marais."]
