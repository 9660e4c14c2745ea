"""A request's arguments, from its address or its body (OAI-PMH 3.1.1)."""

import io
from urllib.parse import parse_qsl

from django.http import HttpRequest
from django.http.multipartparser import MultiPartParserError

from oai.serving.responses import Refusal

LONGEST = 8192  # FRED 2.12 asks for 4,000 bytes at least
_MOST_DISCARDED = 2**24

Pairs = list[tuple[str, str]]


def arguments(request: HttpRequest) -> Pairs:
    """Raises `Refusal` if the address or the body is too long."""
    query = request.META.get("QUERY_STRING", "")
    body = _body(request) if request.method == "POST" else b""
    if max(len(query), len(body)) > LONGEST:
        # FRED wants 414 for a long body too, where HTTP has 413.
        raise Refusal(414, f"The request is too long. Send {LONGEST:,} bytes of arguments at most.")
    if body and request.content_type == "multipart/form-data":
        return _multipart(request, body)
    encoded = body.strip() or query.encode("latin-1", "replace")
    return parse_qsl(encoded.decode(errors="replace"), keep_blank_values=True)


def _body(request: HttpRequest) -> bytes:
    """The body, or else enough of it to show that it is too long."""
    stream = request
    if not request.META.get("CONTENT_LENGTH") and request.META.get("wsgi.input_terminated"):
        stream = request.META["wsgi.input"]  # a chunked body, which Django takes for an empty one
    kept, seen = b"", 0
    # Reading on lets a client finish sending; otherwise it sees a reset and not our answer.
    while seen < _MOST_DISCARDED and (piece := stream.read(2**16)):
        seen += len(piece)
        if len(kept) <= LONGEST:
            kept += piece
    return kept


def _multipart(request: HttpRequest, body: bytes) -> Pairs:
    meta = {"CONTENT_TYPE": request.META["CONTENT_TYPE"], "CONTENT_LENGTH": len(body)}
    try:
        fields, _ = request.parse_file_upload(meta, io.BytesIO(body))
    except MultiPartParserError:
        message = "The body cannot be read. Send it as application/x-www-form-urlencoded."
        raise Refusal(400, message) from None
    return [(name, value) for name, values in fields.lists() for value in values]
