"""Working out how to take back a step of an operation, leaving what has been edited since."""

from collections import defaultdict

from django.db.models import Q
from reversion.models import Version

from archives.database.bulk import batches
from archives.editing import outlines, stored_records, tree
from archives.editing.journal import Entry, Journal
from archives.editing.plans import Plan
from archives.editing.stored_records import PLACE, RESOURCE, Place, Record
from archives.models import Agent, ArchivalObject, OperationStep, Resource, Subject
from archives.models.sources import MirroredUnit

EDITED = "It has been edited since."
_HOLDS = "It holds a record that has been added or edited since."


def plan(step: OperationStep, journal: Journal) -> Plan:
    """For a first import that nobody has edited, the plan removes the resource itself."""
    result = Plan(step.resource_id or 0, others=journal.others)
    if not (journal.created or journal.entries):
        return result
    if not Resource.objects.filter(pk=result.resource_id).exists():
        result.notes.leave("", "The collection", "It has been deleted since.")
    elif journal.created:
        _plan_removal(result, step)
    else:
        _Reversal(result, journal.entries).work_out()
    return result


def _plan_removal(plan: Plan, step: OperationStep) -> None:
    keys = {RESOURCE, *stored_records.component_keys(plan.resource_id)}
    plan.old = stored_records.read_in(plan.resource_id, keys)
    edited = _edited_after(step, keys)
    for key in sorted(edited):
        plan.leave(plan.old[key], EDITED)
    plan.new = {key: plan.old[key] for key in edited}
    _keep_levels_above(plan, outlines.read([plan.resource_id]), staying=edited)
    if edited and RESOURCE not in edited:
        plan.new[RESOURCE] = plan.old[RESOURCE]
        plan.leave(plan.old[RESOURCE], _HOLDS)


def _edited_after(step: OperationStep, keys: set[int]) -> set[int]:
    """A first import keeps no digests, but every later edit leaves a version or a journal."""
    versions = Version.objects.get_for_model(ArchivalObject)
    edited = {
        int(key)
        for batch in batches(map(str, keys))
        for key in versions.filter(object_id__in=batch).values_list("object_id", flat=True)
    }
    if Version.objects.get_for_object_reference(Resource, step.resource_id).exists():
        edited.add(RESOURCE)
    here = OperationStep.objects.filter(resource_id=step.resource_id, pk__gt=step.pk)
    later = OperationStep.objects.filter(
        Q(operation__undoes=None) | Q(operation__undoes__undoes__isnull=False),  # not an undoing
        operation__in=here.values("operation"),
        undone=False,
    )
    moved: set[int] = set()
    any_came_in = False
    for other in later.exclude(data=b""):
        journal = Journal.of(other)
        if step.resource_id in (other.resource_id, *journal.others):
            edited.update(e.key for e in journal.entries if not e.only_shifted)
            moved.update(e.key for e in journal.entries if e.changed_level)
            any_came_in |= any(e.came_from_another_resource for e in journal.entries)
    if any_came_in:  # a journal names only the top of a branch, and the rest is not this import's
        edited |= tree.below(moved & keys)
    return edited & keys


def _keep_levels_above(plan: Plan, outline: outlines.Outline, staying: set[int]) -> None:
    """Take back the removal of each component that still has something under it."""
    for key in sorted(staying & outline.keys()):
        while (key := outline[key].parent) in plan.old and key and key not in plan.new:
            plan.new[key] = plan.old[key]
            plan.leave(plan.old[key], _HOLDS)


