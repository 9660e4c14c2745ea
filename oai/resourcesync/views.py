"""ResourceSync over HTTP, behind the same access tokens and the same cap as OAI-PMH."""

import functools
import re
from collections.abc import Iterable
from datetime import datetime
from typing import Any
from urllib.parse import urlencode

from django.conf import settings
from django.http import Http404, HttpRequest, HttpResponseBase
from django.urls import reverse

from archives.site import addresses
from archives.site.formats import all_formats, by_prefix
from crosswalks.formats import Format
from crosswalks.values import datestamps
from oai import downloads, schemas
from oai.feed import Feed
from oai.listing import Position
from oai.models import FeedSettings
from oai.protocol.elements import Body
from oai.resourcesync import documents
from oai.resourcesync.lists import Entry, Listing, Part
from oai.serving import clients, concurrency
from oai.serving.responses import Refusal, View, feed_view, xml_response

_MOST_ENTRIES = 50_000  # ResourceSync 7
_PART = re.compile("-".join([r"(\d{1,18})"] * 4), re.ASCII)


def _guarded(view: View) -> View:
    @feed_view("GET", "HEAD")
    @functools.wraps(view)
    def answer(request: HttpRequest, **parts: Any) -> HttpResponseBase:
        clients.admit(request, FeedSettings.load())
        return concurrency.in_turn(lambda: view(request, **parts))

    return answer


@_guarded
def source_description(request: HttpRequest) -> HttpResponseBase:
    about = {"capability": "capabilitylist"}
    urls = [_url(request, "capabilitylist", one.prefix) for one in all_formats()]
    members = [documents.pointer("url", url, about) for url in urls]
    links = {"describedby": _url(request, "endpoint") + "?verb=Identify"}
    body = documents.document("urlset", {"capability": "description"}, links, members)
    return xml_response(request, body)


@_guarded
def capability_list(request: HttpRequest, prefix: str) -> HttpResponseBase:
    links = {"describedby": schemas.location(_format(prefix)), "up": _url(request, "resourcesync")}
    members = [
        documents.pointer("url", _url(request, name, prefix), {"capability": name})
        for name in ("resourcelist", "changelist")
    ]
    body = documents.document("urlset", {"capability": "capabilitylist"}, links, members)
    return xml_response(request, body)


@_guarded
def resource_list(request: HttpRequest, prefix: str) -> HttpResponseBase:
    return xml_response(request, _List(request, prefix, changes=False).document())


@_guarded
def change_list(request: HttpRequest, prefix: str) -> HttpResponseBase:
    return xml_response(request, _List(request, prefix, changes=True).document())


resource = _guarded(downloads.record_response)


class _List:
    """A whole list, or the index of a long one, or the part of it that the address names."""

    def __init__(self, request: HttpRequest, prefix: str, changes: bool) -> None:
        self.request = request
        self.changes = changes
        self.listing = Listing(_format(prefix), with_deleted=changes)
        self.capability = "changelist" if changes else "resourcelist"
        self.url = _url(request, self.capability, prefix)
        self.folder = _url(request, "resource", prefix, "ID").removesuffix("ID.xml")
        self.links = {"up": _url(request, "capabilitylist", prefix)}
        self.since = _time(request, "from") if changes else None
        self.freshness = Feed().freshness(self.listing.format)

    def document(self) -> Body:
        if "part" in self.request.GET:
            return self._part()
        self.freshness.try_for_everything()
        size = getattr(settings, "MUNIMENT_RESOURCESYNC_ENTRIES", _MOST_ENTRIES)

        def read() -> tuple[list[Part], list[Entry]]:
            parts = self.listing.parts(self.since, size)
            return parts, self.listing.entries(parts[0]) if len(parts) == 1 else []

        parts, entries = self.freshness.read(read, lambda found: _resources(found[-1]))
        times = self._times(Part(start=parts[0].start), self.freshness.read_at)
        if len(parts) == 1:
            return self._urlset(entries, times, self.links)
        about = {"capability": self.capability, **times}
        return documents.document("sitemapindex", about, self.links, map(self._pointer, parts))

    def _part(self) -> Body:
        match = _PART.fullmatch(self.request.GET["part"])
        end = _time(self.request, "until" if self.changes else "at")
        if not (match and end):
            raise Refusal(400, f"No list has that part. Take the addresses from {self.url}")
        keys = list(map(int, match.groups()))
        part = Part(Position(*keys[:2]), Position(*keys[2:]), self.since, end)
        entries = self.freshness.read(lambda: self.listing.entries(part), _resources)
        return self._urlset(entries, self._times(part, end), self.links | {"index": self.url})

    def _pointer(self, part: Part) -> str:
        times = self._times(part, self.freshness.read_at)
        query = {"part": "-".join(map(str, (*part.after, *part.last))), **times}
        return documents.pointer("sitemap", f"{self.url}?{urlencode(query, safe=':')}", times)

    def _times(self, part: Part, read_at: datetime) -> dict[str, str]:
        times = {"from": part.start, "until": part.end} if self.changes else {"at": read_at}
        return {name: datestamps.as_text(time) for name, time in times.items() if time}

    def _urlset(self, entries: list[Entry], times: dict[str, str], links: dict[str, str]) -> Body:
        members = documents.records(entries, self.folder, self.changes)
        about = {"capability": self.capability, **times}
        return documents.document("urlset", about, links, members)


def _resources(entries: Iterable[Entry]) -> set[int]:
    return {entry.resource_id for entry in entries}


def _format(prefix: str) -> Format:
    if found := by_prefix().get(prefix):
        return found
    raise Http404


def _time(request: HttpRequest, name: str) -> datetime | None:
    if name not in request.GET:
        return None
    if time := datestamps.read(request.GET[name]):
        return time
    raise Refusal(400, f"Give {name} as YYYY-MM-DD or YYYY-MM-DDThh:mm:ssZ.")


def _url(request: HttpRequest, name: str, *args: str) -> str:
    """Clients follow only links to the host that they asked, unless the site names its own."""
    if addresses.configured_url():
        return addresses.absolute(f"oai:{name}", *args)
    return request.build_absolute_uri(reverse(f"oai:{name}", args=args))
