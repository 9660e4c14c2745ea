"""Answers for errors that are no fault of the program: an outage, or a NUL sent to PostgreSQL."""

import logging
import sys

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.utils.deprecation import MiddlewareMixin
from django.views import defaults

from archives.database import outages
from archives.site import parameters

logger = logging.getLogger(__name__)

_HEADERS = {"Retry-After": "30", "Cache-Control": "no-store"}
_UNAVAILABLE = "The catalog is not available just now. Try again in a few minutes."


class Middleware(MiddlewareMixin):
    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        return _answer(request, error)


def server_error(request: HttpRequest) -> HttpResponse:
    """Django's `handler500`, which also gets the errors of middleware and of other error pages."""
    return _answer(request, sys.exception()) or defaults.server_error(request)


def _answer(request: HttpRequest, error: BaseException | None) -> HttpResponse | None:
    if outages.is_nul(error):
        return parameters.nul_refusal(request)
    if not (outage := outages.describe(error)):
        return None
    logger.error("%s", outage)
    if request.resolver_match and request.resolver_match.app_name == "api":
        return JsonResponse({"detail": _UNAVAILABLE}, status=503, headers=_HEADERS)
    return HttpResponse(render_to_string("503.html"), status=503, headers=_HEADERS)
