"""Rows whose cells are found by what their columns mean, and read as the values they hold."""

import functools
import re
from collections.abc import Callable, Iterator, Mapping

from crosswalks.content import markup
from crosswalks.description import Markup
from crosswalks.spreadsheets.grids import Line, column_name
from crosswalks.spreadsheets.report import Report, quote

_YES, _NO = "true t yes y 1 1.0 x ✓ ✔ wahr vrai verdadero", "false f no n 0 0.0 falsch faux falso"
YES_OR_NO = dict.fromkeys(_YES.split(), True) | dict.fromkeys(_NO.split(), False)
_FORMULA_ERROR = re.compile(r"#(?:REF!|N/A|VALUE!|NAME\?|DIV/0!|NUM!|NULL!|SPILL!)")
_MARKED_INTERNAL = re.compile(r"<[^<>]*audience\s*=\W*internal", re.I)


def words(text: str) -> str:
    """Text without its letter case or punctuation."""
    return " ".join(re.findall(r"[^\W_]+", text.casefold()))


class Columns:
    def __init__(self, header: Line, meaning: Callable[[str], str]) -> None:
        """`meaning` gives the key for a heading. A key's second column is "key#2"."""
        self.header = header
        self.places: dict[str, int] = {}
        self.repeats: dict[str, list[str]] = {}
        for index, heading in header.cells.items():
            if key := meaning(heading):
                keys = self.repeats.setdefault(key, [])
                keys.append(f"{key}#{len(keys) + 1}" if keys else key)
                self.places[keys[-1]] = index
        self.keys = {index: key for key, index in self.places.items()}
        self.day_first: bool | None = None  # in dates such as 3/4/1950, if the sheet shows which

    def __contains__(self, key: str) -> bool:
        return key in self.places

    def heading(self, index: int) -> str:
        return markup.collapse(self.header.cells.get(index, "")) or column_name(index)

    def unknown(self) -> list[str]:
        return [self.heading(index) for index in self.header.cells if index not in self.keys]

    def named(self, key: str) -> str:
        return self.heading(self.places[key]) if key in self else ""


class Row:
    """Remembers which cells were read, so that the others can be reported."""

    def __init__(self, line: Line, columns: Columns, report: Report) -> None:
        self.number, self.columns, self.report = line.number, columns, report
        self.cells = {columns.keys[i]: text for i, text in line.cells.items() if i in columns.keys}
        self._unread = set(line.cells)

    def raw(self, key: str) -> str:
        """The cell with its line breaks, or "" if it is empty or there is no such column."""
        text = self.cells.get(key, "")
        if text:
            self._unread.discard(self.columns.places[key])
            if _FORMULA_ERROR.fullmatch(text):
                self.error(key, f"{text} is a formula's error. Type the value in.")
        return text

    def text(self, key: str) -> str:
        return markup.collapse(self.raw(key)) if key in self.cells else ""

    def line(self, key: str) -> Markup:
        return self.as_markup(key, self.text(key))

    def paragraphs(self, key: str) -> Markup:
        return self.as_markup(key, self.raw(key))

    def as_markup(self, key: str, text: str) -> Markup:
        """`text` itself if it is sound EAD markup, and otherwise markup that means just `text`."""
        if "<" not in text and "&" not in text:
            return text
        try:
            if len(markup.parse(text)) or "<" not in text:
                return text
        except markup.MarkupError as error:
            if _MARKED_INTERNAL.search(text):  # as text, the internal words would be published
                self.error(key, str(error))
        return markup.escape(text)

    def flag(self, key: str, spellings: Mapping[str, bool] = YES_OR_NO) -> bool:
        """Blank is false."""
        text = self.text(key)
        if text and text.casefold() not in spellings:
            self.error(key, f"{quote(text)} is neither yes nor no. Use TRUE or FALSE.")
        return spellings.get(text.casefold(), False)

    def choice(self, key: str, choices: Mapping[str, str], default: str = "") -> str:
        """The code that the cell names, in any letter case and with any punctuation."""
        text = self.text(key)
        code = choices.get(_squeezed(text)) if text else default
        if code is None:
            known = ", ".join(dict.fromkeys(filter(None, choices.values())))
            self.error(key, f"{quote(text)} is not known here. Use one of: {known}.")
        return default if code is None else code

    def filled(self, key: str) -> list[str]:
        """The key of each column with that meaning in which this row has something."""
        return [one for one in self.columns.repeats.get(key, ()) if one in self.cells]

    def error(self, key: str, message: str) -> None:
        self.report.error(self.number, self.columns.named(key), message)

    def finding(self, key: str, message: str) -> None:
        self.report.finding(self.number, self.columns.named(key), message)

    def pass_over(self, why: str) -> None:
        self._unread.clear()
        self.finding("", f"Passed over, as {why}.")

    def unread(self) -> Iterator[str]:
        return map(self.columns.heading, sorted(self._unread))


@functools.lru_cache(maxsize=1024)
def _squeezed(text: str) -> str:
    return words(text).replace(" ", "")
