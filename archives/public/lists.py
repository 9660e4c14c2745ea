"""The pages that read the index: the home page, a repository's, and search."""

from typing import Any, cast

from django.core.paginator import Page, Paginator
from django.db.models import Count, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from archives.database.locks import snapshot
from archives.models import ListedResource, Repository
from archives.public.links import safe_url
from archives.public.responses import not_found, public_page
from archives.search import index, query, words
from archives.search.matches import Matches
from crosswalks.content.markup import collapse

COLLECTIONS_PER_PAGE = 50
RESULTS_PER_PAGE = 20
MOST_PAGES_OF_RESULTS = 500  # a later one would mean sorting most of the catalog


@public_page
def home(request: HttpRequest) -> HttpResponse:
    listed = _listed()
    with snapshot():
        repositories = _repositories(listed)
        page = _page_of_collections(request, listed, repositories)
    return render(
        request, "public/home.html", {"repositories": repositories.values(), "page": page}
    )


@public_page
def repository(request: HttpRequest, pk: int) -> HttpResponse:
    listed = _listed()
    with snapshot():
        repositories = _repositories(listed)
        if pk not in repositories:
            return not_found(request)
        page = _page_of_collections(request, listed.filter(repository_id=pk), repositories)
    found = repositories[pk]
    context = {"repository": found, "website": safe_url(found.url), "page": page}
    return render(request, "public/repository.html", context)


@public_page
def search(request: HttpRequest) -> HttpResponse:
    text = collapse(request.GET.get("q", ""))[: query.MOST_CHARACTERS]
    context: dict[str, Any] = {"query": text}
    listed = _listed()
    with snapshot():
        repositories = _repositories(listed)
        if local_id := collapse(request.GET.get("collection", "")):
            listed = listed.filter(local_id=local_id)
            context["collection"] = listed.first()
        elif number := request.GET.get("repository"):
            chosen = {str(key): one for key, one in repositories.items()}.get(number)
            listed = listed.filter(repository_id=chosen.pk) if chosen else listed.none()
            context["repository"] = chosen
        if None in context.values():
            return not_found(request)
        if terms := query.parse(text):
            page = _page_of_results(request, terms, listed)
            context |= {"page": page, "last": page.start_index() + len(page) - 1}
    return render(request, "public/search.html", context | {"repositories": repositories.values()})


def _listed() -> QuerySet[ListedResource]:
    return ListedResource.objects.exclude(pk__in=index.catch_up())


def _repositories(listed: QuerySet[ListedResource]) -> dict[int, Repository]:
    """The repositories that have a public collection, sorted by name.

    Listing the others could reveal a name that appears only in hidden records.
    """
    counts = dict(listed.values_list("repository_id").annotate(Count("pk")))
    found = sorted(Repository.objects.filter(pk__in=counts), key=lambda one: words.fold(str(one)))
    for one in found:
        cast(Any, one).collection_count = counts[one.pk]
    return {one.pk: one for one in found}


def _page_of_collections(
    request: HttpRequest, listed: QuerySet[ListedResource], repositories: dict[int, Repository]
) -> Page:
    paginator = Paginator(listed.order_by("sort_key", "pk"), COLLECTIONS_PER_PAGE)
    page: Page = paginator.get_page(request.GET.get("page"))
    page.object_list = [(one, repositories.get(one.repository_id)) for one in page]
    return page


def _page_of_results(
    request: HttpRequest, terms: list[query.Term], listed: QuerySet[ListedResource]
) -> Page:
    matches: Any = Matches(terms, list(listed.values_list("pk", flat=True)))
    paginator = Paginator(matches, RESULTS_PER_PAGE)
    paginator.num_pages = min(paginator.num_pages, MOST_PAGES_OF_RESULTS)
    page: Page = paginator.get_page(request.GET.get("page"))
    collections = ListedResource.objects.in_bulk({entry.resource_id for entry in page})
    page.object_list = [(entry, collections[entry.resource_id]) for entry in page]
    return page
