"""Rewrites EAD3's elements as EAD 2002's, so that one reader serves both."""

import re
from collections.abc import Callable

from crosswalks.content.markup import Element
from crosswalks.ead.conventions.carried import with_fields
from crosswalks.ead.conventions.marks import dissolve, mark, marked, members, push_down
from crosswalks.ead.conventions.terms import SUBJECT_KINDS
from crosswalks.ead.reading import ead3_control, ead3_dates
from crosswalks.ead.report import Report
from crosswalks.ead.schema.attributes import ALLOWED
from crosswalks.ead.schema.grammar import ACCESS_POINTS
from crosswalks.ead.trees import Node, build, fill, is_blank, joined, replace, take
from crosswalks.sources.identifiers import CAMEL_CASE
from crosswalks.values import places

_RELATION_TYPES = {"cpfrelation": "Related name", "functionrelation": "Related function"}
_TAGS = {"foreign": "emph", "footnote": "note", "controlnote": "note", "citation": "bibref"}
_ATTRIBUTES = {
    "localtype": "type",
    "unitdatetype": "type",
    "dsctype": "type",
    "listtype": "type",
    "otherdsctype": "othertype",
    "relator": "role",
    "linkrole": "role",
    "linktitle": "title",
    "identifier": "authfilenumber",
    "containerid": "altrender",
    "instanceurl": "url",
}
_PART_SEPARATORS = {
    "persname": ", ",
    "famname": ", ",
    "name": ", ",
    "corpname": ". ",
    "title": ". ",
}
_OF_A_NAME = ("b", "c", "d", "n", "q", "t")  # MARC's subfields, which are no subdivisions
# ArchivesSpace may write any heading as a `<subject>`, with its kind on the first part.
_KINDS_OF_SUBJECT = {
    "geographic": "geogname",
    "genre_form": "genreform",
    "function": "function",
    "occupation": "occupation",
}
_SUBDIVISIONS = {"genre_form": "v", "topical": "x", "temporal": "y", "geographic": "z"}
_SUBDIVISIONS |= {code: code for code in "vxyz"}


def convert(ead: Element, report: Report) -> None:
    if next(ead.iter("control", "part", "unitdatestructured", "physdescstructured"), None) is None:
        return
    worded = set(ead.iter("unitdate"))
    for element in reversed(list(ead.iter(*_CONVERTERS))):  # what is inside comes first
        _CONVERTERS[str(element.tag)](element, report)
    for element in list(ead.iter("unitdatestructured")):
        ead3_dates.unitdatestructured(element, worded)
    for control in ead.findall("control"):
        ead3_control.convert(control, report)
    for element in ead.iter():
        element.tag = _TAGS.get(str(element.tag), element.tag)
        if not _ATTRIBUTES.keys().isdisjoint(element.keys()):
            _rename_attributes(element)


def _rename_attributes(element: Element) -> None:
    allowed = ALLOWED.get(str(element.tag), {})
    for old, new in _ATTRIBUTES.items():
        if old in element.attrib and new in allowed and new not in element.attrib:
            element.set(new, element.attrib.pop(old))


def _term(element: Element, report: Report) -> None:
    """A name or subject in `<part>`s becomes one heading."""
    if element.find("part") is None:
        return
    nodes: list[Node] = []
    previous = ""
    if element.tag == "subject":
        element.tag = _kind_of_subject(element.findall("part"))
    _keep_subdivision_codes(element)
    for node in take(element):
        if isinstance(node, str) or node.tag != "part":
            nodes += [node] if not isinstance(node, str) or node.strip() else []
        elif not is_blank(node):
            words = "".join(node.itertext()).strip()
            separator = _separator(element, node, previous, words)
            nodes.append(separator if nodes else "")
            nodes += dissolve(node, report)
            previous = words
    fill(element, nodes)


def _kind_of_subject(parts: list[Element]) -> str:
    """The element for its first part's type. "Bridges--Ohio" is a topic, whatever that says."""
    tag = _KINDS_OF_SUBJECT.get(parts[0].get("localtype", "").lower(), "subject")
    first, *later = (
        places.is_place(words) or places.is_qualified_by_a_jurisdiction(words)
        for words in ("".join(part.itertext()).strip() for part in parts)
    )
    return "subject" if tag == "geogname" and any(later) and not first else tag


def _keep_subdivision_codes(term: Element) -> None:
    """A subject's parts may say which MARC subfield each belongs in."""
    parts = term.findall("part")
    codes = [_SUBDIVISIONS.get(part.get("localtype", "").lower(), "") for part in parts[1:]]
    is_member = next(term.iterancestors()).tag == "controlaccess" and term.tag in SUBJECT_KINDS
    if is_member and codes and all(codes) and not any(map(is_blank, parts)):
        fields = {"subdivision_codes": "".join(codes)}
        term.attrib.update(dict(with_fields(tuple(term.items()), fields)))


def _separator(term: Element, part: Element, before: str, after: str) -> str:
    separator = _PART_SEPARATORS.get(str(term.tag), "--")
    kind = part.attrib.pop("localtype", "").lower()
    if kind in _OF_A_NAME and (separator == "--" or before.endswith(":")):
        return " "
    if kind in _SUBDIVISIONS or separator == "--":
        return "--"
    if not kind and term.tag == "persname" and next(term.iterancestors()).tag == "p":
        return " "  # in a sentence it may be in direct order
    return " " if before.endswith((",", separator[0])) or after.startswith("(") else separator


def _link(element: Element, report: Report) -> None:
    if element.get("href") and not element.get("target"):
        element.tag = f"ext{element.tag!s}"


def _quote(element: Element, report: Report) -> None:
    element.tag = "emph"
    element.set("render", element.get("render") or "doublequote")


