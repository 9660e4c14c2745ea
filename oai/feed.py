"""A feed as one request reads it. The verbs know nothing of publishing or storage beyond this."""

from collections.abc import Callable, Iterable, Sequence
from datetime import datetime
from functools import cached_property
from typing import Any, NamedTuple

from django.db.models import QuerySet
from django.urls import reverse

from archives.descriptions.lookup import by_local_id
from archives.models import Resource
from archives.site import addresses
from archives.site.formats import by_prefix
from crosswalks.formats import Format
from oai import deleted_headers, listing, stored_formats
from oai.freshness import Busy, Freshness, if_not_locked
from oai.listing import Page, Position, Selection
from oai.models import AccessToken, FeedSettings, Item, Set
from oai.publishing import datestamps, membership, sets
from oai.publishing.publisher import PUBLISHERS, Publisher, RecordPublisher, publisher_of


class SetPage(NamedTuple):
    sets: list[Set]
    more: bool


class Feed:
    """Make one for each request. Nothing that it returns was withdrawn before the request began.

    Each method publishes what it must first, or waits for it, and raises `freshness.Busy` when
    that takes too long.
    """

    name = ""  # a consumer feed's
    publishers: Sequence[type[Publisher]] = PUBLISHERS

    def __init__(self, settings: FeedSettings | None = None) -> None:
        self.settings = settings or FeedSettings.load()
        self.formats: dict[str, Format] = by_prefix()
        self._freshness: dict[tuple[type[Publisher], ...], Freshness] = {}

    @property
    def title(self) -> str:
        return self.settings.repository_name

    @property
    def admin_email(self) -> str:
        return self.settings.admin_email

    @property
    def signing_key(self) -> str:
        """For resumption tokens."""
        return self.settings.signing_key

    @property
    def requires_token(self) -> bool:
        return self.settings.require_token

    def access_tokens(self) -> QuerySet[AccessToken]:
        """Those that open it, if it requires one."""
        return AccessToken.objects.filter(revoked_at=None, feed=None)

    def is_open_to_staff(self, user: Any) -> bool:
        """Whether this member of staff may browse it without a token."""
        return True

    @property
    def path(self) -> str:
        return reverse("oai:endpoint")

    @property
    def browse_path(self) -> str:
        return reverse("oai:browse")

    @property
    def base_url(self) -> str:
        return addresses.absolute("oai:endpoint")

    @property
    def read_at(self) -> datetime:
        """The `responseDate`. No change that was missed can get an earlier datestamp."""
        times = (one.read_at for one in self._freshness.values())
        return min(times, default=None) or datestamps.now()

    def record(self, identifier: str, wanted: Format) -> Page:
        """The item's record or deleted header in that format. The page is empty if it has none."""
        page = self._item(self.freshness(wanted), identifier, wanted.prefix)
        self._keep_public_sets(page, asked_for=None)
        return page

    def live_record(self, local_id: str, wanted: Format) -> Page:
        """The record of a unit. The page is empty if the unit is hidden, withdrawn or missing."""

        def read() -> Page:
            # A unit has an item for each identifier that it has ever had, and one at most is live.
            for item in Item.objects.filter(local_id=local_id):
                page = listing.of_item(item.identifier, wanted.prefix, self.name)
                if any(not header.deleted for header in page.headers.values()):
                    return page
            return Page()

        freshness = self.freshness(wanted)
        return self._read(freshness, read, lambda: freshness.require(_resources_of(local_id)))

    def formats_of(self, identifier: str) -> dict[str, Format] | None:
        """The formats in which the item is live, or None if there has never been such an item."""
        found = self._item(self._freshness_of(self.publishers), identifier, None)
        live = {header.format for header in found.headers.values() if not header.deleted}
        formats = {
            prefix: one for prefix, one in self.formats.items() if self.stored_as(one) in live
        }
        return formats if found.rows else None

    def has_item(self, identifier: str) -> bool:
        return bool(
            self._item(self._freshness_of([self._publisher_of(None)]), identifier, None).rows
        )

    def catch_up(self, wanted: Format) -> None:
        """Call before starting a list, so that it includes what was just saved, if time allows."""
        self.freshness(wanted).try_for_everything()

    def records(
        self,
        selection: Selection,
        after: Position | None,
        size: int,
        byte_limit: int | None,
        payloads: bool,
    ) -> tuple[int, Page]:
        """The length of the whole list, and one page. Only the first page counts the list."""
        wanted = self.formats[selection.format]
        stored = selection._replace(format=self.stored_as(wanted))

        def read() -> tuple[int, Page]:
            total, start = listing.survey(stored) if after is None else (0, after)
            if after is None and not total:
                return 0, Page()
            return total, listing.page(stored, start, size, byte_limit, payloads)

        freshness = self.freshness(wanted)
        total, page = freshness.read(
            read, lambda found: found[1].resource_ids(), allow_unstamped=True
        )
        self._keep_public_sets(page, asked_for=selection.set_id)
        return total, page

    def find_set(self, spec_or_name: str) -> Set | None:
        if found := sets.find(spec_or_name, self.name):
            return found
        with if_not_locked():
            # It may be one that has had no record yet.
            sets.keep_standing_sets(self._named_sets, self.name)
        return sets.find(spec_or_name, self.name)

    def sets(self, after: int, size: int) -> SetPage:
        """The listed sets whose key is higher than `after`."""
        freshness = self._freshness_of(self.publishers)
        if not after:
            freshness.try_for_everything()
        with if_not_locked():
            sets.keep_standing_sets(self._named_sets, self.name)

        def read() -> SetPage:
            listed = sets.listed(self._named_sets, self.name).order_by("pk")
            rows = list(listed.filter(pk__gt=after)[: size + 1])
            # A list may not be empty. If the rest has been withdrawn, repeating a set does no harm.
            return SetPage(rows[:size] or list(listed[:1]), more=len(rows) > size)

        page = freshness.read_sets(read)
        if not page.sets:  # a new site, whose first sets could not be stored yet
            raise Busy
        return page

    def set_count(self) -> int:
        """Call after `sets`, which brings them up to date."""
        return sets.listed(self._named_sets, self.name).count()

    def freshness(self, wanted: Format) -> Freshness:
        """For reading that format's stored records in a way of one's own, as ResourceSync does."""
        return self._freshness_of([self._publisher_of(wanted)])

    def stored_as(self, one: Format) -> str:
        return stored_formats.name(self.name, one.prefix)

    def _publisher_of(self, wanted: Format | None) -> type[Publisher]:
        """Without a format, the one that has a record of every item."""
        return publisher_of(wanted) if wanted else RecordPublisher

    def _keep_public_sets(self, page: Page, asked_for: int | None) -> None:
        deleted_headers.keep_public_sets(page, asked_for, self.name, [self._publisher_of(None)])

    @cached_property
    def _named_sets(self) -> list[membership.Criteria]:
        return membership.named_sets()

    def _freshness_of(self, publishers: Sequence[type[Publisher]]) -> Freshness:
        key = tuple(publishers)
        if key not in self._freshness:
            self._freshness[key] = Freshness(key, self.settings, self._named_sets)
        return self._freshness[key]

    def _item(self, freshness: Freshness, identifier: str, prefix: str | None) -> Page:
        """A hidden item and one that never existed take the same steps, to the same answer."""

        def publish() -> bool:
            items = Item.objects.filter(identifier=identifier)
            resources = list(items.values_list("resource_id", flat=True))
            return freshness.require(resources) or freshness.try_for_everything()

        return self._read(
            freshness, lambda: listing.of_item(identifier, prefix, self.name), publish
        )

    def _read(
        self, freshness: Freshness, read: Callable[[], Page], publish: Callable[[], bool]
    ) -> Page:
        """Read one item. If it is missing and `publish` finds work pending, read it again."""
        found = freshness.read(read, Page.resource_ids, allow_unstamped=True)
        if not found.rows and publish():
            found = freshness.read(read, Page.resource_ids, allow_unstamped=True)
        return found


def _resources_of(local_id: str) -> Iterable[int]:
    unit = by_local_id(local_id)
    if unit is None:
        return []
    return [unit.pk if isinstance(unit, Resource) else unit.resource_id]
