"""Putting the first matches in order, without sorting the rest."""

import heapq
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import compress, count, islice, repeat
from operator import neg

from archives.database import bulk
from archives.models import SearchEntry
from archives.search import bits
from archives.search.holdings import Holding
from archives.search.outline import Outline

ORDERS = {
    "relevance": "Best match",
    "title": "Title",
    "oldest": "Oldest first",
    "newest": "Newest first",
    "arrangement": "Order in the collection",
}
_RANKS = 9
_RANKS_BY_TITLE = 3  # the first ones, in which a shorter title is the closer match


@dataclass(slots=True)
class Found:
    """The matches in one resource, and where they have the terms. Each is a set of `bits`."""

    holding: Holding
    places: int
    all_in_title: int = -1
    all_in_text: int = -1  # a record's own text, which includes its title
    any_in_title: int = 0
    any_in_text: int = 0
    as_typed: int = 0

    def ranks(self) -> list[int]:
        """The places in `_RANKS` sets, the best first. The 1 stands for the resource itself."""
        found, left = [], self.places
        for test in (
            self.all_in_title & 1,
            self.all_in_title & self.as_typed,
            self.all_in_title,
            self.all_in_text & self.any_in_title,
            self.all_in_text & 1,
            self.all_in_text,
            self.any_in_title,
            self.any_in_text,
            -1,  # found only through the titles above
        ):
            found.append(left & test)
            left &= ~test
        return found


Place = tuple[Found, int]
_Keys = Callable[[Outline], Iterable[int]]
_KEYS: dict[str, _Keys] = {
    "title": lambda outline: outline.title_starts,
    "oldest": lambda outline: outline.first_years,
    "newest": lambda outline: map(neg, outline.last_years),
}


def first(found: list[Found], order: str, number: int) -> list[Place]:
    everything = [(one, one.places) for one in found]
    if order == "title":
        return _by_title(everything, number)
    if order in _KEYS:
        return [(found[n], place) for _, n, place in _lowest(everything, _KEYS[order], number)]
    if order == "arrangement":
        return _in_place(everything, number)
    ranked = [(one, one.ranks()) for one in found]
    chosen: list[Place] = []
    for rank in range(_RANKS):
        sets = [(one, ranks[rank]) for one, ranks in ranked if ranks[rank]]
        wanted = number - len(chosen)
        if rank >= _RANKS_BY_TITLE:
            chosen += _in_place(sets, wanted)
        elif wanted:
            lowest = _lowest(sets, lambda outline: outline.title_lengths, wanted)
            chosen += [(sets[n][0], place) for _, n, place in lowest]
    return chosen


def collections(found: list[Found], order: str, titles: list[int]) -> list[Found]:
    """The resources by their best match, or as in `titles`, which lists their keys by title."""
    if order == "relevance":
        return sorted(found, key=lambda one: (_best_rank(one), -one.places.bit_count()))
    if order in ("oldest", "newest"):
        return sorted(found, key=lambda one: _least(one, one.places, _KEYS[order]))
    places = {key: n for n, key in enumerate(titles)}
    return sorted(found, key=lambda one: places[one.holding.resource_id])


def _best_rank(one: Found) -> int:
    return next(rank for rank, places in enumerate(one.ranks()) if places)


def _least(one: Found, places: int, keys: _Keys) -> int:
    return min(compress(keys(one.holding.outline), bits.flags(places)))


def _in_place(sets: list[tuple[Found, int]], number: int) -> list[Place]:
    return list(islice(((one, n) for one, places in sets for n in bits.members(places)), number))


def _lowest(
    sets: list[tuple[Found, int]], keys: _Keys, number: int, least: list[int] | None = None
) -> list[tuple[int, int, int]]:
    """The lowest keys, each with the index of its set and its place. `least` has each set's."""
    leading = heapq.nsmallest(number, zip(least or (_least(*one, keys) for one in sets), count()))
    return heapq.nsmallest(number, (item for _, n in leading for item in _keyed(sets, n, keys)))


def _keyed(sets: list[tuple[Found, int]], n: int, keys: _Keys) -> Iterable[tuple[int, int, int]]:
    one, places = sets[n]
    return compress(zip(keys(one.holding.outline), repeat(n), count()), bits.flags(places))


def _by_title(sets: list[tuple[Found, int]], number: int) -> list[Place]:
    """An outline has only the start of each title. The entries settle what that leaves open."""
    starts = _KEYS["title"]
    least = [_least(*pair, starts) for pair in sets]
    lowest = _lowest(sets, starts, number, least)
    last = lowest[-1][0] if lowest else 0
    candidates = [
        (sets[n][0], place)
        for n in range(len(sets))
        if least[n] <= last
        for start, _, place in _keyed(sets, n, starts)
        if start <= last
    ]
    test, keys = bulk.among(
        [one.holding.outline.keys[n] for one, n in candidates if not one.holding.unstored]
    )
    table = SearchEntry._meta.db_table
    sql = f"SELECT id, substr(words, 1, title_end) FROM {table} WHERE id {test}"
    stored = dict(bulk.select(sql, [keys]))

    def title(candidate: Place) -> str:
        holding, place = candidate[0].holding, candidate[1]
        if holding.unstored:
            return holding.unstored[place].words[: holding.unstored[place].title_end].rstrip()
        return str(stored[holding.outline.keys[place]]).rstrip()

    return heapq.nsmallest(number, candidates, key=title)
