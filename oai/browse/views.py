from typing import Any
from urllib.parse import urlencode

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.cache import patch_cache_control

from archives.public.responses import public_page
from oai import protocol
from oai.browse import forms, holdings, reading
from oai.feed import Feed
from oai.freshness import Busy
from oai.serving.responses import RETRY_SECONDS

RECORDS_PER_PAGE = 10
LINES_PER_PAGE = 50  # of headers or sets
_MEGABYTES_PER_PAGE = 2
_AS_XML = ("view", "xml")


@public_page
def page(request: HttpRequest, feed: Feed | None = None) -> HttpResponse:
    feed = feed or Feed()
    if feed.requires_token and not (_is_staff(request) and feed.is_open_to_staff(request.user)):
        return _render(request, feed, "closed", status=403)
    try:
        response = _answer(request, feed) if "verb" in request.GET else _overview(request, feed)
    except Busy:
        response = _render(request, feed, "busy", status=503)
        response["Retry-After"] = str(RETRY_SECONDS)
    if feed.requires_token:
        patch_cache_control(response, private=True)
    return response


def _render(
    request: HttpRequest, feed: Feed, name: str, status: int = 200, **context: Any
) -> HttpResponse:
    heading = f"OAI-PMH feed: {feed.title}" if feed.name else "OAI-PMH feed"
    context |= {"base_url": feed.base_url, "browse": feed.browse_path, "heading": heading}
    return render(request, f"oai/browse/{name}.html", context, status=status)


def _is_staff(request: HttpRequest) -> bool:
    user = getattr(request, "user", None)
    return bool(user and user.is_active and getattr(user, "is_staff", False))


def _overview(request: HttpRequest, feed: Feed) -> HttpResponse:
    words = request.GET.get("sets", "")
    found = holdings.survey(words, request.GET.get("page"), feed)
    return _render(
        request,
        feed,
        "overview",
        holdings=found,
        forms=forms.for_verbs({}, feed.formats),
        set_words=words,
    )


def _answer(request: HttpRequest, feed: Feed) -> HttpResponse:
    verb, pairs = request.GET["verb"].strip(), _arguments(request)
    raw_url, settings = _raw_url(pairs, feed), feed.settings
    settings.strict, settings.page_megabytes = False, _MEGABYTES_PER_PAGE  # for this page alone
    size = RECORDS_PER_PAGE if verb == "ListRecords" else LINES_PER_PAGE
    reply = protocol.respond(pairs, feed.base_url, settings, page_size=size, feed=feed)
    document = b"".join(reply.body.chunks)
    if _AS_XML in request.GET.items():
        return HttpResponse(document, "text/xml; charset=utf-8")
    own_forms = [form for form in forms.for_verbs(dict(pairs), feed.formats) if form.verb == verb]
    chosen = reply.arguments.format
    return _render(
        request,
        feed,
        "answer",
        verb=verb if own_forms else "",
        forms=own_forms,
        answer=reading.read(document, feed.name),
        progress=reply.progress,
        prefix=chosen.prefix if chosen else holdings.COUNTED_FORMAT,
        identifier=reply.arguments.values.get("identifier", ""),
        raw_url=raw_url,
        query=urlencode(pairs, safe=":/"),
    )


def _arguments(request: HttpRequest) -> list[tuple[str, str]]:
    """Less a form's empty boxes, which the protocol would call bad arguments."""
    pairs = ((name, value.strip()) for name, values in request.GET.lists() for value in values)
    return [pair for pair in pairs if pair[1] and pair != _AS_XML]


def _raw_url(pairs: list[tuple[str, str]], feed: Feed) -> str:
    """At the feed itself, unless that wants a token or headers that a browser does not send."""
    if feed.requires_token or feed.settings.strict:
        return f"{feed.browse_path}?{urlencode([*pairs, _AS_XML])}"
    return f"{feed.path}?{urlencode(pairs)}"
