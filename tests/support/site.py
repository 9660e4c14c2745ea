"""A whole Muniment in processes of its own, on its own database, as an operator would run it."""

import contextlib
import os
import socket
import subprocess
import sys
import time
import uuid

import httpx

from tests.support.feed import Feed
from tests.support.migrated import administer, copy_sqlite, database_url, postgresql_template
from tests.support.shared import PROJECT


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


class Site:
    """On SQLite or on a new database of a PostgreSQL `server`, by default DATABASE_URL's.

    With `migrated`, it starts with its tables, which saves its first command some seconds.
    """

    def __init__(self, folder, server=None, *, migrated=False, **environment):
        folder.mkdir(exist_ok=True)
        self.folder = folder
        self.port = free_port()
        self.url = f"http://127.0.0.1:{self.port}"
        self.processes = []
        self.http = httpx.Client(base_url=self.url, timeout=120, trust_env=False)
        self.feed = Feed(
            lambda query: self.http.get("/oai", params=query).raise_for_status().content
        )
        self.environment = os.environ | {
            "DJANGO_SETTINGS_MODULE": "muniment.settings",
            "MUNIMENT_HOME": str(folder / "home"),
            "MUNIMENT_BASE_URL": self.url,
            "PYTHONPATH": str(PROJECT),
            "PYTHONUNBUFFERED": "1",
            "PYTHONDONTWRITEBYTECODE": "",
        }
        self._server = os.environ.get("DATABASE_URL") if server is None else server
        self.environment["DATABASE_URL"] = ""
        if self._server:
            self._database = f"site_{uuid.uuid4().hex}"
            template = f" TEMPLATE {postgresql_template()}" if migrated else ""
            self._administer(f"CREATE DATABASE {self._database}{template}")
            self.environment["DATABASE_URL"] = database_url(self._server, self._database)
        elif migrated:
            (folder / "home").mkdir(mode=0o700)
            copy_sqlite(folder / "home/catalog.sqlite3")
        self.environment |= environment

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.stop()
        self.http.close()
        if self._server:
            self._administer(f"DROP DATABASE {self._database} WITH (FORCE)")

    def run(self, *arguments, check=True):
        done = subprocess.run(
            self._command(arguments), env=self.environment, capture_output=True, text=True
        )
        assert not (check and done.returncode), done.stdout + done.stderr
        return done

    def python(self, code):
        """Run code with Django set up and the models imported. Returns what it prints."""
        return self.run("shell", "-v0", "-c", code).stdout

    def start(self, *arguments):
        """Run a command in the background. Its output goes to `log`."""
        with (self.folder / "log").open("ab") as log:
            process = subprocess.Popen(
                self._command(arguments), env=self.environment, stdout=log, stderr=log
            )
        self.processes.append(process)
        return process

    def serve(self, *arguments, port=None, processes=1):
        port = port or self.port
        count = ["--processes", processes] if processes else []
        process = self.start("serve", "--port", port, *count, *arguments)
        deadline = time.monotonic() + 120
        while process.poll() is None and time.monotonic() < deadline:
            with contextlib.suppress(httpx.TransportError):
                self.http.get(f"http://127.0.0.1:{port}/oai?verb=Identify")
                return process
            time.sleep(0.1)
        raise AssertionError(f"The server did not start:\n{self.log}")

    def stop(self):
        for process in self.processes:
            process.terminate()
        while self.processes:
            self.processes.pop().wait(30)

    @property
    def log(self):
        return (self.folder / "log").read_text()

    def _command(self, arguments):
        return [sys.executable, "-m", "muniment", *map(str, arguments)]

    def _administer(self, sql):
        administer(self._server, sql)
