"""Makes the boxes of a heading agree with those of its parts."""

import re
from collections.abc import Iterator

from crosswalks.description import Container, Unit
from crosswalks.ead.reading import stated_boxes
from crosswalks.ead.reading.stated_boxes import boxes_of, implied, is_one_box, visits
from crosswalks.sources.terms import key
from crosswalks.values import locations
from crosswalks.values.elsewhere import is_a_cross_reference
from crosswalks.values.locations import FOLDER, OUTER, depth_of, is_a_copy

_AND_FOLDER = re.compile(r"\W*folder", re.I)
_A_REMARK = re.compile(r"\[[^\[\]]*\]|\([^()]*\)|\b(?:pt|part)\.? ?\d+")
_MOST_RANGES = 20
_LONGEST_RANGE = 5000


def narrow_ranges(root: Unit) -> int:
    """Gives a heading that has only a range above it the one box of its parts. Returns how many."""
    if stated_boxes.each_states_its_own(root):
        return 0
    count = 0
    in_a_range: set[int] = set()
    for visit in visits(root):
        unit, boxes = visit.unit, boxes_of(visit.unit)
        if locations.are_several_boxes(boxes) or (not boxes and id(unit) in in_a_range):
            in_a_range.update(map(id, unit.children))
    for visit in reversed(list(visits(root))):  # a heading comes after its parts
        heading = visit.unit
        if id(heading) in in_a_range and not heading.containers and (box := _shared_box(heading)):
            heading.containers = (box._replace(attributes=(locations.IMPLIED,)),)
            count += 1
    return count


def _shared_box(heading: Unit) -> Container | None:
    parts = [part for part in heading.children if not is_a_cross_reference(part)]
    if any(part.internal for part in parts):
        return None
    found = {_box_alone(boxes) if (boxes := boxes_of(part)) else None for part in parts}
    return found.pop() if len(found) == 1 else None


def _box_alone(boxes: tuple[Container, ...]) -> Container | None:
    """The one box of a statement, without the folder of "3/12"."""
    first = boxes[0]
    if "<" in first.indicator:  # a tag may mark part of it internal
        return None
    kind = _without_folder(first)
    box = Container(kind, stated_boxes.box_number(first.indicator), "", first.internal)
    return box if is_one_box((box, *boxes[1:])) and stated_boxes.BOX.search(key(kind)) else None


def extend_headings(root: Unit, only_with_folders: bool = False) -> None:
    """Adds its later boxes or folders to each heading. Parts that state none stay in its first."""
    for visit in () if stated_boxes.each_states_its_own(root) else visits(root):
        heading, stated = visit.unit, visit.unit.containers
        if heading.children and [depth_of(each) for each in stated] == [OUTER, FOLDER]:
            box, folder = stated
            heading.containers += other_boxes(box, heading) or other_boxes(folder, heading)
        elif heading.children and stated and not only_with_folders:
            add_later_boxes(heading)
        for part in heading.children if heading.containers != stated else ():
            if locations.takes_the_box_above(part):
                first = _around(part, stated)
                part.containers = (*(implied(box, visit, visit) for box in first), *part.containers)


def _around(part: Unit, stated: tuple[Container, ...]) -> tuple[Container, ...]:
    """Those of a heading's containers that hold the part's own, or all if it has none."""
    if not part.containers:
        return stated
    inner = min(map(depth_of, part.containers))
    return tuple(each for each in stated if depth_of(each) < inner and not is_a_copy(each))


def add_later_boxes(heading: Unit) -> None:
    """A heading states only the box, and the reel, in which it begins. Those stay as stated."""
    stated = heading.containers
    if is_one_box(stated[:1]) and depth_of(stated[0]) == OUTER and all(map(is_a_copy, stated[1:])):
        is_numbered = _numbers(_A_REMARK.sub("", stated[0].indicator).strip())[1]
        for box in stated if is_numbered else ():
            heading.containers += other_boxes(box, heading)


def other_boxes(box: Container, heading: Unit) -> tuple[Container, ...]:
    """The other boxes of this one's kind and run that the heading's public parts state."""
    whole = _A_REMARK.sub("", box.indicator).strip()
    run, own = _numbers(whole) if heading.children else ("", range(0))
    if not own:
        return ()
    kind = locations.kind_of(box)
    stated = [
        numbers
        for visit in visits(heading)
        for other in visit.unit.containers
        if not (visit.hidden_by or other.internal)
        if "<" not in other.indicator  # a tag may mark part of it internal
        if key(_kind_of_number(other)) == key(kind)
        for numbers in _listed(other.indicator)
    ]
    others = {number for its_run, numbers in stated if its_run == run for number in numbers}
    if whole == box.indicator or others <= {*own}:  # "7 pt. 1" does not stand for all of 7
        others -= {*own}
    digits = whole.removeprefix(run).partition("-")[0]
    ranges = _as_ranges(others, len(digits) if digits.startswith("0") else 1)
    return tuple(
        Container(kind, run + numbers, "", box.internal, (locations.IMPLIED,))
        for numbers in (ranges if len(ranges) <= _MOST_RANGES else ())
    )


def can_be_listed(heading: Unit, first: tuple[Container, ...]) -> bool:
    """Whether `other_boxes` can read the numbers of the heading's parts, as it cannot "43A"."""
    known = {box.indicator for box in first}
    return all(
        next(_listed(box.indicator))[1]
        for visit in visits(heading)
        for box in boxes_of(visit.unit)
        if box.indicator not in known
    )


def _listed(indicator: str) -> Iterator[tuple[str, range]]:
    """`_numbers` for each of a list. The 8 of "3, OV 4, 8" may be of either run, so is left out."""
    is_named = False
    for piece in _A_REMARK.sub("", indicator).split(","):
        run, numbers = _numbers(stated_boxes.box_number(piece.strip()))
        if run or not is_named:
            yield run, numbers
        is_named = is_named or not piece.strip()[:1].isdecimal()


def _numbers(indicator: str) -> tuple[str, range]:
    """What names the run, and the numbers within it. There are none if it cannot be read."""
    found = locations.NUMBERED.fullmatch(indicator)
    numbers = range(int(found[2]), int(found[3] or found[2]) + 1) if found else range(0)
    return (found[1], numbers) if found and len(numbers) <= _LONGEST_RANGE else ("", range(0))


def _as_ranges(numbers: set[int], width: int) -> list[str]:
    """As in "4-5", "15"."""
    firsts = sorted(number for number in numbers if number - 1 not in numbers)
    lasts = sorted(number for number in numbers if number + 1 not in numbers)
    return [
        f"{a:0{width}}-{b:0{width}}" if a < b else f"{a:0{width}}"
        for a, b in zip(firsts, lasts, strict=True)
    ]


def _kind_of_number(container: Container) -> str:
    """What its first number counts: boxes, for the "box-folder" 3/12."""
    is_combined = "/" in container.indicator
    return _without_folder(container) if is_combined else locations.kind_of(container)


def _without_folder(container: Container) -> str:
    """The kind of the box in a "box-folder"."""
    return _AND_FOLDER.sub("", locations.kind_of(container))
