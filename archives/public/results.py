"""A page of search results, in one list or grouped by collection."""

from typing import Any, NamedTuple

from django.core.paginator import Page, Paginator

from archives.models import ListedResource, SearchEntry
from archives.public.choices import Choices
from archives.search import facets, ordering
from archives.search.entries import shortened
from archives.search.highlights import Highlighter
from archives.search.holdings import Holdings
from archives.search.matches import Matches, Result, results

PER_PAGE = 20
MOST_PAGES = 500  # a later one would mean sorting most of the catalog
_GROUPS_PER_PAGE = 10
_PER_GROUP = 3


class Shown(NamedTuple):
    """A result. Its texts are HTML, with the matches marked."""

    entry: SearchEntry
    title: str
    dates: str
    path: list[tuple[str, str]]  # the local id and the title of each level above
    excerpt: str
    is_online: bool


class Group(NamedTuple):
    collection: ListedResource
    title: str
    total: int
    url: str
    results: list[Shown]


def context(matches: Matches, choices: Choices, holdings: Holdings) -> dict[str, Any]:
    total, highlighter = matches.count(), Highlighter(choices.terms)
    if choices.grouped:
        return {"total": total} | _grouped(matches, choices, holdings, highlighter)
    page = _page(range(total), PER_PAGE, choices)
    start = (page.number - 1) * PER_PAGE
    found = results(matches.places(slice(start, start + PER_PAGE)))
    listings = holdings.listings({one.entry.resource_id for one in found if not one.above})
    shown = [_shown(one, highlighter, listings) for one in found]
    return {"total": total, "page": page, "last": start + len(shown), "results": shown}


def _grouped(
    matches: Matches, choices: Choices, holdings: Holdings, highlighter: Highlighter
) -> dict[str, Any]:
    titles = holdings.by_title([one.holding.resource_id for one in matches.found])
    page = _page(
        ordering.collections(matches.found, choices.order, titles), _GROUPS_PER_PAGE, choices
    )
    listings = holdings.listings([one.holding.resource_id for one in page])
    places = [place for one in page for place in ordering.first([one], choices.order, _PER_GROUP)]
    shown = [_shown(one, highlighter, listings) for one in results(places)]
    groups = [
        Group(
            listing,
            highlighter.marked(listing.title),
            one.places.bit_count(),
            choices.url(("collection", listing.local_id), without=("group", "collection")),
            [r._replace(path=r.path[1:]) for r in shown if r.entry.resource_id == listing.pk],
        )
        for one in page
        for listing in [listings[one.holding.resource_id]]
    ]
    return {"page": page, "groups": groups}


def _page(items: Any, size: int, choices: Choices) -> Page:
    paginator = Paginator(items, size)
    paginator.num_pages = min(paginator.num_pages, MOST_PAGES)
    return paginator.get_page(choices.page)


def _shown(result: Result, highlighter: Highlighter, listings: dict[int, ListedResource]) -> Shown:
    entry = result.entry
    excerpt = highlighter.excerpt(entry.text or "")
    if entry.is_resource and not excerpt:
        excerpt = highlighter.marked(listings[entry.resource_id].summary)
    return Shown(
        entry,
        highlighter.marked(entry.title),
        highlighter.marked(entry.dates),
        [(one.local_id, highlighter.marked(shortened(one.title, 100))) for one in result.above],
        excerpt,
        ("online", "yes") in facets.parse(entry.facets or ""),
    )
