"""A profile with staff's changes: the formats that a feed writes, and its checks of each record."""

import dataclasses
import functools
import hashlib
from collections.abc import Callable, Mapping

from crosswalks.description import Description, Inheritance
from crosswalks.formats import Format
from crosswalks.profiles import mending, titles
from crosswalks.profiles.changes import read_changes
from crosswalks.profiles.checks import COLLECTION, FEED, RECORD, Check, Failure, Refused, Sent
from crosswalks.profiles.edits import Constant, Drop, Move, edited
from crosswalks.profiles.profile import Offer, Profile
from crosswalks.records.inheritance import Resolved, preset
from crosswalks.tables import Addresses, FromRecord, Writer

Write = Callable[[Resolved], bytes]


class FeedMapping:
    """Raises `InvalidChanges`. Make one for a feed, and use it for many resources."""

    def __init__(self, profile: Profile, changes: object = None) -> None:
        self.profile = profile
        self.changes = read_changes(profile, changes)
        self.drafts = {offer.prefix: self._writer(offer) for offer in profile.offers}
        """Writers that refuse nothing, so that checks can say all that a record lacks."""
        self.formats: tuple[Format, ...] = tuple(map(self._format, profile.offers))
        versions = [(offer.prefix, offer.base.version) for offer in profile.offers]
        said = repr((profile.name, profile.version, versions, self.changes))
        self.fingerprint = hashlib.sha256(said.encode()).hexdigest()[:16]
        """Differs whenever the payloads or the checks' results might."""

    def inheritance(self, repository: Inheritance) -> Inheritance:
        """The rules by which to resolve the feed's records, given their repository's."""
        return preset(self.changes.inheritance) if self.changes.inheritance else repository

    def checker(
        self, description: Description, addresses: Addresses, inheritance: Inheritance
    ) -> "Checker":
        """For one redacted resource, whose records were resolved by `inheritance`."""
        return Checker(self, description, addresses, inheritance)

    @functools.cached_property
    def unchanged(self) -> "FeedMapping":
        return FeedMapping(self.profile)

    def withholds(self, offer: Offer, check: Check) -> bool:
        """Whether staff's changes keep what is entered in the catalog from the check's elements."""
        for prefix, edit in self.changes.edits:
            if prefix != offer.prefix or offer.table is None:
                continue
            if isinstance(edit, Drop | Move):
                row = offer.table.row(edit.row)
                source = row.rule.source
                may_carry = isinstance(source, FromRecord) or check.field in source.names
                stays = isinstance(edit, Move) and edit.element in check.elements
                if row.element in check.elements and may_carry and not stays:
                    return True
            filled = edit.element if isinstance(edit, Constant | Move) else ""
            if filled in check.elements and offer.table.elements[filled].single:
                return True
        return False

    def _writer(self, offer: Offer) -> Writer:
        if offer.table is None:
            return offer.base.writer
        table, pattern = offer.table, self.changes.title_pattern or self.profile.title_pattern
        if pattern != titles.OWN:
            table = table.with_title(titles.PATTERNS[pattern].title)
        edits = [edit for prefix, edit in self.changes.edits if prefix == offer.prefix]
        # Constants come last, so that one outweighs a row in an element that holds one value.
        return edited(table, *sorted(edits, key=lambda edit: isinstance(edit, Constant))).writer()

    def _format(self, offer: Offer) -> Format:
        writer = self.drafts[offer.prefix]
        essentials = [check for check in self.profile.checks if check.essential]
        if offer.checked and essentials:
            writer = _refusing(writer, essentials, offer.prefix)
        return dataclasses.replace(offer.base, writer=writer)


def _refusing(writer: Writer, essentials: list[Check], prefix: str) -> Writer:
    def for_resource(description: Description, addresses: Addresses) -> Write:
        draft = writer(description, addresses)

        def write(record: Resolved) -> bytes:
            sent = Sent(record, addresses, draft(record))
            if lacking := [check.thing for check in essentials if not check.passes(sent)]:
                raise Refused(f"It cannot be sent as {prefix} without {'; '.join(lacking)}.")
            return sent.payload

        return write

    return for_resource


class Checker:
    """Checks the records of one resource."""

    def __init__(
        self,
        mapping: FeedMapping,
        description: Description,
        addresses: Addresses,
        inheritance: Inheritance,
    ) -> None:
        self._mapping = mapping
        self._inheritance = inheritance
        self._description = description
        self._addresses = addresses
        self._offers = [offer for offer in mapping.profile.offers if offer.checked]
        self._writers: dict[Writer, Write] = {}
        self._unchanged: dict[str, Sent] = {}  # the record in hand, without staff's changes

    def __call__(
        self, record: Resolved, payloads: Mapping[str, object] | None = None
    ) -> list[Failure]:
        """Each check that the record fails, in the profile's order.

        `payloads`, by prefix, saves writing again what has been written. Any that is not bytes is
        ignored.
        """
        views: list[tuple[Offer | None, Sent]] = (
            [] if self._offers else [(None, Sent(record, self._addresses))]
        )
        for checked in self._offers:
            if not (record.parent and checked.base.resources_only):
                payload = payloads.get(checked.prefix) if payloads else None
                if not isinstance(payload, bytes):
                    payload = self._write(self._mapping.drafts[checked.prefix], record)
                views.append((checked, Sent(record, self._addresses, payload)))
        self._unchanged.clear()
        failures = []
        for check in self._mapping.profile.checks:
            failed = [(offer, sent) for offer, sent in views if not check.passes(sent)]
            if any(offer and self._is_staffs_doing(offer, check, record) for offer, _ in failed):
                failures.append(Failure(check, FEED))
            elif failed:
                failures.append(Failure(check, *self._place(check, failed[0][1])))
        return failures

    def _write(self, writer: Writer, record: Resolved) -> bytes:
        if writer not in self._writers:
            self._writers[writer] = writer(self._description, self._addresses)
        return self._writers[writer](record)

    def _is_staffs_doing(self, offer: Offer, check: Check, record: Resolved) -> bool:
        edits = [edit for prefix, edit in self._mapping.changes.edits if prefix == offer.prefix]
        if not edits:
            return False
        if check.field and self._mapping.withholds(offer, check):
            return True
        if offer.prefix not in self._unchanged:
            writer = self._mapping.unchanged.drafts[offer.prefix]
            self._unchanged[offer.prefix] = Sent(
                record, self._addresses, self._write(writer, record)
            )
        return check.passes(self._unchanged[offer.prefix])

    def _place(self, check: Check, sent: Sent) -> tuple[str, str]:
        if check.field:
            return mending.place_for(check.field, sent.record, self._inheritance)
        place = check.place if isinstance(check.place, str) else check.place(sent)
        if place == COLLECTION:
            return mending.place_of(sent.record.collection, sent.record)
        return mending.place_of(sent.record, sent.record) if place == RECORD else (place, "")
