"""Single large files: a new version of one, and one ten times the size of the largest real one."""

import copy
import statistics
from pathlib import Path

from lxml import etree

from benchmarks.catalog import run_import
from benchmarks.figures import Figures, seconds
from tests.support.site import Site

_ROWS = 5000
_COMPONENTS = 15_000
_EAD = "{urn:isbn:1-931666-22-9}"
_ROUNDS = 5


def measure(site: Site, files: Path, figures: Figures) -> None:
    largest = max(files.rglob("*.xml"), key=lambda path: path.stat().st_size)
    site.run("publish")
    _one_folder_changed(site, files, figures)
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


def large_collection(files: Path, folder: Path) -> Path:
    """The largest real finding aid, filled up with the series of the next largest."""
    paths = sorted(files.rglob("*.xml"), key=lambda path: -path.stat().st_size)
    tree = etree.parse(paths[0])
    dsc = next(tree.iter(f"{_EAD}dsc"))
    for series in (one for path in paths[1:] for one in list(etree.parse(path).iter(f"{_EAD}c01"))):
        missing = _COMPONENTS - len(dsc.findall(f".//{_EAD}did"))
        if missing <= 0:
            break
        if len(series.findall(f".//{_EAD}did")) <= missing + 100:
            dsc.append(series)
    tree.write(folder / "large.xml")
    return folder / "large.xml"


def _one_folder_changed(site: Site, files: Path, figures: Figures) -> None:
    path = large_collection(files, site.folder)
    tree = etree.parse(path)
    title = list(tree.iter(f"{_EAD}unittitle"))[_COMPONENTS // 2]

    def revise(words: str, *options: str) -> float:
        title.text = words
        tree.write(path)
        return seconds(lambda: site.run("import_ead", path, *options))

    rounds = []
    for number in range(_ROUNDS):
        first = revise(f"Folder {number}", "--new")
        latest = site.python("print(Resource.objects.latest('pk').local_id)").strip()
        rounds.append((first, revise(f"Folder {number}, revised", "--replace", latest)))
    first, again = map(statistics.median, zip(*rounds, strict=True))
    figures.add(f"A file of {_COMPONENTS:,} components, imported and published", first, "s")
    figures.add("That file again, with one folder changed", again, "s")
    ratio = statistics.median(again / first for first, again in rounds)
    figures.ratio("That against its first import", ratio, at_most=0.4)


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
