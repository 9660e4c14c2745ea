"""Reads the text of an element into the stored form of mixed content."""

from crosswalks.content import markup
from crosswalks.content.markup import Element
from crosswalks.description import Markup
from crosswalks.ead.conventions.marks import marked
from crosswalks.ead.report import Report
from crosswalks.ead.schema import repair
from crosswalks.ead.schema.attributes import prefixed
from crosswalks.ead.trees import is_blank

NoteContent = tuple[Markup, Markup, dict[str, str]]
"""A note's label, content and attributes. Made for every note, so a plain tuple, for speed."""


def inline(element: Element, report: Report) -> Markup:
    """The content of an element that holds a run of text."""
    if not len(element):
        text = element.text
        return markup.escape(markup.collapse(text).strip()) if text else ""
    repair.conform(element, report)
    return markup.serialize(element)


def blocks(element: Element, report: Report) -> Markup:
    """The content of an element that holds paragraphs and the like."""
    repair.conform(element, report)
    return _serialized(element)


def headed(element: Element, report: Report) -> NoteContent:
    """The label, the content and the attributes of a note."""
    values = repair.kept_attributes(element, report)
    if len(element) > 1 and (element[0].tag, element[1].tag) == ("note", "head"):
        _put_head_first(element)
    repair.conform(element, report)
    label = ""
    if len(element) and element[0].tag == "head":
        label, head_values = heading(element[0], report)
        values |= head_values
        del element[0]
    return label, _serialized(element), values


def _put_head_first(element: Element) -> None:
    """Some exporters name the subject of a biography before its heading."""
    note, head = element[:2]
    note.tail, head.tail = (note.tail or "") + (head.tail or ""), None
    element.insert(0, head)


Head = tuple[Markup, dict[str, str]]
"""A `<head>` as a label, and its attributes."""


def heading(head: Element, report: Report) -> Head:
    """A `<head>` as a label, and its attributes as its note stores them."""
    label = inline(head, report)
    values = repair.kept_attributes(head, report)
    if not marked(head):
        return label, prefixed("head", values if label else {})
    if values:
        report.add(head, "The attributes of an internal <head> were not imported.")
    return f'<emph audience="internal">{label}</emph>' if label else "", {}


def public_text(element: Element | None) -> str:
    """The words of an element that are not internal, as plain text."""
    return "" if element is None else markup.collapse("".join(_public_runs(element))).strip()


def _public_runs(element: Element) -> list[str]:
    if marked(element):
        return [" "]
    runs = [" " if element.tag in ("lb", "addressline", "subarea") else "", element.text or ""]
    for child in element:
        runs += [*_public_runs(child), child.tail or ""]
    return runs


def _serialized(element: Element) -> Markup:
    is_padding = len(element) == 1 and element[0].tag == "p" and not element[0].attrib
    return "" if is_padding and is_blank(element[0]) else markup.serialize_blocks(element)
