"""Never serving what a committed change has withdrawn, though publication runs behind."""

import contextlib
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from datetime import datetime
from typing import TypeVar

from archives import backlog
from archives.database.deadlines import OutOfTime, deadline, longest_wait
from archives.database.locks import snapshot
from archives.models import Resource, Task
from oai.models import FeedSettings, Item
from oai.publishing import datestamps
from oai.publishing.membership import Criteria
from oai.publishing.publisher import Publisher

T = TypeVar("T")

# Harvesters commonly give up after 60 seconds.
SECONDS_FOR_EVERYTHING = 20.0
SECONDS_IN_ALL = 45.0
SECONDS_OF_PATIENCE = 2.0  # for a lock, when the answer would be right without it
_SECONDS_TO_PLAN = 0.2


class Busy(Exception):
    """The answer would be stale, and there was no time to publish. The last resort: HTTP 503."""


@contextlib.contextmanager
def if_not_locked(seconds: float | None = None) -> Iterator[None]:
    """For writing that a request can do without. It is given up if it has to wait long."""
    each_wait = SECONDS_OF_PATIENCE if seconds is None else seconds
    with contextlib.suppress(OutOfTime), deadline(SECONDS_IN_ALL, each_wait):
        yield


class Freshness:
    """The changes that were committed and not yet published when a request began.

    Background work is not among them: it withdraws nothing.
    """

    def __init__(
        self,
        publishers: Sequence[type[Publisher]],
        settings: FeedSettings | None = None,
        named_sets: list[Criteria] | None = None,
        seconds: float | None = None,
    ) -> None:
        self._deadline = time.monotonic() + (SECONDS_IN_ALL if seconds is None else seconds)
        self._publishers = publishers
        self._instances = [one(settings, named_sets) for one in publishers]
        self._planned = False
        self._tasks: dict[int, set[int]] = {}  # by resource, with no keys until they are planned
        with if_not_locked(_SECONDS_TO_PLAN):
            self._plan()
        if not self._planned:
            self._tasks = {key: set() for key in self._changed_resources()}
        self.read_at: datetime = datestamps.now()
        """Whatever `read` did not see will have this datestamp or a later one."""

    def try_for_everything(self, seconds: float | None = None) -> bool:
        """Publish all that is pending, as far as time and locks allow. True if anything was.

        What is left over gets a later datestamp, so the next harvest has it.
        """
        if not self._tasks:
            return False
        seconds = SECONDS_FOR_EVERYTHING if seconds is None else seconds
        with if_not_locked():
            self._plan()
            backlog.finish(self._tasks, self._publishers, min(seconds, self._seconds_left()))
        return True

    @property
    def behind(self) -> bool:
        return bool(self._tasks)

    def require(self, resource_ids: Iterable[int] | None = None) -> bool:
        """Publish these resources, or all, or wait for whoever is. True if any was stale."""
        keys = set(self._tasks) if resource_ids is None else self._tasks.keys() & resource_ids
        if not keys:
            return False
        with self._in_time():
            self._plan()
            stale = {key: self._tasks[key] for key in keys & self._tasks.keys()}
            late = stale and self._seconds_left() <= 0
            if late or not backlog.finish(stale, self._publishers, longest_wait()):
                raise Busy
        for key in keys:
            self._tasks.pop(key, None)
        return True

    def read(
        self,
        query: Callable[[], T],
        resources_in: Callable[[T], Iterable[int]],
        allow_unstamped: bool = False,
    ) -> T:
        """Run `query` in a snapshot, and again if its result holds a resource that was stale.

        With `allow_unstamped`, it may run while a lock keeps some segments from their datestamps,
        and its result stands if it holds none of their resources.
        """
        locked = False
        while True:
            self.read_at = datestamps.now()
            with snapshot():
                unstamped = datestamps.unstamped_segments()
                usable = not unstamped
                if usable or locked:
                    result = query()
                if unstamped and locked:
                    usable = datestamps.resources_of(unstamped).isdisjoint(resources_in(result))
            if usable:
                if not (self._tasks and self.require(resources_in(result))):
                    return result
            elif allow_unstamped and not locked:
                locked = True
                with if_not_locked():
                    datestamps.stamp_committed_segments()
                    locked = False
            else:
                with self._in_time():
                    datestamps.stamp_committed_segments()
                locked = False

    def read_sets(self, query: Callable[[], T]) -> T:
        """Like `read`, for the names of sets.

        Only a change to a whole resource can withdraw one, and only if it has been published. In a
        consumer feed, so can a narrower selection.
        """
        harmless = [] if any(one.feed for one in self._publishers) else [Task.SETTINGS]
        scopes = backlog.unprocessed(self._publishers, harmless) if self._tasks else ()
        changed = {scope.resource_id for scope in scopes if scope.component_id is None}

        while True:
            with snapshot():
                result = query()
            published = (key for key in changed if Item.objects.filter(resource_id=key).exists())
            if not self.require(published):
                return result

    def _plan(self) -> None:
        if not self._planned:
            backlog.plan(self._instances)
            self._tasks = backlog.pending(self._publishers, background=False)
            self._planned = True

    def _changed_resources(self) -> set[int]:
        with snapshot():
            found = {scope.resource_id for scope in backlog.unprocessed(self._publishers)}
            if any(map(backlog.unplanned_withdrawal, self._instances)):
                found.update(Resource.objects.values_list("pk", flat=True))
        return found

    def _seconds_left(self) -> float:
        return self._deadline - time.monotonic()

    @contextlib.contextmanager
    def _in_time(self) -> Iterator[None]:
        try:
            with deadline(self._seconds_left()):
                yield
        except OutOfTime:
            raise Busy from None
