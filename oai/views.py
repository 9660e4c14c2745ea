"""OAI-PMH over HTTP."""

import re
from collections.abc import Iterable, Iterator
from urllib.parse import parse_qsl

from django.http import HttpRequest, HttpResponse, HttpResponseBase, StreamingHttpResponse
from django.views.decorators.csrf import csrf_exempt
from isal import isal_zlib

from archives import addresses
from oai import protocol
from oai.freshness import Busy
from oai.models import FeedSettings
from oai.protocol.elements import Body

_XML = "text/xml; charset=utf-8"
_STREAM_FROM = 2**20
_GZIP = re.compile(
    r"(?:^|,)\s*(?:x-)?gzip\s*(?:;\s*q\s*=\s*(?:1|0?\.\d*[1-9])[\d.]*\s*)?(?:,|$)", re.I
)


@csrf_exempt
def endpoint(request: HttpRequest) -> HttpResponseBase:
    try:
        reply = protocol.respond(_arguments(request), base_url(request), FeedSettings.load())
    except Busy:
        return HttpResponse("Publishing.", "text/plain", 503, headers={"Retry-After": "10"})
    return xml_response(request, reply.body)


def base_url(request: HttpRequest) -> str:
    """As it was requested, with or without its trailing slash."""
    if configured := addresses.configured_url():
        return configured + request.path_info
    return request.build_absolute_uri(request.path)


def xml_response(request: HttpRequest, body: Body) -> HttpResponseBase:
    chunks, headers = body.chunks, {"Vary": "Accept-Encoding"}
    if _GZIP.search(request.headers.get("Accept-Encoding", "")):
        chunks, headers["Content-Encoding"] = _gzipped(chunks), "gzip"
    else:
        headers["Content-Length"] = str(body.length)
    if body.length < _STREAM_FROM:
        return HttpResponse(b"".join(chunks), _XML, headers=headers)
    return StreamingHttpResponse(chunks, _XML, headers=headers)


def _arguments(request: HttpRequest) -> list[tuple[str, str]]:
    if request.method == "POST" and request.content_type == "multipart/form-data":
        return [(name, value) for name, values in request.POST.lists() for value in values]
    body = request.body.strip() if request.method == "POST" else b""
    query = body or request.META.get("QUERY_STRING", "").encode("latin-1", "replace")
    return parse_qsl(query.decode(errors="replace"), keep_blank_values=True)


def _gzipped(chunks: Iterable[bytes]) -> Iterator[bytes]:
    compressor = isal_zlib.compressobj(1, wbits=31)
    yield from filter(None, map(compressor.compress, chunks))
    yield compressor.flush()
