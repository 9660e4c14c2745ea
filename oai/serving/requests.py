"""A request's arguments, from its address or its body (OAI-PMH 3.1.1)."""

import io
from urllib.parse import parse_qsl

from django.http import HttpRequest
from django.http.multipartparser import MultiPartParserError

from archives.site import request_bodies
from oai.serving.responses import Refusal

LONGEST = 8192  # FRED 2.12 asks for 4,000 bytes at least
_MOST_DISCARDED = 2**22

Pairs = list[tuple[str, str]]


def arguments(request: HttpRequest) -> Pairs:
    """Raises `Refusal` if the address or the body is too long, or the body cannot be read."""
    query = request.META.get("QUERY_STRING", "")
    body = _body(request) if request.method == "POST" else b""
    if len(query) > LONGEST:
        raise _too_long()
    if body and request.content_type == "multipart/form-data":
        return _multipart(request, body)
    encoded = body.strip() or query.encode("latin-1", "replace")
    return parse_qsl(encoded.decode(errors="replace"), keep_blank_values=True)


def _body(request: HttpRequest) -> bytes:
    try:
        if request_bodies.measure(request, _MOST_DISCARDED) > LONGEST:
            # Reading on lets a client finish sending; otherwise it sees a reset and not our answer.
            request.read(_MOST_DISCARDED)
            raise _too_long()
        return request_bodies.read(request)
    except request_bodies.Unreadable as error:
        raise Refusal(error.status, str(error)) from None


def _too_long() -> Refusal:
    """FRED wants 414 for a long body too, where HTTP has 413."""
    return Refusal(414, f"The request is too long. Send {LONGEST:,} bytes of arguments at most.")


def _multipart(request: HttpRequest, body: bytes) -> Pairs:
    meta = {"CONTENT_TYPE": request.META["CONTENT_TYPE"], "CONTENT_LENGTH": len(body)}
    try:
        fields, _ = request.parse_file_upload(meta, io.BytesIO(body))
    except MultiPartParserError:
        message = "The body cannot be read. Send it as application/x-www-form-urlencoded."
        raise Refusal(400, message) from None
    return [(name, value) for name, values in fields.lists() for value in values]
