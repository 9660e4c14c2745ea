"""Keeping what derives from the catalog (published records, the search index) up to date.

The change log becomes tasks, one set for each follower. A task is deleted only after its follower
has committed the result, so a killed process loses nothing. Whoever needs a task done may do it:
a worker, an import, or the request that would otherwise serve something stale.
"""

import logging
import time
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from datetime import datetime
from typing import ClassVar

from django.db import Error, transaction
from django.db.models import Min, Q

from archives import addresses, bulk, public_view
from archives.locks import lock, snapshot
from archives.models import (
    AgentLink,
    ArchivalObject,
    Change,
    FollowerState,
    ImportSource,
    Resource,
    SubjectLink,
    Task,
)
from archives.models.tracking import batches
from archives.public_view import PublicView

logger = logging.getLogger(__name__)

_LOCK_STRIPES = 64
_POLL = 0.02
_MOST_TASKS = 500  # past this many in one resource, look at the whole of it
_WORK_SLICE = 1.0
_OF_COMPONENTS = (Change.Kind.COMPONENT, Change.Kind.CHILDREN)


class Follower:
    """Something derived from the public description. An instance serves for one resource."""

    name: ClassVar[str]
    needs_whole_tree: ClassVar[bool] = False
    priority: ClassVar[int] = 0  # the lowest goes first

    def fingerprint(self) -> str:
        """Of the code and settings that this instance will use: any change redoes everything."""
        raise NotImplementedError

    def update(self, view: PublicView) -> None:
        """Commit what the view's records call for, and drop what is no longer public."""
        raise NotImplementedError


Followers = Sequence[type[Follower]]
_followers: list[type[Follower]] = []


def register(follower: type[Follower]) -> None:
    """For `AppConfig.ready`."""
    if follower not in _followers:
        _followers.append(follower)
        _followers.sort(key=lambda one: one.priority)


def plan(followers: Iterable[Follower] | None = None) -> None:
    """Make tasks of the changes committed so far, and of a change in these followers' settings."""
    # Every request to the feed comes through here, hence one query, in plain SQL.
    sql = (
        f"SELECT follower, fingerprint FROM {FollowerState._meta.db_table} UNION ALL "
        f"SELECT NULL, NULL WHERE EXISTS (SELECT 1 FROM {Change._meta.db_table})"
    )
    while None in (stored := dict(bulk.select(sql))):
        _plan_changes()
    for follower in (one() for one in _followers) if followers is None else followers:
        if stored.get(follower.name) != (fingerprint := follower.fingerprint()):
            addresses.remember()
            _plan_everything(follower.name, fingerprint)


def pending(followers: Followers | None = None) -> dict[int, set[int]]:
    """The keys of the tasks outstanding for each resource, oldest first. `plan` beforehand."""
    found: dict[int, set[int]] = {}
    test, names = bulk.among([one.name for one in followers or _followers])
    sql = f"SELECT id, resource_id FROM {Task._meta.db_table} WHERE follower {test} ORDER BY id"
    for key, resource_id in bulk.select(sql, [names]):
        found.setdefault(resource_id, set()).add(key)
    return found


def finish(
    tasks: dict[int, set[int]],
    followers: Followers | None = None,
    seconds: float | None = None,
    on_progress: Callable[[], object] | None = None,
) -> bool:
    """Do these tasks, or wait for whoever is doing them. False if the time ran out first.

    Resources are taken out of `tasks` as they are finished.
    """
    deadline = None if seconds is None else time.monotonic() + seconds
    while tasks:
        for resource_id, keys in list(tasks.items()):
            if _attempt(resource_id, keys, followers or _followers):
                del tasks[resource_id]
                if on_progress:
                    on_progress()
            if tasks and deadline is not None and time.monotonic() > deadline:
                return False
        if tasks:
            time.sleep(_POLL)
    return True


def catch_up(followers: Followers | None = None, seconds: float | None = None) -> bool:
    """Return once everything committed before this call is reflected. False if out of time."""
    plan(None if followers is None else [one() for one in followers])
    return finish(pending(followers), followers, seconds)


def keep_within(resources: int) -> None:
    """Work until no more than this many resources are waiting, or others have all the rest."""
    plan()
    while len(pending()) > resources and work(seconds=0):
        pass


def redo(resource_id: int) -> None:
    """Have every follower look at the whole resource again, though nothing is known to differ."""
    Task.objects.bulk_create(Task(follower=one.name, resource_id=resource_id) for one in _followers)


