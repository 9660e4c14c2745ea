"""Resumption tokens and the pages that they lead to."""

from collections import Counter

import pytest
from hypothesis import given, seed, settings
from hypothesis import strategies as st

from archives.models import ArchivalObject
from oai.listing import Position, Selection
from oai.models import FeedSettings
from oai.protocol import tokens
from oai.protocol.errors import BadResumptionToken
from oai.publishing import datestamps
from tests.support.ead import component, finding_aid, load, note, titled
from tests.support.factories import ComponentFactory, FeedSettingsFactory


def folders(count, page_size=3, **options):
    FeedSettingsFactory(page_size=page_size)
    return load(finding_aid(*(component(f"Folder {n}") for n in range(count)), **options))


@pytest.mark.parametrize("verb", ["ListRecords", "ListIdentifiers"])
@pytest.mark.parametrize(
    ("count", "sizes"), [(0, [0]), (1, [1]), (2, [2]), (3, [3]), (4, [3, 1]), (6, [3, 3])]
)
def test_no_page_is_empty_and_only_the_last_of_several_has_an_empty_token(feed, verb, count, sizes):
    folders(count)
    pages = list(feed.pages(verb, metadataPrefix="oai_dc", set="file"))
    assert [len(page.records) for page in pages] == sizes
    assert pages[0].errors == ([] if count else ["noRecordsMatch"])
    assert len(pages[-1].find("//o:resumptionToken")) == (len(sizes) > 1)


def test_tokens_count_the_records_sent_and_the_whole_list(feed, clock):
    folders(6)
    pages = list(feed.pages("ListRecords", metadataPrefix="oai_dc"))
    found = [dict(page.find("//o:resumptionToken")[0].attrib) for page in pages]
    expiry = clock(48 * 3600)
    assert found == [
        {"cursor": "0", "completeListSize": "7", "expirationDate": expiry},
        {"cursor": "3", "completeListSize": "7", "expirationDate": expiry},
        {"cursor": "6", "completeListSize": "7"},
    ]


def test_a_token_can_be_replayed_until_it_expires(feed, clock):
    folders(6)
    token = feed.ask("ListRecords", metadataPrefix="oai_dc").token
    first = feed.ask("ListRecords", resumptionToken=token).records
    clock(47 * 3600)
    assert feed.ask("ListRecords", resumptionToken=token).records == first != []
    clock(2 * 3600)
    assert feed.ask("ListRecords", resumptionToken=token).errors == ["badResumptionToken"]


def test_the_set_and_the_dates_survive_paging(feed, clock):
    resource = folders(2, page_size=1)
    feed.records()
    stamps = []
    for level in ("file", "item", "file", "file", "file"):
        stamps.append(clock())
        ComponentFactory(resource=resource, title=stamps[-1], level=level, published=True)
        feed.records()
    found = feed.by_title(set="file", from_=stamps[0], until=stamps[3])
    assert list(found) == [stamps[0], stamps[2], stamps[3]]


def test_a_token_serves_only_its_own_verb_and_cannot_be_altered(feed):
    folders(6)
    token = feed.ask("ListRecords", metadataPrefix="oai_dc").token
    for verb, text in [
        ("ListSets", token),
        ("ListIdentifiers", token),
        ("ListRecords", "1" + token),
    ]:
        assert feed.ask(verb, resumptionToken=text).errors == ["badResumptionToken"]


def test_a_harvest_during_edits_gets_every_record_and_the_unchanged_ones_once(feed):
    folders(11)
    pages = feed.pages("ListRecords", metadataPrefix="oai_dc")
    seen = next(pages).records + next(pages).records
    ArchivalObject.objects.filter(title__in=["Folder 0", "Folder 9"]).update(level="item")
    titled("Folder 1").delete()
    seen += [record for page in pages for record in page.records]
    assert {one.identifier: one for one in seen} == feed.by_identifier()
    assert sorted(Counter(one.identifier for one in seen).values()) == [1] * 10 + [2] * 2


def test_pages_hold_1000_records_unless_the_byte_limit_ends_them_sooner(feed):
    load(finding_aid(*(component(n) for n in range(1000)), body=note("odd", "word " * 400)))
    assert [len(p.records) for p in feed.pages("ListRecords", metadataPrefix="oai_dc")] == [1000, 1]
    FeedSettings.objects.update(page_megabytes=1)
    pages = list(feed.pages("ListRecords", metadataPrefix="oai_dc"))
    assert len(pages) == 3 and sum(len(page.records) for page in pages) == 1001
    assert all(sum(len(one.payload) for one in page.records) <= 2**20 for page in pages)


def test_a_list_of_many_small_segments_is_whole(feed):
    resource = folders(0, page_size=70)
    for number in range(80):
        ComponentFactory(resource=resource, title=number, level="file", published=True)
        feed.ask("ListIdentifiers", metadataPrefix="oai_dc", set="item")
    assert list(feed.by_title(set="file")) == [str(number) for number in range(80)]


@pytest.mark.parametrize("count", [10, 300])
def test_a_page_takes_the_same_queries_however_large_the_tree(
    feed, count, clock, django_assert_max_num_queries
):
    folders(count)
    token = feed.ask("ListRecords", metadataPrefix="oai_dc").token
    with django_assert_max_num_queries(13):
        assert len(feed.ask("ListRecords", resumptionToken=token).records) == 3


@seed(1)
@settings(database=None)
@given(st.text() | st.text("0123456789abcdef-.:"))
def test_any_text_as_a_token_is_a_clear_error(text):
    with pytest.raises(BadResumptionToken):
        tokens.decode(text, "ListRecords", "key", datestamps.system_time())


def test_the_longest_token_is_within_255_bytes():
    last = datestamps.system_time().replace(year=9999)
    token = tokens.Token(
        Selection("a-b." * 12, 2**62, last, last), Position(2**62, 2**62), 2**40, 2**40, last
    )
    text = tokens.encode(token, "ListRecords", "key")
    assert len(text.encode()) <= 255
    assert tokens.decode(text, "ListRecords", "key", last) == token
