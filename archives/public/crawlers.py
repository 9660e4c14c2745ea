"""What search engines ask for: robots.txt and the sitemap (sitemaps.org, protocol 0.9)."""

import contextlib
import math
from collections.abc import Iterable

from django.http import HttpRequest, HttpResponse
from django.urls import NoReverseMatch, reverse

from archives.database import bulk
from archives.database.locks import snapshot
from archives.models import SearchEntry
from archives.public.responses import not_found, public_page
from archives.search.holdings import Holdings
from archives.site import addresses
from crosswalks.content.xmltext import escape

URLS_PER_SITEMAP = 50_000
_NOT_FOR_CRAWLERS = ("admin:index", "public:search", "oai:browse")


@public_page
def robots(request: HttpRequest) -> HttpResponse:
    lines = ["User-agent: *"]
    for name in _NOT_FOR_CRAWLERS:
        with contextlib.suppress(NoReverseMatch):
            lines.append(f"Disallow: {reverse(name)}")
    lines.append(f"Disallow: {reverse('public:pdf', args=['ID']).replace('/ID/', '/*/')}")
    lines.append(f"Sitemap: {addresses.absolute('public:sitemap')}\n")
    return HttpResponse("\n".join(lines), "text/plain; charset=utf-8")


@public_page
def sitemap(request: HttpRequest) -> HttpResponse:
    """Every record's page or, when they are too many for one file, an index of the parts."""
    with snapshot():
        pages = _Pages()
        parts = math.ceil(pages.count / URLS_PER_SITEMAP)
        local_ids = pages.part(1) if parts == 1 else []
    if parts > 1:
        base = addresses.base_url()
        urls = (addresses.absolute("public:sitemap", n + 1, base=base) for n in range(parts))
        return _document("sitemapindex", "sitemap", urls)
    # The schema allows no empty list.
    return _pages(local_ids) if local_ids else _document("urlset", "url", [_home()])


@public_page
def sitemap_part(request: HttpRequest, number: int) -> HttpResponse:
    with snapshot():
        local_ids = _Pages().part(number) if 0 < number <= URLS_PER_SITEMAP else []
    return _pages(local_ids) if local_ids else not_found(request)


def _home() -> str:
    return addresses.absolute("public:home")


class _Pages:
    """The local ids of the public records: those that the index is sure of, then the others."""

    def __init__(self) -> None:
        holdings = Holdings()
        behind = holdings.behind
        test, self._keys = bulk.among(holdings.repositories.keys() - behind)
        self._source = f"FROM {SearchEntry._meta.db_table} WHERE resource_id {test}"
        self._others = [name for one in holdings.searchable(behind) for name in one.local_ids()]
        [(self._indexed,)] = bulk.select(f"SELECT count(*) {self._source}", [self._keys])
        self.count: int = self._indexed + len(self._others)

    def part(self, number: int) -> list[str]:
        start = (number - 1) * URLS_PER_SITEMAP
        sql = f"SELECT local_id {self._source} ORDER BY id LIMIT %s OFFSET %s"
        found = [name for (name,) in bulk.select(sql, [self._keys, URLS_PER_SITEMAP, start])]
        return (found + self._others[max(start - self._indexed, 0) :])[:URLS_PER_SITEMAP]


def _pages(local_ids: list[str]) -> HttpResponse:
    return _document("urlset", "url", map(addresses.page_urls(), local_ids))


def _document(root: str, tag: str, urls: Iterable[str]) -> HttpResponse:
    return HttpResponse(
        '<?xml version="1.0" encoding="UTF-8"?>\n'
        f'<{root} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">\n'
        + "".join(f"<{tag}><loc>{escape(url)}</loc></{tag}>\n" for url in urls)
        + f"</{root}>\n",
        "application/xml; charset=utf-8",
    )
