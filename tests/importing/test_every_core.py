"""A long import or republish uses other processes, and comes out the same without them."""

import os
import re
import signal
import time
from concurrent.futures import Future
from pathlib import Path

import pytest

from archives import processes
from archives.backlog import sharing
from archives.importing import files, in_turn
from archives.importing.finding_aids import EadImport
from archives.models import Task
from tests.support.ead import component, finding_aid, load
from tests.support.site import Site

ON_LINUX = pytest.mark.skipif(not Path("/proc/self/task").exists(), reason="reads /proc")


def collection(number, size=3):
    name = f"Collection {number}"
    folders = (component(f"Folder {number}.{n}") for n in range(size))
    return finding_aid(*folders, eadid=name, unitid=name, title=name)


def write_files(folder, count=40, size=3):
    folder.mkdir()
    for number in range(count):
        (folder / f"{number:02}.xml").write_text(collection(number, size))
    return folder


def with_faults(folder):
    (folder / "30.xml").write_text("<ead>\n<archdesc></ead>")
    (folder / "31.xml").write_text(collection(29))
    (folder / "32.txt").write_text("Not EAD")
    return folder


def children(pid):
    lists = Path(f"/proc/{pid}/task").glob("*/children")
    found = [child for path in lists for child in path.read_text().split()]
    return [one for one in found if b"spawn_main" in command_of(one)]


def command_of(pid):
    try:
        return Path(f"/proc/{pid}/cmdline").read_bytes()
    except OSError:
        return b""


def wait_for(condition):
    deadline = time.monotonic() + 90
    while not (found := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.02)
    return found


def test_the_report_and_the_feed_are_those_of_one_process(tmp_path):
    folder, reports = with_faults(write_files(tmp_path / "files")), []
    for cores in ("1", "3"):
        with Site(tmp_path / cores, migrated=True, MUNIMENT_CORES=cores) as site:
            done = site.run("import_ead", folder, check=False)
            assert done.returncode == 1 and "30.xml: FAILED. Line 2" in done.stderr
            assert "Traceback" not in done.stderr
            assert "now published: 0." in site.run("publish", "--verify").stdout
            reports.append(re.sub(r"\br[0-9a-z]{10}\b", "ID", done.stdout))
    assert reports[0] == reports[1]
    assert "Done: 38 added, 1 failed, 1 unchanged." in reports[0]


@ON_LINUX
def test_the_other_processes_end_with_an_import_that_is_killed(site):
    site.environment["MUNIMENT_CORES"] = "2"
    process = site.start("import_ead", write_files(site.folder / "files", size=400))
    others = wait_for(lambda: children(process.pid))
    process.kill()
    wait_for(lambda: not any(map(command_of, others)))


@ON_LINUX
def test_an_import_outlives_the_processes_that_help_it(site):
    site.environment["MUNIMENT_CORES"] = "2"
    process = site.start("import_ead", write_files(site.folder / "files", count=30, size=100))
    wait_for(lambda: site.log.count(": added") > 18)
    for other in wait_for(lambda: children(process.pid)):
        os.kill(int(other), signal.SIGKILL)
    assert process.wait(90) == 0 and "Done: 30 added." in site.log
    assert "now published: 0." in site.run("publish").stdout


class BrokenPool:
    """As when the system has killed one of its processes for want of memory."""

    jobs = 0

    def submit(self, *_):
        self.jobs += 1
        if self.jobs > 8:
            return None
        future = Future()
        future.set_exception(processes.JobFailed())
        return future

    def close(self):
        pass


def test_the_import_does_whatever_the_other_processes_fail_to(db, tmp_path, monkeypatch):
    pool = BrokenPool()
    monkeypatch.setattr(processes, "Pool", lambda _: pool)
    found = files.in_paths([write_files(tmp_path / "files")])
    results = list(in_turn.import_and_publish(EadImport(), found, cores=2))
    assert [one.outcomes[0].status for one in results] == ["added"] * 40
    assert pool.jobs > 8 and not Task.objects.exists()

    pool.jobs = 0
    results = list(in_turn.import_and_publish(EadImport(), found, cores=2))
    assert {one.outcomes[0].status for one in results} == {"unchanged"} and not pool.jobs


@pytest.mark.parametrize(
    ("cores", "sizes", "more"), [(4, [9] * 4, 2), (2, [9] * 4, 1), (4, [40], 0), (4, [2] * 4, 0)]
)
def test_only_a_long_backlog_of_several_resources_gets_more_processes(
    db, settings, monkeypatch, cores, sizes, more
):
    settings.MUNIMENT_CORES = cores
    monkeypatch.setattr(sharing, "_COMPONENTS_WORTH_A_PROCESS", 10)
    for number, size in enumerate(sizes):
        resource = load(collection(number, size), f"{number}.xml")
        Task.objects.create(follower="records", resource_id=resource.pk, background=True)
    assert sharing.useful_processes() == more


@ON_LINUX
def test_a_worker_shares_a_republish_and_then_lets_the_others_go(site):
    site.environment["MUNIMENT_CORES"] = "2"
    site.run("import_ead", write_files(site.folder / "files", count=25, size=400))
    site.python(
        "NamedSet.objects.create(spec='all', name='All', whole_catalog=True)\n"
        "from archives import backlog; backlog.plan()"
    )
    worker = site.start("worker")
    helping = wait_for(lambda: children(worker.pid))
    worker.terminate()
    assert worker.wait(30) == 0
    wait_for(lambda: not any(map(command_of, helping)))
    server = site.serve()

    def others():
        return [one for child in children(server.pid) for one in children(child)]

    assert len(wait_for(others)) == 1
    wait_for(lambda: "republish" not in site.http.get("/healthz").json() and not others())
    page = site.http.get("/oai?verb=ListIdentifiers&metadataPrefix=oai_dc&set=all")
    assert 'completeListSize="10025"' in page.text and "Traceback" not in site.log
