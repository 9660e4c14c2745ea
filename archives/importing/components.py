"""Which components of a re-imported finding aid are the ones already in the catalog.

A match keeps the component's OAI identifier. The strongest evidence is used first: the id
attribute, then the whole content, then part of it, and last the place among its siblings.
"""

import difflib
import operator
import re
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator
from typing import NamedTuple

from crosswalks.description import Unit
from crosswalks.ead.writing.ids import LOCAL_ID_PREFIX
from crosswalks.values.locations import is_implied

_ALIKE = 0.8
_NEAR = 5
_A_SWAP = 2  # components that have each other's ids, which somebody may have meant

Key = Callable[[Unit], Hashable]


class Settled(NamedTuple):
    """What a source's own lasting keys have decided, which no likeness may overrule."""

    pairs: list[tuple[Unit, Unit]]  # old and new
    gone: list[Unit]  # old ones that nothing continues
    added: list[Unit]  # new ones that continue none of the old


def match(
    old_root: Unit, new_root: Unit, same_file: bool = False, settled: Settled | None = None
) -> None:
    """Give each component under `new_root` the local id of the old one that it continues.

    `same_file` says that both were read from one file, perhaps by different versions of the reader.
    """
    matcher = _Matcher(old_root, new_root, settled or Settled([], [], []))
    if same_file:
        matcher.by_order()
    matcher.run()


_sources_of_content = operator.attrgetter("title", "dates", "identifiers", "containers", "notes")


def _content(unit: Unit) -> Hashable:
    return (unit.title, _dates(unit), _numbers(unit), _containers(unit), _notes(unit))


def _title_and_dates(unit: Unit) -> Hashable:
    return (unit.title or unit.dates) and (unit.title, _dates(unit))


def _title_and_containers(unit: Unit) -> Hashable:
    return unit.title and _containers(unit) and (unit.title, _containers(unit))


def _title(unit: Unit) -> Hashable:
    return unit.title.casefold()


def _dates(unit: Unit) -> Hashable:
    return tuple(date.expression or date.normal for date in unit.dates)


def _numbers(unit: Unit) -> Hashable:
    return tuple(identifier.value for identifier in unit.identifiers)


def _containers(unit: Unit) -> Hashable:
    """Those that the file states. One that is carried forward changes with its neighbours."""
    return tuple((b.type.casefold(), b.indicator) for b in unit.containers if not is_implied(b))


def _notes(unit: Unit) -> Hashable:
    return tuple(note.content for note in unit.notes)


def _children(unit: Unit) -> Hashable:
    return tuple(child.title for child in unit.children)


def _subtree(unit: Unit) -> Hashable:
    return (_content(unit), tuple(_content(child) for child in unit.children))


_WHOLE_CONTENT: tuple[Key, ...] = (_subtree, _content)
_AMONG_SIBLINGS: tuple[Key, ...] = (*_WHOLE_CONTENT, _title_and_dates, _title_and_containers)
_IF_UNIQUE: tuple[Key, ...] = (_numbers, _title, _children)
_TRAITS: tuple[Key, ...] = (_dates, _numbers, _containers, _notes, _children)


