"""One published record as a file: the payload that the feed has, byte for byte."""

from django.http import Http404, HttpRequest, HttpResponseBase
from django.utils.http import content_disposition_header, http_date

from oai.feed import Feed
from oai.protocol.elements import Body
from oai.serving import concurrency
from oai.serving.responses import feed_view, xml_response


@feed_view("GET", "HEAD")
def download(request: HttpRequest, local_id: str, prefix: str) -> HttpResponseBase:
    """The public pages link to it, so it needs no access token."""
    response = concurrency.in_turn(lambda: record_response(request, local_id, prefix))
    return as_attachment(response, f"{local_id}-{prefix}")


def as_attachment(response: HttpResponseBase, name: str) -> HttpResponseBase:
    response["Content-Disposition"] = content_disposition_header(True, f"{name}.xml") or ""
    return response


def record_response(request: HttpRequest, local_id: str, prefix: str) -> HttpResponseBase:
    """The same 404 for a record that is hidden, withdrawn or missing."""
    feed = Feed()
    wanted = feed.formats.get(prefix)
    if wanted is None or not (page := feed.live_record(local_id, wanted)).rows:
        raise Http404
    [(header, [row])] = page.by_segment()
    payload = page.unpacker(header)(row.payload)
    response = xml_response(request, Body([payload], len(payload)))
    response["Last-Modified"] = http_date(header.datestamp.timestamp())
    return response
