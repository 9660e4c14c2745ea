"""Who is asking, and whether they may."""

import hashlib
from typing import NamedTuple

from django.http import HttpRequest

from crosswalks.content.markup import legal
from oai.feed import Feed
from oai.models import AccessToken, FeedSettings
from oai.serving.responses import Refusal

_CHALLENGE = 'Bearer realm="Muniment feed"'
_LONGEST = 255


class Client(NamedTuple):
    """As well as HTTP tells one from another."""

    agent: str
    contact: str
    address: str
    token_name: str = ""

    def key(self, *more: object) -> str:
        return hashlib.sha256(ascii((*self, *more)).encode()).hexdigest()[:32]


def admit(request: HttpRequest, settings: FeedSettings, feed: Feed | None = None) -> Client:
    """Raises `Refusal` if the feed requires an access token and the request has no valid one."""
    names = ("HTTP_USER_AGENT", "HTTP_FROM", "REMOTE_ADDR")
    agent, contact, address = (legal(request.META.get(name, "")[:_LONGEST]) for name in names)
    feed = feed or Feed(settings)
    return Client(
        agent, contact, address, _token_name(request, feed) if feed.requires_token else ""
    )


def is_browser(request: HttpRequest) -> bool:
    """Java's HTTP library, which many harvesters use, asks for HTML unless told otherwise."""
    preferred = request.get_preferred_type(["text/xml", "application/xml", "text/html"])
    return preferred == "text/html" and not request.headers.get("Accept", "").startswith(
        "text/html, image/gif, image/jpeg"
    )


def _token_name(request: HttpRequest, feed: Feed) -> str:
    """RFC 6750, sections 2.1 and 3."""
    scheme, _, secret = request.META.get("HTTP_AUTHORIZATION", "").strip().partition(" ")
    if scheme.lower() != "bearer":
        raise Refusal(
            401,
            "This feed needs an access token. Ask the archive for one, and send the header "
            "“Authorization: Bearer TOKEN”.",
            {"WWW-Authenticate": _CHALLENGE},
        )
    if token := feed.access_tokens().filter(digest=AccessToken.digest_of(secret.strip())).first():
        return token.name
    raise Refusal(
        401,
        "That access token is unknown or has been revoked. Ask the archive for another.",
        {"WWW-Authenticate": f'{_CHALLENGE}, error="invalid_token"'},
    )
