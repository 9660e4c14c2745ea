"""Description values to catalog rows, writing only what differs. Call within a transaction."""

import operator
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from archives.database import bulk
from archives.database.bulk import batches
from archives.descriptions import authority_keys, columns, local_ids, merged_names
from archives.models import PART_MODELS, ArchivalObject, Change, Resource, Statement
from archives.models.tracking import Touch, log
from crosswalks.description import Description, FindingAid, Unit

_COMPONENT_COLUMNS = ("parent_id", "position", "published", *columns.UNIT.names)
_NO_PARTS = Unit()
_parts_of = operator.attrgetter(*PART_MODELS)

Announce = Callable[[Collection[int]], None]
"""Is given the keys of the stored components that may be about to change or go."""

_Differing = tuple[int | None, Any, Any]
"""A component's key, or None for the resource, with its new and its old parts of one kind."""


class _StoredComponent(NamedTuple):
    key: int
    parent_id: int | None
    position: int
    published: bool
    fields: tuple[Any, ...]  # as `columns.UNIT.read` gives them for a unit


@dataclass
class Tally:
    """How many units a store added, changed and removed."""

    added: int = 0
    changed: int = 0
    removed: int = 0

    def __bool__(self) -> bool:
        return bool(self.added or self.changed or self.removed)


def store(
    resource: Resource,
    new: Description,
    old: Description | None = None,
    announce: Announce | None = None,
) -> Tally:
    """Replace the description of `resource`, which is `old` (None if unsaved), with `new`.

    A unit of `new` whose `local_id` is one of `old`'s replaces that unit; the others are added.
    Units are stored as published, so only their Internal Only marks hold them back.
    """
    old_units = {unit.local_id: unit for unit in old.root.walk()} if old else {}
    root_changed = _store_resource(resource, new, old)
    new.root.local_id = resource.local_id
    unmatched = _stored_components(resource) if old else {}
    keys = {local_id: stored.key for local_id, stored in unmatched.items()}
    tree = list(_places(new.root.children, new.root))
    added = [
        (unit, parent, position) for unit, parent, position in tree if unit.local_id not in keys
    ]
    _insert_components(resource, added, keys, internal_as_unpublished=False)

    moved_or_edited = {}
    for unit, parent, position in tree:
        if stored := unmatched.pop(unit.local_id, None):
            parent_id = keys.get(parent.local_id)
            moved = stored.parent_id != parent_id or stored.position != position
            if moved or not stored.published or stored.fields != columns.UNIT.read(unit):
                moved_or_edited[stored.key] = _component_row(unit, parent_id, position, True)
                if stored.parent_id and stored.parent_id != parent_id:
                    log([Touch(Change.Kind.CHILDREN, stored.parent_id, resource.pk)])
    units = [new.root, *(unit for unit, _, _ in tree)]
    differing = [
        u for u in units if _parts_of(u) != _parts_of(old_units.get(u.local_id, _NO_PARTS))
    ]
    removed = [stored.key for stored in unmatched.values()]
    if announce:
        with_other_parts = (keys[unit.local_id] for unit in differing if unit is not new.root)
        announce({*moved_or_edited, *with_other_parts, *removed})
    updates = [(*row, key) for key, row in moved_or_edited.items()]
    bulk.update(ArchivalObject, _COMPONENT_COLUMNS, updates)
    changed = store_parts(resource, differing, keys, old_units).union(moved_or_edited)
    for batch in batches(removed):
        ArchivalObject.objects.filter(pk__in=batch).delete()

    if not old:
        return Tally(added=len(units))  # saving the resource logged the whole of it
    if root_changed:
        changed.add(None)
    new_keys = {keys[unit.local_id] for unit, _, _ in added}
    _log(resource, changed | new_keys, tree, keys)
    return Tally(len(added), len(changed - new_keys), len(unmatched))


def append(resource: Resource, parent: ArchivalObject | None, units: list[Unit]) -> None:
    """Add trees of new components after the last child of `parent`, or of the resource.

    A unit that is `internal` is stored as unpublished, for staff to publish when they are ready.
    """
    top = Unit(local_id=parent.local_id if parent else resource.local_id)
    keys = {parent.local_id: parent.pk} if parent else {}
    last = ArchivalObject(resource=resource, parent=parent).siblings().last()
    tree = list(_places(units, top, first=last.position + 1 if last else 0))
    _insert_components(resource, tree, keys, internal_as_unpublished=True)
    store_parts(resource, [unit for unit, _, _ in tree], keys, {}, from_sheet=True)
    _log(resource, {keys[unit.local_id] for unit in units}, tree, keys)


Place = tuple[Unit, Unit, int]


def _places(units: list[Unit], parent: Unit, first: int = 0) -> Iterator[Place]:
    """Each unit with its parent and position, parents first."""
    for position, unit in enumerate(units, first):
        yield unit, parent, position
        if unit.children:
            yield from _places(unit.children, unit)


def _log(resource: Resource, changed: set[Any], tree: list[Place], keys: dict[str, int]) -> None:
    if None in changed:
        log(resource.touches())
        return
    log(
        touch
        for unit, parent, _ in tree
        if (key := keys[unit.local_id]) in changed
        for touch in ArchivalObject.touched(key, resource.pk, keys.get(parent.local_id))
    )


