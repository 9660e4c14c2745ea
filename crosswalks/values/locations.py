"""Where a unit's material is: its own containers, within those of the level above."""

import functools
import re
from typing import NamedTuple

from crosswalks.content.markup import collapse
from crosswalks.description import Container, Unit
from crosswalks.sources.terms import key, keys
from crosswalks.values.elsewhere import is_a_cross_reference, is_online, says_gone

IMPLIED = ("altrender", "implied")
"""The attribute of a container that its finding aid states on another component."""

WITHHELD = "container"
"""Stands in `Unit.withheld_notes` when redaction has taken a container."""

OUTER, FOLDER, ITEM = range(3)

NUMBERED = re.compile(r"((?:\d+:)?[^\d<]*)(\d{1,6})(?:-(\d{1,6}))?")
"""As in "7", "OV 2", "II:4-6" and "4:1": what names the run, a number, and perhaps a last one."""

_FOLDERS = keys(
    """folder, folders, file, files, envelope, envelopes, sleeve, chemise, dossier, Mappe, omslag,
    carpeta, fascicolo"""
)
_ITEMS = keys("item, items, page, pages, folio, folios, leaf, frame, frames, piece, Blatt")
_COPIES = keys("reel, reels, microfilm, microfiche, fiche, disc, discs")
_CONTAINER_WORD = re.compile(
    r"(?<![a-z])(?:box(?:es)?|carton|folders?|volumes?|vol|reels?|drawer|(?:map ?)?case|tube|roll"
    r"|shelf|item|page|frame|envelope|binder|album|container|oversize|bundle|dis[ck]|cassette|tape"
    r"|bo[iî]te|liasse|chemise|karton|kasten|mappe|band|doos|caja|carpeta|busta)\Z",
    re.I,
)
_BARCODE = re.compile(r"\s*[\[(][^\])]*[\])]\s*\Z")
_SEVERAL = re.compile(r"\d\s*[-–]\s*\S*(?:\s?\d)|[,;&]|\b(?:and|to)\b")


class Place(NamedTuple):
    containers: tuple[Container, ...] = ()
    """Outermost first."""
    is_resource: bool = False
    passed_on: tuple[Container, ...] = ()
    """Of a heading with no location of its own: the several boxes that its parts are among."""


def place(unit: Unit, above: Place | None) -> Place:
    """Where a public unit is, given where its parent is. A resource has nothing `above`."""
    own = _outermost_first(unit.containers) if unit.containers else ()
    if above and all(map(is_implied, own)) and _is_elsewhere(unit):
        return Place()
    around = above.containers or above.passed_on if above else ()
    if above is None or not around or WITHHELD in unit.withheld_notes:
        return Place(own, above is None)
    if own:
        depth = depth_of(own[0])
        return Place(own if depth == OUTER else _around(around, depth) + own)
    # A collection's own box need not hold those of its parts that name none.
    if above.is_resource or is_online(unit):
        return Place()
    # One work in a series that fills boxes 1-17 does not fill them.
    is_heading = unit.children or unit.more_children
    return Place(passed_on=around) if is_heading and are_several_boxes(around) else Place(around)


def takes_the_box_above(unit: Unit) -> bool:
    """Whether `place` would put a unit that is not yet redacted in its parent's one box."""
    if any(each.internal or depth_of(each) == OUTER for each in unit.containers):
        return False
    return bool(unit.containers) or not (is_online(unit) or _is_elsewhere(unit))


def _is_elsewhere(unit: Unit) -> bool:
    return is_a_cross_reference(unit) or is_gone(unit)


def is_gone(unit: Unit) -> bool:
    """Whether the entry has no container or parts, and says that its material is not here."""
    if not unit.notes or unit.children or unit.more_children:
        return False
    return any(map(says_gone, unit.notes)) and all(map(is_implied, unit.containers))


def are_several_boxes(containers: tuple[Container, ...]) -> bool:
    """Whether they are a range or a list of boxes. A reel beside one box is only its copy."""
    outer = [each for each in containers if depth_of(each) == OUTER]
    boxes = [each for each in outer if not is_a_copy(each)] or outer
    return len(boxes) > 1 or any(map(is_several, boxes))


def kind_of(container: Container) -> str:
    """Its type or else its label, but not a label that is a kind of material or a barcode."""
    return _kind(container.type, container.label)


def depth_of(container: Container) -> int:
    """OUTER for a box or anything else that stands on a shelf, FOLDER or ITEM for what is in it."""
    return _depth(container.type, container.label)


def is_location(container: Container) -> bool:
    return bool(container.indicator) and key(container.type or container.label) != "barcode"


def is_several(container: Container) -> bool:
    """Whether it is a range or a list, such as boxes 1-8."""
    return _SEVERAL.search(container.indicator) is not None


def joined(containers: tuple[Container, ...]) -> list[Container]:
    """Box 6 as "6-8", where the boxes 7-8 into which it goes on are implied."""
    found: list[Container] = []
    if containers[1:] and is_implied(containers[-1]) and depth_of(containers[-1]) == OUTER:
        # The folder in which a heading begins says nothing of its other boxes.
        containers = tuple(each for each in containers if depth_of(each) == OUTER)
    for container in containers:
        for place, before in enumerate(found if is_implied(container) else ()):
            if both := _as_one_range(before, container):
                found[place] = before._replace(indicator=both)
                break
        else:
            found.append(container)
    return sorted(found, key=is_a_copy) if found and is_implied(containers[-1]) else found


def _as_one_range(before: Container, after: Container) -> str:
    first, later = (NUMBERED.fullmatch(each.indicator) for each in (before, after))
    if not (first and later and first[1] == later[1] and kind_of(before) == kind_of(after)):
        return ""
    follows = int(first[3] or first[2]) + 1 == int(later[2])
    return f"{first[1]}{first[2]}-{later[3] or later[2]}" if follows else ""


def is_a_copy(container: Container) -> bool:
    """Whether it is a reel or the like, which beside a box holds only a copy."""
    return key(kind_of(container)) in _COPIES


def is_implied(container: Container) -> bool:
    return IMPLIED in container.attributes


@functools.lru_cache(maxsize=512)
def _kind(type: str, label: str) -> str:
    label = _BARCODE.sub("", collapse(label)).rstrip(" :.")
    return collapse(type).rstrip(" :") or (label if _CONTAINER_WORD.search(label) else "")


@functools.lru_cache(maxsize=512)
def _depth(type: str, label: str) -> int:
    kind = key(_kind(type, label))
    return FOLDER if kind in _FOLDERS else ITEM if kind in _ITEMS else OUTER


def _outermost_first(containers: tuple[Container, ...]) -> tuple[Container, ...]:
    if len(containers) == 1:
        return containers if is_location(containers[0]) else ()
    found = list(filter(is_location, containers))
    if len(found) > 1 and len(set(map(depth_of, found))) == len(found):
        found.sort(key=depth_of)
    return tuple(found)


@functools.lru_cache(maxsize=256)
def _around(containers: tuple[Container, ...], depth: int) -> tuple[Container, ...]:
    """Those of a parent's containers that are sure to hold a child's container of that depth."""
    originals = [each for each in containers if not is_a_copy(each)] or containers
    depths = [depth_of(container) for container in originals]
    sure = []
    for container, its_depth in zip(originals, depths, strict=True):
        if its_depth >= depth or is_several(container) or depths.count(its_depth) > 1:
            break
        sure.append(container)
    return tuple(sure)
