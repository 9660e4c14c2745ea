"""Edits to mixed content that keep its words in order and apart."""

import re
from collections.abc import Iterable

from lxml import etree

from crosswalks.content.markup import Element

Node = Element | str
"""A child element, or a run of text."""

_LAST_LINE = 65535  # the highest line number that libxml2 lets us store
_WORD = re.compile(r"\w")


def take(element: Element) -> list[Node]:
    """Empty `element` and return what was in it."""
    nodes: list[Node] = [element.text] if element.text else []
    element.text = None
    for child in list(element):
        tail, child.tail = child.tail, None
        element.remove(child)
        nodes.append(child)
        if tail:
            nodes.append(tail)
    return nodes


def fill(element: Element, nodes: Iterable[Node]) -> Element:
    """Put `nodes` into an empty element."""
    last: Element | None = None
    texts: list[str] = []
    for node in (*nodes, None):
        if isinstance(node, str):
            texts.append(node)
            continue
        if last is None:
            element.text = "".join(texts) or None
        else:
            last.tail = "".join(texts) or None
        if node is not None:
            element.append(node)
        last, texts = node, []
    return element


def build(tag: str, nodes: Iterable[Node] = (), like: Element | None = None) -> Element:
    """A new element. It takes the line number of `like`, for use in the import report."""
    element = fill(etree.Element(tag), nodes)
    if like is not None and like.sourceline:
        element.sourceline = min(like.sourceline, _LAST_LINE)  # type: ignore[misc]
    return element


def replace(element: Element, nodes: list[Node]) -> None:
    """Put `nodes` in the place of `element`."""
    parent, previous = element.getparent(), element.getprevious()
    assert parent is not None
    holder = fill(etree.Element("holder"), [*nodes, element.tail or ""])
    if previous is None:
        parent.text = (parent.text or "") + (holder.text or "")
    else:
        previous.tail = (previous.tail or "") + (holder.text or "")
    for child in list(holder):
        element.addprevious(child)
    parent.remove(element)


def joined(runs: Iterable[list[Node]], separator: str) -> list[Node]:
    """The runs that hold something, with `separator` between them."""
    result: list[Node] = []
    for run in runs:
        if any(map(is_content, run)):
            result += [separator, *run] if result else run
    return result


def is_content(node: Node) -> bool:
    return not isinstance(node, str) or bool(node.strip())


def own_text(element: Element) -> str:
    """The text that is directly in `element`, not in a child."""
    return (element.text or "") + "".join([child.tail or "" for child in element])


def has_words(text: str) -> bool:
    return _WORD.search(text) is not None


def is_blank(element: Element) -> bool:
    return not len(element) and not (element.text or "").strip()


def is_padding(element: Element) -> bool:
    """Whether `element` says nothing, and is only there because the schema wants one."""
    return is_blank(element) and set(element.keys()) <= {"audience"}


def is_only(element: Element, tags: frozenset[str]) -> bool:
    """Whether `element` holds only children with these tags, and punctuation between them."""
    return (
        len(element) > 0
        and all(child.tag in tags for child in element)
        and not has_words(own_text(element))
    )
