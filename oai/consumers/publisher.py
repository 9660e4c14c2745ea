"""The updater of each consumer feed. It has tasks of its own, so no feed waits for another."""

import functools
import hashlib
import json
from collections.abc import Iterable, Iterator, Mapping

from django.db.models import Q, QuerySet

from archives import backlog
from archives.descriptions.public_view import PublicView
from archives.models import Resource, Task
from crosswalks.records.inheritance import Resolved
from oai import stored_formats
from oai.consumers import profiles, report, verdicts
from oai.consumers.checking import NO_SET, Rules
from oai.models import ConsumerFeed, FeedSettings, Item, Segment, Tally
from oai.publishing.membership import Criteria
from oai.publishing.publisher import PUBLISHERS, Publisher, RecordPublisher
from oai.publishing.rendered_records import RenderedRecords
from oai.publishing.rendering import Unrenderable

NAME_PREFIX = "feed-"  # of each such updater
_FILTERS = ("levels", "top_level_only", "digitized_only")


class FeedPublisher(RecordPublisher):
    """Use the subclass that `publisher_of` gives. A feed that is gone or unusable holds nothing."""

    def __init__(
        self, settings: FeedSettings | None = None, named_sets: list[Criteria] | None = None
    ) -> None:
        super().__init__(settings, named_sets)
        self.row = ConsumerFeed.named(self.feed)
        try:
            self.rules = Rules.of(self.row) if self.row else None
        except profiles.Unusable:
            self.rules = None
        self.offered = self.formats = list(self.rules.mapping.formats) if self.rules else []

    def fingerprint(self) -> str:
        said: dict[str, object] = {"feed": self.feed}
        if self.row and self.rules:
            said |= {
                "made": self.row.created_at.isoformat(),
                "main": super().fingerprint(),
                "mapping": self.rules.mapping.fingerprint,
                "selection": self.rules.criteria[1:],
                "hold_back": self.rules.hold_back,
            }
        return json.dumps(said)

    def withdraws_since(self, fingerprint: str) -> bool:
        """A narrower selection withdraws, as does holding back. A new mapping does not."""
        former = json.loads(fingerprint or "{}")
        if not (self.row and self.rules):
            return False  # it answers no request
        if not former:
            return self._has_live_records()  # those of a deleted feed that had the same name
        return (
            former.get("made") != self.row.created_at.isoformat()
            or super().withdraws_since(former["main"])
            or not self.rules.criteria.includes(Criteria(NO_SET, *former["selection"]))
            or self.rules.hold_back > former["hold_back"]
        )

    def resources_to_redo(self) -> Iterable[int]:
        """Those that it may draw on, and those that it has or is just being given records of.

        Requests wait for them if the change withdraws anything, so any that it spares is left out.
        """
        criteria = self.rules.criteria if self.rules else None
        under_way = set(Task.objects.filter(follower=self.name).values_list("resource_id"))
        held = set(Tally.objects.filter(feed=self.feed).values_list("resource_id"))
        if not held and self._has_live_records():  # a restore has taken its verdicts away
            held = set(Item.objects.values_list("resource_id").distinct())
        drawn_on: QuerySet[Resource] = (
            Resource.objects.all() if criteria else Resource.objects.none()
        )
        if criteria and not (criteria.whole_catalog or criteria.sponsors):
            drawn_on = _surely_drawn_on(criteria)
        affected = {*held, *drawn_on.values_list("pk")} - self._spared()
        return sorted(key for (key,) in under_way | affected)

    def _spared(self) -> set[tuple[int]]:
        """The resources whose records are the same under the last planned settings as now."""
        former = json.loads(backlog.planned_fingerprint(self.name) or "{}")
        now = json.loads(self.fingerprint())
        changed = {key for key in {*former, *now} if former.get(key) != now.get(key)}
        if changed == {"hold_back"}:
            counts = report.stored_counts(self.feed, Resource.objects.all())
            return {(key,) for key, one in counts if one.states.keys() == {verdicts.READY}}
        if changed == {"selection"}:
            old, new = (Criteria(NO_SET, *one["selection"]) for one in (former, now))
            if all(getattr(old, name) == getattr(new, name) for name in _FILTERS):
                return set((_surely_drawn_on(old) & _surely_drawn_on(new)).values_list("pk"))
        return set()

    def rendered_records(self, view: PublicView) -> RenderedRecords:
        rendered = super().rendered_records(view)
        rendered.is_public = lambda _: False  # so that a format no longer offered is withdrawn
        return rendered

    def _records(
        self, view: PublicView, identifiers: Mapping[str, str], rendered: RenderedRecords
    ) -> Iterator[tuple[Resolved, dict[str, bytes | Unrenderable]]]:
        for one in self.rules.checked(view, self.page_url, identifiers) if self.rules else ():
            rendered.verdicts.append(one.verdict)
            if one.state != verdicts.HELD or one.fault:  # the status page lists a fault
                yield one.record, one.payloads

    def _has_live_records(self) -> bool:
        dublin_core = stored_formats.name(self.feed, "oai_dc")
        return Segment.objects.filter(format=dublin_core, status=Segment.Status.LIVE).exists()


def publisher_of(feed: ConsumerFeed) -> type[Publisher]:
    return _publisher(feed.name, _needs_whole_tree(feed.profile))


def publishers() -> list[type[Publisher]]:
    """One for each consumer feed."""
    rows = ConsumerFeed.objects.values_list("name", "profile")
    return [_publisher(name, _needs_whole_tree(profile)) for name, profile in rows]


def all_publishers() -> list[type[Publisher]]:
    return [*PUBLISHERS, *publishers()]


def updater_name(feed: str) -> str:
    """It is short enough for `Task.follower`."""
    return NAME_PREFIX + hashlib.sha256(feed.encode()).hexdigest()[:15]


def _surely_drawn_on(criteria: Criteria) -> QuerySet[Resource]:
    """Without those chosen by sponsor, which only a redacted description can tell."""
    chosen = Q(pk__in=criteria.resources) | Q(repository__in=criteria.repositories)
    return Resource.objects.all() if criteria.whole_catalog else Resource.objects.filter(chosen)


def _needs_whole_tree(profile: str) -> bool:
    found = profiles.by_name().get(profile)
    return bool(found and any(offer.base.resources_only for offer in found.offers))


@functools.cache
def _publisher(feed: str, whole: bool) -> type[Publisher]:
    """The backlog knows an updater by its class."""
    own = {"feed": feed, "name": updater_name(feed), "needs_whole_tree": whole}
    return type(FeedPublisher.__name__, (FeedPublisher,), own | {"in_parts": not whole})
