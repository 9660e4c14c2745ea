"""Rows whose cells are found by what their columns mean, and read as the values they hold."""

import copy
import functools
import re
from collections.abc import Callable, Collection, Iterator, Mapping

from crosswalks.content import markup
from crosswalks.description import Markup
from crosswalks.spreadsheets import translations
from crosswalks.spreadsheets.grids import Line, column_name
from crosswalks.spreadsheets.report import Report, quote
from crosswalks.spreadsheets.systems import PLAIN, System

_YES, _NO = "true t yes y 1 1.0 x ✓ ✔ wahr vrai verdadero", "false f no n 0 0.0 falsch faux falso"
YES_OR_NO = {
    **dict.fromkeys(f"{_YES} {translations.YES}".split(), True),
    **dict.fromkeys(f"{_NO} {translations.NO}".split(), False),
}
_FORMULA_ERROR = re.compile(r"#(?:REF!|N/A|VALUE!|NAME\?|DIV/0!|NUM!|NULL!|SPILL!)")
MARKED_INTERNAL = re.compile(r"<[^<>]*audience\s*=\W*internal", re.I)


def words(text: str) -> str:
    """Text without its letter case or punctuation."""
    return " ".join(re.findall(r"[^\W_]+", text.casefold()))


class Columns:
    def __init__(self, header: Line, meaning: Callable[[str], str], system: System = PLAIN) -> None:
        """`meaning` gives the key for a heading. A key's second column is "key#2"."""
        self.header, self.system = header, system
        self.places: dict[str, int] = {}
        self.repeats: dict[str, list[str]] = {}
        for index, heading in header.cells.items():
            if key := meaning(heading):
                keys = self.repeats.setdefault(key, [])
                keys.append(f"{key}#{len(keys) + 1}" if keys else key)
                self.places[keys[-1]] = index
        self.keys = {index: key for key, index in self.places.items()}
        self.day_first: bool | None = None  # in dates such as 3/4/1950, if the sheet shows which
        self.is_literal = False  # whether addresses and codes are taken just as they are typed
        self.in_use: set[str] = set()  # the keys under which any row has a cell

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
        self._line, self._unread = line, set(line.cells)
        if null := columns.system.null:
            self.cells = {key: text for key, text in self.cells.items() if text != null}
            self._unread = {index for index, text in line.cells.items() if text != null}
        self.is_hidden = line.is_hidden
        self.hidden = {columns.keys[i] for i in line.hidden if columns.keys.get(i) in self.cells}
        self._unread_links = set(line.links)
        columns.in_use.update(self.cells)

    def without(self, keys: Collection[str]) -> "Row":
        """The row as if those cells were blank. What is wrong with it is not reported."""
        row = copy.copy(self)
        row.cells = {key: text for key, text in self.cells.items() if key not in keys}
        row.report = Report()
        return row

    def link(self, key: str) -> str:
        """The hyperlink behind a cell of a workbook."""
        self._unread_links.discard(self.columns.places[key])
        return self._line.links.get(self.columns.places[key], "")

    def refuse_date(self, key: str, unless_year_shows: bool = False) -> None:
        """An error if the workbook holds the cell as a date, since what was typed is then lost."""
        index = self.columns.places.get(key, -1)
        if index in self._line.dated and not (unless_year_shows and self._line.dated[index]):
            self.error(
                key,
                f"The spreadsheet turned cell {column_name(index)}{self.number} into the date "
                f"{self._line.cells[index]}. Format the column as Text, and type the cell again.",
            )

    def raw(self, key: str) -> str:
        """The cell with its line breaks, or "" if it is empty or there is no such column."""
        text = self.cells.get(key, "")
        if text:
            self._unread.discard(self.columns.places[key])
            if _FORMULA_ERROR.fullmatch(text):
                self.error(key, f"{text} is a formula's error. Type the value in.")
        return text

    def glance(self, key: str) -> str:
        """The cell as it stands, with no check of it, for comparing with another."""
        self._unread.discard(self.columns.places.get(key, -1))
        return self.cells.get(key, "")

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
            if MARKED_INTERNAL.search(text):  # as text, the internal words would be published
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
        code = choices.get(squeezed(text)) if text else default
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
        self._unread_links.clear()
        self.finding("", f"Passed over, as {why}.")

    def unread(self) -> Iterator[str]:
        return map(self.columns.heading, sorted(self._unread))

    def report_unread_links(self) -> None:
        for index in self._unread_links - self._unread:
            message = "The cell's hyperlink was left out. To keep it, put it in a URL column."
            self.report.finding(self.number, self.columns.heading(index), message)


@functools.lru_cache(maxsize=1024)
def squeezed(text: str) -> str:
    """Text without its letter case, punctuation or spaces, as `Row.choice` looks it up."""
    return words(text).replace(" ", "")
