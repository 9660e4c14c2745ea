"""CSV as people save it: any usual separator, encoding and line ending."""

import csv
import io
import itertools
import re
from collections.abc import Callable, Iterable, Iterator
from typing import Any

from crosswalks import limits
from crosswalks.sources import decoding
from crosswalks.spreadsheets import grids
from crosswalks.spreadsheets.grids import Line
from crosswalks.spreadsheets.report import Report, SheetError

_SEPARATORS = ",;\t|"
_DECLARED_SEPARATOR = re.compile(r'"?sep=(.)"?[,;\t]*(?:\r\n|\r|\n)', re.I)
_SAMPLE_CHARACTERS = 500_000
_OTHER_CODE_PAGES = {"mac_roman": "Mac Roman", "cp850": "MS-DOS 850"}  # Excel's other two CSVs
_AFTER_LETTER = re.compile(r"(?<=[a-z])[^\x00-\x7f]|(?<=[A-Z])[^\x00-\x7f](?=[a-z])")
_AFTER_WORDS = "‘’“”«»–—…•·°©®™²³´\xa0\xad"

csv.field_size_limit(max(csv.field_size_limit(), limits.MAX_FILE_BYTES))  # real notes outgrow it


def lines(data: bytes, report: Report, score: Callable[[Iterable[Line]], int]) -> Iterator[Line]:
    """The lines of a CSV file, split by the separator whose first lines get the best `score`."""
    text = _decode(data, report).rstrip("\x1a")  # DOS's end-of-file mark
    if declared := _DECLARED_SEPARATOR.match(text):
        text, separator = text[declared.end() :], declared[1]
    else:
        sample = text[:_SAMPLE_CHARACTERS]
        separator = max(_SEPARATORS, key=lambda one: (score(_sample(sample, one)), one in sample))
    quoting: Any = csv.QUOTE_MINIMAL
    if separator == "\t" and not _is_well_quoted(text):
        quoting = csv.QUOTE_NONE  # many programs write tab-separated text with no quoting at all
    return grids.filled(_lines(text, separator, quoting))


def _decode(data: bytes, report: Report) -> str:
    try:
        text, guessed_line = decoding.decode(data)
    except decoding.DecodingError as error:
        raise SheetError(f"Line {error.line}: {error}") from None
    if not guessed_line:
        return text
    name = "Windows-1252"
    if _oddities(text):
        for encoding, other_name in _OTHER_CODE_PAGES.items():
            if not _oddities(other := data.decode(encoding)):
                text, name = other, other_name
                break
    report.finding(
        0,
        "",
        f"The file is not UTF-8, so it was read as {name}. Check its accented letters, "
        f"which begin on line {guessed_line}; if they are wrong, save it as CSV UTF-8.",
    )
    return text


def _oddities(text: str) -> bool:
    """Whether a capital or a symbol stands within a word, as in "cafŽ": the wrong code page."""
    return any(not (one.islower() or one in _AFTER_WORDS) for one in _AFTER_LETTER.findall(text))


def _records(text: str, separator: str, **options: Any) -> Iterator[list[str]]:
    stream = io.StringIO(text, newline="")
    return csv.reader(stream, delimiter=separator, skipinitialspace=True, **options)


def _sample(text: str, separator: str) -> Iterator[Line]:
    for values in _records(text, separator):
        if any(values):
            yield grids.fields(0, values[: limits.MAX_COLUMNS])


def _is_well_quoted(text: str) -> bool:
    try:
        for _ in _records(text, "\t", strict=True):
            pass
    except csv.Error:
        return False
    return True


def _lines(text: str, separator: str, quoting: Any) -> Iterator[Line]:
    records = _records(text, separator, quoting=quoting, strict=True)
    for number in itertools.count(1):
        try:
            values = next(records, None)
        except csv.Error:
            raise SheetError(
                f'Row {number}: a cell begins with " but does not end with one. Put the whole cell '
                'in quotation marks and double those inside it, as in """Hamlet"" reviews".'
            ) from None
        if values is None:
            return
        if any(values):
            yield grids.fields(number, values)
