"""Keeping faith with harvesters when the catalog is put back to a backup.

The published tables stay as harvesters last saw them, and the restored catalog is published over
them like any other change. So what is the same keeps its datestamp, what differs gets a new one,
and an identifier that was issued since the backup gets a deleted header.
"""

from collections import defaultdict
from typing import NamedTuple

from django.db.models import Max, OuterRef, Subquery

from archives import backlog
from archives.database import bulk
from archives.database.bulk import batches
from archives.models import ArchivalObject, Resource
from oai import stored_formats
from oai.consumers import retiring
from oai.models import Dictionary, FeedSettings, Item, Membership, Record, Segment, Set, SetAlias
from oai.publishing import datestamps, verification
from oai.publishing.membership import Definition
from oai.publishing.sets import register

KEPT = (Item, Set, SetAlias, Dictionary, Segment, Membership, Record)


class Outcome(NamedTuple):
    """What a restore has changed in the feed, as local ids."""

    public_again: list[str]
    changed: list[str]
    withdrawn: list[str]


def is_same_feed(backup: str) -> bool:
    """Whether the database with this alias is this site at another time, and not another site."""
    keys = FeedSettings.objects.using(backup).values_list("signing_key", flat=True)
    return Item.objects.exists() and FeedSettings.objects.filter(signing_key__in=[*keys]).exists()


class Comparison:
    """Make one before the catalog is replaced."""

    def __init__(self) -> None:
        backlog.catch_up()
        self._live = _live()
        self._last_segment = Segment.objects.aggregate(last=Max("pk"))["last"] or 0

    def publish(self) -> Outcome:
        retiring.retire_feeds_lost_in_a_restore()
        backlog.catch_up()
        datestamps.stamp_committed_segments()
        live, rewritten = _live(), _live(after=self._last_segment)
        groups = live - self._live, rewritten & self._live, self._live - live
        return Outcome(*map(sorted, groups))


def reconcile(backup: str) -> None:
    """Call in the transaction that has replaced all but `KEPT` with the database `backup`."""
    _add_unknown_items(backup)
    for model, column in ((Resource, "pk"), (ArchivalObject, "resource_id")):
        home = model.objects.filter(local_id=OuterRef("local_id")).values(column)
        restored = Item.objects.filter(local_id__in=model.objects.values("local_id"))
        restored.update(resource_id=Subquery(home))
    for resource_id in verification.resource_ids():
        backlog.redo(resource_id)


def _live(after: int = 0) -> set[str]:
    records = Record.objects.filter(run__status=Segment.Status.LIVE, run__gt=after)
    records = records.filter(stored_formats.in_feed("", "run__format"))
    return set(records.values_list("item__local_id", flat=True).distinct())


def _add_unknown_items(backup: str) -> None:
    """A backup that is the newer of the two has identifiers of its own, which must not be lost.

    They come in as deleted headers, and publication revives those whose units are public.
    """
    columns = ("identifier", "local_id", "resource_id", "scheme")
    known = set(Item.objects.values_list("identifier", flat=True))
    theirs = Item.objects.using(backup).values_list(*columns).iterator()
    for rows in batches(row for row in theirs if row[0] not in known):
        bulk.insert(Item, columns, rows)
        added = Item.objects.filter(identifier__in=[row[0] for row in rows])
        item_ids = dict(added.values_list("identifier", "pk"))
        records = Record.objects.using(backup).filter(item__identifier__in=item_ids)
        records = records.exclude(run__status=Segment.Status.DEPARTED)
        segments: dict[tuple[int, str], list[str]] = defaultdict(list)
        for key, prefix, identifier in records.values_list("run", "run__format", "identifier"):
            segments[key, prefix].append(identifier)
        for (key, prefix), identifiers in segments.items():
            sets = [_ours(one) for one in Set.objects.using(backup).filter(memberships__run=key)]
            segment = Segment.objects.create(
                format=prefix,
                status=Segment.Status.DELETED,
                size=len(identifiers),
                specs=" ".join(one.spec for one in sets),
            )
            Membership.objects.bulk_create(
                Membership(set=one, format=prefix, run=segment) for one in set(sets)
            )
            Record.objects.bulk_create(
                Record(run=segment, item_id=item_ids[one], identifier=one, length=0)
                for one in identifiers
            )


def _ours(theirs: Set) -> Set:
    words = {name: getattr(theirs, name) for name in Definition._fields}
    stored = Set.objects.filter(key=theirs.key, feed=theirs.feed).first()
    return stored or register([Definition(**words)], theirs.feed)[theirs.key]
