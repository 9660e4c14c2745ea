import pytest
from edtf import parse_edtf

from crosswalks.description import Date
from crosswalks.values.coded_dates import coded, distinct


def date(words="", normal="", kind="", **attributes):
    return Date(words, normal, kind, attributes=tuple(sorted(attributes.items())))


@pytest.mark.parametrize(
    ("stored", "words", "edtf"),
    [
        (date("1931", "1931/1931"), "1931", "1931"),
        (date("", "1931/1938"), "1931-1938", "1931/1938"),
        (date("4 May 1931"), "4 May 1931", "1931-05-04"),
        (date("1931", "1931", certainty="approximate"), "circa 1931", "1931~"),
        (date("ca. 1931-1938", certainty="circa"), "ca. 1931-1938", "1931~/1938~"),
        (date("1931", certainty="questionable"), "1931?", "1931?"),
        (date("1931?", certainty="approximate"), "1931?", "1931?"),
        (date("circa 1931?"), "circa 1931?", "1931%"),
        (date("1931", certainty="inferred"), "[1931]", "1931"),
        (date("1982-", "1982/9999"), "1982-", "1982/.."),
        (date("1982-", "1982"), "1982-", "1982/.."),
        (date("", "1982/"), "1982-", "1982/.."),
        (date("4 May 1982", "1982-05-04/"), "4 May 1982", "1982-05-04"),
        (date("", "0000/1850"), "until 1850", "../1850"),
        (date("undated"), "undated", ""),
        (date("1200", "1200", era="bce"), "1200 BCE", ""),
        (date("44 B.C.", "-0043", era="bce"), "44 B.C.", "-0043"),
        (date("1320", "1320", calendar="islamic"), "1320 (Islamic calendar)", ""),
        (date("1320", "1902/1903", era="ah"), "1320 AH", "1902/1903"),
        (date("3 May 1701", calendar="julian"), "3 May 1701 (Julian calendar)", "1701"),
    ],
)
def test_a_date_is_coded_no_more_surely_than_its_source(stored, words, edtf):
    assert (coded(stored).words, coded(stored).edtf) == (words, edtf)
    if edtf:
        assert str(parse_edtf(edtf)) == edtf


@pytest.mark.parametrize(
    ("attributes", "event", "labelled"),
    [
        ({}, "creation", "2004"),
        ({"datechar": "single", "label": "Date de l'unité"}, "creation", "2004"),
        ({"encodinganalog": "260$c"}, "creation", "2004"),
        ({"datechar": "digitized"}, "digitization", "Digitized: 2004"),
        ({"datechar": "record_keeping"}, "accumulation", "Record keeping: 2004"),
        ({"datechar": "exhibited"}, "other", "Exhibited: 2004"),
        ({"label": "Date of publication:"}, "publication", "Date of publication: 2004"),
        ({"encodinganalog": "dateIssued"}, "publication", "Publication: 2004"),
    ],
)
def test_only_a_date_of_creation_passes_for_one(attributes, event, labelled):
    meaning = coded(date("2004", **attributes))
    assert (meaning.event, meaning.labelled) == (event, labelled)


def test_a_bulk_date_is_known_by_any_of_its_marks():
    marked = [date("1950", kind="bulk"), date("bulk 1950"), date("1950", encodinganalog="245$g")]
    assert all(coded(each).bulk for each in marked)
    assert not coded(date("1940-1960 (bulk 1950)")).bulk


def test_one_date_in_two_forms_is_one_date():
    twice = [date("1931-1938", "1931/1938"), date("about 1931-1938")]
    assert [each.words for each in distinct(twice)] == ["about 1931-1938"]
    assert len(distinct([date("Spring 1931"), date("Fall 1931")])) == 2
    assert len(distinct([date("1931"), date("1931", datechar="publication")])) == 2
