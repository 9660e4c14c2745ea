"""Keeping a cell as text in CSV, where a spreadsheet would run "=A1" and make a date of "1-2".

Such a cell is written after an apostrophe, which is taken off again when it is read.
"""

import re

_MONTH = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}"
_FORMULA = re.compile(r"\s*[=+\-@＝＋－＠]|#[A-Z/0]+[!?]?\Z|(?i:true|false)\Z")
_NUMBER_OR_DATE = re.compile(rf"(?=.*\d)(?:[\d\s.,:/%$€£()+-]|{_MONTH}|[ap]m?|[et])+", re.I)
_UNCHANGED = re.compile(r"0|[1-9]\d{0,10}|[12]\d{3}-[12]\d{3}")
_LONGEST_NUMBER = 40


def _is_at_risk(text: str) -> bool:
    if _FORMULA.match(text):
        return True
    converts = len(text) <= _LONGEST_NUMBER and _NUMBER_OR_DATE.fullmatch(text)
    return bool(converts and not _UNCHANGED.fullmatch(text))


def guarded(text: str) -> str:
    return f"'{text}" if _is_at_risk(text.lstrip("'")) else text


def unguarded(text: str) -> str:
    return text[1:] if text.startswith("'") and _is_at_risk(text.lstrip("'")) else text
