"""Gives each component what it inherits, so that its record makes sense alone.

A record depends only on its unit, the unit's ancestors and whether it has public children. It is
therefore the same whether the whole tree was loaded or one branch.
"""

import re
from collections.abc import Iterator

from crosswalks.content.markup import collapse
from crosswalks.content.text import plain
from crosswalks.description import (
    Description,
    DigitalObject,
    FindingAid,
    Inheritance,
    Repository,
    Unit,
)
from crosswalks.note_kinds import KINDS
from crosswalks.records import music, types
from crosswalks.records.composed_titles import is_only_dates, stands_for_a_box, without_wider_dates
from crosswalks.records.composed_titles import without_full_stop as without_full_stop
from crosswalks.records.contradictions import contradicted
from crosswalks.records.fields import (
    ABOUT_ITSELF,
    Field,
    date_text,
    is_only_a_remark,
    main_dates,
    own_fields,
)
from crosswalks.records.handing_down import for_heirs, shortened, told_apart
from crosswalks.sources import titles
from crosswalks.values import (
    coded_dates,
    elsewhere,
    imprints,
    locations,
    persistent_identifiers,
    reference_codes,
    rights_uris,
    title_dates,
)
from crosswalks.values.dates import FOUR_DIGITS
from crosswalks.values.material_types import MUSIC, SOME_MUSIC, Material
from crosswalks.values.persistent_identifiers import PersistentIdentifier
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
_OF_WHAT_IS_HELD = frozenset({"phystech", "physloc", "odd"})
_NO_LEVEL = "unspecified"  # ArchivesSpace's `otherlevel` for a component that had none
_LIKE_A_FILE = re.compile(r"file|item|folder|dossier|pi[eè]ce|akte|vorgang|\bvol[uy]m", re.I)
_LIKE_A_SERIES = re.compile(r"s[eé]rie|fonds|group|collection|accession|bestand", re.I)
_CIRCA_LEFT_OVER = re.compile(r", (?:circa|ca\.)\Z")  # its date has it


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
        "_default_rights",
        "_for_heirs",
        "_guessed_span",
        "_handed_down",
        "_place",
        "_root",
        "_shared_numbers",
        "_span",
        "_title",
        "_title_source",
        "containers",
        "finding_aid",
        "inherited",
        "is_held",
        "level",
        "material",
        "other_identifiers",
        "other_numbers",
        "own",
        "parent",
        "persistent_identifiers",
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
    other_numbers: list[reference_codes.Number]
    """The same, each with its kind and label."""
    persistent_identifiers: list[PersistentIdentifier]
    """Its own ARKs, handles and DOIs."""
    material: Material
    """What the material is, where that is sure."""
    is_held: bool
    """False for an entry whose material is missing or was transferred elsewhere."""
    own: dict[str, Field]
    inherited: tuple[Field, ...]
    """Those of the nearest ancestor come first."""

    def __init__(
        self,
        unit: Unit,
        parent: "Resolved | None",
        repository: Repository,
        rules: "_Rules",
        finding_aid: FindingAid | None = None,
    ) -> None:
        self.unit = unit
        self.parent = parent
        self.repository = repository
        self.finding_aid = finding_aid or FindingAid()
        self.level = unit.level if unit.level in LEVELS else "otherlevel"
        self.own = own_fields(unit)
        title = plain(imprints.apart_from_title(unit.title)[0]).rstrip(" ,;")
        if not parent and title:
            title = titles.with_telling_subtitle(title, unit.notes, self.finding_aid)
        self._set_span(title)
        self._root: Resolved | None = parent and parent.collection
        self._handed_down: dict[tuple[object, ...], tuple[Field, ...]] = {}
        self._for_heirs: tuple[Field, ...] | None = None
        is_file_or_item = _is_file_or_item(unit)
        inheritable = rules.to_files if is_file_or_item else rules.above_files
        if is_only_a_remark(unit):
            inheritable = frozenset(inheritable & _SILENCED_BY.keys())  # only the restrictions
        notes = self._notes_about_itself()
        if "dates" not in self.own and self._contradicts_dates_above(title, notes):
            inheritable -= {"dates"}
        self.is_held = not (parent and locations.is_gone(unit))
        if not self.is_held:
            inheritable -= _OF_WHAT_IS_HELD
        if "physical_notes" in self.own or ("physloc" in self.own and elsewhere.is_online(unit)):
            inheritable -= {"extents"}
        self.inherited = parent._hand_down(self, inheritable) if parent else ()
        if parent and (ruled_out := contradicted(self.inherited, title, notes, self.is_held)):
            self.inherited = parent._hand_down(self, inheritable - ruled_out)
        self._set_reference_code()
        if unit.dates[1:]:
            title = title_dates.with_bulk_named(title, unit.dates)
        self._set_title(title, parent if "title" in inheritable else None)
        if self.title == title and any(field.source == title for field in self.inherited):
            self.inherited = tuple(told_apart(field, title) for field in self.inherited)
        self._set_default_rights()
        self.material = types.material_of(self.own, self.inherited, is_file_or_item)
        if self.material.type == "Sound" and music.is_mixed(title):
            self.material = Material("Sound", SOME_MUSIC)
        elif self.material.type == "Sound" and music.is_music(self._levels()):
            self.material = Material("Sound", MUSIC)
        elif self.material.form and types.is_manuscript(self._levels()):
            self.material = self.material._replace(is_manuscript=True)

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

    @property
    def short_title(self) -> str:
        """The title by which the records below name this level."""
        return shortened(self.title)

    @property
    def level_name(self) -> str:
        """The level of description in words, or "" if none is stated."""
        if self.level != "otherlevel":
            return LEVELS[self.level]
        name = shortened(collapse(self.unit.other_level.replace("_", " ")).strip())
        return "" if name == _NO_LEVEL else name[:1].upper() + name[1:]

    @property
    def types(self) -> tuple[str, ...]:
        """Terms of the DCMI Type Vocabulary: Collection for a resource, then what it is made of."""
        own = self.material.type
        if self.parent or own == "Collection" or (own and self.level == "item"):
            return (own,) if own else ()
        return ("Collection", own) if own else ("Collection",)

    @property
    def rights_uri(self) -> str:
        """In canonical form: its own, or an inherited one, or the repository's default, or ""."""
        field = self.field("rights_uri")
        return field.values[0][1] if field else self._default_rights

    @property
    def files(self) -> list[DigitalObject]:
        """Its absolute links, each with a `use`: full objects, then manifests, then thumbnails."""
        field = self.own.get("digital_objects")
        return [file for file, _ in field.values] if field else []

    def file(self, use: str) -> DigitalObject | None:
        """The first of `files` that has one of `vocabulary.FILE_USES`."""
        return next((file for file in self.files if file.use == use), None)

    @property
    def dates(self) -> list[coded_dates.CodedDate]:
        """What its own or inherited dates mean, those of creation first."""
        field = self.field("dates")
        return [coded_dates.coded(date) for date, _ in field.values] if field else []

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

    def _levels(self) -> Iterator[music.Level]:
        levels = (self, *reversed(self.ancestors))
        return ((plain(level.unit.title), level.own) for level in levels)

    def _hand_down(self, child: "Resolved", inheritable: frozenset[str]) -> tuple[Field, ...]:
        """The fields that `child` inherits. Siblings mostly inherit the same, so it is cached."""
        key = (inheritable, child.unit.withheld_notes, *child.own)
        fields = self._handed_down.get(key)
        if fields is None:
            silenced = [_SILENCED_BY.get(kind, ()) for kind in child.unit.withheld_notes]
            if "userestrict" in child.own:  # an ancestor's licence could contradict it
                silenced.append(("rights_uri",))
            wanted = inheritable.difference(child.own, *silenced)
            if self._for_heirs is None:
                own = (for_heirs(field, self.short_title) for field in self.own.values())
                self._for_heirs = (*(field for field in own if field.values), *self.inherited)
            fields = tuple(field for field in self._for_heirs if field.name in wanted)
            self._handed_down[key] = fields
        return fields

    def _set_span(self, title: str) -> None:
        """Notes the years that this level covers. With no date, it takes one from its title."""
        self._span: title_dates.Years | None = self.parent._span if self.parent else None
        self._guessed_span: title_dates.Years | None = (
            self.parent._guessed_span if self.parent else None
        )
        is_heading = self.unit.children or self.unit.more_children
        if "dates" in self.own:
            self._guessed_span = None
            if "ca" in title:
                values = self.own["dates"].values
                dates = [title_dates.as_the_title_qualifies(*value, title) for value in values]
                values[:] = [(date, date_text(date)) for date in dates]
            if is_heading and (
                accrual := title_dates.date_of_accrual(title, self.own["dates"].values)
            ):
                self.own["dates"].values[:] = [(accrual, date_text(accrual))]
            if self.unit.children:
                dates = [date for date, _ in self.own["dates"].values]
                self._span = title_dates.span_of(dates) or self._span
        elif "title_notes" in self.own and any(
            map(FOUR_DIGITS.search, self.own["title_notes"].texts)
        ):
            return  # the title may date only the first of several pieces
        elif self._span and (date := title_dates.date_in(title, self._span)):
            if is_heading:
                date = title_dates.date_of_accrual(title, [(date, "")]) or date
            self.own["dates"] = Field("dates", self.unit)
            self.own["dates"].values.append((date, date_text(date)))
            self._guessed_span = title_dates.span_of([date]) if self.unit.children else None

    def _notes_about_itself(self) -> str:
        if ABOUT_ITSELF.isdisjoint(self.own):
            return ""
        names = sorted(ABOUT_ITSELF & self.own.keys())
        return " ".join(text for name in names for text in self.own[name].texts)

    def _contradicts_dates_above(self, title: str, notes: str) -> bool:
        """Whether this level's title or notes show that the dates above may not be its own."""
        if not self._span:
            return False
        if title_dates.casts_doubt_on(self._span, title):
            return True
        if notes and title_dates.are_all_later(self._span, notes):
            return True
        guess = self._guessed_span  # read from a title above, and so more easily overruled
        return bool(guess and title_dates.casts_doubt_on(guess, f"{title} {notes}"))

    def _set_title(self, title: str, parent: "Resolved | None") -> None:
        self._title_source: Resolved | None = None
        dates = self.own.get("dates")
        if title and not (
            dates and is_only_dates(title, dates) and title_dates.may_be_a_date(title)
        ):
            self.title = title = _CIRCA_LEFT_OVER.sub("", title) if dates else title
            self._title: str = shortened(title)
            return
        date = title or (", ".join(text for _, text in main_dates(dates)) if dates else "")
        self._title = parent._title if parent else ""
        if parent and self._title:
            self._title_source = parent._title_source or parent
        nearest = self._title
        if dates and self._title_source and (wider := self._title_source.own.get("dates")):
            nearest = without_wider_dates(nearest, wider, dates)
        box = self.containers if stands_for_a_box(self.unit) else ""
        if not (box or date) and (self.unit.children or self.unit.more_children):
            box = self._own_place()  # or its notes would pass for those of the level above
        nearest = without_full_stop(nearest) if date or box else nearest
        self.title = ", ".join(filter(None, (nearest, box, date))) or UNTITLED

    def _own_place(self) -> str:
        """What tells a level with no title or date from its siblings."""
        numbers = reference_codes.call_numbers(self.unit)
        places = self.own["physloc"].texts if "physloc" in self.own else []
        return shortened(next(iter((*numbers, *places)), "")) if self._title else ""

    def _set_reference_code(self) -> None:
        unit, parent = self.unit, self.parent
        self._call_numbers: tuple[str, ...] = parent._call_numbers if parent else ()
        self._shared_numbers: tuple[str, ...] = parent._shared_numbers if parent else ()
        pieces = self._shared_numbers  # a part with no number does not fill the range above it
        numbers = reference_codes.numbers(unit) if unit.identifiers else []
        # A resource may have nothing better to go by than an accession number.
        if numbers and (numbers[0].kind == reference_codes.REFERENCE or not parent):
            number = numbers.pop(0)
            pieces = reference_codes.extend(self._call_numbers, number.value)
            self._shared_numbers = self._call_numbers = (*pieces[:-1], shortened(pieces[-1]))
            if (unit.children or unit.more_children) and pieces[-1] == number.value:
                stem = shortened(reference_codes.without_range(number))
                self._shared_numbers = (*pieces[:-1], stem) if stem else pieces[:-1]
        self.other_numbers = numbers
        self.persistent_identifiers = (
            persistent_identifiers.of_unit(unit) if unit.identifiers else []
        )
        self.other_identifiers = [number.value for number in numbers] if numbers else []
        self._place: locations.Place = locations.place(unit, parent._place if parent else None)
        self.containers = reference_codes.container_list(self._place.containers)
        if parent and self._place.containers != unit.containers:
            self.containers = shortened(self.containers)
        if len(pieces) == 1 and self.containers.startswith(f"{pieces[0]}:"):
            pieces = ()  # the container's number begins with the collection's
        self.reference_code = ", ".join((*pieces, self.containers) if self.containers else pieces)

    def _set_default_rights(self) -> None:
        """The repository's default stops wherever a nearer statement could contradict it."""
        parent = self.parent
        self._default_rights: str = (
            parent._default_rights
            if parent
            else rights_uris.canonical(self.repository.default_rights_uri)
        )
        if self._default_rights and (
            "rights_uri" in self.own
            or "userestrict" in self.unit.withheld_notes
            or (parent and "userestrict" in self.own)
        ):
            self._default_rights = ""


