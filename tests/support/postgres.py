"""A throwaway PostgreSQL server on loopback.

python -m tests.support.postgres COMMAND...   runs a command with DATABASE_URL set to one.
"""

import contextlib
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from tests.support.site import free_port


def binaries():
    """The folder of the server's programs, or None. Debian keeps them off the PATH."""
    found = [*sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb")), shutil.which("initdb")]
    return next((Path(path).resolve().parent for path in reversed(found) if path), None)


class Postgres:
    def __init__(self, durable=False, folder=None):
        """Unless `durable`, it does not wait for the disk: a crash of the server alone is safe.

        Given a `folder`, it keeps its data there for the next time.
        """
        self._kept = folder is not None
        self.folder = folder or Path(tempfile.mkdtemp(prefix="muniment-postgres-"))
        self.folder.mkdir(exist_ok=True)
        port = free_port()
        self.url = f"postgres://postgres@127.0.0.1:{port}/postgres"
        self._options = f"-h 127.0.0.1 -p {port} -k '' -c fsync={'on' if durable else 'off'}"
        # It refuses to run as root.
        self._user = "postgres" if hasattr(os, "geteuid") and os.geteuid() == 0 else None
        if self._user:
            shutil.chown(self.folder, self._user)

    def __enter__(self):
        if not (self.folder / "data").exists():
            self._run("initdb", "-U", "postgres", "-A", "trust", "-E", "UTF8", "--no-sync")
        self._control("start")
        return self

    def __exit__(self, *_):
        self._control("stop", "fast" if self._kept else "immediate")
        if not self._kept:
            shutil.rmtree(self.folder)

    def crash_and_restart(self):
        self._control("stop")
        self._control("start")

    @contextlib.contextmanager
    def down(self):
        self._control("stop")
        try:
            yield
        finally:
            self._control("start")

    def _control(self, action, mode="immediate"):
        self._run("pg_ctl", action, "-w", "-m", mode, "-l", "log", "-o", self._options)

    def _run(self, program, *arguments):
        command = [binaries() / program, "-D", "data", *arguments]
        environment = os.environ | {"LC_ALL": "C.UTF-8"}
        options = {"cwd": self.folder, "user": self._user, "env": environment}
        subprocess.run(command, stdout=subprocess.DEVNULL, check=True, **options)


if __name__ == "__main__":
    with Postgres() as server:
        sys.exit(subprocess.call(sys.argv[1:], env=os.environ | {"DATABASE_URL": server.url}))