def oldest_pending() -> datetime | None:
    """When the oldest change that is not yet reflected everywhere was made."""
    times = (model.objects.aggregate(at=Min("made_at"))["at"] for model in (Change, Task))
    return min(filter(None, times), default=None)


def work(seconds: float = _WORK_SLICE) -> bool:
    """The worker's duty. Newest first, so that a fresh edit never queues behind a republish."""
    plan()
    deadline, worked = time.monotonic() + seconds, False
    for resource_id, keys in reversed(pending().items()):
        worked |= _attempt(resource_id, keys, _followers)
        if worked and time.monotonic() > deadline:
            break
    return worked


def _attempt(resource_id: int, keys: set[int], followers: Followers) -> bool:
    """Bring one resource up to date for each follower that nobody else is serving."""
    view, seen, done = None, set(), True
    for follower_class in followers:
        with lock(f"{follower_class.name}-{resource_id % _LOCK_STRIPES}", wait=False) as held:
            rows = Task.objects.filter(resource_id=resource_id)
            tasks = list(rows.filter(follower=follower_class.name))
            if keys.isdisjoint(task.pk for task in tasks):
                continue
            if not held:
                done = False
                continue
            follower = follower_class()
            if FollowerState.objects.filter(
                ~Q(fingerprint=follower.fingerprint()), follower=follower.name
            ).exists():
                plan([follower])
            try:
                # The last follower's view will do if it is whole and no older than these tasks.
                if view is None or view.wanted is not None or not seen >= {t.pk for t in tasks}:
                    with snapshot():
                        view, seen = None, set(rows.values_list("pk", flat=True))
                        view = _view(resource_id, tasks, follower.needs_whole_tree)
                follower.update(view)
            except (Error, OSError, MemoryError):
                raise  # these pass, so the tasks stay
            except Exception as error:  # a fault in one resource must not hold back the others
                logger.exception("Resource %s is withheld", resource_id)
                follower.update(public_view.withheld(resource_id, repr(error)))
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


@transaction.atomic
def _plan_changes() -> None:
    changes = list(Change.objects.select_for_update().order_by("pk")[:2000])
    places: dict[tuple[int, int | None, bool], datetime] = {}
    edited = set()
    # A write that waited for a move to commit has logged the resource that its component left.
    homes = {
        key: home
        for batch in batches({c.target_id for c in changes if c.kind in _OF_COMPONENTS})
        for key, home in ArchivalObject.objects.filter(pk__in=batch).values_list("pk", "resource")
    }
    for change in changes:
        for place in _places(change, homes):
            places.setdefault(place, change.made_at)
            if not change.imported and change.kind != Change.Kind.REPOSITORY:
                edited.add(place[0])
    Task.objects.bulk_create(
        Task(follower=one.name, resource_id=r, component_id=c, subtree=subtree, made_at=made_at)
        for one in _followers
        for (r, c, subtree), made_at in places.items()
    )
    for batch in batches(sorted(edited)):
        ImportSource.objects.filter(pk__in=batch, edited=False).update(edited=True)
    bulk.delete(Change, "id", [change.pk for change in changes])


def _places(change: Change, homes: dict[int, int]) -> Iterator[tuple[int, int | None, bool]]:
    """Resource, component and whether its subtree too.

    Shared records are followed to their users now and not at the write, which could not have
    seen a link that another transaction was adding.
    """
    if change.kind == Change.Kind.REPOSITORY:
        resources = Resource.objects.filter(repository=change.target_id)
        yield from ((key, None, True) for key in resources.values_list("pk", flat=True))
    elif change.kind in (Change.Kind.AGENT, Change.Kind.SUBJECT):
        model = AgentLink if change.kind == Change.Kind.AGENT else SubjectLink
        links = model.objects.filter(**{change.kind: change.target_id})
        for own, component, its in links.values_list(
            "resource", "component", "component__resource"
        ):
            yield own or its, component, True
    elif change.kind == Change.Kind.RESOURCE:
        yield change.target_id, None, True
    else:
        for key in filter(None, {change.resource_id, homes.get(change.target_id)}):
            yield key, change.target_id, change.kind == Change.Kind.COMPONENT


@transaction.atomic
def _plan_everything(name: str, fingerprint: str) -> None:
    state, new = FollowerState.objects.select_for_update().get_or_create(follower=name)
    if new or state.fingerprint != fingerprint:
        keys: Collection[int] = Resource.objects.values_list("pk", flat=True)
        Task.objects.bulk_create(Task(follower=name, resource_id=key) for key in keys)
        state.fingerprint = fingerprint
        state.save()
