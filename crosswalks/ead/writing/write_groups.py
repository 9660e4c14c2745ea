"""Lays out a unit's notes and access points in their `<descgrp>` and `<controlaccess>` groups."""

from dataclasses import dataclass, field
from typing import NamedTuple

from crosswalks.description import Note, Unit
from crosswalks.ead.conventions.layout import DID_NOTE_KINDS
from crosswalks.ead.conventions.note_elements import SHARED_ELEMENTS
from crosswalks.ead.writing import fragments, write_notes
from crosswalks.ead.writing.fragments import element, lines
from crosswalks.limits import MAX_NESTING
from crosswalks.vocabulary import HEADING_KINDS

_GROUP_KINDS = ("descgrp", "controlaccess")
_PLACED_ELSEWHERE = DID_NOTE_KINDS | (HEADING_KINDS.keys() - {*_GROUP_KINDS, *SHARED_ELEMENTS})


class _Term(NamedTuple):
    """An access point, written and waiting for its place."""

    group: str
    xml: str
    internal: bool


@dataclass(slots=True)
class _Group:
    heading: Note | None = None  # None for the unit itself
    parent: "_Group | None" = None
    number: int = 0  # its place among its parent's subgroups, from 1
    subgroups: int = 0
    members: list["str | _Group"] = field(default_factory=list)
    terms: dict[int, list[str]] = field(default_factory=dict)  # by the subgroup that they follow
    has_public_member: bool = False

    @property
    def holds_notes(self) -> bool:
        return self.heading is None or self.heading.kind == "descgrp"

    def for_notes(self) -> "_Group":
        return self if self.holds_notes or not self.parent else self.parent.for_notes()

    def lineage(self) -> list["_Group"]:
        groups = [self]
        while groups[-1].parent:
            groups.append(groups[-1].parent)
        return groups

    def count_member(self, internal: bool) -> None:
        for group in () if internal else self.lineage():
            group.has_public_member = True


def notes_and_access_points(unit: Unit) -> str:
    if not (unit.notes or unit.agents or unit.subjects):
        return ""
    top = _Group()
    groups: dict[str, _Group] = {}
    for note in unit.notes:
        if note.kind in _GROUP_KINDS:
            _open(note, groups, top)
        elif note.kind not in _PLACED_ELSEWHERE and (xml := write_notes.note(note)):
            group = _nearest(note.group, groups, top).for_notes()
            group.members.append(xml)
            group.count_member(note.internal)
    names = [
        _Term(link.group, write_notes.agent(link), link.internal or link.agent.internal)
        for link in unit.agents
        if link.role == "subject"
    ]
    subjects = [
        _Term(link.group, write_notes.subject(link), link.internal or link.subject.internal)
        for link in unit.subjects
    ]
    _place_terms(names, groups, top)
    _place_terms(subjects, groups, top)
    return _members(top)


def _nearest(key: str, groups: dict[str, _Group], top: _Group) -> _Group:
    """The group with this key or, where its heading is gone, the one that held it."""
    while key and key not in groups:
        key = key.rpartition(".")[0]
    return groups[key] if key else top


def _open(note: Note, groups: dict[str, _Group], top: _Group) -> None:
    xml, pairs, _ = write_notes.heading(note, all_internal=True)
    parent = _nearest(note.group.rpartition(".")[0], groups, top)
    if not (xml or fragments.attribute_text(note.kind, pairs)):
        return
    if note.kind == "descgrp":
        parent = parent.for_notes()
    if len(parent.lineage()) > MAX_NESTING:
        parent = top
    parent.subgroups += 1
    parent.members.append(group := _Group(note, parent, parent.subgroups))
    parent.count_member(note.internal)
    groups.setdefault(note.group, group)


def _place_terms(terms: list[_Term], groups: dict[str, _Group], top: _Group) -> None:
    """Put each term after the subgroups that hold the terms before it, to keep their order."""
    reached: dict[int, int] = {}
    for key, xml, internal in terms:
        if not xml:
            continue
        group = _nearest(key, groups, top)
        group.terms.setdefault(reached.get(id(group), 0), []).append(xml)
        group.count_member(internal)
        for inner in group.lineage()[:-1]:
            reached[id(inner.parent)] = max(reached.get(id(inner.parent), 0), inner.number)


def _members(group: _Group) -> str:
    def terms_after(number: int) -> str:
        xml = lines(group.terms.pop(number, ()))
        return element("controlaccess", xml) if xml and group.holds_notes else xml

    written = []
    for member in group.members:
        if isinstance(member, str):
            written.append(member)
        else:
            written += (terms_after(0), _wrapper(member), terms_after(member.number))
    return lines([*written, terms_after(0)])


def _wrapper(group: _Group) -> str:
    assert group.heading is not None
    xml, pairs, internal = write_notes.heading(group.heading, not group.has_public_member)
    members = _members(group)
    if not members and (not xml or xml.endswith("</head>")):
        members = "<p/>"
    return element(group.heading.kind, lines([xml, members]), pairs, internal)
