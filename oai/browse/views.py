from typing import Any
from urllib.parse import urlencode

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.cache import patch_cache_control

from archives.public.responses import public_page
from archives.site import addresses
from oai import protocol
from oai.browse import forms, holdings, reading
from oai.freshness import Busy
from oai.models import FeedSettings
from oai.serving.responses import RETRY_SECONDS

RECORDS_PER_PAGE = 10
LINES_PER_PAGE = 50  # of headers or sets
_MEGABYTES_PER_PAGE = 2
_AS_XML = ("view", "xml")


@public_page
def page(request: HttpRequest) -> HttpResponse:
    settings = FeedSettings.load()
    if settings.require_token and not _is_staff(request):
        return _render(request, "closed", status=403)
    try:
        response = _answer(request, settings) if "verb" in request.GET else _overview(request)
    except Busy:
        response = _render(request, "busy", status=503)
        response["Retry-After"] = str(RETRY_SECONDS)
    if settings.require_token:
        patch_cache_control(response, private=True)
    return response


def _render(request: HttpRequest, name: str, status: int = 200, **context: Any) -> HttpResponse:
    context["base_url"] = addresses.absolute("oai:endpoint")
    return render(request, f"oai/browse/{name}.html", context, status=status)


def _is_staff(request: HttpRequest) -> bool:
    user = getattr(request, "user", None)
    return bool(user and user.is_active and getattr(user, "is_staff", False))


def _overview(request: HttpRequest) -> HttpResponse:
    words = request.GET.get("sets", "")
    found = holdings.survey(words, request.GET.get("page"))
    return _render(request, "overview", holdings=found, forms=forms.for_verbs({}), set_words=words)


def _answer(request: HttpRequest, settings: FeedSettings) -> HttpResponse:
    verb, pairs = request.GET["verb"].strip(), _arguments(request)
    raw_url = _raw_url(pairs, settings)
    settings.strict, settings.page_megabytes = False, _MEGABYTES_PER_PAGE  # for this page alone
    size = RECORDS_PER_PAGE if verb == "ListRecords" else LINES_PER_PAGE
    reply = protocol.respond(pairs, addresses.absolute("oai:endpoint"), settings, page_size=size)
    document = b"".join(reply.body.chunks)
    if _AS_XML in request.GET.items():
        return HttpResponse(document, "text/xml; charset=utf-8")
    own_forms = [form for form in forms.for_verbs(dict(pairs)) if form.verb == verb]
    chosen = reply.arguments.format
    return _render(
        request,
        "answer",
        verb=verb if own_forms else "",
        forms=own_forms,
        answer=reading.read(document),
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


def _raw_url(pairs: list[tuple[str, str]], settings: FeedSettings) -> str:
    """At the feed itself, unless that wants a token or headers that a browser does not send."""
    if settings.require_token or settings.strict:
        return f"{reverse('oai:browse')}?{urlencode([*pairs, _AS_XML])}"
    return f"{reverse('oai:endpoint')}?{urlencode(pairs)}"
