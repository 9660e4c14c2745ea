"""Runs one harvest, from Identify to saving the checkpoint.

Every caller uses `harvest`. A run's "line" is a hash of its source and destination. Runs with the
same line share a lock, so only one of them goes at a time.
"""

import contextlib
import functools
import logging
from collections.abc import Callable, Iterator
from dataclasses import asdict, dataclass, field, replace
from typing import Any, NamedTuple

from django.db import InterfaceError, OperationalError
from django.utils import timezone

from archives.database.locks import lock
from archives.importing.identity import digest
from harvester import contact, datestamps, methods, ranges
from harvester.client.http import Http
from harvester.client.source import Cursor, Identity, Source
from harvester.destinations import Context, Destination
from harvester.errors import Busy, DestinationError, HarvestError, ProtocolError, Stopped
from harvester.journal import Journal
from harvester.methods import Page
from harvester.models import Checkpoint, Harvest, Run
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
        run = Run.objects.create(
            harvest=caller.harvest,
            line=line,
            url=plan.url,
            prefix=plan.prefix,
            set_spec=plan.set_spec,
            destination=destination.label,
        )
        journal = Journal(run, plan.token, caller.on_note)
        journal.end(*_outcome(_Harvesting(plan, destination, caller, journal)))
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


def _outcome(harvesting: "_Harvesting") -> _Outcome:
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


@dataclass
class _Position:
    """How far a list has been read. It is saved with each page, so that a later run can resume."""

    request: list[Any]  # a run resumes the list only if its own request is the same
    dates: dict[str, Any]
    first_run: int
    cursor: list[Any] | None = field(default_factory=list)  # none once the list has ended
    failures: bool = False
    shortfall: int = 0
    abrupt: bool = False


