"""Measure a catalog of 200,000 real components, then the same catalog multiplied."""

import argparse
import contextlib
import os
import platform
import tempfile
from pathlib import Path

from benchmarks import (
    bulk_changes,
    catalog,
    consumer_feeds,
    harvester,
    harvests,
    large_catalog,
    large_files,
    public_site,
    republish,
    requests,
    shared_republish,
    staff_work,
    starting,
)
from benchmarks.figures import Figures
from tests.support.postgres import Postgres
from tests.support.site import Site

ON_THE_SMALL_CATALOG = ("import", "harvests", "staff", "workers")
ON_THE_LARGE_CATALOG = ("large", "public", "feeds", "republish")
PARTS = (*ON_THE_SMALL_CATALOG, *ON_THE_LARGE_CATALOG, "files", "harvester", "start")


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/benchmark", description=__doc__)
    parser.add_argument("--database", choices=["sqlite", "postgresql"], help="default: both")
    parser.add_argument("--copies", type=int, default=10, help="the size of the large catalog")
    parser.add_argument("--only", nargs="+", choices=PARTS, default=PARTS)
    parser.add_argument("--keep", type=Path, help="a folder that keeps the large catalog for reuse")
    options = parser.parse_args()
    print(f"{platform.platform()}, Python {platform.python_version()}, {os.cpu_count()} cores")
    if "harvester" in options.only:
        measure_harvester()
    if "start" in options.only:
        with tempfile.TemporaryDirectory() as name:
            starting.measure(Path(name), Figures("commands"))
    for database in [options.database] if options.database else ["sqlite", "postgresql"]:
        with tempfile.TemporaryDirectory() as name:
            Path(name).chmod(0o755)  # PostgreSQL may run as another user
            measure_database(database, Path(name), options)


def measure_harvester() -> None:
    clients, figures = harvester.measure(harvester.fictional_source(20_000)), Figures("harvester")
    for name, label in harvester.CLIENTS.items():
        figures.add(label, clients[name]["records_per_second"], "records/s")
    figures.ratio("Ours, storing, against Sickle, keeping nothing", clients["speedup"], at_least=1)


def measure_database(database: str, folder: Path, options: argparse.Namespace) -> None:
    files, figures, parts = catalog.unpack(folder), Figures(database), set(options.only)
    small: dict[str, float] = {}
    with contextlib.ExitStack() as stack:
        server = "" if database == "sqlite" else stack.enter_context(Postgres(durable=True)).url
        if parts & {*ON_THE_SMALL_CATALOG, "large"}:
            with Site(folder / "small", server) as site:
                small = measure_small(site, files, parts, figures)
        if "files" in parts:
            with Site(folder / "large-files", server) as site:
                large_files.measure(site, files, figures)
    if parts & {*ON_THE_LARGE_CATALOG}:
        home = (options.keep or folder).resolve() / database
        with large_catalog.opened(home, database, files, options.copies, figures) as site:
            measure_large(site, files, parts, small, figures)


def measure_small(site: Site, files: Path, parts: set[str], figures: Figures) -> dict[str, float]:
    """Returns the seconds that each kind of request takes."""
    catalog.first_import(site, files, figures)
    if "workers" in parts:
        shared_republish.measure(site, figures)
        site.run("publish")  # under its own address again
    server = serve(site)
    if "harvests" in parts:
        harvests.against_peers(site, figures)
    latencies = requests.latencies(site, "small", figures)
    catalog.web_memory(server, "small", figures)
    if "staff" in parts:
        staff_work.measure(site, files, figures)
        bulk_changes.measure(site, figures)
    return latencies


def measure_large(
    site: Site, files: Path, parts: set[str], small: dict[str, float], figures: Figures
) -> None:
    server = serve(site)
    if "large" in parts:
        for name, taken in requests.latencies(site, "large", figures).items():
            figures.ratio(f"{name}, large against small", taken / small[name], at_most=1.5)
        catalog.web_memory(server, "large", figures)
    if "public" in parts:
        public_site.measure(site, files, figures)
        catalog.web_memory(server, "after searches and the PDF", figures)
    if "feeds" in parts:
        consumer_feeds.measure(site, figures)
    if "republish" in parts:  # last, since it leaves the republish under way
        republish.measure(site, figures)


def serve(site: Site) -> int:
    """As an operator would, with the default number of processes. Returns the parent's id."""
    return site.serve(processes=None).pid


main()
