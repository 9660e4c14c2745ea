"""The errors and warnings that reading a file produces for the archivist."""

from typing import NamedTuple

from crosswalks.content.markup import Element


class EadError(ValueError):
    """A file that cannot be read as EAD. `line` is 0 where no one line is at fault."""

    def __init__(self, message: str, line: int = 0) -> None:
        super().__init__(message)
        self.line = line


class Finding(NamedTuple):
    line: int  # where it was first seen
    message: str
    count: int = 1  # type: ignore[assignment]


class Report:
    """Gathers findings, counting those with the same message as one."""

    def __init__(self) -> None:
        self._findings: dict[str, Finding] = {}

    def add(self, where: Element | int, message: str, count: int = 1) -> None:
        if earlier := self._findings.get(message):
            self._findings[message] = Finding(earlier.line, message, earlier.count + count)
        else:
            line = where if isinstance(where, int) else where.sourceline or 0
            self._findings[message] = Finding(line, message, count)

    def findings(self) -> list[Finding]:
        return sorted(self._findings.values())
