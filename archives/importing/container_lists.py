"""Importing a spreadsheet, for the command and the admin's upload alike."""

from collections.abc import Container
from dataclasses import dataclass, field
from typing import Any

from django.db import transaction

from archives import visibility
from archives.database import bulk
from archives.database.locks import lock, lock_resources
from archives.descriptions import storing
from archives.descriptions.loading import load
from archives.editing import journal
from archives.importing import attachments, first_release_rows, listed_rows
from archives.importing.round_trip import RoundTrip
from archives.models import ArchivalObject, ListedRow, Resource
from archives.models.units import DEEPEST
from crosswalks import spreadsheets
from crosswalks.description import Unit
from crosswalks.spreadsheets import Listing, Report, SheetError
from crosswalks.spreadsheets.reader import read_as_first_release, report_unread


@dataclass
class SheetOutcome:
    target: Resource | ArchivalObject
    noun: str
    added: int
    present: int  # already in the catalog
    unpublished: int = 0
    findings: list[str] = field(default_factory=list)
    not_public: int = (
        0  # of those added or updated, by their own marks or by those of a level above
    )
    updated: int | None = None  # by an exported list, or one that the first release imported
    refused: int = 0  # rows with an edit that was left out

    def __str__(self) -> str:
        noun = self.noun if self.added == 1 else f"{self.noun}s"
        counts = {
            "unpublished": self.unpublished,
            "already there": self.present,
            "with edits left out": self.refused,
        }
        details = ", ".join(f"{count:,} {what}" for what, count in counts.items() if count)
        done = f"added {self.added:,} {noun} to"
        if self.updated is not None:
            done = f"updated {self.updated:,} and added {self.added:,} {noun} in"
        return (
            f"{done} “{self.target}”{details and f' ({details})'}; {self.not_public:,} not public"
        )


def import_sheet(
    data: bytes,
    target: Resource | ArchivalObject,
    *,
    dry_run: bool = False,
    force: bool = False,
    user: Any = None,
    name: str = "",
) -> SheetOutcome:
    """Add the rows that `target` lacks, all or none. Raises `SheetError`.

    An exported list also updates its records; with `force`, even those edited since the export.
    It stores; `backlog.catch_up` or a worker publishes. `user` and the file's `name` go into the
    collection's history, where the import can be undone.
    """
    listing = spreadsheets.read(data)
    with lock("import"), transaction.atomic():
        resource = _hold(target)
        root = load(resource).root
        if others := sorted(listing.eadids - {resource.eadid, resource.local_id}):
            named = ", ".join(others[:5])
            advice = "Check that this is the right collection."
            listing.report.finding(
                0, "", f"The sheet's EAD ID is {named}, not this one's. {advice}"
            )
        with journal.undoable(user, f"Imported {name or 'a container list'}", resource):
            if listing.attachments:
                outcome = _attach(listing, target, resource, root)
            elif listing.exported_rows:
                outcome = _take_back(listing, target, resource, root, force)
            else:
                outcome = _add_rows(data, listing, target, resource, root)
        transaction.set_rollback(dry_run)
    outcome.findings += listing.report.findings()
    return outcome


def _hold(target: Resource | ArchivalObject) -> Resource:
    """Lock the target's resource until the transaction ends, and return it."""
    key = target.pk if isinstance(target, Resource) else target.resource_id
    lock_resources([key], alone=True)
    resources = Resource.objects.filter(pk=key)
    if isinstance(target, ArchivalObject):
        resources = resources.filter(components=target.pk)
    if resource := resources.first():
        return resource
    raise SheetError(f"“{target}” has just been moved or deleted. Choose the record again.")


def _public_ids(resource: Resource, root: Unit) -> set[str]:
    """The local ids of the units under `root` that the public can see, and its own."""
    public: set[str] = set()
    units = [] if visibility.hides(resource.repository) else [root]
    while units:
        public.update(unit.local_id for unit in units if not unit.internal)
        units = [child for unit in units if not unit.internal for child in unit.children]
    return public


def _attach(
    listing: Listing, target: Resource | ArchivalObject, resource: Resource, root: Unit
) -> SheetOutcome:
    before = {unit.local_id: len(unit.digital_objects) for unit in root.walk()}
    outcome = SheetOutcome(target, "digital object", *attachments.attach(listing, root))
    public = _public_ids(resource, root)
    outcome.not_public = sum(
        file.internal or unit.local_id not in public
        for unit in root.walk()
        for file in unit.digital_objects[before[unit.local_id] :]
    )
    return outcome


def _leave_out_collection(listing: Listing, root: Unit, stored: Container[int]) -> None:
    """A system's export begins with the collection itself, which the catalog has already.

    It stays if it is a component already, which `stored` says by the `id` of its unit.
    """
    names = {root.title.casefold(), *(one.value.casefold() for one in root.identifiers)} - {""}
    tops = []
    for top in listing.outline.units:
        called = {top.title.casefold(), *(one.value.casefold() for one in top.identifiers)}
        is_whole = top.level in ("collection", "fonds", "recordgrp") and called & names
        if is_whole and top.children and id(top) not in stored:
            for child in top.children:
                child.internal |= top.internal
            tops += top.children
            message = "This is the collection itself, whose own description was left as it is."
            listing.report.finding(listing.outline.row_of(top), "", message)
        else:
            tops.append(top)
    listing.outline.units = tops


