"""Names, subjects, places and genres: a list of each, and a page for each heading."""

from typing import Any

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import render

from archives.database.locks import snapshot
from archives.public import linked_data, results
from archives.public.choices import Choices
from archives.public.responses import not_found, public_page
from archives.search import facets, words
from archives.search.facets import Value
from archives.search.holdings import Holdings
from archives.search.matches import Filters, Matches
from crosswalks.content.markup import collapse

TITLES = {"name": "Names", "subject": "Subjects", "place": "Places", "genre": "Genres and forms"}
_PER_PAGE = 200


@public_page
def page(request: HttpRequest, facet: str) -> HttpResponse:
    context = {"facet": facet, "plural": TITLES[facet], "kind": facets.LABELS[facet]}
    if heading := collapse(request.GET.get(facet, "")):
        return _records(request, Value(facet, heading), context)
    with snapshot():
        holdings = Holdings()
        counts = Matches([], holdings.repositories, holdings=holdings).counts()[facet]
    text = collapse(request.GET.get("q", ""))[:200]
    wanted = [f" {word}" for word in words.split(text)]
    rows = sorted((f" {words.fold(heading)}", heading, n) for heading, n in counts.items())
    kept = [row[1:] for row in rows if all(word in row[0] for word in wanted)]
    more = {
        "query": text,
        "kinds": [(f"public:{one}s", title, one == facet) for one, title in TITLES.items()],
        "page": Paginator(kept, _PER_PAGE).get_page(request.GET.get("page")),
        "linked_data": linked_data.page("CollectionPage", TITLES[facet], request),
    }
    return render(request, "public/headings.html", context | more)


def _records(request: HttpRequest, heading: Value, context: dict[str, Any]) -> HttpResponse:
    """The records that are themselves linked to the heading, and not those under them."""
    choices = Choices(QueryDict())
    choices.page = request.GET.get("page", "")
    with snapshot():
        holdings = Holdings()
        matches = Matches([], holdings.repositories, Filters((heading,)), holdings=holdings)
        if not matches.count():
            return not_found(request)
        context |= results.context(matches, choices, holdings)
    data = linked_data.page("CollectionPage", heading.text, request, context["results"])
    data["about"] = linked_data.heading(*heading)
    context |= {"heading": heading.text, "linked_data": data}
    return render(request, "public/heading.html", context)
