"""Rewrites every variety of EAD to use EAD 2002's names, with no namespace."""

import functools
import re

from lxml import etree

from crosswalks.content.markup import Element, hides, is_internal
from crosswalks.ead.conventions import marks
from crosswalks.ead.reading import ead3
from crosswalks.ead.reading.parsing import local_name
from crosswalks.ead.report import EadError, Report
from crosswalks.ead.trees import build
from crosswalks.limits import MAX_ATTRIBUTES
from crosswalks.sources import statuses

# Numbered components, EAD 1.0's elements, and the HTML that gets pasted into notes.
_SYNONYMS = {f"c{depth:02}": "c" for depth in range(1, 100)} | {
    "admininfo": "descgrp",
    "add": "descgrp",
    "organization": "arrangement",
    "a": "extref",
    "br": "lb",
    "ul": "list",
    "ol": "list",
    "li": "item",
}
_RENDERINGS = {
    "i": "italic",
    "em": "italic",
    "b": "bold",
    "strong": "bold",
    "u": "underline",
    "sup": "super",
    "sub": "sub",
}
_PLAIN_NAMES = frozenset(
    """id level type label normal era calendar encodinganalog altrender render source parent
    otherlevel unit href datechar certainty""".split()  # noqa: SIM905
)
_IMPLIED = frozenset({"linktype", "schemalocation", "nonamespaceschemalocation"})


def normalize(ead: Element, report: Report) -> None:
    _remove_comments(ead, report)
    with_languages = []
    for element in ead.iter():
        element.tag = tag = _tag(str(element.tag))
        if not _PLAIN_NAMES.issuperset(element.keys()):
            _refuse_too_many_attributes(element)
            _heed_other_marks(element, report)
            normalize_attributes(element)
            if tag in ("c", "archdesc") and element.get("langmaterial"):
                with_languages.append(element)
        if tag in _RENDERINGS:
            element.tag = "emph"
            element.set("render", _RENDERINGS[tag])
    for unit in with_languages:
        _languages_as_elements(unit)
    if any(map(is_internal, ead.iterancestors())):
        marks.mark(ead)
    _locate_entities(ead)
    marks.restore(ead)
    ead3.convert(ead, report)


@functools.lru_cache(maxsize=1024)
def _tag(qualified: str) -> str:
    name = local_name(qualified)
    return _SYNONYMS.get(name, name)


def _remove_comments(ead: Element, report: Report) -> None:
    for node in ead.iter(etree.Comment):
        report.add(node, "An XML comment was not imported.")
    for instruction in ead.iter(etree.ProcessingInstruction):
        report.add(instruction, "A processing instruction was not imported.")
    etree.strip_elements(
        ead, etree.Comment, etree.ProcessingInstruction, etree.Entity, with_tail=False
    )


def _refuse_too_many_attributes(element: Element) -> None:
    if len(element.attrib) > MAX_ATTRIBUTES:
        raise EadError(
            f"<{element.tag!s}> has more than {MAX_ATTRIBUTES} attributes. Remove some.",
            element.sourceline or 0,
        )


def _heed_other_marks(element: Element, report: Report) -> None:
    for qualified, value in element.items():
        name = local_name(qualified)
        if name == "audience":
            is_other_mark = hides(value) and value.strip().lower() != "internal"
        else:
            is_other_mark = statuses.attribute_hides(name, value)
        if is_other_mark:
            report.add(element, f"{name}=“{value[:40]}” was taken to mean Internal Only.")
            marks.mark(element)


def normalize_attributes(element: Element) -> None:
    """Names lose their prefix and their case. Of `audience`, only "internal" is kept."""
    renamed: dict[str, str] = {}
    for qualified, value in element.items():
        name = local_name(qualified)
        if name == "audience":
            if hides(value):
                renamed[name] = "internal"
        elif name not in _IMPLIED and not (name == "type" and qualified.startswith("{")):
            renamed[name] = renamed.get(name) or value
    element.attrib.clear()
    element.attrib.update(renamed)


def _languages_as_elements(unit: Element) -> None:
    """Turns the language codes that EAD 1.0 lists in an attribute into a `<langmaterial>`."""
    codes = re.findall(r"\w+", unit.attrib.pop("langmaterial"))
    if unit.find("did/langmaterial") is None:
        for code in codes:
            unit.append(language := build("language", like=unit))
            language.set("langcode", code)


def _locate_entities(ead: Element) -> None:
    """A link may name its target through an entity: keep the address, which is never opened."""
    declarations = ead.getroottree().docinfo.internalDTD
    if declarations is None:
        return
    addresses = {entity.name: entity.system_url for entity in declarations.iterentities()}
    for link in ead.iterfind(".//*[@entityref]"):
        if not link.get("href") and (address := addresses.get(link.get("entityref", ""))):
            link.set("href", address)
            del link.attrib["entityref"]
