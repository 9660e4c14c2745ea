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

    def comparable(self, xml: bytes) -> bytes:
        """The part of a payload that has to change for the record to have changed."""
        return xml

    def remove(self, identifier: str) -> None:
        pass

    def pack(self, payloads: list[bytes]) -> Packed:
        """What the ledger itself keeps of each payload, and the dictionary that unpacks them."""
        return Packed(None, [b""] * len(payloads))

    def open(self, context: Context) -> None:
        super().open(context)
        self._failed: set[str] = set()
        own = context.checkpoint
        others = Checkpoint.objects.filter(url=own.url, destination=own.destination)
        if not context.unrestricted:
            others = others.filter(repository=own.repository_id, owner=own.owner_id)
        self._siblings = list(others.exclude(pk=own.pk).defer("memory")) if self.shared else []

    def held(self) -> set[str]:
        live = self.context.checkpoint.records.filter(deleted=False)
        return set(live.values_list("identifier", flat=True))

    def current(self) -> set[str]:
        whole = self.context.checkpoint.records.filter(deleted=False).exclude(digest="")
        return set(whole.values_list("identifier", flat=True))

    def fail(self, record: Record) -> None:
        """The record was listed, so it has not vanished."""
        super().fail(record)
        met = self.context.checkpoint.records.filter(identifier=record.identifier)
        met.update(last_run=self.context.journal.run.pk)
        self._failed.add(record.identifier)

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
                self.fail(record._replace(fault=str(refusal)))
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
        own = self.context.checkpoint
        met = own.records.filter(deleted=False, last_run__gte=first_run)
        unmet = self._answered_for().exclude(Exists(met.filter(identifier=OuterRef("identifier"))))
        self._withdraw(unmet.filter(last_run__lt=first_run), kept=self._failed)

    def withdraw_unlisted(self, listed: Collection[str]) -> None:
        self._withdraw(self._answered_for(), kept=listed)

    def _covered(self) -> list[Checkpoint]:
        """A harvest with no set speaks for every set in its format."""
        own = self.context.checkpoint
        return [one for one in self._siblings if not own.set_spec and one.prefix == own.prefix]

    def _answered_for(self) -> QuerySet[HeldRecord]:
        lists = [self.context.checkpoint, *self._covered()]
        return HeldRecord.objects.filter(checkpoint__in=lists, deleted=False)

    def _withdraw(self, rows: QuerySet[HeldRecord], kept: Collection[str]) -> None:
        """Remove these records. One that left this set stays while another harvested set has it."""
        covered = self._covered()
        others = [one for one in self._siblings if one not in covered]
        elsewhere = HeldRecord.objects.filter(checkpoint__in=others, deleted=False)
        ordered, last = rows.order_by("identifier").values_list("identifier", flat=True), ""
        while batch := list(ordered.filter(identifier__gt=last)[:IDS_PER_QUERY]):
            last, names = batch[-1], {name for name in batch if name not in kept}
            staying = elsewhere.filter(identifier__in=names).values_list("identifier", flat=True)
            for identifier in names - set(staying):
                self.remove(identifier)
                self.context.journal.count("deleted")
            _mark_deleted(rows.filter(identifier__in=names), self.context.journal.run.pk)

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
        digest = hashlib.sha1(self.comparable(xml), usedforsecurity=False).hexdigest()[:32]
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
