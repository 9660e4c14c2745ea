"""A public record with its surroundings: its ancestors, its neighbours and a page of children."""

from dataclasses import dataclass

from django.core.paginator import Page, Paginator
from django.db.models import Q, QuerySet

from archives import visibility
from archives.database.locks import snapshot
from archives.descriptions import lookup, public_view
from archives.models import ArchivalObject, ImportSource, Repository, Resource
from archives.public import cross_references
from crosswalks.description import FindingAid
from crosswalks.records.inheritance import Resolved

CHILDREN_PER_PAGE = 100
_NEIGHBOURS = 4  # on either side


@dataclass
class Branch:
    record: Resolved
    repository: Repository
    finding_aid: FindingAid
    siblings: list[Resolved]  # the nearest ones, and the record among them
    children: list[Resolved]
    page: Page  # of the children
    place: int  # among its public siblings, from 1
    sibling_count: int
    origin_url: str
    targets: dict[str, str]  # see `cross_references`

    @property
    def page_in_parent(self) -> int:
        return (self.place - 1) // CHILDREN_PER_PAGE + 1


def find(local_id: str, page_number: str | None) -> Branch | None:
    """The record with its surroundings, or None if it is hidden or does not exist."""
    with snapshot():
        unit = lookup.by_local_id(local_id)
        if unit is None:
            return None
        resource = unit if isinstance(unit, Resource) else unit.resource
        page = Paginator(_shown_keys(_children(unit)), CHILDREN_PER_PAGE).get_page(page_number)
        siblings = [] if isinstance(unit, Resource) else list(_shown_keys(unit.siblings()))
        index = siblings.index(unit.pk) if unit.pk in siblings else 0
        near = siblings[max(index - _NEIGHBOURS, 0) : index + _NEIGHBOURS + 1]
        view = public_view.of_unit(unit, [*page, *near])
        origins = ImportSource.objects.filter(pk=resource.pk).values_list("origin_url", flat=True)
        origin_url = origins.first() or ""
    records = list(view.records())
    record = next((one for one in records if one.unit.local_id == local_id), None)
    if record is None or view.description is None:
        return None
    return Branch(
        record,
        resource.repository,
        view.description.finding_aid,
        siblings=[one for one in records if one.parent is record.parent],
        children=[one for one in records if one.parent is record],
        page=page,
        place=index + 1,
        sibling_count=len(siblings),
        origin_url=origin_url,
        targets=cross_references.of(record, resource.pk),
    )


def _children(unit: Resource | ArchivalObject) -> QuerySet[ArchivalObject]:
    below = Q(resource=unit, parent=None) if isinstance(unit, Resource) else Q(parent=unit)
    return ArchivalObject.objects.filter(below).order_by("position", "pk")


def _shown_keys(components: QuerySet[ArchivalObject]) -> "QuerySet[ArchivalObject, int]":
    """The keys of those that are not hidden, so that pages and counts match what is shown."""
    shown = components.filter(visibility.not_hidden_itself(ArchivalObject))
    return shown.values_list("pk", flat=True)
