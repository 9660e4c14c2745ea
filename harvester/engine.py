"""Runs one harvest under its lock, and records how it went.

Every caller uses `harvest`. A run's "line" is a hash of its source and destination. Runs with the
same line share a lock, so only one of them goes at a time.
"""

import contextlib
import logging
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

from django.db import InterfaceError, OperationalError
from django.utils import timezone

from archives.database.locks import lock
from archives.importing.identity import digest
from archives.models import Repository
from harvester import (
    ownership,
)
from harvester.destinations import Destination
from harvester.errors import (
    Busy,
    HarvestError,
    Stopped,
)
from harvester.harvesting import Harvesting
from harvester.journal import Journal
from harvester.methods import Page
from harvester.models import Harvest, Run
from harvester.plans import Plan

logger = logging.getLogger(__name__)

_RUNS_KEPT = 100
_LOCK_DIGITS = 3  # of a hexadecimal key, since on SQLite each lock is a file


@dataclass
class Caller:
    """Who asked for a run, and how they follow it."""

    user: Any = None
    harvest: Harvest | None = None
    on_start: Callable[[], object] | None = None
    on_note: Callable[[str], object] | None = None
    on_page: Callable[[Page], object] | None = None
    repository: Repository | None = None  # whose run it is, if not the harvest's or the user's


def harvest(plan: Plan, destination: Destination, caller: Caller | None = None) -> Run:
    """Run a checked plan to its end. The run says how that went. Raises only `Busy`."""
    caller = caller or Caller()
    prefix = plan.fallback_prefix or plan.prefix
    part = "" if destination.shared else f"{prefix} {plan.set_spec} {plan.contributor}"
    line = digest(f"{plan.url.rstrip('/')} {destination.key_for(prefix)} {part}")
    with _try_lock(line) as held:
        if not held:
            raise Busy(f"{plan.url} is being harvested already. Try again when that run has ended.")
        if caller.on_start:
            caller.on_start()
        _close_unfinished(line)
        older = Run.objects.filter(line=line).values_list("pk", flat=True)[_RUNS_KEPT - 1 :]
        Run.objects.filter(pk__in=list(older)).delete()
        repository = caller.harvest.repository if caller.harvest else caller.repository
        run = Run.objects.create(
            **ownership.Scope.of(caller.user, repository)._asdict(),
            harvest=caller.harvest,
            line=line,
            url=plan.url,
            prefix=plan.prefix,
            set_spec=plan.set_spec,
            destination=destination.label,
        )
        journal = Journal(run, plan.token, caller.on_note)
        journal.conceal(plan.password)
        journal.end(*_outcome(Harvesting(plan, destination, journal, caller.user, caller.on_page)))
        return run


def close_killed_runs() -> None:
    for line in set(Run.objects.filter(ended_at=None).values_list("line", flat=True)):
        with _try_lock(line) as held:
            if held:
                _close_unfinished(line)


def _try_lock(line: str) -> contextlib.AbstractContextManager[bool]:
    return lock(f"harvesting-{line[:_LOCK_DIGITS]}", wait=False)


def _close_unfinished(line: str) -> None:
    """Mark unfinished runs as interrupted. The caller holds their lock, so they must be dead."""
    unfinished = Run.objects.filter(line=line, ended_at=None)
    unfinished.update(status=Run.Status.INTERRUPTED, ended_at=timezone.now())


class _Outcome(NamedTuple):
    status: str
    error: str


def _outcome(harvesting: Harvesting) -> _Outcome:
    run = harvesting.journal.run
    try:
        harvesting.run()
    except (Stopped, KeyboardInterrupt):
        return _Outcome(Run.Status.STOPPED, "It was stopped. The next run will go on from here.")
    except HarvestError as error:
        return _Outcome(Run.Status.FAILED, str(error))
    except (OperationalError, InterfaceError):
        raise  # without the database nothing can be recorded, as if the process had been killed
    except Exception as error:
        if Run.objects.filter(pk=run.pk).exists():  # or else it was deleted meanwhile
            logger.exception("The harvest of %s failed", run.url)
        return _Outcome(Run.Status.FAILED, f"The harvester failed ({error!r}). Report this fault.")
    return _Outcome(Run.Status.INCOMPLETE if run.failed else Run.Status.SUCCEEDED, "")
