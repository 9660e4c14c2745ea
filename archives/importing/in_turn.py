"""Importing many files on every core.

The files are stored one at a time and in order, since each is compared with those before it. Other
processes read the next few files meanwhile, and publish those that have been stored. The import
does not depend on them: whatever one of them fails to do, it does itself.
"""

import contextlib
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import Future
from typing import Any, NamedTuple

from archives import backlog, processes
from archives.importing import files
from archives.importing.finding_aids import EadFile, EadImport
from archives.importing.outcomes import FileResult
from crosswalks import ead, limits

_BYTES_WORTH_A_POOL = limits.MEBIBYTE  # importing these takes about as long as starting a process
_FILES_AHEAD_FOR_A_CORE = 4
_MOST_BYTES_AHEAD = 64 * limits.MEBIBYTE
_RECORDS_TO_A_JOB = 600
# However little a finding aid holds, it takes as long as this many bytes or records more would.
_BYTES_FOR_A_FILE, _RECORDS_FOR_A_RESOURCE = 50_000, 100


class PassedOver(NamedTuple):
    """A file in a folder or zip that is not named as EAD is."""

    name: str


_Turn = EadFile | FileResult | PassedOver


def import_and_publish(
    run: EadImport, found: Iterable[files.InputFile], cores: int = 1
) -> Generator[FileResult | PassedOver, None, None]:
    """What becomes of each file, in order. All is published by the time that this ends."""
    unpublished: dict[int, int] = {}  # how much work each resource is, in records
    with contextlib.closing(_OtherProcesses(cores)) as others:
        for turn in _reading_ahead(run, found, others):
            if not isinstance(turn, EadFile):
                yield turn
                continue
            result = run.ead_file(turn)
            yield result
            for outcome in result.outcomes:
                if outcome.status != "unchanged" and not run.dry_run:
                    unpublished[outcome.resource.pk] = outcome.records + _RECORDS_FOR_A_RESOURCE
            if sum(unpublished.values()) >= _RECORDS_TO_A_JOB:
                if not others.submit(backlog.work_on_resources, set(unpublished)):
                    backlog.work_on_resources(unpublished)
                unpublished.clear()
        backlog.plan([])
        if backlog.oldest_pending():
            backlog.catch_up(background=False)


class _OtherProcesses:
    """A pool that starts only when there has been enough to do, which most nights there is not."""

    def __init__(self, cores: int) -> None:
        self.cores = cores
        self._pool = processes.Pool(cores)
        self._is_worthwhile = False
        self._sizes: list[int] = []

    def read_ahead(self, file: EadFile) -> None:
        if self.cores > 1 and not self._is_worthwhile:
            self._sizes.append(len(file.data) + _BYTES_FOR_A_FILE)
            # One file, however large, is no quicker in another process.
            self._is_worthwhile = sum(self._sizes) - max(self._sizes) >= _BYTES_WORTH_A_POOL
        if job := self.submit(ead.read, file.data):
            file.read = lambda data: ead.read(data) if job.exception() else job.result()

    def submit(self, function: Callable[..., Any], *arguments: Any) -> Future[Any] | None:
        return self._pool.submit(function, *arguments) if self._is_worthwhile else None

    def close(self) -> None:
        self._pool.close()


def _reading_ahead(
    run: EadImport, found: Iterable[files.InputFile], others: _OtherProcesses
) -> Iterator[_Turn]:
    known = run.known_keys()
    waiting: deque[_Turn] = deque()
    for one in found:
        turn = _opened(one)
        if isinstance(turn, EadFile) and turn.key_of(0) not in known:
            others.read_ahead(turn)
        waiting.append(turn)
        while (
            len(waiting) > _FILES_AHEAD_FOR_A_CORE * others.cores
            or _size(waiting) > _MOST_BYTES_AHEAD
        ):
            yield waiting.popleft()
    while waiting:
        yield waiting.popleft()


def _opened(one: files.InputFile) -> _Turn:
    if one.read is None:
        return PassedOver(one.name)
    try:
        return EadFile(one.name, one.read())
    except files.Unreadable as error:
        return FileResult(one.name, str(error))


def _size(turns: Iterable[_Turn]) -> int:
    return sum(len(turn.data) for turn in turns if isinstance(turn, EadFile))
