"""What readers wait for: a search with all its counts, and the largest finding aid."""

import contextlib
import copy
import functools
import itertools
import json
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from urllib.parse import urlencode

from lxml import etree

from benchmarks import catalog
from benchmarks.figures import Figures, median_seconds, seconds
from tests.support.site import Site

_FIND = """
import json
from django.db.models import Count
sizes = SearchEntry.objects.values_list("resource_id").annotate(size=Count("pk"))
key, size = sizes.order_by("-size")[0]
largest = Resource.objects.get(pk=key)
print(json.dumps([largest.local_id, largest.repository_id, size - 1, SearchEntry.objects.count()]))
"""
_COMMONEST = ("correspondence", "papers", "and", "of the", "papers correspondence and")
_COMPONENTS = 17_000  # more than any of the benchmark's real finding aids has


def measure(site: Site, files: Path, figures: Figures) -> None:
    """For a site that is being served, and whose catalog is the benchmark's. Adds a collection."""
    catalog.run_import(site, "import_ead", _enlarged(files, site.folder), "--new")
    local_id, repository, components, records = json.loads(site.python(_FIND))
    figures.add("Records searched", records, "")
    figures.add("First search of a web process", seconds(_search(site, q="letters")), "s")
    years = {"from": 1940, "to": 1960}
    filtered = {
        "two words in context": {"q": "arendt heidegger"},
        "level and years": {"q": "photographs", "level": "File", **years},
        "repository, by title": {"q": "letters", "repository": repository, "sort": "title"},
        "a phrase, grouped": {"q": '"new york"', "group": "collection", **years},
        "within the largest collection": {"q": "correspondence", "collection": local_id},
        "no words": {"level": "Series", "sort": "oldest", **years},
    }
    for name, query in filtered.items():
        taken = median_seconds(_search(site, **query), 9)
        figures.add(f"Search with counts: {name}", taken, "s", at_most=0.5)
    for text in _COMMONEST:
        for name, query in {"": {}, ", level and years": {"level": "File", **years}}.items():
            taken = median_seconds(_search(site, q=text, **query), 5)
            figures.add(f"Search with counts: “{text}”{name}", taken, "s", at_most=1)
    _finding_aid(site, f"/records/{local_id}/finding-aid", components, figures)


def _enlarged(files: Path, folder: Path) -> Path:
    """The largest real finding aid, with series repeated until it has enough components."""
    tree = etree.parse(max(files.rglob("*.xml"), key=lambda path: path.stat().st_size))
    dsc = next(tree.iter("{*}dsc"))
    for series in itertools.cycle(list(dsc.iterchildren("{*}c01"))):
        if len(dsc.findall(".//{*}did")) >= _COMPONENTS:
            break
        dsc.append(copy.deepcopy(series))
    tree.write(folder / "enlarged.xml")
    return folder / "enlarged.xml"


def _search(site: Site, **query: object) -> functools.partial[None]:
    return functools.partial(_expect, site, f"/search/?{urlencode(query)}", b'id="filters"')


def _expect(site: Site, path: str, content: bytes) -> None:
    assert content in site.http.get(path).raise_for_status().content, path


def _finding_aid(site: Site, path: str, components: int, figures: Figures) -> None:
    figures.add("Components of the largest collection", components, "")
    page = functools.partial(_expect, site, f"{path}/", b'id="container-list"')
    figures.add("Its finding aid on one page, first time", seconds(page), "s")
    figures.add("Its finding aid on one page, again", median_seconds(page, 9), "s")
    pdf = functools.partial(_expect, site, f"{path}.pdf", b"%PDF")
    with ThreadPoolExecutor(1) as pool:
        making, peak = pool.submit(seconds, pdf), 0.0
        while not making.done():
            peak = max(peak, _typesetter_peak(site))
            time.sleep(0.1)
    figures.add("Its PDF, first time", making.result(), "s", at_most=60)
    figures.add("Peak memory of the process that typesets it", peak, "MiB")
    figures.add("Its PDF, again", median_seconds(pdf, 3), "s")


def _typesetter_peak(site: Site) -> float:
    """In MiB, or 0 while none is running. It is the child of one of the server's children."""
    with contextlib.suppress(OSError, StopIteration):  # it has just ended
        for server in site.processes:
            if server.poll() is None:
                for web in catalog._children(server.pid):
                    for typesetter in catalog._children(web):
                        return catalog._peak_megabytes(typesetter)
    return 0
