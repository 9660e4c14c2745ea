"""Child processes, so that long work uses every core. This module loads before Django is set up."""

import atexit
import contextlib
import gc
import multiprocessing
import os
import queue
import signal
import threading
from collections.abc import Callable
from concurrent.futures import Future
from typing import Any, NamedTuple

import django
from django.conf import settings
from django.db import connection

SPAWN: Any = multiprocessing.get_context("spawn")  # Windows cannot fork

_STARTING = threading.Lock()
_LONGEST_START = 10  # seconds


def cores() -> int:
    """How many processes an import or a republish may keep busy."""
    usable = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    chosen = int(getattr(settings, "MUNIMENT_CORES", 0))
    return chosen or _within_connections(usable or 1)


def _within_connections(wanted: int) -> int:
    """Each process takes one, and most of PostgreSQL's must be left for the web processes."""
    if connection.vendor != "postgresql":
        return wanted
    with connection.cursor() as cursor:
        cursor.execute("SHOW max_connections")
        return min(wanted, max(int(cursor.fetchone()[0]) // 5, 1))


class JobFailed(Exception):
    """It raised an exception, or its process ended."""


class Pool:
    """Up to `size` processes, each started when there is a job for it. Close it to end them.

    They open the database named in the settings, so the caller must be using that one too. They are
    cut off at the end, so give them only jobs that are safe to interrupt. Each has a pipe of its
    own: `ProcessPoolExecutor` shares one, and waits for ever if a process dies while writing to it.
    """

    def __init__(self, size: int) -> None:
        self._size = size
        self._processes: list[Any] = []
        self._jobs: queue.SimpleQueue[_Job | None] = queue.SimpleQueue()
        self._unfinished: list[Future[Any]] = []

    def submit(self, function: Callable[..., Any], *arguments: Any) -> Future[Any] | None:
        """None if the system lets no process start."""
        self._unfinished = [one for one in self._unfinished if not one.done()]
        if len(self._processes) < min(self._size, len(self._unfinished) + 1):
            with contextlib.suppress(OSError):
                self._add_process()
        if not self._processes:
            return None
        self._unfinished.append(result := Future[Any]())
        self._jobs.put(_Job(function, arguments, result))
        return result

    def close(self) -> None:
        for process in self._processes:
            process.kill()
            self._jobs.put(None)
        for process in self._processes:
            process.join()

    def _add_process(self) -> None:
        ours, theirs = SPAWN.Pipe()
        with theirs:
            process = SPAWN.Process(target=_do_jobs, args=(theirs,), daemon=True)
            start(process)
        self._processes.append(process)
        threading.Thread(target=self._hand_out, args=(ours,), daemon=True).start()

    def _hand_out(self, pipe: Any) -> None:
        with pipe:
            while job := self._jobs.get():
                try:
                    pipe.send((job.function, job.arguments))
                    [value] = pipe.recv()
                except Exception:
                    job.result.set_exception(JobFailed())
                else:
                    job.result.set_result(value)


class _Job(NamedTuple):
    function: Callable[..., Any]
    arguments: tuple[Any, ...]
    result: Future[Any]


def start(process: Any) -> None:
    """Start a child that leaves Ctrl+C to this process, even while it is loading."""
    if threading.current_thread() is not threading.main_thread():  # only that may handle signals
        with _STARTING:
            process.start()
        return
    on_ctrl_c = signal.signal(signal.SIGINT, signal.SIG_IGN)  # which the child inherits
    try:
        process.start()
    finally:
        signal.signal(signal.SIGINT, on_ctrl_c)


@atexit.register
def _let_a_start_finish() -> None:
    """A child whose parent leaves while another thread is starting it prints a traceback."""
    _STARTING.acquire(timeout=_LONGEST_START)


def set_up_child() -> None:
    """Load Django. The process exits when its parent does, even if that is killed."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def watch() -> None:
        SPAWN.parent_process().join()
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()
    django.setup()


def _do_jobs(pipe: Any) -> None:
    """Answer each job with its value in a list, or with an empty list if it fails."""
    gc.disable()  # loading makes much and frees little
    set_up_child()
    from archives import worker

    worker.collect_garbage_less_often()
    gc.enable()
    with contextlib.suppress(EOFError, OSError):  # the parent has gone
        while True:
            function, arguments = pipe.recv()
            try:
                pipe.send([function(*arguments)])
            except Exception:  # the parent does the job itself, and meets the error there
                pipe.send([])
