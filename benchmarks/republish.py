"""The feed while the whole catalog is being republished: a full harvest, and edits."""

import re
import time
import uuid

from benchmarks.drain import Drain
from benchmarks.figures import Figures, seconds
from tests.support.site import Site

_EDITS = 5
_IDENTIFIER = re.compile(rb"<header[^>]*><identifier>([^<]+)<")
# A set of everything changes the header of every record, so each is both rendered and stored.
_START = """
import uuid
from archives import backlog
NamedSet.objects.create(spec=uuid.uuid4().hex, name="Everything", whole_catalog=True)
backlog.plan()
"""
# Folders of the collection that the worker has come to, which is where an edit could be held up.
_EDIT = """
import sys, time, httpx
for number in range({edits}):
    under_way = Task.objects.filter(background=True).order_by("pk")
    for resource_id in under_way.values_list("resource_id", flat=True)[:50]:
        live = Record.objects.filter(item__resource_id=resource_id, run__status="live")
        items = Item.objects.filter(pk__in=[*live.values_list("item", flat=True)[:20]])
        identifiers = dict(items.values_list("local_id", "identifier"))
        if folder := ArchivalObject.objects.filter(local_id__in=identifiers).last():
            break
    else:
        sys.exit("The republish ended before the edits were made.")
    query = dict(verb="GetRecord", metadataPrefix="oai_dc", identifier=identifiers[folder.local_id])
    with httpx.Client(timeout=120, trust_env=False) as http:
        folder.title, began = f"{word} {{number}}", time.perf_counter()
        folder.save()
        while folder.title not in http.get("{url}/oai", params=query).raise_for_status().text:
            time.sleep(0.02)
        print(time.perf_counter() - began)
    time.sleep(1)
"""


def measure(site: Site, figures: Figures) -> None:
    """On a site that is being served. It leaves the republish under way, so run it last."""
    published = Drain(site.port).pages(verb="ListIdentifiers")
    expected = {one for _, page in published for one in _IDENTIFIER.findall(page)}
    site.python(_START)
    code = _EDIT.format(edits=_EDITS, word=uuid.uuid4().hex, url=site.url)
    slowest = max(map(float, site.python(code).split()))
    figures.add(f"Republishing: from save to feed, slowest of {_EDITS}", slowest, "s", at_most=2)
    taken = seconds(lambda: site.feed.ask("ListSets"))
    figures.add("Republishing: ListSets", taken * 1000, "ms")

    # Drain raises on any status but 200.
    began, harvested = time.perf_counter(), set()
    for _, page in Drain(site.port).pages():
        harvested.update(_IDENTIFIER.findall(page))
    figures.add("Republishing: a full harvest, with no 503", time.perf_counter() - began, "s")
    share = len(expected & harvested) / len(expected)
    figures.ratio("Republishing: records harvested, against before", share, at_least=1)
    progress = site.http.get("/healthz").json().get("republish", {"done": 0, "total": 0})
    left = progress["total"] - progress["done"]
    figures.add("Republishing: collections left when the harvest ended", left, "", at_least=1)
