"""OAI-PMH over HTTP, as the FRED profile has it."""

from django.http import HttpRequest, HttpResponseBase
from django.utils.cache import patch_vary_headers

from archives.site import addresses
from oai import browse, protocol, schemas
from oai.consumers.feed import open_feed
from oai.feed import Feed
from oai.freshness import Busy
from oai.protocol.elements import Body
from oai.serving import clients, concurrency, delays, harvest_log, requests, strict
from oai.serving.responses import feed_view, xml_response


@feed_view("GET", "HEAD", "POST")
def endpoint(request: HttpRequest, name: str = "") -> HttpResponseBase:
    pairs = requests.arguments(request)
    if pairs or request.method == "POST":
        return _answer(request, pairs, _feed(name))
    if clients.is_browser(request):
        response = concurrency.in_turn(lambda: browse.page(request, _feed(name)))
    else:
        response = _answer(request, pairs, _feed(name))
    patch_vary_headers(response, ["Accept"])
    return response


@feed_view("GET", "HEAD")
def browse_page(request: HttpRequest, name: str = "") -> HttpResponseBase:
    """It runs the same verbs, so it takes its turn with the harvesters."""
    return concurrency.in_turn(lambda: browse.page(request, _feed(name)))


@feed_view("GET", "HEAD")
def dcterms_schema(request: HttpRequest) -> HttpResponseBase:
    """Validators fetch it, so it needs no access token."""
    return xml_response(request, Body.of(schemas.DCTERMS_FILE.read_text(encoding="utf-8")))


@feed_view("GET", "HEAD")
def qdc_schema(request: HttpRequest) -> HttpResponseBase:
    return xml_response(request, Body.of(schemas.QDC_FILE.read_text(encoding="utf-8")))


def base_url(request: HttpRequest) -> str:
    """As it was requested, with or without its trailing slash."""
    if configured := addresses.configured_url():
        return configured + request.path_info
    return request.build_absolute_uri(request.path)


def _feed(name: str) -> Feed:
    return open_feed(name) if name else Feed()


def _answer(request: HttpRequest, pairs: requests.Pairs, feed: Feed) -> HttpResponseBase:
    settings = feed.settings
    client = clients.admit(request, settings, feed)
    if settings.strict:
        strict.check(request, pairs)
        delays.enforce(client)

    def respond() -> HttpResponseBase:
        reply = protocol.respond(pairs, base_url(request), settings, feed=feed)
        if request.method == "HEAD":  # which harvests nothing
            return xml_response(request, reply.body)
        return xml_response(request, harvest_log.watched(client, reply))

    try:
        return concurrency.in_turn(respond)
    except Busy:
        if settings.strict:
            delays.impose(client)
        raise
