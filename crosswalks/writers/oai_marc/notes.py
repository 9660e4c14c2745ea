"""Note fields, with the level that a note is inherited from and the addresses that it links to."""

import re
from collections.abc import Sequence

from crosswalks.content.text import split
from crosswalks.extractors import Passage, with_source
from crosswalks.tables import Target, each
from crosswalks.writers.oai_marc.datafields import (
    MAX_TEXT_BYTES,
    SURELY_FITS,
    Subfield,
    byte_length,
    datafield,
)

_WITH_U = {"506", "520", "530", "538", "540", "545", "555", "561", "583"}
_WITHOUT_3 = {"545"}
_ACCESS = {"open": ("0", "Unrestricted"), "restricted": ("1", ""), "closed": ("1", "")}
_AN_EXCEPTION = re.compile(r"(?<!not )\b(?:restricted|closed|except(?:ion)?)\b", re.I)
_MOST_LINK_BYTES = MAX_TEXT_BYTES // 2


def note(spec: str) -> Target:
    """A field for each passage, as in `520 2# $a`. A long one goes on in further fields."""
    tag, indicators, code = spec.split()
    return each(spec, lambda passage: fields(tag, indicators, code[1], passage))


def _access(passage: Passage) -> str:
    """A status is coded with its Standardized Terminology for Access Restriction."""
    status, end = (passage.note.status, passage.note.end_date) if passage.note else ("", "")
    if status == "open" and _AN_EXCEPTION.search(passage.text):  # "Open. Box 4 is closed."
        status = ""
    first, term = _ACCESS.get(status, ("#", ""))
    coded = [("f", term), ("g", end.replace("-", "")), ("2", term and "star")]
    return fields("506", f"{first}#", "a", passage, coded)


def fields(
    tag: str, indicators: str, code: str, passage: Passage, coded: Sequence[Subfield] = ()
) -> str:
    """`coded` are further subfields, which follow the text."""
    links = passage.links if tag in _WITH_U else ()
    if sum(byte_length(link) + 2 for link in links) > _MOST_LINK_BYTES:
        links = ()
    text, source = passage.words if links else passage.text, passage.source
    after = [*coded, *(("u", link) for link in links)]
    pieces = [text]
    if links or len(text) + len(source) > SURELY_FITS // 2:
        taken = sum(byte_length(value) + 3 for value in (source, *dict(coded).values(), *links))
        pieces = split(text, MAX_TEXT_BYTES - taken, byte_length)
    xml = ""
    for piece in pieces:
        if tag in _WITHOUT_3:
            xml += datafield(tag, indicators, [(code, with_source(piece, source)), *after])
        else:
            xml += datafield(tag, indicators, [("3", source), (code, piece), *after])
        after = []
    return xml


ACCESS = each("506 ## $a", _access)
