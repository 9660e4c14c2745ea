"""Comparing a source's whole list of identifiers with what the catalog holds.

A source may claim persistent deletions and still drop a record without a word, as ArchivesSpace
does when one is unpublished. It may also bring one back under its old datestamp.
"""

from dataclasses import dataclass, field

from archives.importing.mirroring import exports
from harvester import methods
from harvester.client.responses import Record
from harvester.client.source import Cursor, Source
from harvester.destinations import Destination
from harvester.errors import HarvestError, ProtocolError
from harvester.methods import Page
from harvester.models import Checkpoint
from harvester.plans import Plan

SKIPPED = "Withdrawals were skipped"
_PUNCTUATION = "\"'“”‘’()<>[].,;:"
_MOST_WORDS = 200


@dataclass
class Listing:
    datestamps: dict[str, str] = field(default_factory=dict)  # of the live records
    faults: list[Record] = field(default_factory=list)  # that name no record for certain
    doubt: str = ""  # why the list may not be whole

    @property
    def live(self) -> set[str]:
        return set(self.datestamps) - {""}


class _Identifiers(methods.Pmh):
    verb = "ListIdentifiers"


def list_arguments(prefix: str, set_spec: str) -> dict[str, str]:
    return {"metadataPrefix": prefix} | ({"set": set_spec} if set_spec else {})


def listing(source: Source, prefix: str, set_spec: str) -> Listing:
    found = Listing()
    for page in _Identifiers().pages(source, list_arguments(prefix, set_spec), Cursor()):
        found = Listing() if page.first else found
        found.datestamps |= {r.identifier: r.datestamp for r in page.records if not r.deleted}
        found.faults += [one for one in page.records if not one.identifier]
        if page.shortfall:
            found.doubt = (
                f"the source listed {page.shortfall:,} fewer identifiers than it announced"
            )
        elif page.abrupt:
            found.doubt = "the list of identifiers ended in noRecordsMatch"
    return found


def reconcile(
    source: Source, destination: Destination, plan: Plan, fetched: set[str], broken: bool = False
) -> None:
    """Withdraw what the source's whole list lacks, and fetch what it has and we lack.

    `fetched` are the records that this run has been sent already. If its list was `broken` off,
    the changes that it did not reach are fetched too.
    """
    journal, checkpoint = destination.context.journal, destination.context.checkpoint
    prefix, set_spec = journal.run.prefix, journal.run.set_spec
    try:
        found = listing(source, prefix, set_spec)
    except ProtocolError as error:  # as from a source that has no ListIdentifiers
        journal.note(f"{SKIPPED}: ListIdentifiers failed. {error} A full run makes them.")
        return
    named = [named_by(fault, checkpoint) for fault in found.faults]
    listed = found.live.union(*named)
    if doubt := found.doubt or ("" if all(named) else "a header has no identifier"):
        journal.note(f"{SKIPPED}: {doubt}.")
    else:  # at once, since fetching may be slow or fail
        destination.withdraw_unlisted(listed | exports.renamed(destination.held(), listed))
    wanted = found.live - destination.current() - fetched
    if broken:
        held = checkpoint.records.filter(deleted=False).values_list("identifier", "datestamp")
        same = set(held) if checkpoint.reached and not plan.everything else set()
        wanted |= {name for name, _ in found.datestamps.items() - same if name} - fetched
    if plan.from_date or (plan.until_date and not plan.standing):
        wanted &= destination.held()  # the others may be outside the dates
    method = methods.GetRecord()
    current = destination.current()  # these go first, since the others may fail as they did before
    for identifier in sorted(wanted, key=lambda one: (one not in current, one)):
        record = method.fetch(source, Record(identifier), prefix).record
        if destination.is_lost(record):
            destination.fail(record)
        destination.take(Page([record], first=False), journal.save)
    if not doubt:
        destination.withdraw_unlisted(listed)


def can_ask_again(source: Source, identifier: str, prefix: str, set_spec: str) -> bool:
    """Whether the source has the two verbs by which `reconcile` retries a record that failed."""
    try:
        next(source.pages("ListIdentifiers", list_arguments(prefix, set_spec)))
        source.record(identifier, prefix)
    except HarvestError:
        return False
    return True


def named_by(fault: Record, checkpoint: Checkpoint) -> list[str]:
    """The record that failed. An error that stands in its place may name it in its words."""
    if fault.identifier:
        return [fault.identifier]
    words = {word for one in fault.fault.split() for word in (one, one.strip(_PUNCTUATION))}
    known = checkpoint.records.filter(identifier__in=sorted(words)[:_MOST_WORDS])
    return list(known.values_list("identifier", flat=True))
