"""A full disk, a lost database and Ctrl+C end in plain words, never a traceback.

Each test chooses its own database, whatever DATABASE_URL says.
"""

import signal
import subprocess
import sys

import pytest

from tests.support import postgres
from tests.support.ead import component, finding_aid
from tests.support.site import Site

posix = pytest.mark.skipif(sys.platform == "win32", reason="It needs POSIX's limits and signals.")


@pytest.fixture(scope="module")
def catalog(tmp_path_factory):
    folder = tmp_path_factory.mktemp("outages")
    with Site(folder, server="", migrated=True) as site:
        site.run("publish")
        site.large = folder / "large.xml"
        site.large.write_text(finding_aid(*(component(f"Log {n}") for n in range(6000))))
        yield site


def start(site, *arguments, environment=(), **options):
    command = [sys.executable, "-m", "muniment", *map(str, arguments)]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    return subprocess.Popen(command, env=site.environment | dict(environment), **pipes, **options)


@posix
@pytest.mark.parametrize("command", ["import_ead", "backup"])
def test_a_command_with_no_room_says_so(catalog, command):
    import resource

    def fill_the_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (100_000, 100_000))

    file = catalog.large if command == "import_ead" else catalog.folder / "backup.sqlite3"
    process = start(catalog, command, file, preexec_fn=fill_the_disk)
    _, said = process.communicate()
    assert process.returncode == 1 and "Traceback" not in said
    assert "disk is full" in said or "no room" in said


@posix
def test_ctrl_c_stops_an_import_and_any_name_can_be_printed(catalog):
    (first := catalog.folder / "Łódź.xml").write_text(finding_aid(component("Łódź")))
    arguments = ["import_ead", first, catalog.large, "--new"]
    process = start(
        catalog,
        *arguments,
        environment={"PYTHONIOENCODING": "cp1252"},
        encoding="cp1252",
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    assert "\\u0141ód\\u017a.xml" in process.stdout.readline()
    process.send_signal(signal.SIGINT)
    _, said = process.communicate()
    assert process.returncode == 130 and "Stopped." in said and "Traceback" not in said


@pytest.mark.skipif(not postgres.binaries(), reason="PostgreSQL is not installed.")
def test_postgresql_in_another_encoding_or_down(tmp_path):
    with postgres.Postgres() as server, Site(tmp_path, server.url) as site:
        site._administer("CREATE DATABASE old ENCODING 'LATIN1' LOCALE 'C' TEMPLATE template0")
        latin = {"DATABASE_URL": server.url.removesuffix("postgres") + "old"}
        for command in ("publish", "migrate"):
            _, said = start(site, command, environment=latin).communicate()
            assert said.startswith("The database old is in LATIN1") and said.count("\n") == 1
        site.serve()
        assert (
            site.http.get("/admin/", headers={"Cookie": r'sessionid="abcdefgh\000"'}).status_code
            == 400
        )
        headers = {"Authorization": "Token abc", "Cookie": "sessionid=abcdefghijkl"}
        with server.down():
            for path in ("/", "/search/?q=a", "/records/r1/", "/admin/", "/api/resources/"):
                response = site.http.get(path, headers=headers)
                assert response.status_code == 503 and response.headers["Retry-After"], path
                assert "ry again in a few minutes" in response.text
            assert "Traceback" not in start(site, "migrate").communicate()[1]
        assert site.http.get("/").status_code == 200
        assert "Traceback" not in site.log