def _store_resource(resource: Resource, new: Description, old: Description | None) -> bool:
    aid = new.finding_aid
    fields = {name: getattr(new.root, name) for name in columns.UNIT.names}
    fields |= {column: getattr(aid, name) for name, column in columns.FINDING_AID.items()}
    fields |= {
        "published": True,
        "attributes": dict(new.root.attributes),
        "finding_aid_attributes": dict(aid.attributes),
    }
    changed = not old or any(getattr(resource, name) != value for name, value in fields.items())
    if changed:
        for name, value in fields.items():
            setattr(resource, name, value)
        resource.save()
    if aid.statements == (old.finding_aid if old else FindingAid()).statements:
        return changed
    bulk.delete(Statement, "resource_id", [resource.pk])
    bulk.insert(
        Statement,
        ("resource_id", "position", *columns.STATEMENT.names),
        [
            (resource.pk, position, *columns.STATEMENT.encode(statement))
            for position, statement in enumerate(aid.statements)
        ],
    )
    return True


def _stored_components(resource: Resource) -> dict[str, _StoredComponent]:
    """The resource's components as they are stored, by local id."""
    rows = bulk.select(
        f"SELECT local_id, id, {bulk.quoted(_COMPONENT_COLUMNS)} "
        f"FROM {ArchivalObject._meta.db_table} WHERE resource_id = %s",
        [resource.pk],
    )
    decode = columns.UNIT.decode
    return {
        local_id: _StoredComponent(key, parent_id, position, published, tuple(decode(cells)))
        for local_id, key, parent_id, position, published, *cells in rows
    }


def _component_row(
    unit: Unit, parent_id: int | None, position: int, published: bool
) -> tuple[Any, ...]:
    """The values of `_COMPONENT_COLUMNS`."""
    return (parent_id, position, published, *columns.UNIT.encode(unit))


def _insert_components(
    resource: Resource, places: list[Place], keys: dict[str, int], internal_as_unpublished: bool
) -> None:
    """Insert the units. Each is given a local id, and its key is added to `keys`."""
    rows, names = [], local_ids.for_components()
    new_keys = bulk.reserve_ids(ArchivalObject, len(places))
    for key, (unit, parent, position) in zip(new_keys, places, strict=True):
        unit.local_id = next(names)
        keys[unit.local_id] = key
        parent_id = keys.get(parent.local_id)
        if internal_as_unpublished and unit.internal:
            row = _component_row(replace(unit, internal=False), parent_id, position, False)
        else:
            row = _component_row(unit, parent_id, position, True)
        rows.append((key, unit.local_id, resource.pk, *row))
    bulk.insert(ArchivalObject, ("id", "local_id", "resource_id", *_COMPONENT_COLUMNS), rows)


def store_parts(
    resource: Resource,
    units: list[Unit],
    keys: dict[str, int],
    old_units: dict[str, Unit],
    from_sheet: bool = False,
) -> set[int | None]:
    """Returns the keys of the components whose parts changed, and None for the resource.

    A sheet's bare names match stored ones more readily than a finding aid's: see `authority_keys`.
    """
    changed: set[int | None] = set()
    pairs = [(keys.get(u.local_id), u, old_units.get(u.local_id, _NO_PARTS)) for u in units]
    for name, model in PART_MODELS.items():
        differing = [
            (key, parts, before)
            for key, unit, old in pairs
            if (parts := getattr(unit, name)) != (before := getattr(old, name))
        ]
        linked: dict[Any, int] = {}
        if differing and (shared := columns.AUTHORITIES.get(name)):
            if kept := merged_names.Successors(
                shared, resource.repository_id, from_sheet=from_sheet
            ):
                differing = [(key, kept.follow(new, old), old) for key, new, old in differing]
            repository_id = resource.repository_id if from_sheet else None
            differing, linked = _as_stored(name, differing, repository_id)
        replaced = [key for key, _, had_some in differing if had_some]
        bulk.delete(model, "component_id", [key for key in replaced if key])
        bulk.delete(model, "resource_id", [resource.pk] if None in replaced else [])
        _insert_parts(name, resource, {key: parts for key, parts, _ in differing if parts}, linked)
        changed.update(key for key, _, _ in differing)
    return changed


def _as_stored(
    name: str, differing: list[_Differing], repository_id: int | None
) -> tuple[list[_Differing], dict[Any, int]]:
    """Make links name their agents or subjects as stored, and leave out what is then the same."""
    shared = columns.AUTHORITIES[name]
    linked = operator.attrgetter(shared.field)
    wanted = (linked(link) for _, links, _ in differing for link in links)
    found = authority_keys.resolve(shared, wanted, repository_id)

    def stored(link: Any) -> Any:
        value = found[linked(link)][1]
        return link if value == linked(link) else link._replace(**{shared.field: value})

    named = ((key, tuple(map(stored, links)), before) for key, links, before in differing)
    return [one for one in named if one[1] != one[2]], {v: key for key, v in found.values()}


def _insert_parts(
    name: str, resource: Resource, by_owner: dict[int | None, Any], linked: dict[Any, int]
) -> None:
    """Insert parts of one kind, given by their component's key, or None for the resource's own."""
    names = ["resource_id", "component_id", "position", *columns.PARTS[name].names]
    encode = columns.PARTS[name].encode
    rows = [
        [None if key else resource.pk, key, position, *encode(part)]
        for key, parts in by_owner.items()
        for position, part in enumerate(parts)
    ]
    if shared := columns.AUTHORITIES.get(name):  # a link stores the key of its agent or subject
        link = names.index(shared.field)
        names[link] += "_id"
        for row in rows:
            row[link] = linked[row[link]]
    bulk.insert(PART_MODELS[name], names, rows)
