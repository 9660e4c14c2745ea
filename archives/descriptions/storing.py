"""Description values to catalog rows, writing only what differs. Call within a transaction."""

import functools
import json
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from archives.database import bulk
from archives.descriptions import local_ids
from archives.descriptions.loading import AUTHORITIES, UNIT_COLUMNS, decode_attributes
from archives.models import PART_MODELS, ArchivalObject, Change, Resource, Statement
from archives.models.fields import Opening
from archives.models.tracking import Touch, batches, log
from crosswalks.description import Attributes, Description, FindingAid, Unit

_ROW = ("parent_id", "position", "published", *UNIT_COLUMNS)
_NO_PARTS = Unit()


@dataclass
class Tally:
    """How many units a store added, changed and removed."""

    added: int = 0
    changed: int = 0
    removed: int = 0

    def __bool__(self) -> bool:
        return bool(self.added or self.changed or self.removed)


def store(resource: Resource, new: Description, old: Description | None = None) -> Tally:
    """Make `resource`, whose description is `old` (None if unsaved), say what `new` says.

    A unit of `new` whose `local_id` is one of `old`'s replaces that unit; the others are added.
    Units are stored as published, so only their Internal Only marks hold them back.
    """
    old_units = {unit.local_id: unit for unit in old.root.walk()} if old else {}
    root_changed = _store_resource(resource, new, old)
    new.root.local_id = resource.local_id
    rows = _component_rows(resource) if old else {}
    keys = {local_id: row[0] for local_id, row in rows.items()}
    tree = list(_places(new.root.children, new.root))
    added = [place for place in tree if place[0].local_id not in keys]
    _insert_components(resource, added, keys, published=True)

    moved_or_edited = []
    for unit, parent, position in tree:
        if stored := rows.pop(unit.local_id, None):
            row = _row(unit, keys.get(parent.local_id), position, published=True)
            if (*stored[1:-1], decode_attributes(stored[-1])) != (*row[:-1], unit.attributes):
                moved_or_edited.append((*row, stored[0]))
                if stored[1] != row[0] and stored[1]:
                    log([Touch(Change.Kind.CHILDREN, stored[1], resource.pk)])
    bulk.update(ArchivalObject, _ROW, moved_or_edited)
    units = [new.root, *(unit for unit, _, _ in tree)]
    changed = _store_parts(resource, units, keys, old_units) | {row[-1] for row in moved_or_edited}
    for batch in batches(row[0] for row in rows.values()):
        ArchivalObject.objects.filter(pk__in=batch).delete()

    if not old:
        return Tally(added=len(units))  # saving the resource logged the whole of it
    if root_changed:
        changed.add(None)
    new_keys = {keys[unit.local_id] for unit, _, _ in added}
    _log(resource, changed | new_keys, tree, keys)
    return Tally(len(added), len(changed - new_keys), len(rows))


def append(resource: Resource, parent: ArchivalObject | None, units: list[Unit]) -> None:
    """Add trees of new components after the last child of `parent`, or of the resource.

    A unit that is `internal` is stored as unpublished, for staff to publish when they are ready.
    """
    top = Unit(local_id=parent.local_id if parent else resource.local_id)
    keys = {parent.local_id: parent.pk} if parent else {}
    last = ArchivalObject(resource=resource, parent=parent).siblings().last()
    tree = list(_places(units, top, first=last.position + 1 if last else 0))
    _insert_components(resource, tree, keys, published=None)
    _store_parts(resource, [unit for unit, _, _ in tree], keys, {})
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
    fields = {name: getattr(new.root, name) for name in UNIT_COLUMNS} | {
        "attributes": dict(new.root.attributes),
        "published": True,
        "eadid": aid.eadid,
        "eadid_internal": aid.eadid_internal,
        "sponsor": aid.sponsor,
        "sponsor_internal": aid.sponsor_internal,
        "finding_aid_internal": aid.internal,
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
        ("resource_id", "position", *aid.statements[0]._fields) if aid.statements else (),
        [
            (resource.pk, position, *statement[:-1], _encode(statement.attributes))
            for position, statement in enumerate(aid.statements)
        ],
    )
    return True


