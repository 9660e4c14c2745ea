"""Reads the names of creators, and access points."""

from typing import NamedTuple

from crosswalks.content import markup
from crosswalks.content.markup import Element
from crosswalks.description import AgentLink, Markup, SubjectLink
from crosswalks.ead import trees
from crosswalks.ead.conventions import carried, heading_parts, terms
from crosswalks.ead.conventions.marks import mark, marked
from crosswalks.ead.reading import content
from crosswalks.ead.reading.read_parts import Parts, inline_note
from crosswalks.ead.schema import repair
from crosswalks.ead.schema.attributes import frozen, prefixed
from crosswalks.ead.schema.repair import kept_attributes
from crosswalks.sources import tagged_headings
from crosswalks.values import headings
from crosswalks.vocabulary import TYPES


class _Term(NamedTuple):
    heading: Markup
    authority: dict[str, str]
    attributes: dict[str, str]


def origination(parts: Parts, element: Element) -> None:
    repair.conform(element, parts.report)
    values = kept_attributes(element, parts.report)
    rest: list[trees.Node] = []
    for node in trees.take(element):
        if isinstance(node, str) or node.tag not in terms.AGENT_KINDS:
            rest.append(node)
            continue
        rest.append(" ")
        if marked(element):
            mark(node)
        if link := _agent(parts, node, prefixed("origination", values)):
            role = terms.origination_role(values.get("label", ""), link.relator)
            parts.agents.append(link._replace(role=role))
            values.pop("id", None)
            element.attrib.pop("id", None)
    trees.fill(element, rest)
    if len(element) or trees.has_words(element.text or ""):
        inline_note(parts, element)


def access_name(parts: Parts, element: Element) -> None:
    # role="subject" only repeats that the name is an access point, so it is not a relator.
    is_subject = element.get("role", "").strip().lower() == "subject"
    kept = {"role": element.attrib.pop("role").strip()} if is_subject else {}
    if link := _agent(parts, element, kept):
        parts.agents.append(link._replace(role="subject", group=parts.group))


def _agent(parts: Parts, element: Element, inherited: dict[str, str]) -> AgentLink | None:
    division, kind = carried.take_fields(element), terms.AGENT_KINDS[str(element.tag)]
    tagged = tagged_headings.agent(kind, element) if len(element) else None
    heading, authority, values = _term(parts, element)
    if not heading:
        return None
    link = tagged or headings.agent_from_heading(kind, heading)
    link = heading_parts.divided(link, division)
    return link._replace(
        agent=link.agent._replace(**authority),  # type: ignore[arg-type]
        relator=values.pop("role", ""),
        internal=marked(element),
        attributes=frozen(values | inherited),
    )


def access_term(parts: Parts, element: Element) -> None:
    if tuple(sorted(element.items())) == terms.TYPE_ATTRIBUTES and element.text in TYPES:
        parts.type = element.text or ""
        return
    division, kind = carried.take_fields(element), terms.SUBJECT_KINDS[str(element.tag)]
    tagged = tagged_headings.subject(kind, element) if len(element) else None
    heading, authority, values = _term(parts, element)
    if heading:
        subject = tagged or headings.subject_from_heading(kind, heading)
        subject = heading_parts.divided(subject, division)
        subject = subject._replace(**authority)  # type: ignore[arg-type]
        parts.subjects.append(SubjectLink(subject, parts.group, marked(element), frozen(values)))


def _term(parts: Parts, element: Element) -> _Term:
    """A controlled term's heading, the fields that name its authority, and other attributes."""
    values = kept_attributes(element, parts.report)
    heading = content.inline(element, parts.report) or markup.escape(values.get("normal", ""))
    if not heading:
        parts.skip_empty(element)
    authority = {
        "source": values.pop("source", ""),
        "rules": values.pop("rules", ""),
        "authority_uri": values.pop("authfilenumber", ""),
    }
    return _Term(heading, authority, values)
