"""Reads `<archdesc>` and its components, wherever in them each element was put."""

from collections.abc import Callable
from dataclasses import dataclass, field

from crosswalks.content.markup import NOTE_TAGS, Element, collapse
from crosswalks.description import Note, Unit
from crosswalks.ead import trees
from crosswalks.ead.conventions import rights, terms
from crosswalks.ead.conventions.layout import DSC_GROUP, INLINE_NOTE_TAGS, note_rank
from crosswalks.ead.conventions.marks import mark, marked, push_down
from crosswalks.ead.reading import content, drafts, read_links, read_parts, read_terms
from crosswalks.ead.report import Report
from crosswalks.ead.schema.attributes import frozen, prefixed, token, words_of
from crosswalks.ead.schema.grammar import CHOICES, EXTENT_TAGS, MIXED
from crosswalks.ead.schema.repair import kept_attributes
from crosswalks.sources import titles
from crosswalks.vocabulary import LEVELS

_LEVEL_SPELLINGS = {
    "".join(filter(str.isalpha, words.lower())): level for level, words in LEVELS.items()
} | {level: level for level in LEVELS}
_PROSE = CHOICES["dsc"] | {"head"}


@dataclass(slots=True)
class _Draft(read_parts.Parts):
    """A unit while it is being read: its parts, titles, attributes and children so far."""

    attributes: dict[str, str] = field(default_factory=dict)
    titles: list[Element] = field(default_factory=list)
    dates_before_title: list[int] = field(default_factory=list)
    children: list[Unit] = field(default_factory=list)
    column_headings: list[Note] = field(default_factory=list)  # waiting for the next component
    dsc: str = ""
    own_export: bool = False


def read_unit(
    element: Element, report: Report, headings: list[Note] | None = None, own_export: bool = False
) -> Unit:
    draft = _Draft(report, notes=headings or [], own_export=own_export)
    level, other_level = _level(element)
    draft.attributes = kept_attributes(element, report)
    ead_id = draft.attributes.pop("id", "")
    _read_members(draft, element)
    _keep_unused_column_headings(draft)
    _drop_lone_plain_dsc(draft)
    title, title_internal = _title(draft)
    if len(draft.notes) > 1:
        draft.notes.sort(key=note_rank)
    is_draft = drafts.holds_back(draft.notes, element, report, own_export)
    return Unit(
        ead_id=ead_id,
        level=level,
        other_level=other_level,
        title=title,
        title_internal=title_internal,
        rights_uri=draft.rights_uri or rights.linked_uri(draft.notes),
        internal=is_draft or marked(element),
        attributes=frozen(draft.attributes),
        identifiers=tuple(draft.identifiers),
        dates=tuple(draft.dates),
        extents=tuple(draft.extents),
        languages=tuple(draft.languages),
        notes=tuple(draft.notes),
        agents=tuple(draft.agents),
        subjects=tuple(draft.subjects),
        containers=tuple(draft.containers),
        digital_objects=tuple(draft.digital_objects),
        children=draft.children,
        type=draft.type,
    )


_Level = tuple[str, str]
"""A unit's `level` and `other_level`. Made for every unit, so a plain tuple, which is quicker."""


def _level(element: Element) -> _Level:
    given = element.attrib.pop("level", "")
    other = element.attrib.pop("otherlevel", "")
    if given in LEVELS and not other:
        return given, ""
    level = _LEVEL_SPELLINGS.get("".join(filter(str.isalpha, given.lower())), "")
    if not level and (given.strip() or other.strip()):
        level, other = "otherlevel", other.strip() or given
    return level, words_of(token(collapse(other)))


_Title = tuple[str, bool]
"""A unit's `title` and `title_internal`."""


def _title(draft: _Draft) -> _Title:
    """The first public main title, or else the nearest to that. Any others become notes."""
    if not draft.titles:
        return "", False
    first = draft.titles[0]
    if len(draft.titles) > 1:
        first = min(draft.titles, key=lambda title: (marked(title), titles.is_secondary(title)))
        for other in draft.titles:
            if other is not first:
                read_parts.inline_note(draft, other)
    # Dates keep the order of the file, in which some may come before the title.
    before = draft.dates_before_title[draft.titles.index(first)]
    later, draft.dates[before:] = draft.dates[before:], []
    title = read_parts.title(draft, first)
    draft.dates += later
    if title and first.attrib:
        draft.attributes |= prefixed("unittitle", kept_attributes(first, draft.report))
    return title, bool(title) and marked(first)


