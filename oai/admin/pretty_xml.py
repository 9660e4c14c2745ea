"""A payload as HTML for people: an element to a line, with its words standing out from its tags."""

import itertools
from collections.abc import Iterator
from html import escape
from typing import Any, NamedTuple

from django.utils.safestring import SafeString, mark_safe
from lxml import etree

MOST_LINES = 3000


class Pretty(NamedTuple):
    html: SafeString
    cut_short: bool


def pretty(payload: bytes) -> Pretty:
    parser = etree.XMLParser(
        resolve_entities=False, huge_tree=True, remove_comments=True, remove_pis=True
    )
    lines = _lines(etree.fromstring(payload, parser), 0)
    html = "".join(
        f'<div style="--depth:{depth}">{line}</div>'
        for depth, line in itertools.islice(lines, MOST_LINES)
    )
    return Pretty(mark_safe(html), cut_short=next(lines, None) is not None)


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
