"""Mixed content as plain text: the same words in the same order, no two of them fused."""

import functools
import re
from collections.abc import Callable

from crosswalks.content import links
from crosswalks.content.markup import (
    BLANK_LINE,
    BLOCK_TAGS,
    NOTE_TAGS,
    TAGS,
    Element,
    MarkupError,
    collapse,
    parse,
)
from crosswalks.description import Markup

MAX_CHARACTERS = 32_766
"""The longest value that the Primo discovery system accepts in one field."""

PARAGRAPH_BREAK = "\n\n"
CLOSING_PUNCTUATION = tuple(",.;:!?)]")
RESTRICTIONS = ("accessrestrict", "userestrict")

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
_NAMES = frozenset({"persname", "corpname", "famname", "geogname", "name"})
# "<geogname>Ely</geogname>on 3 May" has lost a space, but "<title>Tide</title>s" has not.
_WHOLE_WORDS = _NAMES | {"title"}
_A_SMALL_WORD = re.compile(r"(?:and|at|by|for|from|in|of|on|to|was|with) ")
# An `<emph>` whose `altrender` is not one of these names a field, such as a surname.
_STYLES = re.compile("bold|ital|underline|super|sub$|caps|quote")
_FOOTNOTE_MARKS = ("appnote", "footnote")  # values of `altrender`
_FILES = ("dao", "daoloc")  # records list these apart from the note
_FIGURES = re.compile(r"\s*\d[\d\s./-]*")

# These cannot occur in parsed text.
_BREAK = "\x00"
_QUOTES = {"doublequote": "\x01", "singlequote": "\x02"}
_AS_WRITTEN = {1: '"', 2: "'"}
_QUOTATION_MARKS = tuple("\"'“”‘’„«»")
_COMMA_IN_LAST_QUOTE = re.compile("([,;])([\x01\x02])(?=[\\s\x00]*\\Z)")


def plain(markup: Markup) -> str:
    """The words on one line, as for a title or a name. Raises `MarkupError`."""
    if "<" in markup or "&" in markup:
        return " ".join(_parsed_paragraphs(markup, False))
    return collapse(markup).strip()


def plain_or_raw(markup: Markup) -> str:
    """The words on one line, or the markup as it stands if it cannot be read."""
    try:
        return plain(markup)
    except MarkupError:
        return markup


def paragraphs(markup: Markup, addresses: bool = True) -> list[str]:
    """One line for each paragraph, list item, table row and so on. Raises `MarkupError`.

    With `addresses`, the words of a link are followed by its address in brackets.
    """
    if "<" in markup or "&" in markup:
        return list(_parsed_paragraphs(markup, addresses))
    return _lines(BLANK_LINE.split(markup))


def prose(markup: Markup, addresses: bool = True) -> str:
    """The paragraphs, with a blank line between them."""
    if "\n" in markup or "<" in markup:
        return PARAGRAPH_BREAK.join(paragraphs(markup, addresses))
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
def _parsed_paragraphs(markup: Markup, addresses: bool) -> tuple[str, ...]:
    root = parse(markup)
    pieces: list[str] = []
    _gather(root, pieces, addresses)
    text = "".join(pieces)
    if "quote" in markup:  # a last comma goes outside, where a title can lose it
        text = _COMMA_IN_LAST_QUOTE.sub(r"\2\1", text).translate(_AS_WRITTEN)
    return tuple(_lines(text.split(_BREAK)))


def _gather(element: Element, pieces: list[str], addresses: bool) -> None:
    outermost = element.getparent() is None
    pieces.append(_loose_text(element.text, outermost))
    touches_data = False
    for child in element:
        if child.tag == "head" and (outermost or element.tag in _NOTES) and not _is_needed(child):
            pieces.append(_BREAK)
        else:
            gap = _gap(element, child)
            if element.tag == "eventgrp" and child.getprevious() is not None:
                _end_with(";", pieces)
            elif element.tag == "defitem" and _follows_a_label(child):
                _end_with(":", pieces)
            follows_a_word = _is_a_new_word(child, pieces[-1][-1:])
            is_apart = (touches_data or follows_a_word) and _starts_a_datum(child)
            pieces.append(gap or (" " if is_apart else ""))
            start = len(pieces)
            _gather(child, pieces, addresses)
            if child.attrib:
                pieces[start:] = [_as_rendered(child, "".join(pieces[start:]), addresses)]
            if child.tag != "subarea" or not (child.tail or "").startswith(CLOSING_PUNCTUATION):
                pieces.append(gap)
        if child.tag in _WHOLE_WORDS and _A_SMALL_WORD.match(child.tail or ""):
            pieces.append(" ")
        pieces.append(_loose_text(child.tail, outermost))
        touches_data = not child.tail and _is_a_datum(child)


