"""Removes internal passages from mixed content, without joining the words on either side."""

import functools
import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from crosswalks.content.markup import BLANK_LINE, BLOCK_TAGS, Element, is_internal, parse, serialize
from crosswalks.content.text import CLOSING_PUNCTUATION, PARAGRAPH_BREAK, plain
from crosswalks.description import Markup

_MAY_HIDE_SOMETHING = re.compile(r"audience|<!--|<\?", re.I)
_LINKS = ("href", "entityref")


class _TextSlot(NamedTuple):
    element: Element
    attribute: str  # "text" or "tail"


def redact_markup(markup: Markup) -> Markup:
    """`markup` without its internal elements and comments. Raises `MarkupError`."""
    return _redact_tags(markup) if "<" in markup else markup


def internal_passages(markup: Markup) -> list[str]:
    """The plain text of each element that `redact_markup` removes."""
    elements = _outermost_internal(parse(markup))
    return [plain(serialize(element)) or element.get("href", "") for element in elements]


def has_links(markup: Markup) -> bool:
    return any(element.get(name) for element in parse(markup).iter() for name in _LINKS)


def contains(markup: Markup, words: Markup) -> bool:
    """Whether `words` stand in `markup`, however either is spaced or tagged."""
    return _letters(words) in _letters(markup)


def cut(markup: Markup, unwanted: Iterable[Markup], wanted: Iterable[Markup] = ()) -> Markup:
    """`markup` without the `unwanted` phrases, except where one is part of a `wanted` phrase."""
    doomed = {_letters(phrase) for phrase in unwanted} - {""}
    if not doomed:
        return markup
    phrases = doomed | ({_letters(phrase) for phrase in wanted} - {""})
    pattern = "|".join(
        r"\s*".join(map(re.escape, phrase)) for phrase in sorted(phrases, key=len, reverse=True)
    )
    root = parse(markup)
    matches = list(re.finditer(pattern, "".join(root.itertext())))
    for match in reversed(matches):
        if "".join(match[0].split()) in doomed:
            _cut_span(root, *match.span())
    return serialize(root).strip(" \t\r\n,")


@functools.lru_cache(maxsize=256)
def _redact_tags(markup: Markup) -> Markup:
    root = parse(markup)
    if not _MAY_HIDE_SOMETHING.search(markup):
        return markup
    for element in list(_outermost_internal(root)):
        for around in element.iterancestors():
            around.attrib.pop("normal", None)  # it may repeat the hidden words
        _remove(element)
    return serialize(root).strip()


def _outermost_internal(element: Element) -> Iterator[Element]:
    for child in element:
        if is_internal(child):
            yield child
        else:
            yield from _outermost_internal(child)


def _remove(element: Element) -> None:
    parent, previous = element.getparent(), element.getprevious()
    assert parent is not None
    before = (parent.text if previous is None else previous.tail) or ""
    parts_paragraphs = element.tag in BLOCK_TAGS and parent.getparent() is None
    joined = _close_up(before, element.tail or "", parts_paragraphs)
    if previous is None:
        parent.text = joined
    else:
        previous.tail = joined
    parent.remove(element)


def _close_up(before: str, after: str, parts_paragraphs: bool = False) -> str:
    """The text on both sides of a removal, with one gap between."""
    left, right = before.rstrip(), after.lstrip()
    spaces = (before[len(left) :], after[: len(after) - len(right)])
    if parts_paragraphs or any(BLANK_LINE.search(space) for space in spaces):
        return left + PARAGRAPH_BREAK + right
    if right.startswith(CLOSING_PUNCTUATION) and not right[1:2].isalnum():
        return left.removesuffix(",") + right
    return f"{left} {right}"


def _letters(markup: Markup) -> str:
    return "".join("".join(parse(markup).itertext()).split())


def _cut_span(root: Element, start: int, end: int) -> None:
    offset = 0
    for element, slot in _text_slots(root):
        text = getattr(element, slot) or ""
        if text and offset < end and start < offset + len(text):
            setattr(element, slot, _close_up(text[: max(start - offset, 0)], text[end - offset :]))
        offset += len(text)


def _text_slots(element: Element) -> Iterator[_TextSlot]:
    yield _TextSlot(element, "text")
    for child in element:
        yield from _text_slots(child)
        yield _TextSlot(child, "tail")
