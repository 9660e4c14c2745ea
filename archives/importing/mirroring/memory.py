"""What is remembered of each of a mirror's units: how to know it again, and who hid what in it."""

from collections.abc import Iterable
from typing import Any, NamedTuple

from django.db.models import QuerySet

from archives.database import bulk
from archives.database.bulk import batches
from archives.descriptions import columns
from archives.importing.mirroring import exports, marks
from archives.models import PART_MODELS, ArchivalObject, Resource, Statement
from archives.models.sources import MirroredUnit
from crosswalks.description import Description, FindingAid, Unit


class Row(NamedTuple):
    """The names are `MirroredUnit`'s columns."""

    resource_id: int
    local_id: str
    number: int | None
    ref_id: str
    departed: bool
    said: str
    marked: str


class Keys(NamedTuple):
    number: int | None
    ref_id: str

    @classmethod
    def of(cls, unit: Unit) -> "Keys":
        return cls(exports.number(unit), exports.ref_id(unit))


def values_of(unit: Unit, description: Description) -> list[marks.Value]:
    return marks.values(unit, description.finding_aid if unit is description.root else None)


def remember(resource: Resource, stored: Description, edited: bool) -> dict[str, Row]:
    """The resource's rows, with one for each stored unit, and staff's latest marks."""
    rows = {row.local_id: row for row in load(MirroredUnit.objects.filter(resource=resource))}
    present = {unit.local_id: unit for unit in stored.root.walk()}
    for local_id, unit in present.items():
        blank = Row(resource.pk, local_id, *Keys.of(unit), False, "", "")
        row = rows.get(local_id, blank)._replace(departed=False)
        if edited:
            marked = marks.by_staff(values_of(unit, stored), row.said.split(), row.marked.split())
            row = row._replace(marked=" ".join(sorted(marked)))
        rows[local_id] = row
    # What staff deleted keeps its local id, in case they restore it.
    return {key: row for key, row in rows.items() if row.departed or key in present}


def load(rows: QuerySet[MirroredUnit]) -> list[Row]:
    return list(map(Row._make, rows.values_list(*Row._fields)))


def forget(local_ids: Iterable[str]) -> None:
    for batch in batches(local_ids):
        MirroredUnit.objects.filter(local_id__in=batch).delete()


def save(rows: Iterable[Row]) -> None:
    rows = list(rows)
    forget(row.local_id for row in rows)
    bulk.insert(MirroredUnit, Row._fields, rows)


def withdraw(resource: Resource, component: int | None, row: Row, taken: list[marks.Value]) -> Row:
    """Hide these stored values. The row that is returned says that the source did it, not staff."""
    for value in taken:
        _hide(resource, component, value)
    said = {*row.said.split(), *(value.hidden_token for value in taken)}
    return row._replace(said=" ".join(sorted(said)))


def _hide(resource: Resource, component: int | None, value: marks.Value) -> None:
    if value.place is not None:
        model: Any = PART_MODELS.get(value.field, Statement)
        parts = model.objects.filter(
            **({"component": component} if component else {"resource": resource.pk})
        )
        key = parts.order_by("position", "pk").values_list("pk", flat=True)[value.place]
        parts.filter(pk=key).update(internal=True)
    elif component:
        ArchivalObject.objects.filter(pk=component).update(**{value.field: True})
    else:
        of_finding_aid = isinstance(value.owner, FindingAid)
        column = columns.FINDING_AID[value.field] if of_finding_aid else value.field
        Resource.objects.filter(pk=resource.pk).update(**{column: True})
