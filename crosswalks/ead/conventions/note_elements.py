"""Which EAD element holds each kind of note, and how kinds that share one are told apart.

A kind with no element of its own is named in an attribute: `<processinfo type="conservation">`.
That is `type`, or `altrender` on the elements that may not have a `type`.
"""

from crosswalks.description import Note
from crosswalks.ead.schema.attributes import ALLOWED
from crosswalks.note_kinds import KINDS

# A "didnote" needs no attribute: it is a <note> that stands inside <did>.
SHARED_ELEMENTS = {
    kind.code: kind.element for kind in KINDS if kind.shares_element and kind.code != "didnote"
}
"""For each kind that is named in an attribute, its element."""

_NAMES = {kind.code: kind.ead_type or kind.code for kind in KINDS if kind.code in SHARED_ELEMENTS}
_KINDS = {(SHARED_ELEMENTS[code], name): code for code, name in _NAMES.items()}
_NAMING_ATTRIBUTES = {
    tag: "type" if "type" in ALLOWED[tag] else "altrender" for tag in SHARED_ELEMENTS.values()
}


def as_element(note: Note) -> Note:
    """A note of one of `SHARED_ELEMENTS`, as a note of its element's kind with the attribute."""
    tag = SHARED_ELEMENTS[note.kind]
    attributes = (*note.attributes, (_NAMING_ATTRIBUTES[tag], _NAMES[note.kind]))
    return note._replace(kind=tag, attributes=attributes)


def take_kind(tag: str, attributes: dict[str, str]) -> str:
    """The kind of note that an element holds. An attribute that names the kind is removed."""
    name = _NAMING_ATTRIBUTES.get(tag)
    if name and (tag, attributes.get(name, "")) in _KINDS:
        return _KINDS[tag, attributes.pop(name)]
    return tag
