"""One file ten times the size of the largest real one: time and memory should grow in step."""

import copy
from pathlib import Path

from lxml import etree

from benchmarks.catalog import run_import
from benchmarks.figures import Figures
from tests.support.site import Site

_ROWS = 5000


def measure(site: Site, files: Path, figures: Figures) -> None:
    largest = max(files.rglob("*.xml"), key=lambda path: path.stat().st_size)
    site.run("publish")
    for times in (1, 10):
        path = _multiplied(largest, times, site.folder)
        name = f"One EAD file of {path.stat().st_size / 2**20:.0f} MiB"
        _report(name, run_import(site, "import_ead", path, "--new"), figures)
    resource = site.python("print(Resource.objects.earliest('pk').local_id)").strip()
    for rows in (_ROWS, 10 * _ROWS):
        path = site.folder / "list.csv"
        lines = (f"{n // 20},{n % 20},Folder {n} of {rows},{1900 + n % 99}" for n in range(rows))
        path.write_text("\n".join(["Box,Folder,Title,Date", *lines]))
        taken = run_import(site, "import_spreadsheet", path, "--resource", resource)
        _report(f"A container list of {rows:,} rows", taken, figures)


def _multiplied(path: Path, times: int, folder: Path) -> Path:
    tree = etree.parse(path)
    dsc = next(tree.iter("{*}dsc"))
    for series in list(dsc.iterchildren("{*}c01")) * (times - 1):
        dsc.append(copy.deepcopy(series))
    tree.write(folder / "multiplied.xml")
    return folder / "multiplied.xml"


def _report(name: str, taken: tuple[float, float], figures: Figures) -> None:
    figures.add(f"{name}, imported and published", taken[0], "s")
    figures.add(f"{name}, peak memory", taken[1], "MiB")
