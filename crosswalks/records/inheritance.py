"""Gives each component what it inherits, so that its record makes sense alone.

A record depends only on its unit, the unit's ancestors and whether it has public children. It is
therefore the same whether the whole tree was loaded or one branch.
"""

import re
from collections.abc import Iterator

from crosswalks.content.text import plain
from crosswalks.description import Description, Inheritance, Repository, Unit
from crosswalks.note_kinds import KINDS
from crosswalks.records.fields import Field, own_fields
from crosswalks.values import reference_codes
from crosswalks.vocabulary import ABOVE_FILE, ALWAYS, INHERITED_FIELDS, LEVELS, NEVER

UNTITLED = "Untitled"

NEVER_INHERITED = tuple(kind.code for kind in KINDS if kind.inheritance == NEVER)
NOT_TO_FILE_OR_ITEM = (
    "creators",
    *(kind.code for kind in KINDS if kind.inheritance == ABOVE_FILE),
    "access_points",
)
ALSO_STAY_WHEN_LEAN = ("extents", *sorted(kind.code for kind in KINDS if not kind.in_lean_preset))

# A unit whose own restriction is internal does not inherit these fields: "Open for research" on a
# restricted folder would be false.
_SILENCED_BY = {
    "accessrestrict": ("accessrestrict",),
    "userestrict": ("userestrict", "rights_uri"),
}
_BETWEEN_DATES = re.compile(r"(?:[ ,.;:()\[\]&–—-]|and|bulk|circa|ca|undated|n\.d)*", re.I)


def preset(name: str) -> Inheritance:
    """The rules of one of `vocabulary.INHERITANCE_PRESETS`."""
    stay = {"specification": (), "lean": ALSO_STAY_WHEN_LEAN, "off": ()}[name]
    rules = dict.fromkeys(INHERITED_FIELDS, ALWAYS)
    rules |= dict.fromkeys(NOT_TO_FILE_OR_ITEM, ABOVE_FILE)
    rules |= dict.fromkeys((*NEVER_INHERITED, *stay), NEVER)
    return Inheritance(enabled=name != "off", rules=rules)


