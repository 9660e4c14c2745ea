"""Keeping from the admin's screens the parameters that a database cannot take."""

from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.utils.deprecation import MiddlewareMixin

MOST_WORDS, MOST_CHARACTERS = 32, 1000
"""Of a search. Each word adds a condition for each column, and SQLite takes 1,000 at most."""

_SEARCHES = ("q", "term")  # a list's, and an autocomplete's
_NUL = "The request holds a NUL character (%00), which no text may. Take it out, and try again."


class Middleware(MiddlewareMixin):
    def process_view(self, request: HttpRequest, *_: Any) -> HttpResponse | None:
        if not (request.resolver_match and request.resolver_match.app_name == "admin"):
            return None
        sent = [
            request.path,
            *(text for key, values in request.GET.lists() for text in (key, *values)),
        ]
        if any("\0" in text for text in sent):
            return nul_refusal(request)
        for name in _SEARCHES:
            _shorten(request, name)
        return None


def nul_refusal(request: HttpRequest) -> HttpResponse:
    if request.resolver_match and request.resolver_match.app_name == "api":
        return JsonResponse({"detail": _NUL}, status=400)
    return HttpResponse(f"{_NUL}\n", "text/plain; charset=utf-8", 400)


def _shorten(request: Any, name: str) -> None:
    search = request.GET.get(name, "")
    if len(search) <= MOST_CHARACTERS and len(search.split()) <= MOST_WORDS:
        return
    words = search[:MOST_CHARACTERS].split()[:MOST_WORDS]
    request.GET = request.GET.copy()
    request.GET[name] = " ".join(words)
    if request.resolver_match.url_name.endswith("_changelist"):
        limit = f"{MOST_WORDS} words and {MOST_CHARACTERS:,} characters"
        messages.warning(request, f"A search takes {limit} at most. The rest was left out.")
