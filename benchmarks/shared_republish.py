"""A republish by the workers of one host and of two, each kept to a single core."""

import re
import time

from benchmarks.figures import Figures
from tests.support.site import Site

# A new address changes every record, so each is both rendered and stored.
_ADDRESS = "https://{}.example.edu"
_WAIT = """
import time
while not Task.objects.filter(background=True).exists():
    time.sleep(0.05)
while Task.objects.exists():
    time.sleep(0.2)
"""


def measure(site: Site, figures: Figures) -> None:
    """On a site that nothing else is working on."""
    alone, _ = _republish(site, hosts=1)
    together, shares = _republish(site, hosts=2)
    figures.add("Republishing every record, one worker", alone, "s")
    figures.add("Republishing every record, two workers", together, "s")
    figures.add("The smaller of their shares of the records", 100 * min(shares) / sum(shares), "%")


def _republish(site: Site, hosts: int) -> tuple[float, list[int]]:
    """Seconds, and how many records each worker published."""
    own = {"MUNIMENT_CORES": "1", "MUNIMENT_BASE_URL": _ADDRESS.format(f"hosts-{hosts}")}
    workers = [Site(site.folder / f"host-{hosts}-{n}", "") for n in range(hosts)]
    began = time.perf_counter()
    try:
        for worker in workers:
            worker.environment = site.environment | own
            worker.start("worker")
        workers[0].python(_WAIT)
        taken = time.perf_counter() - began
    finally:
        for worker in workers:
            worker.stop()
    counts = (re.findall(r"(\d+) records published", worker.log) for worker in workers)
    return taken, [sum(map(int, found)) for found in counts]
