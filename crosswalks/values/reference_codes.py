"""The identifier that a reader quotes: the collection's, the components' and the containers."""

import functools
import re
from typing import NamedTuple

from crosswalks.content.markup import collapse
from crosswalks.content.text import plain
from crosswalks.description import Container, Unit
from crosswalks.limits import MAX_INHERITED_TITLE
from crosswalks.sources import identifiers
from crosswalks.sources.identifiers import FORMER, OTHER, REFERENCE
from crosswalks.values import locations

_KINDS = (REFERENCE, OTHER, FORMER)
_TOKEN = re.compile(r"\d+|[^\W\d_]+")
_BARCODE = re.compile(r"3\d{13}")  # the form in which libraries number their items
_BARCODE_AFTER = re.compile(r"\s*[\[(](?:barcode:? ?\w+|\d{8,})[\])]\Z", re.I)
_BETWEEN_MARKS = re.compile(r"\s*(?:[;,&]|\b(?:and|et|und|en)\b)\s*")
_THROUGH = re.compile(r"\s*[-–]\s*|\s+(?:à|to|bis|t/m)\s+")
_LAST_NUMBER = re.compile(r"(.*?)(?<!\d)(\d{1,9}) ?(?:[A-Za-z]|bis|ter)?\.?")
_AFTER_A_STEM = re.compile(r"(?:\W|\b(?:art|nos?|nr)\b)+\Z")
_SAYS_RANGE = re.compile(r"extr[eê]me|range", re.I)
_RANGE_OF_LETTERS = re.compile(r"(\d+)([A-Z])-([A-Z])\Z")  # "127A-C"
_FILLERS = {"art", "no", "nos", "nr"}


class Number(NamedTuple):
    """An identifier that people use."""

    value: str
    kind: str  # REFERENCE, OTHER or FORMER, from `sources.identifiers`
    label: str  # what the source calls it


class _Run(NamedTuple):
    """Shelf marks that differ only in their last number."""

    stem: tuple[str, ...]
    first: int
    last: int
    is_range: bool = False  # "649A-649B" is one, though its number does not change


def numbers(unit: Unit) -> list[Number]:
    """The unit's identifiers that people use, current ones first; not those of a system."""
    found: dict[str, Number] = {}
    for identifier in unit.identifiers:
        kind = identifiers.kind_of(identifier)
        if kind in _KINDS and _TOKEN.search(value := plain(identifier.value).rstrip(" ,;")):
            if _BARCODE.fullmatch(value) and any(value in box.label for box in unit.containers):
                continue  # it numbers the box, and not this part
            label = dict(identifier.attributes).get("label") or identifier.type
            kind = OTHER if _BARCODE.fullmatch(value) else kind
            found.setdefault(value, Number(value, kind, collapse(label).strip(" :")))
    return sorted(found.values(), key=lambda number: _KINDS.index(number.kind))


def call_numbers(unit: Unit) -> list[str]:
    return [number.value for number in numbers(unit)]


def extend(chain: tuple[str, ...], own: str) -> tuple[str, ...]:
    """The ancestors' call numbers and then `own`, less those that it repeats or narrows."""
    if chain and _begins_with(own, chain[0]):
        return (own,)
    if chain and any(run.stem == _tokens(own) for run in _runs(chain[-1])):
        return chain  # "2 C" adds nothing to "2 C 1-40"
    kept = [code for index, code in enumerate(chain) if not _gives_way(code, own, index == 0)]
    if kept and _begins_with(own, kept[-1]):
        kept.pop()
    return (*kept, own)


