"""The promises hold while real processes edit, publish, serve and are killed."""

import contextlib
import os
import random
import time

import httpx
import pytest

from tests.support.ead import component, finding_aid, note
from tests.support.feed import Feed
from tests.support.mirror import Mirror
from tests.support.postgres import Postgres, binaries
from tests.support.site import Site, free_port

EDITOR = "from tests.exactness.editor import edit_for_ever; edit_for_ever({}, slow={})"
WITHDRAW = "ArchivalObject.objects.filter(title='Secret {}').update(internal=True)"


def write_collection(path, count, *more):
    folders = (component(f"Folder {n}") for n in range(count))
    body = note("accessrestrict", "Open.")
    name = path.stem
    path.write_text(finding_aid(*folders, *more, eadid=name, unitid=name, title=name, body=body))
    return path


def prepare(site):
    secrets = (component(f"Secret {n}") for n in range(3))
    site.run("import_ead", write_collection(site.folder / "edited.xml", 120, *secrets))
    site.python("FeedSettings.objects.update(page_size=25)")


def start_editors(site):
    editors = [site.start("shell", "-v0", "-c", EDITOR.format(n, n == 2)) for n in range(3)]
    while not all(f"edited by {n}" in site.log for n in range(3)):
        assert all(editor.poll() is None for editor in editors), site.log
        time.sleep(0.05)
    return editors


def harvest_for(seconds, feed, mirrors):
    deadline = time.monotonic() + seconds
    while time.monotonic() < deadline:
        for mirror in mirrors:
            with contextlib.suppress(httpx.HTTPError):  # a harvester tries again
                mirror.step(feed)
        time.sleep(0.02)


def kill(*processes):
    for process in processes:
        process.kill()
        process.wait()


def serve_again(site, *arguments):
    """A killed server's children end by themselves, and free the port, a moment after it."""
    for _ in range(100):
        try:
            site.http.get("/healthz")
        except httpx.ConnectError:
            return site.serve(*arguments)
        except httpx.TransportError:
            pass
        time.sleep(0.05)
    raise AssertionError("A killed server still holds its port")


def assert_exact(site, feed, mirrors):
    assert site.log.count("edited by") > 6
    for mirror in mirrors:
        mirror.catch_up(feed)
        full = Mirror(mirror.prefix, mirror.set)
        full.catch_up(feed)
        assert mirror.live == full.live != {}
    site.run("publish", "--verify")


def test_mirrors_stay_exact_with_two_servers_two_workers_and_a_slow_editor(site):
    prepare(site)
    ports = [site.port, free_port()]
    for port in ports:
        site.serve(port=port)
    chance = random.Random(1)

    def either_server(query):
        url = f"http://127.0.0.1:{chance.choice(ports)}/oai"
        return site.http.get(url, params=query).raise_for_status().content

    feed, mirrors = Feed(either_server), [Mirror(), Mirror("oai_marc", "file"), Mirror("oai_ead")]
    editors = start_editors(site)
    harvest_for(7, feed, mirrors)
    kill(*editors)
    assert_exact(site, feed, mirrors)
    assert "Traceback" not in site.log and "locked" not in site.log


def test_killing_the_server_and_the_publisher_loses_nothing_and_serves_nothing_withdrawn(site):
    prepare(site)
    chance, mirrors = random.Random(2), [Mirror(), Mirror("oai_mods", "file")]
    editors, server = start_editors(site), site.serve("--no-worker")
    for round_ in range(3):
        worker = site.start("worker")
        harvest_for(chance.uniform(1.5, 2.5), site.feed, mirrors)
        assert f"Secret {round_}" in site.feed.by_title()
        kill(worker, server)
        site.python(WITHDRAW.format(round_))
        server = serve_again(site, "--no-worker")
        assert f"Secret {round_}" not in site.feed.by_title()
    kill(*editors)
    assert_exact(site, site.feed, mirrors)


def test_a_killed_import_leaves_only_whole_collections_and_can_be_run_again(site):
    folder = site.folder / "files"
    folder.mkdir()
    for number in range(12):
        write_collection(folder / f"collection-{number}.xml", 300)
    sizes = "print(*(one.components.count() for one in Resource.objects.all()))"
    chance, stored = random.Random(3), 0
    for _ in range(2):
        process = site.start("import_ead", folder)
        while site.log.count(": added") <= stored + 1 and process.poll() is None:
            time.sleep(0.01)
        time.sleep(chance.uniform(0, 0.05))
        kill(process)
        found = site.python(sizes).split()
        assert set(found) == {"300"} and stored < len(found) < 12
        stored = len(found)
    site.run("import_ead", folder)
    assert site.python(sizes).split() == ["300"] * 12
    site.run("publish", "--verify")


def test_staff_can_save_throughout_a_large_import(site):
    prepare(site)
    editors = start_editors(site)
    paths = [write_collection(site.folder / f"large-{n}.xml", 4000) for n in range(2)]
    before = site.log.count("edited by")
    site.run("import_ead", *paths)
    kill(*editors)
    assert site.log.count("edited by") > before + 3
    assert "locked" not in site.log and "Traceback" not in site.log


@pytest.mark.skipif(not (os.environ.get("DATABASE_URL") and binaries()), reason="needs PostgreSQL")
def test_a_crash_of_postgresql_needs_no_repair(tmp_path):
    with Postgres() as database, Site(tmp_path, database.url) as site:
        prepare(site)
        site.serve()
        editors, mirrors = start_editors(site), [Mirror(), Mirror("oai_dcterms", "file")]
        for _ in range(2):
            harvest_for(2.5, site.feed, mirrors)
            database.crash_and_restart()
        harvest_for(1, site.feed, mirrors)
        kill(*editors)
        site.python(WITHDRAW.format(0))
        for _ in range(200):  # the worker is back: nothing else publishes meanwhile
            if site.http.get("/healthz").json()["oldest_pending_change_seconds"] is None:
                break
            time.sleep(0.1)
        else:
            raise AssertionError("The worker did not recover")
        assert_exact(site, site.feed, mirrors)
