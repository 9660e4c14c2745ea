"""What a change to a feed's mapping would do, found by writing its records both ways."""

import random
import time
from collections.abc import Iterator

from django.db.models import QuerySet

from archives import backlog
from archives.database.locks import snapshot
from archives.descriptions import public_view
from archives.descriptions.lookup import by_local_id
from archives.descriptions.public_view import PublicView
from archives.models import Resource
from oai.consumers import auditing, profiles, report
from oai.consumers.checking import Checked, Rules
from oai.consumers.publisher import publisher_of
from oai.consumers.verdicts import HELD
from oai.models import ConsumerFeed

SECONDS = 5.0
_COMPONENTS_AT_A_TIME = 300


class Trial:
    """It stores nothing. The counts are of the records that were tried."""

    def __init__(self, feed: ConsumerFeed, changes: object, resources: QuerySet[Resource]) -> None:
        self._after = Rules.of(feed, profiles.mapping(feed.profile, changes))
        try:
            self._before = Rules.of(feed)
        except profiles.Unusable:
            self._before = Rules.of(feed, profiles.mapping(feed.profile))
        self._resources = resources
        counts = dict(report.stored_counts(feed.name, resources))
        publisher = publisher_of(feed)
        backlog.plan([publisher()])
        waiting = backlog.pending([publisher]).keys() & resources.values_list("pk", flat=True)
        self._keys = sorted({*counts, *waiting})
        self.selected = sum(sum(one.states.values()) for one in counts.values())
        self.tried = self.touched = self.newly_held = self.newly_sent = 0
        self.complete = False
        self.sample: tuple[Checked, Checked] | None = None  # before and after

    @property
    def estimate(self) -> int:
        """How many of all the records would be touched, if the rest are like those tried."""
        return round(self.touched / max(self.tried, 1) * max(self.selected, self.tried))

    def run(self) -> None:
        """Try every record or, in a large feed, a part of each collection in turn for `SECONDS`."""
        deadline = time.monotonic() + SECONDS
        parts = [(key, 0) for key in random.Random(0).sample(self._keys, len(self._keys))]
        for key, after in parts:
            if time.monotonic() > deadline:
                return
            view, end = self._view(key, after)
            for pair in self._both_ways(view):
                self._count(*pair)
            if end:
                parts.append((key, end))
        self.complete = True

    def take_as_sample(self, local_id: str) -> bool:
        """False if that is no record of the feed, or not one of the user's."""
        unit = by_local_id(local_id) if local_id.isalnum() else None
        key = getattr(unit, "resource_id", unit.pk) if unit else 0
        if not (unit and self._resources.filter(pk=key).exists()):
            return False
        with snapshot():
            whole = self._after.need_whole_tree
            view = public_view.whole(key) if whole else public_view.of_unit(unit)
        view.wanted = {unit.local_id}
        pair = next(self._both_ways(view), None)
        self.sample = pair or self.sample
        return bool(pair)

    def sample_payloads(self) -> list[tuple[str, bytes, bytes]]:
        """Each prefix, with the sample before and after. One that cannot be written is empty."""
        if not self.sample:
            return []
        before, after = (
            {k: v if isinstance(v, bytes) else b"" for k, v in one.payloads.items()}
            for one in self.sample
        )
        return [(prefix, before[prefix], payload) for prefix, payload in after.items()]

    def _view(self, key: int, after: int) -> tuple[PublicView, int | None]:
        with snapshot():
            if self._after.need_whole_tree:
                return public_view.whole(key), None
            view, end = public_view.part(key, after, _COMPONENTS_AT_A_TIME)
        return view, None if self._after.criteria.top_level_only else end

    def _both_ways(self, view: PublicView) -> Iterator[tuple[Checked, Checked]]:
        before, after = (auditing.checked(rules, view) for rules in (self._before, self._after))
        return zip(before, after, strict=True)

    def _count(self, before: Checked, after: Checked) -> None:
        was_held, is_held = before.state == HELD, after.state == HELD
        touched = before.payloads != after.payloads or was_held != is_held
        if not self.sample or (touched and not self.touched):
            self.sample = before, after
        self.tried += 1
        self.touched += touched
        self.newly_held += is_held and not was_held
        self.newly_sent += was_held and not is_held
