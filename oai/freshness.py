"""Never serving what a committed change has withdrawn, though publication runs behind."""

import time
from collections.abc import Callable, Iterable, Sequence
from datetime import datetime
from typing import TypeVar

from archives import backlog
from archives.database.locks import snapshot
from oai.models import FeedSettings
from oai.publishing import datestamps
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
        self, publishers: Sequence[type[Publisher]], settings: FeedSettings | None = None
    ) -> None:
        self._deadline = time.monotonic() + SECONDS_IN_ALL
        self._publishers = publishers
        backlog.plan(one(settings) for one in publishers)
        self._tasks = backlog.pending(publishers)
        self.read_at: datetime = datestamps.now()
        """Whatever `read` did not see will have this datestamp or a later one."""

    def try_for_everything(self) -> None:
        """So that a new list includes what was just saved. If not, the next harvest gets it."""
        backlog.finish(self._tasks, self._publishers, SECONDS_FOR_EVERYTHING)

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
        """The result of `query` on one state of the feed, in which its resources are current."""
        while True:
            self.read_at = datestamps.now()
            with snapshot():
                stamped = not datestamps.unstamped_runs()
                if stamped:
                    result = query()
            if not stamped:
                datestamps.stamp_committed_runs()
            elif not (self._tasks and self.require(resources_in(result))):
                return result
