"""One published record as a file: the payload that the feed has, byte for byte."""

from django.http import Http404, HttpRequest, HttpResponseBase
from django.utils.http import content_disposition_header, http_date

from archives.descriptions.lookup import by_local_id
from archives.models import Resource
from archives.site.formats import by_prefix
from oai import listing
from oai.freshness import Freshness
from oai.listing import Page
from oai.models import Item
from oai.protocol.elements import Body
from oai.publishing.publisher import publisher_of
from oai.serving import concurrency
from oai.serving.responses import feed_view, xml_response


@feed_view("GET", "HEAD")
def download(request: HttpRequest, local_id: str, prefix: str) -> HttpResponseBase:
    """Part of the public pages, and so as open as they are."""
    response = concurrency.in_turn(lambda: record_response(request, local_id, prefix))
    return as_attachment(response, f"{local_id}-{prefix}")


def as_attachment(response: HttpResponseBase, name: str) -> HttpResponseBase:
    response["Content-Disposition"] = content_disposition_header(True, f"{name}.xml") or ""
    return response


def record_response(request: HttpRequest, local_id: str, prefix: str) -> HttpResponseBase:
    """The same 404 for a record that is hidden, withdrawn or missing."""
    wanted = by_prefix().get(prefix)
    if wanted is None:
        raise Http404
    freshness = Freshness([publisher_of(wanted)])

    def read() -> Page:
        return freshness.read(lambda: _live(local_id, wanted.prefix), Page.resource_ids)

    page = read()
    if not page.rows and freshness.require(_resource_ids(local_id)):
        page = read()
    if not page.rows:
        raise Http404
    [(header, [row])] = page.by_run()
    payload = page.unpacker(header)(row[-1])
    response = xml_response(request, Body([payload], len(payload)))
    response["Last-Modified"] = http_date(header.datestamp.timestamp())
    return response


def _live(local_id: str, prefix: str) -> Page:
    """A unit has an item for each identifier that it has ever had, and one at most is live."""
    for identifier in Item.objects.filter(local_id=local_id).values_list("identifier", flat=True):
        page = listing.of_item(identifier, prefix)
        if any(not header.deleted for header, _ in page.by_run()):
            return page
    return Page()


def _resource_ids(local_id: str) -> list[int]:
    unit = by_local_id(local_id)
    if unit is None:
        return []
    return [unit.pk if isinstance(unit, Resource) else unit.resource_id]
