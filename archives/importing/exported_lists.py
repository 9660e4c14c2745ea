"""Exporting a container list, for the command and the admin's button alike.

The catalog remembers a fingerprint of each exported cell, by which `round_trip` tells what was
edited in the sheet from what was edited here.
"""

import hashlib
import json
import zlib
from collections.abc import Iterator
from typing import NamedTuple

from django.db import transaction
from django.utils import timezone

from archives.database.locks import snapshot
from archives.descriptions.loading import load
from archives.models import ArchivalObject, Resource
from archives.models.listed_rows import ListExport
from crosswalks.description import Unit
from crosswalks.spreadsheets import exported, writing

KEPT_EXPORTS = 50  # for each resource

Fingerprints = dict[str, dict[str, int]]
"""Of each cell that was not blank, by the record's local id and the column's key."""

MEDIA_TYPES = {
    "csv": "text/csv; charset=utf-8",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}


class Record(NamedTuple):
    """A component in its place. `unit.internal` is its own Internal Only mark and no more."""

    key: int
    unit: Unit
    published: bool
    path: tuple[Unit, ...]  # the units above it, from the resource's down


def records(resource: Resource, root: Unit) -> dict[str, Record]:
    """The components under `root`, which `load` gave, by local id and in order."""
    stored = resource.components.values_list("local_id", "pk", "published", "internal")
    marks = {name: (key, published, internal) for name, key, published, internal in stored}

    def below(path: tuple[Unit, ...]) -> Iterator[Record]:
        for unit in path[-1].children:
            key, published, unit.internal = marks[unit.local_id]
            yield Record(key, unit, published, path)
            yield from below((*path, unit))

    return {record.unit.local_id: record for record in below((root,))}


def export_sheet(target: Resource | ArchivalObject, file_type: str = "csv") -> bytes:
    """The components of a resource, or one with those below it, as one of `MEDIA_TYPES`.

    It is for staff: records that are not public are in it, marked as such.
    """
    resource = target if isinstance(target, Resource) else target.resource
    with snapshot():
        found = records(resource, load(resource).root).values()
    rows = [
        exported.cells(record.unit, len(record.path), record.published)
        for record in found
        if any(unit.local_id == target.local_id for unit in (*record.path, record.unit))
    ]
    table = exported.table(rows, _remember(resource, rows))
    return writing.as_xlsx(table) if file_type == "xlsx" else writing.as_csv(table)


def _remember(resource: Resource, rows: list[exported.Cells]) -> str:
    """The export's name, which is the same for as long as its cells are."""
    fingerprints = {
        row[exported.ID]: {
            key: exported.fingerprint(text) for key, text in row.items() if key != exported.ID
        }
        for row in rows
    }
    data = json.dumps(fingerprints, separators=(",", ":")).encode()
    name = hashlib.sha256(data).hexdigest()[:12]
    with transaction.atomic():
        fields = {"fingerprints": zlib.compress(data), "made": timezone.now()}
        ListExport.objects.update_or_create(resource=resource, name=name, defaults=fields)
        newest_first = ListExport.objects.filter(resource=resource).order_by("-made")
        old = list(newest_first.values_list("pk", flat=True)[KEPT_EXPORTS:])
        ListExport.objects.filter(pk__in=old).delete()
    return name


def remembered(resource: Resource, name: str) -> list[Fingerprints]:
    """The export of that name or, for a sheet that has lost its name, every one it may be."""
    exports = ListExport.objects.filter(resource=resource, **({"name": name} if name else {}))
    return [json.loads(zlib.decompress(one.fingerprints)) for one in exports]
