"""The filters beside the results: those chosen, and those on offer with their counts."""

import heapq
from collections import Counter
from typing import Any, NamedTuple

from archives.models import Repository
from archives.public import heading_links
from archives.public.choices import Choices
from archives.public.headings import TITLES
from archives.search import facets, query, words
from archives.search.holdings import Holdings
from archives.search.matches import Matches

_FEW, _MANY = 6, 200
_MOST_DECADES = 16
_SUGGESTIONS, _CANDIDATES = 5, 500
# An authority record is chosen on its heading's page.
_OFFERED = {name: label for name, label in facets.LABELS.items() if name != "authority"}
_OPEN = ("online", "repository", "collection", "level")


class Option(NamedTuple):
    text: str
    url: str
    total: int = 0


class Filter(NamedTuple):
    name: str
    label: str
    options: list[Option]
    more_url: str
    is_open: bool


def chosen(choices: Choices, names: dict[str, str]) -> list[Option]:
    """Each filter in force, with the address of the search without it."""
    found = [
        Option(
            "Online" if name == "online" else f"{facets.LABELS[name]}: {names.get(name, text)}",
            choices.url_without((name, text)),
        )
        for name, text in choices.pairs()
        if name in facets.LABELS
    ]
    if choices.first or choices.last:
        years = f"Years: {choices.first}–{choices.last}"
        found.append(Option(years, choices.url(without=("from", "to"))))
    return found


def context(
    matches: Matches, choices: Choices, holdings: Holdings, repositories: dict[int, Repository]
) -> dict[str, Any]:
    counts = matches.counts()
    for one in matches.found:
        key, total = one.holding.resource_id, one.places.bit_count()
        counts["collection"][str(key)] = total
        counts["repository"][str(holdings.repositories[key])] += total
    filters, in_force = [], choices.pairs()
    for name, label in _OFFERED.items():
        size = _MANY if choices.expanded == name else _FEW
        top = _commonest(counts[name], size)
        values = {text: (text, "Available online" if name == "online" else text) for text in top}
        if name == "repository":
            values = {key: (key, str(repositories[int(key)])) for key in top}
        elif name == "collection":
            listings = holdings.listings([int(key) for key in top])
            values = {str(key): (one.local_id, one.title) for key, one in listings.items()}
        options = [
            Option(values[key][1], choices.url((name, values[key][0])), counts[name][key])
            for key in top
            if (name, values[key][0]) not in in_force
        ]
        has_more = size == _FEW and len(counts[name]) > size
        more_url = choices.url(("more", name)) if has_more else ""
        if options:
            filters.append(Filter(name, label, options, more_url, name in _OPEN or size == _MANY))
    return {
        "filters": filters,
        "periods": _periods(counts, choices),
        "suggestions": _suggestions(counts, choices),
    }


def _commonest(counts: Counter[str], number: int) -> list[str]:
    return heapq.nsmallest(number, counts, key=lambda text: (-counts[text], text))


def _periods(counts: dict[str, Counter[str]], choices: Choices) -> list[Option]:
    """The decades that lie within the years chosen or, if those are many, the centuries."""
    first, last = choices.filters.years or (0, 9999)
    for facet, length in ((facets.DECADE, 10), (facets.CENTURY, 100)):
        starts = sorted(
            start for start in map(int, counts[facet]) if first <= start <= last - length + 1
        )
        periods = [(str(start), str(start + length - 1)) for start in starts]
        if len(periods) <= _MOST_DECADES:
            break
    return [
        Option(
            f"{start}–{end}",
            choices.url(("from", start), ("to", end), without=("from", "to")),
            counts[facet][start],
        )
        for start, end in periods
        if (start, end) != (choices.first, choices.last)
    ]


def _suggestions(counts: dict[str, Counter[str]], choices: Choices) -> list[Option]:
    """Names and subjects of the results that hold every term themselves."""
    forms = [[form.text for form in term.forms] for term in query.required(choices.terms)]
    found = [
        Option(text, heading_links.page_url(facet, text), total)
        for facet in (TITLES if forms else ())
        for text, total in counts[facet].most_common(_CANDIDATES)
        for folded in [f" {words.fold(text)} "]
        if all(any(form in folded for form in term) for term in forms)
    ]
    return sorted(found, key=lambda one: (-one.total, len(one.text), one.text))[:_SUGGESTIONS]
