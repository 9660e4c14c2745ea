"""Storing newly rendered records. A record that has not changed is not touched."""

import logging
from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from archives.database import bulk, packing
from oai import stored_formats
from oai.consumers import verdicts
from oai.models import Dictionary, Failure, Membership, Record, Segment, Set
from oai.publishing import datestamps, sets
from oai.publishing.differences import Differences, StoredSegment, compare
from oai.publishing.membership import Kind
from oai.publishing.rendered_records import Entry, RenderedRecords
from oai.publishing.writing import writing

logger = logging.getLogger(__name__)

LIVE, DELETED, DEPARTED = Segment.Status.values
_NO_KIND = Kind("", False)
_RECORD_COLUMNS = ("run_id", "identifier", "item_id", "length", "digest", "payload")


class _Header(NamedTuple):
    """What the records of a segment share."""

    format: str
    status: str
    specs: str
    set_ids: frozenset[int]


def publish(rendered: RenderedRecords) -> None:
    with writing():
        wanted = (one for group in rendered.sets.values() for one in group)
        stored = sets.register(wanted, rendered.feed)
        groups = {kind: [stored[one.key] for one in group] for kind, group in rendered.sets.items()}
        specs = {kind: " ".join(one.spec for one in group) for kind, group in groups.items()}
        if differences := compare(rendered, specs):
            revision = _Revision(rendered, differences)
            for kind, group in groups.items():
                revision.sets[kind] = specs[kind], frozenset(one.pk for one in group)
            revision.write()
            counts = len(differences.changed), len(differences.withdrawn)
            logger.info(
                "Resource %s: %s records published, %s deleted", rendered.resource_id, *counts
            )
        _report_failures(rendered)
        if rendered.feed:
            verdicts.store(rendered.feed, rendered.resource_id, rendered.verdicts, rendered.covers)
    datestamps.stamp_committed_segments()


def latest_dictionary(resource_id: int, prefix: str) -> bytes | None:
    row = Dictionary.objects.filter(resource_id=resource_id, format=prefix).order_by("pk").last()
    return packing.unpacker()(row.data) if row else None  # type: ignore[arg-type]


class _Revision:
    """Moves each record that differs out of its segment and into a new one."""

    def __init__(self, rendered: RenderedRecords, differences: Differences) -> None:
        self.rendered = rendered
        self.differences = differences
        self.sets: dict[Kind, tuple[str, frozenset[int]]] = {}
        self.arriving: dict[_Header, list[Entry]] = defaultdict(list)
        self.leaving: dict[StoredSegment, list[int]] = defaultdict(list)

    def write(self) -> None:
        self._sort_changed()
        for item_id, segment in self.differences.withdrawn:
            self.leaving[segment].append(item_id)
            header = _Header(segment.format, DELETED, segment.specs, segment.set_ids)
            self.arriving[header].append(_header_only(item_id))
        self._remove()
        self._add()
        if self.leaving:
            Dictionary.objects.filter(resource_id=self.rendered.resource_id, runs=None).delete()
        headers: Iterable[_Header | StoredSegment] = (*self.arriving, *self.leaving)
        deciding = [one for one in headers if one.format == sets.listed_by(self.rendered.feed)]
        sets.relist({set_id for one in deciding for set_id in one.set_ids}, self.rendered.feed)

    def _sort_changed(self) -> None:
        """A record that leaves a set also gets a deleted header there, for that set's mirrors."""
        departed: dict[tuple[str, int], list[int]] = defaultdict(list)
        headers = {
            (prefix, kind): _Header(prefix, LIVE, *in_sets)
            for prefix in self.rendered.bundles
            for kind, in_sets in self.sets.items()
        }
        for prefix, entry, was in self.differences.changed:
            header = headers[prefix, entry.kind]
            self.arriving[header].append(entry)
            if was:
                self.leaving[was].append(entry.item_id)
                for set_id in was.set_ids - header.set_ids:
                    departed[prefix, set_id].append(entry.item_id)
                for segment in self.differences.departures.get((prefix, entry.item_id), ()):
                    if segment.set_ids <= header.set_ids:
                        self.leaving[segment].append(entry.item_id)
        left = Set.objects.in_bulk({set_id for _, set_id in departed})
        for (prefix, set_id), item_ids in departed.items():
            header = _Header(prefix, DEPARTED, left[set_id].spec, frozenset({set_id}))
            self.arriving[header] = [_header_only(item_id) for item_id in item_ids]

    def _remove(self) -> None:
        sizes = Segment.objects.only("size").in_bulk([segment.pk for segment in self.leaving])
        emptied = []
        for segment, item_ids in self.leaving.items():
            if left := sizes[segment.pk].size - len(item_ids):
                test, keys = bulk.among(item_ids)
                sql = f"DELETE FROM {Record._meta.db_table} WHERE run_id = %s AND item_id {test}"
                bulk.execute(sql, [segment.pk, keys])
                bulk.update(Segment, ["size"], [(left, segment.pk)])
            else:
                emptied.append(segment.pk)
        for model, column in ((Record, "run_id"), (Membership, "run_id"), (Segment, "id")):
            bulk.delete(model, column, emptied)

    def _add(self) -> None:
        live_formats = {header.format for header in self.arriving if header.status == LIVE}
        dictionaries = self._dictionaries(live_formats)
        segments = Segment.objects.bulk_create(
            Segment(
                format=header.format,
                status=header.status,
                size=len(rows),
                specs=header.specs,
                about=self.rendered.about if header.status == LIVE else "",
                dictionary=dictionaries.get(header.format) if header.status == LIVE else None,
            )
            for header, rows in self.arriving.items()
        )
        identifiers = self.differences.identifiers
        pairs = list(zip((segment.pk for segment in segments), self.arriving.items(), strict=True))
        bulk.insert(
            Membership,
            ("set_id", "format", "run_id"),
            ((set_id, header.format, pk) for pk, (header, _) in pairs for set_id in header.set_ids),
        )
        records = (
            (pk, identifiers[one.item_id], one.item_id, one.length, one.digest, one.payload)
            for pk, (_, entries) in pairs
            for one in entries
        )
        bulk.insert(Record, _RECORD_COLUMNS, records)

    def _dictionaries(self, prefixes: set[str]) -> dict[str, Dictionary]:
        """The stored dictionary of each of these formats that has one, added if it is new."""
        resource_id, pack = self.rendered.resource_id, packing.packer()
        samples = {prefix: self.rendered.bundles[prefix].dictionary for prefix in prefixes}
        wanted = {prefix: pack(data) for prefix, data in samples.items() if data}
        stored = Dictionary.objects.filter(resource_id=resource_id, format__in=wanted)
        found = {row.format: row for row in stored if bytes(row.data) == wanted[row.format]}
        added = Dictionary.objects.bulk_create(
            Dictionary(resource_id=resource_id, format=prefix, data=data)
            for prefix, data in wanted.items()
            if prefix not in found
        )
        return found | {row.format: row for row in added}


def _header_only(item_id: int) -> Entry:
    return Entry(item_id, _NO_KIND, length=0, digest=b"", payload=b"")


def _report_failures(rendered: RenderedRecords) -> None:
    earlier = Failure.objects.filter(
        stored_formats.in_feed(rendered.feed), resource_id=rendered.resource_id
    )
    rows = earlier.values_list("pk", "local_id", "format")
    over = [
        pk for pk, unit, to in rows if to not in rendered.other_formats and rendered.covers(unit)
    ]
    bulk.delete(Failure, "id", over)
    Failure.objects.bulk_create(
        Failure(resource_id=rendered.resource_id, **failed._asdict())
        for failed in rendered.failures
    )
