import hashlib

import pytest
from lxml import etree

from archives.models import ArchivalObject, Resource
from oai.models import FeedSettings
from tests.support.ead import load, pilots, titled

NAMESPACES = {
    "s": "http://www.sitemaps.org/schemas/sitemap/0.9",
    "rs": "http://www.openarchives.org/rs/terms/",
}
DC = "http://testserver/resourcesync/oai_dc/"
RESOURCES, CHANGES = f"{DC}resourcelist.xml", f"{DC}changelist.xml"


class Document:
    def __init__(self, response):
        assert response.status_code == 200
        self.root = etree.fromstring(response.getvalue())
        self.kind = etree.QName(self.root).localname
        self.about = dict(self.find("rs:md")[0].attrib)
        self.links = {link.get("rel"): link.get("href") for link in self.find("rs:ln")}
        self.urls = self.find("*/s:loc/text()")
        self.members = dict(
            zip(self.urls, (dict(m.attrib) for m in self.find("*/rs:md")), strict=True)
        )

    def find(self, path):
        return self.root.xpath(path, namespaces=NAMESPACES, smart_strings=False)


@pytest.fixture
def get(client, db, clock):
    load(pilots())
    return lambda url: Document(client.get(url))


def url_of(title):
    return f"{DC}{titled(title).local_id}.xml"


def test_the_source_description_leads_down_to_each_list_and_back_up(get):
    source = get("/.well-known/resourcesync")
    assert source.about == {"capability": "description"}
    prefixes = [url.split("/")[-2] for url in source.urls]
    assert prefixes == ["oai_dc", "oai_dcterms", "oai_mods", "oai_marc", "oai_ead"]
    capabilities = get(source.urls[0])
    assert capabilities.links["up"] == "http://testserver/.well-known/resourcesync"
    assert capabilities.members == {
        RESOURCES: {"capability": "resourcelist"},
        CHANGES: {"capability": "changelist"},
    }
    assert get(RESOURCES).links == get(CHANGES).links == {"up": f"{DC}capabilitylist.xml"}


def test_each_entry_describes_the_record_that_the_feed_has(get, client, feed, clock):
    listed = get(RESOURCES)
    assert listed.about == {"capability": "resourcelist", "at": clock(0)}
    assert listed.find("*/s:lastmod/text()") == [clock(0)] * 6
    for record in feed.records():
        url = f"{DC}{record.identifier.rpartition(':')[2]}.xml"
        assert client.get(url).content == record.payload
        assert listed.members[url] == {
            "hash": f"sha-256:{hashlib.sha256(record.payload).hexdigest()}",
            "length": str(len(record.payload)),
            "type": "text/xml",
        }


def test_a_finding_aid_is_listed_with_its_length_and_hash(get, client):
    [(url, about)] = get("/resourcesync/oai_ead/resourcelist.xml").members.items()
    content = client.get(url).content
    digest = hashlib.sha256(content).hexdigest()
    assert about == {"length": str(len(content)), "hash": f"sha-256:{digest}", "type": "text/xml"}


def test_changes_come_oldest_first_and_from_keeps_to_the_recent(get, clock):
    get(CHANGES)
    edited = clock()
    ArchivalObject.objects.filter(title="Winter log").update(title="Spring log")
    get(CHANGES)
    withdrawn = clock()
    ArchivalObject.objects.filter(title="Estuary chart").update(published=False)
    assert get(CHANGES).urls[4:] == [url_of("Spring log"), url_of("Estuary chart")]
    recent = get(f"{CHANGES}?from={edited}")
    assert recent.about == {"capability": "changelist", "from": edited}
    changes = [(one["change"], one["datetime"]) for one in recent.members.values()]
    assert changes == [("updated", edited), ("deleted", withdrawn)]


def test_what_was_never_public_leaves_no_trace(get, client):
    ArchivalObject.objects.filter(title="Logbooks").update(internal=True)
    assert len(get(RESOURCES).urls) == len(get(CHANGES).urls) == 3
    assert client.get(url_of("Winter log")).status_code == 404


def test_a_new_identifier_prefix_deletes_no_resource(get):
    get(CHANGES)
    FeedSettings.objects.update(identifier_prefix="archives.example.edu")
    assert get(CHANGES).find("*/rs:md/@change") == ["updated"] * 6


@pytest.mark.parametrize("url", [RESOURCES, CHANGES])
@pytest.mark.parametrize("sizes", [[1] * 6, [2, 2, 2], [3, 3], [4, 2], [5, 1]])
def test_a_long_list_is_an_index_of_full_parts(get, settings, url, sizes):
    settings.MUNIMENT_RESOURCESYNC_ENTRIES = 6
    whole = get(url)
    settings.MUNIMENT_RESOURCESYNC_ENTRIES = sizes[0]
    index = get(url)
    parts = list(map(get, index.urls))
    assert (whole.kind, index.kind, index.about) == ("urlset", "sitemapindex", whole.about)
    assert [len(part.urls) for part in parts] == sizes
    assert [one for part in parts for one in part.urls] == whole.urls
    assert {part.links["index"] for part in parts} == {url}


def test_the_parts_of_a_change_list_cover_time_without_a_gap(get, settings, clock):
    get(CHANGES)
    times = [clock()]
    for title in ("Winter log", "Summer log", "Estuary chart"):
        times.append(clock())
        ArchivalObject.objects.filter(title=title).update(published=False)
        get(CHANGES)
    settings.MUNIMENT_RESOURCESYNC_ENTRIES = 2
    index = get(f"{CHANGES}?from={times[0]}")
    spans = [{"from": times[0], "until": times[2]}, {"from": times[2], "until": times[3]}]
    assert list(index.members.values()) == spans
    assert [get(url).about for url in index.urls] == [
        {"capability": "changelist"} | span for span in spans
    ]


def test_a_part_never_lists_what_was_withdrawn_after_its_index_was_read(get, settings):
    settings.MUNIMENT_RESOURCESYNC_ENTRIES = 4
    index = get(RESOURCES)
    Resource.objects.update(published=False)
    assert [get(url).urls for url in index.urls] == [[], []]


@pytest.mark.parametrize(
    ("url", "status"),
    [
        ("/resourcesync/unknown/resourcelist.xml", 404),
        (f"{CHANGES}?from=yesterday", 400),
        (f"{CHANGES}?from=0001-01-01T00:00:00%2B05:00", 400),
        (f"{CHANGES}?part=1-2-3", 400),
        (f"{RESOURCES}?part=0-0-{'9' * 30}-0&at=2020-01-01", 400),
    ],
)
def test_a_bad_address_is_refused(client, db, url, status):
    assert client.get(url).status_code == status
