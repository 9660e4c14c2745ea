"""What the responses of all public pages have in common."""

from collections.abc import Callable
from typing import TypeVar

from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.cache import cache_control
from django.views.decorators.http import require_safe

View = TypeVar("View", bound=Callable[..., HttpResponse])


def public_page(view: View) -> View:
    """Read-only, and never answered from a cache, which might hold what has been withdrawn."""
    return transaction.non_atomic_requests(require_safe(cache_control(no_cache=True)(view)))


def not_found(request: HttpRequest) -> HttpResponse:
    """The same bytes, whatever was asked for and whether or not it exists."""
    return render(request, "public/not_found.html", status=404)
