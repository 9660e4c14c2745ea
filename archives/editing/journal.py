"""Writing down what an import, a bulk change, a merge or a move did, so that it can be undone.

The records that may change are read before and after. For each that did, the journal keeps what
was different and a digest of the result, by which `undoing` knows what has been edited since.
"""

import contextlib
import json
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from django.db import transaction

from archives.access import former_uses
from archives.database import packing
from archives.database.bulk import batches
from archives.database.locks import lock_resources
from archives.editing import outlines, stored_records
from archives.editing.stored_records import RESOURCE, Cells, Place, Record, Records
from archives.models import Change, Operation, OperationStep, Resource
from crosswalks.content import markup

_ONLY_MOVED = "-"  # in place of a digest


class Entry(NamedTuple):
    """What became of one record."""

    key: int
    own: Cells | None  # the columns that differed, as they were; None if the record was added
    parts: dict[str, list[Cells]]  # the kinds of part that differed, as they were
    digest: str  # of the result; empty if the record was deleted
    place: Place  # where it ended up

    @property
    def only_shifted(self) -> bool:
        """Whether all that changed is its number among its siblings."""
        return self.own is not None and self.own.keys() == {"position"} and not self.parts

    @property
    def came_from_another_resource(self) -> bool:
        return bool(self.digest and "resource_id" in (self.own or {}))

    @property
    def changed_level(self) -> bool:
        return self.came_from_another_resource or "parent_id" in (self.own or {})


class Update(NamedTuple):
    """Rows of any model that had the values `before` and were given `after`."""

    model: str
    keys: list[int]
    before: Cells
    after: Cells


@dataclass
class Journal:
    created: bool = False  # the whole resource is new, so there is nothing else to keep
    entries: list[Entry] = field(default_factory=list)
    updates: list[Update] = field(default_factory=list)
    deletions: list[int] = field(default_factory=list)  # keys of `Deletion`
    others: list[int] = field(default_factory=list)  # the other resources that it touched
    unmarked: tuple[str, int] | None = None  # the model and key of what a merge kept, if unmarked

    def __bool__(self) -> bool:
        return bool(self.created or self.entries or self.updates or self.deletions)

    @classmethod
    def of(cls, step: OperationStep) -> "Journal":
        journal = cls(**json.loads(packing.unpacker()(bytes(step.data))))
        journal.entries = [
            Entry(key, own, parts, digest, Place(*place))
            for key, own, parts, digest, place in journal.entries
        ]
        journal.updates = [Update(*one) for one in journal.updates]
        return journal

    def compare(self, before: Records, after: Records) -> None:
        for key in before.keys() | after.keys():
            old, new = before.get(key), after.get(key)
            if old != new:
                self.entries.append(_entry(key, old, new))

    def update(self, model: Any, keys: list[int], before: Cells, after: Cells) -> None:
        """Make this change to the rows, and write it down."""
        for batch in batches(keys):
            model._base_manager.filter(pk__in=batch).update(**after)
        if keys:
            self.updates.append(Update(model._meta.label_lower, keys, before, after))

    def save(self, operation: Operation, resource_id: int | None) -> None:
        data = packing.packer()(json.dumps(vars(self), separators=(",", ":")).encode())
        OperationStep.objects.bulk_create(
            [
                OperationStep(operation=operation, resource_id=resource_id, data=data),
                *(OperationStep(operation=operation, resource_id=key) for key in self.others),
            ],
            batch_size=200,
        )
        lost = (entry.parts for entry in self.entries)
        former_uses.note_parts(resource_id, lost)


def _entry(key: int, old: Record | None, new: Record | None) -> Entry:
    if new is None:
        assert old
        return Entry(key, old.own, old.parts, "", old.place)
    if old is None:
        return Entry(key, None, {}, new.digest(), new.place)
    own = {n: old.own.get(n) for n in old.own | new.own if old.own.get(n) != new.own.get(n)}
    parts = {
        name: old.parts.get(name, [])
        for name in old.parts | new.parts
        if old.parts.get(name) != new.parts.get(name)
    }
    return Entry(key, own, parts, new.digest(), new.place)


def begin(user: Any, label: str, **fields: Any) -> Operation:
    user = user if user and user.is_authenticated else None
    return Operation.objects.create(user=user, label=markup.legal(label), **fields)


@contextlib.contextmanager
def undoable(
    user: Any, label: str, resource: Resource, announced: bool = False
) -> Iterator[Callable[[Collection[int]], None]]:
    """Make whatever is done to `resource` in here one entry in its history, if anything is.

    The resource may be unsaved at first, which costs two small rows however large it becomes.
    Otherwise all its components are read twice, unless changes are `announced`: the function that
    this yields must then be given the keys of existing ones before they are changed or deleted.
    """
    before: Records = {}
    untouched: set[int] = set()

    def announce(keys: Collection[int]) -> None:
        first_time = untouched.intersection(keys)
        untouched.difference_update(first_time)
        before.update(stored_records.read_in(resource.pk, first_time))

    with transaction.atomic(savepoint=False):
        journal = Journal(created=resource.pk is None)
        if not journal.created:
            lock_resources([resource.pk], alone=True)
            untouched.update(_keys(resource.pk))
            announce([RESOURCE] if announced else untouched)
        yield announce
        if transaction.get_rollback():  # a dry run
            return
        if not journal.created and Change.objects.filter(resource_id=resource.pk).exists():
            after = stored_records.read_in(resource.pk, _keys(resource.pk) - untouched)
            journal.compare(before, after)
        if journal and resource.pk:
            journal.save(begin(user, label), resource.pk)


@contextlib.contextmanager
def undoable_move(user: Any, label: str, resource_ids: Collection[int]) -> Iterator[None]:
    """Like `undoable`, but it notes only places, and so is quick in the largest tree."""
    with transaction.atomic():
        lock_resources(resource_ids, alone=True)
        before = outlines.read(resource_ids)
        yield
        first, *others = sorted(set(resource_ids))
        journal = Journal(others=others)
        for key, new in outlines.read(resource_ids).items():
            old = before.get(key, new)
            # One that only followed its branch to another resource will follow it back.
            followed = old.parent and (old.parent, old.position) == (new.parent, new.position)
            if old.place != new.place and not followed:
                columns = zip(Place._fields, old.place, new.place, strict=True)
                own = {name: was for name, was, now in columns if was != now}
                journal.entries.append(Entry(key, own, {}, _ONLY_MOVED, new.place))
        if journal:
            journal.save(begin(user, label), first)


def _keys(resource_id: int) -> set[int]:
    return {RESOURCE, *stored_records.component_keys(resource_id)}


def write(resource_id: int, old: Records, new: Records, others: Collection[int] = ()) -> Journal:
    """Make the records `old` into `new`, and return the journal of that, yet to be saved."""
    same = {key for key, record in new.items() if record == old.get(key)}
    old, new = ({k: one for k, one in side.items() if k not in same} for side in (old, new))
    stored_records.write_in(resource_id, old, new)
    journal = Journal(others=list(others))
    journal.compare(old, stored_records.read_in(resource_id, new))
    return journal
