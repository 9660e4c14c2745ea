"""Names, subjects, places and genres: a list of each, and a page for each heading."""

from typing import Any

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import render

from archives.database.locks import snapshot
from archives.public import heading_links, linked_data, results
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
    """The records that are themselves linked to the heading, and not those under them.

    With an `authority`, they are those of just one of the people or subjects that have the heading.
    """
    authority = collapse(request.GET.get("authority", ""))
    chosen = facets.with_authority(heading.text, authority) if authority else heading
    choices = Choices(QueryDict())
    choices.page = request.GET.get("page", "")
    with snapshot():
        holdings = Holdings()
        matches = under_heading = _linked_to(holdings, heading)
        if authority:
            matches = _linked_to(holdings, heading, chosen)
        if not matches.count():
            return not_found(request)
        context |= results.context(matches, choices, holdings)
    data = linked_data.page("CollectionPage", heading.text, request, context["results"])
    data["about"] = linked_data.heading(*heading)
    context |= {"heading": heading.text, "authority": authority, "chosen": chosen}
    context |= {"linked_data": data, "namesakes": _namesakes(heading, under_heading, authority)}
    return render(request, "public/heading.html", context)


def _linked_to(holdings: Holdings, *values: Value) -> Matches:
    return Matches([], holdings.repositories, Filters(values), holdings=holdings)


def _namesakes(heading: Value, matches: Matches, shown: str) -> list[dict[str, Any]]:
    """The heading's other pages, if they do not all list the same records."""
    totals = {"": matches.count()} | facets.authorities(heading.text, matches.counts()["authority"])
    return [
        {
            "text": authority or "Every record with this heading",
            "url": heading_links.page_url(*heading, authority),
            "total": total,
        }
        for authority, total in sorted(totals.items())
        if authority != shown and min(totals.values()) < totals[""]
    ]
