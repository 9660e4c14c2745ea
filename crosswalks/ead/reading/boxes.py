"""Gives each component the box that its finding aid states for it somewhere else.

The box becomes a container of the component's own, so that rearranging moves nothing to another.
"""

import re
import string
from collections.abc import Iterator
from typing import NamedTuple

from crosswalks.description import Container, Unit
from crosswalks.sources import archivesspace, atom
from crosswalks.sources.terms import key
from crosswalks.values import locations
from crosswalks.values.locations import OUTER, depth_of, is_a_cross_reference

_BOX = re.compile("box|[ck]arton|container|case|drawer|bundle|boite|liasse|kasten|doos|caja|busta")
_REEL_OR_VOLUME = re.compile("reel|vol")
# As in "7", "OV 2", "II:4-6" and "4:1": what names the run, a number, and perhaps a last number.
_NUMBERED = re.compile(r"((?:\d+:)?[^\d<]*)(\d{1,6})(?:-(\d{1,6}))?")
_BOX_AND_FOLDER = re.compile(r"(.*\d\w?)\s*/\s*\d.*")

# A box is taken to be stated only where it changes if the components that follow a sibling's box
# outnumber those that repeat one, and are not just the odd omission among many boxes.
_GAPS_FOR_EACH_REPEAT = 2
_MOST_BOXES_FOR_EACH_GAP = 10


class _Visit(NamedTuple):
    unit: Unit
    hidden_by: tuple[int, ...]  # the ids of the internal components at or above it
    box_is_above: bool  # whether a level above states one box


class _Statement(NamedTuple):
    """The boxes that a component states."""

    boxes: tuple[Container, ...]
    by: _Visit
    has_folder: bool
    numbers: list[str]


def follow_parents(root: Unit) -> None:
    """Add the containers that `@parent` names in other components."""
    containers = (container for unit in root.walk() for container in unit.containers)
    if not any(_attribute(container, "parent") for container in containers):
        return
    visits = [_Visit(root, (), False), *_visits(root)]
    named = dict(pair for visit in reversed(visits) for pair in _with_ids(visit))
    for visit in visits:
        named.update(_with_ids(visit))  # of a repeated id, a reference means the latest
        completed: list[Container] = []
        for container in visit.unit.containers:
            outer: list[Container] = []
            inner = container
            while (found := named.get(_attribute(inner, "parent"))) and len(outer) < len(named):
                inner, owner = found
                if owner.unit is visit.unit or (copy := _implied(inner, owner, visit)) in outer:
                    break
                outer.insert(0, copy)
            completed += [*(each for each in outer if each not in completed), container]
        visit.unit.containers = tuple(completed)


def _with_ids(visit: _Visit) -> Iterator[tuple[str, tuple[Container, _Visit]]]:
    """Some archives describe each box as a component, and name that as a folder's parent."""
    if visit.unit.ead_id and _is_one_box(boxes := _boxes(visit.unit)):
        yield visit.unit.ead_id, (boxes[0], visit)
    for container in visit.unit.containers:
        if name := _attribute(container, "id"):
            yield name, (container, visit)


def carry_forward(root: Unit) -> int:
    """If boxes are stated only where they change, add the others. Returns how many were added."""
    if archivesspace.exported(root) or atom.exported(root):  # these state each record's own
        return 0
    gaps: list[tuple[_Visit, _Statement]] = []
    repeats = unexplained = unplaced = 0
    last: _Statement | None = None
    numbers: set[str] = set()
    for visit in _visits(root):
        unit = visit.unit
        if stated := _statement(visit):
            repeats += bool(last and not last.by.unit.children and stated.numbers == last.numbers)
            numbers.update(stated.numbers)
            is_summary = unit.children and not _is_one_box(stated.boxes)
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
    for visit in _visits(root):
        if visit.unit.children:
            _add_later_boxes(visit.unit)
    for visit, statement in gaps:
        boxes = tuple(_implied(box, statement.by, visit) for box in statement.boxes)
        if _is_one_box(boxes) and (later := _later_numbers(boxes[0], visit.unit)):
            boxes = (boxes[0]._replace(indicator=f"{boxes[0].indicator}-{max(later)}"),)
        visit.unit.containers = boxes + visit.unit.containers
    return len(gaps)


def narrow_ranges(root: Unit) -> int:
    """Gives a component one box where it has only a range above it. Returns how many.

    An entry takes the box that is stated both before and after it, and a heading that of all its
    parts.
    """
    if archivesspace.exported(root) or atom.exported(root):
        return 0
    count = 0
    last: tuple[Container, _Visit] | None = None
    waiting: list[_Visit] = []
    in_a_range: set[int] = set()
    for visit in _visits(root):
        unit, boxes = visit.unit, _boxes(visit.unit)
        if locations.are_several_boxes(boxes) or (not boxes and id(unit) in in_a_range):
            in_a_range.update(map(id, unit.children))
        if boxes:
            box = _box_alone(boxes) if id(unit) in in_a_range else None
            if last and box and box[:2] == last[0][:2]:
                count += len(waiting)
                for gap in waiting:
                    gap.unit.containers = (_implied(*last, gap),)
            last, waiting = (box, visit) if box else None, []
        elif id(unit) in in_a_range and not (unit.children or unit.containers):
            waiting += [] if is_a_cross_reference(unit) else [visit]
    for visit in reversed(list(_visits(root))):  # a heading comes after its parts
        heading = visit.unit
        if id(heading) in in_a_range and not heading.containers and (box := _shared_box(heading)):
            heading.containers = (box._replace(attributes=(locations.IMPLIED,)),)
            count += 1
    return count


