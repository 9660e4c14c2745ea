"""A feed's readiness: how many records pass, what the others lack, and where to mend it."""

import contextlib
import json
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from django.db.models import QuerySet

from archives.models import ArchivalObject, Repository, Resource
from crosswalks import profiles
from crosswalks.content.markup import MarkupError
from crosswalks.content.text import plain
from crosswalks.profiles import Check, Profile
from crosswalks.records.redaction import redact_markup
from oai.consumers import verdicts
from oai.consumers.verdicts import Counts
from oai.models import Tally

UNWRITABLE = Check(
    verdicts.UNWRITABLE,
    "text that can be read",
    "The record cannot be written. The feed status page says what is wrong with it.",
    required=True,
)
PLACES = {
    profiles.RECORD: "on the record",
    profiles.ANCESTOR: "on a level above",
    profiles.COLLECTION: "on the collection",
    profiles.REPOSITORY: "on the repository",
    profiles.FEED: "in the feed's mapping",
    profiles.SITE: "in the site's settings",
}
MOST_HINTS = 3


class Named(NamedTuple):
    """A unit as a report names it: without what is Internal Only, since reports are passed on."""

    local_id: str
    title: str

    @classmethod
    def of(cls, unit: Resource | ArchivalObject) -> "Named":
        title = ""
        with contextlib.suppress(MarkupError):
            title = "" if unit.title_internal else plain(redact_markup(unit.title))
        return cls(unit.local_id, title or f"[{unit.local_id}]")

    def __str__(self) -> str:
        return self.title


class Hint(NamedTuple):
    """One edit that would mend many records."""

    thing: str
    place: str
    row: Repository | Resource | ArchivalObject | None  # to edit
    records: int

    @property
    def opening(self) -> str:
        return f"{self.thing[:1].upper()}{self.thing[1:]} {PLACES[self.place]}"

    @property
    def name(self) -> str:
        """That of the row to edit, if there is one."""
        if isinstance(self.row, Resource | ArchivalObject):
            return Named.of(self.row).title
        return str(self.row or "")

    def __str__(self) -> str:
        name = f" “{self.name}”" if self.row else ""
        return f"{self.opening}{name} fixes {self.records:,}."


class Finding(NamedTuple):
    check: Check
    records: int
    by_resource: list[tuple[int, int]]  # each key with its count, worst first
    hints: list[Hint]


class Standing(NamedTuple):
    """How one collection does."""

    resource_id: int
    selected: int
    refused: int


class Report:
    """Made from the counts of each resource, so its cost does not depend on their records."""

    def __init__(self, profile: Profile, counts: Iterable[tuple[int, Counts]]) -> None:
        self.profile = profile
        self._states: Counter[str] = Counter()
        self._gaps: dict[str, list[tuple[int, str, str, int]]] = defaultdict(list)
        standings = []
        for key, (states, gaps) in counts:
            self._states.update(states)
            selected = sum(states.values())
            standings.append(Standing(key, selected, selected - states.get(verdicts.READY, 0)))
            for code, place, local_id, records in gaps:
                self._gaps[code].append((key, place, local_id, records))
        self.selected = self._states.total()
        self.ready = self._states[verdicts.READY]
        self.held = self._states[verdicts.HELD]
        self.sent_anyway = self._states[verdicts.SENT]
        self.refused = self.selected - self.ready
        self.worst = sorted((s for s in standings if s.refused), key=lambda s: -s.refused)

    def findings(self) -> list[Finding]:
        """What is required comes first, and then what most records lack."""
        repositories = dict(Resource.objects.values_list("pk", "repository"))
        checks = checks_of(self.profile).values()
        found = [self._finding(check, repositories) for check in checks if check.code in self._gaps]
        return sorted(found, key=lambda one: (not one.check.required, -one.records))

    def by_resource(self, check: Check | None) -> list[tuple[int, int]]:
        """How many records of each fail that check, or else any required one. Worst first."""
        if check is None:
            return [(one.resource_id, one.refused) for one in self.worst]
        counts: Counter[int] = Counter()
        for key, _, _, records in self._gaps.get(check.code, ()):
            counts[key] += records
        return counts.most_common()

    def _finding(self, check: Check, repositories: dict[int, int]) -> Finding:
        edits: Counter[tuple[str, object]] = Counter()
        for key, place, local_id, records in self._gaps[check.code]:
            if place == profiles.COLLECTION:
                edits[place, key] += records
            elif place == profiles.REPOSITORY:
                edits[place, repositories.get(key)] += records
            elif place != profiles.RECORD:
                edits[place, (key, local_id) if local_id else None] += records
        hints = [
            Hint(check.thing, place, _row(place, key), records)
            for (place, key), records in edits.most_common(MOST_HINTS)
            if records > 1 or place not in (profiles.COLLECTION, profiles.ANCESTOR)
        ]
        by_resource = self.by_resource(check)
        return Finding(check, sum(count for _, count in by_resource), by_resource, hints)


def checks_of(profile: Profile) -> dict[str, Check]:
    """By code. A verdict may also name one that the profile has since dropped."""
    return {check.code: check for check in (UNWRITABLE, *profile.checks)}


def names(keys: Iterable[int]) -> dict[int, Named]:
    """Those of these resources, by key."""
    return {key: Named.of(one) for key, one in Resource.objects.in_bulk(keys).items()}


def stored_counts(feed: str, resources: QuerySet[Resource]) -> Iterator[tuple[int, Counts]]:
    rows = Tally.objects.filter(feed=feed, resource_id__in=resources.values("pk"))
    for key, text in rows.order_by("resource_id").values_list("resource_id", "counts"):
        yield key, Counts(*json.loads(text))


def _row(place: str, key: object) -> Repository | Resource | ArchivalObject | None:
    if isinstance(key, tuple):  # in that resource alone, since it may have been moved
        return ArchivalObject.objects.filter(resource=key[0], local_id=key[1]).first()
    if not isinstance(key, int):
        return None
    model = Resource if place == profiles.COLLECTION else Repository
    return model.objects.filter(pk=key).first()
