"""A coded date says no more than its words and attributes."""

import pytest

from crosswalks.description import Date
from crosswalks.values.coded_dates import coded
from tests.crosswalks.test_records_are_true import folder, last, payload
from tests.support.records import values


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


def test_an_undated_part_is_not_titled_with_the_years_above():
    part = folder("<unittitle>Undated</unittitle>")
    above = folder("<unittitle>Programs, 1962-1986</unittitle>", part)
    assert last(above).title == "Programs, Undated"


@pytest.mark.parametrize(
    ("words", "normal", "edtf"),
    [
        ("1881", "1876", ""),
        ("1585 mei 3", "1583-05-03", ""),
        ("1910, 1938", "1910", "1910/1938"),
        ("1924-1943", "1924/1942", "1924/1943"),
        ("1924-1943", "1920/1950", "1920/1950"),
        ("early 1940s", "1941/1943", "1941/1943"),
        ("circa 1900", "1895/1899", "1895~/1899~"),
        ("1340", "1921/1922", "1921/1922"),
    ],
)
def test_a_normal_form_does_not_contradict_its_words(words, normal, edtf):
    assert coded(Date(words, normal)).edtf == edtf


@pytest.mark.parametrize(
    ("title", "edtf"),
    [
        ("Letters, 1980-1995", "1980/1995"),
        ("1845-1848", "1845/1848"),
        ("Regatta; Napa, CA; 1969.", "1969"),
        ("Quill, May, 1950", "1950"),
        ("Pell, Ida and Quill, Otto, 1959", "1959"),
        ("Harbour minutes, March, 1950", "1950-03"),
        ("Letter, 1943 (?)", "1943?"),
        ("Miscellany 1999", None),
        ("Sea song, 1848", None),
        ("Tide tables (March 1829)", None),
        ("Invoice no. 2011", "1850/1990"),
        ("War of 1812", "1850/1990"),
    ],
)
def test_a_record_has_no_date_that_its_title_contradicts(title, edtf):
    record = last(folder(f"<unittitle>{title}</unittitle>"))
    assert [date.edtf for date in record.dates] == ([edtf] if edtf else [])


def test_a_part_of_something_that_goes_on_may_be_of_any_later_year():
    part = folder("<unittitle>Prospectus (1982)</unittitle>")
    assert last(folder("<unitdate>1955-</unitdate>", part)).texts("dates") == ["1955-"]


@pytest.mark.parametrize(
    ("words", "edtf"),
    [
        ("1890-circa 1970", "1890/1970~"),
        ("circa 1890-1970", "1890~/1970~"),
        ("1890-1970 ca.", "1890~/1970~"),
        ("circa 1940, 1976-1988", "1940~/1988"),
        ("[1950?]-1951", "1950?/1951"),
        ("[between 1948 and 1958?]", "1948?/1958?"),
        ("circa 1894 or 1895", "1894~/1895~"),
    ],
)
def test_doubt_marks_only_the_end_that_it_is_about(words, edtf):
    component = folder(f"<unitdate>{words}</unitdate>")
    assert values(payload("oai_dcterms", component), "created") == [edtf]
    qualified = values(payload("oai_mods", component), "*/dateCreated[@qualifier]")
    assert qualified == [bound[:4] for bound in edtf.split("/") if bound[4:]]


@pytest.mark.parametrize(
    ("words", "normal", "edtf"),
    [
        ("May 3, 1920", "1920-03-05", "1920"),
        ("May 3, 1920", "1920-05-13", "1920-05"),
        ("May 1920", "1920-05-13", "1920-05-13"),
        ("circa 1979-2008", "1979/2004", "1979~/2008~"),
    ],
)
def test_only_what_words_and_normal_form_agree_on_is_coded(words, normal, edtf):
    assert coded(Date(words, normal)).edtf == edtf


def test_a_bulk_date_in_a_title_is_named_as_one():
    dates = '<unitdate>1900-1950</unitdate> <unitdate type="bulk">1920-1930</unitdate>'
    record = last(folder(f"<unittitle>Logs {dates}</unittitle>"))
    assert record.title == "Logs 1900-1950 (bulk 1920-1930)"


@pytest.mark.parametrize(
    ("level", "date", "years"),
    [
        ("item", "1920s", "q19201929"),
        ("item", "1920-1929", "i19201929"),
        ("file", "1920s", "i19201929"),
    ],
)
def test_one_item_of_a_decade_was_made_in_some_year_of_it(level, date, years):
    record = payload("oai_marc", folder(f"<unitdate>{date}</unitdate>", "", f'level="{level}"'))
    assert values(record, "controlfield[@tag='008']")[0][6:15] == years


@pytest.mark.parametrize(
    ("date", "years"),
    [
        ("<unitdate>[between 1948 and 1958]</unitdate>", "q19481958"),
        ('<unitdate normal="1805/1815">ca. 1810</unitdate>', "q18051815"),
        ('<unitdate normal="1805/1825">ca. 1810-1820</unitdate>', "i18051825"),
    ],
)
def test_the_bounds_of_a_doubt_are_not_inclusive_dates(date, years):
    assert values(payload("oai_marc", folder(date)), "controlfield[@tag='008']")[0][6:15] == years


def test_a_copied_encodinganalog_does_not_make_an_inclusive_date_bulk():
    analog = (("encodinganalog", "245$g"),)
    assert not coded(Date("1985", kind="inclusive", attributes=analog)).bulk
    assert coded(Date("1985", attributes=analog)).bulk


def test_an_only_date_is_not_bulk_by_its_encodinganalog():
    component = folder('<unitdate encodinganalog="245$g">1974</unitdate>')
    assert values(payload("oai_dc", component), "date") == ["1974"]


@pytest.mark.parametrize(
    ("words", "edtf"),
    [
        ("1959, Sept.-1961, July", "1959-09/1961-07"),
        ("1874, 3 Jan.-1883, 4 Aug.", "1874-01-03/1883-08-04"),
        ("1940, June 1942", "1940/1942-06"),
        ("1769, Feb. 13-1770, Dec. 31", "1769-02-13/1770-12-31"),
        ("1869 (2 copies)", "1869"),
        ("1938; arranged 1939", "1938/1939"),
        ("1936 see also Letters, 1950", "1936"),
    ],
)
def test_a_year_may_lead_its_month_or_be_followed_by_a_remark(words, edtf):
    assert coded(Date(words)).edtf == edtf


@pytest.mark.parametrize(
    ("words", "normal", "edtf"),
    [
        ("1980-1998", "1980/1999", "1980/1999"),
        ("circa 1895-1982", "1841/1982", "1895~/1982~"),
        ("circa 1895-1982", "1890/1987", "1890~/1987~"),
        ("1980-1998, undated", "1950/1999", "1950/1999"),
    ],
)
def test_a_normal_form_does_not_go_far_beyond_the_range_in_its_words(words, normal, edtf):
    assert coded(Date(words, normal)).edtf == edtf


def test_a_date_in_square_brackets_is_inferred():
    assert (coded(Date("[189-]")).qualifier, coded(Date("1890s")).qualifier) == ("inferred", "")


@pytest.mark.parametrize("date", ['<unitdate normal="0"/>', "<unitdate>0000-00-00</unitdate>"])
def test_a_placeholder_is_not_a_date(date):
    assert last(folder(f"<unittitle>Logs</unittitle>{date}")).texts("dates") == ["1850-1990"]
