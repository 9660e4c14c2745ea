"""Each profile's records, read as its consumer reads them."""

import itertools

import pytest

from crosswalks import profiles
from crosswalks.description import Date, Language, Note, Repository, Unit
from crosswalks.profiles import edm
from tests.profiles.samples import VOLUME_1, VOLUME_2, unit, venn
from tests.support.profiles import (
    IN_COPYRIGHT,
    assert_valid,
    edit,
    failures,
    is_on_europeanas_list,
    mapping,
    sent,
)
from tests.support.records import described, marc, values
from tests.support.shared import PROJECT

PAGE = "https://archives.example.org/u3"


def test_primo_shows_a_title_that_makes_sense_alone():
    title = "Volume 1, March 1921, circa 1923 (Orla Venn papers: Diaries)"
    feed = mapping("primo")
    assert values(sent(feed, venn())[VOLUME_1], "title") == [title]
    assert marc(sent(feed, venn(), "oai_marc")[VOLUME_1], "245") == [f"00 $a {title}."]


@pytest.mark.parametrize("pattern", profiles.TITLE_PATTERNS)
def test_a_title_pattern_gives_its_example(pattern):
    description = venn()
    unit(description, VOLUME_1).dates = (Date("1921-1923"),)
    payload = sent(mapping("vufind", title_pattern=pattern), description)[VOLUME_1]
    assert values(payload, "title") == [profiles.TITLE_PATTERNS[pattern].example]


def test_a_borrowed_title_is_not_repeated_as_its_context():
    description = venn()
    unit(description, VOLUME_1).title, unit(description, VOLUME_1).dates = "", (Date("1921"),)
    payload = sent(mapping("vufind"), description)[VOLUME_1]
    assert values(payload, "title") == ["Diaries, 1921 (Orla Venn papers: Writings)"]


def test_marc_skips_the_article_of_the_title_that_is_sent():
    payload = sent(
        mapping("primo", title_pattern="path"), venn(title="The Venn papers"), "oai_marc"
    )
    assert marc(payload[VOLUME_1], "245")[0].startswith("04 $a The Venn papers: Writings")


def test_vufind_gets_years_and_a_link_to_each_full_object():
    payload = sent(mapping("vufind"), venn())[VOLUME_1]
    assert values(payload, "date") == ["1921-1923", "March 1921", "circa 1923"]
    assert values(payload, "identifier")[-3:] == [
        PAGE,
        "https://files.example.org/1.pdf",
        "https://files.example.org/2.pdf",
    ]


def test_oaister_gets_no_link_that_another_record_has():
    payloads = sent(mapping("oaister"), venn())
    links = [text for payload in payloads for text in values(payload, "*") if "://" in text]
    assert len(links) == len(set(links))
    assert values(payloads[VOLUME_1], "relation")[0] == "Orla Venn papers."
    shared = edit("constant", "oai_dc", element="dc:identifier", value="https://example.org/")
    assert failures(mapping("oaister", shared), venn())["u3"]["link-shared"] == ("feed", "")


def test_dpla_gets_one_of_each_element_that_hubs_read():
    description = venn(rights_uri="https://rightsstatements.org/page/InC/1.0/?language=en")
    payload = sent(mapping("dpla"), description)[VOLUME_1]
    assert f"<edm:rights>{IN_COPYRIGHT}</edm:rights>".encode() in payload
    assert values(payload, "rights") == [IN_COPYRIGHT]
    assert values(payload, "isShownAt") == [PAGE]
    assert values(payload, "dataProvider") == ["Harbor Library"]
    assert values(payload, "preview") == ["https://files.example.org/t.jpg"]
    assert values(payload, "isReferencedBy") == ["https://files.example.org/iiif/1/manifest.json"]
    assert values(payload, "isPartOf") == ["Orla Venn papers."]
    assert values(payload, "type") == ["Text"]


def test_dpla_takes_a_local_rights_uri_as_words():
    description = venn(rights_uri="https://harbor.example.org/terms")
    assert b"<dc:rights>https://harbor" in sent(mapping("dpla"), description)[VOLUME_1]
    failed = failures(mapping("dpla"), description)["u3"]
    assert "rights" not in failed
    assert failed["rights-uri"] == ("collection", "u0")


@pytest.mark.parametrize("prefix", ["oai_qdc", "oai_dc"])
def test_mwdl_gets_one_date_one_link_and_its_own_codes(prefix):
    payload = sent(mapping("mwdl"), venn(), prefix)[VOLUME_1]
    assert values(payload, "date") == ["1921-03/1923~"]
    assert [text for text in values(payload, "identifier") if "://" in text] == [PAGE]
    assert values(payload, "language") == ["deu"]
    assert values(payload, "format") == ["application/pdf"]
    assert values(payload, "type") == ["Text"]
    assert values(payload, "medium") == (["Diaries"] if prefix == "oai_qdc" else [])


