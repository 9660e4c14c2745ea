"""Child processes, so that long work uses every core. This module loads before Django is set up."""

import contextlib
import gc
import multiprocessing
import os
import signal
import threading
from collections.abc import Iterator
from concurrent.futures import Executor, ProcessPoolExecutor
from multiprocessing.connection import wait
from typing import Any

import django
from django.conf import settings
from django.db import connection

SPAWN: Any = multiprocessing.get_context("spawn")  # Windows cannot fork
_MOST_IN_A_POOL = 61  # Windows allows no more


def cores() -> int:
    """How many processes an import or a republish may keep busy."""
    usable = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    wanted = int(getattr(settings, "MUNIMENT_CORES", 0)) or min(usable or 1, _spare_connections())
    return min(wanted, _MOST_IN_A_POOL)


def _spare_connections() -> int:
    """Each process takes one, and most of PostgreSQL's must be left for the web processes."""
    if connection.vendor != "postgresql":
        return _MOST_IN_A_POOL
    with connection.cursor() as cursor:
        cursor.execute("SHOW max_connections")
        return max(int(cursor.fetchone()[0]) // 5, 1)


@contextlib.contextmanager
def pool(size: int) -> Iterator[Executor]:
    """Up to `size` processes, each started when there is a job for it.

    They open the database named in the settings, so the caller must be using that one too. They are
    cut off when the block ends, so give them only jobs that are safe to interrupt.
    """
    stop_signal, stop = SPAWN.Pipe(duplex=False)
    executor = ProcessPoolExecutor(size, SPAWN, _set_up_for_jobs, (stop_signal,))
    with stop_signal:
        try:
            yield executor
        finally:
            stop.close()
            executor.shutdown()


def set_up_child(*stop_signals: Any) -> None:
    """Load Django. The process exits when its parent does, or one of these pipes is closed."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # on Ctrl+C the parent stops this process

    def watch() -> None:
        wait([SPAWN.parent_process().sentinel, *stop_signals])
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()
    django.setup()


def _set_up_for_jobs(stop_signal: Any) -> None:
    gc.disable()  # loading makes much and frees little
    set_up_child(stop_signal)
    from archives import worker

    worker.collect_garbage_less_often()
    gc.enable()
