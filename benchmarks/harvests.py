"""Full harvests, against other servers that hold the same records."""

import contextlib
import statistics
import subprocess
import sys
import time
from collections.abc import Iterator

from benchmarks.drain import Drain
from benchmarks.figures import Figures, seconds
from tests.support.site import Site, free_port


def against_peers(site: Site, figures: Figures) -> None:
    ours = Harvest(site.port)
    figures.add("Full oai_dc harvest", statistics.median(ours() for _ in range(5)), "records/s")
    with peer("oaipmh", site) as port:
        figures.ratio("Ours against oaipmh 4", _ratio(ours, Harvest(port), 3), at_least=8)
    with peer("pages", site) as port:
        ratio = _ratio(ours, Harvest(port), 7)
        figures.ratio("Ours against finished pages from memory", ratio, at_least=0.45)
    for prefix in ("oai_mods", "oai_marc"):
        ratio = _ratio(Harvest(site.port, prefix), ours, 3)
        figures.ratio(f"{prefix} against oai_dc", ratio, at_least=0.5)
    ratio = _ratio(Harvest(site.port, gzip=True), ours, 3)
    figures.ratio("With gzip against without", ratio, at_least=0.6)


class Harvest:
    """Each call makes a full harvest, and returns its speed in records a second."""

    def __init__(self, port: int, prefix: str = "oai_dc", gzip: bool = False) -> None:
        self.port, self.gzip = port, gzip
        self.paths, self.count = Drain(port).survey(prefix)

    def __call__(self) -> float:
        return self.count / seconds(lambda: Drain(self.port).drain(*self.paths, gzip=self.gzip))


def _ratio(one: Harvest, other: Harvest, rounds: int) -> float:
    """They take turns, since the machine's speed drifts."""
    return statistics.median(one() / other() for _ in range(rounds))


@contextlib.contextmanager
def peer(kind: str, site: Site) -> Iterator[int]:
    port = free_port()
    command = [sys.executable, "-m", "benchmarks.peers", kind, str(port), str(site.port)]
    with subprocess.Popen(command) as process:
        try:
            while process.poll() is None:
                with contextlib.suppress(ConnectionError):
                    Drain(port).drain("/oai?verb=ListRecords&metadataPrefix=oai_dc")
                    break
                time.sleep(0.5)
            yield port
        finally:
            process.terminate()
