"""A resource's tree as JSON for the script beside the form, a window of siblings at a time."""

from typing import Any

from django.db.models import Exists, OuterRef
from django.utils.text import Truncator

from archives import visibility
from archives.editing import tree
from archives.models import ArchivalObject, Date, Resource

WINDOW = 60
_LONGEST_LABEL = 200

Branch = dict[str, Any]


def branch(resource: Resource, parent: int | None, start: int) -> Branch:
    """`WINDOW` children of a component, or of the resource, from the one at `start`."""
    siblings = ArchivalObject(resource=resource, parent_id=parent).siblings()
    total = siblings.count()
    start = max(0, min(start, total - WINDOW))
    keys = list(siblings.values_list("pk", flat=True)[start : start + WINDOW])
    has_children = Exists(ArchivalObject.objects.filter(parent=OuterRef("pk")))
    rows = ArchivalObject.objects.annotate(has_children=has_children).in_bulk(keys)
    dates = {
        date.component_id: str(date) for date in Date.objects.filter(component__in=keys).reverse()
    }
    nodes = [node(rows[key], dates.get(key, ""), rows[key].has_children) for key in keys]
    return {"parent": parent or 0, "start": start, "total": total, "size": WINDOW, "nodes": nodes}


def down_to(resource: Resource, component: ArchivalObject | None) -> list[Branch]:
    """The windows that show `component` among its siblings, the levels above and its children."""
    path = [*component.ancestors(), component] if component else []
    around = [branch(resource, one.parent_id, tree.index_of(one) - WINDOW // 2) for one in path]
    return [*around, branch(resource, component.pk if component else None, 0)]


def node(
    unit: Resource | ArchivalObject, date: str = "", has_children: bool = True
) -> dict[str, Any]:
    """One line of the tree. The resource itself is given the id 0."""
    title = str(unit) if unit.title or not date else date
    return {
        "id": unit.pk if isinstance(unit, ArchivalObject) else 0,
        "title": Truncator(title).chars(_LONGEST_LABEL) if len(title) > _LONGEST_LABEL else title,
        "date": "" if date in title else date,
        "mark": next((reason.label for reason in visibility.reasons(unit)), ""),
        "hasChildren": has_children,
    }
