"""A format's table as rows that can be named and changed, and the elements that take them."""

import dataclasses
import re
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from crosswalks.content.text import MAX_CHARACTERS
from crosswalks.formats import Format
from crosswalks.records.handing_down import shortened
from crosswalks.records.inheritance import Resolved
from crosswalks.sources.files import MEDIA_TYPE
from crosswalks.tables import Addresses, Crosswalk, FromFields, FromRecord, Rule, Target
from crosswalks.vocabulary import TYPES

Source = FromFields | FromRecord
Title = Callable[[Resolved], str]


@dataclass(frozen=True)
class Element:
    """A place in a payload that takes plain text."""

    name: str
    label: str
    target: Target
    single: bool = False
    """It holds one value: a constant, or else the first that its rows give."""
    accepts: Callable[[str], object] | None = None
    """Whether a value may stand here. Any other is left out."""
    expects: str = ""
    """What it accepts, in words: "a web address"."""

    def write(self, texts: Iterable[str]) -> str:
        return self.target.write(filter(self.accepts, texts))


@dataclass(frozen=True)
class Row:
    """A rule, with the name by which a change refers to it."""

    key: str
    """Stays the same when the row is sent elsewhere. Stored changes depend on it."""
    element: str
    rule: Rule
    texts: Source | None = None
    """Its values as plain text, if it can be sent to another element."""
    fixed: bool = False
    """The format is not valid without it."""

    @property
    def label(self) -> str:
        return self.rule.source.label

    @property
    def movable(self) -> bool:
        return self.texts is not None and not self.fixed


def key_for(element: str, source: Source) -> str:
    """As in "dc:rights/rights-uri": the element's name, and the first clause of the label."""
    name = re.split(r"[ /,]", element)[0]
    words = re.findall(r"\w+", re.split("[;,]", source.label)[0].lower().replace("'", ""))
    return f"{name}/{'-'.join(words)}"


def title_source(title: Title) -> FromRecord:
    return FromRecord("Title", lambda record, _: (title(record),))


@dataclass(frozen=True)
class Table:
    """Everything that a format's writer is made from."""

    base: Format
    label: str
    crosswalk: Crosswalk
    """Gives the root element. Its own rules are not used."""
    rows: tuple[Row, ...]
    elements: Mapping[str, Element]
    order: Callable[[str], Any] = lambda element: 0
    """Sorts the names of elements, where the format has an order."""
    titled: Callable[[Title], FromRecord] = title_source
    """Makes the extractor for the title's row from a pattern."""
    defaults: tuple[tuple[str, str], ...] = ()

    def row(self, key: str) -> Row:
        for row in self.rows:
            if row.key == key:
                return row
        raise ValueError(f"{self.base.prefix} has no row “{key}”.")

    def without(self, key: str) -> "Table":
        gone = self.row(key)
        return dataclasses.replace(self, rows=tuple(row for row in self.rows if row is not gone))

    def with_row(self, key: str, name: str, source: Source, first: bool = False) -> "Table":
        """Adds a row beside the element's others. It leads them if the element holds one value."""
        element = self.elements[name]
        row = Row(key, name, Rule(Target(element.target.label, element.write), source), source)
        place = self._place(self.rows, name, first or element.single)
        return dataclasses.replace(self, rows=(*self.rows[:place], row, *self.rows[place:]))

    def with_title(self, title: Title) -> "Table":
        def retitled(row: Row) -> Row:
            texts = row.texts and title_source(title)
            rule = Rule(row.rule.target, self.titled(title))
            return dataclasses.replace(row, rule=rule, texts=texts)

        rows = (retitled(row) if row.key.endswith("/title") else row for row in self.rows)
        return dataclasses.replace(self, rows=tuple(rows))

    def writer(self) -> Crosswalk:
        rows = list(self.rows)
        for name, value in self.defaults:
            others = [row for row in self.rows if row.element == name]
            source = _unless_given(value, others)
            rule = Rule(Target(name, self.elements[name].write), source)
            rows.insert(self._place(rows, name, False), Row("", name, rule, source))
        rules, done = [], set()
        for row in rows:
            element = self.elements.get(row.element)
            if not (element and element.single):
                rules.append(row.rule)
            elif element.name not in done:
                done.add(element.name)
                rules.append(
                    _first_of(element, [each for each in rows if each.element == row.element])
                )
        return self.crosswalk.with_rules(rules)

    def _place(self, rows: Collection[Row], name: str, first: bool) -> int:
        same = [place for place, row in enumerate(rows) if row.element == name]
        if same:
            return same[0] if first else same[-1] + 1
        before = [n for n, row in enumerate(rows, 1) if self.order(row.element) <= self.order(name)]
        return max(before, default=0)


def _readings(source: Source, record: Resolved, addresses: Addresses) -> Iterator[Iterable[Any]]:
    if isinstance(source, FromRecord):
        yield source.read(record, addresses)
    else:
        yield from (source.read(field) for name in source.names if (field := record.field(name)))


def kind_of(value: str) -> str:
    """Which of the kinds of value that share an element with free text this is, or ""."""
    if value in TYPES:
        return "DCMI type"
    if value.startswith(("http://", "https://")) and " " not in value:
        return "web address"
    return "media type" if MEDIA_TYPE.fullmatch(value) else ""


def _unless_given(value: str, others: list[Row]) -> FromRecord:
    """A rights URI is a default for records with no such URI, whatever notes stand beside it."""
    kind = kind_of(value)

    def gives(row: Row, record: Resolved, addresses: Addresses) -> bool:
        if kind and row.texts:
            readings = _readings(row.texts, record, addresses)
            return any(kind_of(text) == kind for texts in readings for text in texts)
        return any(map(row.rule.target.write, _readings(row.rule.source, record, addresses)))

    def read(record: Resolved, addresses: Addresses) -> tuple[str, ...]:
        return () if any(gives(row, record, addresses) for row in others) else (value,)

    return FromRecord("A default", read)


def _first_of(element: Element, rows: list[Row]) -> Rule:
    sources = [row.texts for row in rows if row.texts]

    def read(record: Resolved, addresses: Addresses) -> tuple[str, ...]:
        for source in sources:
            for texts in _readings(source, record, addresses):
                for text in filter(element.accepts, texts):
                    return (shortened(text, MAX_CHARACTERS),)
        return ()

    return Rule(element.target, FromRecord(element.label, read))
