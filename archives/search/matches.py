"""The records that a search finds, with their counts.

A record matches a term that is in its own text or in the title of any level above it.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from archives.models import SearchEntry
from archives.search import bits, full_text, ordering
from archives.search.facets import Value
from archives.search.holdings import Holding, Holdings
from archives.search.ordering import Found, Place
from archives.search.query import Term, as_phrase, required


class Filters(NamedTuple):
    values: tuple[Value, ...] = ()  # a record must have them all
    years: tuple[int, int] | None = None  # and overlap these


@dataclass
class Result:
    entry: SearchEntry
    above: list[SearchEntry]  # from the resource down


class Matches:
    """The entries of these resources that match all the terms, in order. For a `Paginator`."""

    def __init__(
        self,
        terms: list[Term],
        resource_ids: Collection[int],
        filters: Filters | None = None,
        order: str = "relevance",
        holdings: Holdings | None = None,
    ) -> None:
        self.order = order
        searchable = (holdings or Holdings()).searchable(resource_ids)
        self.found = [
            Found(one, places)
            for one in searchable
            if (places := _filtered(one, filters or Filters()))
        ]
        # A long word is likely to be rare, and to leave few resources to ask about.
        for term in sorted(required(terms), key=lambda term: -len(term.text)):
            self._narrow(term)
        if len(terms) > 1 and order == "relevance":
            in_titles = [one for one in self.found if one.places & one.all_in_title]
            for one, texts, _ in _hits(as_phrase(terms), in_titles):
                one.as_typed = bits.from_flags(texts)
        if not terms:
            for one in self.found:
                one.all_in_title = 0

    def count(self) -> int:
        return sum(one.places.bit_count() for one in self.found)

    def __getitem__(self, part: slice) -> list[SearchEntry]:
        return [result.entry for result in results(self.places(part))]

    def places(self, part: slice) -> list[Place]:
        return ordering.first(self.found, self.order, part.stop)[part.start :]

    def counts(self) -> dict[str, Counter[str]]:
        """For each facet, how many of the matches have each value."""
        totals: dict[Value, int] = defaultdict(int)
        for one in self.found:
            matching = one.places
            for shift, places, values in one.holding.outline.groups:
                if shared := matching >> shift & places:
                    number = shared.bit_count()
                    for value in values:
                        totals[value] += number
        counts: dict[str, Counter[str]] = defaultdict(Counter)
        for (facet, text), number in totals.items():
            counts[facet][text] = number
        return counts

    def _narrow(self, term: Term) -> None:
        kept = []
        for one, texts, titles in _hits(term, self.found):
            in_text, in_title = bits.from_flags(texts), bits.from_flags(titles)
            if not in_title & 1:  # the resource's own title stands above everything
                one.places &= in_text | (in_title and one.holding.outline.under(titles))
            one.all_in_title &= in_title
            one.all_in_text &= in_text
            one.any_in_title |= in_title
            one.any_in_text |= in_text
            if one.places:
                kept.append(one)
        self.found = kept


def results(places: list[Place]) -> list[Result]:
    """The entry at each place, with its ancestors'."""
    paths = [(one.holding, [*one.holding.outline.above(place), place]) for one, place in places]
    keys = {one.outline.keys[n] for one, path in paths if not one.unstored for n in path}
    stored = SearchEntry.objects.defer("words").in_bulk(keys)
    found = []
    for one, path in paths:
        *above, entry = ((one.unstored or stored)[one.outline.keys[n]] for n in path)
        found.append(Result(entry, above))
    return found


def _filtered(holding: Holding, filters: Filters) -> int:
    places = holding.shown
    for value in filters.values:
        places = places and places & holding.outline.having(value)
    if places and filters.years:
        places &= holding.outline.dated(*filters.years)
    return places


def _hits(term: Term, among: list[Found]) -> Iterator[tuple[Found, bytearray, bytearray]]:
    """Each resource that holds the term, with flags for the places, and the titles, that do."""
    keys = [one.holding.resource_id for one in among if not one.holding.unstored]
    stored = full_text.find(term, keys) if keys else {}
    for one in among:
        holding = one.holding
        hits = stored.get(holding.resource_id)
        if holding.unstored:
            hits = full_text.find_among(term, holding.unstored)
        if hits:
            yield one, *holding.outline.spread(hits)
