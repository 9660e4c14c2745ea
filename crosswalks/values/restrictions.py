"""Which of several notes on access speaks for a record."""

from typing import Protocol

from crosswalks.vocabulary import ACCESS_STATUSES

_RANKS = {status: rank for rank, status in enumerate(ACCESS_STATUSES, 1)}


class AccessNote(Protocol):
    @property
    def status(self) -> str: ...

    @property
    def end_date(self) -> str: ...


def strictness(note: AccessNote) -> tuple[int, bool, str]:
    """A sort key: closed is stricter than restricted, and within each, the one that ends last.

    One with a status and no end date never ends. One with neither says nothing, and comes first.
    """
    return _RANKS.get(note.status, 0), bool(note.status and not note.end_date), note.end_date
