from typing import Any
from urllib.parse import urlencode

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.cache import patch_cache_control

from archives import addresses
from archives.public.responses import public_page
from oai import protocol
from oai.browse import forms, holdings, reading
from oai.freshness import Busy
from oai.models import FeedSettings

RECORDS_PER_PAGE = 10
LINES_PER_PAGE = 50  # of headers or sets
_MEGABYTES_PER_PAGE = 2


@public_page
def page(request: HttpRequest) -> HttpResponse:
    settings = FeedSettings.load()
    context: dict[str, Any] = {"base_url": addresses.absolute("oai:endpoint")}
    if settings.require_token and not _is_staff(request):
        return render(request, "oai/browse/closed.html", context, status=403)
    try:
        if "verb" in request.GET:
            template, context = "answer", context | _answer(request, settings, context["base_url"])
        else:
            template, context = "overview", context | _overview(request)
    except Busy:
        response = render(request, "oai/browse/busy.html", context, status=503)
        response["Retry-After"] = "10"
        return response
    response = render(request, f"oai/browse/{template}.html", context)
    if settings.require_token:
        patch_cache_control(response, private=True)
    return response


def _is_staff(request: HttpRequest) -> bool:
    user = getattr(request, "user", None)
    return bool(user and user.is_active and getattr(user, "is_staff", False))


def _overview(request: HttpRequest) -> dict[str, Any]:
    found = holdings.survey(request.GET.get("sets", ""), request.GET.get("page"))
    return {
        "holdings": found,
        "forms": forms.for_verbs({}),
        "set_words": request.GET.get("sets", ""),
    }


def _answer(request: HttpRequest, settings: FeedSettings, base_url: str) -> dict[str, Any]:
    # A form sends its empty boxes too, which the protocol would call bad arguments.
    pairs = [
        (name, value.strip())
        for name, values in request.GET.lists()
        for value in values
        if value.strip()
    ]
    verb = request.GET["verb"].strip()
    settings.strict, settings.page_megabytes = False, _MEGABYTES_PER_PAGE  # for this page alone
    size = RECORDS_PER_PAGE if verb == "ListRecords" else LINES_PER_PAGE
    reply = protocol.respond(pairs, base_url, settings, page_size=size)
    answer = reading.read(b"".join(reply.body.chunks))
    own_forms = [form for form in forms.for_verbs(dict(pairs)) if form.verb == verb]
    return {
        "verb": verb if own_forms else "",
        "forms": own_forms,
        "answer": answer,
        "progress": reply.progress,
        "prefix": reply.arguments.values.get("metadataPrefix")
        or (reply.progress and reply.progress.selection.format)
        or holdings.COUNTED_FORMAT,
        "identifier": reply.arguments.values.get("identifier", ""),
        "raw_url": f"{reverse('oai:endpoint')}?{urlencode(pairs)}",
        "query": urlencode(pairs, safe=":/"),
    }
