from datetime import datetime, timedelta

import pytest

from archives.models import ArchivalObject
from tests.support.ead import component, finding_aid, load, pilots
from tests.support.factories import FeedSettingsFactory
from tests.support.feed import Response


@pytest.mark.parametrize(
    ("header", "value", "status"),
    [
        ("From", "operator@example.org", 200),
        ("From", "An Operator <operator@example.org>", 200),
        ("From", "o" * 243 + "@example.org", 200),
        ("From", "o" * 244 + "@example.org", 400),
        ("From", "", 400),
        ("From", "operator", 400),
        ("From", "two@example.org three@example.org", 400),
        ("User-Agent", "Gleaner/2 (Linux; +https://example.org/; <ops@example.org>)", 200),
        ("User-Agent", "g" * 255, 200),
        ("User-Agent", "g" * 256, 400),
        ("User-Agent", "", 400),
        ("User-Agent", "${name}", 400),
    ],
)
def test_from_and_user_agent_are_required(harvester, header, value, status):
    assert harvester.get("/oai?verb=Identify", headers={header: value}).status_code == status


@pytest.mark.parametrize(
    "value",
    [
        "<script>alert(1)</script>",
        "%3Cb%3E",
        "x' OR '1'='1",
        "x'; DROP TABLE records;--",
        "1 UNION SELECT 2",
        "../../notes",
        "$(date)",
        "{{7*7}}",
        "a\r\nX-Other: 1",
        "a\x00",
    ],
)
def test_injection_attempts_get_400(harvester, value):
    arguments = {"verb": "ListRecords", "metadataPrefix": "oai_dc"}
    assert harvester.get("/oai", arguments | {"set": value}).status_code == 400
    assert harvester.post("/oai", arguments | {"identifier": value}).status_code == 400


def test_an_honest_mistake_is_still_a_protocol_error(harvester, feed):
    answer = feed.ask("ListRecords", metadataPrefix="oai_dc", set="St._Mary's_(Old)", from_="May")
    assert answer.errors == ["badArgument", "noRecordsMatch"]


def test_a_real_set_is_served_whatever_its_name_looks_like(harvester, feed):
    load(pilots(sponsor="The Pilots' or &lt;Bar&gt; Fund"))
    feed.sets()
    assert len(feed.records(set="The Pilots' or <Bar> Fund")) == 6


def test_pages_hold_exactly_1000_whatever_the_page_settings(harvester, feed):
    FeedSettingsFactory(page_size=7, page_megabytes=1)
    abstract = f"<abstract>{'Tides. ' * 200}</abstract>"
    load(finding_aid(*(component(f"Log {n}") for n in range(1000)), did=abstract))
    first, last = feed.pages("ListRecords", metadataPrefix="oai_dc")
    assert (len(first.records), len(last.records)) == (1000, 1)
    expires = datetime.fromisoformat(first.find("string(//@expirationDate)"))
    assert expires - datetime.fromisoformat(first.date) >= timedelta(minutes=10)
    assert len(first.token.encode()) <= 255

    [whole] = feed.pages("ListIdentifiers", metadataPrefix="oai_dc", set="file")
    assert len(whole.records) == ArchivalObject.objects.count() == 1000
    assert whole.find("//o:resumptionToken") == []


def test_the_longest_settings_keep_within_255_bytes(harvester):
    FeedSettingsFactory(identifier_prefix="a" * 196 + ".org")
    load(pilots())
    answer = harvester.get("/oai", {"verb": "ListIdentifiers", "metadataPrefix": "oai_dc"})
    assert max(len(one.identifier) for one in Response(answer.content).records) == 218
