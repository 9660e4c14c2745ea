"""An empty database, migrated once for a whole run of the tests, which then work on copies.

Migrating takes seconds and copying takes milliseconds. The database is made by `muniment migrate`,
in whichever process of the run first needs it.
"""

import contextlib
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from urllib.parse import urlsplit

import psycopg2
from filelock import FileLock

from tests.support.shared import PROJECT

_FOLDER = "MUNIMENT_TEST_RUN"


@contextlib.contextmanager
def for_this_run():
    """Keeps the databases for this process and those that it starts, and then removes them."""
    with tempfile.TemporaryDirectory(prefix="muniment-migrated-") as folder:
        os.environ[_FOLDER] = folder
        server = os.environ.get("DATABASE_URL")
        try:
            yield
        finally:
            if server and (Path(folder) / "postgresql.lock").exists():
                administer(server, f"DROP DATABASE IF EXISTS {_name()} WITH (FORCE)")


def copy_sqlite(target):
    folder = Path(os.environ[_FOLDER])
    _once("sqlite", lambda: _migrate(""))
    shutil.copyfile(folder / "catalog.sqlite3", target)


def postgresql_template():
    """Its name on the server of DATABASE_URL, for CREATE DATABASE … TEMPLATE."""
    server = os.environ["DATABASE_URL"]

    def make():
        administer(server, f"CREATE DATABASE {_name()}")
        _migrate(database_url(server, _name()))

    _once("postgresql", make)
    return _name()


def database_url(server, name):
    return urlsplit(server)._replace(path=f"/{name}").geturl()


def administer(server, sql):
    with contextlib.closing(psycopg2.connect(server)) as connection:
        connection.autocommit = True
        connection.cursor().execute(sql)


def _name():
    return Path(os.environ[_FOLDER]).name.replace("-", "_")


def _once(kind, make):
    done = Path(os.environ[_FOLDER]) / kind
    with FileLock(done.with_suffix(".lock")):
        if not done.exists():
            make()
            done.touch()


def _migrate(url):
    environment = os.environ | {
        "DJANGO_SETTINGS_MODULE": "muniment.settings",
        "MUNIMENT_HOME": os.environ[_FOLDER],
        "DATABASE_URL": url,
    }
    command = [sys.executable, "-m", "muniment", "migrate", "-v0", "--skip-checks"]
    subprocess.run(command, cwd=PROJECT, env=environment, check=True)
