"""Catalog rows to description values, in a fixed number of queries."""

import functools
import json
from collections.abc import Callable, Collection, Iterator
from typing import Any

from archives.database import bulk
from archives.models import PART_MODELS, Agent, ArchivalObject, Resource, Subject
from crosswalks import description as values
from crosswalks.description import Attributes, Description, FindingAid, Unit

UNIT_COLUMNS = (
    "ead_id",
    "level",
    "other_level",
    "title",
    "title_internal",
    "rights_uri",
    "internal",
    "attributes",
)
AUTHORITIES: dict[str, tuple[Any, Any]] = {
    "agents": (Agent, values.Agent),
    "subjects": (Subject, values.Subject),
}
"""The parts whose first field is a shared record: that record's model and value."""

_COMPONENTS = ArchivalObject._meta.db_table


def load(resource: Resource, only: Collection[int] | None = None) -> Description:
    """The description, internal parts and all: `redact` it before showing it to the public.

    `only` prunes the tree to the components with those keys, and must include their ancestors.
    Call this within `locks.snapshot()` where a concurrent edit must not be seen by halves.
    """
    *columns, attributes = (getattr(resource, name) for name in UNIT_COLUMNS)
    root = _unit(resource.local_id, resource.published, *columns, json.dumps(attributes))
    units = _load_components(resource.pk, root, only)
    for name in PART_MODELS:
        for key, parts in _load_parts(name, resource.pk, units):
            setattr(units[key] if key else root, name, parts)
    if only is not None:
        _mark_more_children(resource.pk, root, units)
    return Description(resource.repository.value, _finding_aid(resource), root)


def load_branch(unit: Resource | ArchivalObject, also: Collection[int] = ()) -> Description:
    """Just the path from the resource down to `unit`, and any of its children named in `also`."""
    if isinstance(unit, Resource):
        return load(unit, also)
    return load(unit.resource, {*(above.pk for above in unit.ancestors()), unit.pk, *also})


@functools.lru_cache(maxsize=4096)
def decode_attributes(stored: str) -> Attributes:
    return tuple(sorted(json.loads(stored).items()))


def _unit(local_id: str, published: bool, *columns: Any) -> Unit:
    ead_id, level, other_level, title, title_internal, rights_uri, internal, attributes = columns
    return Unit(
        local_id,
        ead_id,
        level,
        other_level,
        title,
        title_internal,
        rights_uri,
        internal or not published,
        decode_attributes(attributes),
    )


def _load_components(resource_id: int, root: Unit, only: Collection[int] | None) -> dict[int, Unit]:
    sql = (
        f"SELECT position, id, parent_id, local_id, published, {bulk.quoted(UNIT_COLUMNS)} "
        f"FROM {_COMPONENTS} WHERE "
    )
    if only is None:
        rows = bulk.select(sql + "resource_id = %s", [resource_id])
    else:
        test, keys = bulk.among(only)
        rows = bulk.select(f"{sql} id {test}", [keys]) if only else []
    rows.sort()
    units = {row[1]: _unit(*row[3:]) for row in rows}
    for row in rows:
        parent = root if row[2] is None else units.get(row[2])
        if parent is not None:  # a component whose parent is elsewhere stays out of sight
            parent.children.append(units[row[1]])
    return units


def _load_parts(
    name: str, resource_id: int, components: Collection[int]
) -> Iterator[tuple[int | None, tuple[Any, ...]]]:
    """The parts of one kind for each owner; the resource's own come under the key None."""
    select, build = _part_reader(name)
    sql, parameters = f"{select} resource_id = %s", [resource_id]
    if components:
        test, keys = bulk.among(components)
        sql += f" UNION ALL {select} component_id {test}"
        parameters.append(keys)
    by_owner: dict[int | None, list[Any]] = {}
    for row in sorted(bulk.select(sql, parameters)):
        by_owner.setdefault(row[2], []).append(build(row))
    return ((owner, tuple(parts)) for owner, parts in by_owner.items())


@functools.cache
def _part_reader(name: str) -> tuple[str, Callable[[tuple[Any, ...]], Any]]:
    """A query up to its WHERE, and what makes a value of each row. Attributes come last."""
    model = PART_MODELS[name]
    make, fields = model.VALUE._make, model.VALUE._fields
    start, table = "SELECT part.position, part.id, component_id,", f"{model._meta.db_table} part"
    if name not in AUTHORITIES:
        return (
            f"{start} {bulk.quoted(fields)} FROM {table} WHERE",
            lambda row: make((*row[3:-1], decode_attributes(row[-1]))),
        )
    shared, value = AUTHORITIES[name]
    end = 3 + len(value._fields)
    return (
        f"{start} {bulk.quoted(value._fields, 'shared')}, {bulk.quoted(fields[1:], 'part')} "
        f"FROM {table} JOIN {shared._meta.db_table} shared ON shared.id = {fields[0]}_id WHERE",
        lambda row: make((value._make(row[3:end]), *row[end:-1], decode_attributes(row[-1]))),
    )


def _mark_more_children(resource_id: int, root: Unit, units: dict[int, Unit]) -> None:
    test, keys = bulk.among([0, *units])
    public_child = (
        f"SELECT 1 FROM {_COMPONENTS} child "
        f"WHERE child.published AND NOT child.internal AND NOT (child.id {test}) AND"
    )
    for (key,) in bulk.select(
        f"SELECT id FROM {_COMPONENTS} unit WHERE id {test} "
        f"AND EXISTS ({public_child} child.parent_id = unit.id) UNION ALL "
        f"SELECT 0 WHERE EXISTS ({public_child} parent_id IS NULL AND resource_id = %s)",
        [keys, keys, keys, resource_id],
    ):
        (units[key] if key else root).more_children = True


def _finding_aid(resource: Resource) -> FindingAid:
    statements = resource.statements.values_list(*values.Statement._fields)
    return FindingAid(
        eadid=resource.eadid,
        eadid_internal=resource.eadid_internal,
        sponsor=resource.sponsor,
        sponsor_internal=resource.sponsor_internal,
        internal=resource.finding_aid_internal,
        statements=tuple(
            values.Statement(kind, content, internal, tuple(sorted(attributes.items())))
            for kind, content, internal, attributes in statements
        ),
        attributes=tuple(sorted(resource.finding_aid_attributes.items())),
    )
