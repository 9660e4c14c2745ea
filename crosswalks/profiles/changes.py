"""Staff's changes to a profile's mapping, read from plain data such as a JSON column holds.

    {"title_pattern": "context",
     "inheritance": "lean",
     "edits": [
        {"action": "drop", "format": "oai_dc", "row": "dc:format/extent"},
        {"action": "move", "format": "oai_dc", "row": "dc:coverage/place", "element": "dc:subject"},
        {"action": "constant", "format": "oai_dc", "element": "dc:source", "value": "Harbor"},
        {"action": "default", "format": "oai_dc", "element": "dc:type", "value": "Text"}]}

Each of the three may be empty or left out.
"""

from collections.abc import Mapping
from typing import Any, NamedTuple

from crosswalks.content.markup import collapse, legal
from crosswalks.profiles.edits import Constant, Default, Drop, Move
from crosswalks.profiles.profile import Offer, Profile
from crosswalks.profiles.rows import Element, Row, kind_of
from crosswalks.profiles.titles import PATTERNS
from crosswalks.values import rights_uris
from crosswalks.vocabulary import INHERITANCE_PRESETS

ACTIONS = {
    "drop": "Drop a row",
    "move": "Send a row to another element",
    "constant": "Add a constant to every record",
    "default": "Add a default for records that have no value",
}
MAX_EDITS = 100
MAX_VALUE = 2_000  # characters, which fit any MARC field

StaffEdit = Drop | Move | Constant | Default


class Problem(NamedTuple):
    message: str
    key: str = ""
    """The key at fault, such as "title_pattern", or "row" in an edit."""
    edit: int | None = None
    """The edit's place in the list, from 0."""

    def __str__(self) -> str:
        return self.message if self.edit is None else f"Change {self.edit + 1}: {self.message}"


class InvalidChanges(ValueError):
    def __init__(self, *problems: Problem) -> None:
        super().__init__(" ".join(map(str, problems)))
        self.problems = problems


class Changes(NamedTuple):
    title_pattern: str = ""
    """Empty for the profile's."""
    inheritance: str = ""
    """Empty for each repository's own rules."""
    edits: tuple[tuple[str, StaffEdit], ...] = ()
    """Each after the prefix of its format."""


def read_changes(profile: Profile, data: object) -> Changes:
    """Raises `InvalidChanges`, with every problem."""
    if data is None:
        return Changes()
    if not isinstance(data, Mapping) or set(data) - set(Changes._fields):
        raise InvalidChanges(Problem(f"Changes may have only {', '.join(Changes._fields)}."))
    problems = []
    for key, choices in (("title_pattern", PATTERNS), ("inheritance", INHERITANCE_PRESETS)):
        if data.get(key) and data[key] not in list(choices):
            problems.append(Problem(f"“{data[key]}” is not one of: {', '.join(choices)}.", key))
    listed = data.get("edits") or []
    if not isinstance(listed, list | tuple) or len(listed) > MAX_EDITS:
        problems.append(Problem(f"The edits are a list of at most {MAX_EDITS}.", "edits"))
        listed = []
    edits: list[tuple[str, StaffEdit]] = []
    for number, given in enumerate(listed):
        try:
            edits.append(_edit(profile, given, edits))
        except InvalidChanges as error:
            problems += [problem._replace(edit=number) for problem in error.problems]
    if problems:
        raise InvalidChanges(*problems)
    return Changes(data.get("title_pattern") or "", data.get("inheritance") or "", tuple(edits))


def _edit(
    profile: Profile, given: Any, earlier: list[tuple[str, StaffEdit]]
) -> tuple[str, StaffEdit]:
    if not isinstance(given, Mapping) or given.get("action") not in list(ACTIONS):
        raise _invalid(f"Choose what to do: {', '.join(ACTIONS)}.", "action")
    offer, action = _offer(profile, given.get("format")), given["action"]
    others = [edit for prefix, edit in earlier if prefix == offer.prefix]
    if action in ("drop", "move"):
        row = _row(offer, given.get("row"), others)
        if action == "drop":
            return offer.prefix, Drop(row.key)
        if not row.movable:
            raise _invalid(f"“{row.label}” is more than text, so it can only be dropped.", "row")
        element = _element(offer, given.get("element"))
        if element.name == row.element:
            raise _invalid(f"“{row.label}” goes to {element.name} already.", "element")
        return offer.prefix, Move(row.key, element.name)
    element = _element(offer, given.get("element"))
    value = _value(element, given.get("value"))
    edit = (Constant if action == "constant" else Default)(element.name, value)
    for other in others:
        if isinstance(other, Constant | Default) and other.element == element.name:
            _refuse_clash(element, edit, other)
    return offer.prefix, edit


def _refuse_clash(element: Element, edit: Constant | Default, other: Constant | Default) -> None:
    kinds = [kind_of(each.value) for each in (edit, other) if isinstance(each, Default)]
    is_alike = element.single or kind_of(edit.value) == kind_of(other.value)
    if len(kinds) == 2 and is_alike:
        message = f"{element.name} has a default already."
    elif len(kinds) == 1 and (is_alike or not kinds[0]):
        message = f"With a constant in {element.name}, its default is never used."
    elif not kinds and (element.single or edit == other):
        message = f"{element.name} has a constant already."
    else:
        return
    raise _invalid(f"{message} Keep one of them.", "element")


def _offer(profile: Profile, prefix: object) -> Offer:
    tables = [offer for offer in profile.offers if offer.table]
    for offer in tables:
        if offer.prefix == prefix:
            return offer
    names = ", ".join(offer.prefix for offer in tables) or "none"
    raise _invalid(f"Choose a format that {profile.name} lets you change: {names}.", "format")


def _row(offer: Offer, key: object, others: list[StaffEdit]) -> Row:
    row = next((row for row in offer.rows if row.key == key), None)
    if row is None:
        which = f" “{key}” is not one." if key else ""
        raise _invalid(f"Choose a row of {offer.prefix} that can be changed.{which}", "row")
    if any(isinstance(other, Drop | Move) and other.row == key for other in others):
        raise _invalid(f"“{row.label}” is dropped or moved already. Keep one change.", "row")
    return row


def _element(offer: Offer, name: object) -> Element:
    element = next((element for element in offer.elements if element.name == name), None)
    if element is None:
        which = f" “{name}” is not one." if name else ""
        raise _invalid(f"Choose an element of {offer.prefix} that takes text.{which}", "element")
    return element


def _value(element: Element, given: object) -> str:
    value = collapse(legal(given)).strip() if isinstance(given, str) else ""
    if not value:
        raise _invalid(f"Enter the text for {element.name}.", "value")
    if len(value) > MAX_VALUE:
        raise _invalid(f"Shorten the text to {MAX_VALUE:,} characters.", "value")
    if " " not in value and "/" in value and element.name.endswith(":rights"):
        value = rights_uris.canonical(value)
    if element.accepts and not element.accepts(value):
        raise _invalid(f"{element.name} takes {element.expects}, and “{value}” is not.", "value")
    return value


def _invalid(message: str, key: str) -> InvalidChanges:
    return InvalidChanges(Problem(message, key))