def _didnote(element: Element, report: Report) -> None:
    element.tag = "note"
    fill(element, [build("p", take(element), element)])


def _dateset(element: Element, report: Report) -> None:
    replace(element, members(element))


def _chronitem(element: Element, report: Report) -> None:
    """EAD 2002 has one date and then events, so places join the events."""
    for group in element.findall("chronitemset"):
        replace(group, members(group))
    when = element.findall("date")
    if len(when) > 1:
        when = [build("date", joined([dissolve(date, report) for date in when], ", "), element)]
    others = [node for node in take(element) if isinstance(node, str) or node.tag != "date"]
    events = [
        node
        if not isinstance(node, str) and node.tag in ("event", "eventgrp")
        else build("event", [node])
        for node in others
        if not isinstance(node, str) or node.strip()
    ]
    fill(element, [*when, *(events if len(events) < 2 else [build("eventgrp", events, element)])])


def _physdescstructured(element: Element, report: Report) -> None:
    push_down(element)
    amount = [*element.iterchildren("quantity", "unittype")]
    extent = build("extent", joined([dissolve(part, report) for part in amount], " "), element)
    kind = element.attrib.pop("physdescstructuredtype", "")
    extent.set("type", element.attrib.pop("otherphysdescstructuredtype", kind))
    notes = element.findall("descriptivenote")
    rest = [node for node in take(element) if node not in amount and node not in notes]
    element.tag = "physdesc"
    fill(element, [extent, *rest])
    for note in reversed(notes):
        _add_in_words(element, note, report)


def _add_in_words(element: Element, note: Element, report: Report) -> None:
    """Follow `element` with another of its kind that holds the words of its note."""
    paragraphs: list[list[Node]] = [
        [node] if isinstance(node, str) else dissolve(node, report) for node in take(note)
    ]
    sibling = build(str(element.tag), joined(paragraphs, " "), note)
    if marked(note) or marked(element):
        mark(sibling)
    element.addnext(sibling)


def _physdescset(element: Element, report: Report) -> None:
    for name in sorted(set(element.keys()) - {"audience"}):
        report.add(element, f"The {name} attribute of <physdescset> was not imported.")
    _dateset(element, report)


def _languageset(element: Element, report: Report) -> None:
    script = element.find("script")
    if script is not None and not marked(script):
        code = script.attrib.pop("scriptcode", "")
        for language in element.iterchildren("language"):
            language.set("scriptcode", code)
    for script in element.findall("script"):
        name = dissolve(script, report)
        replace(script, [" (", *name, ")"] if name else [])
    replace(element, [*members(element), " "])


def _langmaterial(element: Element, report: Report) -> None:
    notes = element.findall("descriptivenote")
    fill(element, [node for node in take(element) if node not in notes])
    for note in reversed(notes):
        _add_in_words(element, note, report)


def _dao(element: Element, report: Report) -> None:
    for note in element.findall("descriptivenote"):
        note.tag = "daodesc"
        element.insert(0, note)
    if element.tag == "daoset":
        element.tag = "daogrp"
    if not element.get("href") and element.get("identifier", "").startswith("http"):
        element.set("href", element.attrib.pop("identifier"))


def _legalstatus(element: Element, report: Report) -> None:
    if element.find("p") is not None:
        element.tag = "accessrestrict"
        for paragraph in element.iterchildren("p"):
            paragraph.tag = "legalstatus"


def _relations(element: Element, report: Report) -> None:
    element.tag = "relatedmaterial"
    relations, notes = element.findall("relation"), []
    for relation in relations:
        label = "" if any(map(marked, relation.iter())) else _relation_in_words(relation)
        for entry in relation.findall("relationentry"):
            replace(entry, [*dissolve(entry, report), " "])
        if relation.get("href"):
            link = build("extref", take(relation), relation)
            link.attrib.update(relation.attrib)
            relation.attrib.clear()
            relation.append(link)
        relation.tag = "p"
        if label and "".join(relation.itertext()).strip():
            relation.text = f"{label}: {relation.text or ''}"
        if label or relation is not relations[0]:  # or one's role would seem another's
            notes.append(_relation_note(relation, element, is_material=not label))
    for note in reversed(notes):
        element.addnext(note)
    if notes and is_blank(element):
        replace(element, [])


def _relation_note(relation: Element, relations: Element, is_material: bool) -> Element:
    """A related name or publication is a general note, since it is not archival material."""
    note = build("relatedmaterial" if is_material else "odd", like=relation)
    if not is_material:
        note.set("type", "relation")
    if marked(relations):
        mark(note)
    note.append(relation)
    return note


def _relation_in_words(relation: Element) -> str:
    """What it is, unless it is simply related material: "Translator of", "Related name"."""
    role = re.split("[/#:]", relation.get("arcrole", ""))[-1]
    if role.isalpha():
        return CAMEL_CASE.sub(" ", role).capitalize()
    return _RELATION_TYPES.get(relation.get("relationtype", ""), "")


_CONVERTERS: dict[str, Callable[[Element, Report], None]] = {
    **dict.fromkeys(ACCESS_POINTS, _term),
    "chronitem": _chronitem,
    "dao": _dao,
    "daoset": _dao,
    "daterange": ead3_dates.date,
    "dateset": _dateset,
    "datesingle": ead3_dates.date,
    "didnote": _didnote,
    "langmaterial": _langmaterial,
    "languageset": _languageset,
    "legalstatus": _legalstatus,
    "physdescset": _physdescset,
    "physdescstructured": _physdescstructured,
    "ptr": _link,
    "quote": _quote,
    "ref": _link,
    "relations": _relations,
}
