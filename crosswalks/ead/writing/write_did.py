"""Writes a unit's `<did>`: a short function for each element."""

import itertools
import re
from collections.abc import Iterator, Sequence

from crosswalks.content import markup
from crosswalks.description import (
    AgentLink,
    Attributes,
    Container,
    Date,
    Extent,
    Identifier,
    Language,
    Note,
    Unit,
)
from crosswalks.ead import trees
from crosswalks.ead.conventions import carried, terms
from crosswalks.ead.conventions.embedding import ADDED_SPACE, MAX_MISSES, Sentence
from crosswalks.ead.conventions.layout import DID_NOTE_KINDS, note_rank
from crosswalks.ead.conventions.marks import mark
from crosswalks.ead.schema import codes
from crosswalks.ead.schema.attributes import of_wrapper, words_of
from crosswalks.ead.schema.grammar import EXTENT_TAGS
from crosswalks.ead.writing import fragments, write_links, write_notes
from crosswalks.ead.writing.fragments import element, inline, lines, text_element
from crosswalks.values import dates, languages

_OTHER_KINDS = DID_NOTE_KINDS - {"unittitle", "langmaterial"}
_PADDED_DATE = re.compile(r"(<unitdate(?![^>]*(?:audience=|/>))[^>]*>)( ?)(.*?)( ?)</unitdate>")


def did(unit: Unit, repository: str = "") -> str:
    """`repository` is the finished element, which only the resource has."""
    notes = sorted(unit.notes, key=note_rank) if len(unit.notes) > 1 else unit.notes
    members = _title_and_dates(unit)
    if notes:
        members += [write_notes.note(note) for note in notes if note.kind == "unittitle"]
    members += map(_unitid, unit.identifiers)
    members += [_origination(link) for link in unit.agents if link.role != "subject"]
    if unit.extents:
        members += _physdescs(unit.extents)
    if notes or unit.languages:
        members += _langmaterials(unit.languages, [n for n in notes if n.kind == "langmaterial"])
    members.append(repository)
    if notes:
        members += [write_notes.note(note) for note in notes if note.kind in _OTHER_KINDS]
        members += [write_notes.note(_prose_of(note)) for note in notes if note.kind == "did"]
    members += map(_container, unit.containers)
    if notes or unit.digital_objects:
        members += write_links.digital_objects(unit.digital_objects, notes)
    xml = lines(members) or "<unittitle/>"
    if notes:
        xml = lines([_head([note for note in notes if note.kind == "did"]), xml])
    return element("did", xml, unit.attributes and of_wrapper("did", unit.attributes))


def _head(notes: list[Note]) -> str:
    heads = []
    for note in notes:
        heads.append(head := fragments.head(note.label, of_wrapper("head", note.attributes)))
        if note.internal:
            mark(head)
    if not heads:
        return ""
    head = fragments.merged(heads)
    return fragments.whole(head) if fragments.content(head) else ""


def _prose_of(heading: Note) -> Note:
    return heading._replace(kind="didnote", label="", group="", attributes=())


def _title_and_dates(unit: Unit) -> list[str]:
    title = inline("unittitle", unit.title)
    if "<unitdate" in title:  # typed by staff: its spaces go outside, as an import would put them
        title = re.sub("  +", " ", _PADDED_DATE.sub(r"\2\1\3</unitdate>\4", title)).strip(" ")
    apart = [_unitdate(date) for date in unit.dates]
    first = len(apart)  # the first date that went into the title
    if title and any(date.in_title for date in unit.dates):
        sentence = Sentence(title)
        for index in reversed(range(len(apart))):
            date = unit.dates[index]
            if date.in_title and (date.internal or not unit.title_internal):
                words, touching = (
                    inline("unitdate", date.expression),
                    ADDED_SPACE in date.attributes,
                )
                if sentence.wrap(words, apart[index], touching):
                    apart[index], first = "", index
        title = sentence.xml()
    if title:
        pairs = unit.attributes and of_wrapper("unittitle", unit.attributes)
        position = first if first < len(apart) else 0
        apart.insert(position, element("unittitle", title, pairs, unit.title_internal))
    return apart


def _unitdate(date: Date) -> str:
    words = inline("unitdate", date.expression)
    if not words and not dates.valid_normal(date.normal):
        words = inline("unitdate", markup.escape(date.normal))
        if not words:
            return ""
    pairs = (*date.attributes, ("normal", date.normal), ("type", date.kind))
    if date.normal and not dates.valid_normal(date.normal):  # the schema has no open ranges
        normal = dates.storable_normal(date.normal)
        pairs = carried.with_fields(pairs, {"normal": normal} if normal else {})
    return element("unitdate", words, pairs, date.internal)


