"""Turning the change log into tasks."""

from collections.abc import Collection, Iterable, Iterator
from datetime import datetime
from typing import NamedTuple

from django.db import transaction
from django.db.models import Min

from archives.backlog.updaters import REGISTERED, Updater, Updaters
from archives.database import bulk
from archives.database.bulk import batches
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
from archives.site import addresses
from crosswalks.old_names import former_arguments

_OF_COMPONENTS = (Change.Kind.COMPONENT, Change.Kind.CHILDREN)


class _Scope(NamedTuple):
    """The part of a resource that a task covers, as the columns of `Task` with the same names."""

    resource_id: int
    component_id: int | None  # None for the whole resource
    subtree: bool  # whether everything under the component is covered too


@former_arguments(followers="updaters")
def plan(updaters: Iterable[Updater] | None = None) -> None:
    """Make tasks of the changes committed so far, and of a change in these updaters' settings."""
    addresses.announce()
    # Every request to the feed comes through here, hence one query, in plain SQL.
    sql = (
        f"SELECT follower, fingerprint FROM {FollowerState._meta.db_table} UNION ALL "
        f"SELECT NULL, NULL WHERE EXISTS (SELECT 1 FROM {Change._meta.db_table})"
    )
    while None in (stored := dict(bulk.select(sql))):
        _plan_changes()
    for updater in (one() for one in REGISTERED) if updaters is None else updaters:
        if stored.get(updater.name) != (fingerprint := updater.fingerprint()):
            _plan_everything(updater.name, fingerprint)


@former_arguments(followers="updaters")
def pending(updaters: Updaters | None = None) -> dict[int, set[int]]:
    """The keys of each resource's outstanding tasks, oldest first. Call `plan` beforehand."""
    found: dict[int, set[int]] = {}
    test, names = bulk.among([one.name for one in updaters or REGISTERED])
    sql = f"SELECT id, resource_id FROM {Task._meta.db_table} WHERE follower {test} ORDER BY id"
    for key, resource_id in bulk.select(sql, [names]):
        found.setdefault(resource_id, set()).add(key)
    return found


def redo(resource_id: int) -> None:
    """Have every updater look at the whole resource again, though nothing is known to differ."""
    Task.objects.bulk_create(Task(follower=one.name, resource_id=resource_id) for one in REGISTERED)


def oldest_pending() -> datetime | None:
    """When the oldest change that is not yet reflected everywhere was made."""
    times = (model.objects.aggregate(at=Min("made_at"))["at"] for model in (Change, Task))
    return min(filter(None, times), default=None)


@transaction.atomic
def _plan_changes() -> None:
    changes = list(Change.objects.select_for_update().order_by("pk")[:2000])
    scopes: dict[_Scope, datetime] = {}
    edited = set()
    # A write that waited for a move to commit has logged the resource that its component left.
    current_resources = {
        key: home
        for batch in batches({c.target_id for c in changes if c.kind in _OF_COMPONENTS})
        for key, home in ArchivalObject.objects.filter(pk__in=batch).values_list("pk", "resource")
    }
    for change in changes:
        for scope in _scopes(change, current_resources):
            scopes.setdefault(scope, change.made_at)
            if not change.imported and change.kind != Change.Kind.REPOSITORY:
                edited.add(scope.resource_id)
    Task.objects.bulk_create(
        Task(follower=one.name, made_at=made_at, **scope._asdict())
        for one in REGISTERED
        for scope, made_at in scopes.items()
    )
    for batch in batches(sorted(edited)):
        ImportSource.objects.filter(pk__in=batch, edited=False).update(edited=True)
    bulk.delete(Change, "id", [change.pk for change in changes])


def _scopes(change: Change, current_resources: dict[int, int]) -> Iterator[_Scope]:
    """The parts of the catalog that a change affects.

    The records that use an agent or subject are looked up here and not when it was written,
    because the writer could not have seen a link that another transaction was still adding.
    """
    if change.kind == Change.Kind.REPOSITORY:
        resources = Resource.objects.filter(repository=change.target_id)
        yield from (_Scope(key, None, True) for key in resources.values_list("pk", flat=True))
    elif change.kind in (Change.Kind.AGENT, Change.Kind.SUBJECT):
        model = AgentLink if change.kind == Change.Kind.AGENT else SubjectLink
        links = model.objects.filter(**{change.kind: change.target_id})
        for own, component, its in links.values_list(
            "resource", "component", "component__resource"
        ):
            yield _Scope(own or its, component, True)
    elif change.kind == Change.Kind.RESOURCE:
        yield _Scope(change.target_id, None, True)
    else:
        for key in filter(None, {change.resource_id, current_resources.get(change.target_id)}):
            yield _Scope(key, change.target_id, change.kind == Change.Kind.COMPONENT)


@transaction.atomic
def _plan_everything(name: str, fingerprint: str) -> None:
    state, new = FollowerState.objects.select_for_update().get_or_create(follower=name)
    if new or state.fingerprint != fingerprint:
        keys: Collection[int] = Resource.objects.values_list("pk", flat=True)
        Task.objects.bulk_create(Task(follower=name, resource_id=key) for key in keys)
        state.fingerprint = fingerprint
        state.save()
