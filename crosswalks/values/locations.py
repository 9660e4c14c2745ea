"""Where a unit's material is: its own containers, within those of the level above."""

import functools
import re
from typing import NamedTuple

from crosswalks.content.markup import collapse
from crosswalks.description import Container, Unit
from crosswalks.sources.terms import key, keys

IMPLIED = ("altrender", "implied")
"""The attribute of a container that its finding aid states on another component."""

WITHHELD = "container"
"""Stands in `Unit.withheld_notes` when redaction has taken a container."""

OUTER, FOLDER, ITEM = range(3)

_FOLDERS = keys(
    """folder, folders, file, files, envelope, envelopes, sleeve, chemise, dossier, Mappe, omslag,
    carpeta, fascicolo"""
)
_ITEMS = keys("item, items, page, pages, folio, folios, leaf, frame, frames, piece, Blatt")
_COPIES = keys("reel, reels, microfilm, microfiche, fiche, disc, discs")
_ONLINE = keys("online, available online, online only, digital, born digital, en ligne, en línea")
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


def place(unit: Unit, above: Place | None) -> Place:
    """Where a public unit is, given where its parent is. A resource has nothing `above`."""
    own = _outermost_first(unit.containers) if unit.containers else ()
    if above is None or not above.containers or WITHHELD in unit.withheld_notes:
        return Place(own, above is None)
    if not own:
        # A collection's own box need not hold those of its parts that name none.
        return Place(() if above.is_resource or _is_online(unit) else above.containers)
    depth = depth_of(own[0])
    return Place(own if depth == OUTER else _around(above.containers, depth) + own)


def _is_online(unit: Unit) -> bool:
    """Whether its own location says that it is in no box, as that of a tape's digital copy may."""
    return any(note.kind == "physloc" and key(note.content) in _ONLINE for note in unit.notes)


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
    originals = [each for each in containers if key(kind_of(each)) not in _COPIES] or containers
    depths = [depth_of(container) for container in originals]
    sure = []
    for container, its_depth in zip(originals, depths, strict=True):
        if its_depth >= depth or is_several(container) or depths.count(its_depth) > 1:
            break
        sure.append(container)
    return tuple(sure)
