"""A second process that publishes while a long import reads, so that both use a core.

It is only ever a help: the import publishes whatever it has not, and waits for the rest.
"""

import contextlib
import os
import subprocess
import sys
import threading
from collections.abc import Iterator

import django


@contextlib.contextmanager
def publishing_alongside() -> Iterator[None]:
    """Only for a process that has its database from the settings, as the child will."""
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)}
    command = [sys.executable, "-m", __name__]
    with subprocess.Popen(command, stdin=subprocess.PIPE, env=environment):
        yield  # leaving closes the child's input, and so does being killed


def _main() -> None:
    django.setup()
    from archives import backlog, worker

    worker.collect_garbage_less_often()
    threading.Thread(
        target=worker.repeat, args=(backlog.work, 0.02, threading.Event()), daemon=True
    ).start()
    with contextlib.suppress(KeyboardInterrupt):
        sys.stdin.read()
    os._exit(0)


if __name__ == "__main__":
    _main()
