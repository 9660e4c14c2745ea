"""Gives each component the box that its finding aid states for it somewhere else.

The box becomes a container of the component's own, so that rearranging moves nothing to another.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from crosswalks.description import Container, Unit
from crosswalks.ead.reading import stated_boxes
from crosswalks.ead.reading.box_ranges import add_later_boxes, can_be_listed, other_boxes
from crosswalks.ead.reading.stated_boxes import Visit, boxes_of, implied, is_one_box, visits
from crosswalks.sources.terms import key
from crosswalks.values import locations
from crosswalks.values.elsewhere import is_a_cross_reference
from crosswalks.values.locations import depth_of

_REEL_OR_VOLUME = re.compile("reel|vol")

# A box is taken to be stated only where it changes if the components that follow a sibling's box
# outnumber those that repeat one, and are not just the odd omission among many boxes.
_GAPS_FOR_EACH_REPEAT = 2
_MOST_BOXES_FOR_EACH_GAP = 10


class _Statement(NamedTuple):
    """The boxes that a component states."""

    boxes: tuple[Container, ...]
    by: Visit
    has_folder: bool
    numbers: list[str]


def follow_parents(root: Unit) -> None:
    """Add the containers that `@parent` names in other components."""
    containers = (container for unit in root.walk() for container in unit.containers)
    if not any(_attribute(container, "parent") for container in containers):
        return
    in_order = [Visit(root, (), False), *visits(root)]
    named = dict(pair for visit in reversed(in_order) for pair in _with_ids(visit))
    for visit in in_order:
        named.update(_with_ids(visit))  # of a repeated id, a reference means the latest
        completed: list[Container] = []
        for container in visit.unit.containers:
            outer: list[Container] = []
            inner = container
            while (found := named.get(_attribute(inner, "parent"))) and len(outer) < len(named):
                inner, owner = found
                if owner.unit is visit.unit or (copy := implied(inner, owner, visit)) in outer:
                    break
                outer.insert(0, copy)
            completed += [*(each for each in outer if each not in completed), container]
        visit.unit.containers = tuple(completed)


def _with_ids(visit: Visit) -> Iterator[tuple[str, tuple[Container, Visit]]]:
    """Some archives describe each box as a component, and name that as a folder's parent."""
    if visit.unit.ead_id and is_one_box(boxes := boxes_of(visit.unit)):
        yield visit.unit.ead_id, (boxes[0], visit)
    for container in visit.unit.containers:
        if name := _attribute(container, "id"):
            yield name, (container, visit)


def carry_forward(root: Unit) -> int:
    """If boxes are stated only where they change, add the others. Returns how many were added."""
    return 0 if stated_boxes.each_states_its_own(root) else _carry_within(root)


def carry_forward_by_series(root: Unit) -> int:
    """The same for each series that fills several boxes, since a finding aid may mix its ways."""
    waiting = [] if stated_boxes.each_states_its_own(root) else list(root.children)
    total = 0
    while waiting:
        unit = waiting.pop()
        is_a_series = unit.children and locations.are_several_boxes(boxes_of(unit))
        total += (count := _carry_within(unit) if is_a_series else 0)
        waiting += [] if count else unit.children
    return total


def _carry_within(root: Unit) -> int:
    gaps: list[tuple[Visit, _Statement]] = []
    repeats = unexplained = unplaced = 0
    last: _Statement | None = None
    numbers: set[str] = set()
    for visit in visits(root):
        unit = visit.unit
        if stated := _statement(visit):
            repeats += bool(last and not last.by.unit.children and stated.numbers == last.numbers)
            numbers.update(stated.numbers)
            is_summary = unit.children and not is_one_box(stated.boxes)
            last = None if is_summary else stated
        elif unit.children and any(note.kind == "physloc" for note in unit.notes):
            last = None  # a heading such as "Map case" says that its parts are somewhere else
        elif last and _continues(unit, last):
            gaps.append((visit, last))
            follows_a_sibling = not (visit.box_is_above and last.by.unit.children)
            unexplained += follows_a_sibling and not unit.children
        elif not unit.children:
            unplaced += not last
    omissions = len(numbers) // _MOST_BOXES_FOR_EACH_GAP
    if unexplained <= max(repeats * _GAPS_FOR_EACH_REPEAT, omissions, unplaced):
        return 0
    gaps = [gap for gap in gaps if gap[0].unit.containers or not is_a_cross_reference(gap[0].unit)]
    if len(numbers) == 1:  # the box never changes, so only a folder's number shows that it goes on
        gaps = [gap for gap in gaps if gap[0].unit.containers]
    for visit in visits(root):
        if visit.unit.children:
            add_later_boxes(visit.unit)
    gaps = [gap for gap in gaps if can_be_listed(gap[0].unit, gap[1].boxes)]
    for visit, statement in gaps:
        boxes = tuple(implied(box, statement.by, visit) for box in statement.boxes)
        if is_one_box(boxes):
            boxes = tuple(locations.joined(boxes + other_boxes(boxes[0], visit.unit)))
        visit.unit.containers = boxes + visit.unit.containers
    return len(gaps)


def _statement(visit: Visit) -> _Statement | None:
    if not (boxes := boxes_of(visit.unit)):
        return None
    has_folder = _is_in_one_number(boxes[0]) or any(map(depth_of, visit.unit.containers))
    return _Statement(
        boxes, visit, has_folder, [stated_boxes.box_number(box.indicator) for box in boxes]
    )


def _is_in_one_number(box: Container) -> bool:
    """Whether it names a folder as well, as in "3/12"."""
    return "folder" in key(locations.kind_of(box)) or bool(
        stated_boxes.BOX_AND_FOLDER.fullmatch(box.indicator)
    )


def _continues(unit: Unit, last: _Statement) -> bool:
    """Whether a component that states no box may be in the last one stated."""
    kind = key(locations.kind_of(last.boxes[0]))
    holds_folders = not kind or stated_boxes.BOX.search(kind)
    if _is_in_one_number(last.boxes[0]) or not (holds_folders or _REEL_OR_VOLUME.search(kind)):
        return False  # a tape or a disc holds only what it is stated for
    if any(map(locations.is_location, unit.containers)):
        return bool(holds_folders) and len(last.boxes) == 1
    # Where folders are numbered, an entry with no number is a heading or a cross-reference.
    return not last.has_folder and not _opens_with_a_box(unit)


def _opens_with_a_box(heading: Unit) -> bool:
    while heading.children:
        parts = (part for part in heading.children if not is_a_cross_reference(part))
        heading = next(parts, heading.children[0])
        if boxes_of(heading):
            return True
    return False


def _attribute(container: Container, name: str) -> str:
    return dict(container.attributes).get(name, "") if container.attributes else ""