class _Reversal:
    """What a record says and where it stands are taken back separately."""

    def __init__(self, plan: Plan, entries: list[Entry]) -> None:
        self.plan, self.entries = plan, entries
        self.resources = set(
            Resource.objects.filter(pk__in=[plan.resource_id, *plan.others]).values_list(
                "pk", flat=True
            )
        )
        self.outline = outlines.read(self.resources)

    def work_out(self) -> None:
        plan = self.plan
        stored = stored_records.read_in(plan.resource_id, {entry.key for entry in self.entries})
        plan.old = {k: one for k, one in stored.items() if k == RESOURCE or k in self.outline}
        plan.new = dict(plan.old)
        added = set()
        for entry in self.entries:
            now = plan.old.get(entry.key)
            if not entry.digest:
                if entry.key not in stored:
                    plan.new[entry.key] = Record(entry.own or {}, entry.parts)
            elif now is None:
                if entry.own is not None and not entry.only_shifted:
                    why = "It has been deleted, or moved to another collection, since."
                    plan.leave(Record({"title": entry.own.get("title") or "A record"}, {}), why)
            elif entry.own is not None:
                self._take_back_description(entry, now)
            elif now.digest() == entry.digest and now.place.parent_id == entry.place.parent_id:
                added.add(entry.key)
            else:
                plan.leave(now, EDITED)
        self._drop_taken_local_ids()
        self._take_back_places()
        self._drop_impossible_places()
        outline = outlines.changed(self.outline, plan.old, plan.new)
        plan.new = {key: record for key, record in plan.new.items() if key not in added}
        _keep_levels_above(plan, outline, staying=outline.keys() - added)
        self._follow_to_other_resources()
        self._drop_dead_links()

    def _take_back_description(self, entry: Entry, now: Record) -> None:
        cells = {name: value for name, value in (entry.own or {}).items() if name not in PLACE}
        if not (cells or entry.parts):
            return
        if now.digest() != entry.digest:
            self.plan.leave(now, EDITED)
            return
        record = now.with_cells(**cells)
        for name, parts in entry.parts.items():
            record = record.with_parts(name, parts)
        self.plan.new[entry.key] = record

    def _drop_taken_local_ids(self) -> None:
        """A mirror gives a local id back to a component that returns, perhaps elsewhere."""
        plan = self.plan
        restored = {plan.new[key].own["local_id"]: key for key in plan.new.keys() - plan.old.keys()}
        for batch in batches(restored):
            used = ArchivalObject.objects.filter(local_id__in=batch)
            reserved = MirroredUnit.objects.filter(local_id__in=batch, departed=True)
            reserved = reserved.exclude(resource=plan.resource_id)
            for local_id in {one.local_id for one in used} | {one.local_id for one in reserved}:
                plan.leave(plan.new.pop(restored[local_id]), "Another record has taken its place.")

    def _take_back_places(self) -> None:
        plan, families = self.plan, defaultdict(list)
        for entry in self.entries:
            if entry.key in self.outline and entry.digest and (entry.own or {}).keys() & set(PLACE):
                resource, parent, _ = plan.old[entry.key].place
                if parent == entry.place.parent_id and (
                    parent or resource == entry.place.resource_id
                ):
                    families[resource, parent].append(entry)
                elif not entry.only_shifted:
                    plan.leave(plan.old[entry.key], "It has been moved since.")
        for family in families.values():
            as_left = sorted(family, key=lambda entry: (entry.place.position, entry.key))
            as_now = sorted(family, key=lambda entry: (self.outline[entry.key].position, entry.key))
            for entry in family:
                if as_left != as_now and entry.only_shifted:
                    plan.leave(plan.old[entry.key], "Its level has been rearranged since.")
                    continue
                was = entry.place._asdict() | (entry.own or {})
                place = {name: was[name] for name in Place._fields}
                plan.new[entry.key] = plan.new[entry.key].with_cells(**place)

    def _drop_impossible_places(self) -> None:
        """A record cannot go back under one that is gone, or that is under it by now."""
        plan = self.plan
        while True:
            homes = outlines.homes(outlines.changed(self.outline, plan.old, plan.new))
            stranded = [
                key
                for key, record in plan.new.items()
                if key != RESOURCE
                and homes.get(key) not in self.resources
                and (key not in plan.old or not record.place.is_beside(plan.old[key].place))
            ]
            for key in stranded:
                plan.leave(plan.new[key], "The level that it was under has been deleted or moved.")
                if key in plan.old:
                    place = {name: plan.old[key].own.get(name) for name in PLACE}
                    plan.new[key] = plan.new[key].with_cells(**place)
                else:
                    del plan.new[key]
            if not stranded:
                return

    def _follow_to_other_resources(self) -> None:
        plan = self.plan
        outline = outlines.changed(self.outline, plan.old, plan.new)
        homes = outlines.homes(outline)
        astray = {key for key, home in homes.items() if home != outline[key].resource}
        unread = stored_records.read(ArchivalObject, astray - plan.new.keys())
        plan.old |= unread
        plan.new |= unread
        for key in astray:
            plan.new[key] = plan.new[key].with_cells(resource_id=homes[key])

    def _drop_dead_links(self) -> None:
        plan = self.plan
        for name, model in (("agents", Agent), ("subjects", Subject)):
            column = f"{name[:-1]}_id"
            linked = {link[column] for one in plan.new.values() for link in one.parts.get(name, ())}
            dead = linked - model.objects.only("pk").in_bulk(linked).keys()
            for key, record in plan.new.items() if dead else ():
                links = record.parts.get(name, [])
                if (alive := [link for link in links if link[column] not in dead]) != links:
                    plan.new[key] = record.with_parts(name, alive)
                    plan.leave(record, f"One of its {name} has been deleted or merged since.")
