"""The pages that read the index: the home page, a repository's, and search."""

from collections import Counter
from typing import Any, cast

from django.core.paginator import Page, Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from archives.database.locks import snapshot
from archives.models import Repository
from archives.public import filter_panel, linked_data, results
from archives.public.choices import Choices
from archives.public.responses import not_found, public_page
from archives.search import ordering, words
from archives.search.holdings import Holdings
from archives.search.matches import Matches

COLLECTIONS_PER_PAGE = 50
# The first release had these two here.
RESULTS_PER_PAGE = results.PER_PAGE
MOST_PAGES_OF_RESULTS = results.MOST_PAGES


@public_page
def home(request: HttpRequest) -> HttpResponse:
    with snapshot():
        holdings = Holdings()
        repositories = _repositories(holdings)
        page = _page_of_collections(request, holdings, list(holdings.repositories), repositories)
    context = {"repositories": repositories.values(), "page": page}
    return render(request, "public/home.html", context | {"linked_data": linked_data.site()})


@public_page
def repository(request: HttpRequest, pk: int) -> HttpResponse:
    with snapshot():
        holdings = Holdings()
        found = _repositories(holdings).get(pk)
        if found is None:
            return not_found(request)
        keys = [key for key, holder in holdings.repositories.items() if holder == pk]
        page = _page_of_collections(request, holdings, keys, {pk: found})
    context = {"repository": found, "page": page, "linked_data": linked_data.repository(found)}
    return render(request, "public/repository.html", context)


@public_page
def search(request: HttpRequest) -> HttpResponse:
    choices = Choices(request.GET)
    context: dict[str, Any] = {"choices": choices, "query": choices.text}
    with snapshot():
        holdings = Holdings()
        repositories = _repositories(holdings)
        keys, names = list(holdings.repositories), {}
        if choices.repository:
            chosen = {str(key): one for key, one in repositories.items()}.get(choices.repository)
            if chosen is None:
                return not_found(request)
            keys = [key for key in keys if holdings.repositories[key] == chosen.pk]
            names["repository"] = str(chosen)
        if choices.collection:
            if (collection := holdings.find(choices.collection)) is None:
                return not_found(request)
            keys = [key for key in keys if key == collection.pk]
            names["collection"] = collection.title
        if choices.is_search:
            matches = Matches(choices.terms, keys, choices.filters, choices.order, holdings)
            context |= results.context(matches, choices, holdings)
            context |= filter_panel.context(matches, choices, holdings, repositories)
    context |= {
        "chosen": filter_panel.chosen(choices, names),
        "orders": ordering.ORDERS,
        "linked_data": linked_data.page(
            "SearchResultsPage", "Search", request, context.get("results", ())
        ),
    }
    return render(request, "public/search.html", context)


def _repositories(holdings: Holdings) -> dict[int, Repository]:
    """The repositories that have a public collection, sorted by name.

    Listing the others could reveal a name that appears only in hidden records.
    """
    counts = Counter(holdings.repositories.values())
    found = sorted(Repository.objects.filter(pk__in=counts), key=lambda one: words.fold(str(one)))
    for one in found:
        cast(Any, one).collection_count = counts[one.pk]
    return {one.pk: one for one in found}


def _page_of_collections(
    request: HttpRequest, holdings: Holdings, keys: list[int], repositories: dict[int, Repository]
) -> Page:
    paginator: Any = Paginator(holdings.by_title(keys), COLLECTIONS_PER_PAGE)
    page: Page = paginator.get_page(request.GET.get("page"))
    listings = holdings.listings(list(page))
    page.object_list = [(listings[key], repositories[holdings.repositories[key]]) for key in page]
    return page
