from collections.abc import Callable
from typing import NamedTuple
from urllib.parse import quote, urlencode

from django.db import transaction
from lxml import etree

from harvester import datestamps
from harvester.client import responses
from harvester.destinations.base import Destination
from harvester.errors import DestinationError, HarvestError
from harvester.methods import Page
from harvester.models import Fragment, Harvest


def properties(harvest: Harvest) -> dict[str, str]:
    """How the harvester service describes a harvest to its client."""
    return {
        "sourceurl": harvest.url,
        "responsetargeturl": harvest.target_url,
        "mode": "test" if harvest.test else "harvest",
        "harvestid": harvest.service_id or "",
        "method": harvest.method,
    }


class _Message(NamedTuple):
    body: bytes
    headers: dict[str, str]


class Target(Destination):
    """Posts each page to another application.

    The page is stored as a `Fragment` first, and deleted once the application accepts it.
    """

    harvest: Harvest
    looks_ahead = False  # test mode wants one page, and a failing target none

    def __init__(self, harvest: Harvest) -> None:
        self.harvest = harvest
        self.key = f"target {harvest.pk}"
        self.label = harvest.target_url
        self.catches_up = bool(harvest.frequency)  # a one-off harvest is done only once

    def is_lost(self, record: responses.Record) -> bool:
        """Whatever the source did send is passed on, for the application to judge."""
        return bool(record.fault) and record.element is None

    def take(self, page: Page, advance: Callable[[], None]) -> None:
        content = self.context.method.fragment(page)
        last = page.cursor is None or self.harvest.test
        with transaction.atomic():
            advance()
            self.context.checkpoint.fragments.create(
                content=content, records=len(page.records), last=last
            )
        self.resume()

    def resume(self) -> None:
        for fragment in self.context.checkpoint.fragments.all():
            try:
                with self.context.connect() as http:
                    http.post(self.harvest.target_url, *self._message(fragment))
            except HarvestError as error:
                raise DestinationError(f"The response target failed. {error}") from None
            self.context.journal.count("delivered", fragment.records)
            fragment.delete()
            self.context.journal.save()

    def _message(self, fragment: Fragment) -> _Message:
        content, done = bytes(fragment.content), str(fragment.last).lower()
        headers = {
            "Content-Type": "application/xml",
            "X-Harvest-Id": quote(self.harvest.service_id or "", safe=""),
            "X-Harvest-Done": done,
        }
        if not self.harvest.posts_form:
            return _Message(content, headers)
        root = responses.parse(content, self.context.journal.note).root
        fields = properties(self.harvest) | {"done": done}
        if due := self.harvest.next_due():
            fields["date"] = datestamps.write(due)
        fields["content"] = etree.tostring(root, encoding="unicode")
        headers["Content-Type"] = "application/x-www-form-urlencoded; charset=UTF-8"
        return _Message(urlencode(fields).encode(), headers)
