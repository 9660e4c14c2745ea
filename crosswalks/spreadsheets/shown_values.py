"""A workbook's numbers, dates and durations as the text that their format shows."""

import datetime
import re
from typing import Any

_ESCAPED_CONTROL = re.compile("_x(00[01][0-9A-F])_")
_FORMAT_LITERALS = re.compile(r'"[^"]*"|\[(?![hms]+\])[^]]*]|\\.', re.I)


def text(cell: Any) -> str:
    value = cell.value
    if isinstance(value, str):
        return _ESCAPED_CONTROL.sub(lambda code: chr(int(code[1], 16)), value)
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        return _number(value, cell.number_format)
    if is_date(cell):
        return _date(value, _format(cell))
    if isinstance(value, datetime.datetime | datetime.time):
        value = datetime.timedelta(hours=value.hour, minutes=value.minute, seconds=value.second)
    return _duration(value, _format(cell)) if isinstance(value, datetime.timedelta) else str(value)


def is_date(cell: Any) -> bool:
    return isinstance(cell.value, datetime.date) and not re.fullmatch(
        "[^dy]*[hs][^dy]*", _format(cell)
    )


def shows_year(cell: Any) -> bool:
    return "y" in _format(cell)


def _format(cell: Any) -> str:
    return _FORMAT_LITERALS.sub("", cell.number_format).lower()


def _date(value: datetime.date, shown: str) -> str:
    """Excel stores "March 1950" as the first of the month; only its format says otherwise."""
    year, month, day = value.isoformat()[:10].split("-")
    if "y" in shown and "d" not in shown:
        return f"{year}-{month}" if "m" in shown else year
    return f"{year}-{month}-{day}"


def _duration(value: datetime.timedelta, shown: str) -> str:
    minutes, seconds = divmod(round(value.total_seconds()), 60)
    if "[m" in shown or ("h" not in shown and minutes < 60):
        return f"{minutes:02}:{seconds:02}"
    clock = f"{minutes // 60:0{2 if 'hh' in shown else 1}}:{minutes % 60:02}"
    return f"{clock}:{seconds:02}" if "s" in shown or seconds else clock


def _number(value: float, shown: str) -> str:
    if padded := re.fullmatch(r"(0+)(?:\.(0+))?", shown):  # box 007, folder 1.10
        text = f"{value:0{len(padded[0])}.{len(padded[2] or '')}f}"
        if float(text) == value:
            return text
    return str(value) if isinstance(value, int) else f"{value:.15g}"


def time_as_first_read(cell: Any, epoch: datetime.datetime) -> str:
    """What the first release made of a time or duration, or "" for any other cell."""
    value = cell.value
    if isinstance(value, datetime.timedelta):
        from openpyxl.utils.datetime import from_excel

        value = from_excel(value / datetime.timedelta(days=1), epoch)
    elif not isinstance(value, datetime.time | datetime.datetime) or is_date(cell):
        return ""
    return str(value.date() if isinstance(value, datetime.datetime) else value)
