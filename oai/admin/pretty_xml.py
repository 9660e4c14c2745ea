"""A payload as HTML for people: an element to a line, with its words standing out from its tags."""

import itertools
from collections.abc import Iterable, Iterator
from difflib import SequenceMatcher
from html import escape
from typing import Any, NamedTuple

from django.utils.safestring import SafeString, mark_safe
from lxml import etree

MOST_LINES = 3000


class Pretty(NamedTuple):
    html: SafeString
    cut_short: bool


def _parsed(payload: bytes) -> Any:
    parser = etree.XMLParser(
        resolve_entities=False, huge_tree=True, remove_comments=True, remove_pis=True
    )
    return etree.fromstring(payload, parser)


def pretty(payload: bytes) -> Pretty:
    lines = _lines(_parsed(payload), 0)
    html = _html(itertools.islice(lines, MOST_LINES))
    return Pretty(html, cut_short=next(lines, None) is not None)


def compared(before: bytes, after: bytes) -> Pretty:
    """Both in one, with the lines that go and those that come marked. Either may be empty."""
    old, new = (
        list(itertools.islice(_lines(_parsed(one), 0), MOST_LINES)) if one else []
        for one in (before, after)
    )
    marked = []
    for change, start, end, new_start, new_end in SequenceMatcher(None, old, new).get_opcodes():
        if change == "equal":
            marked += old[start:end]
        else:
            marked += [(depth, f"<del>{line}</del>") for depth, line in old[start:end]]
            marked += [(depth, f"<ins>{line}</ins>") for depth, line in new[new_start:new_end]]
    return Pretty(_html(marked), cut_short=MOST_LINES in (len(old), len(new)))


def _html(lines: Iterable[tuple[int, str]]) -> SafeString:
    return mark_safe("".join(f'<div style="--depth:{depth}">{line}</div>' for depth, line in lines))


def _lines(element: Any, depth: int) -> Iterator[tuple[int, str]]:
    texts = (element.text, *(child.tail for child in element))
    if not len(element) or any(text and text.strip() for text in texts):
        yield depth, _inline(element)
        return
    yield depth, _start(element)
    for child in element:
        yield from _lines(child, depth + 1)
    yield depth, _end(element)


def _inline(element: Any) -> str:
    inside = "".join(_inline(child) + _words(child.tail) for child in element)
    return _start(element) + _words(element.text) + inside + _end(element)


def _words(text: str | None) -> str:
    return f"<span>{escape(text)}</span>" if text else ""


def _start(element: Any) -> str:
    prefixes = {uri: prefix for prefix, uri in element.nsmap.items() if prefix}
    prefixes["http://www.w3.org/XML/1998/namespace"] = "xml"
    pairs = []
    if element.getparent() is None:
        pairs = [(f"xmlns:{name}" if name else "xmlns", uri) for name, uri in element.nsmap.items()]
    for key, value in element.items():
        name = etree.QName(key)
        pairs.append((_prefixed(prefixes.get(name.namespace), name.localname), value))
    attributes = "".join(f' {name}="{value}"' for name, value in pairs)
    return escape(f"<{_name(element)}{attributes}>")


def _end(element: Any) -> str:
    return escape(f"</{_name(element)}>")


def _name(element: Any) -> str:
    return _prefixed(element.prefix, etree.QName(element).localname)


def _prefixed(prefix: str | None, name: str) -> str:
    return f"{prefix}:{name}" if prefix else name