def test_mwdl_says_what_a_record_lacks():
    feed = mapping("mwdl")
    failed = failures(feed, venn(rights_uri=IN_COPYRIGHT))
    required = {check.code for check in feed.profile.checks if check.required}
    assert required & set(failed["u3"]) == set()
    assert {code: failed["u4"][code] for code in required & set(failed["u4"])} == {
        "date": ("record", "u4"),
        "type": ("collection", "u0"),
        "media-type": ("record", "u4"),
    }


def test_europeana_gets_the_files_apart_from_the_page():
    payload = sent(mapping("europeana"), venn(rights_uri=IN_COPYRIGHT))[VOLUME_1]
    assert_valid(payload, "edm")

    def link(path):
        return values(payload, f"{path}/@*")

    assert values(payload, "ProvidedCHO/type")[-1] == "TEXT"
    assert link("Aggregation/aggregatedCHO") == link("ProvidedCHO")
    assert link("Aggregation/isShownAt") == [PAGE]
    assert (
        link("Aggregation/isShownBy") == link("WebResource") == ["https://files.example.org/1.pdf"]
    )
    assert link("Aggregation/hasView") == ["https://files.example.org/2.pdf"]
    assert link("Aggregation/object") == ["https://files.example.org/t.jpg"]


def test_a_record_that_cannot_be_valid_edm_is_refused_by_name():
    description = venn(rights_uri="http://rightsstatements.org/vocab/NoC-US/1.0/", type="Text")
    refusal = sent(mapping("europeana"), description)[VOLUME_2]
    assert str(refusal) == (
        "It cannot be sent as edm without a language; a rights URI that Europeana accepts."
    )


def test_the_rights_that_europeana_accepts_are_those_of_its_schema():
    statements = "InC InC-EDU InC-NC InC-OW-EU InC-RUU NoC-CR NoC-NC NoC-OKLR NoC-US CNE UND NKC"
    uris = [f"http://rightsstatements.org/vocab/{code}/1.0/" for code in statements.split()]
    uris += [f"http://creativecommons.org/publicdomain/{t}/1.0/" for t in ("zero", "mark", "x")]
    ports = [
        "".join(pair) + "/" for pair in itertools.product("abcdefghijklmnoprstuvwxyz", repeat=2)
    ]
    uris += [
        f"http://creativecommons.org/licenses/{terms}/{version}/{port}"
        for terms in ("by", "by-nc-sa", "by-nd-nc", "nc")
        for version in ("1.0", "2.0", "2.1", "2.5", "3.0", "4.0")
        for port in ("", "igo/", "scotland/", *ports)
    ]
    assert [uri for uri in uris if edm.is_accepted_rights(uri) != is_on_europeanas_list(uri)] == []


def test_dacs_asks_a_lower_level_only_for_what_no_level_above_has():
    description = venn()
    assert failures(mapping("dacs", inheritance="off"), description)["u4"] == {
        "repository-location": ("repository", ""),
        "description-rights": ("repository", ""),
        "creator": ("collection", "u0"),
        "scope": ("collection", "u0"),
        "language": ("collection", "u0"),
    }
    description.repository = Repository("Harbor", address="1 Quay", description_rights="CC0")
    description.root.languages = (Language("eng"),)
    description.root.notes += (Note("scopecontent", "Diaries."),)
    assert set(failures(mapping("dacs"), description)["u4"]) == {"creator"}


def test_isadg_does_not_count_an_inherited_extent():
    failed = failures(mapping("isadg"), venn())
    assert "extent" not in failed["u0"]
    assert failed["u3"]["extent"] == ("record", "u3")
    bare = failures(mapping("isadg"), described(Unit()))["u0"]
    assert set(bare) == {check.code for check in mapping("isadg").profile.checks}


def test_a_profile_for_a_feed_must_offer_oai_dc():
    with pytest.raises(ValueError, match="must offer oai_dc"):
        profiles.Profile("maps", "Maps", (profiles.Offer(edm.EDM),))


def test_the_manuals_example_of_a_sites_own_profile_works():
    manual = (PROJECT / "docs/formats.md").read_text(encoding="utf-8")
    example = {}
    exec(manual.split("## Adding a profile")[1].split("```")[1].removeprefix("python"), example)
    feed = profiles.FeedMapping(example["ATLAS"])
    assert values(sent(feed, venn())[VOLUME_1], "type") == ["Text", "Diaries", "Item"]
    failed = failures(feed, venn())
    assert (failed["u3"], failed["u4"]) == ({}, {"place": ("record", "u4")})
