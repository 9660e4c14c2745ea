"""Reads the elements that describe one unit: a short function for each."""

import re
from dataclasses import dataclass, field
from itertools import chain

from crosswalks.content import markup
from crosswalks.content.markup import Element
from crosswalks.description import (
    AgentLink,
    Container,
    Date,
    DigitalObject,
    Extent,
    Identifier,
    Language,
    Markup,
    Note,
    SubjectLink,
)
from crosswalks.ead import trees
from crosswalks.ead.conventions import access, carried, note_elements, rights
from crosswalks.ead.conventions.embedding import ADDED_SPACE
from crosswalks.ead.conventions.marks import mark, marked, push_down
from crosswalks.ead.reading import content
from crosswalks.ead.report import Report
from crosswalks.ead.schema import repair
from crosswalks.ead.schema.attributes import frozen, prefixed, words_of
from crosswalks.ead.schema.grammar import EXTENT_TAGS, HEADED, names
from crosswalks.ead.schema.repair import kept_attributes
from crosswalks.values import dates, languages

LANGUAGE_TAGS = names("language")
_TOUCHING = re.compile(r"[\w,;:.)][\w(\[]")


@dataclass(slots=True)
class Parts:
    """What has been read of one unit so far."""

    report: Report
    group: str = ""  # the group of notes or access points that is being read
    rights_uri: str = ""
    type: str = ""
    identifiers: list[Identifier] = field(default_factory=list)
    dates: list[Date] = field(default_factory=list)
    extents: list[Extent] = field(default_factory=list)
    languages: list[Language] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)
    agents: list[AgentLink] = field(default_factory=list)
    subjects: list[SubjectLink] = field(default_factory=list)
    containers: list[Container] = field(default_factory=list)
    digital_objects: list[DigitalObject] = field(default_factory=list)
    groups_opened: dict[str, int] = field(default_factory=dict)

    def next_number(self, series: str) -> str:
        self.groups_opened[series] = number = self.groups_opened.get(series, 0) + 1
        return str(number)

    def skip_empty(self, element: Element) -> None:
        if element.attrib:
            self.report.add(element, f"An empty <{element.tag!s}> was not imported.")


def unitid(parts: Parts, element: Element) -> None:
    values = kept_attributes(element, parts.report)
    value = content.inline(element, parts.report) or markup.escape(values.get("identifier", ""))
    if not value:
        return parts.skip_empty(element)
    kind = values.pop("type", "")
    return parts.identifiers.append(Identifier(value, kind, marked(element), frozen(values)))


def container(parts: Parts, element: Element) -> None:
    values = kept_attributes(element, parts.report)
    indicator = content.inline(element, parts.report)
    kind, label = words_of(values.pop("type", "")), values.pop("label", "")
    if not (indicator or kind or label):
        return parts.skip_empty(element)
    return parts.containers.append(
        Container(kind, indicator, label, marked(element), frozen(values))
    )


def unitdate(parts: Parts, element: Element, in_title: bool = False, spaced: bool = False) -> None:
    given = element.get("normal") or carried.take_fields(element).get("normal", "")
    normal = dates.storable_normal(given) if given else ""
    if normal and not dates.valid_normal(normal):  # an open range, which the schema cannot hold
        element.attrib.pop("normal", None)
    values = kept_attributes(element, parts.report)
    if spaced:
        values.update([ADDED_SPACE])
    expression = _words(element, parts.report, in_title)
    valid, kind = values.pop("normal", ""), values.pop("type", "")
    if not (expression or valid):
        expression = markup.escape(markup.collapse(given).strip())
    if not (expression or normal):
        return parts.skip_empty(element)
    in_title = in_title and bool(expression)
    return parts.dates.append(
        Date(expression, normal, kind, in_title, marked(element), frozen(values))
    )


def _words(element: Element, report: Report, stays: bool) -> Markup:
    """The content of an element. If it `stays` in its title or note, it is not altered."""
    if stays and len(element):
        return markup.serialize(element).strip()
    return content.inline(element, report)


def title(parts: Parts, element: Element) -> Markup:
    """The unit's title. A date in it stays there as words, and is a date as well."""
    if not len(element):
        return content.inline(element, parts.report)
    inner = _liftable(element, "unitdate")
    if len(inner) < len(element) or any(map(len, inner)):  # plain dates alone need no repair
        repair.conform(element, parts.report)
        inner = _liftable(element, "unitdate")
    for date in inner:
        spaced = _touches_a_word(date)
        unitdate(parts, date, in_title=True, spaced=spaced)
        if spaced:
            date.text = " " + (date.text or "")
    return _without_tags(element, inner, parts.report)


