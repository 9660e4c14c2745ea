"""Refusing a request that is too large, by its declared length if it has one, or incomplete.

Django limits a form's fields, but would store files of any size from anyone. List `Middleware`
before CsrfViewMiddleware, which reads the body.
"""

from importlib import import_module
from typing import Any

from django.conf import settings
from django.contrib import auth
from django.http import HttpRequest, HttpResponse, parse_cookie
from django.utils.deprecation import MiddlewareMixin
from django.utils.http import parse_header_parameters

from archives.site import request_bodies
from crosswalks.limits import MAX_FILE_BYTES, MEBIBYTE

_WITH_THEIR_OWN_LIMITS = ("api", "oai")
_UPLOAD = "multipart/form-data"
_TEXT = "text/plain; charset=utf-8"


class Middleware(MiddlewareMixin):
    def process_view(self, request: HttpRequest, *_: Any) -> HttpResponse | None:
        if request.resolver_match and request.resolver_match.app_name in _WITH_THEIR_OWN_LIMITS:
            return None
        most = largest_form = settings.DATA_UPLOAD_MAX_MEMORY_SIZE
        if most is not None and request.content_type == _UPLOAD and request.user.is_staff:
            most += MAX_FILE_BYTES
        try:
            length = request_bodies.measure(request, most)
            if most is None or length <= most:
                request_bodies.require_whole(request, most)
                return None
        except request_bodies.Unreadable as error:
            return HttpResponse(f"{error}\n", _TEXT, error.status)
        if request.content_type != _UPLOAD:
            return _refusal(most, "Go back, and save less at a time.")
        if most == largest_form:
            return _refusal(most, "To upload a file, sign in first.")
        return _refusal(MAX_FILE_BYTES, "Zip the file, or split it.")


def largest_body(content_type: str, cookies: str) -> int:
    """What `Middleware` will allow a request with these headers, for a server that buffers it."""
    request = HttpRequest()
    key = parse_cookie(cookies).get(settings.SESSION_COOKIE_NAME)
    request.session = import_module(settings.SESSION_ENGINE).SessionStore(key)
    uploads = parse_header_parameters(content_type)[0] == _UPLOAD
    files = MAX_FILE_BYTES if uploads and auth.get_user(request).is_staff else 0
    return settings.DATA_UPLOAD_MAX_MEMORY_SIZE + files


def _refusal(most: int, advice: str) -> HttpResponse:
    message = f"Nothing was stored: the limit is {most / MEBIBYTE:g} MiB. {advice}\n"
    return HttpResponse(message, _TEXT, 413)
