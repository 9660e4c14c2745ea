"""Records a run's counts, notes and failures, and checks whether it has been asked to stop."""

import time
from collections.abc import Callable

from django.db.models import Q
from django.utils import timezone

from crosswalks.content.markup import collapse
from harvester.errors import Stopped
from harvester.models import Harvest, Run

_MOST_LINES = 200
_LONGEST_LINE = 1000
_STOP_CHECK_SECONDS = 0.25
_NOT_SAVED = {"id", "harvest", "line", "started_at", "stop_requested", "repository", "owner"}


class Journal:
    def __init__(self, run: Run, secret: str, echo: Callable[[str], object] | None) -> None:
        self.run = run
        self._secrets = {secret} - {""}
        self._echo = echo
        self.concluding = False  # a run's last notes matter most, and are given more room
        self._last_stop_check = time.monotonic()

    def note(self, message: str) -> None:
        line = self.safe_line(message)
        if self._echo:
            self._echo(line)
        if len(self.run.notes) < _MOST_LINES * (2 if self.concluding else 1):
            self.run.notes.append(line)

    def conceal(self, secret: str) -> None:
        self._secrets |= {secret} - {""}

    def count(self, outcome: str, number: int = 1) -> None:
        setattr(self.run, outcome, getattr(self.run, outcome) + number)

    def fail(self, identifier: str, reason: str) -> None:
        failure = [self.safe_line(identifier) or "(no identifier)", self.safe_line(reason)]
        if self._echo:
            self._echo(": FAILED. ".join(failure))
        self.run.failed += 1
        if len(self.run.failures) < _MOST_LINES:
            self.run.failures.append(failure)

    def forget_failures(self) -> None:
        """Clear the failures when a list starts over, since those records will be tried again."""
        self.run.failed, self.run.failures = 0, []

    def pause(self, seconds: float = 0) -> None:
        """Wait, raising `Stopped` as soon as the run is no longer wanted."""
        if seconds:
            self.save()
        end = time.monotonic() + seconds
        while True:
            if time.monotonic() - self._last_stop_check >= _STOP_CHECK_SECONDS:
                self.listen()
            left = end - time.monotonic()
            if left <= 0:
                return
            time.sleep(min(left, _STOP_CHECK_SECONDS))

    def listen(self) -> None:
        """Raise `Stopped` if someone has stopped or deleted the run, or its harvest."""
        self._last_stop_check = time.monotonic()
        wanted = Q(harvest=None) | Q(harvest__state=Harvest.State.RUNNING)
        if not Run.objects.filter(wanted, pk=self.run.pk, stop_requested=False).exists():
            raise Stopped

    def save(self) -> None:
        """Unlike `Run.save`, this cannot bring back a run that was deleted meanwhile."""
        names = {field.name for field in Run._meta.get_fields() if field.concrete} - _NOT_SAVED
        Run.objects.filter(pk=self.run.pk).update(**{n: getattr(self.run, n) for n in names})

    def end(self, status: str, error: str = "") -> None:
        self.run.status, self.run.error = status, self.safe_line(error)
        self.run.ended_at = timezone.now()
        self.save()

    def safe_line(self, text: str) -> str:
        """One short line without any token or password, which a source may quote in an error."""
        for secret in self._secrets:
            text = text.replace(secret, "[token]")
        return collapse(text[:_LONGEST_LINE])
