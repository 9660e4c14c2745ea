"""How the stored records differ from newly rendered ones. Reads, and writes nothing."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from archives.database import bulk
from archives.database.bulk import batches
from archives.descriptions import local_ids
from oai import stored_formats
from oai.models import Item, Membership, Record, Segment
from oai.publishing import provenance
from oai.publishing.membership import Kind
from oai.publishing.rendered_records import Entry, RenderedRecords


class StoredSegment(NamedTuple):
    pk: int
    format: str
    status: str
    specs: str
    set_ids: frozenset[int]
    about: str = ""


class Changed(NamedTuple):
    prefix: str
    entry: Entry
    was: StoredSegment | None  # where the record that it replaces is


class Withdrawn(NamedTuple):
    item_id: int
    segment: StoredSegment


@dataclass
class Differences:
    identifiers: dict[int, str]  # by item
    changed: list[Changed] = field(default_factory=list)
    withdrawn: list[Withdrawn] = field(default_factory=list)
    departures: dict[tuple[str, int], list[StoredSegment]] = field(default_factory=dict)
    """By prefix and item, the segments that say it has left a set."""

    def __bool__(self) -> bool:
        return bool(self.changed or self.withdrawn)


def compare(rendered: RenderedRecords, specs: Mapping[Kind, str]) -> Differences:
    """`specs` gives the header's setSpecs for each kind of record."""
    items = bulk.select(
        f"SELECT id, local_id, identifier FROM {Item._meta.db_table} WHERE resource_id = %s",
        [rendered.resource_id],
    )
    covered = [
        (key, local_id, identifier)
        for key, local_id, identifier in items
        if rendered.covers(local_id)
    ]
    found = Differences({key: identifier for key, _, identifier in covered})
    gone = {key for key, local_id, _ in covered if not rendered.is_public(local_id)}
    resource = {key for key, local_id, _ in covered if local_ids.is_resource(local_id)}
    test, keys = bulk.among(found.identifiers)
    rows = bulk.select(
        f"SELECT item_id, run_id, digest FROM {Record._meta.db_table} WHERE item_id {test}", [keys]
    )
    segments = _segments({segment_id for _, segment_id, _ in rows}, rendered.feed)
    stored: dict[str, dict[int, tuple[StoredSegment, bytes]]] = defaultdict(dict)
    for item_id, segment_id, digest in rows:
        segment = segments.get(segment_id)
        if segment is None:
            continue
        if segment.status == Segment.Status.DEPARTED.value:
            found.departures.setdefault((segment.format, item_id), []).append(segment)
        elif (
            segment.format in rendered.bundles
            or (item_id in gone and segment.format not in rendered.other_formats)
            or (segment.format in rendered.not_for_components and item_id not in resource)
        ):
            stored[segment.format][item_id] = segment, bytes(digest)
    for prefix, bundle in rendered.bundles.items():
        for entry in bundle.entries:
            if entry.item_id not in found.identifiers:  # it has moved to another resource since
                continue
            was, digest = stored[prefix].pop(entry.item_id, (None, b""))
            if (
                was is None
                or digest != entry.digest
                or was.specs != specs[entry.kind]
                or provenance.differs(was.about, rendered.about)
            ):
                found.changed.append(Changed(prefix, entry, was))
    found.withdrawn = [
        Withdrawn(item_id, segment)
        for left_over in stored.values()
        for item_id, (segment, _) in left_over.items()
        if segment.status == Segment.Status.LIVE.value
    ]
    return found


def _segments(keys: set[int], feed: str) -> dict[int, StoredSegment]:
    """Those of them that are this feed's."""
    segments = {}
    for batch in batches(keys):
        found = Segment.objects.filter(stored_formats.in_feed(feed), pk__in=batch)
        rows = list(found.values("pk", "format", "status", "specs", "about"))
        memberships = Membership.objects.filter(run__in=[row["pk"] for row in rows])
        set_ids = defaultdict(set)
        for segment_id, set_id in memberships.values_list("run", "set"):
            set_ids[segment_id].add(set_id)
        for row in rows:
            segments[row["pk"]] = StoredSegment(**row, set_ids=frozenset(set_ids[row["pk"]]))
    return segments
