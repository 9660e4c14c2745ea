"""What the feed says of one unit, or would say were it public."""

from datetime import datetime
from typing import NamedTuple

from archives.database import packing
from archives.descriptions.public_view import as_if_public
from archives.models import Resource
from archives.site.formats import all_formats
from crosswalks.formats import Format
from crosswalks.records.labelled import labelled
from crosswalks.values.datestamps import as_text
from oai import exporting
from oai.admin import withholding
from oai.exporting import Unit
from oai.models import Failure, FeedSettings, Record, Segment
from oai.publishing import membership, sets
from oai.publishing.identifiers import Scheme
from oai.publishing.rendering import Unrenderable


class Stored(NamedTuple):
    status: str
    datestamp: datetime | None
    digest: bytes
    specs: str


class Offer(NamedTuple):
    """The unit in one format."""

    prefix: str
    payload: bytes | None  # None when it failed, or is a whole tree that was not asked for
    failure: str
    state: str
    datestamp: str  # empty if the feed has never had it


class Preview:
    """Loads one branch, so it costs the same in any collection, unless a whole tree is `asked`."""

    def __init__(self, unit: Unit, asked: str = "") -> None:
        is_resource = isinstance(unit, Resource)
        formats = [one for one in all_formats() if is_resource or not one.resources_only]
        shown = [one for one in formats if not one.resources_only or one.prefix == asked]
        view, source = as_if_public(unit, whole=any(one.resources_only for one in shown))
        assert view.resource and view.description
        record, self._payloads = exporting.rendered(unit, view, shown)
        self.unit = unit
        self.entries = labelled(record)
        self.obstacles = withholding.obstacles(unit, record.level)
        self.withheld = withholding.withheld(unit, source)
        self.not_inherited = withholding.not_inherited(record, view.resource.repository.inheritance)
        self.identifier = Scheme(FeedSettings.load()).identifiers([record.unit])[unit.local_id]
        title, named = record.collection.title, membership.named_sets()
        in_sets = membership.Sets(view.resource, view.description, title, named).of(
            *membership.kind_of(record)
        )
        self.sets = dict(zip(sets.specs(in_sets), (one.name for one in in_sets), strict=True))
        self._stored = self._read_stored()
        failures = Failure.objects.filter(resource_id=view.resource_id, local_id=unit.local_id)
        self._failures = dict(failures.values_list("format", "message"))
        self.offers = [self._offer(one) for one in formats]

    def _read_stored(self) -> dict[str, Stored]:
        records = Record.objects.filter(item__identifier=self.identifier)
        rows = records.exclude(run__status=Segment.Status.DEPARTED).values_list(
            "run__format", "run__status", "run__datestamp", "digest", "run__specs"
        )
        return {prefix: Stored._make(columns) for prefix, *columns in rows}

    def _offer(self, one: Format) -> Offer:
        payload, stored = self._payloads.get(one.prefix), self._stored.get(one.prefix)
        failure = self._failures.get(one.prefix, "") if payload is None else ""
        if isinstance(payload, Unrenderable):
            failure, payload = payload.message, None
        datestamp = as_text(stored.datestamp) if stored and stored.datestamp else ""
        state = self._state(payload, stored, wanted=not (failure or self.obstacles))
        return Offer(one.prefix, payload, failure, state, datestamp)

    def _state(self, payload: bytes | None, stored: Stored | None, wanted: bool) -> str:
        if stored is None:
            return "About to be published" if wanted else "Not in the feed"
        if stored.status != Segment.Status.LIVE:
            return "About to be published" if wanted else "Deleted header"
        if not wanted:
            return "About to be withdrawn"
        same = payload is None or packing.digest(payload) == bytes(stored.digest)
        return "In the feed" if same and stored.specs.split() == [*self.sets] else "About to change"
