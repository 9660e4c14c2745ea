"""What has yet to be done. Everything here only reads, so it never waits for a writer."""

from collections.abc import Iterable
from datetime import datetime
from typing import NamedTuple

from django.db.models import Min

from archives.backlog.scopes import Scope, of_changes
from archives.backlog.updaters import Updater, Updaters, current
from archives.database import bulk
from archives.database.locks import snapshot
from archives.models import Change, FollowerState, Resource, Task
from crosswalks.old_names import former_arguments


class Republish(NamedTuple):
    """How far the background work has come, in resources."""

    done: int
    total: int


@former_arguments(followers="updaters")
def pending(updaters: Updaters | None = None, background: bool = True) -> dict[int, set[int]]:
    """The keys of each resource's outstanding tasks, oldest first. Call `plan` beforehand.

    Without `background`, only the tasks that may withdraw something.
    """
    found: dict[int, set[int]] = {}
    test, names = bulk.among([one.name for one in updaters or current()])
    sql = (
        f"SELECT id, resource_id FROM {Task._meta.db_table} WHERE follower {test} "
        f"{'' if background else 'AND NOT background'} ORDER BY id"
    )
    for key, resource_id in bulk.select(sql, [names]):
        found.setdefault(resource_id, set()).add(key)
    return found


def unprocessed(updaters: Updaters | None = None, ignoring: Iterable[str] = ()) -> set[Scope]:
    """Where committed changes may have hidden something that these updaters still hold.

    It covers the change log and the tasks alike, and leaves out background work and the kinds of
    change in `ignoring`. Call it in the same snapshot as whatever it is to vouch for.
    """
    names, kinds = [one.name for one in updaters or current()], list(ignoring)
    tasks = Task.objects.filter(follower__in=names, background=False).exclude(cause__in=kinds)
    with snapshot():
        changes = list(Change.objects.exclude(kind__in=kinds))
        found = {scope for _, scope in of_changes(changes)}
        return found.union(map(Scope._make, tasks.values_list(*Scope._fields)))


def planned_fingerprint(name: str) -> str | None:
    """The fingerprint for which that updater's tasks were last planned, if they ever were."""
    sql = f"SELECT fingerprint FROM {FollowerState._meta.db_table} WHERE follower = %s"
    return next((fingerprint for (fingerprint,) in bulk.select(sql, [name])), None)


def unplanned_withdrawal(updater: Updater) -> bool:
    """Whether new settings withdraw all that the updater holds, and have no tasks yet."""
    former = planned_fingerprint(updater.name) or ""
    return former != updater.fingerprint() and updater.withdraws_since(former)


def oldest_pending() -> datetime | None:
    """When the oldest change that is not yet reflected everywhere was made."""
    waiting = (Change.objects.all(), Task.objects.filter(background=False))
    times = (rows.aggregate(at=Min("made_at"))["at"] for rows in waiting)
    return min(filter(None, times), default=None)


def republish() -> Republish | None:
    """The progress of the background work, or None if there is none."""
    left = Task.objects.filter(background=True).values("resource_id").distinct().count()
    if not left:
        return None
    total = max(Resource.objects.count(), left)
    return Republish(total - left, total)
