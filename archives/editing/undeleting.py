"""Deleting a record so that it can be brought back, with its subtree and the same local ids."""

import itertools
import json
from typing import Any

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.db.models import Q, QuerySet

from archives.access import former_uses
from archives.access.staff_access import visible_to
from archives.database.bulk import batches
from archives.editing import conflicts, history, snapshots, tree
from archives.editing.snapshots import Row
from archives.models import ArchivalObject, Deletion, ImportSource, Repository, Resource
from archives.models.authorities import Authority
from archives.models.units import levels_above


@transaction.atomic
def delete(user: Any, record: Any) -> Deletion | None:
    """Delete a repository, resource, component, agent or subject, with all that depends on it."""
    conflicts.hold(record)
    rows = snapshots.take(record)
    if not rows:
        return None  # it was already deleted with a level above
    below = sorted(_components_under(record))
    for batch in batches(below):
        rows += snapshots.with_parts(ArchivalObject, batch)
    above = levels_above(record)[:2] if isinstance(record, Resource | ArchivalObject) else []
    history.keep(user, "Deleted.", [record])
    former_uses.note_rows(history.resource_key(record), rows)
    deletion = Deletion.objects.create(
        revision=history.versions_of(record)[0].revision,
        model=record._meta.label_lower,
        label=str(record),
        place=str(above[-1]) if above else "",
        repository_id=above[0].pk if above else None,
        components=len(below),
        rows=snapshots.dumps(rows + _attachments(record)),
    )
    record.delete()
    return deletion


def _components_under(record: Any) -> set[int]:
    if isinstance(record, Resource):
        return set(record.components.values_list("pk", flat=True))
    return tree.below([record.pk]) if isinstance(record, ArchivalObject) else set()


def _attachments(record: Any) -> list[Row]:
    """The record's links, import source and many-to-many rows, such as a repository's staff."""
    rows = snapshots.rows_in(record.links.all()) if isinstance(record, Authority) else []  # type: ignore[attr-defined]
    for relation in record._meta.get_fields(include_hidden=True):
        model = relation.related_model
        if model and (model._meta.auto_created or model is ImportSource):
            rows += snapshots.rows_in(model.objects.filter(**{relation.field.name: record}))
    return rows


def deletions_for(user: Any) -> QuerySet[Deletion]:
    """The deletions that the user may undo, newest first.

    These are the ones in their repositories, and the agents and subjects that they deleted
    themselves.
    """
    rows = Deletion.objects.select_related("revision__user").defer("rows").order_by("-pk")
    if user.is_superuser:
        return rows
    own = visible_to(user, Repository.objects.all()).values("pk")
    return rows.filter(Q(repository_id__in=own) | Q(repository_id=None, revision__user=user))


@transaction.atomic
def restore(user: Any, deletion: Deletion) -> Any:
    """Restore and return the record. Raises `ValidationError` if its place is gone or taken."""
    rows = json.loads(deletion.rows)
    if not Deletion.objects.filter(pk=deletion.pk).delete()[0]:
        raise ValidationError("Someone has just restored it.")
    record, *others = (snapshots.instance(row) for row in rows)
    components = [one for one in others if isinstance(one, ArchivalObject)]
    _find_place(user, record, components)
    _check_local_ids([record, *components])
    record.validate_constraints()
    type(record).objects.bulk_create([record])
    ArchivalObject.objects.bulk_create(components, batch_size=500)
    rest = [one for one in others if not isinstance(one, ArchivalObject)]
    for model, instances in itertools.groupby(
        history.with_targets(rest), lambda one: one._meta.model
    ):
        # Only a source can conflict: another resource may mirror the same record by now.
        model.objects.bulk_create(instances, batch_size=500, ignore_conflicts=model is ImportSource)
    if isinstance(record, ArchivalObject):
        record.clean()
        tree.move(record, parent=record.parent, index=record.position)
    history.keep(user, "Restored after deletion.", [record])
    return record


def _check_local_ids(records: list[Any]) -> None:
    for batch in batches(one.local_id for one in records if isinstance(one, ArchivalObject)):
        if ArchivalObject.objects.filter(local_id__in=batch).exists():
            raise ValidationError("A harvest has brought it back since, or a record under it.")


def _find_place(user: Any, record: Any, components: list[ArchivalObject]) -> None:
    """Check that the level above still exists and is the user's, and follow it if it moved."""
    if isinstance(record, Resource):
        above: Any = Repository.objects.filter(pk=record.repository_id)
    elif not isinstance(record, ArchivalObject):
        return
    elif record.parent_id:
        above = ArchivalObject.objects.filter(pk=record.parent_id)
    else:
        above = Resource.objects.filter(pk=record.resource_id)
    conflicts.hold(*above)
    if not above.all().exists():
        raise ValidationError("The level above it has been deleted too. Restore that first.")
    if not (level := visible_to(user, above.all()).first()):
        raise PermissionDenied
    if isinstance(level, ArchivalObject):
        for component in (record, *components):
            component.resource_id = level.resource_id
