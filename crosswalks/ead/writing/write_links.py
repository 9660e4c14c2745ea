"""Writes digital objects, alone and in groups."""

from collections.abc import Sequence
from typing import NamedTuple

from crosswalks.description import DigitalObject, Note
from crosswalks.ead import trees
from crosswalks.ead.conventions import file_uses
from crosswalks.ead.conventions.marks import mark, push_down
from crosswalks.ead.writing import fragments
from crosswalks.ead.writing.fragments import element, lines


class _GroupContent(NamedTuple):
    description_xml: str
    links_xml: str


def digital_objects(objects: Sequence[DigitalObject], notes: Sequence[Note]) -> list[str]:
    groups: dict[object, list[DigitalObject]] = {}
    for each in objects:
        groups.setdefault(each.group or object(), []).append(each)
    headings: dict[object, Note] = {}
    for note in notes:
        if note.kind == "daogrp":
            key = note.group if note.group and note.group not in headings else object()
            headings[key] = note
    written = [
        _daogrp(members, headings.pop(key, Note("daogrp")))
        if isinstance(key, str)
        else _link("dao", members[0])
        for key, members in groups.items()
    ]
    return written + [_daogrp([], note) for note in headings.values()]


def _link(tag: str, link: DigitalObject) -> str:
    words = link.description and fragments.blocks("daodesc", link.description)
    named = (("href", link.url), ("title", link.title))
    if not (words or fragments.attribute_text("title", named)):
        return ""
    pairs = (*file_uses.attributes(link), *named)
    return element(tag, words and element("daodesc", words), pairs, link.internal)


def _daogrp(members: list[DigitalObject], note: Note) -> str:
    files = lines(_link("daoloc", member) for member in members)
    internal = all(member.internal for member in members) and (note.internal or bool(members))
    internal = internal and (note.internal or not (note.content or note.attributes))
    words, others = _description_and_links(note, note.internal and not internal)
    if not (files or words or others):
        return ""
    xml = lines(
        [words and element("daodesc", words), lines([files, others]) or element("resource", "")]
    )
    return element("daogrp", xml, note.attributes if internal == note.internal else (), internal)


def _description_and_links(note: Note, mark_each: bool) -> _GroupContent:
    """The note ends with a `<linkgrp>` where the group has members other than files."""
    if not (note.content or note.label):
        return _GroupContent("", "")
    daodesc = fragments.headed(fragments.parsed("daodesc", note.content), note.label)
    for child in daodesc if mark_each else ():
        mark(child)
    others = []
    if len(daodesc) and (links := daodesc[-1]).tag == "linkgrp":
        daodesc.remove(links)
        fragments.content(links)
        push_down(links)
        others = [fragments.whole(link) for link in links if not trees.is_padding(link)]
    return _GroupContent(fragments.content(daodesc), lines(others))
