"""Reads digital objects, alone and in groups."""

from crosswalks.content import links, markup
from crosswalks.content.markup import Element
from crosswalks.description import DigitalObject, Markup, Note
from crosswalks.ead import trees
from crosswalks.ead.conventions import carried, file_uses
from crosswalks.ead.conventions.marks import marked, push_down
from crosswalks.ead.reading import content
from crosswalks.ead.reading.read_parts import Parts
from crosswalks.ead.report import Report
from crosswalks.ead.schema import repair
from crosswalks.ead.schema.attributes import frozen
from crosswalks.ead.schema.repair import kept_attributes

_RELATIVE = (
    "A digital object's address is not a full web address. It is published as a link only if it "
    "is a path and the repository has a base address for links."
)


def dao(parts: Parts, element: Element, group: str = "", use: str = "") -> None:
    """`use` is what the group's arcs say of the link, which counts if it says nothing itself."""
    fields = carried.take_fields(element)
    url = markup.collapse(element.attrib.pop("href", "")).strip()
    element.tag = "daoloc" if group else "dao"
    values = kept_attributes(element, parts.report)
    description = _daodesc(element, parts.report)
    name, role = values.pop("title", ""), values.pop("role", "")
    if not (url or name or description):
        return parts.skip_empty(element)
    if url and not links.absolute(url):
        parts.report.add(element, _RELATIVE)
    link = DigitalObject(url, name, role, description, group, marked(element), frozen(values))
    link = file_uses.completed(link, fields)
    return parts.digital_objects.append(link if link.use else link._replace(use=use))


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
    others, uses = trees.build("linkgrp"), _uses_by_arcs(element)
    for child in list(element):
        if child.tag == "daoloc":
            dao(parts, child, group, uses.get(child.get("label", ""), ""))
        elif child.tag != "daodesc" and not trees.is_padding(child):
            others.append(child)
    if len(others):
        words = "\n\n".join(filter(None, [words, markup.serialize(trees.build("p", [others]))]))
    if words or (values and len(parts.digital_objects) > before):
        parts.notes.append(Note("daogrp", words, "", group, marked(element), frozen(values)))


def _uses_by_arcs(group: Element) -> dict[str, str]:
    """Uses by label. A file that is shown in the page and leads to another is a thumbnail."""
    arcs = [(arc.get("from", ""), arc.get("to", ""), arc.get("show")) for arc in group.iter("arc")]
    embedded = {end for _, end, show in arcs if show == "embed"}
    uses: dict[str, str] = {}
    for start, end, _ in arcs:
        if start and end and start in embedded and start != end:
            uses |= {start: "thumbnail", end: "full"}
    return uses
