"""Writes notes, access points, and the headings of the groups that hold them."""

from typing import NamedTuple

from crosswalks.content import text
from crosswalks.content.markup import NOTE_TAGS
from crosswalks.description import AgentLink, Attributes, Note, SubjectLink
from crosswalks.ead.conventions import access, carried, heading_parts, note_elements, terms
from crosswalks.ead.conventions.marks import mark
from crosswalks.ead.schema.attributes import of_wrapper
from crosswalks.ead.schema.grammar import MIXED
from crosswalks.ead.writing import fragments
from crosswalks.ead.writing.fragments import element, text_element

Labelled = tuple[str, Attributes]
"""A note's content and attributes, with its label placed in one or the other."""


def note(value: Note) -> str:
    if value.kind in note_elements.SHARED_ELEMENTS:
        value = note_elements.as_element(value)
    if value.kind in MIXED:
        tag = value.kind
        xml, pairs = labelled_inline(value)
    elif value.kind in ("note", "didnote"):
        tag = "note"
        content, pairs = _with_label(value, text.PARAGRAPH_BREAK)
        xml = content and fragments.blocks(tag, content)
    else:
        tag, pairs = value.kind if value.kind in NOTE_TAGS else "odd", value.attributes
        xml = fragments.blocks(tag, value.content, value.label, of_wrapper("head", pairs))
    if tag == "accessrestrict":
        pairs = access.attributes(value)
        xml = xml or ("<p/>" if value.status or value.end_date else "")
    return xml and element(tag, xml, pairs, value.internal)


def labelled_inline(value: Note) -> Labelled:
    """The content and the attributes of a note that is a run of text."""
    content, pairs = _with_label(value, " ")
    if value.kind == "origination" and "<" in content:  # a name there would read back as an agent
        origination = fragments.parsed(value.kind, content)
        return (
            fragments.content(fragments.untagged(origination, frozenset(terms.AGENT_KINDS))),
            pairs,
        )
    return fragments.inline(value.kind, content), pairs


def _with_label(value: Note, separator: str) -> Labelled:
    """A note that may not have a `<head>` has a `label` attribute, which can hold no tags."""
    if not value.label:
        return value.content, value.attributes
    label = fragments.parsed("head", value.label)
    if len(label) or value.kind == "runner":
        return value.label + separator + value.content, value.attributes
    return value.content, (*value.attributes, ("label", label.text or ""))


class GroupHeading(NamedTuple):
    xml: str
    attributes: Attributes
    internal: bool


def heading(value: Note, all_internal: bool) -> GroupHeading:
    """The head and prose of a wrapper such as `<descgrp>`.

    The wrapper itself is marked internal only if its members are `all_internal`, since its mark
    would hide public ones. Otherwise the head and each paragraph are marked.
    """
    head_pairs = of_wrapper("head", value.attributes)
    if all_internal or not value.internal:
        xml = fragments.blocks("dsc", value.content, value.label, head_pairs)
        return GroupHeading(xml, value.attributes, value.internal)
    prose = fragments.headed(fragments.parsed("dsc", value.content), value.label)
    fragments.content(prose)
    for child in prose:
        mark(child)
    return GroupHeading(fragments.serialized(prose), (), False)


def column_headings(values: list[Note]) -> str:
    if not values:
        return ""
    theads = []
    for value in values:
        theads.append(thead := fragments.stored("thead", value.content, value.attributes))
        if value.internal:
            mark(thead)
    thead = fragments.merged(theads)
    return fragments.whole(thead) if fragments.content(thead) else ""


def agent(link: AgentLink) -> str:
    value = link.agent
    pairs: Attributes = (
        *link.attributes,
        ("role", link.relator),
        *_authority(value.source, value.rules, value.authority_uri),
    )
    pairs = carried.with_fields(pairs, heading_parts.unusual(link))
    tag = terms.AGENT_TAGS.get(value.kind, "name")
    return text_element(tag, link.heading, pairs, link.internal or value.internal)


def subject(link: SubjectLink) -> str:
    value = link.subject
    pairs = link.attributes + _authority(value.source, value.rules, value.authority_uri)
    pairs = carried.with_fields(pairs, heading_parts.unusual(value))
    tag = terms.SUBJECT_TAGS.get(value.kind, "subject")
    return text_element(tag, value.heading, pairs, link.internal or value.internal)


def _authority(source: str, rules: str, uri: str) -> Attributes:
    return (("source", source), ("rules", rules), ("authfilenumber", uri))
