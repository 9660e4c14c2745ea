"""What the responses of all public pages have in common."""

from collections.abc import Callable
from typing import Any, TypeVar

from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.cache import cache_control
from django.views.decorators.http import require_safe

View = TypeVar("View", bound=Callable[..., HttpResponse])


def public_page(view: View) -> View:
    """Make a view read-only and uncached, since a cache might hold a withdrawn record."""
    return transaction.non_atomic_requests(require_safe(cache_control(no_cache=True)(view)))


def not_found(request: HttpRequest) -> HttpResponse:
    """A 404 page that is identical for hidden and missing records."""
    return render(request, "public/not_found.html", status=404)


def try_again(request: HttpRequest, context: dict[str, Any]) -> HttpResponse:
    """A page that asks again by itself, with or without JavaScript."""
    response = render(request, "public/try_again.html", context, status=503)
    response["Refresh"] = response["Retry-After"] = "5"
    return response
