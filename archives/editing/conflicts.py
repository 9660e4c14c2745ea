"""Telling whether a record has changed since someone read it, so that no edit is overwritten."""

import hashlib
import json

from django.db.models import Model

from archives.database.locks import lock_resources
from archives.editing import snapshots
from archives.models import ArchivalObject, Resource


def version_of(record: Model) -> str:
    """A digest of the stored record and its parts. Moving a component does not change it."""
    return digest(snapshots.take(record))


def digest(rows: list[snapshots.Row]) -> str:
    text = json.dumps(snapshots.without_place(rows), sort_keys=True)
    return hashlib.sha256(text.encode()).hexdigest()[:32]


def hold(*records: Model) -> None:
    """Lock these records until the transaction ends. Call this before comparing versions."""
    stored = [record for record in records if record.pk is not None]
    resources = {record.pk for record in stored if isinstance(record, Resource)}
    resources |= {record.resource_id for record in stored if isinstance(record, ArchivalObject)}
    lock_resources(resources, alone=True)
    for record in stored:
        rows = type(record)._base_manager.filter(pk=record.pk)
        list(rows.select_for_update().values_list("pk"))
