"""What staff and readers feel: pages, saves, the wait for publication, and harvests beside them."""

import contextlib
import functools
import itertools
import statistics
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from pathlib import Path

from benchmarks import large_files
from benchmarks.archivist import Archivist
from benchmarks.drain import Drain
from benchmarks.figures import Figures, median_seconds, seconds
from tests.support.site import Site

_FIND = """
resource = Resource.objects.latest("pk")
folder = resource.components.filter(children=None).order_by("pk")[7000]
print(resource.pk, resource.local_id, folder.pk, folder.local_id, resource.components.count())
print(resource.notes.filter(kind="accessrestrict").first().pk)
"""


def measure(site: Site, files: Path, figures: Figures) -> None:
    site.run("import_ead", large_files.large_collection(files, site.folder), "--new")
    resource, resource_id, folder, folder_id, count, note = site.python(_FIND).split()
    figures.add("Components of the collection that is edited", int(count), "")
    staff = Archivist(site)
    resource_form = f"/admin/archives/resource/{resource}/change/"
    folder_form = f"/admin/archives/archivalobject/{folder}/change/"
    pages = {
        "Admin: resources": "/admin/archives/resource/",
        "Admin: components": "/admin/archives/archivalobject/",
        "Admin: search of components": "/admin/archives/archivalobject/?q=letters",
        "Admin: a collection's form": resource_form,
        "Admin: a folder's form": folder_form,
        "Public: home": "/",
        "Public: a collection": f"/records/{resource_id}/",
        "Public: a folder": f"/records/{folder_id}/",
        "Public: search for a common word": "/search/?q=correspondence",
        "Public: browse page": "/oai/browse",
    }
    for name, path in pages.items():
        taken = median_seconds(functools.partial(staff.get, path), 9)
        figures.add(name, taken * 1000, "ms", at_most=300)
    _edit_folder(site, staff, folder_form, folder_id, figures)
    _edit_collection(site, staff, resource_form, note, figures)
    _beside_harvests(site, staff, folder_form, figures)
    _harvest_beside_pages(site, staff, folder_form, figures)


def _edit_folder(site: Site, staff: Archivist, form: str, local_id: str, figures: Figures) -> None:
    saves, waits = [], []
    for number in range(5):
        title = f"Edited folder {number}"
        saves.append(seconds(staff.form(form).set(title=title).save))
        began = time.perf_counter()
        assert site.feed.get(f"oai:muniment.example.org:{local_id}").title == title
        waits.append(time.perf_counter() - began)
        _wait_until_published(site)
    figures.add("Saving a folder", statistics.median(saves) * 1000, "ms", at_most=300)
    figures.add("Until its record has changed", statistics.median(waits), "s", at_most=1)


def _edit_collection(site: Site, staff: Archivist, form: str, note: str, figures: Figures) -> None:
    saves, waits = [], []
    for number in range(3):
        filled = staff.form(form).edit("notes", note, content=f"Open by appointment {number}.")
        saves.append(seconds(filled.save))
        waits.append(seconds(functools.partial(_wait_until_published, site)))
    figures.add("Saving a collection's note", statistics.median(saves) * 1000, "ms", at_most=300)
    figures.add("Until all of it is published", statistics.median(waits), "s", at_most=10)


def _wait_until_published(site: Site) -> None:
    while site.http.get("/healthz").json()["oldest_pending_change_seconds"] is not None:
        time.sleep(0.1)


def _beside_harvests(site: Site, staff: Archivist, path: str, figures: Figures) -> None:
    def p95() -> float:
        times = [seconds(lambda: staff.get(path)) for _ in itertools.repeat(None, 150)]
        return statistics.quantiles(times, n=20)[-1]

    idle = p95()
    with contextlib.ExitStack() as stack:
        command = [sys.executable, "-m", "benchmarks.drain", str(site.port)]
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
        for harvest in [stack.enter_context(subprocess.Popen(command, **pipes)) for _ in range(4)]:
            assert harvest.stdout.readline()
        busy = p95()
    figures.add("Admin page p95 during four harvests", busy * 1000, "ms")
    figures.add("Admin page p95, idle", idle * 1000, "ms")
    figures.ratio("Admin page p95 during four harvests, against idle", busy / idle, at_most=2)


def _harvest_beside_pages(site: Site, staff: Archivist, path: str, figures: Figures) -> None:
    """What the feed pays: little for a stranger, and a bounded share for staff who never pause."""
    paths, _ = Drain(site.port).survey()

    def harvest() -> float:
        return seconds(lambda: Drain(site.port).drain(*paths))

    def harvest_beside(ask: Callable[[], object], pause: float) -> float:
        done = threading.Event()

        def keep_asking() -> None:
            while not done.wait(pause):
                ask()

        (asking := threading.Thread(target=keep_asking)).start()
        try:
            return harvest()
        finally:
            done.set()
            asking.join()

    alone = harvest()
    stranger = harvest_beside(lambda: site.http.get("/admin/login/"), pause=0.05)
    figures.ratio("Harvest speed beside 20 sign-in pages a second", alone / stranger, at_least=0.7)
    busy = harvest_beside(lambda: staff.get(path), pause=0)
    figures.ratio("Harvest speed beside admin pages without a pause", alone / busy, at_least=0.15)
