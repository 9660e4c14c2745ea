"""Giving units their OAI identifiers."""

import zlib
from collections.abc import Collection
from typing import NamedTuple

from archives.database import bulk
from archives.models import ArchivalObject, Resource
from crosswalks.description import Unit
from crosswalks.sources import archivesspace
from oai.models import FeedSettings, Item
from oai.publishing.writing import writing

_ITEMS = Item._meta.db_table
_LONGEST = 255
_URI_STEPS = len(["", "repositories", "2", "resources", "5"])
_RETIRED = 0  # in place of a scheme's number


class Issued(NamedTuple):
    """An `Item` as a plain row."""

    item_id: int
    identifier: str
    local_id: str
    resource_id: int
    scheme: int


_COLUMNS = [name for name in Issued._fields if name != "item_id"]


class Scheme:
    """The prefixes of identifiers. Until they change, a unit keeps the identifier it was given."""

    def __init__(self, settings: FeedSettings) -> None:
        self.prefix = f"oai:{settings.identifier_prefix}:"
        self.archivesspace_prefix = settings.archivesspace_prefix
        self.number = zlib.crc32(f"{self.prefix} {self.archivesspace_prefix}".encode()) >> 1

    def identifiers(self, units: Collection[Unit]) -> dict[str, str]:
        """By local id, the identifier that each unit has or would be given. Writes nothing."""
        return self._choose(units, self._current(units))

    def issue(self, resource_id: int, units: Collection[Unit]) -> dict[str, Issued]:
        """By local id, the item of each unit, now recorded as being in this resource."""
        current = self._current(units)
        if len(current) < len(units) or any(i.resource_id != resource_id for i in current.values()):
            with writing():
                current = self._add(resource_id, units)
                _claim(resource_id, [i for i in current.values() if i.resource_id != resource_id])
        return current

    def _current(
        self, units: Collection[Unit], held: list[Issued] | None = None
    ) -> dict[str, Issued]:
        """`held` spares the query, if the caller has what `_held` gives."""
        current = {item.local_id: item for item in (self._held(units) if held is None else held)}
        for unit in units if self.archivesspace_prefix else ():
            if (item := current.get(unit.local_id)) and self._was_transferred(unit, item):
                del current[unit.local_id]
        return current

    def _held(self, units: Collection[Unit]) -> list[Issued]:
        found = items_by("local_id", [unit.local_id for unit in units])
        return [item for item in found if item.scheme == self.number]

    def _was_transferred(self, unit: Unit, item: Issued) -> bool:
        """ArchivesSpace renames a record that changes repository, so a feed in its place must."""
        before = item.identifier.removeprefix(self.archivesspace_prefix).split("/")
        now = archivesspace.uri(unit).split("/")
        return len(now) == len(before) == _URI_STEPS and now != before and now[3:] == before[3:]

    def _choose(self, units: Collection[Unit], current: dict[str, Issued]) -> dict[str, str]:
        chosen = {local_id: item.identifier for local_id, item in current.items()}
        wishes = {
            unit.local_id: self.archivesspace_prefix + uri
            for unit in (units if self.archivesspace_prefix else ())
            if unit.local_id not in chosen and (uri := archivesspace.uri(unit))
        }
        holders = {i.identifier: i.local_id for i in items_by("identifier", [*wishes.values()])}
        existing = _existing(holders.values())  # a deleted component's is free for its successor
        holders = {identifier: one for identifier, one in holders.items() if one in existing}
        for local_id, wish in wishes.items():
            if len(wish) <= _LONGEST and holders.setdefault(wish, local_id) == local_id:
                chosen[local_id] = wish
        return {u.local_id: chosen.get(u.local_id) or self.prefix + u.local_id for u in units}

    def _add(self, resource_id: int, units: Collection[Unit]) -> dict[str, Issued]:
        """Give an item to each unit that has none, and return those of all the units."""
        held = self._held(units)
        current = self._current(units, held)
        chosen = self._choose(units, current)
        new = {chosen[local_id]: local_id for local_id in chosen if local_id not in current}
        earlier = items_by("identifier", new)
        replaced = [item for item in held if item.local_id not in current]
        bulk.update(Item, ["scheme"], [(_RETIRED, item.item_id) for item in replaced])
        revived = [i._replace(scheme=self.number, local_id=new.pop(i.identifier)) for i in earlier]
        bulk.update(
            Item, ["scheme", "local_id"], [(i.scheme, i.local_id, i.item_id) for i in revived]
        )
        keys = bulk.reserve_ids(Item, len(new))
        added = [
            Issued(key, identifier, local_id, resource_id, self.number)
            for key, (identifier, local_id) in zip(keys, new.items(), strict=True)
        ]
        bulk.insert(Item, ["id", *_COLUMNS], added)
        return current | {item.local_id: item for item in (*revived, *added)}


def items_by(column: str, values: Collection[str] | Collection[int]) -> list[Issued]:
    if not values:
        return []
    test, parameter = bulk.among(values)
    sql = f"SELECT id, {bulk.quoted(_COLUMNS)} FROM {_ITEMS} WHERE {column} {test}"
    return list(map(Issued._make, bulk.select(sql, [parameter])))


def _existing(local_ids: Collection[str]) -> set[str]:
    return {
        local_id
        for model in (Resource, ArchivalObject)
        for batch in bulk.batches(local_ids)
        for local_id in model.objects.filter(local_id__in=batch).values_list("local_id", flat=True)
    }


def destinations(resource_id: int) -> set[int]:
    """The resources that hold components whose items are still recorded as this one's."""
    rows = bulk.select(
        f"SELECT DISTINCT unit.resource_id FROM {_ITEMS} item "
        f"CROSS JOIN {ArchivalObject._meta.db_table} unit WHERE item.resource_id = %s "
        "AND unit.local_id = item.local_id AND unit.resource_id <> item.resource_id",
        [resource_id],
    )
    return {key for (key,) in rows}


def _claim(resource_id: int, moved: list[Issued]) -> None:
    """Record that these items have moved to this resource, unless they have since moved on."""
    if moved:
        components = ArchivalObject.objects.filter(resource=resource_id)
        ours = set(components.values_list("local_id", flat=True))
        ours.update(Resource.objects.filter(pk=resource_id).values_list("local_id", flat=True))
        rows = [(resource_id, item.item_id) for item in moved if item.local_id in ours]
        bulk.update(Item, ["resource_id"], rows)
