"""Clearing up after a consumer feed that has been deleted.

Its records become deleted headers, which stay. A feed that is later given the same name has the
same address, so it owes them to whoever harvested the first.
"""

import json

from archives.database.bulk import batches
from archives.models import FollowerState, Task
from oai import stored_formats
from oai.consumers.publisher import NAME_PREFIX, updater_name
from oai.models import ConsumerFeed, Dictionary, Failure, Record, Segment, Set, Tally, Verdict
from oai.publishing import datestamps
from oai.publishing.writing import writing

_SEGMENTS_AT_A_TIME = 50


def retire_deleted_feeds() -> bool:
    """A job for workers. Returns whether there was any."""
    states = FollowerState.objects.filter(follower__startswith=NAME_PREFIX)
    known = {json.loads(state.fingerprint)["feed"] for state in states}
    tasks = Task.objects.filter(follower__startswith=NAME_PREFIX)
    with_tasks = set(tasks.values_list("follower", flat=True).distinct())
    names = set(ConsumerFeed.objects.values_list("name", flat=True))
    if idle := with_tasks - set(map(updater_name, names)):
        tasks.filter(follower__in=idle).delete()
    for name in known - names:
        _retire(name)
    return bool(known - names)


def retire_feeds_lost_in_a_restore() -> None:
    """The backup has no row and no state for a feed that was made after it."""
    stored = Set.objects.exclude(feed="").exclude(feed__in=ConsumerFeed.objects.values("name"))
    for name in set(stored.values_list("feed", flat=True)):
        _retire(name)


def _retire(name: str) -> None:
    its, made_again = stored_formats.in_feed(name), ConsumerFeed.objects.filter(name=name)
    live = Segment.objects.filter(its, status=Segment.Status.LIVE)
    for keys in batches(list(live.values_list("pk", flat=True)), _SEGMENTS_AT_A_TIME):
        with writing():
            if made_again.exists():
                return
            Record.objects.filter(run__in=keys).update(length=0, digest=b"", payload=b"")
            Segment.objects.filter(pk__in=keys).update(
                status=Segment.Status.DELETED, datestamp=None, about="", dictionary=None
            )
        datestamps.stamp_committed_segments()
    with writing():
        if made_again.exists() or live.exists():  # a publisher was still at work: try again later
            return
        Set.objects.filter(feed=name).update(listed=False)
        for rows in (Dictionary.objects, Failure.objects):
            rows.filter(its).delete()
        for results in (Verdict.objects, Tally.objects):
            results.filter(feed=name).delete()
        FollowerState.objects.filter(follower=updater_name(name)).delete()
