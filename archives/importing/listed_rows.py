"""Which rows of a container list are in the catalog already.

A row is known by what it is called and where it is kept, under its parent. Rows that are alike
are counted, so a sheet with three "Clippings" folders adds three, once.
"""

import re
from collections import Counter, defaultdict, deque
from collections.abc import Hashable
from dataclasses import dataclass, field

from archives.importing.identity import digest
from archives.models.units import label
from crosswalks.description import PARTS, Unit


@dataclass
class Merge:
    """Sorts a sheet's rows into new and already present. Call `under` for each list of rows."""

    known: dict[str, Unit]
    """The components that earlier rows became, by those rows' keys."""
    additions: dict[str, list[Unit]] = field(default_factory=dict)  # by the parent's local id
    keys: list[tuple[Unit, str]] = field(default_factory=list)  # of every added unit
    present: list[tuple[Unit, Unit]] = field(default_factory=list)  # as listed, and as stored

    def under(self, parent: Unit, units: list[Unit], path: str, withheld: bool = False) -> None:
        """Match `units` against the children of `parent`, and so on down.

        `withheld` means that the sheet marks a level above as not public. New units are then not
        public either, even if the catalog has that level as public.
        """
        rows = keyed(units, path)
        claimed = {self.known[key].local_id for _, key in rows if key in self.known}
        free: dict[Hashable, deque[Unit]] = defaultdict(deque)
        for child in parent.children:
            if child.local_id not in claimed:
                free[_identity(child)].append(child)
        series = {_text(c.title): c for c in reversed(parent.children) if _is_heading(c)}
        for unit, key in rows:
            alike = free[_identity(unit)]
            stored = self.known.get(key) or (alike.popleft() if alike else None)
            if stored is None and _is_bare_heading(unit):
                stored = series.get(_text(unit.title))
            if stored is None:
                unit.internal |= withheld
                self.additions.setdefault(parent.local_id, []).append(unit)
                self._remember(unit, key, unit.internal)
            else:
                self.present.append((unit, stored))
                hides = unit.internal and not stored.internal
                if unit.children:
                    self.under(stored, unit.children, key, withheld or hides)

    def _remember(self, unit: Unit, key: str, withheld: bool) -> None:
        """Note a new unit and those below it, less any that the catalog has in another place."""
        self.keys.append((unit, key))
        rows, unit.children = keyed(unit.children, key), []
        for child, child_key in rows:
            if stored := self.known.get(child_key):
                self.present.append((child, stored))
                self.under(stored, child.children, child_key, withheld or child.internal)
            else:
                unit.children.append(child)
                self._remember(child, child_key, withheld or child.internal)


def differs(listed: Unit, stored: Unit) -> bool:
    """Whether a row says anything that its component does not."""
    if _is_bare_heading(listed):
        return listed.internal and not stored.internal
    return (listed.title, listed.internal) != (stored.title, stored.internal) or any(
        getattr(listed, name) != getattr(stored, name) for name in PARTS if getattr(listed, name)
    )


def keyed(units: list[Unit], path: str) -> list[tuple[Unit, str]]:
    """Each of a list of siblings with its key. `path` is their parent's key or local id."""
    seen: Counter[Hashable] = Counter()
    rows = []
    for unit in units:
        identity = _identity(unit)
        seen[identity] += 1
        rows.append((unit, digest(ascii((path, identity, seen[identity])))))
    return rows


def _identity(unit: Unit) -> Hashable:
    """What identifies a row. It ignores leading zeros and date formats, which saving can alter."""
    place = (
        *(_text(identifier.value) for identifier in unit.identifiers),
        *(f"{box.type.casefold()} {_text(box.indicator)}" for box in unit.containers),
    )
    if not place and not _is_heading(unit):  # nothing else tells two of one title apart
        place = (*(_text(n.content) for n in unit.notes), *(f.url for f in unit.digital_objects))
    dates = tuple(_date(date.expression, date.normal) for date in unit.dates)
    return _text(unit.title), dates, place


def _date(expression: str, normal: str) -> tuple[str, ...]:
    """1950-03-04 in a workbook is 3/4/1950 or 04.03.1950 in its CSV, or 4 March 1950."""
    figures = normal if re.fullmatch(r"\d{4}-\d\d(-\d\d)?", normal) else expression or normal
    tokens = re.findall(r"\w+", _text(figures))
    return tuple(sorted(tokens))


def _text(markup: str) -> str:
    return re.sub(r"\b0+(?=\d)", "", " ".join(label(markup).casefold().split()))


def _is_heading(unit: Unit) -> bool:
    return unit.level not in ("", "file", "item")


def _is_bare_heading(unit: Unit) -> bool:
    """Whether a series row gives only a title, and so matches any series with that title."""
    described = any(getattr(unit, name) for name in PARTS if name != "identifiers")
    return _is_heading(unit) and not described
