"""Data fields that fit binary MARC, whose directory gives a field's length in four digits."""

import functools
from collections.abc import Iterable

from crosswalks.content.text import PARAGRAPH_BREAK, split
from crosswalks.content.xmltext import escape
from crosswalks.tables import Target

Subfield = tuple[str, str]
"""A subfield's code and its text."""
Subfields = list[Subfield]

MAX_FIELD_BYTES = 9_999
MAX_TEXT_BYTES = MAX_FIELD_BYTES - 5  # two indicators, a subfield's mark and code, a terminator
SURELY_FITS = MAX_TEXT_BYTES // 4  # characters, however UTF-8 encodes them
_ELLIPSIS = "..."


def field(spec: str) -> Target:
    """A field for each text, as in `520 2# $a`. A long text goes on in further fields."""
    tag, indicators, code = spec.split()
    start = f'{_start(tag, indicators)}<subfield code="{code[1]}">'

    def write(texts: Iterable[str]) -> str:
        xml = ""
        for text in texts:
            if len(text) > SURELY_FITS and byte_length(text) > MAX_TEXT_BYTES:
                xml += write(split(text, MAX_TEXT_BYTES, byte_length))
            elif text:
                xml += f"{start}{escape(text.replace(PARAGRAPH_BREAK, ' '))}</subfield></datafield>"
        return xml

    return Target(spec, write)


def datafield(tag: str, indicators: str, subfields: Subfields) -> str:
    """One field, without its empty subfields. It is cut short if it is too long."""
    xml = _subfields(subfields)
    if len(xml) > SURELY_FITS:
        xml = _subfields(_fitted(subfields))
    return f"{_start(tag, indicators)}{xml}</datafield>" if xml else ""


def byte_length(text: str) -> int:
    return len(text.encode())


@functools.cache
def _start(tag: str, indicators: str) -> str:
    indicators = indicators.replace("#", " ")
    return f'<datafield tag="{tag}" ind1="{indicators[0]}" ind2="{indicators[1]}">'


def _subfields(subfields: Subfields) -> str:
    xml = ""
    for code, text in subfields:
        if text:
            xml += f'<subfield code="{code}">{escape(text)}</subfield>'
    return xml.replace(PARAGRAPH_BREAK, " ")


def _fitted(subfields: Subfields) -> Subfields:
    """Shortens the longest subfields until the field fits."""
    kept = [subfield for subfield in subfields if subfield[1]]
    while kept:
        sizes = [byte_length(text) + 2 for _, text in kept]
        excess = sum(sizes) + 3 - MAX_FIELD_BYTES
        if excess <= 0:
            break
        longest = sizes.index(max(sizes))
        room = sizes[longest] - 2 - excess - len(_ELLIPSIS)
        code, text = kept.pop(longest)
        if room > 0:
            shortened = text.encode()[:room].decode(errors="ignore")
            kept.insert(longest, (code, shortened + _ELLIPSIS))
    return kept
