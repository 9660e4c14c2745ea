"""Importing the benchmark catalog: time, memory and disk."""

import contextlib
import statistics
import subprocess
import tarfile
import time
from pathlib import Path

from lxml import etree

from benchmarks.figures import Figures, seconds
from tests.support.shared import SHARED
from tests.support.site import Site

_DISK = """
from django.db import connection
from archives.database.bulk import select
if connection.vendor == "sqlite":
    sql = "SELECT SUM(pgsize) FROM dbstat JOIN sqlite_master USING (name) WHERE tbl_name LIKE %s"
else:
    sql = "SELECT SUM(pg_total_relation_size(relid)) FROM pg_stat_user_tables WHERE relname LIKE %s"
print(select(sql, ["oai_%"])[0][0], *select("SELECT COUNT(*) FROM oai_item")[0])
"""


def unpack(folder: Path) -> Path:
    with tarfile.open(SHARED / "corpus/benchmark/loc.tar.xz") as archive:
        archive.extractall(folder / "files", filter="data")
    return folder / "files"


def first_import(site: Site, files: Path, figures: Figures) -> None:
    site.run("publish")  # makes the database
    parses = [seconds(lambda: _parse_all(files)) for _ in range(5)]
    taken, megabytes = run_import(site, "import_ead", files)
    rounds = [
        (seconds(lambda: _parse_all(files)), run_import(site, "import_ead", files)[0])
        for _ in range(5)
    ]
    bare = statistics.median([*parses, *(parse for parse, _ in rounds)])
    figures.add("Bare lxml parse of the files", bare, "s")
    figures.add("Import and publish, all formats", taken, "s")
    figures.ratio("Import against the bare parse", taken / bare, at_most=50)
    _sizes(site, megabytes, "small", figures)
    again = statistics.median(again for _, again in rounds)
    figures.add("Importing the unchanged files again", again, "s")
    figures.ratio("That against the bare parse", again / bare, at_most=2)


def import_copies(site: Site, files: Path, copies: int, figures: Figures) -> None:
    taken, megabytes = run_import(site, "import_ead", *[files] * copies, "--new")
    figures.add(f"Import and publish, for each of {copies} copies", taken / copies, "s")
    _sizes(site, megabytes, "large", figures)


def web_memory(server: int, size: str, figures: Figures) -> None:
    # A web process, unlike the worker, shares the parent's listening socket.
    peaks = [_peak_megabytes(pid) for pid in _children(server) if _sockets(pid) & _sockets(server)]
    figures.add(f"Peak memory of a web process, {size}", max(peaks), "MiB", at_most=300)


def _parse_all(files: Path) -> None:
    for path in files.rglob("*.xml"):
        with contextlib.suppress(etree.XMLSyntaxError):
            etree.parse(path)


def run_import(site: Site, *arguments: object) -> tuple[float, float]:
    """Seconds, and the peaks of memory of all its processes added up."""
    began, peaks = time.perf_counter(), {}
    process = site.start(*arguments, "--verbosity", "0")
    while process.poll() is None:
        with contextlib.suppress(OSError, StopIteration):  # a process has just ended
            for pid in (process.pid, *_children(process.pid)):
                peaks[pid] = _peak_megabytes(pid)
        with contextlib.suppress(subprocess.TimeoutExpired):
            process.wait(0.2)
    # Two of the benchmark's files are HTML error pages, so a good run can exit with 1.
    if "Traceback" in site.log or (process.returncode and "Done: " not in site.log):
        raise RuntimeError(site.log)
    return time.perf_counter() - began, sum(peaks.values())


def _sizes(site: Site, megabytes: float, size: str, figures: Figures) -> None:
    disk, units = map(int, site.python(_DISK).split())
    figures.add(f"Units published, {size}", units, "")
    figures.add(f"Peak memory of the import, {size}", megabytes, "MiB", at_most=1000)
    figures.add(
        f"Published records on disk, {size}",
        disk / units,
        "bytes a unit",
        at_most=1500 if not site.environment["DATABASE_URL"] else 2500,
    )


def _children(pid: int) -> list[int]:
    lists = Path(f"/proc/{pid}/task").glob("*/children")
    return [int(child) for path in lists for child in path.read_text().split()]


def _sockets(pid: int) -> set[str]:
    found = set()
    for link in Path(f"/proc/{pid}/fd").iterdir():
        with contextlib.suppress(FileNotFoundError):  # it has just been closed
            found.add(str(link.readlink()))
    return {name for name in found if name.startswith("socket:")}


def _peak_megabytes(pid: int) -> float:
    lines = Path(f"/proc/{pid}/status").read_text().splitlines()
    return next(int(line.split()[1]) / 1024 for line in lines if line.startswith("VmHWM"))
