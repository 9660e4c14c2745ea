"""The normalized EAD of the `ead-portal` profile."""

import pytest

from crosswalks.description import Repository
from tests.support.profiles import assert_valid, failures, mapping, sent
from tests.support.records import read, values

PORTAL = mapping("ead-portal")
HARBOR = Repository("Harbor Library", agency_code="US-XxH")


def finding_aid(inside, repository=HARBOR):
    description = read(f"""<ead><eadheader><eadid>venn</eadid></eadheader><archdesc level="fonds">
        <did><unittitle>Venn papers</unittitle><unitid>MS 7</unitid>
        <unitdate>1700-1950</unitdate></did>{inside}</archdesc></ead>""")
    description.repository = repository
    return description


def written(inside, repository=HARBOR):
    (payload,) = sent(PORTAL, finding_aid(inside, repository))
    assert_valid(payload, "oai_ead")
    return payload


@pytest.mark.parametrize(
    ("given", "title", "normals"),
    [
        ("Letters, <unitdate>1920-1925</unitdate>.", "Letters", ["1920/1925"]),
        ("Letters (<unitdate>May 1920</unitdate>)", "Letters", ["1920-05"]),
        (
            "Cats &amp; <unitdate>1920</unitdate> and <unitdate>1930</unitdate>",
            "Cats &",
            ["1920", "1930"],
        ),
        ("Minutes, 1921", "Minutes", ["1921"]),
        ("Census of <unitdate>1920</unitdate>", "Census of 1920", ["1920"]),
        ("Voyage, <unitdate>1920</unitdate>, to Skerry", "Voyage, 1920, to Skerry", ["1920"]),
        ("Leases, 6 novembre <unitdate>1762</unitdate>", "Leases, 6 novembre 1762", ["1762"]),
        ("<unitdate>1920</unitdate>", "Venn papers", ["1920"]),
        ("Letters, <unitdate calendar='hebrew' normal='5680'>5680</unitdate>", "Letters", []),
    ],
)
def test_dates_are_lifted_out_of_titles_and_coded(given, title, normals):
    payload = written(f"<dsc><c><did><unittitle>{given}</unittitle></did></c></dsc>")
    assert values(payload, "//c/did/unittitle") == [title]
    assert values(payload, "//c/did/unitdate/@normal") == normals
    assert values(payload, "//unittitle/unitdate") == []


def test_groups_are_unwrapped_and_keep_their_words():
    payload = written("""<descgrp><head>Administration</head><p>Ask first.</p>
        <processinfo><p>Sorted.</p><note label="By"><p>R. Quill</p></note>
          <p>Boxed <note><p>twice</p></note> over.</p></processinfo></descgrp>""")
    assert values(payload, "//descgrp | //note") == []
    assert values(payload, "archdesc/odd/*") == ["Administration", "Ask first."]
    words = " ".join(values(payload, "archdesc/processinfo//text()")).split()
    assert words == ["Sorted.", "By", "R.", "Quill", "Boxed", "twice", "over."]


def test_each_link_is_a_dao_with_a_role():
    payload = written("""<dsc><c level="item"><did><unittitle>Pier</unittitle>
        <daogrp><daodesc><p>Two views</p></daodesc>
          <daoloc href="https://x.example.org/t.jpg" role="thumbnail"/>
          <daoloc href="https://x.example.org/1.jpg"/><daoloc href="scans/2.jpg"/></daogrp></did>
        <odd><daogrp><daoloc href="https://x.example.org/3.jpg"/></daogrp></odd>
        <controlaccess><genreform>Photographs</genreform></controlaccess></c></dsc>""")
    assert values(payload, "//daogrp") == []
    assert values(payload, "//dao/@*[local-name()='href']") == [
        f"https://x.example.org/{name}.jpg" for name in "13t"
    ]
    assert values(payload, "//did/dao/@*[local-name()='role']") == ["IMAGE"] * 3
    assert values(payload, "//dao/@*[local-name()='title']") == ["thumbnail"]
    assert values(payload, "//dao/daodesc/p") == ["Two views"]


def test_each_level_has_a_level_and_an_identifier_of_its_own():
    folder = "<c><did><unittitle>A</unittitle><container type='box'>{}</container></did></c>"
    folders = "".join(map(folder.format, "122"))
    payload = written(f"<dsc><c><did><unittitle>Letters</unittitle></did>{folders}</c></dsc>")
    assert values(payload, "//c/@level") == ["otherlevel", "file", "file", "file"]
    assert values(payload, "//unitid") == ["MS 7", "u1", "MS 7, Box 1", "u3", "u4"]


@pytest.mark.parametrize(
    ("agency", "country", "codes"),
    [
        ("US-XxH", "", ["US", "US-XxH"]),
        ("FRAD099", "fr", ["FR", "FR-FRAD099"]),
        ("CU-X", "US", ["US", "US-CU-X"]),
        ("", "", []),
    ],
)
def test_the_agency_is_coded_where_it_is_known(agency, country, codes):
    repository = Repository("Harbor", agency_code=agency, country_code=country)
    payload = written("", repository)
    assert values(payload, "//eadid/@countrycode | //eadid/@mainagencycode") == codes
    assert values(payload, "//unitid/@countrycode | //unitid/@repositorycode") == codes
    failed = failures(PORTAL, finding_aid("", repository))["u0"]
    assert failed.get("agency-code") == (None if codes else ("repository", ""))


def test_a_date_that_cannot_be_coded_is_reported_on_the_collection_alone():
    inside = "<dsc><c><did><unitdate>{}</unitdate></did></c></dsc>"
    assert "coded-dates" not in failures(PORTAL, finding_aid(inside.format("undated")))["u0"]
    failed = failures(PORTAL, finding_aid(inside.format("regnal year 12")))
    assert failed["u0"]["coded-dates"] == ("collection", "u0")
    assert failed["u1"] == {}
