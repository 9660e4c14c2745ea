"""What every view of the feed sends: XML, a refusal in plain words, and never from a cache."""

import functools
import logging
import re
from collections.abc import Callable, Iterable, Iterator
from typing import Any

from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase, StreamingHttpResponse
from django.utils.cache import patch_cache_control
from django.views.decorators.csrf import csrf_exempt
from isal import isal_zlib

from archives.database import disk_space, outages
from archives.database.deadlines import OutOfTime, deadline
from oai import freshness
from oai.freshness import Busy
from oai.protocol.elements import Body

logger = logging.getLogger(__name__)

View = Callable[..., HttpResponseBase]

RETRY_SECONDS = 10
_XML = "text/xml; charset=utf-8"
_STREAM_FROM = 2**20
_GZIP = re.compile(
    r"(?:^|,)\s*(?:x-)?gzip\s*(?:;\s*q\s*=\s*(?:1|0?\.\d*[1-9])[\d.]*\s*)?(?:,|$)", re.I
)


class Refusal(Exception):
    """A request that is answered with an HTTP error. The message says what to do."""

    def __init__(self, status: int, message: str, headers: dict[str, str] | None = None) -> None:
        super().__init__(message)
        self.status = status
        self.headers = headers

    def response(self) -> HttpResponse:
        content_type = "text/plain; charset=utf-8"
        return HttpResponse(f"{self}\n", content_type, self.status, headers=self.headers)


def feed_view(*methods: str) -> Callable[[View], View]:
    """For a view that takes these methods, and may raise `Refusal`, `Http404` or `Busy`."""

    def decorate(view: View) -> View:
        @csrf_exempt
        @transaction.non_atomic_requests  # a request may have to publish, and commit that
        @functools.wraps(view)
        def answer(request: HttpRequest, **parts: Any) -> HttpResponseBase:
            try:
                if request.method not in methods:
                    allowed = {"Allow": ", ".join(methods)}
                    raise Refusal(405, f"Use {' or '.join(methods)}.", allowed)
                with deadline(freshness.SECONDS_IN_ALL):
                    response = view(request, **parts)
            except Refusal as refusal:
                response = refusal.response()
            except Http404:
                response = Refusal(404, "There is no such record or format.").response()
            except (Busy, OutOfTime):
                response = _unavailable("busy")
            except Exception as error:
                if not outages.is_outage(error):
                    raise
                disk_space.note(error)
                logger.error("The feed cannot use its database or its disk: %s", error)
                response = _unavailable("not available")
            response["Pragma"] = "no-cache"
            patch_cache_control(response, no_cache=True)
            return response

        return answer

    return decorate


def _unavailable(state: str) -> HttpResponse:
    message = f"The feed is {state}. Ask again in {RETRY_SECONDS} seconds."
    return Refusal(503, message, {"Retry-After": str(RETRY_SECONDS)}).response()


def xml_response(request: HttpRequest, body: Body) -> HttpResponseBase:
    chunks, headers = body.chunks, {"Vary": "Accept-Encoding"}
    if _GZIP.search(request.META.get("HTTP_ACCEPT_ENCODING", "")):
        chunks, headers["Content-Encoding"] = _gzipped(chunks), "gzip"
    else:
        headers["Content-Length"] = str(body.length)
    if body.length < _STREAM_FROM:
        return HttpResponse(b"".join(chunks), _XML, headers=headers)
    return StreamingHttpResponse(chunks, _XML, headers=headers)


def _gzipped(chunks: Iterable[bytes]) -> Iterator[bytes]:
    compressor = isal_zlib.compressobj(1, wbits=31)
    yield from filter(None, map(compressor.compress, chunks))
    yield compressor.flush()