def _touches_a_word(date: Element) -> bool:
    """Whether the tag alone parts the date from what precedes it: `Papers<unitdate>1898`."""
    parent, previous = date.getparent(), date.getprevious()
    if previous is None:
        before = parent.text if parent is not None else ""
    else:
        before = previous.tail or "".join(previous.itertext())
    return bool(_TOUCHING.fullmatch((before or "")[-1:] + "".join(date.itertext())[:1]))


def _liftable(sentence: Element, tag: str) -> list[Element]:
    """The `tag` children that can also be stored as dates or languages of their own.

    An internal child of a public sentence is left out: it stays in the text with its mark, for
    redaction to remove.
    """
    if marked(sentence):
        for child in sentence.iterchildren(tag):
            mark(child)
        return sentence.findall(tag)
    return [child for child in sentence.iterchildren(tag) if not marked(child)]


def _without_tags(sentence: Element, children: list[Element], report: Report) -> Markup:
    if not children:
        return markup.serialize(sentence)
    unwanted = set(children)
    nodes = trees.take(sentence)
    opened = [
        trees.take(node) if node in unwanted and not isinstance(node, str) else [node]
        for node in nodes
    ]
    return content.inline(trees.fill(sentence, chain.from_iterable(opened)), report)


def physdesc(parts: Parts, element: Element) -> None:
    if len(element):
        repair.conform(element, parts.report)
    values = kept_attributes(element, parts.report)
    if not trees.is_only(element, EXTENT_TAGS):
        if words := content.inline(element, parts.report):
            group = parts.next_number("physdesc")
            parts.extents.append(
                Extent(words, "", "physdesc", group, marked(element), frozen(values))
            )
        else:
            parts.skip_empty(element)
        return
    push_down(element)
    group = ""
    for piece in element:
        if trees.is_blank(piece):
            parts.skip_empty(piece)
            continue
        group = group or parts.next_number("physdesc")
        extent(parts, piece, group, prefixed("physdesc", values))
        values.pop("id", None)


def extent(
    parts: Parts, element: Element, group: str = "", inherited: dict[str, str] | None = None
) -> None:
    values = kept_attributes(element, parts.report) | (inherited or {})
    if value := content.inline(element, parts.report):
        unit, group = values.pop("unit", ""), group or parts.next_number("physdesc")
        parts.extents.append(
            Extent(value, unit, str(element.tag), group, marked(element), frozen(values))
        )


def langmaterial(parts: Parts, element: Element) -> None:
    stated = {child: child.get("langcode", "") for child in element.iter("language")}
    repair.conform(element, parts.report)
    for child, code in stated.items():  # the catalog knows more languages than the schema
        if languages.code_for(code):
            child.set("langcode", code)
    if not trees.is_only(element, LANGUAGE_TAGS):
        named = _liftable(element, "language")
        for child in named:
            language(parts, child, in_note=True)
        _without_tags(element, named, parts.report)
        inline_note(parts, element)
        return
    push_down(element)
    values = kept_attributes(element, parts.report)
    for child in element:
        language(parts, child, inherited=prefixed("langmaterial", values))
        values.pop("id", None)


def language(
    parts: Parts, element: Element, in_note: bool = False, inherited: dict[str, str] | None = None
) -> None:
    name = _words(element, parts.report, in_note)
    code = languages.code_for(element.get("langcode", ""))
    if code:
        del element.attrib["langcode"]
    values = kept_attributes(element, parts.report) | (inherited or {})
    script = values.pop("scriptcode", "")
    code = code or languages.code_of(Language(name=name, script=script))
    if not (code or name):
        return parts.skip_empty(element)
    return parts.languages.append(
        Language(code, name, script, in_note and bool(name), marked(element), frozen(values))
    )


def inline_note(parts: Parts, element: Element) -> None:
    values = kept_attributes(element, parts.report)
    words = content.inline(element, parts.report)
    if not words:
        return parts.skip_empty(element)
    label = markup.escape(values.pop("label", ""))
    kind = note_elements.take_kind(str(element.tag), values)
    return parts.notes.append(Note(kind, words, label, "", marked(element), frozen(values)))


def block_note(parts: Parts, element: Element, kind: str = "") -> None:
    if (
        element.tag == "userestrict"
        and not parts.rights_uri
        and (uri := rights.stated_uri(element))
    ):
        parts.rights_uri = uri
        return None
    is_on_access = element.tag == "accessrestrict"
    fields = carried.take_fields(element) if is_on_access else {}
    label, words, values = content.headed(element, parts.report)
    if element.tag not in HEADED:
        label = markup.escape(values.pop("label", ""))
    group = "" if kind else parts.group
    kind = kind or note_elements.take_kind(str(element.tag), values)
    note = Note(kind, words, label, group, marked(element), frozen(values))
    if is_on_access:
        note = access.completed(note, fields)
    if not (words or label or note.status or note.end_date):
        return parts.skip_empty(element)
    return parts.notes.append(rights.sorted_out(note) if kind == "userestrict" else note)
