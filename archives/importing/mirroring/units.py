"""A mirror's units from one version to the next: their local ids, and staff's marks on them.

ArchivesSpace leaves an unpublished component out of its export, and moves components between
resources. Each is known again by the number in its URI or, failing that, by its id attribute.
"""

from collections import defaultdict
from dataclasses import dataclass, field

from django.db.models import QuerySet

from archives.database import bulk
from archives.database.bulk import batches
from archives.importing import components
from archives.importing.mirroring import exports, marks, memory
from archives.importing.mirroring.memory import Keys, Row
from archives.models import ArchivalObject, Resource
from archives.models.sources import MirroredUnit
from crosswalks.description import Description, Unit


@dataclass
class Version:
    """A new version of one mirror. Call `match`, and then either `withhold`, or `prepare`, store
    it and `record`.
    """

    new: Description
    resource: Resource  # unsaved, if this is its first version
    old: Description | None
    edited: bool  # by staff, since the last version
    neighbours: QuerySet[Resource]  # the mirrors of the same source that may be changed

    _rows: dict[str, Row] = field(default_factory=dict)  # by local id
    _returning: dict[int, Row] = field(default_factory=dict)  # by the `id` of a new unit
    _sent: dict[int, tuple[str, str]] = field(default_factory=dict)  # likewise: said and marked

    def __post_init__(self) -> None:
        self._old_units = {u.local_id: u for u in self.old.root.walk()} if self.old else {}
        if self.old:
            self._rows = memory.remember(self.resource, self.old, self.edited)

    def match(self, same_file: bool) -> None:
        units = [(unit, Keys.of(unit)) for unit in self.new.root.walk()][1:]
        found = self._recognise(units)
        pairs = []
        for unit, _ in units:
            if row := found.get(id(unit)):
                if row.local_id in self._old_units:
                    pairs.append((self._old_units[row.local_id], unit))
                else:
                    self._returning[id(unit)] = row
        if self.old:
            # Where both versions have numbers, two units with different ones are different.
            paired = {old.local_id for old, _ in pairs}
            numbered = [u for u in self._old_units.values() if exports.number(u)]
            others = [u for u, keys in units if keys.number and id(u) not in found]
            strict = numbered and any(keys.number for _, keys in units)
            gone = [unit for unit in numbered if strict and unit.local_id not in paired]
            added = [u for u, _ in units if id(u) in self._returning] + (others if strict else [])
            settled = components.Settled(pairs, gone, added)
            components.match(self.old.root, self.new.root, same_file, settled)

    def moved_from(self) -> set[int]:
        """The other mirrors that still hold components of this one."""
        rows = self._returning.values()
        return {row.resource_id for row in rows if not row.departed} - {self.resource.pk}

    def take_from(self, other: Resource, description: Description, edited: bool) -> None:
        """Remove from `other` the components that have moved here, and whatever is under them."""
        rows = memory.remember(other, description, edited)
        moved = set()
        for key, row in self._returning.items():
            if row.resource_id == other.pk:
                self._returning[key] = rows[row.local_id]
                moved.add(row.local_id)
        for batch in batches(moved):
            ArchivalObject.objects.filter(resource=other, local_id__in=batch).delete()
        left = set(other.components.values_list("local_id", flat=True)) | {other.local_id}
        removed = {unit.local_id for unit in description.root.walk()} - left
        memory.save(
            row._replace(departed=row.departed or key in removed) for key, row in rows.items()
        )

    def prepare(self) -> int:
        """Put staff's marks on the new version. Returns how many units have them."""
        count, heirs = 0, self._heirs()
        for unit in self.new.root.walk():
            sent = memory.values_of(unit, self.new)
            row = self._returning.get(id(unit)) or self._rows.get(unit.local_id)
            row = row or heirs.get(id(unit))
            marked = set(row.marked.split()) if row else set()
            if row and marked:
                before = self._old_units.get(row.local_id)
                old = memory.values_of(before, self.old) if before and self.old else []
                marked = marks.put_back(sent, old, set(row.said.split()), marked)
                count += 1
            self._sent[id(unit)] = " ".join(one.token for one in sent), " ".join(sorted(marked))
        return count

    def record(self) -> None:
        """After storing: give returning components their local ids back, and note what was sent."""
        units = list(self.new.root.walk())
        if self._returning:
            keys = dict(self.resource.components.values_list("local_id", "pk"))
            renamed = []
            for unit in units:
                if row := self._returning.get(id(unit)):
                    renamed.append((row.local_id, keys[unit.local_id]))
                    unit.local_id = row.local_id
            bulk.update(ArchivalObject, ["local_id"], renamed)
        pk = self.resource.pk
        rows = {key: row._replace(departed=True) for key, row in self._rows.items()}
        for unit in units:
            sent = self._sent[id(unit)]
            rows[unit.local_id] = Row(pk, unit.local_id, *Keys.of(unit), False, *sent)
        lasting = [r for r in rows.values() if not r.departed or r.number or r.ref_id or r.marked]
        stored = set(memory.load(MirroredUnit.objects.filter(resource=pk)))
        memory.forget(row.local_id for row in stored.difference(lasting))
        memory.save(row for row in lasting if row not in stored)

    def withhold(self) -> int:
        """Leave the stored version, but hide what the source has taken back. Returns how much."""
        assert self.old
        sent = {unit.local_id: unit for unit in self.new.root.walk()}
        keys = dict(self.resource.components.values_list("local_id", "pk"))
        count = 0
        for local_id, unit in self._old_units.items():
            row, stored = self._rows[local_id], memory.values_of(unit, self.old)
            said = set(row.said.split())
            if local_id in sent:
                taken = marks.taken_back(stored, memory.values_of(sent[local_id], self.new), said)
            else:  # what staff added has no id attribute, and was never sent
                taken = stored[:1] if (said or unit.ead_id) and not unit.internal else []
            if taken:
                key = keys.get(local_id)
                self._rows[local_id] = memory.withdraw(self.resource, key, row, taken)
            count += len(taken)
        if count:
            memory.save(self._rows.values())
        return count

    def _heirs(self) -> dict[int, Row]:
        """By `id`, the added units that may be a marked one which matching failed to follow.

        Without a number nothing is sure, so any with its title or its parent gets its marks.
        """
        marked = {key: row for key, row in self._rows.items() if row.marked and not row.number}
        for unit in self.new.root.walk() if marked else ():
            marked.pop(self._returning.get(id(unit), unit).local_id, None)
        heirs = {}
        for parent in self.new.root.walk() if marked else ():
            before = self._old_units.get(parent.local_id, Unit()).children
            nearby = [marked[one.local_id] for one in before if one.local_id in marked]
            for unit in (one for one in parent.children if not one.local_id):
                sent = marks.values(unit)
                alike = [row for row in marked.values() if marks.same_title(sent, row.said.split())]
                if alike or nearby:
                    heirs[id(unit)] = (alike or nearby)[0]
        return heirs

    def _recognise(self, units: list[tuple[Unit, Keys]]) -> dict[int, Row]:
        """By the `id` of each new unit, the row of the component that it is, wherever that was."""
        known = list(self._rows.values())
        others = MirroredUnit.objects.filter(resource__in=self.neighbours)
        others = others.exclude(resource=self.resource.pk) if self.old else others
        numbers = {keys.number for _, keys in units} - {row.number for row in known} - {None}
        for batch in batches(numbers):
            known += memory.load(others.filter(number__in=batch))
        # An id attribute may be in two resources at once, so it takes nothing from a live one.
        ref_ids = {keys.ref_id for _, keys in units if not keys.number}
        for ids in batches(ref_ids - {row.ref_id for row in self._rows.values()} - {""}):
            known += memory.load(others.filter(ref_id__in=ids, departed=True))
        usable = self._usable(known)
        by_number = {row.number: row for row in reversed(usable) if row.number}
        by_ref_id = defaultdict(list)
        for row in usable:
            by_ref_id[row.ref_id].append(row)
        found, used = {}, set()
        for unit, keys in units:
            alike = by_ref_id[keys.ref_id] if keys.ref_id else []
            match = by_number.get(keys.number or 0) or next(
                (row for row in alike if not (row.number and keys.number)), None
            )
            if match and match.local_id not in used:
                used.add(match.local_id)
                found[id(unit)] = match
        return found

    def _usable(self, rows: list[Row]) -> list[Row]:
        """Those whose local ids are free to take: staff may have moved or deleted a component."""
        homes = {
            local_id: home
            for batch in batches(r.local_id for r in rows if r.local_id not in self._old_units)
            for local_id, home in ArchivalObject.objects.filter(local_id__in=batch).values_list(
                "local_id", "resource"
            )
        }
        return [
            row
            for row in rows
            if row.local_id in self._old_units
            or homes.get(row.local_id) == (None if row.departed else row.resource_id)
        ]
