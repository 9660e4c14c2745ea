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
from harvester.errors import ProtocolError
from harvester.methods import Page
from harvester.models import Checkpoint
from harvester.plans import Plan

SKIPPED = "Withdrawals were skipped"
_PUNCTUATION = "\"'“”‘’()<>[].,;:"
_MOST_WORDS = 200


@dataclass
class Listing:
    live: set[str] = field(default_factory=set)
    faults: list[Record] = field(default_factory=list)  # that name no record for certain
    doubt: str = ""  # why the list may not be whole


class _Identifiers(methods.Pmh):
    verb = "ListIdentifiers"


def list_arguments(prefix: str, set_spec: str) -> dict[str, str]:
    return {"metadataPrefix": prefix} | ({"set": set_spec} if set_spec else {})


def listing(source: Source, prefix: str, set_spec: str) -> Listing:
    found = Listing()
    for page in _Identifiers().pages(source, list_arguments(prefix, set_spec), Cursor()):
        found = Listing() if page.first else found
        found.live.update(one.identifier for one in page.records if not one.deleted)
        found.faults += [one for one in page.records if not one.identifier]
        if page.shortfall:
            found.doubt = (
                f"the source listed {page.shortfall:,} fewer identifiers than it announced"
            )
        elif page.abrupt:
            found.doubt = "the list of identifiers ended in noRecordsMatch"
    found.live.discard("")
    return found


def reconcile(source: Source, destination: Destination, plan: Plan, fetched: set[str]) -> None:
    """Withdraw what the source's whole list lacks, and fetch what it has and we lack.

    `fetched` are the records that this run has been sent already.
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
    if plan.from_date or (plan.until_date and not plan.standing):
        wanted &= destination.held()  # the others may be outside the dates
    method = methods.GetRecord()
    for identifier in sorted(wanted):
        record = method.fetch(source, Record(identifier), prefix).record
        if destination.is_lost(record):
            destination.fail(record)
        destination.take(Page([record], first=False), journal.save)
    if not doubt:
        destination.withdraw_unlisted(listed)


def named_by(fault: Record, checkpoint: Checkpoint) -> list[str]:
    """The record that failed. An error that stands in its place may name it in its words."""
    if fault.identifier:
        return [fault.identifier]
    words = {word for one in fault.fault.split() for word in (one, one.strip(_PUNCTUATION))}
    known = checkpoint.records.filter(identifier__in=sorted(words)[:_MOST_WORDS])
    return list(known.values_list("identifier", flat=True))
