"""A consumer feed as one request reads it."""

import logging
from typing import Any

from django.db.models import Q, QuerySet
from django.urls import reverse

from archives.site import addresses
from crosswalks.formats import Format
from oai.consumers import profiles
from oai.consumers.ownership import partly_own
from oai.consumers.publisher import publisher_of
from oai.feed import Feed
from oai.models import AccessToken, ConsumerFeed, FeedSettings
from oai.publishing.publisher import Publisher
from oai.serving.responses import Refusal

logger = logging.getLogger(__name__)


class FeedForConsumer(Feed):
    """Raises `profiles.Unusable`."""

    def __init__(self, row: ConsumerFeed, settings: FeedSettings | None = None) -> None:
        super().__init__(settings)
        self.row = row
        self.name = row.name
        self.publishers = [publisher_of(row)]
        offered = row.mapping().formats
        self.formats = {prefix: one for one in offered for prefix in (one.prefix, *one.aliases)}

    @property
    def title(self) -> str:
        suffix = f" ({self.name})"
        room = 255 - len(suffix)  # bytes, the most that some harvesters take
        return self.row.title or super().title.encode()[:room].decode(errors="ignore") + suffix

    @property
    def admin_email(self) -> str:
        return self.row.admin_email or super().admin_email

    @property
    def signing_key(self) -> str:
        return f"{super().signing_key}/{self.name}"

    @property
    def requires_token(self) -> bool:
        return self.row.require_token or super().requires_token

    def access_tokens(self) -> QuerySet[AccessToken]:
        """Its own and, unless it requires those, the main feed's."""
        opens = Q(feed=self.row) if self.row.require_token else Q(feed=self.row) | Q(feed=None)
        return AccessToken.objects.filter(opens, revoked_at=None)

    def is_open_to_staff(self, user: Any) -> bool:
        itself = ConsumerFeed.objects.filter(pk=self.row.pk)
        return not self.row.require_token or partly_own(user, itself).exists()

    @property
    def path(self) -> str:
        return reverse("oai:feed", args=[self.name])

    @property
    def browse_path(self) -> str:
        return reverse("oai:feed_browse", args=[self.name])

    @property
    def base_url(self) -> str:
        return addresses.absolute("oai:feed", self.name)

    def _publisher_of(self, wanted: Format | None) -> type[Publisher]:
        return self.publishers[0]


def open_feed(name: str) -> Feed:
    """Raises `Refusal` if there is none, or if its mapping cannot be followed."""
    row = ConsumerFeed.named(name)
    if row is None:
        raise Refusal(404, "There is no feed at this address. Ask the archive for its base URL.")
    try:
        return FeedForConsumer(row)
    except profiles.Unusable as error:
        logger.error("The feed %s is closed. %s", name, error)
        message = "This feed is closed until the archive mends its settings."
        raise Refusal(503, message, {"Retry-After": "3600"}) from None
