"""The updaters that keep the feed's published records current."""

import hashlib
from collections.abc import Iterator, Mapping
from contextvars import ContextVar
from typing import ClassVar

from archives import backlog
from archives.backlog import Updater
from archives.database.deadlines import longest_wait
from archives.descriptions.public_view import PublicView
from archives.site import addresses
from archives.site.formats import all_formats
from crosswalks.content.markup import legal
from crosswalks.formats import Format
from crosswalks.records.inheritance import Resolved
from oai import stored_formats
from oai.models import Failure, FeedSettings, Item
from oai.publishing import membership, provenance, store
from oai.publishing.identifiers import Scheme, destinations
from oai.publishing.rendered_records import Bundle, FailedRecord, RenderedRecords
from oai.publishing.rendering import Unrenderable, render

_VERSION = 2  # raise it when a change in this package alters headers or payloads
_SECONDS_FOR_A_MOVE = 15.0
_following_a_move = ContextVar("following_a_move", default=False)


class Publisher(Updater):
    feed: ClassVar[str] = ""  # a consumer feed's name

    def __init__(
        self,
        settings: FeedSettings | None = None,
        named_sets: list[membership.Criteria] | None = None,
    ) -> None:
        """It loads whichever of the two the caller does not have already."""
        self.scheme = Scheme(settings or FeedSettings.load())
        self.page_url = addresses.page_urls(addresses.shared_url())
        self.named_sets = membership.named_sets() if named_sets is None else named_sets
        self.offered = all_formats()
        self.formats = [one for one in self.offered if one.resources_only == self.needs_whole_tree]

    def fingerprint(self) -> str:
        shaping = (
            _VERSION,
            self.page_url(""),
            [(one.prefix, one.namespace, one.version) for one in self.offered],
            [one.fingerprint() for one in self.named_sets],
        )
        return f"{self.scheme.number}:{hashlib.sha256(repr(shaping).encode()).hexdigest()}"

    def withdraws_since(self, fingerprint: str) -> bool:
        """New identifier prefixes withdraw every identifier. Nothing else here hides anything."""
        scheme, known, _ = fingerprint.partition(":")
        if known or not fingerprint:
            return bool(known) and scheme != str(self.scheme.number)
        # The first release's fingerprints do not say.
        return Item.objects.exists() and not Item.objects.filter(scheme=self.scheme.number).exists()

    def update(self, view: PublicView) -> None:
        store.publish(self.rendered_records(view))

    def rendered_records(self, view: PublicView) -> RenderedRecords:
        """Render what the feed should hold for the view's units."""
        wanted, public = view.wanted, view.public_ids
        if self._only_resources and view.resource:
            wanted = {view.resource.local_id}
        others = [one for one in self.offered if one not in self.formats]
        rendered = RenderedRecords(
            view.resource_id,
            {self._stored_as(one.prefix): self._bundle(one, view) for one in self.formats},
            covers=lambda local_id: wanted is None or local_id in wanted or local_id not in public,
            is_public=public.__contains__,
            other_formats=frozenset(one.prefix for one in others),
            feed=self.feed,
            not_for_components=frozenset(one.prefix for one in others if one.resources_only),
        )
        if view.resource and view.fault:
            whole = self._stored_as(Failure.WHOLE)
            rendered.failures.append(FailedRecord(view.resource.local_id, whole, legal(view.fault)))
        if view.resource and view.description and view.resource.repository.feed_enabled:
            self._fill(rendered, view)
        return rendered

    @property
    def _only_resources(self) -> bool:
        """A consumer feed's one publisher has all of its formats, of whatever kind."""
        return self.needs_whole_tree and not self.feed

    def _stored_as(self, prefix: str) -> str:
        return stored_formats.name(self.feed, prefix)

    def _bundle(self, one: Format, view: PublicView) -> Bundle:
        if one.resources_only:
            return Bundle(b"")
        if view.wanted is None:
            return Bundle(None)
        return Bundle(store.latest_dictionary(view.resource_id, self._stored_as(one.prefix)))

    def _fill(self, rendered: RenderedRecords, view: PublicView) -> None:
        assert view.resource and view.description
        root = view.description.root
        units = [root] if self._only_resources else list(root.walk())
        items = self.scheme.issue(view.resource_id, units)
        identifiers = {local_id: item.identifier for local_id, item in items.items()}
        for record, payloads in self._records(view, identifiers, rendered):
            kind, local_id = membership.kind_of(record), record.unit.local_id
            if kind not in rendered.sets:
                title = record.collection.title
                sets = membership.Sets(view.resource, view.description, title, self.named_sets)
                rendered.sets[kind] = sets.of(*kind)
            for prefix, payload in payloads.items():
                name = self._stored_as(prefix)
                if isinstance(payload, Unrenderable):
                    rendered.failures.append(FailedRecord(local_id, name, legal(payload.message)))
                else:
                    rendered.bundles[name].add(items[local_id].item_id, kind, payload)
        for bundle in rendered.bundles.values():
            bundle.close()
        rendered.about = provenance.about(view.resource_id)

    def _records(
        self, view: PublicView, identifiers: Mapping[str, str], rendered: RenderedRecords
    ) -> Iterator[tuple[Resolved, dict[str, bytes | Unrenderable]]]:
        """The records that the feed is to hold, with their payloads by prefix."""
        assert view.resource
        for record, payloads in render(view, self.formats, self.page_url, identifiers):
            if view.resource.repository.offers(record.level):
                yield record, payloads


class RecordPublisher(Publisher):
    """The formats with a record for each unit."""

    name = "records"
    in_parts = True

    def update(self, view: PublicView) -> None:
        whole = self._stored_as(Failure.WHOLE)
        withheld = Failure.objects.filter(resource_id=view.resource_id, format=whole)
        if view.wanted is not None and withheld.exists():
            backlog.redo(view.resource_id)  # this edit may have mended the whole
        rendered = self.rendered_records(view)
        # Publish the resources that components have moved to first. Otherwise those components
        # would have deleted headers for a moment.
        if not _following_a_move.get() and (others := destinations(view.resource_id)):
            token = _following_a_move.set(True)
            try:
                waiting = backlog.pending([type(self)], background=False)
                tasks = {key: waiting[key] for key in others & waiting.keys()}
                seconds = min(_SECONDS_FOR_A_MOVE, longest_wait() or _SECONDS_FOR_A_MOVE)
                backlog.finish(tasks, [type(self)], seconds)
            finally:
                _following_a_move.reset(token)
        store.publish(rendered)


class FindingAidPublisher(Publisher):
    """The formats that hold a whole tree. They are slow, and a folder's record need not wait."""

    name = "finding-aids"
    needs_whole_tree: ClassVar[bool] = True
    priority = 1


PUBLISHERS: tuple[type[Publisher], ...] = (RecordPublisher, FindingAidPublisher)


def publisher_of(one: Format) -> type[Publisher]:
    return FindingAidPublisher if one.resources_only else RecordPublisher
