"""Whole processes, and a source that is not ours."""

import threading
import time
from datetime import datetime

from lxml import etree
from oaipmh import common, metadata, server

from archives.models import Resource
from tests.harvester.servers import Reply, Server, has_token
from tests.support.shared import shared

FINDING_AIDS = [
    "duke__louis-pasteur.xml",
    "minnesota__ymca-international-ead3.xml",
    "niod__caransa.xml",
    "caltech__carnegie-program.xml",
    "yad-vashem__m19-hebrew.xml",
]


def titles(feed):
    return sorted(record.title for record in feed.records() if not record.deleted)


def test_one_muniment_mirrors_another_and_follows_it(site, harvest, feed):
    site.run("import_ead", *(shared(f"corpus/ead/{name}") for name in FINDING_AIDS))
    site.serve()
    url = f"{site.url}/oai"
    assert harvest("--into-catalog", url=url).run.tally == "5 added"
    assert titles(feed) == titles(site.feed)
    site.python(
        "first, second = Resource.objects.order_by('pk')[:2]\n"
        "first.title = 'Retitled'; first.save()\n"
        "second.published = False; second.save()"
    )
    run = harvest("--into-catalog", url=url).run
    assert (run.added, run.updated, run.deleted) == (0, 1, 1)
    assert "Retitled" in titles(feed)
    assert titles(feed) == titles(site.feed)
    assert Resource.objects.filter(published=True).count() == 4


def test_a_killed_workers_harvest_is_resumed_and_loses_no_page(site, source, target):
    site.environment["MUNIMENT_HARVEST_ALLOW_HOSTS"] = "127.0.0.1"
    source.fill("abcde")
    reached, killed = threading.Event(), threading.Event()

    def hold(request):
        if has_token(request):
            reached.set()
            killed.wait(120)

    source.hook = hold
    site.python(
        "from tests.support.factories import HarvestFactory, SuperuserFactory\n"
        f"harvest = HarvestFactory.build(service_id='h1', url='{source.url}', prefix='oai_dc',"
        f" destination='target', target_url='{target.url}')\n"
        "harvest.owner = SuperuserFactory(username='operator')\n"
        "harvest.schedule(); harvest.save()"
    )
    worker = site.start("worker")
    assert reached.wait(120), site.log
    worker.kill()
    worker.wait()
    killed.set()
    site.start("worker")
    site.start("worker")
    deadline = time.monotonic() + 120
    while len(target.requests) < 3 and time.monotonic() < deadline:
        time.sleep(0.05)
    runs = site.python(
        "from harvester.models import Run; print(*Run.objects.values_list('status', flat=True))"
    )
    pages = (etree.fromstring(one.body) for one in target.requests)
    assert [[t.text for t in page.iter("{*}title")] for page in pages] == [
        ["a", "b"],
        ["c", "d"],
        ["e"],
    ]
    assert runs.split() == ["succeeded", "interrupted"]


class Shelf:
    """Twenty-five fictional books, of which the last is deleted, as `oaipmh` wants them."""

    def identify(self):
        facts = ("Shelf", "http://127.0.0.1/oai", "2.0", ["a@example.org"], datetime(2020, 1, 1))
        return common.Identify(*facts, "persistent", "YYYY-MM-DDThh:mm:ssZ", ["identity"])

    def listRecords(self, metadataPrefix, from_=None, **_):
        return [] if from_ else [self._book(number) for number in range(25)]

    def listIdentifiers(self, **arguments):
        return [header for header, _, _ in self.listRecords(**arguments)]

    def getRecord(self, metadataPrefix, identifier):
        return self._book(int(identifier.removeprefix("book:")))

    def _book(self, number):
        header = common.Header(None, f"book:{number}", datetime(2020, 1, 1), [], number == 24)
        return header, common.Metadata(None, {"title": [f"Book {number:02}"]}), None


def test_the_oaipmh_server_is_harvested_by_both_methods(harvest, stored):
    registry = metadata.MetadataRegistry()
    registry.registerWriter("oai_dc", server.oai_dc_writer)
    provider = server.Server(Shelf(), registry)
    with Server() as theirs:
        theirs.answer = lambda request: Reply(provider.handleRequest(request.arguments))
        assert harvest(url=theirs.url).run.tally == "24 added, 1 deleted"
        assert harvest(url=theirs.url).run.tally == "no records"
        again = harvest("--all", "--method", "GETRECORD", url=theirs.url)
    assert again.run.tally == "25 unchanged"
    assert stored() == [f"Book {number:02}" for number in range(24)]
