"""Reading and writing thousands of records with their parts, as plain dictionaries.

A dictionary leaves out each column that has its default. That keeps it small, and keeps what was
written down for undoing valid when a migration adds a column.
"""

import functools
import hashlib
import json
from collections import defaultdict
from collections.abc import Collection, Iterable
from typing import Any, NamedTuple

from django.db import models

from archives.database import bulk
from archives.editing import snapshots
from archives.models import ArchivalObject, Resource
from archives.models.tracking import log

Cells = dict[str, Any]
PLACE = ("resource_id", "parent_id", "position", "repository_id")
RESOURCE = 0
"""Stands for the resource itself where the other keys are its components'."""


class Place(NamedTuple):
    """Where a component stands. The fields are named as its columns are."""

    resource_id: int = 0
    parent_id: int = 0  # 0 at the top level
    position: int = 0

    def is_beside(self, other: "Place") -> bool:
        return (self.resource_id, self.parent_id) == (other.resource_id, other.parent_id)


class Record(NamedTuple):
    """A resource or a component. Changes make a new one, and leave these dictionaries alone."""

    own: Cells
    parts: dict[str, list[Cells]]  # by related name, and only the kinds that it has

    def with_cells(self, **cells: Any) -> "Record":
        own = self.own | cells
        return Record({name: value for name, value in own.items() if value}, self.parts)

    def with_parts(self, name: str, parts: list[Cells]) -> "Record":
        kinds = self.parts | {name: parts}
        return Record(self.own, {kind: rows for kind, rows in kinds.items() if rows})

    def with_new_part(self, name: str, cells: Cells) -> "Record":
        parts = self.parts.get(name, [])
        last = max((part.get("position", 0) for part in parts), default=-1)
        return self.with_parts(name, [*parts, cells | {"position": last + 1}])

    @property
    def place(self) -> Place:
        return Place(*(self.own.get(name, 0) for name in Place._fields))

    def digest(self) -> str:
        """Changes when what the record says does, but not when it moves."""
        said = {name: value for name, value in self.own.items() if name not in PLACE}
        text = json.dumps([said, self.parts], sort_keys=True)
        return hashlib.blake2b(text.encode(), digest_size=8).hexdigest()


Records = dict[int, Record]


@functools.cache
def _defaults(model: Any) -> Cells:
    """Each column but the key, with the value that a dictionary leaves out."""

    def default(field: Any) -> Any:
        if isinstance(field, models.JSONField):
            return "{}"
        if field.attname == "position":
            return 0
        return "" if field.attname == "local_id" else field.get_default()

    return {f.attname: default(f) for f in model._meta.concrete_fields if not f.primary_key}


def _select(model: Any, by: str, keys: Collection[int], owner: str) -> Iterable[tuple[int, Cells]]:
    """The rows whose column `by` is among `keys`, each with the value of its column `owner`."""
    defaults = dict(_defaults(model))
    if owner != "id":
        del defaults["resource_id"]  # a part's owner is given beside its cells
        defaults.pop("component_id", None)
    test, parameter = bulk.among(keys)
    names, usual = list(defaults), list(defaults.values())
    sql = (
        f"SELECT {owner}, {bulk.quoted(names)} FROM {model._meta.db_table} "
        f"WHERE {by} {test} ORDER BY position, id"
        if "position" in names
        else f"SELECT id, {bulk.quoted(names)} FROM {model._meta.db_table} WHERE id {test}"
    )
    for key, *row in bulk.select(sql, [parameter]):
        yield key, {n: v for n, v, d in zip(names, row, usual, strict=True) if v != d}


def read(model: Any, keys: Collection[int]) -> Records:
    """Those resources or components that exist. Siblings come in their order."""
    if not keys:
        return {}
    found = {key: Record(own, {}) for key, own in _select(model, "id", keys, "id")}
    owner = f"{snapshots.owner_field(model)}_id"
    for name, part in snapshots.part_models(model).items():
        for key, cells in _select(part, owner, found, owner):
            found[key].parts.setdefault(name, []).append(cells)
    return found


def component_keys(resource_id: int) -> list[int]:
    return list(ArchivalObject.objects.filter(resource=resource_id).values_list("pk", flat=True))


def read_in(resource_id: int, keys: Collection[int]) -> Records:
    """Those components, and the resource if `RESOURCE` is among the keys."""
    own = read(Resource, [resource_id]).get(resource_id) if RESOURCE in keys else None
    return ({RESOURCE: own} if own else {}) | read(ArchivalObject, keys)


def write_in(resource_id: int, old: Records, new: Records) -> None:
    """Like `write`, for records as `read_in` gives them. The resource is never added or deleted."""
    if RESOURCE in new:
        write(Resource, {resource_id: old[RESOURCE]}, {resource_id: new[RESOURCE]})
    old, new = ({k: one for k, one in side.items() if k != RESOURCE} for side in (old, new))
    write(ArchivalObject, old, new)


def write(model: Any, old: Records, new: Records) -> None:
    """Make the stored records `old` into `new`. Those that `new` lacks are deleted."""
    changed = {key: record for key, record in new.items() if record != old.get(key)}
    gone = old.keys() - new.keys()
    for relation in model._meta.get_fields(include_hidden=True) if gone else ():
        if relation.auto_created and not relation.concrete and relation.related_model is not model:
            bulk.delete(relation.related_model, relation.field.column, gone)
    bulk.delete(model, "id", gone)
    _insert(model, ["id"], [([key], one.own) for key, one in changed.items() if key not in old])
    _update(model, {key: (old[key].own, one.own) for key, one in changed.items() if key in old})
    owner = f"{snapshots.owner_field(model)}_id"
    for name, part in snapshots.part_models(model).items():
        differing = {
            key: one.parts.get(name, [])
            for key, one in changed.items()
            if one.parts.get(name) != (old[key].parts.get(name) if key in old else None)
        }
        bulk.delete(part, owner, differing.keys() & old.keys())
        _insert(part, [owner], [([key], row) for key, rows in differing.items() for row in rows])
    log(
        touch
        for key in (*changed, *gone)
        for side in (old, new)
        if key in side
        for touch in model.touched(key, *map(side[key].own.get, model.PLACE))
    )


def _insert(model: Any, first: list[str], rows: list[tuple[list[int], Cells]]) -> None:
    defaults = {name: value for name, value in _defaults(model).items() if name not in first}
    filled = ([*keys, *(cells.get(*pair) for pair in defaults.items())] for keys, cells in rows)
    bulk.insert(model, [*first, *defaults], filled)


def _update(model: Any, rows: dict[int, tuple[Cells, Cells]]) -> None:
    for name, default in _defaults(model).items():
        by_value = defaultdict(list)
        for key, (old, new) in rows.items():
            if (value := new.get(name, default)) != old.get(name, default):
                by_value[value].append(key)
        if len(by_value) == 1:  # as in most bulk changes, and then one statement will do
            [(value, keys)] = by_value.items()
            test, parameter = bulk.among(keys)
            sql = f'UPDATE {model._meta.db_table} SET "{name}" = %s WHERE id {test}'
            bulk.execute(sql, [value, parameter])
        elif by_value:
            bulk.update(model, [name], [(v, key) for v, keys in by_value.items() for key in keys])
