"""Earlier versions of records, kept by django-reversion, and going back to one.

A version holds a record with all its parts. Imports and bulk changes make none, so the state that
they leave is kept just before the next edit.
"""

import contextlib
import json
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

import reversion
from django.core import serializers
from django.db import transaction
from django.db.models import Model, QuerySet
from reversion.models import Version

from archives.access import former_uses
from archives.editing import conflicts, snapshots
from archives.editing.snapshots import Row
from archives.models import Agent, ArchivalObject, Repository, Resource, Subject

_FORMAT = "archives"
NOT_REVERTED = snapshots.PLACE | {"repository", "local_id"}

serializers.register_serializer(_FORMAT, snapshots.__name__)
for _model in (Repository, Resource, ArchivalObject, Agent, Subject):
    reversion.register(_model, format=_FORMAT)


@dataclass
class Edit:
    """The comment and records of a revision. Code inside `revision` may change either."""

    comment: str
    records: list[Model]

    def add(self, record: Model) -> None:
        self.records.append(record)


@contextlib.contextmanager
def revision(user: Any, comment: str, *objects: Model) -> Iterator[Edit]:
    """One transaction that holds these records, and keeps a version of each that it changes.

    A record may be unsaved at first. To delete one, call `undeleting.delete` instead.
    """
    with transaction.atomic():
        conflicts.hold(*objects)
        before = {id(record): snapshots.take(record) for record in objects}
        edit = Edit(comment, list(objects))
        yield edit
        changed = []
        for record in edit.records:
            old, new = before.get(id(record)), snapshots.take(record)
            if new and new != old:
                changed.append(record)
                if old:
                    _keep_earlier_state(record, old)
                    former_uses.note_rows(resource_key(record), (r for r in old if r not in new))
                elif user and isinstance(record, Agent | Subject):
                    former_uses.note_maker(user, record)
        keep(user, edit.comment, changed)


def resource_key(record: Model) -> int | None:
    """The key of the resource that a record is or belongs to, if any."""
    return record.pk if isinstance(record, Resource) else getattr(record, "resource_id", None)


def keep(user: Any, comment: str, records: Iterable[Model]) -> None:
    """Make a revision of these records as they are stored."""
    with reversion.create_revision(manage_manually=True, atomic=False):
        reversion.set_user(user if user and user.is_authenticated else None)
        reversion.set_comment(comment)
        for record in records:
            reversion.add_to_revision(record)


def _keep_earlier_state(record: Model, rows: list[Row]) -> None:
    latest = versions_of(record).first()
    if latest and conflicts.digest(rows_of(latest)) == conflicts.digest(rows):
        return
    keep(None, "As an import or a bulk change left it." if latest else "As first stored.", [record])
    kept = Version.objects.filter(pk=versions_of(record).values("pk")[:1])
    kept.update(serialized_data=snapshots.dumps(rows), object_repr=str(snapshots.instance(rows[0])))


def versions_of(record: Model) -> QuerySet[Any]:
    """The record's saved versions, newest first."""
    return Version.objects.get_for_object(record).select_related("revision__user")


def rows_of(version: Any) -> list[Row]:
    return json.loads(version.serialized_data)


def revert(user: Any, record: Any, version: Any) -> int:
    """Make the record say what it said then. It stays in its present repository and place.

    Returns the number of links left out because their agent or subject has since been deleted.
    """
    own, *rows = rows_of(version)
    parts = [snapshots.instance(row) for row in rows]
    kept = with_targets(parts)
    when = f"{version.revision.date_created:%Y-%m-%d %H:%M} UTC"
    with revision(user, f"Reverted to the version of {when}.", record):
        record.refresh_from_db()
        for name, value in own["fields"].items():
            if name not in NOT_REVERTED:
                setattr(record, name, value)
        record.validate_constraints()
        record.save()
        for name, model in snapshots.part_models(type(record)).items():
            stored = getattr(record, name).all()
            if snapshots.rows_in(stored) != [
                r for r in rows if r["model"] == model._meta.label_lower
            ]:
                stored.delete()
                model.objects.bulk_create(part for part in kept if isinstance(part, model))
    return len(parts) - len(kept)


def with_targets(instances: list[Any]) -> list[Any]:
    """Leave out the unsaved instances that refer to a row which does not exist."""
    wanted: dict[Any, set[int]] = {}
    for one in instances:
        for model, key in _targets(one):
            wanted.setdefault(model, set()).add(key)
    found = {model: model._base_manager.only("pk").in_bulk(keys) for model, keys in wanted.items()}
    return [one for one in instances if all(key in found[model] for model, key in _targets(one))]


def _targets(instance: Any) -> Iterator[tuple[Any, int]]:
    for field in instance._meta.concrete_fields:
        if field.is_relation and (key := getattr(instance, field.attname)) is not None:
            yield field.related_model, key
