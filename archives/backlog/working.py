"""Running the backlog's tasks, or waiting for another process that is running them."""

import logging
import time
from collections.abc import Callable, Collection

from django.db import Error
from django.utils import timezone

from archives.backlog.outstanding import pending, planned_fingerprint
from archives.backlog.planning import plan
from archives.backlog.updaters import Updater, Updaters, current
from archives.backlog.views import Views
from archives.database import bulk
from archives.database.locks import lock
from archives.descriptions import public_view
from archives.models import Change, Task
from crosswalks.old_names import former_arguments

logger = logging.getLogger(__name__)

_LOCK_STRIPES = 64
_POLL = 0.02
_WORK_SLICE = 1.0


@former_arguments(followers="updaters")
def finish(
    tasks: dict[int, set[int]],
    updaters: Updaters | None = None,
    seconds: float | None = None,
    on_progress: Callable[[], object] | None = None,
) -> bool:
    """Do these tasks, or wait for whoever is doing them. False if the time ran out first.

    Resources are taken out of `tasks` as they are finished.
    """
    deadline = None if seconds is None else time.monotonic() + seconds
    updaters = updaters or current()
    join_in = False
    while tasks:
        for resource_id, keys in list(tasks.items()):
            if _attempt(resource_id, keys, updaters, join_in):
                del tasks[resource_id]
                if on_progress:
                    on_progress()
            if tasks and deadline is not None and time.monotonic() > deadline:
                return False
        if tasks and join_in:
            time.sleep(_POLL)
        join_in = True
    return True


@former_arguments(followers="updaters")
def catch_up(
    updaters: Updaters | None = None, seconds: float | None = None, background: bool = True
) -> bool:
    """Return once everything committed before this call is reflected. False if out of time.

    Without `background`, a republish that is under way is left to the workers.
    """
    plan(None if updaters is None else (one() for one in updaters))
    return finish(pending(updaters, background), updaters, seconds)


def keep_within(resources: int) -> None:
    """Run tasks until at most this many changed resources wait, or other processes hold them.

    It is for a program that stores many files with `EadImport.file`.
    """
    plan()
    while len(pending(background=False)) > resources and _work_on_changes(seconds=0):
        pass


def work_on_resources(resource_ids: Collection[int]) -> None:
    """Return once what has changed in these resources is reflected."""
    plan()
    finish({key: tasks for key, tasks in pending(background=False).items() if key in resource_ids})


def work(seconds: float = _WORK_SLICE) -> bool:
    """The worker's job: changes first, and background work only while there are none to do."""
    return _work_on_changes(seconds) or _work_in_the_background(seconds)


def _work_on_changes(seconds: float) -> bool:
    """Newest first, so that a fresh edit never queues behind an import."""
    plan()
    updaters = current()
    return _work_on(list(pending(updaters, background=False).items())[::-1], updaters, seconds)


def _work_in_the_background(seconds: float) -> bool:
    updaters = current()
    return _work_on(list(pending(updaters).items()), updaters, seconds)


def _work_on(tasks: list[tuple[int, set[int]]], updaters: Updaters, seconds: float) -> bool:
    deadline, worked = time.monotonic() + seconds, False
    for join_in in (False, True):
        for resource_id, keys in tasks:
            worked |= _attempt(resource_id, keys, updaters, join_in)
            if worked and time.monotonic() > deadline:
                break
        if worked:
            break
    return worked


def _attempt(resource_id: int, keys: set[int], updaters: Updaters, join_in: bool) -> bool:
    """Do these tasks of one resource. False if another process is doing some of them.

    Unless it is to `join_in`, it then leaves the rest to that process, which has the resource
    loaded. That is how the workers of several processes or hosts come to take a resource each.

    Before each step of background work, whatever has changed meanwhile is done first.
    """
    views, done = Views(resource_id), True
    for updater in updaters:
        tasks = Task.objects.filter(resource_id=resource_id, follower=updater.name)
        while ours := [task for task in tasks.all() if task.pk in keys]:
            background = all(task.background for task in ours)
            while background and _changes_wait() and _work_on_changes(_WORK_SLICE):
                pass
            with lock(f"{updater.name}-{resource_id % _LOCK_STRIPES}", wait=False) as held:
                if not held:
                    if not join_in:
                        return False
                    done = False
                    break
                finished = _step(updater, list(tasks.all()), background, views)
            if finished.issuperset(task.pk for task in ours):
                break
    return done


def _changes_wait() -> bool:
    return Change.objects.exists() or Task.objects.filter(background=False).exists()


def _step(
    updater_class: type[Updater], tasks: list[Task], background: bool, views: Views
) -> set[int]:
    """Do the changes among these tasks or, failing those, some background work. Hold the lock.

    Returns the keys of the tasks that it finished.
    """
    chosen = [task for task in tasks if not task.background] or (tasks if background else [])
    if not chosen:
        return set()
    updater = updater_class()
    if planned_fingerprint(updater.name) not in (None, updater.fingerprint()):
        plan([updater])
    try:
        view, end = views.load(updater, chosen)
        updater.update(view)
    except (Error, OSError, MemoryError):
        raise  # a temporary fault: keep the tasks for another try
    except Exception as error:  # a fault in one resource must not hold back the others
        logger.exception("Resource %s is withheld", views.resource_id)
        view, end = public_view.withheld(views.resource_id, repr(error)), None
        updater.update(view)
    if end:
        Task.objects.filter(pk__in=[task.pk for task in chosen]).update(done_to=end)
        return set()
    finished = tasks if view.wanted is None else chosen
    if left := [task.pk for task in tasks if task.background and task not in finished]:
        # A view that was kept for these is now older than what has been stored, and is not used.
        Task.objects.filter(pk__in=left).update(made_at=timezone.now())
    keys = {task.pk for task in finished}
    bulk.delete(Task, "id", keys)
    return keys
