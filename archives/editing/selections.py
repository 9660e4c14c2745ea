"""Which records a bulk change reaches, a resource at a time."""

from collections import defaultdict
from typing import Any, NamedTuple

from django.db.models import Q

from archives.database.bulk import batches
from archives.editing import hidden_words, stored_records, tree
from archives.editing.bulk_changes import BulkChange, Sort
from archives.editing.plans import Plan
from archives.editing.stored_records import RESOURCE
from archives.models import ArchivalObject, Resource

SELECTED, BELOW, BRANCH = "selected", "below", "branch"
MOST_IN_A_PART = 3000


class Piece(NamedTuple):
    """The records of one resource, which change in one transaction."""

    resource_id: int
    keys: list[int]


def pieces(rows: Any, reach: str, change: BulkChange) -> list[Piece]:
    """`rows` are resources or components. `reach` takes them, all below them, or both.

    A sort works on children: those of the rows when `SELECTED`, and otherwise those at every depth.
    """
    model, keys = rows.model, list(rows.order_by().values_list("pk", flat=True))
    sorting = isinstance(change, Sort)
    found: dict[int, set[int]] = defaultdict(set)
    components = ArchivalObject.objects.filter(change.candidates(ArchivalObject))

    def take(condition: Q) -> None:
        for resource_id, key in components.filter(condition).values_list("resource", "pk"):
            found[resource_id].add(key)

    for batch in batches(keys) if reach != BELOW and not sorting else ():
        if model is Resource:
            resources = Resource.objects.filter(change.candidates(Resource), pk__in=batch)
            for key in resources.values_list("pk", flat=True):
                found[key].add(RESOURCE)
        else:
            take(Q(pk__in=batch))
    if reach != SELECTED:
        for batch in batches(keys if model is Resource else tree.below(keys)):
            take(Q(resource__in=batch) if model is Resource else Q(pk__in=batch))
    elif sorting:
        for batch in batches(keys):
            take(Q(resource__in=batch, parent=None) if model is Resource else Q(parent__in=batch))
    return [Piece(resource_id, sorted(keys)) for resource_id, keys in sorted(found.items())]


def plan(piece: Piece, change: BulkChange) -> Plan:
    """A component that has left the resource since it was selected is passed over."""
    old = {
        key: record
        for key, record in stored_records.read_in(piece.resource_id, set(piece.keys)).items()
        if key == RESOURCE or record.place.resource_id == piece.resource_id
    }
    result = Plan(piece.resource_id, old, dict(change.apply(old)))
    for key in result.changed():
        if hidden_words.are_exposed(old[key], result.new[key]):
            result.new[key] = old[key]
            result.leave(old[key], hidden_words.WHY)
    return result


def in_parts(piece: Piece, change: BulkChange) -> list[Piece]:
    """A large piece as several, so that progress shows. A sort needs all siblings together."""
    if isinstance(change, Sort):
        return [piece]
    starts = range(0, len(piece.keys), MOST_IN_A_PART)
    return [piece._replace(keys=piece.keys[n : n + MOST_IN_A_PART]) for n in starts]