def is_only_figures(paragraph: str) -> bool:
    """Whether it means nothing without its heading, as "2040" does without "Closed until"."""
    return bool(_FIGURES.fullmatch(paragraph))


def _is_needed(head: Element) -> bool:
    note = next(head.iterancestors())
    if note.tag == "bioghist":  # of several lives in one note, it says whose each is
        return len(next(note.iterancestors(), note).findall("bioghist")) > 1
    following = head.getnext()
    if following is None or note.tag not in RESTRICTIONS:
        return False
    return is_only_figures("".join(following.itertext()))


def _follows_a_label(item: Element) -> bool:
    label = item.getprevious()
    return label is not None and all("".join(one.itertext()).strip() for one in (label, item))


def _end_with(mark: str, pieces: list[str]) -> None:
    """Part an event or a label from what follows, unless it ends with punctuation of its own."""
    for index in reversed(range(len(pieces))):
        if words := pieces[index].rstrip():
            pieces[index] = words if words.endswith((*".,;:!?", _BREAK)) else words + mark
            return


def _as_rendered(element: Element, text: str, addresses: bool) -> str:
    """An element's text, with the quotation marks and the address that its attributes give."""
    if element.get("altrender") in _FOOTNOTE_MARKS and _FIGURES.fullmatch(text):
        return f" [note {text.strip()}]"  # or "Papers 1" would seem to be a first part
    quote = _QUOTES.get(element.get("render", "").removeprefix("bold"))
    address = _address(element) if addresses else ""
    if not (quote or address):
        return text
    words = text.strip(f" \t\r\n{_BREAK}")
    before, _, after = text.partition(words) if words else (text, "", "")
    if quote and words and not (words.startswith(_QUOTATION_MARKS) or _is_in_quotes(element)):
        words = f"{quote}{words}{quote}"
    if address and not words:
        title = element.get("title", "").strip()
        words = f" {title} ({address})" if title and title != address else f" {address}"
        after = "" if (element.tail or "").startswith(CLOSING_PUNCTUATION) else " "
    elif address and address.rstrip("/") not in words:
        words += f" ({address})"
    return before + words + after


def _is_in_quotes(element: Element) -> bool:
    """Whether quotation marks were typed around the element as well."""
    previous, parent = element.getprevious(), next(element.iterancestors())
    before = (parent.text if previous is None else previous.tail) or ""
    return before.endswith(_QUOTATION_MARKS) and (element.tail or "").startswith(_QUOTATION_MARKS)


def _address(element: Element) -> str:
    address = element.get("href", "")
    if not address or element.tag in _FILES:
        return ""
    return address[7:] if address.lower().startswith("mailto:") else links.address_of(element)


def _loose_text(text: str | None, outermost: bool) -> str:
    return BLANK_LINE.sub(_BREAK, text) if text and outermost else text or ""


def _gap(parent: Element, child: Element) -> str:
    """The separator to put before and after the text of `child`."""
    if child.tag in _CELLS or parent.tag in _ROWS:
        return " "
    if child.tag in BLOCK_TAGS:
        return _BREAK
    return _BREAK if parent.tag in _NOTES and not (parent.text or "").strip() else ""


def _is_a_new_word(element: Element, character_before: str) -> bool:
    """Whether the element's text is a word of its own, though no space stands before it."""
    if element.tag in _NAMES:
        return character_before.islower() and (element.text or "")[:1].isupper()
    return element.tag in _MEASURES and character_before.isalnum()


def _is_a_datum(element: Element) -> bool:
    if element.tag != "emph":
        return element.tag in _DATA
    field = element.get("altrender", "").lower()
    return bool(field) and not element.get("render") and not _STYLES.search(field)


def _starts_a_datum(element: Element) -> bool:
    return _is_a_datum(element) and not (element.text or "").startswith(CLOSING_PUNCTUATION)
