"""Reads digital objects, alone and in groups."""

from crosswalks.content import markup
from crosswalks.content.markup import Element
from crosswalks.description import DigitalObject, Markup, Note
from crosswalks.ead import trees
from crosswalks.ead.conventions.marks import marked, push_down
from crosswalks.ead.reading import content
from crosswalks.ead.reading.read_parts import Parts
from crosswalks.ead.report import Report
from crosswalks.ead.schema import repair
from crosswalks.ead.schema.attributes import frozen
from crosswalks.ead.schema.repair import kept_attributes


def dao(parts: Parts, element: Element, group: str = "") -> None:
    url = markup.collapse(element.attrib.pop("href", "")).strip()
    element.tag = "daoloc" if group else "dao"
    values = kept_attributes(element, parts.report)
    description = _daodesc(element, parts.report)
    name, role = values.pop("title", ""), values.pop("role", "")
    if not (url or name or description):
        return parts.skip_empty(element)
    return parts.digital_objects.append(
        DigitalObject(url, name, role, description, group, marked(element), frozen(values))
    )


def _daodesc(link: Element, report: Report) -> Markup:
    if trees.is_blank(link):
        return ""
    repair.conform(link, report)
    daodesc = link.find("daodesc")
    if daodesc is None:
        return ""
    if kept_attributes(daodesc, report):
        report.add(daodesc, "The attributes of <daodesc> were not imported.")
    push_down(daodesc)
    return content.blocks(daodesc, report)


def daogrp(parts: Parts, element: Element) -> None:
    """The group's files, and a note for its description and its other links."""
    for stray in element.iterchildren("dao"):
        stray.tag = "daoloc"
    words = _daodesc(element, parts.report)
    values = kept_attributes(element, parts.report)
    push_down(element)
    group, before = parts.next_number("daogrp"), len(parts.digital_objects)
    links = trees.build("linkgrp")
    for child in list(element):
        if child.tag == "daoloc":
            dao(parts, child, group)
        elif child.tag != "daodesc" and not trees.is_padding(child):
            links.append(child)
    if len(links):
        words = "\n\n".join(filter(None, [words, markup.serialize(trees.build("p", [links]))]))
    if words or (values and len(parts.digital_objects) > before):
        parts.notes.append(Note("daogrp", words, "", group, marked(element), frozen(values)))
