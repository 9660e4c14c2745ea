from collections.abc import Callable, Collection
from contextlib import AbstractContextManager
from dataclasses import dataclass
from typing import TYPE_CHECKING, ClassVar

from harvester.client.responses import Record
from harvester.journal import Journal
from harvester.methods import Method, Page
from harvester.models import Checkpoint, Harvest

if TYPE_CHECKING:
    from harvester.client.http import Http


@dataclass(frozen=True)
class Context:
    checkpoint: Checkpoint
    journal: Journal
    method: Method
    connect: Callable[[], AbstractContextManager["Http"]]  # without the source's token
    unrestricted: bool = True  # whether the run may act for every repository


class Destination:
    """Where a harvest's records go. Each run has an instance of its own."""

    key: str  # tells this destination's checkpoints from any other's
    label: str
    harvest: Harvest | None = None  # deleting this harvest also deletes the checkpoint
    shared: ClassVar[bool] = False  # whether one copy of a record serves all of a source's sets
    catches_up: bool = True  # whether a resumed run may go on to a second list
    looks_ahead: ClassVar[bool] = True  # whether a page is fetched while the last is being kept
    reconciles: ClassVar[bool] = False  # whether every run compares the whole list of identifiers

    def key_for(self, prefix: str) -> str:
        return self.key

    def open(self, context: Context) -> None:
        self.context = context

    def is_emptied(self) -> bool:
        """Whether earlier runs' records have been removed, so that a full harvest is needed."""
        return False

    def is_outdated(self) -> bool:
        """Whether this release would make more of the records that earlier runs brought."""
        return False

    def held(self) -> set[str]:
        """The identifiers of the records that it has."""
        return set()

    def current(self) -> set[str]:
        """Those of `held` that need no fetching unless the source changes them."""
        return set()

    def resume(self) -> None:
        """Finish whatever an earlier run of the same list left undone."""

    def is_lost(self, record: Record) -> bool:
        """Whether the record has a fault that keeps it from this destination."""
        return bool(record.fault)

    def fail(self, record: Record) -> None:
        """Report a record that was listed and could not be kept. An earlier copy stays."""
        self.context.journal.fail(record.identifier, record.fault)

    def take(self, page: Page, advance: Callable[[], None]) -> None:
        """Save the page, and call `advance` in the same transaction to save the position."""
        raise NotImplementedError

    def withdraw_vanished(self, first_run: int) -> None:
        """After a full harvest, remove the records that no run since `first_run` has seen."""

    def withdraw_unlisted(self, listed: Collection[str]) -> None:
        """Remove the records that are not in the source's whole list."""

    def tidy(self) -> None:
        """Clean up at the end of a run."""
