"""Which sets there are, and which of them a record is in."""

from collections.abc import Iterable
from typing import Any, NamedTuple

from archives.models import Repository, Resource
from crosswalks import vocabulary
from crosswalks.content.text import plain
from crosswalks.description import Description
from crosswalks.records.inheritance import Resolved
from oai import set_names
from oai.models import NamedSet
from oai.models.configuration import Selecting


class Definition(NamedTuple):
    """A set as it should be stored. If another set has this spec, it is given a suffix."""

    key: str
    spec: str
    name: str
    description: str
    contributor: str = ""


def _standing(spec: str, name: str, description: str) -> Definition:
    return Definition(f"standing:{spec}", spec, name, description)


LEVELS = {
    level: _standing(
        level, name, f"Everything described at this level: {vocabulary.LEVELS[level]}."
    )
    for level, name in set_names.LEVEL_NAMES.items()
}
RESOURCES = _standing(set_names.RESOURCES, "Collections", "Holds one set for each collection.")
DIGITIZED = _standing(set_names.DIGITIZED, "Digitized", "Everything with a digital object.")
TOPLEVEL = _standing(
    set_names.TOPLEVEL, "Top_Level", "Every collection, fonds and record group, and no component."
)


class Kind(NamedTuple):
    """All that a record's sets depend on within its resource: the arguments of `Sets.of`."""

    level: str
    digitized: bool
    toplevel: bool = False


class Criteria(NamedTuple):
    """What a named set or a consumer feed selects, as plain values."""

    definition: Definition
    whole_catalog: bool
    repositories: list[int]
    resources: list[int]
    sponsors: list[str]
    levels: list[str]
    top_level_only: bool = False
    digitized_only: bool = False

    @classmethod
    def of(
        cls, row: Selecting, definition: Definition, repositories: list[int], resources: list[int]
    ) -> "Criteria":
        sponsors = [set_names.alias(line) for line in row.sponsors.splitlines() if line.strip()]
        sources = row.whole_catalog, repositories, resources, sponsors
        return cls(definition, *sources, row.levels, row.top_level_only, row.digitized_only)

    def draws_on(self, resource: Resource, description: Description) -> bool:
        """The description is redacted, so an internal sponsor selects nothing."""
        return (
            self.whole_catalog
            or resource.repository_id in self.repositories
            or resource.pk in self.resources
            or set_names.alias(plain(description.finding_aid.sponsor)) in self.sponsors
        )

    def takes(self, kind: Kind) -> bool:
        """Whether it takes such a record of a resource that it draws on."""
        return (
            (not self.levels or kind.level in self.levels)
            and (kind.toplevel or not self.top_level_only)
            and (kind.digitized or not self.digitized_only)
        )

    def includes(self, other: "Criteria") -> bool:
        """Whether it is sure to select all that the other does."""
        sources = ("repositories", "resources", "sponsors")
        has_sources = self.whole_catalog or (
            not other.whole_catalog
            and all({*getattr(other, name)} <= {*getattr(self, name)} for name in sources)
        )
        return (
            has_sources
            and {*(other.levels or LEVELS)} <= {*(self.levels or LEVELS)}
            and other.top_level_only >= self.top_level_only
            and other.digitized_only >= self.digitized_only
        )

    def fingerprint(self) -> tuple[Any, ...]:
        """What headers depend on, which leaves out the set's name and description."""
        definition, *selected = self
        return ((definition.key, definition.spec), *selected)


def named_sets() -> list[Criteria]:
    rows = list(NamedSet.objects.order_by("pk"))
    chosen: dict[tuple[str, int], list[int]] = {}
    for kind in ("repositories", "resources") if rows else ():
        for pk, other in NamedSet.objects.order_by(f"{kind}__pk").values_list("pk", kind):
            chosen.setdefault((kind, pk), []).append(other)
    return [
        Criteria.of(
            row,
            Definition(row.key, row.spec, row.name, row.description or row.name),
            chosen.get(("repositories", row.pk), []),
            chosen.get(("resources", row.pk), []),
        )
        for row in rows
    ]


def always_listed(named: Iterable[Criteria]) -> list[Definition]:
    return [*LEVELS.values(), DIGITIZED, TOPLEVEL, RESOURCES, *(one.definition for one in named)]


class Sets:
    """The sets of one resource's records, from its redacted description."""

    def __init__(
        self, resource: Resource, description: Description, title: str, named: Iterable[Criteria]
    ) -> None:
        sponsor = plain(description.finding_aid.sponsor)
        spec = f"{set_names.RESOURCES}:{resource.local_id}"
        self._shared = (
            _repository(resource.repository),
            *([_sponsor(sponsor)] if sponsor else []),
            RESOURCES,
            Definition(spec, spec, title, "The collection and all its components."),
        )
        self._named = [one for one in named if one.draws_on(resource, description)]

    def of(self, level: str, digitized: bool, toplevel: bool = False) -> tuple[Definition, ...]:
        kind = Kind(level, digitized, toplevel)
        return (
            LEVELS[level],
            *self._shared,
            *([TOPLEVEL] if toplevel else []),
            *([DIGITIZED] if digitized else []),
            *(one.definition for one in self._named if one.takes(kind)),
        )


def kind_of(record: Resolved) -> Kind:
    return Kind(record.level, "digital_objects" in record.own, record.parent is None)


def _repository(repository: Repository) -> Definition:
    parts = (repository.agency_code.strip(), repository.short_name.strip())
    name = set_names.name_for("-".join(filter(None, parts)))
    description = f"Everything held by {repository}"
    key = f"repository:{repository.pk}"
    return Definition(key, set_names.spec_for(name), name, description, repository.short_name)


def _sponsor(sponsor: str) -> Definition:
    name = set_names.name_for(sponsor)
    key = f"sponsor:{set_names.alias(name)}"
    return Definition(key, set_names.spec_for(name), name, f"Sponsor: {sponsor}")