def _add_rows(
    data: bytes, listing: Listing, target: Resource | ArchivalObject, resource: Resource, root: Unit
) -> SheetOutcome:
    earlier = None
    if first_release_rows.exist_in(resource):
        first = Listing(Report(), read_as_first_release(data))
        tops = _destinations(first, target)
        earlier = first_release_rows.Rereading(resource, listing, first.outline, tops)
    reread = earlier.origins if earlier else {}
    if listing.outline.is_linked:
        _leave_out_collection(listing, root, reread)
    tops, updated = _destinations(listing, target), set[str]()
    if earlier and reread:
        earlier.apply(root, tops)
        root, updated = load(resource).root, earlier.changed
        _check_depth(None, root.children)
    units = {unit.local_id: unit for unit in root.walk()}
    merge = _merge(resource, units)
    for local_id, listed in tops:
        merge.under(units[local_id], listed, local_id)
    merge.present = [pair for pair in merge.present if id(pair[0]) not in reread]
    outcome = _store_new(merge, listing, target, resource)
    outcome.updated = len(updated) or None
    outcome.present += sum(origin.local_id not in updated for origin in reread.values())
    for local_id, added in merge.additions.items():
        units[local_id].children += added
    public = _public_ids(resource, root)
    outcome.not_public = len(updated.union(unit.local_id for unit, _ in merge.keys) - public)
    return outcome


def _take_back(
    listing: Listing, target: Resource | ArchivalObject, resource: Resource, root: Unit, force: bool
) -> SheetOutcome:
    units = {unit.local_id: unit for unit in root.walk()}
    trip = RoundTrip(resource, root, target.local_id, listing.outline, force)
    trip.read(listing.exported_rows)
    listing.report.raise_errors()
    report_unread(listing.exported_rows, listing.report)
    merge = _merge(resource, units)
    for local_id, listed in trip.new.items():
        merge.under(trip.unlisted(units[local_id]), listed, f"{trip.export} {local_id}")
    trip.store_revisions()
    outcome = _store_new(merge, listing, target, resource)
    trip.settle(merge.additions)
    outcome.updated, outcome.refused = len(trip.changed), trip.refused
    outcome.present += trip.unchanged
    stored = (*(unit for unit, _ in merge.keys), *(one.unit for one in trip.changed))
    public = _public_ids(resource, load(resource).root) if stored else set()
    outcome.not_public = sum(unit.local_id not in public for unit in stored)
    return outcome


def _merge(resource: Resource, units: dict[str, Unit]) -> listed_rows.Merge:
    earlier = ListedRow.objects.filter(component__resource=resource)
    return listed_rows.Merge(
        {key: units[name] for key, name in earlier.values_list("key", "component__local_id")}
    )


def _store_new(
    merge: listed_rows.Merge,
    listing: Listing,
    target: Resource | ArchivalObject,
    resource: Resource,
) -> SheetOutcome:
    for local_id, added in merge.additions.items():
        parent = resource.components.filter(local_id=local_id).first()
        _check_depth(parent, added)
        storing.append(resource, parent, added)
    keys = dict(resource.components.values_list("local_id", "pk"))
    rows = [(keys[unit.local_id], key) for unit, key in merge.keys]
    bulk.insert(ListedRow, ("component_id", "key"), rows)

    for unit, stored in merge.present:
        if listed_rows.differs(unit, stored):
            message = "Already in the catalog, which describes it differently and was left alone."
            listing.report.finding(listing.outline.row_of(unit), "", message)
    unpublished = sum(unit.internal for unit, _ in merge.keys)
    return SheetOutcome(target, "record", len(merge.keys), len(merge.present), unpublished)


def _destinations(
    listing: Listing, target: Resource | ArchivalObject
) -> list[tuple[str, list[Unit]]]:
    """As in ArchivesSpace, a sheet that begins at depth 2 takes the target to be at depth 1."""
    leading, units = listing.outline.leading, listing.outline.units
    if leading and isinstance(target, ArchivalObject):
        return [(target.local_id, leading), ((target.parent or target.resource).local_id, units)]
    for unit in leading:
        listing.report.finding(
            listing.outline.row_of(unit),
            "",
            "The sheet begins below depth 1, so this went directly under the collection. "
            "To continue a series, import the sheet under that series.",
        )
    return [(target.local_id, leading + units)]


def _check_depth(parent: ArchivalObject | None, units: list[Unit]) -> None:
    depth = len(parent.ancestors()) + 1 if parent else 0
    while units:
        depth, units = depth + 1, [child for unit in units for child in unit.children]
    if depth > DEEPEST:
        raise SheetError(f"The rows would be over {DEEPEST} levels deep. Choose a higher record.")