def _unitid(identifier: Identifier) -> str:
    pairs = (*identifier.attributes, ("type", identifier.type))
    return text_element("unitid", identifier.value, pairs, identifier.internal)


def _container(container: Container) -> str:
    indicator = inline("container", container.indicator)
    named = (("type", words_of(container.type)), ("label", container.label))
    if not (indicator or fragments.attribute_text("container", named)):
        return ""
    return element("container", indicator, container.attributes + named, container.internal)


def _origination(link: AgentLink) -> str:
    name = write_notes.agent(link)
    pairs = of_wrapper("origination", link.attributes)
    role = "source" if link.role == "source" else "creator"
    if terms.origination_role(dict(pairs).get("label", ""), link.relator) != role:
        pairs = (*pairs, ("label", role))
    return name and element("origination", name, pairs, link.internal or link.agent.internal)


def _physdescs(extents: Sequence[Extent]) -> Iterator[str]:
    def group_of(extent: Extent) -> object:
        return extent.group if extent.group and extent.kind in EXTENT_TAGS else object()

    for _, members in itertools.groupby(extents, group_of):
        group = list(members)
        if group[0].kind not in EXTENT_TAGS:
            yield _physdesc_in_words(group[0])
        elif pieces := [(extent, xml) for extent in group if (xml := _extent(extent))]:
            pairs = of_wrapper("physdesc", pieces[0][0].attributes)
            internal = all(extent.internal for extent, _ in pieces)
            yield element("physdesc", " ".join(xml for _, xml in pieces), pairs, internal)


def _extent(extent: Extent) -> str:
    pairs = (*extent.attributes, ("unit", extent.unit))
    return text_element(extent.kind, extent.value, pairs, extent.internal)


def _physdesc_in_words(extent: Extent) -> str:
    words = f"{extent.value} {markup.escape(extent.unit)}"
    if "<" not in words:
        return text_element("physdesc", words, extent.attributes, extent.internal)
    physdesc = fragments.parsed("physdesc", words)
    xml = fragments.content(physdesc)
    if trees.is_only(physdesc, EXTENT_TAGS):  # it would read back as several extents
        xml = fragments.content(fragments.untagged(physdesc, EXTENT_TAGS))
    return xml and element("physdesc", xml, extent.attributes, extent.internal)


def _langmaterials(values: Sequence[Language], notes: list[Note]) -> list[str]:
    named = [(index, language) for index, language in enumerate(values) if language.in_note]
    prose = [_language_note(note, named) for note in reversed(notes)][::-1]
    left = {index for index, _ in named}
    tagged = {index for index, each in enumerate(values) if each.in_note and index not in left}
    first = min(tagged, default=len(values))
    after = [each for index, each in enumerate(values) if index > first and index not in tagged]
    return [*_language_lists(values[:first]), *prose, *_language_lists(after)]


def _language_note(note: Note, named: list[tuple[int, Language]]) -> str:
    """The note as XML, with `<language>` tags around the languages that it names.

    Those languages are removed from `named`.
    """
    words, pairs = write_notes.labelled_inline(note)
    sentence = Sentence(words)
    tried, missed = 0, []
    for index, language in reversed(named):
        tried += 1
        may_go_in = language.internal or not note.internal
        name = inline("language", language.name)
        if not (may_go_in and sentence.wrap(name, _language(language))):
            missed.append((index, language))
            if len(missed) == MAX_MISSES:
                break
    if trees.has_words(sentence.left_over()):  # or else it would read back as a bare list
        words = sentence.xml()
        named[len(named) - tried :] = reversed(missed)
    return words and element("langmaterial", words, pairs, note.internal)


def _language_lists(values: Sequence[Language]) -> Iterator[str]:
    lists: list[tuple[Attributes, list[Language]]] = []
    for language in filter(_language, values):
        pairs = of_wrapper("langmaterial", language.attributes)
        if lists and pairs == tuple(pair for pair in lists[-1][0] if pair[0] != "id"):
            lists[-1][1].append(language)
        else:
            lists.append((pairs, [language]))
    for pairs, members in lists:
        internal = all(language.internal for language in members)
        yield element("langmaterial", ", ".join(map(_language, members)), pairs, internal)


def _language(language: Language) -> str:
    code = languages.code_of(language)
    name = inline("language", language.name)
    if not name and not codes.language(code):
        name = inline("language", markup.escape(languages.name_for(code) or language.code))
        if not name:
            return ""
    pairs = (*language.attributes, ("langcode", code), ("scriptcode", language.script))
    return element("language", name, pairs, language.internal)
