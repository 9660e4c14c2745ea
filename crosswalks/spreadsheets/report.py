"""What is wrong with a sheet, and what else the archivist should know, by row and column."""

from collections.abc import Iterable

_MOST_MESSAGES = 25  # in one column; more than this is one fault, made many times
_MOST_RUNS = 12

_Messages = dict[str, dict[str, list[int]]]
"""The rows that each message is about, by column."""


class SheetError(ValueError):
    """A sheet from which nothing may be imported, with every reason."""

    def __init__(self, *errors: str) -> None:
        super().__init__("\n".join(errors))
        self.errors = list(errors)


class Report:
    def __init__(self) -> None:
        self._errors: _Messages = {}
        self._findings: _Messages = {}

    def error(self, row: int, column: str, message: str) -> None:
        self._errors.setdefault(column, {}).setdefault(message, []).append(row)

    def finding(self, row: int, column: str, message: str) -> None:
        """`row` is 0, and `column` empty, where no one row or column is meant."""
        self._findings.setdefault(column, {}).setdefault(message, []).append(row)

    def raise_errors(self) -> None:
        if self._errors:
            raise SheetError(*_lines(self._errors))

    def findings(self) -> list[str]:
        return _lines(self._findings)


def quote(text: str) -> str:
    text = " ".join(text.split())
    return f"“{text if len(text) <= 60 else text[:59] + '…'}”"


def _lines(messages: _Messages) -> list[str]:
    lines = []
    for column, rows_by_message in messages.items():
        if len(rows_by_message) > _MOST_MESSAGES:
            first = next(iter(rows_by_message))
            every_row = [row for rows in rows_by_message.values() for row in rows]
            rows_by_message = {f"{first} That is the first; check the whole column.": every_row}
        for message, rows in rows_by_message.items():
            place = ", ".join(filter(None, [_rows(rows), column and f'"{column}"']))
            lines.append((min(rows), f"{place}: {message}" if place else message))
    return [line for _, line in sorted(lines, key=lambda pair: pair[0])]


def _rows(numbers: Iterable[int]) -> str:
    """As in "Rows 2-40, 43"."""
    rows = sorted(set(numbers) - {0})
    runs: list[list[int]] = []
    for row in rows:
        if runs and runs[-1][-1] == row - 1:
            runs[-1].append(row)
        else:
            runs.append([row])
    named = ", ".join(f"{r[0]}-{r[-1]}" if len(r) > 1 else str(r[0]) for r in runs[:_MOST_RUNS])
    if more := sum(map(len, runs[_MOST_RUNS:])):
        named += f" and {more:,} more"
    return named and f"{'Rows' if len(rows) > 1 else 'Row'} {named}"
