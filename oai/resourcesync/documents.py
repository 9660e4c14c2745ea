"""The XML of ResourceSync, which is that of sitemaps with `rs:md` and `rs:ln` added."""

import functools
from collections.abc import Iterable, Iterator, Mapping

from archives.database.bulk import batches
from crosswalks.content.xmltext import element, escape, start_tag, wrap
from crosswalks.values.datestamps import as_text
from oai.protocol.elements import Body
from oai.resourcesync.lists import Entry

_NAMESPACES = {
    "xmlns": "http://www.sitemaps.org/schemas/sitemap/0.9",
    "xmlns:rs": "http://www.openarchives.org/rs/terms/",
}

Attributes = Mapping[str, str]


def document(root: str, about: Attributes, links: Attributes, members: Iterable[str]) -> Body:
    """`root` is "urlset" or "sitemapindex". `links` holds an address for each relation."""
    head = [
        '<?xml version="1.0" encoding="UTF-8"?>',
        start_tag(root, _NAMESPACES),
        *(_empty("rs:ln", {"rel": relation, "href": url}) for relation, url in links.items()),
        _empty("rs:md", about),
    ]
    chunks = [_lines(head), *map(_lines, batches(members)), _lines([f"</{root}>"])]
    return Body(chunks, sum(map(len, chunks)))


def pointer(name: str, url: str, about: Attributes) -> str:
    """A `url` or a `sitemap` that leads to another document."""
    return wrap(name, element("loc", url) + _empty("rs:md", about))


def records(entries: Iterable[Entry], folder: str, as_changes: bool) -> Iterator[str]:
    """Only `folder` needs escaping: the rest is local ids, numbers and times.

    We keep each record's latest change alone, and cannot tell a creation from an update.
    """
    folder, time_of = escape(folder), functools.cache(as_text)
    for entry in entries:
        location, time = f"<loc>{folder}{entry.local_id}.xml</loc>", time_of(entry.datestamp)
        if entry.deleted:
            yield f'<url>{location}<rs:md change="deleted" datetime="{time}"/></url>'
        else:
            change = f' change="updated" datetime="{time}"' if as_changes else ""
            digest = entry.sha256 and f' hash="sha-256:{entry.sha256}"'
            about = f'<rs:md{change}{digest} length="{entry.length}" type="text/xml"/>'
            yield f"<url>{location}<lastmod>{time}</lastmod>{about}</url>"


def _empty(name: str, attributes: Attributes) -> str:
    return start_tag(name, attributes).removesuffix(">") + "/>"


def _lines(lines: list[str]) -> bytes:
    return "\n".join([*lines, ""]).encode()
