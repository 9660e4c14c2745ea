"""Keeping what derives from the catalog (published records, the search index) up to date.

The change log becomes tasks, one set for each updater. A task is deleted only after its updater
has committed the result, so a killed process loses nothing. Whoever needs a task done may do it:
a worker, an import, or the request that would otherwise serve something stale.

Background tasks redo the catalog for a new format, address or set. They withdraw nothing, so no
request does them or waits for them, and they go behind every other task.
"""

from archives.backlog.outstanding import (
    oldest_pending,
    pending,
    planned_fingerprint,
    republish,
    unplanned_withdrawal,
    unprocessed,
)
from archives.backlog.planning import plan, redo
from archives.backlog.updaters import Updater, register, register_source
from archives.backlog.working import catch_up, finish, keep_within, work, work_on_resources

Follower = Updater  # its name in the first release

__all__ = [
    "Follower",
    "Updater",
    "catch_up",
    "finish",
    "keep_within",
    "oldest_pending",
    "pending",
    "plan",
    "planned_fingerprint",
    "redo",
    "register",
    "register_source",
    "republish",
    "unplanned_withdrawal",
    "unprocessed",
    "work",
    "work_on_resources",
]
