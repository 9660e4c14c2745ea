"""Turning the change log into tasks."""

from collections.abc import Collection, Iterable, Iterator
from datetime import datetime

from django.db import transaction
from django.db.models import Min

from archives.backlog.updaters import REGISTERED, Updater, Updaters
from archives.database import bulk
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
from archives.site import addresses
from crosswalks.old_names import former_arguments

_OF_COMPONENTS = (Change.Kind.COMPONENT, Change.Kind.CHILDREN)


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
    """The keys of the tasks outstanding for each resource, oldest first. `plan` beforehand."""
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
        for one in REGISTERED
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
