"""The steps of one run, from Identify to saving the checkpoint."""

import contextlib
import functools
from collections.abc import Callable, Iterator
from dataclasses import asdict, dataclass, field, replace
from typing import TYPE_CHECKING, Any

from django.utils import timezone

from harvester import (
    checkpointing,
    contact,
    datestamps,
    encryption,
    methods,
    ownership,
    ranges,
    reconciling,
    schedules,
)
from harvester.client.source import Cursor, Identity, Source
from harvester.destinations import Context, Destination
from harvester.errors import (
    DestinationError,
    HarvestError,
    ProtocolError,
    Stopped,
    Unavailable,
)
from harvester.journal import Journal
from harvester.methods import Page
from harvester.models import Checkpoint
from harvester.plans import Plan
from harvester.reconciling import SKIPPED

if TYPE_CHECKING:
    from harvester.client.http import Http


@dataclass
class _Position:
    """How far a list has been read. It is saved with each page, so that a later run can resume."""

    request: list[Any]  # a run resumes the list only if its own request is the same
    dates: dict[str, Any]
    first_run: int
    cursor: list[Any] | None = field(default_factory=list)  # none once the list has ended
    failures: bool = False
    shortfall: int = 0  # this and `abrupt` are those of the last `Page`
    abrupt: bool = False
    nameless: bool = False  # a record failed that may be any of those that were not listed


