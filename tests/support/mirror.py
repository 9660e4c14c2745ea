"""A harvester's copy of the feed, kept by `from=`, and what the copy ought to hold."""

from archives.descriptions import public_view
from archives.models import Resource
from archives.site import addresses
from archives.site.formats import by_prefix
from oai.models import FeedSettings
from oai.publishing.rendering import render


class Mirror:
    """Fetches a page at a time, so that edits can fall between pages."""

    def __init__(self, prefix="oai_dc", set=None):
        self.prefix, self.set = prefix, set
        self.records = {}
        self.since = self._began = self._token = None

    def step(self, feed):
        """Returns the records of the next page."""
        if self._token:
            page = feed.ask("ListRecords", resumptionToken=self._token)
        else:
            page = feed.ask(
                "ListRecords", metadataPrefix=self.prefix, set=self.set, from_=self.since
            )
            self._began = page.date
        assert page.errors in ([], ["noRecordsMatch"]), page.raw
        received = page.records
        self.records.update((one.identifier, one) for one in received)
        self._token = page.token
        if not self._token:
            self.since = self._began
        return received

    def catch_up(self, feed):
        """Finish the harvest under way, then do a whole one."""
        while self._token:
            self.step(feed)
        self.step(feed)
        while self._token:
            self.step(feed)

    @property
    def live(self):
        return {key: one.payload for key, one in self.records.items() if not one.deleted}


def fresh_rendering(prefix, level=None):
    """Each public payload by identifier, straight from the catalog and not the published tables."""
    start = f"oai:{FeedSettings.load().identifier_prefix}:"
    wanted, found = by_prefix()[prefix], {}
    for resource in Resource.objects.all():
        view = public_view.whole(resource.pk)
        identifiers = {local_id: start + local_id for local_id in view.public_ids}
        for record, payloads in render(view, [wanted], addresses.page_urls(), identifiers):
            if resource.repository.offers(record.level) and level in (None, record.level):
                found[identifiers[record.unit.local_id]] = payloads[wanted.prefix]
    return found
