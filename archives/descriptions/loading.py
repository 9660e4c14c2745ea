"""Catalog rows to description values, in a fixed number of queries."""

import functools
from collections import defaultdict
from collections.abc import Callable, Collection, Iterator
from typing import Any

from archives import visibility
from archives.database import bulk
from archives.descriptions import columns
from archives.models import PART_MODELS, ArchivalObject, Resource
from crosswalks.description import Description, FindingAid, Statement, Unit

_COMPONENTS = ArchivalObject._meta.db_table


def load(resource: Resource, only: Collection[int] | None = None) -> Description:
    """The description, internal parts and all: `redact` it before showing it to the public.

    `only` prunes the tree to the components with those keys, and must include their ancestors.
    Call this within `locks.snapshot()` so as not to see only part of a concurrent edit.
    """
    own = {name: getattr(resource, name) for name in columns.UNIT.names}
    root = Unit(resource.local_id, **_with_attributes(own))
    root.internal = visibility.hides(resource)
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


def _load_components(resource_id: int, root: Unit, only: Collection[int] | None) -> dict[int, Unit]:
    """Build the tree under `root`, and return its units by their keys."""
    sql = (
        f"SELECT position, id, parent_id, published, local_id, {bulk.quoted(columns.UNIT.names)} "
        f"FROM {_COMPONENTS}"
    )
    if only is None:
        rows = bulk.select(f"{sql} WHERE resource_id = %s", [resource_id])
    else:
        test, keys = bulk.among(only)
        rows = bulk.select(f"{sql} WHERE id {test}", [keys]) if only else []
    rows.sort()
    units: dict[int, Unit] = {}
    children: dict[int | None, list[Unit]] = defaultdict(list)
    for _position, key, parent_id, published, local_id, *cells in rows:
        unit = units[key] = columns.build_unit(local_id, cells)
        unit.internal = visibility.marks_hide(unit.internal, published)
        children[parent_id].append(unit)
    root.children = children.pop(None, [])
    for parent_id, below in children.items():
        if parent_id in units:  # a component whose parent was not loaded stays out of the tree
            units[parent_id].children = below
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
    by_owner: dict[int | None, list[Any]] = defaultdict(list)
    for _position, _key, owner, *cells in sorted(bulk.select(sql, parameters)):
        by_owner[owner].append(build(cells))
    return ((owner, tuple(parts)) for owner, parts in by_owner.items())


@functools.cache
def _part_reader(name: str) -> tuple[str, Callable[[list[Any]], Any]]:
    """The query for one kind of part, up to its WHERE, and a function from cells to a value."""
    model, own = PART_MODELS[name], columns.PARTS[name]
    make = own.builder(model.VALUE)
    start, table = "SELECT part.position, part.id, component_id,", f"{model._meta.db_table} part"
    if name not in columns.AUTHORITIES:
        sql = f"{start} {bulk.quoted(own.names)} FROM {table} WHERE"
        return sql, make

    # A link's field for its agent or subject is selected as all of that record's columns.
    shared = columns.AUTHORITIES[name]
    selected = ", ".join(
        bulk.quoted(shared.value._fields, "shared") if field == shared.field else f'part."{field}"'
        for field in own.names
    )
    first = own.names.index(shared.field)
    of_shared = slice(first, first + len(shared.value._fields))

    def build(cells: list[Any]) -> Any:
        cells[of_shared] = [shared.value._make(cells[of_shared])]
        return make(cells)

    join = f"JOIN {shared.model._meta.db_table} shared ON shared.id = {shared.field}_id"
    return f"{start} {selected} FROM {table} {join} WHERE", build


def _mark_more_children(resource_id: int, root: Unit, units: dict[int, Unit]) -> None:
    """Set `more_children` on each unit that has a public child which was not loaded."""
    test, keys = bulk.among(units)
    public_child = (
        f"SELECT 1 FROM {_COMPONENTS} child "
        f"WHERE {visibility.not_hidden_itself_sql('child')} AND NOT (child.id {test}) AND"
    )
    for (key,) in bulk.select(
        f"SELECT id FROM {_COMPONENTS} unit WHERE id {test} "
        f"AND EXISTS ({public_child} child.parent_id = unit.id) UNION ALL "
        f"SELECT 0 WHERE EXISTS ({public_child} parent_id IS NULL AND resource_id = %s)",
        [keys, keys, keys, resource_id],
    ):
        (units[key] if key else root).more_children = True


def _finding_aid(resource: Resource) -> FindingAid:
    fields = {name: getattr(resource, column) for name, column in columns.FINDING_AID.items()}
    statements = resource.statements.values(*columns.STATEMENT.names)
    return FindingAid(
        **_with_attributes(fields),
        statements=tuple(Statement(**_with_attributes(row)) for row in statements),
    )


def _with_attributes(fields: Any) -> dict[str, Any]:
    """A model's fields by name, with `attributes` in the form that values have."""
    return {**fields, "attributes": columns.as_attributes(fields["attributes"])}
