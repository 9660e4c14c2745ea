"""How many records a change to a feed's selection would touch.

A feed selects among the records of /oai, whose sets say all that a selection asks. So this renders
nothing, and its counts are exact.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from archives.database.locks import snapshot
from archives.models import Resource
from oai import set_names
from oai.models import Membership, Segment
from oai.publishing.membership import DIGITIZED, LEVELS, TOPLEVEL, Criteria, Kind


class Effect(NamedTuple):
    """Counts of records, by the key of their resource."""

    leaving: Counter[int]
    arriving: Counter[int]


class _Group(NamedTuple):
    """Records that any selection takes or leaves together."""

    resource: int
    repository: int
    kind: Kind
    set_keys: set[str]
    size: int

    def is_in(self, criteria: Criteria) -> bool:
        return criteria.takes(self.kind) and (
            criteria.whole_catalog
            or self.resource in criteria.resources
            or self.repository in criteria.repositories
            or any(f"sponsor:{alias}" in self.set_keys for alias in criteria.sponsors)
        )


def effect(before: Criteria, after: Criteria) -> Effect:
    found = Effect(Counter(), Counter())
    if before != after:
        with snapshot():
            for group in _groups():
                if (was_in := group.is_in(before)) != group.is_in(after):
                    (found.leaving if was_in else found.arriving)[group.resource] += group.size
    return found


def _groups() -> Iterator[_Group]:
    homes = {
        f"{set_names.RESOURCES}:{local_id}": (key, repository)
        for local_id, key, repository in Resource.objects.values_list(
            "local_id", "pk", "repository"
        )
    }
    levels = {one.key: level for level, one in LEVELS.items()}
    segments: dict[tuple[int, int], set[str]] = defaultdict(set)
    live = Membership.objects.filter(format="oai_dc", run__status=Segment.Status.LIVE)
    for segment, size, set_key in live.values_list("run", "run__size", "set__key"):
        segments[segment, size].add(set_key)
    for (_, size), keys in segments.items():
        level = next((levels[key] for key in keys if key in levels), "")
        if home := next((homes[key] for key in keys if key in homes), None):
            yield _Group(
                *home, Kind(level, DIGITIZED.key in keys, TOPLEVEL.key in keys), keys, size
            )