class _Matcher:
    def __init__(self, old_root: Unit, new_root: Unit, settled: Settled) -> None:
        self.old = {unit.local_id: unit for unit in old_root.walk()}
        self.new = list(new_root.walk())
        self.unmatched = dict(self.old)
        self.ids_are_stable = False  # whether this source keeps ids from version to version
        self.added = {id(unit) for unit in settled.added}
        for unit in self.new:
            unit.local_id = ""
        self.pair(old_root, new_root)
        if new_root.ead_id == LOCAL_ID_PREFIX + old_root.local_id:
            new_root.ead_id = old_root.ead_id
        for unit in settled.gone:
            del self.unmatched[unit.local_id]
        for old, new in settled.pairs:
            self.pair(old, new)

    def by_order(self) -> None:
        """Pair by place alone: in one file it stays, whatever a newer reader makes of the rest."""
        if len(self.old) == len(self.new):
            for old, new in zip(self.old.values(), self.new, strict=True):
                self.pair(old, new)
        for olds, news in self.sibling_lists():
            if len(olds) == len(news):
                for old, new in zip(olds, news, strict=True):
                    self.pair(old, new)

    def run(self) -> None:
        for unit in self.new:  # our own EAD names a unit that had no id by its local id
            local_id = unit.ead_id.removeprefix(LOCAL_ID_PREFIX)
            if local_id != unit.ead_id and (exported := self.old.get(local_id)):
                self.pair(exported, unit)
                if unit.local_id == local_id:
                    unit.ead_id = exported.ead_id
        if not self.unmatched:
            return
        if not self.ids_have_shifted():
            self.by_key(self.old.values(), self.new, lambda u: u.ead_id and (u.ead_id, u.title))
            self.by_key(self.old.values(), self.new, lambda unit: unit.ead_id)
            with_ids = [unit for unit in self.new[1:] if unit.ead_id]
            self.ids_are_stable = sum(bool(unit.local_id) for unit in with_ids) * 2 >= len(with_ids)
        for old, new in self.sibling_lists():
            for key in _WHOLE_CONTENT:
                self.by_key(old, new, key)
        self.by_key(self.old.values(), self.new, _content, unique=True)  # moved elsewhere
        for old, new in self.sibling_lists():
            for key in _AMONG_SIBLINGS:
                self.by_key(old, new, key)
            for key in _IF_UNIQUE:
                self.by_key(old, new, key, unique=True)
            self.by_place(old, new)

    def ids_have_shifted(self) -> bool:
        """Whether the id attributes have moved to other components, and so cannot be trusted.

        Some programs number ids afresh at each export, so one insertion shifts all that follow.
        """
        holders = {unit.ead_id: unit for unit in self.old.values() if unit.ead_id}
        differing = [
            content
            for unit in self.new
            if (holder := holders.get(unit.ead_id))
            and _sources_of_content(holder) != _sources_of_content(unit)
            and (content := _content(unit)) != _content(holder)
        ]
        if len(differing) <= _A_SWAP:
            return False
        known = set(map(_content, holders.values()))
        return sum(content in known for content in differing) > _A_SWAP

    def pair(self, old: Unit, new: Unit) -> None:
        """Pair them, if both are still free."""
        if not new.local_id and id(new) not in self.added and old.local_id in self.unmatched:
            new.local_id = old.local_id
            del self.unmatched[old.local_id]

    def sibling_lists(self) -> Iterator[tuple[list[Unit], list[Unit]]]:
        """The old and new children of each matched pair.

        It works from the top down, so the children of a pair matched on the way are yielded too.
        """
        for unit in self.new:
            if unit.local_id and not all(child.local_id for child in unit.children):
                yield self.old[unit.local_id].children, unit.children

    def by_key(
        self, old: Iterable[Unit], new: Iterable[Unit], key: Key, unique: bool = False
    ) -> None:
        """Pair the unmatched units whose keys are equal and not empty, in order."""
        new_by_key: dict[Hashable, list[Unit]] = defaultdict(list)
        old_by_key: dict[Hashable, list[Unit]] = defaultdict(list)
        for unit in new:
            if not unit.local_id and (value := key(unit)):
                new_by_key[value].append(unit)
        for unit in old if new_by_key else ():
            if unit.local_id in self.unmatched and (value := key(unit)) in new_by_key:
                old_by_key[value].append(unit)
        for value, news in new_by_key.items():
            olds = old_by_key[value]
            if not unique or len(olds) == len(news) == 1:
                for before, after in zip(olds, news, strict=False):
                    self.pair(before, after)

    def by_place(self, old: list[Unit], new: list[Unit]) -> None:
        """Pair unmatched units that follow the same matched sibling, unless they clearly differ."""
        kept = {unit.local_id for unit in new}
        old_gaps = _gaps(old, kept, lambda unit: unit.local_id in self.unmatched)
        for anchor, news in _gaps(new, {u.local_id for u in old}, lambda u: not u.local_id).items():
            olds = old_gaps.get(anchor, [])
            if len(olds) == len(news):
                enclosed = bool(anchor) and news[-1] is not new[-1]
                pairs = [p for p in zip(olds, news, strict=True) if _is_an_edit(*p, enclosed)]
            else:
                pairs = _most_alike(olds, news)
            for before, after in pairs:
                told_apart = self.ids_are_stable and before.ead_id and after.ead_id
                if not told_apart:
                    self.pair(before, after)


def _gaps(
    siblings: list[Unit], anchors: set[str], is_unmatched: Callable[[Unit], bool]
) -> dict[str, list[Unit]]:
    gaps, anchor = defaultdict(list), ""
    for unit in siblings:
        if is_unmatched(unit):
            gaps[anchor].append(unit)
        elif unit.local_id in anchors:
            anchor = unit.local_id
    return gaps


def _is_an_edit(old: Unit, new: Unit, enclosed: bool) -> bool:
    """Whether `new` is an edited version of `old`, which stood in the same place.

    `enclosed` means that the siblings on both sides are matched.
    """
    agreement = [trait(old) == trait(new) for trait in _TRAITS if trait(old) and trait(new)]
    if _numbers_conflict(old.title, new.title):
        return bool(agreement) and all(agreement)
    if any(agreement) or _likeness(old, new) >= _ALIKE:
        return True
    share_a_word = not set(old.title.casefold().split()).isdisjoint(new.title.casefold().split())
    return not agreement and (enclosed or share_a_word)


def _most_alike(olds: list[Unit], news: list[Unit]) -> list[tuple[Unit, Unit]]:
    """Pairs from near the same place whose titles differ by a correction, the closest first."""
    scored = [
        ((old, new), likeness)
        for index, new in enumerate(news)
        for old in olds[max(index - _NEAR, 0) : index + _NEAR]
        if not _numbers_conflict(old.title, new.title)
        and (likeness := _likeness(old, new)) >= _ALIKE
    ]
    return [pair for pair, _ in sorted(scored, key=operator.itemgetter(1), reverse=True)]


def _likeness(old: Unit, new: Unit) -> float:
    if not (old.title and new.title):
        return 0.0
    titles = difflib.SequenceMatcher(None, old.title[:200], new.title[:200], autojunk=False)
    return titles.ratio() if titles.real_quick_ratio() >= _ALIKE <= titles.quick_ratio() else 0.0


def _numbers_conflict(one: str, other: str) -> bool:
    """Whether the titles have different numbers, like "Pages 1-100" and "Pages 101-200"."""
    first, second = (set(re.findall(r"\d+", title)) for title in (one, other))
    return not (first <= second or second <= first)
