"""Rearranging a resource's tree."""

from collections import defaultdict
from collections.abc import Collection

from django.core.exceptions import ValidationError
from django.db import transaction

from archives.database import bulk
from archives.database.locks import lock_resources
from archives.models import ArchivalObject, Resource, units
from archives.models.tracking import log

_TABLE = ArchivalObject._meta.db_table


@transaction.atomic
def move(
    component: ArchivalObject,
    *,
    parent: ArchivalObject | None,
    resource: Resource | None = None,
    index: int | None = None,
) -> None:
    """Put `component`, with all under it, at `index` (from 0; None for last) under `parent`.

    With no parent it goes to the top level of `resource`, or else of its own resource.
    Raises `ValidationError` for a place that the tree cannot have.
    """
    if index is not None and index < 0:
        raise ValidationError({"position": "Give a position of 0 or more."})
    resource_id = resource.pk if resource else (parent or component).resource_id
    lock_resources({component.resource_id, resource_id}, alone=True)
    rows = ArchivalObject.objects.filter(pk__in=[component.pk, (parent or component).pk])
    stored = rows.in_bulk()
    if component.pk not in stored or (parent and parent.pk not in stored):
        raise ValidationError({"parent": "That record has just been deleted. Reload the page."})
    moved = stored[component.pk]
    moved.resource_id, moved.parent_id = resource_id, parent.pk if parent else None
    others = list(moved.siblings().exclude(pk=moved.pk).values_list("pk", "position"))
    moved.position = len(others) if index is None else min(index, len(others))
    moved.save()
    if _renumber(others, gap=moved.position):
        log(moved.touches())
    component.refresh_from_db(fields=["resource", "parent", "position"])


def _renumber(siblings: list[tuple[int, int]], gap: int) -> bool:
    """Number the siblings from 0, skipping `gap`, and return whether any number changed.

    Their order stays the same, so nothing is written to the change log.
    """
    shifts = defaultdict(list)
    for index, (pk, position) in enumerate(siblings):
        if shift := index + (index >= gap) - position:
            shifts[shift].append(pk)
    for shift, keys in shifts.items():
        test, parameter = bulk.among(keys)
        bulk.execute(
            f"UPDATE {_TABLE} SET position = position + %s WHERE id {test}", [shift, parameter]
        )
    return bool(shifts)


def index_of(component: ArchivalObject) -> int:
    """How many siblings come before it."""
    up_to = component.siblings().filter(position__lte=component.position)
    return up_to.exclude(position=component.position, pk__gte=component.pk).count()


def below(keys: Collection[int]) -> set[int]:
    """The keys of every component under any of these components."""
    return set(units.descendants(keys))
