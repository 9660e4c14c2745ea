"""The base of destinations that keep a copy of each record.

The "ledger" is the `HeldRecord` table, which lists what each destination has been given. "Siblings"
are the checkpoints of the same source and destination for other sets or formats.
"""

import hashlib
from collections.abc import Callable, Collection
from typing import NamedTuple

from django.db import transaction
from django.db.models import Exists, OuterRef, QuerySet

from archives.database import bulk
from archives.database.bulk import IDS_PER_QUERY, batches
from harvester.client.responses import Record
from harvester.destinations.base import Context, Destination
from harvester.errors import RecordRefused
from harvester.methods import Page
from harvester.models import Checkpoint, HeldRecord

_TABLE = HeldRecord._meta.db_table


class _Entry(NamedTuple):
    """What a record itself gives to its row in the ledger. The names are `HeldRecord`'s columns."""

    identifier: str
    datestamp: str
    sets: str
    namespace: str = ""
    deleted: bool = False
    digest: str = ""


_COLUMNS = (*_Entry._fields, "packed", "dictionary_id", "checkpoint_id", "last_run")


class _Result(NamedTuple):
    outcome: str  # the count of the run that the record adds to
    entry: _Entry | None = None  # None if the ledger's row is still right
    payload: bytes = b""


_UNCHANGED = _Result("unchanged")


class Packed(NamedTuple):
    dictionary_id: int | None
    payloads: list[bytes]


class _Held(NamedTuple):
    """A row that is in the ledger already."""

    id: int
    identifier: str
    digest: str
    deleted: bool
    last_run: int
    datestamp: str
    sets: str


class Holding(Destination):
    """A subclass keeps and removes one record. This class decides when, from the ledger."""

    def keep(self, record: Record, xml: bytes) -> str:
        """Returns "added", "updated" or "unchanged", or "" to let the ledger tell.

        Raises `RecordRefused`.
        """
        return ""

    def has(self, identifier: str) -> bool:
        """Whether the copy that the ledger knows of is still there."""
        return True

    def remove(self, identifier: str) -> None:
        pass

    def pack(self, payloads: list[bytes]) -> Packed:
        """What the ledger itself keeps of each payload, and the dictionary that unpacks them."""
        return Packed(None, [b""] * len(payloads))

    def open(self, context: Context) -> None:
        super().open(context)
        own = context.checkpoint
        others = Checkpoint.objects.filter(url=own.url, destination=own.destination)
        self._siblings = list(others.exclude(pk=own.pk)) if self.shared else []

    def take(self, page: Page, advance: Callable[[], None]) -> None:
        journal = self.context.journal
        records = {record.identifier: record for record in page.records if not record.fault}
        ledger = self._ledger(records)
        entries: list[_Entry] = []
        payloads: list[bytes] = []
        replaced: list[int] = []
        untouched: list[int] = []
        for record in records.values():
            held = ledger.get(record.identifier)
            try:
                outcome, entry, payload = self._apply(record, held)
            except RecordRefused as refusal:
                journal.fail(record.identifier, str(refusal))
                continue
            if entry:
                entries.append(entry)
                payloads.append(payload)
            if held:
                (replaced if entry else untouched).append(held.id)
            if not (held and outcome == "unchanged" and held.last_run == journal.run.pk):
                journal.count(outcome)
        dictionary, packed = self.pack(payloads)
        common = (dictionary, self.context.checkpoint.pk, journal.run.pk)
        rows = [(*entry, payload, *common) for entry, payload in zip(entries, packed, strict=True)]
        with transaction.atomic():
            bulk.delete(HeldRecord, "id", replaced)
            bulk.insert(HeldRecord, _COLUMNS, rows)
            for batch in batches(untouched):
                HeldRecord.objects.filter(pk__in=batch).update(last_run=journal.run.pk)
            if self._siblings:
                self._invalidate_siblings([records[entry.identifier] for entry in entries])
            advance()

    def withdraw_vanished(self, first_run: int) -> None:
        """Remove the records that the source has stopped listing.

        One that left this set is kept while another harvested set has it. A harvest with no set
        speaks for every set in its format.
        """
        own = self.context.checkpoint
        covered = [one for one in self._siblings if not own.set_spec and one.prefix == own.prefix]
        others = [one for one in self._siblings if one not in covered]
        live = HeldRecord.objects.filter(deleted=False)
        met = live.filter(
            checkpoint=own, last_run__gte=first_run, identifier=OuterRef("identifier")
        )
        vanished = live.filter(checkpoint__in=[own, *covered], last_run__lt=first_run)
        vanished = vanished.exclude(Exists(met)) if covered else vanished
        ordered, last = vanished.order_by("identifier").values_list("identifier", flat=True), ""
        while names := list(ordered.filter(identifier__gt=last)[:IDS_PER_QUERY]):
            last = names[-1]
            elsewhere = live.filter(checkpoint__in=others, identifier__in=names)
            for identifier in set(names) - set(elsewhere.values_list("identifier", flat=True)):
                self.remove(identifier)
                self.context.journal.count("deleted")
            _mark_deleted(vanished.filter(identifier__in=names), self.context.journal.run.pk)

    def _apply(self, record: Record, held: _Held | None) -> _Result:
        """Add, update or remove the destination's copy of the record."""
        identifier, datestamp, sets = record.identifier, record.datestamp, " ".join(record.sets)
        same_header = held is not None and held.datestamp == datestamp and held.sets == sets
        if record.deleted:
            self.remove(identifier)
            known = held is not None and held.deleted
            if known and same_header:
                return _UNCHANGED
            entry = _Entry(identifier, datestamp, sets, deleted=True)
            return _Result("unchanged" if known else "deleted", entry)
        xml = record.xml
        digest = hashlib.sha1(xml, usedforsecurity=False).hexdigest()[:32]
        if held and held.digest == digest and self.has(identifier):
            if same_header:
                return _UNCHANGED
            outcome = "unchanged"
        else:
            outcome = self.keep(record, xml) or ("updated" if held and held.digest else "added")
        entry = _Entry(identifier, datestamp, sets, record.namespace, digest=digest)
        return _Result(outcome, entry, xml)

    def _ledger(self, identifiers: Collection[str]) -> dict[str, _Held]:
        test, parameter = bulk.among(identifiers)
        columns = bulk.quoted(list(_Held._fields))
        rows = bulk.select(
            f"SELECT {columns} FROM {_TABLE} WHERE checkpoint_id = %s AND identifier {test}",
            [self.context.checkpoint.pk, parameter],
        )
        return {held.identifier: held for held in map(_Held._make, rows)}

    def _invalidate_siblings(self, changed: list[Record]) -> None:
        """Sets share one copy of a record, so a change makes their ledger rows out of date."""
        theirs = HeldRecord.objects.filter(checkpoint__in=self._siblings)
        for batch in batches(one.identifier for one in changed if not one.deleted):
            theirs.filter(identifier__in=batch).update(digest="")
        for batch in batches(one.identifier for one in changed if one.deleted):
            _mark_deleted(theirs.filter(identifier__in=batch), self.context.journal.run.pk)


def _mark_deleted(rows: QuerySet[HeldRecord], run: int) -> None:
    rows.update(deleted=True, digest="", packed=b"", dictionary=None, last_run=run)