def _component_rows(resource: Resource) -> dict[str, tuple[Any, ...]]:
    rows = bulk.select(
        f"SELECT local_id, id, {bulk.quoted(_ROW)} FROM {ArchivalObject._meta.db_table} "
        "WHERE resource_id = %s",
        [resource.pk],
    )
    return {row[0]: row[1:] for row in rows}


def _row(unit: Unit, parent: int | None, position: int, published: bool | None) -> tuple[Any, ...]:
    """The values of `_ROW`. With `published` None, `unit.internal` means unpublished."""
    return (
        parent,
        position,
        published or not unit.internal,
        unit.ead_id,
        unit.level,
        unit.other_level,
        unit.title,
        unit.title_internal,
        unit.rights_uri,
        bool(published) and unit.internal,
        _encode(unit.attributes),
    )


def _insert_components(
    resource: Resource, places: list[Place], keys: dict[str, int], published: bool | None
) -> None:
    """Gives each unit a local id, and adds its key to `keys`."""
    rows, names = [], local_ids.for_components()
    new_keys = bulk.reserve_ids(ArchivalObject, len(places))
    for key, (unit, parent, position) in zip(new_keys, places, strict=True):
        unit.local_id = next(names)
        keys[unit.local_id] = key
        row = _row(unit, keys.get(parent.local_id), position, published)
        rows.append((key, unit.local_id, resource.pk, *row))
    bulk.insert(ArchivalObject, ("id", "local_id", "resource_id", *_ROW), rows)


def _store_parts(
    resource: Resource, units: list[Unit], keys: dict[str, int], old_units: dict[str, Unit]
) -> set[int | None]:
    """Returns the keys of the components whose parts changed, and None for the resource."""
    changed: set[int | None] = set()
    pairs = [(keys.get(u.local_id), u, old_units.get(u.local_id, _NO_PARTS)) for u in units]
    for name, model in PART_MODELS.items():
        differing = [
            (key, parts, bool(before))
            for key, unit, old in pairs
            if (parts := getattr(unit, name)) != (before := getattr(old, name))
        ]
        replaced = [key for key, _, had_some in differing if had_some]
        bulk.delete(model, "component_id", [key for key in replaced if key])
        bulk.delete(model, "resource_id", [resource.pk] if None in replaced else [])
        columns = list(model.VALUE._fields)
        rows: list[Sequence[Any]] = [
            (None if key else resource.pk, key, position, *part[:-1], _encode(part[-1]))
            for key, parts, _ in differing
            for position, part in enumerate(parts)
        ]
        if name in AUTHORITIES:
            columns[0] += "_id"
            shared = _authority_keys(name, (row[3] for row in rows))
            rows = [(*row[:3], shared[row[3]], *row[4:]) for row in rows]
        bulk.insert(model, ("resource_id", "component_id", "position", *columns), rows)
        changed.update(key for key, _, _ in differing)
    return changed


def _authority_keys(name: str, wanted: Iterable[Any]) -> dict[Any, int]:
    """The key of each agent or subject, which is added unless its like is there already.

    Its like may be Internal Only: staff hid that name, and a new file does not bring it back.
    """
    model, value = AUTHORITIES[name]
    distinct = list(dict.fromkeys(wanted))
    fields = value._fields[:-1]  # all but `internal`
    rows = model.objects.annotate(opening=Opening(fields[1])).order_by("internal", "-pk")
    known = {
        row[:-1]: row[-1]
        for batch in batches({one[1][: Opening.LENGTH] for one in distinct})
        for row in rows.filter(opening__in=batch).values_list(*fields, "pk")
    }
    missing = {one[:-1]: one for one in distinct if one[:-1] not in known}
    known.update(zip(missing, bulk.reserve_ids(model, len(missing)), strict=True))
    bulk.insert(model, ("id", *value._fields), [(known[k], *one) for k, one in missing.items()])
    return {one: known[one[:-1]] for one in distinct}


@functools.lru_cache(maxsize=4096)
def _encode(attributes: Attributes) -> str:
    return json.dumps(dict(attributes), ensure_ascii=False, separators=(",", ":"))