class Resolved:
    """A public unit with everything that its record says."""

    __slots__ = (
        "_call_numbers",
        "_handed_down",
        "_root",
        "_title",
        "_title_source",
        "containers",
        "inherited",
        "level",
        "other_identifiers",
        "own",
        "parent",
        "reference_code",
        "repository",
        "title",
        "unit",
    )

    unit: Unit
    parent: "Resolved | None"
    repository: Repository
    level: str
    """One of `vocabulary.LEVELS`."""
    title: str
    """Plain text, never empty."""
    reference_code: str
    """As in "MS 12, 3, Box 3, Folder 12"."""
    containers: str
    other_identifiers: list[str]
    own: dict[str, Field]
    inherited: tuple[Field, ...]
    """Those of the nearest ancestor come first."""

    def __init__(
        self, unit: Unit, parent: "Resolved | None", repository: Repository, rules: "_Rules"
    ) -> None:
        self.unit = unit
        self.parent = parent
        self.repository = repository
        self.level = unit.level if unit.level in LEVELS else "otherlevel"
        self.own = own_fields(unit)
        self._root: Resolved | None = parent and parent.collection
        self._handed_down: dict[tuple[object, ...], tuple[Field, ...]] = {}
        inheritable = rules.to_files if _is_file_or_item(unit) else rules.above_files
        self.inherited = parent._hand_down(self, inheritable) if parent else ()
        self._set_title(parent if "title" in inheritable else None)
        self._set_reference_code()

    @property
    def collection(self) -> "Resolved":
        """The resource's own record."""
        return self._root or self

    @property
    def ancestors(self) -> list["Resolved"]:
        """From the collection down to the parent."""
        found = []
        record = self.parent
        while record:
            found.append(record)
            record = record.parent
        return found[::-1]

    def field(self, name: str) -> Field | None:
        """The own or inherited values of one of `fields.FIELDS`, except the title."""
        if name in self.own:
            return self.own[name]
        for field in self.inherited:
            if field.name == name:
                return field
        return None

    def texts(self, name: str) -> list[str]:
        field = self.field(name)
        return field.texts if field else []

    def inherited_from(self, name: str) -> "Resolved | None":
        """The ancestor that a field, or the "title", came from. None if it is not inherited."""
        if name == "title":
            return self._title_source
        field = self.field(name)
        return next((each for each in self.ancestors if field and each.unit is field.unit), None)

    def _hand_down(self, child: "Resolved", inheritable: frozenset[str]) -> tuple[Field, ...]:
        """The fields that `child` inherits. Siblings mostly inherit the same, so it is cached."""
        key = (inheritable, child.unit.withheld_notes, *child.own)
        fields = self._handed_down.get(key)
        if fields is None:
            silenced = [_SILENCED_BY.get(kind, ()) for kind in child.unit.withheld_notes]
            if "userestrict" in child.own:  # an ancestor's licence could contradict it
                silenced.append(("rights_uri",))
            wanted = inheritable.difference(child.own, *silenced)
            fields = self._handed_down[key] = tuple(
                field for field in (*self.own.values(), *self.inherited) if field.name in wanted
            )
        return fields

    def _set_title(self, parent: "Resolved | None") -> None:
        self._title_source: Resolved | None = None
        self._title: str = plain(self.unit.title)
        dates = self.own.get("dates")
        if self._title and not (dates and _is_only_dates(self._title, dates)):
            self.title = self._title
            return
        date = self._title or (", ".join(dates.texts) if dates else "")
        self._title = parent._title if parent else ""
        if parent and self._title:
            self._title_source = parent._title_source or parent
        nearest = self._title.rstrip(" ,") if date else self._title
        self.title = ", ".join(filter(None, (nearest, date))) or UNTITLED

    def _set_reference_code(self) -> None:
        unit, parent = self.unit, self.parent
        self._call_numbers: tuple[str, ...] = parent._call_numbers if parent else ()
        self.other_identifiers = []
        if unit.identifiers and (numbers := reference_codes.call_numbers(unit)):
            self._call_numbers = reference_codes.extend(self._call_numbers, numbers[0])
            self.other_identifiers = numbers[1:]
        own = reference_codes.container_list(unit.containers) if unit.containers else ""
        self.containers = own or (parent.containers if parent else "")
        pieces = (*self._call_numbers, self.containers) if self.containers else self._call_numbers
        self.reference_code = ", ".join(pieces)


def resolve(description: Description, inheritance: Inheritance) -> Iterator[Resolved]:
    """A record for each unit of a redacted description, in document order."""
    rules, repository = _Rules(inheritance), description.repository
    stack: list[tuple[Unit, Resolved | None]] = [(description.root, None)]
    while stack:
        unit, parent = stack.pop()
        record = Resolved(unit, parent, repository, rules)
        yield record
        if unit.children:
            stack += [(child, record) for child in reversed(unit.children)]


class _Rules:
    """The names of the fields that reach a file or item, and of those that reach other levels."""

    def __init__(self, inheritance: Inheritance) -> None:
        names = INHERITED_FIELDS if inheritance.enabled else {}
        self.above_files = frozenset(name for name in names if inheritance.rule(name) != NEVER)
        self.to_files = frozenset(name for name in names if inheritance.rule(name) == ALWAYS)


def _is_file_or_item(unit: Unit) -> bool:
    if unit.level in LEVELS:
        return unit.level in ("file", "item")
    return not (unit.children or unit.more_children)


def _is_only_dates(title: str, dates: Field) -> bool:
    rest = title
    for date, text in dates.values:
        if date.in_title:
            rest = rest.replace(text, "", 1)
    return rest != title and bool(_BETWEEN_DATES.fullmatch(rest))
