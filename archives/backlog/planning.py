"""Turning the change log into tasks."""

from collections.abc import Iterable
from datetime import datetime

from django.db import transaction

from archives.backlog.outstanding import oldest_pending, pending
from archives.backlog.scopes import Scope, of_changes
from archives.backlog.updaters import Updater, current
from archives.database import bulk
from archives.database.bulk import batches
from archives.models import Change, FollowerState, ImportSource, Task
from archives.site import addresses
from crosswalks.old_names import former_arguments

__all__ = ["oldest_pending", "pending", "plan", "redo"]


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
    for updater in (one() for one in current()) if updaters is None else updaters:
        if stored.get(updater.name) != (fingerprint := updater.fingerprint()):
            _plan_everything(updater, fingerprint)


def redo(resource_id: int) -> None:
    """Have every updater look at the whole resource again, though nothing is known to differ."""
    Task.objects.bulk_create(Task(follower=one.name, resource_id=resource_id) for one in current())


@transaction.atomic
def _plan_changes() -> None:
    changes = list(Change.objects.select_for_update().order_by("pk")[:2000])
    scopes: dict[tuple[Scope, str], datetime] = {}
    edited = set()
    for change, scope in of_changes(changes):
        scopes.setdefault((scope, change.kind), change.made_at)
        if not change.imported and change.kind != Change.Kind.REPOSITORY:
            edited.add(scope.resource_id)
    Task.objects.bulk_create(
        Task(follower=one.name, made_at=made_at, cause=cause, **scope._asdict())
        for one in current()
        for (scope, cause), made_at in scopes.items()
    )
    for batch in batches(sorted(edited)):
        ImportSource.objects.filter(pk__in=batch, edited=False).update(edited=True)
    bulk.delete(Change, "id", [change.pk for change in changes])


@transaction.atomic
def _plan_everything(updater: Updater, fingerprint: str) -> None:
    state, new = FollowerState.objects.select_for_update().get_or_create(follower=updater.name)
    if new or state.fingerprint != fingerprint:
        background = not updater.withdraws_since(state.fingerprint)
        resource_ids = list(updater.resources_to_redo())
        Task.objects.filter(follower=updater.name, background=True).delete()  # it starts afresh
        Task.objects.bulk_create(
            Task(follower=updater.name, resource_id=key, cause=Task.SETTINGS, background=background)
            for key in resource_ids
        )
        state.fingerprint = fingerprint
        state.save()
