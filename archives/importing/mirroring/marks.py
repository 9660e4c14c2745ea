"""Who hid what in a mirror: its source, or staff here.

Staff's marks are put back on every new version. What the source takes back is hidden even while
staff's edits keep the new version out. To tell the two apart, each value has a short "key", and
`MirroredUnit.said` lists the "tokens" that the source last sent: each key, and how it was hidden.
"""

import zlib
from collections.abc import Collection, Iterator
from typing import Any, NamedTuple

from archives.models.units import label
from crosswalks.description import PARTS, FindingAid, Unit

_KIND_LENGTH, _KEY_LENGTH = 4, 12
_HIDDEN = "!"
_TEXTS = {
    "identifiers": lambda part: part.value,
    "dates": lambda part: part.expression or part.normal,
    "extents": lambda part: part.value,
    "languages": lambda part: part.name or part.code,
    "notes": lambda part: f"{part.label} {part.content}",
    "agents": lambda part: part.heading,
    "subjects": lambda part: part.subject.heading,
    "containers": lambda part: part.indicator,
    "digital_objects": lambda part: part.url,
    "statements": lambda part: part.content,
}


class Value(NamedTuple):
    """Anything that can be marked Internal Only: a unit, its title, one of its notes."""

    owner: Unit | FindingAid
    field: str  # a tuple of parts, or else the owner's own switch
    place: int | None  # among those parts
    key: str  # a checksum of its kind, and then one of its words
    hiding: str  # empty if all of it is public

    @property
    def token(self) -> str:
        return self.key + self.hiding

    @property
    def kind(self) -> str:
        return self.key[:_KIND_LENGTH]

    @property
    def is_hidden(self) -> bool:
        return self.hiding == _HIDDEN

    @property
    def hidden_token(self) -> str:
        return self.key + _HIDDEN


def values(unit: Unit, finding_aid: FindingAid | None = None) -> list[Value]:
    """The unit's values. Those of the finding aid go with the root's."""
    found = [
        _value(unit, "internal", None, "unit", "", unit.internal),
        _value(unit, "title_internal", None, "title", unit.title, unit.title_internal),
    ]
    for field in PARTS:
        found += _parts(unit, field)
    if aid := finding_aid:
        found += [
            _value(aid, "internal", None, "finding aid", "", aid.internal),
            _value(aid, "eadid_internal", None, "eadid", aid.eadid, aid.eadid_internal),
            _value(aid, "sponsor_internal", None, "sponsor", aid.sponsor, aid.sponsor_internal),
            *_parts(aid, "statements"),
        ]
    return found


def same_title(sent: list[Value], said: Collection[str]) -> bool:
    """Whether a unit has the title of the one whose tokens are `said`."""
    return any(token.startswith(sent[1].key) for token in said)


def by_staff(stored: list[Value], said: Collection[str], marked: Collection[str]) -> set[str]:
    """The keys of the values that staff have hidden, wholly or in part.

    `marked` are those known already. One stays while the source leaves its value out.
    """
    hidden = {v.key for v in stored if v.hiding and (v.token not in said or v.key in marked)}
    return hidden | set(marked) - {value.key for value in stored}


def put_back(new: list[Value], old: list[Value], said: set[str], marked: set[str]) -> set[str]:
    """Hide in a new version what staff had hidden. Returns the keys that are marked from now on.

    Where the source has reworded such a value, every new one of its kind is hidden, since any of
    them may be the same thing.
    """
    before = {value.key: value for value in old}
    missing = marked - {value.key for value in new}
    reworded = {key[:_KIND_LENGTH] for key in missing}
    known = before.keys() or {token[:_KEY_LENGTH] for token in said}
    heirs = [value for value in new if value.kind in reworded and value.key not in known]
    for value in new:
        if value.key in marked and not value.is_hidden:
            earlier = before.get(value.key)
            if earlier and earlier.hiding and not earlier.is_hidden and not value.hiding:
                _copy_inline_marks(earlier, value)
            else:
                _hide(value)
    for value in heirs:
        _hide(value)
    inherited = {value.kind for value in heirs}
    replaced = {key for key in missing if key[:_KIND_LENGTH] in inherited}
    return marked - replaced | {value.key for value in heirs}


def taken_back(stored: list[Value], new: list[Value], said: Collection[str]) -> list[Value]:
    """The stored values that came from the source, and that it now hides or leaves out.

    A part that it has reworded is among them, since the old words may be what it withdrew. A
    reworded title is not, nor is a statement about the finding aid.
    """
    tokens = {value.token for value in new}
    now_hidden = {value.kind for value in new if value.hiding and value.token not in said}
    marked_keys = {value.key for value in new if value.hiding}
    sent = {token[:_KEY_LENGTH] for token in said}

    def is_taken_back(value: Value) -> bool:
        if value.place is None:
            return value.kind in now_hidden
        return value.key in marked_keys or (value.field != "statements" and value.key in sent)

    return [v for v in stored if not v.is_hidden and v.token not in tokens and is_taken_back(v)]


def _parts(owner: Unit | FindingAid, field: str) -> Iterator[Value]:
    for place, part in enumerate(getattr(owner, field)):
        kind = f"{field} {part.kind}" if field in ("notes", "statements") else field
        internal = part.internal
        if field in ("agents", "subjects"):
            internal = internal or getattr(part, field[:-1]).internal
        yield _value(owner, field, place, kind, _TEXTS[field](part), internal)


def _value(
    owner: Unit | FindingAid, field: str, place: int | None, kind: str, text: str, internal: bool
) -> Value:
    inline = f"~{_checksum(text)}" if "audience" in text and "<" in text else ""
    key = _checksum(kind)[:_KIND_LENGTH] + _checksum(label(text))
    return Value(owner, field, place, key, _HIDDEN if internal else inline)


def _checksum(text: str) -> str:
    return f"{zlib.crc32(text.encode(errors='replace')):08x}"


def _hide(value: Value) -> None:
    if value.place is None:
        setattr(value.owner, value.field, True)
    else:
        _set_part(value, getattr(value.owner, value.field)[value.place]._replace(internal=True))


def _copy_inline_marks(old: Value, new: Value) -> None:
    """The two have the same words, so the old one's markup serves."""
    if old.place is None:
        field = old.field.removesuffix("_internal")
        setattr(new.owner, field, getattr(old.owner, field))
    else:
        _set_part(new, getattr(old.owner, old.field)[old.place])


def _set_part(value: Value, part: Any) -> None:
    parts = getattr(value.owner, value.field)
    changed = (part if place == value.place else one for place, one in enumerate(parts))
    setattr(value.owner, value.field, tuple(changed))