def resolve(description: Description, inheritance: Inheritance) -> Iterator[Resolved]:
    """A record for each unit of a redacted description, in document order."""
    rules, repository = _Rules(inheritance), description.repository
    stack: list[tuple[Unit, Resolved | None]] = [(description.root, None)]
    while stack:
        unit, parent = stack.pop()
        record = Resolved(unit, parent, repository, rules, description.finding_aid)
        yield record
        if unit.children:
            stack += [(child, record) for child in reversed(unit.children)]


def would_inherit(record: Resolved, name: str, inheritance: Inheritance) -> bool:
    """Whether the record would take that field from its parent, if the parent had it."""
    if name in record.own or name not in INHERITED_FIELDS or not inheritance.enabled:
        return False
    rule = inheritance.rule(name)
    reaches = rule == ALWAYS or (rule == ABOVE_FILE and not _is_file_or_item(record.unit))
    silenced = any(name in _SILENCED_BY.get(kind, ()) for kind in record.unit.withheld_notes)
    return reaches and not silenced and not (name == "rights_uri" and "userestrict" in record.own)


def takes_default_rights(record: Resolved) -> bool:
    """Whether the repository's default rights URI would reach the record, if it had one."""
    return not any(
        "rights_uri" in level.own
        or "userestrict" in level.unit.withheld_notes
        or (level.parent and "userestrict" in level.own)
        for level in (*record.ancestors, record)
    )


class _Rules:
    """The names of the fields that reach a file or item, and of those that reach other levels."""

    def __init__(self, inheritance: Inheritance) -> None:
        names = INHERITED_FIELDS if inheritance.enabled else {}
        self.above_files = frozenset(name for name in names if inheritance.rule(name) != NEVER)
        self.to_files = frozenset(name for name in names if inheritance.rule(name) == ALWAYS)


def _is_file_or_item(unit: Unit) -> bool:
    """A level that EAD has no name for goes by its own name, or else by what it holds."""
    if unit.level in LEVELS and unit.level != "otherlevel":
        return unit.level in ("file", "item")
    if _LIKE_A_FILE.search(unit.other_level):
        return True
    if unit.children or unit.more_children or _LIKE_A_SERIES.search(unit.other_level):
        return False
    is_stated = unit.level == "otherlevel" and unit.other_level != _NO_LEVEL
    return not is_stated or bool(unit.containers or unit.digital_objects)