def _read_members(draft: _Draft, wrapper: Element, in_did: bool = False) -> None:
    """Read each child by its name. Text and elements that describe nothing become a note."""
    strays: list[trees.Node] = []
    text = wrapper.text
    for child in list(wrapper):
        if text and (strays or not text.isspace()):
            strays.append(text)
        text = child.tail
        reader = _READERS.get(child.tag)
        if reader is None and not _holds_members(child):
            child.tail = None
            strays.append(child)
            continue
        if strays:
            _keep_strays(draft, wrapper, strays)
            strays = []
        if in_did and child.tag == "note":
            read_parts.block_note(draft, child, "didnote")
        else:
            (reader or _unknown_wrapper)(draft, child)
    if text and not text.isspace():
        strays.append(text)
    if strays:
        _keep_strays(draft, wrapper, strays)


def is_seen_through(wrapper: Element) -> bool:
    """Whether what `wrapper` holds is read as if it stood directly in the unit."""
    reader = _READERS.get(wrapper.tag)
    return _holds_members(wrapper) if reader is None else reader in (_did, _group, _dsc)


def _holds_members(element: Element) -> bool:
    is_content = element.tag in _PROSE or element.tag in MIXED
    return not is_content and any(inner.tag in _READERS for inner in element.iterdescendants())


def _unknown_wrapper(draft: _Draft, element: Element) -> None:
    draft.report.add(element, f"<{element.tag!s}> is out of place: what it holds was imported.")
    push_down(element)
    _read_members(draft, element)


def _keep_strays(draft: _Draft, wrapper: Element, strays: list[trees.Node]) -> None:
    if all(isinstance(node, str) and not trees.has_words(node) for node in strays):
        draft.report.add(wrapper, f"Stray punctuation in <{wrapper.tag!s}> was not imported.")
        return
    for node in strays:
        if not isinstance(node, str):
            what = f"<{node.tag!s}> is not allowed in <{wrapper.tag!s}>"
            draft.report.add(node, f"{what}: its words were kept in a note.")
        elif node.strip():
            draft.report.add(wrapper, f"Stray text in <{wrapper.tag!s}> was kept in a note.")
    note = trees.build("odd", strays, wrapper)
    if marked(wrapper) and wrapper.tag not in ("c", "archdesc"):
        mark(note)
    read_parts.block_note(draft, note)


def _did(draft: _Draft, element: Element) -> None:
    if element.attrib:
        values = kept_attributes(element, draft.report)
        if not marked(element):
            draft.attributes |= prefixed("did", values)
        elif values:
            draft.report.add(element, "The attributes of an internal <did> were not imported.")
        push_down(element)
    _read_members(draft, element, in_did=True)


def _head(draft: _Draft, element: Element) -> None:
    internal = bool(element.attrib.pop("audience", ""))
    label, values = content.heading(element, draft.report)
    if label:
        draft.notes.append(Note("did", "", label, "", internal, frozen(values)))


def _unittitle(draft: _Draft, element: Element) -> None:
    if trees.is_blank(element):
        draft.skip_empty(element)
    else:
        draft.titles.append(element)
        draft.dates_before_title.append(len(draft.dates))


def _heading_note(draft: _Draft, wrapper: Element) -> Note:
    """Take a wrapper's head and paragraphs out of it, as a note."""
    shell = trees.build(str(wrapper.tag), like=wrapper)
    shell.attrib.update(wrapper.attrib)
    for child in [child for child in wrapper if _is_prose(child, wrapper)]:
        tail, child.tail = child.tail, " "
        if tail and not tail.isspace():
            child.addprevious(trees.build("p", [tail], child))
        shell.append(child)
    label, words, values = content.headed(shell, draft.report)
    return Note(str(wrapper.tag), words, label, "", marked(wrapper), frozen(values))


