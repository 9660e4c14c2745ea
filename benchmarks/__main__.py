"""Measure a catalog of 200,000 real components, then the same catalog multiplied."""

import argparse
import contextlib
import os
import platform
import tempfile
from pathlib import Path

from benchmarks import catalog, harvester, harvests, large_files, requests, staff_work
from benchmarks.figures import Figures
from tests.support.postgres import Postgres
from tests.support.site import Site

PARTS = ("harvests", "staff", "large", "files", "harvester")


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/benchmark", description=__doc__)
    parser.add_argument("--database", choices=["sqlite", "postgresql"], help="default: both")
    parser.add_argument("--copies", type=int, default=10, help="the size of the large catalog")
    parser.add_argument("--only", nargs="+", choices=PARTS, default=PARTS)
    options = parser.parse_args()
    print(f"{platform.platform()}, Python {platform.python_version()}, {os.cpu_count()} cores")
    if "harvester" in options.only:
        clients, figures = (
            harvester.measure(harvester.fictional_source(20_000)),
            Figures("harvester"),
        )
        for name, label in harvester.CLIENTS.items():
            figures.add(label, clients[name]["records_per_second"], "records/s")
        figures.ratio(
            "Ours, storing, against Sickle, keeping nothing", clients["speedup"], at_least=1
        )
    for database in [options.database] if options.database else ["sqlite", "postgresql"]:
        with contextlib.ExitStack() as stack:
            folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
            server = "" if database == "sqlite" else stack.enter_context(Postgres(durable=True)).url
            files, figures = catalog.unpack(folder), Figures(database)
            if {"harvests", "staff", "large"} & set(options.only):
                with Site(folder / "catalog", server) as site:
                    measure(site, files, options, figures)
            if "files" in options.only:
                with Site(folder / "large-files", server) as site:
                    large_files.measure(site, files, figures)


def measure(site: Site, files: Path, options: argparse.Namespace, figures: Figures) -> None:
    seconds = catalog.first_import(site, files, figures)
    server = serve(site)
    if "harvests" in options.only:
        harvests.against_peers(site, figures)
    small = requests.latencies(site, "small", figures)
    catalog.web_memory(server, "small", figures)
    if "staff" in options.only:
        staff_work.measure(site, files, figures)
    site.stop()
    if "large" in options.only:
        catalog.multiply(site, files, options.copies, seconds, figures)
        server = serve(site)
        for name, taken in requests.latencies(site, "large", figures).items():
            figures.ratio(f"{name}, large against small", taken / small[name], at_most=1.5)
        catalog.web_memory(server, "large", figures)


def serve(site: Site) -> int:
    """As an operator would, with the default number of processes. Returns the parent's id."""
    return site.serve(processes=None).pid


main()