class _Harvesting:
    def __init__(
        self, plan: Plan, destination: Destination, caller: Caller, journal: Journal
    ) -> None:
        self.plan, self.destination, self.caller, self.journal = plan, destination, caller, journal

    def run(self) -> None:
        self.method = methods.named(self.plan.method)
        self.contact = contact.address(self.caller.user)
        with self._connect(self.plan.token) as http:
            self.source = Source(self.plan.url, http, self.destination.looks_ahead)
            identity = self._identify()
            self._open()
            if self._read_list(identity) and self._may_catch_up():
                self.plan = replace(self.plan, everything=False)
                self._read_list(identity, catching_up=True)

    def _may_catch_up(self) -> bool:
        """Whether to follow a resumed list with another, for what changed since it began."""
        bounded = self.plan.until_date or (self.plan.from_date and not self.plan.standing)
        complete = self.checkpoint.reached and not self.journal.run.failed
        return bool(complete and self.destination.catches_up and not bounded)

    @contextlib.contextmanager
    def _connect(self, token: str = "") -> Iterator[Http]:
        http = Http(self.journal, guarded=self.plan.guarded, contact=self.contact, token=token)
        with contextlib.closing(http):
            yield http

    def _identify(self) -> Identity:
        """Send Identify, and choose the prefix and the set where the plan leaves them open."""
        plan, run = self.plan, self.journal.run
        if not self.method.speaks_oai:
            self.plan = replace(plan, everything=True, from_date="", until_date="")
            return Identity(timezone.now())
        identity = self.source.identify()
        if plan.fallback_prefix and plan.prefix not in self._offered():
            run.prefix = plan.fallback_prefix
            self.journal.note(f"The source does not offer {plan.prefix}, so {run.prefix} was used.")
        if plan.contributor:
            run.set_spec = self.source.default_set(plan.contributor)
        return identity

    def _offered(self) -> list[str]:
        try:
            return self.source.prefixes()
        except ProtocolError:
            return []

    def _open(self) -> None:
        plan, run = self.plan, self.journal.run
        place = self.destination.key_for(run.prefix)
        # With or without its last slash it is one source, whose records must not be doubled.
        twins = Checkpoint.objects.filter(url__in=[plan.url.rstrip("/"), f"{plan.url}/"])
        url = twins.values_list("url", flat=True).first() or plan.url
        bounds = (plan.from_date, plan.until_date) if plan.standing else ("", "")
        key = digest("\n".join([url, run.prefix, plan.set_spec, plan.contributor, place, *bounds]))
        facts = {"url": url, "prefix": run.prefix, "set_spec": run.set_spec, "destination": place}
        more = {"harvest": self.destination.harvest, "label": self.destination.label}
        self.checkpoint, _ = Checkpoint.objects.get_or_create(key=key, defaults=facts | more)
        self.destination.open(Context(self.checkpoint, self.journal, self.method, self._connect))
        if self.checkpoint.set_spec != run.set_spec:
            self.journal.note(f"The default set is now {run.set_spec}, so it is harvested in full.")
            self._save(set_spec=run.set_spec, reached=None, position=None)
        elif self.destination.is_emptied():
            self.journal.note("What earlier runs brought is gone, so everything is harvested.")
            self._save(reached=None, position=None)

    def _read_list(self, identity: Identity, catching_up: bool = False) -> bool:
        """Read one list to its end, and say whether an earlier run had begun it."""
        plan, run = self.plan, self.journal.run
        request = [plan.method, plan.from_date, plan.until_date, plan.everything]
        saved = self.checkpoint.position
        resumed = bool(saved) and saved["request"] == request
        if resumed:
            position = _Position(**saved)
            self.journal.note("Going on from where an earlier run broke off.")
        else:
            chosen = ranges.choose(plan, identity, self.checkpoint.reached)
            position = _Position(request, asdict(chosen), run.pk)
        dates = ranges.Range(**position.dates)
        if not catching_up:
            run.from_date, run.until_date = dates.from_date, dates.until_date
        self.journal.save()
        self.destination.resume()
        if position.cursor is not None:
            self._read_pages(position, dates)
        self._conclude(position, dates)
        self.destination.tidy()
        return resumed

    def _read_pages(self, position: _Position, dates: ranges.Range) -> None:
        run = self.journal.run
        arguments = {
            "metadataPrefix": run.prefix,
            "set": run.set_spec,
            "from": dates.from_date,
            "until": dates.until_date,
        }
        given = {name: value for name, value in arguments.items() if value}
        try:
            for page in self.method.pages(self.source, given, Cursor(*position.cursor or ())):
                self._take(page, position)
                if position.cursor is None:
                    break
        except DestinationError:
            raise
        except HarvestError as error:
            self._save(position=None)  # a source that has failed may not honour its old tokens
            if isinstance(error, ProtocolError) and error.code == "cannotDisseminateFormat":
                offered = ", ".join(self._offered()) or "no formats"
                raise HarvestError(f"{error} It offers {offered}, not {run.prefix}.") from None
            raise

    def _take(self, page: Page, position: _Position) -> None:
        self.journal.listen()
        if page.first:
            position.failures = False
            self.journal.forget_failures()
        for record in page.records:
            if self.destination.is_lost(record):
                self.journal.fail(record.identifier, record.fault)
        self.destination.take(page, functools.partial(self._advance, page, position))
        if self.caller.on_page:
            self.caller.on_page(page)

    def _advance(self, page: Page, position: _Position) -> None:
        more = None if self.plan.first_page_only else page.cursor
        position.cursor = list(more) if more else None
        position.failures |= bool(self.journal.run.failed)
        position.shortfall, position.abrupt = page.shortfall, page.abrupt
        self.journal.count("pages")
        self.journal.save()
        self._save(position=asdict(position))

    def _conclude(self, position: _Position, dates: ranges.Range) -> None:
        if position.failures or self.plan.first_page_only:
            self._save(position=None)
            if position.failures and not self.journal.run.failed:
                raise HarvestError("Records failed before the break. Run it again to retry them.")
            return
        if position.shortfall:
            self.journal.note(
                f"The source listed {position.shortfall:,} fewer records than it announced, so "
                "none were withdrawn as vanished, and the next run will ask for these dates again."
            )
            self._save(position=None)
            return
        if dates.full and position.abrupt:
            self.journal.note(
                "The list ended in noRecordsMatch, so none were withdrawn as vanished."
            )
        elif dates.full:
            self.destination.withdraw_vanished(position.first_run)
        self._save(position=None, reached=datestamps.read(dates.reaches) or self.checkpoint.reached)

    def _save(self, **changes: Any) -> None:
        vars(self.checkpoint).update(changes)
        if not Checkpoint.objects.filter(pk=self.checkpoint.pk).update(**changes):
            raise Stopped
