"""Writes a description as EAD 2002, valid against the 2008 and the 2021 schema."""

from crosswalks.content import markup, xmltext
from crosswalks.description import Description, Note, Unit
from crosswalks.ead.conventions import repositories, rights, terms
from crosswalks.ead.conventions.layout import DSC_GROUP
from crosswalks.ead.schema.attributes import of_wrapper, words_of
from crosswalks.ead.writing import fragments, write_notes
from crosswalks.ead.writing.fragments import element, lines
from crosswalks.ead.writing.ids import Ids
from crosswalks.ead.writing.write_did import did
from crosswalks.ead.writing.write_groups import notes_and_access_points
from crosswalks.ead.writing.write_header import header
from crosswalks.ead.writing.write_repository import with_repository
from crosswalks.vocabulary import LEVELS, TYPES

NAMESPACE = "urn:isbn:1-931666-22-9"
SCHEMA = "http://www.loc.gov/ead/ead.xsd"

_DECLARATIONS = (
    f' xmlns="{NAMESPACE}" xmlns:xlink="http://www.w3.org/1999/xlink" xmlns:xsi="{xmltext.XSI}"'
    f' xsi:schemaLocation="{NAMESPACE} {SCHEMA}"'
)


def write(description: Description, *, url: str = "") -> bytes:
    """One `<ead>` element. `url` is the address of the resource's public page.

    Nothing is withheld here: whatever is internal is written, with its mark.
    """
    root = description.root
    ids = Ids(root)
    pairs = repositories.with_codes(of_wrapper("ead", root.attributes), description.repository)
    written = [
        f"<ead{_DECLARATIONS}{fragments.attribute_text('ead', pairs)}>",
        header(description, url),
    ]
    # A stack and not recursion, for a tree that staff have built may be of any depth.
    waiting = _archdesc(description, ids)[::-1]
    while waiting:
        item = waiting.pop()
        if isinstance(item, str):
            written.append(item)
        else:
            waiting += _component(item, ids)[::-1]
    return ids.resolve(lines([*written, "</ead>"])).encode()


def _archdesc(description: Description, ids: Ids) -> list[str | Unit]:
    root = description.root
    internal = root.internal or description.repository.internal
    level = root.level if root.level in LEVELS else "otherlevel"
    return [
        _start("archdesc", root, level, internal, ids),
        *(write_notes.note(note) for note in root.notes if note.kind == "runner"),
        did(*with_repository(root, description.repository)),
        notes_and_access_points(root),
        _out_of_place(root, "thead"),
        _type(root),
        _rights(root) if root.rights_uri else _default_rights(description),
        *_container_lists(root, always=True),
        "</archdesc>",
    ]


def _component(unit: Unit, ids: Ids) -> list[str | Unit]:
    level = unit.level if unit.level in LEVELS else ""
    start = _start("c", unit, level, unit.internal, ids)
    if not (unit.notes or unit.agents or unit.subjects or unit.rights_uri or unit.type):
        return [start, did(unit), *unit.children, "</c>"]
    return [
        write_notes.column_headings([note for note in unit.notes if note.kind == "thead"]),
        start,
        did(unit),
        notes_and_access_points(unit),
        _out_of_place(unit, "runner"),
        _type(unit),
        _rights(unit),
        *_container_lists(unit, always=False),
        "</c>",
    ]


def _out_of_place(unit: Unit, kind: str) -> str:
    """Notes of a kind that EAD does not allow at this level keep their words as `<odd>`."""
    misplaced = (note._replace(kind="odd") for note in unit.notes if note.kind == kind)
    return lines(map(write_notes.note, misplaced))


def _start(tag: str, unit: Unit, level: str, internal: bool, ids: Ids) -> str:
    other_level = words_of(unit.other_level)
    if unit.level and unit.level not in LEVELS:
        other_level = other_level or words_of(unit.level)
    own = tuple(pair for pair in unit.attributes if "/" not in pair[0] and pair[0] != "id")
    pairs = (*own, ("level", level or (other_level and "otherlevel")), ("otherlevel", other_level))
    identifier = ids.of(unit)
    return "".join(
        (
            f'<{tag} id="{identifier}"' if identifier else f"<{tag}",
            fragments.attribute_text(tag, pairs),
            fragments.INTERNAL if internal else "",
            ">",
        )
    )


def _rights(unit: Unit) -> str:
    """The rights URI in a note of its own, unless a note links to it already."""
    address = markup.collapse(unit.rights_uri).strip()
    if not address or address == rights.linked_uri(unit.notes):
        return ""
    return _rights_note(address, rights.NOTE_TYPE)


def _default_rights(description: Description) -> str:
    address = markup.collapse(description.repository.default_rights_uri).strip()
    if not address or rights.linked_uri(description.root.notes):
        return ""
    return _rights_note(address, rights.DEFAULT_TYPE)


def _rights_note(address: str, type: str) -> str:
    link = element("extref", xmltext.escape(address), (("href", xmltext.any_uri(address)),))
    return element("userestrict", element("p", link), (("type", type),))


def _type(unit: Unit) -> str:
    if unit.type not in TYPES:
        return ""
    return element("controlaccess", element("genreform", unit.type, terms.TYPE_ATTRIBUTES))


def _container_lists(unit: Unit, always: bool) -> list[str | Unit]:
    """The children in their `<dsc>`s. A component needs none, unless it has a heading for one."""
    headings = [note for note in unit.notes if note.kind == "dsc"]
    if not headings or (len(headings) == 1 and not _says_something(headings[0])):
        bare = not (always and unit.children)
        return [*unit.children] if bare else ["<dsc>", *unit.children, "</dsc>"]
    places = {note.group: place for place, note in reversed(list(enumerate(headings)))}
    members: list[list[Unit]] = [[] for _ in headings]
    place = 0
    for child in unit.children:
        place = max(place, places.get(dict(child.attributes).get(DSC_GROUP, ""), 0))
        members[place].append(child)
    written: list[str | Unit] = []
    for note, children in zip(headings, members, strict=True):
        xml, pairs, internal = write_notes.heading(note, all(child.internal for child in children))
        written += (fragments.start("dsc", pairs, internal), xml, *children, "</dsc>")
    return written


def _says_something(note: Note) -> bool:
    xml, pairs, _ = write_notes.heading(note, all_internal=True)
    return bool(xml or fragments.attribute_text("dsc", pairs))
