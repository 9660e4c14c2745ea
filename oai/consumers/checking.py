"""Selecting, writing and checking a feed's records. Publishing, audits and previews all use it."""

import logging
from collections.abc import Callable, Iterator, Mapping
from typing import NamedTuple

from archives.descriptions.public_view import PublicView
from crosswalks import profiles
from crosswalks.content.markup import legal
from crosswalks.formats import Format
from crosswalks.profiles import RECORD, Failure, FeedMapping, Refused
from crosswalks.records.inheritance import Resolved
from oai import schemas
from oai.consumers import verdicts
from oai.consumers.verdicts import Gap, Verdict
from oai.models import ConsumerFeed
from oai.publishing.membership import Criteria, Definition, kind_of
from oai.publishing.rendering import Links, Unrenderable, own_site_first, well_formed

logger = logging.getLogger(__name__)

NO_SET = Definition("", "", "", "")  # a feed's criteria define no set
_LONGEST_TITLE = 200


class Checked(NamedTuple):
    record: Resolved
    payloads: dict[str, bytes | Unrenderable]  # by prefix
    failures: list[Failure]
    state: str
    fault: str = ""  # why it cannot be written

    @property
    def verdict(self) -> Verdict:
        gaps = [Gap(verdicts.UNWRITABLE, RECORD)] if self.fault else map(Gap.of, self.failures)
        title = legal(self.record.title[:_LONGEST_TITLE])
        return Verdict(self.record.unit.local_id, title, self.state, verdicts.packed(gaps))


class Rules(NamedTuple):
    """All that decides what a feed holds of the public catalog."""

    criteria: Criteria
    mapping: FeedMapping
    hold_back: bool = True

    @classmethod
    def of(cls, feed: ConsumerFeed, mapping: FeedMapping | None = None) -> "Rules":
        """Raises `profiles.Unusable`. The feed need not be saved, if it has the whole catalog."""
        repositories, resources = (
            [] if feed.whole_catalog else sorted(getattr(feed, name).values_list("pk", flat=True))
            for name in ("repositories", "resources")
        )
        criteria = Criteria.of(feed, NO_SET, repositories, resources)
        return cls(criteria, mapping or feed.mapping(), feed.hold_back)

    @property
    def need_whole_tree(self) -> bool:
        return any(one.resources_only for one in self.mapping.formats)

    def checked(
        self, view: PublicView, page_url: Callable[[str], str], identifiers: Mapping[str, str]
    ) -> Iterator[Checked]:
        """Each wanted record that is selected, and that its repository offers to harvesters.

        A standard of description applies whether or not the record is offered.
        """
        resource, description = view.resource, view.description
        if not (resource and description and self.criteria.draws_on(resource, description)):
            return
        examine = Examiner(self, view, page_url, identifiers)
        for record in view.records(examine.inheritance):
            offered = self.mapping.profile.audit_only or resource.repository.offers(record.level)
            if offered and self.criteria.takes(kind_of(record)):
                yield examine(record)
            if self.criteria.top_level_only:
                return


class Examiner:
    """Writes and checks records of one public resource, whether or not they are selected."""

    def __init__(
        self,
        rules: Rules,
        view: PublicView,
        page_url: Callable[[str], str],
        identifiers: Mapping[str, str],
    ) -> None:
        assert view.resource and view.description
        self.inheritance = rules.mapping.inheritance(view.resource.repository.inheritance)
        self._rules = rules
        self._unreadable = view.unreadable
        links = Links(own_site_first(view, page_url), identifiers.__getitem__)
        self._resource = view.description, links
        self._check = rules.mapping.checker(*self._resource, self.inheritance)
        self._writers: dict[str, schemas.Write] = {}
        self._is_built_in = any(rules.mapping.profile is one for one in profiles.BUILT_IN)
        self._logged = False  # one traceback will do

    def __call__(self, record: Resolved) -> Checked:
        """A record is sent in all of the feed's formats that apply to it, or in none."""
        formats = self._rules.mapping.formats
        formats = tuple(one for one in formats if not (one.resources_only and record.parent))
        fault = self._unreadable.get(record.unit.local_id, "")
        if not fault:
            try:
                return self._examined(record, formats)
            except Exception as error:  # one record never blocks the others
                if not self._logged:
                    self._logged = True
                    logger.exception("%s cannot be written or checked", record.unit.local_id)
                fault = f"{type(error).__name__}: {error}"
        payloads: dict[str, bytes | Unrenderable] = {f.prefix: Unrenderable(fault) for f in formats}
        return Checked(record, payloads, [], verdicts.HELD, fault)

    def _examined(self, record: Resolved, formats: tuple[Format, ...]) -> Checked:
        payloads = {one.prefix: self._payload(one, record) for one in formats}
        failures = self._check(record, payloads)
        state = verdicts.READY
        if any(failure.check.required for failure in failures):
            state = verdicts.HELD if self._rules.hold_back else verdicts.SENT
        if any(isinstance(payload, Unrenderable) for payload in payloads.values()):
            state = verdicts.HELD
        return Checked(record, payloads, failures, state)

    def _payload(self, one: Format, record: Resolved) -> bytes | Unrenderable:
        if one.prefix not in self._writers:
            self._writers[one.prefix] = schemas.named_in(one, one.writer(*self._resource))
        try:
            payload = self._writers[one.prefix](record)
        except Refused as refusal:
            return Unrenderable(str(refusal))
        return payload if self._is_built_in else well_formed(payload)
