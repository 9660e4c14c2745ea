"""The values that readers produce, the catalog stores and writers consume.

The parts of a unit are named tuples, so they are cheap to build, compare and use as cache keys.
Their field names are the catalog's column names.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field, fields
from operator import attrgetter
from typing import NamedTuple

from crosswalks.vocabulary import ALWAYS

Markup = str
"""Text that may hold EAD 2002 tags. Read it only through `crosswalks.content.markup`."""

Attributes = tuple[tuple[str, str], ...]
"""EAD attributes that have no field of their own, sorted by name, for the EAD writer alone.

Names have no namespace. Those of a wrapping element take its name first: `physdesc/label`.
"""


class Identifier(NamedTuple):
    value: Markup
    type: str = ""
    internal: bool = False
    attributes: Attributes = ()


class Date(NamedTuple):
    expression: Markup = ""
    normal: str = ""
    kind: str = ""  # "inclusive", "bulk", or unstated
    in_title: bool = False  # the expression is also part of the unit's title
    internal: bool = False
    attributes: Attributes = ()


class Extent(NamedTuple):
    """One piece of physical description. Pieces that share a `group` share a `<physdesc>`."""

    value: Markup
    unit: str = ""
    kind: str = "extent"
    group: str = ""
    internal: bool = False
    attributes: Attributes = ()


class Language(NamedTuple):
    code: str = ""
    name: Markup = ""
    script: str = ""
    in_note: bool = False  # the name is also part of one of the unit's `langmaterial` notes
    internal: bool = False
    attributes: Attributes = ()


class Note(NamedTuple):
    """A note, or (for `vocabulary.HEADING_KINDS`) the heading and prose of an EAD wrapper.

    A heading's `group` names the group that it opens: "2", or "2.1" for one inside it. Any other
    part's `group` names the group that it sits in. Groups affect only the layout of EAD.
    """

    kind: str
    content: Markup = ""
    label: Markup = ""
    group: str = ""
    internal: bool = False
    attributes: Attributes = ()
    status: str = ""  # of an access restriction: one of `vocabulary.ACCESS_STATUSES`, or unstated
    end_date: str = ""  # the day on which an access restriction ends: "2031-12-31"


class Agent(NamedTuple):
    kind: str
    primary_name: Markup
    rest_of_name: str = ""
    subordinate_name: str = ""
    titles: str = ""
    fuller_form: str = ""
    dates: str = ""
    source: str = ""
    rules: str = ""
    authority_uri: str = ""  # EAD's authfilenumber, so it may be a bare number
    internal: bool = False

    @property
    def heading(self) -> Markup:
        """The name as a catalog prints it: "Eliot, T. S. (Thomas Stearns), 1888-1965"."""
        heading = self.primary_name
        for part, pattern in (
            (self.rest_of_name, "{}, {}"),
            (self.subordinate_name, "{} {}" if heading.endswith(".") else "{}. {}"),
            (self.fuller_form, "{} ({})"),
            (self.titles, "{}, {}"),
            (self.dates, "{}, {}"),
        ):
            if part:
                heading = pattern.format(heading, part)
        return heading


class AgentLink(NamedTuple):
    agent: Agent
    role: str = "creator"
    relator: str = ""
    subdivisions: str = ""  # "Correspondence--History"
    dash: str = "--"  # what stands before the subdivisions, spaced as the source had it
    group: str = ""
    internal: bool = False
    attributes: Attributes = ()

    @property
    def heading(self) -> Markup:
        name = self.agent.heading
        return name + self.dash + self.subdivisions if self.subdivisions else name


class Subject(NamedTuple):
    kind: str
    term: Markup
    subdivisions: str = ""
    dash: str = "--"
    subdivision_codes: str = ""  # MARC's v, x, y or z for each subdivision, where known
    source: str = ""
    rules: str = ""
    authority_uri: str = ""
    internal: bool = False

    @property
    def heading(self) -> Markup:
        return self.term + self.dash + self.subdivisions if self.subdivisions else self.term


class SubjectLink(NamedTuple):
    subject: Subject
    group: str = ""
    internal: bool = False
    attributes: Attributes = ()


class Container(NamedTuple):
    type: str = ""
    indicator: Markup = ""
    label: str = ""
    internal: bool = False
    attributes: Attributes = ()


class DigitalObject(NamedTuple):
    """A link to a file. Those in a `group` are versions of one object (`<daogrp>`)."""

    url: str = ""
    title: str = ""
    role: str = ""
    description: Markup = ""
    group: str = ""
    internal: bool = False
    attributes: Attributes = ()
    use: str = ""  # one of `vocabulary.FILE_USES`, or unstated
    media_type: str = ""  # such as "image/jpeg"


class Statement(NamedTuple):
    """Something said about the finding aid itself, such as its author or a revision."""

    kind: str
    content: Markup = ""
    internal: bool = False
    attributes: Attributes = ()


PARTS = (
    "identifiers",
    "dates",
    "extents",
    "languages",
    "notes",
    "agents",
    "subjects",
    "containers",
    "digital_objects",
)
"""The fields of a `Unit` that hold its parts."""


@dataclass(slots=True)
class Unit:
    """One level of description: the resource itself, or a component."""

    local_id: str = ""  # empty until stored
    ead_id: str = ""  # the element's id attribute
    level: str = ""
    other_level: str = ""
    title: Markup = ""
    title_internal: bool = False
    rights_uri: str = ""
    internal: bool = False  # marked Internal Only, or unpublished
    attributes: Attributes = ()
    identifiers: tuple[Identifier, ...] = ()
    dates: tuple[Date, ...] = ()
    extents: tuple[Extent, ...] = ()
    languages: tuple[Language, ...] = ()
    notes: tuple[Note, ...] = ()
    agents: tuple[AgentLink, ...] = ()
    subjects: tuple[SubjectLink, ...] = ()
    containers: tuple[Container, ...] = ()
    digital_objects: tuple[DigitalObject, ...] = ()
    children: list["Unit"] = field(default_factory=list)
    more_children: bool = False  # it has public children that were not loaded
    withheld_notes: frozenset[str] = frozenset()  # what redaction took: note kinds, "container"
    type: str = ""  # one of `vocabulary.TYPES`, or unstated

    def without_children(self) -> "Unit":
        """A copy with every other field. It is several times quicker than `dataclasses.replace`."""
        copy = Unit(*_unit_values(self))
        copy.children = []
        return copy

    def __reduce__(self) -> tuple[object, ...]:
        """An import passes whole trees between processes, so this leaves out the fields' names."""
        return Unit, _unit_values(self)

    def walk(self) -> Iterator["Unit"]:
        """This unit and all below it, in document order."""
        stack = [self]
        while stack:
            unit = stack.pop()
            yield unit
            stack.extend(reversed(unit.children))


