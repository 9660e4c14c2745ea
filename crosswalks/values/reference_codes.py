"""The identifier that a reader quotes: the collection's, the components' and the containers."""

import functools
import re

from crosswalks.content.markup import collapse
from crosswalks.content.text import plain
from crosswalks.description import Container, Identifier, Unit
from crosswalks.vocabulary import ARCHIVESSPACE_URI

_SYSTEM_TYPE = re.compile(
    rf"{ARCHIVESSPACE_URI}|::|database|(?<![a-z])"
    r"(?:ark|aspace|archivesspace|doi|guid|handle|hdl|pid|purl|uri|url|urn|uuid)(?![a-z])",
    re.I,
)
_SYSTEM_VALUE = re.compile(
    r"https?://|(?:ark|doi|hdl|urn):|/repositories/\d+/|[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-", re.I
)
_FORMER_TYPE = re.compile(r"\b(?:former|obsolete|old|previous|legacy|ancien|alte?\b)", re.I)
_TOKEN = re.compile(r"\d+|[^\W\d_]+")


def call_numbers(unit: Unit) -> list[str]:
    """The unit's identifiers that people use, current ones first; not those of a system."""
    identifiers = unit.identifiers
    if len(identifiers) > 1:
        identifiers = tuple(sorted(identifiers, key=_is_former))
    return [
        value
        for identifier in identifiers
        if not (identifier.type and _SYSTEM_TYPE.search(identifier.type))
        and _TOKEN.search(value := plain(identifier.value))
        and not _SYSTEM_VALUE.match(value)
    ]


def extend(chain: tuple[str, ...], own: str) -> tuple[str, ...]:
    """The ancestors' call numbers and then `own`, leaving out those that `own` already repeats."""
    if chain and _begins_with(own, chain[0]):
        return (own,)
    if chain and _begins_with(own, chain[-1]):
        return (*chain[:-1], own)
    return (*chain, own)


def container_list(containers: tuple[Container, ...]) -> str:
    """As in "Box 3, Folder 12"."""
    return ", ".join(filter(None, map(_container, containers)))


def _is_former(identifier: Identifier) -> bool:
    return bool(_FORMER_TYPE.search(identifier.type))


def _begins_with(code: str, prefix: str) -> bool:
    """Compares exactly, so that a search for an ancestor's call number still finds the record."""
    if code == prefix:
        return len(_TOKEN.findall(code)) > 1  # file 1 of series 1 is a coincidence
    return code.startswith(prefix) and not _TOKEN.fullmatch(code, len(prefix) - 1, len(prefix) + 1)


def _container(container: Container) -> str:
    indicator = plain(container.indicator)
    kind = _container_kind(container.type or container.label)
    if kind and indicator and not indicator.lower().startswith(kind.lower() + " "):
        return f"{kind} {indicator}"
    return indicator


@functools.lru_cache(maxsize=256)
def _container_kind(kind: str) -> str:
    kind = collapse(kind.replace("_", " "))
    is_acronym = kind.isupper() and len(kind) <= 3 and kind != "BOX"
    return kind if is_acronym else kind.capitalize()
