"""A record's type of material: what staff give it, or what its own terms or files make sure."""

import functools
import re
from collections.abc import Iterable, Iterator

from crosswalks.content import markup
from crosswalks.content.text import plain
from crosswalks.description import Extent, Note, SubjectLink
from crosswalks.records.fields import Field, WithText
from crosswalks.records.files import FULL
from crosswalks.records.parts import words_of
from crosswalks.values.material_types import (
    UNKNOWN,
    Material,
    of_extents,
    of_genres,
    of_media_types,
)

_HOW_MADE = ("extents", "physical_notes", "scopecontent")
_BY_HAND = re.compile(
    r"(?i)\b(?:manuscri|holograph|autograph\b|copyist|handschrift|mss?\b|in (?:ink|pencil))"
)
_ALL_BY_HAND = re.compile(
    r"(?i)\b(?:music manuscripts|(?:manuscript|holograph) (?:\w+ )?(?:scores|music|maps))"
)
_PRINTED = re.compile(r"(?i)\b(?:print|publish|engrav|sheet music|gedruck?t|imprimé|gravé)")


def material_of(
    own: dict[str, Field], inherited: tuple[Field, ...], is_file_or_item: bool
) -> Material:
    """Above a file, a genre term or a file tells only of some of the material."""
    evident = _evident(own) if is_file_or_item else UNKNOWN
    if "type" in own:
        given = own["type"].values[0][0]
        return evident if evident.type == given else Material(given)
    if evident.type:
        return evident
    for field in inherited:
        if field.name == "type":
            return Material(field.values[0][0])
    return UNKNOWN


def is_manuscript(levels: Iterable[tuple[str, dict[str, Field]]]) -> bool:
    """Whether the nearest level to say how a score or a map was made says only that it was by hand.

    The levels, each a title and its own fields, go from the record's own up to the collection.
    """
    for place, (title, own) in enumerate(levels):
        texts = [title, *(text for name in _HOW_MADE if name in own for text in own[name].texts)]
        signs = [_signs(text, place == 0) for text in texts]
        by_hand, printed = (any(found) for found in zip(*signs, strict=True))
        if by_hand or printed:
            return not printed
    return False


@functools.lru_cache(maxsize=1024)
def _signs(text: str, is_own: bool) -> tuple[bool, bool]:
    """Whether it speaks of handwriting, and of print. A "manuscript collection" holds anything."""
    by_hand = (_BY_HAND if is_own else _ALL_BY_HAND).search(text)
    return bool(by_hand), bool(_PRINTED.search(text))


def _evident(own: dict[str, Field]) -> Material:
    if "access_points" in own or "extents" in own or "physical_notes" in own:
        terms = list(_genres(own))
        material = of_genres(terms) if terms else of_extents(_counts(own))
        if material.type:
            return material
    if field := own.get("digital_objects"):
        # ArchivesSpace's roles begin as media types do: "audio-service".
        files = [file for file, _ in field.values if file.use == FULL]
        return of_media_types(
            file.media_type or file.role.lower().replace("-", "/") for file in files
        )
    return UNKNOWN


def _counts(own: dict[str, Field]) -> list[str]:
    """The extents or, failing any, what stands in their place: "Printed score"."""
    return [text for part, text in _physical(own) if part.kind not in ("physfacet", "dimensions")]


def _physical(own: dict[str, Field]) -> list[WithText[Extent | Note]]:
    field = own.get("extents") or own.get("physical_notes")
    return field.values if field else []


def _genres(own: dict[str, Field]) -> Iterator[str]:
    """Genre terms, among the access points or in the physical description."""
    for link, _ in own["access_points"].values if "access_points" in own else ():
        if isinstance(link, SubjectLink) and link.subject.kind == "genre":
            yield plain(link.subject.term)
    for part, _ in _physical(own):
        if "<genreform" in (words := words_of(part)):
            for term in markup.parse(words).iter("genreform"):
                yield plain(markup.serialize(term))