def _is_prose(child: Element, wrapper: Element) -> bool:
    if child.tag == "note":  # among notes it is one of them; elsewhere it introduces the rest
        return wrapper.tag != "descgrp"
    if wrapper.tag == "controlaccess" and child.tag not in _READERS:
        return not _holds_members(child)
    return child.tag in _PROSE


def _group(draft: _Draft, element: Element) -> None:
    """A `<descgrp>` or `<controlaccess>`.

    It is kept as a group only if it has a heading, prose or attributes. Its members are read in
    either case.
    """
    heading = _heading_note(draft, element)
    outer = draft.group
    if _says_something(heading):
        number = draft.next_number(f"in {outer}")
        draft.group = f"{outer}.{number}" if outer else number
        draft.notes.append(heading._replace(group=draft.group))
    push_down(element)
    _read_members(draft, element)
    draft.group = outer


def _dsc(draft: _Draft, element: Element) -> None:
    heading = _heading_note(draft, element)
    draft.dsc = draft.next_number("dsc")
    draft.notes.append(heading._replace(group=draft.dsc))
    push_down(element)
    _read_members(draft, element)


def _drop_lone_plain_dsc(draft: _Draft) -> None:
    """Drops the empty heading of a unit's only `<dsc>`. One is needed only between two lists."""
    if draft.dsc == "1":
        draft.notes = [note for note in draft.notes if note.kind != "dsc" or _says_something(note)]


def _says_something(heading: Note) -> bool:
    return bool(heading.label or heading.content or heading.attributes)


def _thead(draft: _Draft, element: Element) -> None:
    _, rows, values = content.headed(element, draft.report)
    if rows:
        draft.column_headings.append(Note("thead", rows, "", "", marked(element), frozen(values)))


def _keep_unused_column_headings(draft: _Draft) -> None:
    for note in draft.column_headings:
        table = f'<table><tgroup cols="1"><tbody>{note.content}</tbody></tgroup></table>'
        draft.notes.append(Note("odd", table, internal=note.internal))


def _component(draft: _Draft, element: Element) -> None:
    headings, draft.column_headings = draft.column_headings, []
    child = read_unit(element, draft.report, headings, draft.own_export)
    if draft.dsc not in ("", "1"):
        child.attributes = frozen(dict(child.attributes) | {DSC_GROUP: draft.dsc})
    draft.children.append(child)


def _legalstatus(draft: _Draft, element: Element) -> None:
    element.tail = None
    note = trees.build("accessrestrict", [element], element)
    if element.attrib.pop("audience", ""):
        mark(note)
    read_parts.block_note(draft, note)


def _runner(draft: _Draft, element: Element) -> None:
    if next(element.iterancestors("c"), None) is None:
        read_parts.inline_note(draft, element)
    else:  # only a resource can have one
        element.tag = "odd"
        read_parts.block_note(draft, element)


_Reader = Callable[[_Draft, Element], None]
# An element that is named singly below overrides its entry in the lists before it.
_READERS: dict[object, _Reader] = {
    **dict.fromkeys(NOTE_TAGS, read_parts.block_note),
    **dict.fromkeys(INLINE_NOTE_TAGS, read_parts.inline_note),
    **dict.fromkeys(terms.AGENT_KINDS, read_terms.access_name),
    **dict.fromkeys(terms.SUBJECT_KINDS, read_terms.access_term),
    **dict.fromkeys(EXTENT_TAGS, read_parts.extent),
    "c": _component,
    "container": read_parts.container,
    "controlaccess": _group,
    "dao": read_links.dao,
    "daogrp": read_links.daogrp,
    "daoloc": read_links.dao,
    "descgrp": _group,
    "did": _did,
    "dsc": _dsc,
    "head": _head,
    "langmaterial": read_parts.langmaterial,
    "language": read_parts.language,
    "legalstatus": _legalstatus,
    "origination": read_terms.origination,
    "physdesc": read_parts.physdesc,
    "runner": _runner,
    "thead": _thead,
    "unitdate": read_parts.unitdate,
    "unitid": read_parts.unitid,
    "unittitle": _unittitle,
}