class Harvesting:
    def __init__(
        self,
        plan: Plan,
        destination: Destination,
        journal: Journal,
        user: Any,
        on_page: Callable[[Page], object] | None,
    ) -> None:
        self.plan, self.destination, self.journal = plan, destination, journal
        self.user, self.on_page = user, on_page

    def run(self) -> None:
        if any(isinstance(one, encryption.Sealed) for one in (self.plan.token, self.plan.password)):
            raise HarvestError(encryption.LOST_KEY)
        self.method = methods.named(self.plan.method)
        self.follows = isinstance(self.method, methods.Following)
        # Whether this run sees the source's whole list, and so need not ask for it to reconcile.
        self.compared = self.follows or not self.method.speaks_oai
        self.fetched: set[str] = set()  # the identifiers that this run has been sent
        self.contact = contact.address(self.user)
        with self._connect(self.plan.token) as http:
            self.source = Source(self.plan.url, http, self.destination.looks_ahead)
            identity = self._identify()
            self._open()
            try:
                self._bring_up_to_date(identity)
            except HarvestError:
                if self.destination.reconciles:
                    self.journal.concluding = True
                    self.journal.note(
                        "The run broke off, so withdrawals may have been skipped, and stale copies "
                        "may be being served."
                    )
                raise
            self.destination.tidy()

    def _bring_up_to_date(self, identity: Identity) -> None:
        try:
            if self._read_list(identity) and self._may_catch_up():
                self.plan = replace(self.plan, everything=False)
                self._read_list(identity, catching_up=True)
        except (Unavailable, ProtocolError):
            with contextlib.suppress(HarvestError):  # one page may be all that it cannot serve
                self._reconcile(broken=True)
            raise
        self._reconcile()

    def _reconcile(self, broken: bool = False) -> None:
        if self.destination.reconciles and not self.compared:
            reconciling.reconcile(self.source, self.destination, self.plan, self.fetched, broken)

    def _may_catch_up(self) -> bool:
        """Whether to follow a resumed list with another, for what changed since it began."""
        bounded = self.plan.until_date or (self.plan.from_date and not self.plan.standing)
        complete = self.checkpoint.reached and not self.journal.run.failed
        return bool(complete and self.destination.catches_up and not (bounded or self.follows))

    @contextlib.contextmanager
    def _connect(self, token: str = "") -> Iterator["Http"]:
        from harvester.client.http import Http

        http = Http(self.journal, guarded=self.plan.guarded, contact=self.contact, token=token)
        with contextlib.closing(http):
            yield http

    def _identify(self) -> Identity:
        """Send Identify, and choose the prefix and the set where the plan leaves them open."""
        plan, run = self.plan, self.journal.run
        if self.follows:
            return Identity(timezone.now())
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
        run, user = self.journal.run, self.user
        self.checkpoint = checkpointing.find(self.plan, run, self.destination, user)
        unrestricted = ownership.is_unrestricted(user)
        self.destination.open(
            Context(self.checkpoint, self.journal, self.method, self._connect, unrestricted)
        )
        if self.checkpoint.set_spec != run.set_spec:
            self.journal.note(f"The default set is now {run.set_spec}, so it is harvested in full.")
            self._save(set_spec=run.set_spec, reached=None, position=None)
        elif self.destination.is_emptied():
            self.journal.note("What earlier runs brought is gone, so everything is harvested.")
            self._save(reached=None, position=None)
        elif why := self._why_sweep():
            self.journal.note(f"Everything is fetched, as {why}.")
            self.plan = replace(self.plan, everything=True)
        if isinstance(self.method, methods.Following):
            self.method.briefing = methods.Briefing(
                self.plan.user_name,
                self.plan.password,
                self.checkpoint.memory
                if self.checkpoint.reached or self.checkpoint.position
                else None,
                self.plan.everything,
                self.destination.held,
                self.destination.current,
            )

    def _why_sweep(self) -> str:
        """Why this run must fetch everything though it was not asked to, or ""."""
        plan, swept = self.plan, self.checkpoint.swept
        bounded = not plan.standing and (plan.from_date or plan.until_date)
        if plan.everything or bounded or not self.checkpoint.reached:
            return ""
        if plan.sweep and (not swept or schedules.has_passed(plan.sweep, swept, timezone.now())):
            return f"the {plan.sweep} sweep is due"
        return "this release reads finding aids anew" if self.destination.is_outdated() else ""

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
        self.journal.concluding = True
        self._conclude(position, dates, resumed)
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
            position.failures = position.nameless = False
            self.journal.forget_failures()
        for record in filter(self.destination.is_lost, page.records):
            names = reconciling.named_by(record, self.checkpoint)
            position.nameless |= not names
            for name in names or [""]:
                self.destination.fail(record._replace(identifier=name))
        self.destination.take(page, functools.partial(self._advance, page, position))
        self.fetched.update(one.identifier for one in page.records if self.destination.reconciles)
        if self.on_page:
            self.on_page(page)

    def _advance(self, page: Page, position: _Position) -> None:
        more = None if self.plan.first_page_only else page.cursor
        position.cursor = list(more) if more else None
        position.failures |= bool(self.journal.run.failed)
        position.shortfall, position.abrupt = page.shortfall, page.abrupt
        self.journal.count("pages")
        self.journal.save()
        memory = {} if page.memory is None else {"memory": page.memory}
        self._save(position=asdict(position), **memory)

    def _conclude(self, position: _Position, dates: ranges.Range, resumed: bool) -> None:
        """Withdraw what a whole list lacks, and move the checkpoint if nothing was missed."""
        run = self.journal.run
        if self.plan.first_page_only:
            self._save(position=None)
            return
        if position.shortfall:
            self.journal.note(
                f"The source listed {position.shortfall:,} fewer records than it announced, so "
                "the next run will ask for these dates again."
            )
        if dates.full and not self.follows:
            self._withdraw_vanished(position, resumed)
        changes: dict[str, Any] = {"position": None}
        if (dates.full or (self.plan.everything and self.plan.standing)) and not position.shortfall:
            changes["swept"] = run.started_at
        missed = position.shortfall or (position.failures and not self._retries(position, resumed))
        if self.follows or not missed:  # a follower remembers what failed
            changes["reached"] = datestamps.read(dates.reaches) or self.checkpoint.reached
        self._save(**changes)
        if position.failures and not run.failed:
            raise HarvestError("Records failed before the break. Run it again to retry them.")

    def _retries(self, position: _Position, resumed: bool) -> bool:
        """Whether later runs will ask for the failed records by name, whatever the checkpoint."""
        plan, run = self.plan, self.journal.run
        if not (self.destination.reconciles and self.method.speaks_oai and run.failures):
            return False
        if resumed or position.nameless or plan.from_date or plan.until_date:
            return False
        return reconciling.can_ask_again(self.source, run.failures[0][0], run.prefix, run.set_spec)

    def _withdraw_vanished(self, position: _Position, resumed: bool) -> None:
        self.compared = not resumed or not self.method.speaks_oai
        if position.shortfall:
            doubt = "the list was shorter than announced"
        elif position.abrupt:
            doubt = "the list ended in noRecordsMatch"
        elif position.nameless:
            doubt = "a record failed that has no identifier"
        else:
            self.destination.withdraw_vanished(position.first_run)
            return
        self.journal.note(f"{SKIPPED}: {doubt}, so none were withdrawn as vanished.")

    def _save(self, **changes: Any) -> None:
        vars(self.checkpoint).update(changes)
        if not Checkpoint.objects.filter(pk=self.checkpoint.pk).update(**changes):
            raise Stopped
