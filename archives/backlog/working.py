"""Running the backlog's tasks, or waiting for another process that is running them."""

import logging
import time
from collections.abc import Callable

from django.db import Error
from django.db.models import Q

from archives.backlog.planning import pending, plan
from archives.backlog.updaters import REGISTERED, Updaters
from archives.database import bulk
from archives.database.locks import lock, snapshot
from archives.descriptions import public_view
from archives.descriptions.public_view import PublicView
from archives.models import (
    FollowerState,
    Task,
)
from crosswalks.old_names import former_arguments

logger = logging.getLogger(__name__)

_LOCK_STRIPES = 64
_POLL = 0.02
_MOST_TASKS = 500  # past this many in one resource, look at the whole of it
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
    while tasks:
        for resource_id, keys in list(tasks.items()):
            if _attempt(resource_id, keys, updaters or REGISTERED):
                del tasks[resource_id]
                if on_progress:
                    on_progress()
            if tasks and deadline is not None and time.monotonic() > deadline:
                return False
        if tasks:
            time.sleep(_POLL)
    return True


@former_arguments(followers="updaters")
def catch_up(updaters: Updaters | None = None, seconds: float | None = None) -> bool:
    """Return once everything committed before this call is reflected. False if out of time."""
    plan(None if updaters is None else (one() for one in updaters))
    return finish(pending(updaters), updaters, seconds)


def keep_within(resources: int) -> None:
    """Run tasks until at most this many resources wait, or other processes hold the rest."""
    plan()
    while len(pending()) > resources and work(seconds=0):
        pass


def work(seconds: float = _WORK_SLICE) -> bool:
    """The worker's job. Newest first, so that a fresh edit never queues behind a republish."""
    plan()
    deadline, worked = time.monotonic() + seconds, False
    for resource_id, keys in reversed(pending().items()):
        worked |= _attempt(resource_id, keys, REGISTERED)
        if worked and time.monotonic() > deadline:
            break
    return worked


def _attempt(resource_id: int, keys: set[int], updaters: Updaters) -> bool:
    """Bring one resource up to date, skipping any updater that another process has locked."""
    view, seen, done = None, set(), True
    for updater_class in updaters:
        with lock(f"{updater_class.name}-{resource_id % _LOCK_STRIPES}", wait=False) as held:
            rows = Task.objects.filter(resource_id=resource_id)
            tasks = list(rows.filter(follower=updater_class.name))
            if keys.isdisjoint(task.pk for task in tasks):
                continue
            if not held:
                done = False
                continue
            updater = updater_class()
            if FollowerState.objects.filter(
                ~Q(fingerprint=updater.fingerprint()), follower=updater.name
            ).exists():
                plan([updater])
            try:
                # Reuse the last updater's view if it is whole and no older than these tasks.
                if view is None or view.wanted is not None or not seen >= {t.pk for t in tasks}:
                    with snapshot():
                        view, seen = None, set(rows.values_list("pk", flat=True))
                        view = _view(resource_id, tasks, updater.needs_whole_tree)
                updater.update(view)
            except (Error, OSError, MemoryError):
                raise  # a temporary fault: keep the tasks for another try
            except Exception as error:  # a fault in one resource must not hold back the others
                logger.exception("Resource %s is withheld", resource_id)
                updater.update(public_view.withheld(resource_id, repr(error)))
            bulk.delete(Task, "id", [task.pk for task in tasks])
    return done


def _view(resource_id: int, tasks: list[Task], whole: bool) -> PublicView:
    components = [(task.component_id, task.subtree) for task in tasks if task.component_id]
    if whole or len(components) < len(tasks) or len(tasks) > _MOST_TASKS:
        return public_view.whole(resource_id)
    return public_view.of_changes(
        resource_id,
        subtrees={key for key, subtree in components if subtree},
        parents={key for key, subtree in components if not subtree},
    )
