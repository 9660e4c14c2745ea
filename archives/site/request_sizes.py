"""Refusing a request by its declared length, before any of it is read.

Django limits a form's fields, but would store files of any size from anyone. List `Middleware`
before CsrfViewMiddleware, which reads the body.
"""

from typing import Any

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.utils.deprecation import MiddlewareMixin

from crosswalks.limits import MAX_FILE_BYTES, MEBIBYTE

_WITH_THEIR_OWN_LIMITS = ("api", "oai")


class Middleware(MiddlewareMixin):
    def process_view(self, request: HttpRequest, *_: Any) -> HttpResponse | None:
        length, most = request.META.get("CONTENT_LENGTH", ""), settings.DATA_UPLOAD_MAX_MEMORY_SIZE
        if most is None or not str(length).isdecimal() or int(length) <= most:
            return None
        if request.resolver_match and request.resolver_match.app_name in _WITH_THEIR_OWN_LIMITS:
            return None
        if request.content_type != "multipart/form-data":
            return _refusal(most, "Go back, and save less at a time.")
        if not request.user.is_staff:
            return _refusal(most, "To upload a file, sign in first.")
        if int(length) > MAX_FILE_BYTES + most:
            return _refusal(MAX_FILE_BYTES, "Zip the file, or split it.")
        return None


def _refusal(most: int, advice: str) -> HttpResponse:
    message = f"Nothing was stored: the limit is {most / MEBIBYTE:g} MB. {advice}\n"
    return HttpResponse(message, "text/plain; charset=utf-8", 413)
