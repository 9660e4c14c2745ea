"""Reading a request's body, whether or not its length was declared.

Django takes a body that comes in chunks for an empty one, and one that breaks off for a whole one.
"""

import tempfile
from typing import Any

from django.core.handlers.wsgi import WSGIRequest
from django.http import HttpRequest

_PIECE = 2**16
_BROKEN_OFF = "Nothing was stored: the request broke off before its end. Send it again."


class Unreadable(Exception):
    """The message says what to do, and `status` is the HTTP status to answer with."""

    def __init__(self, status: int, message: str) -> None:
        super().__init__(message)
        self.status = status


def measure(request: HttpRequest, most: int | None) -> int:
    """The body's length. A chunked body is fetched first, and then reads like any other.

    Fetching stops once it is past `most` bytes: refuse the request then.
    """
    meta = request.META
    if str(meta.get("CONTENT_LENGTH", "")).isdecimal():
        return int(meta["CONTENT_LENGTH"])
    if not isinstance(request, WSGIRequest):
        source = getattr(request, "_stream", None)  # ASGI has fetched it, but not its length
    elif meta.get("wsgi.input_terminated") or meta.get("mod_wsgi.input_chunked"):
        source = meta["wsgi.input"]
    elif "HTTP_TRANSFER_ENCODING" in meta:
        advice = "Send it again with a Content-Length header."
        raise Unreadable(411, f"Nothing was stored: this server cannot read chunks. {advice}")
    else:
        source = None
    if source is None or request.method in ("GET", "HEAD"):
        return 0
    return _fetch(request, source, most)


def read(request: HttpRequest) -> bytes:
    """All of a measured body. Raises Django's `RequestDataTooBig` if it is too large for memory."""
    try:
        body = request.body
    except OSError:
        raise Unreadable(400, _BROKEN_OFF) from None
    if len(body) < measure(request, len(body)):
        raise Unreadable(400, _BROKEN_OFF)
    return body


def require_whole(request: HttpRequest, most: int | None) -> None:
    """Fetch a measured body now, for a view that would not notice if it broke off."""
    declared = measure(request, most)
    fetched = hasattr(request, "_fetched") or getattr(request, "_read_started", False)
    if declared and not fetched and _fetch(request, request, most) < declared:
        raise Unreadable(400, _BROKEN_OFF)


def _fetch(request: Any, source: Any, most: int | None) -> int:
    copy = tempfile.SpooledTemporaryFile(16 * _PIECE)  # noqa: SIM115  (the request keeps it)
    while most is None or copy.tell() <= most:
        try:
            piece = source.read(_PIECE)
        except Exception:  # each server has errors of its own for bad chunks
            raise Unreadable(400, _BROKEN_OFF) from None
        if not piece:
            break
        copy.write(piece)
    length = copy.tell()
    copy.seek(0)
    request._stream, request._read_started, request._fetched = copy, False, True
    request.META["CONTENT_LENGTH"] = str(length)
    return length
