"""Stored values as valid EAD elements, in text that is ready to be joined."""

import functools
from collections.abc import Iterable

from crosswalks.content import markup, xmltext
from crosswalks.content.markup import Element
from crosswalks.description import Attributes, Markup
from crosswalks.ead import trees
from crosswalks.ead.conventions.marks import CARRIER, dissolve, mark, marked
from crosswalks.ead.reading import dialects
from crosswalks.ead.report import Report
from crosswalks.ead.schema import repair
from crosswalks.ead.schema.attributes import LINK_TYPES, XLINK_NAMES, sift
from crosswalks.ead.schema.grammar import ELEMENT_ONLY
from crosswalks.ead.writing import ids

INTERNAL = ' audience="internal"'
_MAY_NOT_LINK = ("title", "bibref", "archref")


@functools.lru_cache(maxsize=8192)
def attribute_text(tag: str, pairs: Attributes) -> str:
    """The attributes that `tag` may have, as XML.

    Of two with one name, the later one wins unless it is empty.
    """
    values = dict(sift(tag, pairs).kept)
    values.pop("audience", None)
    link_type = LINK_TYPES.get(tag)
    if link_type == "locator":
        values.setdefault("href", "")
    pieces = []
    for name, value in values.items():
        if name in ids.NAMES:
            pieces.append(ids.pending(name, value))
        elif name == "href" and link_type and value.startswith("#"):
            pieces.append(ids.pending(name, value[1:]))
        else:
            prefix = "xlink:" if link_type and name in XLINK_NAMES else ""
            pieces.append(f' {prefix}{name}="{xmltext.escape_attribute(value)}"')
    if link_type and ("href" in values or tag not in _MAY_NOT_LINK):
        pieces.append(f' xlink:type="{link_type}"')
    return "".join(pieces)


def start(tag: str, pairs: Attributes = (), internal: bool = False) -> str:
    return f"<{tag}{attribute_text(tag, pairs) if pairs else ''}{INTERNAL if internal else ''}>"


def element(tag: str, xml: str, pairs: Attributes = (), internal: bool = False) -> str:
    """An element around `xml`, which is already escaped."""
    attributes = attribute_text(tag, pairs) if pairs or tag in LINK_TYPES else ""
    opening = f"<{tag}{attributes}{INTERNAL if internal else ''}"
    return f"{opening}>{xml}</{tag}>" if xml else f"{opening}/>"


def lines(elements: Iterable[str]) -> str:
    """Finished elements, a line each, so that taking the tags away fuses no words."""
    return "\n".join(filter(None, elements))


def text_element(tag: str, text: Markup, pairs: Attributes = (), internal: bool = False) -> str:
    """An element that holds a run of text, or nothing where there is none."""
    xml = inline(tag, text)
    return element(tag, xml, pairs, internal) if xml else ""


def inline(tag: str, text: Markup) -> str:
    """`text` as valid content for `tag`, an element that holds a run of text."""
    if "<" in text or "&" in text:
        return _repaired_inline(tag, text)
    return xmltext.escape(markup.collapse(text).strip())


@functools.lru_cache(maxsize=1024)
def _repaired_inline(tag: str, text: Markup) -> str:
    return content(parsed(tag, text))


@functools.lru_cache(maxsize=1024)
def blocks(tag: str, text: Markup, label: Markup = "", head_pairs: Attributes = ()) -> str:
    """`text`, under `label`, as valid content for `tag`, an element that holds paragraphs."""
    return content(headed(parsed(tag, text), label, head_pairs))


def headed(note: Element, label: Markup, pairs: Attributes = ()) -> Element:
    if label:
        note.insert(0, head(label, pairs))
    return note


def head(label: Markup, pairs: Attributes = ()) -> Element:
    result = parsed("head", label)
    repair.conform(result, Report())
    only = result[0] if len(result) == 1 and not trees.own_text(result) else None
    if only is not None and only.tag == "emph" and only.items() == [("audience", "internal")]:
        result = only
        result.tag = "head"
    else:
        result.attrib.update(dict(sift("head", pairs).kept))
    return result


def parsed(tag: str, text: Markup) -> Element:
    """`text` in an element, not yet repaired. Tags that cannot be read are taken as text."""
    parse = markup.parse_blocks if tag in ELEMENT_ONLY else markup.parse
    try:
        result = parse(text)
    except markup.MarkupError:
        result = parse(xmltext.escape(text))
        if "audience" in text.lower():  # what it was meant to hide cannot be told from the rest
            result = trees.build(tag, [hidden := trees.build("emph", [markup.legal(text)])])
            mark(hidden)
    result.tag = tag
    for inner in result.iterdescendants():
        if inner.attrib:
            dialects.normalize_attributes(inner)
    return result


def stored(tag: str, text: Markup, pairs: Attributes) -> Element:
    """Like `parsed`, with attributes."""
    result = parsed(tag, text)
    result.attrib.update(
        {name: value for name, value in sift(tag, pairs).kept if name != "audience"}
    )
    return result


def merged(elements: list[Element]) -> Element:
    return repair.merged(elements, Report())


def untagged(parent: Element, tags: frozenset[str]) -> Element:
    """`parent`, with each child that has one of `tags` replaced by its content."""
    repair.conform(parent, Report())
    for child in [child for child in parent if child.tag in tags]:
        trees.replace(child, [*dissolve(child, Report()), " "])
    return parent


def content(parent: Element) -> str:
    """The content of `parent` as XML, after making it valid."""
    repair.conform(parent, Report())
    return serialized(parent)


def serialized(parent: Element) -> str:
    """The content of `parent` as XML. It must be valid already."""
    if parent.tag in ELEMENT_ONLY:
        return "\n".join([whole(child) for child in parent])
    pieces = [xmltext.escape(parent.text or "")]
    for child in parent:
        pieces += (whole(child), xmltext.escape(child.tail or ""))
    return "".join(pieces)


def whole(valid: Element) -> str:
    tag, xml, pairs = str(valid.tag), serialized(valid), tuple(valid.items())
    if tag == "emph" and marked(valid):
        return element(tag, element("ref", xml, (("altrender", CARRIER),), internal=True), pairs)
    return element(tag, xml, pairs, marked(valid))
