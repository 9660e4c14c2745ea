"""The shape of whole trees, without their description, and which of their records are public."""

from collections import defaultdict
from collections.abc import Collection
from typing import NamedTuple

from archives import visibility
from archives.editing.stored_records import RESOURCE, Place, Record, Records
from archives.models import ArchivalObject, Resource


class Node(NamedTuple):
    resource: int
    parent: int  # 0 at the top level
    position: int
    hides: bool

    @property
    def place(self) -> Place:
        return Place(self.resource, self.parent, self.position)


Outline = dict[int, Node]


def read(resource_ids: Collection[int]) -> Outline:
    rows = ArchivalObject.objects.filter(resource__in=resource_ids).values_list(
        "pk", "resource", "parent", "position", "internal", "published"
    )
    return {
        key: Node(resource, parent or 0, position, visibility.marks_hide(internal, published))
        for key, resource, parent, position, internal, published in rows
    }


def hides(record: Record) -> bool:
    return visibility.marks_hide("internal" in record.own, "published" in record.own)


def changed(outline: Outline, old: Records, new: Records) -> Outline:
    """The outline as it is once the records `old` have become `new`."""
    kept = {key: node for key, node in outline.items() if key not in old}
    for key, record in new.items():
        if key != RESOURCE:
            resource, parent, position = record.place
            kept[key] = Node(resource, parent, position, hides(record))
    return kept


def homes(outline: Outline, *, only_shown: bool = False) -> dict[int, int]:
    """The resource at the top of each component's branch. One cut off from any is left out."""
    children = defaultdict(list)
    for key, node in outline.items():
        if not (only_shown and node.hides):
            children[node.parent].append(key)
    found = {key: outline[key].resource for key in children[0]}
    waiting = list(found)
    while waiting:
        key = waiting.pop()
        for child in children.get(key, ()):
            found[child] = found[key]
            waiting.append(child)
    return found


def public_before_and_after(
    resource_id: int, others: Collection[int], old: Records, new: Records
) -> tuple[set[int], set[int]]:
    """The keys of the public records of these resources, as they are and as they would be."""
    resources = Resource.objects.filter(pk__in=[resource_id, *others]).select_related("repository")
    shown = {one.pk for one in resources if visibility.is_public(one)}
    shown_after = set(shown)
    if RESOURCE in old:
        shown_after.discard(resource_id)
        repository = next(one.repository for one in resources if one.pk == resource_id)
        if RESOURCE in new and not hides(new[RESOURCE]) and not visibility.hides(repository):
            shown_after.add(resource_id)

    def public(outline: Outline, open_resources: set[int]) -> set[int]:
        keys = {k for k, home in homes(outline, only_shown=True).items() if home in open_resources}
        return keys | {RESOURCE} if resource_id in open_resources else keys

    outline = read([resource_id, *others])
    return public(outline, shown), public(changed(outline, old, new), shown_after)