def _shared_box(heading: Unit) -> Container | None:
    parts = [part for part in heading.children if not is_a_cross_reference(part)]
    if any(part.internal for part in parts):
        return None
    found = {_box_alone(boxes) if (boxes := _boxes(part)) else None for part in parts}
    return found.pop() if len(found) == 1 else None


def _box_alone(boxes: tuple[Container, ...]) -> Container | None:
    """The one box of a statement, without the folder of "3/12"."""
    first = boxes[0]
    kind = re.sub(r"(?i)\W*folder", "", locations.kind_of(first))
    box = Container(kind, _number(first.indicator), "", first.internal)
    return box if _is_one_box((box, *boxes[1:])) and _BOX.search(key(kind)) else None


def _visits(root: Unit) -> Iterator[_Visit]:
    """The components, in the order of the finding aid."""
    stack = [(child, (), False) for child in reversed(root.children)]
    hidden_by: tuple[int, ...]
    while stack:
        unit, hidden_by, box_is_above = stack.pop()
        if unit.internal:
            hidden_by = (*hidden_by, id(unit))
        yield _Visit(unit, hidden_by, box_is_above)
        if unit.children:
            boxes = _boxes(unit)
            box_is_above = _is_one_box(boxes) if boxes else box_is_above
            stack += [(child, hidden_by, box_is_above) for child in reversed(unit.children)]  # type: ignore[misc]


def _boxes(unit: Unit) -> tuple[Container, ...]:
    """Its outermost containers. Those of a second kind, such as reels, are copies."""
    if not unit.containers:
        return ()
    outer = [c for c in unit.containers if locations.is_location(c) and depth_of(c) == OUTER]
    return tuple(each for each in outer if each.type == outer[0].type)


def _is_one_box(boxes: tuple[Container, ...]) -> bool:
    return len(boxes) == 1 and not locations.is_several(boxes[0])


def _statement(visit: _Visit) -> _Statement | None:
    if not (boxes := _boxes(visit.unit)):
        return None
    has_folder = _is_in_one_number(boxes[0]) or any(map(depth_of, visit.unit.containers))
    return _Statement(boxes, visit, has_folder, [_number(box.indicator) for box in boxes])


def _number(indicator: str) -> str:
    return _BOX_AND_FOLDER.sub(r"\1", indicator) if "/" in indicator else indicator


def _is_in_one_number(box: Container) -> bool:
    """Whether it names a folder as well, as in "3/12"."""
    return "folder" in key(locations.kind_of(box)) or bool(_BOX_AND_FOLDER.fullmatch(box.indicator))


def _continues(unit: Unit, last: _Statement) -> bool:
    """Whether a component that states no box may be in the last one stated."""
    kind = key(locations.kind_of(last.boxes[0]))
    holds_folders = not kind or _BOX.search(kind)
    if _is_in_one_number(last.boxes[0]) or not (holds_folders or _REEL_OR_VOLUME.search(kind)):
        return False  # a tape or a disc holds only what it is stated for
    if any(map(locations.is_location, unit.containers)):
        return bool(holds_folders) and len(last.boxes) == 1
    # Where folders are numbered, an entry with no number is a heading or a cross-reference.
    return not last.has_folder and not _opens_with_a_box(unit)


def _opens_with_a_box(heading: Unit) -> bool:
    while heading.children:
        heading = heading.children[0]
        if _boxes(heading):
            return True
    return False


def _add_later_boxes(heading: Unit) -> None:
    """A heading states only the box in which it begins. That stays as it is stated."""
    boxes = _boxes(heading)
    if len(heading.containers) == 1 and _is_one_box(boxes):
        box = boxes[0]
        if later := _later_numbers(box, heading):
            numbers = "-".join(map(str, sorted({min(later), max(later)})))
            indicator = box.indicator.rstrip(string.digits) + numbers
            kind = locations.kind_of(box)
            heading.containers += (
                Container(kind, indicator, "", box.internal, (locations.IMPLIED,)),
            )


def _later_numbers(box: Container, heading: Unit) -> list[int]:
    """The numbers after this box's, in the same run, that the heading's public parts state."""
    first = _NUMBERED.fullmatch(box.indicator) if heading.children else None
    if not first:
        return []
    kind = locations.kind_of(box)
    return [
        int(number)
        for visit in _visits(heading)
        for other in _boxes(visit.unit)
        if not (visit.hidden_by or other.internal) and locations.kind_of(other) == kind
        if (found := _NUMBERED.fullmatch(other.indicator)) and found[1] == first[1]
        for number in found.groups()[1:]
        if number and int(number) > int(first[2])
    ]


def _implied(container: Container, stated_by: _Visit, given_to: _Visit) -> Container:
    """A copy, which is internal wherever it would show what the original's marks hide."""
    escapes = not set(stated_by.hidden_by) <= set(given_to.hidden_by)
    kind = locations.kind_of(container)
    internal = container.internal or escapes
    return Container(kind, container.indicator, "", internal, (locations.IMPLIED,))


def _attribute(container: Container, name: str) -> str:
    return dict(container.attributes).get(name, "") if container.attributes else ""
