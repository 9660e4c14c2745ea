"""Which parts of the catalog a change affects."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from archives.database.bulk import batches
from archives.models import AgentLink, ArchivalObject, Change, Resource, SubjectLink

_OF_COMPONENTS = (Change.Kind.COMPONENT, Change.Kind.CHILDREN)


class Scope(NamedTuple):
    """The part of a resource that a task covers, as the columns of `Task` with the same names."""

    resource_id: int
    component_id: int | None  # None for the whole resource
    subtree: bool  # whether everything under the component is covered too


def of_changes(changes: Sequence[Change]) -> Iterator[tuple[Change, Scope]]:
    # A write that waited for a move to commit has logged the resource that its component left.
    current_resources = {
        key: home
        for batch in batches({c.target_id for c in changes if c.kind in _OF_COMPONENTS})
        for key, home in ArchivalObject.objects.filter(pk__in=batch).values_list("pk", "resource")
    }
    for change in changes:
        for scope in _scopes(change, current_resources):
            yield change, scope


def _scopes(change: Change, current_resources: dict[int, int]) -> Iterator[Scope]:
    """The parts of the catalog that a change affects.

    The records that use an agent or subject are looked up here and not when it was written,
    because the writer could not have seen a link that another transaction was still adding.
    """
    if change.kind == Change.Kind.REPOSITORY:
        resources = Resource.objects.filter(repository=change.target_id)
        yield from (Scope(key, None, True) for key in resources.values_list("pk", flat=True))
    elif change.kind in (Change.Kind.AGENT, Change.Kind.SUBJECT):
        model = AgentLink if change.kind == Change.Kind.AGENT else SubjectLink
        links = model.objects.filter(**{change.kind: change.target_id})
        for own, component, its in links.values_list(
            "resource", "component", "component__resource"
        ):
            yield Scope(own or its, component, True)
    elif change.kind == Change.Kind.RESOURCE:
        yield Scope(change.target_id, None, True)
    else:
        for key in filter(None, {change.resource_id, current_resources.get(change.target_id)}):
            yield Scope(key, change.target_id, change.kind == Change.Kind.COMPONENT)
