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
    """What a named set selects, as plain values."""

    definition: Definition
    whole_catalog: bool
    repositories: list[int]
    resources: list[int]
    sponsors: list[str]
    levels: list[str]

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
        Criteria(
            Definition(row.key, row.spec, row.name, row.description or row.name),
            row.whole_catalog,
            chosen.get(("repositories", row.pk), []),
            chosen.get(("resources", row.pk), []),
            [set_names.alias(line) for line in row.sponsors.splitlines() if line.strip()],
            row.levels,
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
        self._named = [
            one
            for one in named
            if one.whole_catalog
            or resource.repository_id in one.repositories
            or resource.pk in one.resources
            or set_names.alias(sponsor) in one.sponsors
        ]

    def of(self, level: str, digitized: bool, toplevel: bool = False) -> tuple[Definition, ...]:
        return (
            LEVELS[level],
            *self._shared,
            *([TOPLEVEL] if toplevel else []),
            *([DIGITIZED] if digitized else []),
            *(one.definition for one in self._named if not one.levels or level in one.levels),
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