_unit_values = attrgetter(*(each.name for each in fields(Unit)))


class Repository(NamedTuple):
    name: str = ""
    short_name: str = ""
    subarea: str = ""
    parent_institution: str = ""
    agency_code: str = ""
    country_code: str = ""
    address: str = ""  # one line of the address to a line
    url: str = ""
    internal: bool = False
    default_rights_uri: str = ""  # for material that has none of its own and inherits none
    link_base_url: str = ""  # what its relative links are relative to
    description_rights: str = ""  # the terms on which its descriptions may be reused (DACS 8.2)


@dataclass(frozen=True, slots=True)
class Inheritance:
    """A repository's choices. `rules` maps each of `vocabulary.INHERITED_FIELDS` to a rule."""

    enabled: bool
    rules: dict[str, str]

    def rule(self, name: str) -> str:
        return self.rules.get(name, ALWAYS)


@dataclass(slots=True)
class FindingAid:
    """The EAD header and front matter."""

    eadid: str = ""
    eadid_internal: bool = False
    sponsor: Markup = ""
    sponsor_internal: bool = False
    internal: bool = False  # hides all of this, but not the resource
    statements: tuple[Statement, ...] = ()
    attributes: Attributes = ()


@dataclass(slots=True)
class Description:
    """A resource with its components."""

    repository: Repository
    finding_aid: FindingAid
    root: Unit
