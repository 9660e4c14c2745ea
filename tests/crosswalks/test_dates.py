import datetime
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from crosswalks.content.text import plain
from crosswalks.description import Date
from crosswalks.values.dates import DateError, parse_date, valid_normal

SEEDED = settings(max_examples=300, deadline=None, derandomize=True, database=None)
POINT = r"-?[0-2]\d{3}(-(0[1-9]|1[0-2])(-(0[1-9]|[12]\d|3[01]))?)?"
PIECES = [
    "1920",
    "1941",
    "0000",
    "9999",
    "45",
    "3",
    "31",
    "02",
    "March",
    "feb.",
    "circa",
    "bulk",
    "s",
    "th century",
    "undated",
    "to",
    "and",
    *" ,-–/.?[]()<&٣",
]
TYPED = st.one_of(st.lists(st.sampled_from(PIECES), max_size=9).map("".join), st.text(max_size=20))


@pytest.mark.parametrize(
    ("given_form", "expected"),
    [
        ("1920", "1920"),
        ("1920-01/1930", "1920-01/1930"),
        ("19200105", "1920-01-05"),
        ("1920-1930", "1920/1930"),
        (" 1920 – 1930 ", "1920/1930"),
        ("1920 / 1930", "1920/1930"),
        ("1941-45", "1941/1945"),
        ("1920-1-5", "1920-01-05"),
        ("1920-01-05-1921-02-03", "1920-01-05/1921-02-03"),
        ("1920-00-00", "1920"),
        ("1920-01-05T10:00:00Z", "1920-01-05"),
        ("1920-05/1920", "1920-05/1920"),
        ("-0043/850", "-0043/0850"),
        ("2000-02-29", "2000-02-29"),
        ("1900-02-29", ""),
        ("1930/1920", ""),
        ("1920/", ""),
        ("1920/05", ""),
        ("1920/9999", ""),
        ("0000/0000", ""),
        ("undated", ""),
    ],
)
def test_a_normal_form_is_repaired_or_dropped(given_form, expected):
    assert valid_normal(given_form) == expected


@pytest.mark.parametrize(
    ("typed", "normal"),
    [
        ("1921", "1921"),
        ("circa 1920s", "1920/1929"),
        ("1920's-1940s", "1920/1949"),
        ("[192-?]", "1920/1929"),
        ("c1921", "1921"),
        ("ca. 1920–1925", "1920/1925"),
        ("1941-45", "1941/1945"),
        ("1950s-60s", "1950/1969"),
        ("1999-00", "1999/2000"),
        ("1920/1930", "1920/1930"),
        ("between 1920 and 1930", "1920/1930"),
        ("bulk 1950-1960", "1950/1960"),
        ("1920-1970 (bulk 1950-1960)", "1920/1970"),
        ("1920, 1925-1930, undated", "1920/1930"),
        ("19th century", "1800/1899"),
        ("Spring 1921", "1921"),
        ("March 3, 1921", "1921-03-03"),
        ("3rd March 1921", "1921-03-03"),
        ("1921 Sept. 3", "1921-09-03"),
        ("1921, March 3", "1921-03-03"),
        ("3-Mar-1921", "1921-03-03"),
        ("March 3-5, 1921", "1921-03-03/1921-03-05"),
        ("3-5 March 1921", "1921-03-03/1921-03-05"),
        ("1921 March-April", "1921-03/1921-04"),
        ("March 3, 1921 - April 5, 1922", "1921-03-03/1922-04-05"),
        ("1921-03", "1921-03"),
        ("1921-03-04 00:00:00", "1921-03-04"),
        ("1921-03-04/1921-04-01", "1921-03-04/1921-04-01"),
        ("3/25/1921", "1921-03-25"),
        ("25.3.1921", "1921-03-25"),
        ("3/4/1921", "1921"),
        ("undated", ""),
        ("n.d.", ""),
        ("", ""),
        ("before 1920", ""),
        ("1920-", ""),
        ("1900s", ""),
        ("1901-02", ""),
        ("3/4/21", ""),
        ("November-February 1921", ""),
        ("February 30, 1921", ""),
        ("1200 BC", ""),
    ],
)
def test_a_typed_date_keeps_its_words_and_is_normalized_only_where_sure(typed, normal):
    assert parse_date(typed)[:2] == (typed, normal)


def test_bulk_and_approximate_dates_say_so():
    assert parse_date(" Bulk  1950-1960") == Date("Bulk 1950-1960", "1950/1960", "bulk")
    assert parse_date("circa 1920").attributes == (("certainty", "approximate"),)


@pytest.mark.parametrize("typed", ["1952-1925", "1952-25", "May 1952 to May 1925"])
def test_a_range_that_ends_before_it_begins_is_refused(typed):
    with pytest.raises(DateError) as error:
        parse_date(typed)
    assert str(error.value) == f"{typed} ends before it begins. Swap the years or enter it as text."


@SEEDED
@given(TYPED)
def test_any_text_gives_a_valid_date_or_a_clear_error(typed):
    assert re.fullmatch(f"({POINT}(/{POINT})?)?", valid_normal(typed))
    try:
        date = parse_date(typed)
    except DateError as error:
        assert "ends before it begins" in str(error)
    else:
        assert valid_normal(date.normal) == date.normal
        assert re.findall(r"\w+", plain(date.expression)) == re.findall(r"\w+", typed)


@SEEDED
@given(
    st.dates(datetime.date(1000, 1, 1), datetime.date(2999, 1, 1)),
    st.sampled_from(["%B %d, %Y", "%d %b. %Y", "%Y %B %d", "%Y-%m-%d", "%Y%m%d"]),
)
def test_a_whole_date_is_read_in_any_unambiguous_order(day, style):
    assert parse_date(day.strftime(style)).normal == day.isoformat()
