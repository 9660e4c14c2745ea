"""Background work. The truth is in each job's own rows, so a killed worker only means a delay."""

import gc
import logging
import threading
from collections.abc import Callable

from django.db import close_old_connections, connection

from crosswalks.old_names import former_arguments

logger = logging.getLogger(__name__)

Job = Callable[[], bool]
"""Does some of the work that is due, safely beside other workers. Returns whether it found any."""

_jobs: list[tuple[Job, float]] = []
_PAUSE_AFTER_FAILURE = 2.0


@former_arguments(duty="job")
def register(job: Job, *, every: float = 0.25, threads: int = 1) -> None:
    """Have workers call `job`, resting `every` seconds when idle. For `AppConfig.ready`."""
    _jobs.extend([(job, every)] * threads)


def collect_garbage_less_often() -> None:
    """For a process that builds large trees, which Python's default would scan again and again."""
    gc.freeze()
    gc.set_threshold(100_000, 10, 10)


def run(stop: threading.Event) -> None:
    """Give each job a thread, so that a long harvest never delays publication, until `stop`."""
    collect_garbage_less_often()
    for job, every in _jobs:
        threading.Thread(target=repeat, args=(job, every, stop), daemon=True).start()
    while not stop.wait(1):  # an untimed wait cannot be interrupted on Windows
        pass


def repeat(job: Job, every: float, stop: threading.Event) -> None:
    while not stop.is_set():
        try:
            close_old_connections()
            if not job():
                stop.wait(every)
        except Exception:
            logger.exception("Background work failed and will be tried again")
            connection.close()
            stop.wait(_PAUSE_AFTER_FAILURE)
    connection.close()
