"""Comparing a source's whole list of identifiers with what the catalog holds.

A source may claim persistent deletions and still drop a record without a word, as ArchivesSpace
does when one is unpublished. It may also bring one back under its old datestamp.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field

from harvester import methods
from harvester.client.responses import Record
from harvester.client.source import Cursor, Source
from harvester.methods import Page

SKIPPED = "Withdrawals were skipped"


@dataclass
class Listing:
    live: set[str] = field(default_factory=set)
    faults: list[Record] = field(default_factory=list)  # that name no record for certain
    doubt: str = ""  # why the list may not be whole


class _Identifiers(methods.Pmh):
    verb = "ListIdentifiers"


def listing(source: Source, arguments: dict[str, str]) -> Listing:
    """Everything that the source lists under the prefix and set in `arguments`."""
    found = Listing()
    for page in _Identifiers().pages(source, arguments, Cursor()):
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


def fetch(source: Source, identifiers: set[str], prefix: str) -> Iterator[Page]:
    """A page for each of these records."""
    method = methods.GetRecord()
    for identifier in sorted(identifiers):
        record, _ = method.fetch(source, Record(identifier), prefix)
        yield Page([record], first=False)