def without_range(number: Number) -> str:
    """What every part of a level shares: "9 Fi" of the shelf marks "9 Fi 1-111".

    "Y.9-2-16" may be one number, so a range is taken for one only if its label says so, or it
    repeats its stem.
    """
    if len(number.value) > MAX_INHERITED_TITLE or not _runs(number.value):
        return number.value
    pieces = (_THROUGH.split(piece)[0] for piece in _BETWEEN_MARKS.split(number.value))
    marks = (_LAST_NUMBER.fullmatch(piece) for piece in pieces)
    stems = [stem for mark in marks if mark and (stem := _AFTER_A_STEM.sub("", mark[1]))]
    is_sure = _SAYS_RANGE.search(number.label) or (stems and number.value.count(stems[0]) > 1)
    if not (is_sure and stems) or stems[0].isdecimal():
        return number.value
    return stems[0] if len(set(stems)) == 1 else ""


def container_list(containers: tuple[Container, ...]) -> str:
    """As in "Box 3, Folder 12"."""
    if len(containers) == 1:
        return _container(containers[0])
    return ", ".join(filter(None, map(_container, locations.joined(containers))))


def _begins_with(code: str, prefix: str) -> bool:
    """Compares exactly, so that a search for an ancestor's call number still finds the record."""
    if code == prefix:
        return len(_TOKEN.findall(code)) > 1  # file 1 of series 1 is a coincidence
    return code.startswith(prefix) and not _TOKEN.fullmatch(code, len(prefix) - 1, len(prefix) + 1)


def _gives_way(code: str, narrower: str, is_first: bool) -> bool:
    """Whether `code` is a range or list of shelf marks that holds the other or is like it."""
    runs = _runs(code)
    if not runs:
        return False
    tokens = _tokens(narrower)
    for stem, first, last, _ in runs:
        if is_first and not stem:  # a collection numbered "01-45" does not give way to its file 3
            continue
        number = "".join(tokens[len(stem) : len(stem) + 1])
        is_number = number.isdecimal() and len(number) < 10
        if tokens[: len(stem)] == stem and is_number and first <= int(number) <= last:
            return True
    # A whole shelf mark of the same form needs no range before it, even one that leaves it out.
    return len(tokens) > 2 and any(len(run.stem) > 1 and run.stem[:2] == tokens[:2] for run in runs)


@functools.lru_cache(maxsize=1024)
def _runs(code: str) -> tuple[_Run, ...]:
    """What "9 Fi 11-96, 105" or "572AP/1-572AP/20" covers. Nothing for a single shelf mark."""
    runs: list[_Run] = []
    for piece in _BETWEEN_MARKS.split(code):
        if run := _run(piece):
            runs.append(run._replace(stem=runs[-1].stem) if runs and not run.stem else run)
    stems = {run.stem for run in runs}
    is_several = len(stems) < len(runs) or any(run.is_range for run in runs)
    return tuple(runs) if is_several else ()


def _run(text: str) -> _Run | None:
    text = _RANGE_OF_LETTERS.sub(r"\1\2-\1\3", text)
    for dash in _THROUGH.finditer(text):
        start, end = _mark(text[: dash.start()]), _mark(text[dash.end() :])
        if not (start and end and end.stem in ((), start.stem)):
            continue
        if start.first < end.first or (start.first == end.first and text[-1].isalpha()):
            return start._replace(last=end.first, is_range=True)
    return _mark(text)


def _mark(text: str) -> _Run | None:
    match = _LAST_NUMBER.fullmatch(text)
    return _Run(_tokens(match[1]), int(match[2]), int(match[2])) if match else None


def _tokens(code: str) -> tuple[str, ...]:
    return tuple(token for token in _TOKEN.findall(code.lower()) if token not in _FILLERS)


@functools.lru_cache(maxsize=4096)
def _container(container: Container) -> str:
    indicator = _BARCODE_AFTER.sub("", plain(container.indicator)).strip(" ,;")
    kind = collapse(locations.kind_of(container).replace("_", " "))
    is_acronym = kind.isupper() and len(kind) <= 3 and kind != "BOX"
    if kind and indicator and not indicator.lower().startswith(kind.lower() + " "):
        return f"{kind if is_acronym else kind.capitalize()} {indicator}"
    return indicator
