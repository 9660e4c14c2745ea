"""Never serving what a committed change has withdrawn, though publication runs behind."""

import time
from collections.abc import Callable, Iterable, Sequence
from datetime import datetime
from typing import TypeVar

from archives import backlog
from archives.database.locks import snapshot
from oai.models import FeedSettings
from oai.publishing import datestamps
from oai.publishing.membership import Criteria
from oai.publishing.publisher import Publisher

T = TypeVar("T")

# Harvesters commonly give up after 60 seconds.
SECONDS_FOR_EVERYTHING = 20.0
SECONDS_IN_ALL = 45.0


class Busy(Exception):
    """The answer would be stale, and there was no time to publish. The last resort: HTTP 503."""


class Freshness:
    """The changes that were committed and not yet published when a request began."""

    def __init__(
        self,
        publishers: Sequence[type[Publisher]],
        settings: FeedSettings | None = None,
        named_sets: list[Criteria] | None = None,
    ) -> None:
        self._deadline = time.monotonic() + SECONDS_IN_ALL
        self._publishers = publishers
        backlog.plan(one(settings, named_sets) for one in publishers)
        self._tasks = backlog.pending(publishers)
        self.read_at: datetime = datestamps.now()
        """Whatever `read` did not see will have this datestamp or a later one."""

    def try_for_everything(self) -> bool:
        """Publish all that is pending, as far as time allows. True if anything was pending.

        What is left over gets a later datestamp, so the next harvest has it.
        """
        pending = bool(self._tasks)
        backlog.finish(self._tasks, self._publishers, SECONDS_FOR_EVERYTHING)
        return pending

    def require(self, resource_ids: Iterable[int] | None = None) -> bool:
        """Publish these resources, or all, or wait for whoever is. True if any was stale."""
        keys = self._tasks.keys() if resource_ids is None else self._tasks.keys() & resource_ids
        stale = {key: self._tasks.pop(key) for key in list(keys)}
        if not stale:
            return False
        left = self._deadline - time.monotonic()
        if left <= 0 or not backlog.finish(stale, self._publishers, left):
            raise Busy
        return True

    def read(self, query: Callable[[], T], resources_in: Callable[[T], Iterable[int]]) -> T:
        """Run `query` in a snapshot, and again if its result holds a resource that was stale."""
        while True:
            self.read_at = datestamps.now()
            with snapshot():
                stamped = not datestamps.unstamped_segments()
                if stamped:
                    result = query()
            if not stamped:
                datestamps.stamp_committed_segments()
            elif not (self._tasks and self.require(resources_in(result))):
                return result
