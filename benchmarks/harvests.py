"""Full harvests, against other servers that hold the same records."""

import contextlib
import subprocess
import sys
import time
from collections.abc import Iterator

from benchmarks.drain import Drain
from benchmarks.figures import Figures, median_seconds
from tests.support.site import Site, free_port


def against_peers(site: Site, figures: Figures) -> None:
    ours = rate(site.port)
    figures.add("Full oai_dc harvest", ours, "records/s")
    with peer("oaipmh", site) as port:
        theirs = rate(port, times=1)
    figures.add("The oaipmh 4 server, from memory", theirs, "records/s")
    figures.ratio("Ours against oaipmh 4", ours / theirs, at_least=8)
    with peer("pages", site) as port:
        figures.ratio("Ours against finished pages from memory", ours / rate(port), at_least=0.45)
    for prefix in ("oai_mods", "oai_marc"):
        figures.ratio(f"{prefix} against oai_dc", rate(site.port, prefix) / ours, at_least=0.5)
    figures.ratio("With gzip against without", rate(site.port, gzip=True) / ours, at_least=0.6)


def rate(port: int, prefix: str = "oai_dc", gzip: bool = False, times: int = 5) -> float:
    client = Drain(port)
    paths, count = client.survey(prefix)
    return count / median_seconds(lambda: client.drain(*paths, gzip=gzip), times)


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
