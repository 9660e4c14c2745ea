"""Mixed content as plain text: the same words in the same order, no two of them fused."""

import functools
from collections.abc import Callable

from crosswalks.content.markup import (
    BLANK_LINE,
    BLOCK_TAGS,
    NOTE_TAGS,
    TAGS,
    Element,
    collapse,
    parse,
)
from crosswalks.description import Markup

MAX_CHARACTERS = 32_766
"""The longest value that the Primo discovery system accepts in one field."""

PARAGRAPH_BREAK = "\n\n"
CLOSING_PUNCTUATION = tuple(",.;:!?)]")

# These get a space on either side, but do not start a new paragraph.
_CELLS = frozenset(
    """lb entry event eventgrp label head01 head02 addressline subarea namegrp ptrgrp daoloc
    extrefloc refloc resource
    """.split()  # noqa: SIM905
)
# Each child of these is a cell, whatever its tag.
_ROWS = frozenset(
    "row chronitem eventgrp defitem listhead indexentry namegrp ptrgrp linkgrp change".split()  # noqa: SIM905
)
# Their `<head>` is a label, and each of their children is a paragraph.
_NOTES = NOTE_TAGS | {"descgrp", "controlaccess", "daodesc"}
# Tags that say what their text is, unlike those that style part of a word or point elsewhere.
_DATA = TAGS - {"emph", "abbr", "expan", "ptr", "extptr"}
# Inline tags that begin a separate statement: "5 items<dimensions>3 cm".
_MEASURES = frozenset({"extent", "dimensions", "physfacet"})

_BREAK = "\x00"  # cannot occur in parsed text


def plain(markup: Markup) -> str:
    """The words on one line. Raises `MarkupError`."""
    if "<" in markup or "&" in markup:
        return " ".join(_parsed_paragraphs(markup))
    return collapse(markup).strip()


def paragraphs(markup: Markup) -> list[str]:
    """One line for each paragraph, list item, table row and so on. Raises `MarkupError`."""
    if "<" in markup or "&" in markup:
        return list(_parsed_paragraphs(markup))
    return _lines(BLANK_LINE.split(markup))


def prose(markup: Markup) -> str:
    """The paragraphs, with a blank line between them."""
    if "\n" in markup or "<" in markup:
        return PARAGRAPH_BREAK.join(paragraphs(markup))
    return plain(markup)


def split(text: str, limit: int = MAX_CHARACTERS, size: Callable[[str], int] = len) -> list[str]:
    """`text` in pieces whose `size` is at most `limit`.

    It is cut at a paragraph; failing that at a sentence, then at a word, then anywhere.
    """
    pieces = []
    start = 0
    while start < len(text):
        end = min(start + limit, len(text))
        while (measured := size(text[start:end])) > limit:
            end = start + (end - start) * limit // measured
        if end < len(text):
            end = _last_break(text, start, end)
        pieces.append(text[start:end].strip())
        start = end
    return [piece for piece in pieces if piece]


def _last_break(text: str, start: int, end: int) -> int:
    for separator in (PARAGRAPH_BREAK, ". ", " "):
        spaces = len(separator) - len(separator.strip())  # these are dropped, so need not fit
        found = text.rfind(separator, start + 1, end + spaces)
        if found != -1:
            return found + len(separator)
    return end


def _lines(pieces: list[str]) -> list[str]:
    return [line for piece in pieces if (line := collapse(piece).strip())]


@functools.lru_cache(maxsize=256)
def _parsed_paragraphs(markup: Markup) -> tuple[str, ...]:
    root = parse(markup)
    pieces: list[str] = []
    _gather(root, pieces)
    return tuple(_lines("".join(pieces).split(_BREAK)))


def _gather(element: Element, pieces: list[str]) -> None:
    outermost = element.getparent() is None
    pieces.append(_loose_text(element.text, outermost))
    touches_data = False
    for child in element:
        if child.tag == "head" and (outermost or element.tag in _NOTES):
            pieces.append(_BREAK)
        else:
            gap = _gap(element, child)
            follows_a_word = child.tag in _MEASURES and pieces[-1][-1:].isalnum()
            is_apart = (touches_data or follows_a_word) and _starts_a_datum(child)
            pieces.append(gap or (" " if is_apart else ""))
            _gather(child, pieces)
            if child.tag != "subarea" or not (child.tail or "").startswith(CLOSING_PUNCTUATION):
                pieces.append(gap)
        pieces.append(_loose_text(child.tail, outermost))
        touches_data = child.tag in _DATA and not child.tail


def _loose_text(text: str | None, outermost: bool) -> str:
    return BLANK_LINE.sub(_BREAK, text) if text and outermost else text or ""


def _gap(parent: Element, child: Element) -> str:
    """The separator to put before and after the text of `child`."""
    if child.tag in _CELLS or parent.tag in _ROWS:
        return " "
    if child.tag in BLOCK_TAGS:
        return _BREAK
    return _BREAK if parent.tag in _NOTES and not (parent.text or "").strip() else ""


def _starts_a_datum(element: Element) -> bool:
    return element.tag in _DATA and not (element.text or "").startswith(CLOSING_PUNCTUATION)
