"""Sharing a long backlog among the machine's cores.

Nothing depends on the other processes: a task that one of them leaves is still there to be done.
"""

import contextlib
import threading
import time
from collections.abc import Iterator

from archives import processes, worker
from archives.backlog.outstanding import pending
from archives.backlog.updaters import current
from archives.backlog.working import work
from archives.database.bulk import batches
from archives.models import ArchivalObject, Task

_COMPONENTS_WORTH_A_PROCESS = 3000  # publishing these takes about as long as starting one
_POLL = 0.05
_SECONDS_BETWEEN_LOOKS = 1.0


def useful_processes() -> int:
    """How many more processes would shorten the tasks that there are now."""
    tasks = Task.objects.filter(component_id=None, follower__in=[one.name for one in current()])
    whole = set(tasks.values_list("resource_id", flat=True))
    if len(whole) < 2:
        return 0
    most = min(processes.cores(), len(whole)) - 1
    wanted, components = most * _COMPONENTS_WORTH_A_PROCESS * 2, 0
    for batch in batches(whole):
        if components >= wanted:
            break
        components += ArchivalObject.objects.filter(resource__in=batch)[:wanted].count()
    return max(min(most, components // _COMPONENTS_WORTH_A_PROCESS - 1), 0)


@contextlib.contextmanager
def publishing_alongside(count: int = 1) -> Iterator[None]:
    """Have `count` more processes do the backlog's tasks during this block."""
    with contextlib.closing(processes.Pool(count)) as pool:
        for _ in range(count):
            pool.submit(_keep_working)
        yield


def add_to_worker() -> None:
    """Have this process's worker keep more processes at work whenever the backlog is long."""
    worker.register(_share_long_backlog, every=2)


def _share_long_backlog() -> bool:
    if count := useful_processes():
        with publishing_alongside(count):
            while len(pending()) > 1:
                time.sleep(_SECONDS_BETWEEN_LOOKS)
    return False


def _keep_working() -> None:
    worker.repeat(work, _POLL, threading.Event())
