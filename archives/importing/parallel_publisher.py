"""A second process that publishes while a long import reads, so that both use a core.

The import does not depend on it: at the end, the import itself publishes whatever is left.
"""

import contextlib
import os
import signal
import subprocess
import sys
import threading
from collections.abc import Iterator


@contextlib.contextmanager
def publishing_alongside() -> Iterator[None]:
    """Run the second process during this block.

    It opens the database named in the settings, so the caller must be using that one too.
    """
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)}
    command = [sys.executable, "-m", __name__]
    with subprocess.Popen(command, stdin=subprocess.PIPE, env=environment):
        yield  # the child stops when its input closes: on leaving, or if this process dies


def _main() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C ends the import, which then ends this
    import django

    django.setup()
    from archives import backlog, worker

    worker.collect_garbage_less_often()
    threading.Thread(
        target=worker.repeat, args=(backlog.work, 0.02, threading.Event()), daemon=True
    ).start()
    sys.stdin.read()
    os._exit(0)


if __name__ == "__main__":
    _main()
