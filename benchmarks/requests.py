"""Single requests, which should cost the same at any depth and any size of catalog."""

import functools
import statistics
from urllib.parse import urlencode

from benchmarks.drain import Drain
from benchmarks.figures import Figures, median_seconds, seconds
from tests.support.site import Site

_LIST = "/oai?verb=ListRecords&metadataPrefix=oai_dc"


def latencies(site: Site, size: str, figures: Figures) -> dict[str, float]:
    """Seconds for each kind of request, to compare with the other size."""
    client = Drain(site.port)
    drains = [functools.partial(client.drain, path) for path, _ in client.pages()]
    times = [median_seconds(drain, 3) for drain in drains]
    figures.add(f"Full oai_dc harvest, {size}", sum(times), "s")
    first, last = (median_seconds(drains[n], 25) for n in (0, -2))  # the very last is not full
    figures.ratio(f"Last full page against first, {size}", last / first, at_most=1.5)
    # Collections differ in the size of their records, so single pages are not quite alike.
    fifth = len(times) // 5
    ratio = sum(times[-fifth:]) / sum(times[:fifth])
    figures.ratio(f"Last fifth of the pages against first, {size}", ratio, at_most=1.5)
    identifier = site.feed.ask("ListIdentifiers", metadataPrefix="oai_dc").records[-1].identifier
    paths = {
        "First page": _LIST,
        "Identify": "/oai?verb=Identify",
        "ListSets": "/oai?verb=ListSets",
        "GetRecord": f"/oai?verb=GetRecord&metadataPrefix=oai_dc&identifier={identifier}",
        "Empty from= poll": f"{_LIST}&from=2999-01-01",
        "Empty from= poll of a set": f"{_LIST}&from=2999-01-01&set=file",
    }
    found = {"Median page": statistics.median(times)}
    for name, path in paths.items():
        found[name] = median_seconds(functools.partial(client.drain, path), 101)
    for name, taken in found.items():
        figures.add(f"{name}, {size}", taken * 1000, "ms")
    sets = [f"{_LIST}&{urlencode({'set': spec})}" for spec in site.feed.sets()]
    slowest = max(seconds(functools.partial(client.drain, path)) for path in sets)
    figures.add(f"Slowest first page of any set, with its count, {size}", slowest, "s", at_most=1)
    return found
