"""The boxes that components state, in the order of the finding aid."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from crosswalks.description import Container, Unit
from crosswalks.sources import archivesspace, atom
from crosswalks.values import locations
from crosswalks.values.locations import OUTER, depth_of

BOX = re.compile("box|[ck]arton|container|case|drawer|bundle|boite|liasse|kasten|doos|caja|busta")
BOX_AND_FOLDER = re.compile(r"(.*\d\w?)\s*/\s*\d.*")


class Visit(NamedTuple):
    unit: Unit
    hidden_by: tuple[int, ...]  # the ids of the internal components at or above it
    box_is_above: bool  # whether a level above states one box


def each_states_its_own(root: Unit) -> bool:
    """Whether the finding aid comes from a system that gives every record all its containers."""
    return archivesspace.exported(root) or atom.exported(root)


def visits(root: Unit) -> Iterator[Visit]:
    """The components, in the order of the finding aid."""
    stack = [(child, (), False) for child in reversed(root.children)]
    hidden_by: tuple[int, ...]
    while stack:
        unit, hidden_by, box_is_above = stack.pop()
        if unit.internal:
            hidden_by = (*hidden_by, id(unit))
        yield Visit(unit, hidden_by, box_is_above)
        if unit.children:
            boxes = boxes_of(unit)
            box_is_above = is_one_box(boxes) if boxes else box_is_above
            stack += [(child, hidden_by, box_is_above) for child in reversed(unit.children)]  # type: ignore[misc]


def boxes_of(unit: Unit) -> tuple[Container, ...]:
    """Its outermost containers. Those of a second kind, such as reels, are copies."""
    if not unit.containers:
        return ()
    outer = [c for c in unit.containers if locations.is_location(c) and depth_of(c) == OUTER]
    return tuple(each for each in outer if each.type == outer[0].type)


def is_one_box(boxes: tuple[Container, ...]) -> bool:
    return len(boxes) == 1 and not locations.is_several(boxes[0])


def box_number(indicator: str) -> str:
    return BOX_AND_FOLDER.sub(r"\1", indicator) if "/" in indicator else indicator


def implied(container: Container, stated_by: Visit, given_to: Visit) -> Container:
    """A copy, which is internal wherever it would show what the original's marks hide."""
    escapes = not set(stated_by.hidden_by) <= set(given_to.hidden_by)
    kind = locations.kind_of(container)
    internal = container.internal or escapes
    return Container(kind, container.indicator, "", internal, (locations.IMPLIED,))
