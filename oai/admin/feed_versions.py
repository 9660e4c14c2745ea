"""What each consumer feed makes of one unit, for “What harvesters see”."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from django.urls import reverse

from archives.descriptions.public_view import PublicView, as_if_public
from archives.models import Resource
from archives.site import addresses
from crosswalks.profiles import Check
from crosswalks.records.inheritance import Resolved
from oai import exporting
from oai.admin import withholding
from oai.admin.pretty_xml import Pretty, pretty
from oai.consumers import auditing, profiles, report, verdicts
from oai.consumers.checking import Examiner, Rules
from oai.consumers.ownership import partly_own
from oai.exporting import Unit
from oai.models import ConsumerFeed, Verdict
from oai.publishing.membership import kind_of


class Lack(NamedTuple):
    check: Check
    place: str  # in words
    url: str  # of the level to mend, if it is one


@dataclass
class Version:
    feed: ConsumerFeed
    state: str = ""  # in words
    is_held: bool = False
    gaps: list[Lack] = field(default_factory=list)
    payloads: dict[str, Pretty] = field(default_factory=dict)
    on_request: bool = False  # it is a whole tree, which was not asked for

    @property
    def lacks(self) -> list[str]:
        return [gap.check.thing for gap in self.gaps if gap.check.required]


def of(user: Any, unit: Unit, asked: str) -> list[Version]:
    """It loads one branch, unless the feed that is `asked` for writes the whole tree."""
    feeds = list(partly_own(user, ConsumerFeed.objects.all()))
    branch = feeds and as_if_public(unit, whole=False)[0]
    return [_version(feed, unit, branch, feed.name == asked) for feed in feeds if branch]


def _version(feed: ConsumerFeed, unit: Unit, view: PublicView, asked: bool) -> Version:
    try:
        rules = Rules.of(feed)
    except profiles.Unusable as error:
        return Version(feed, f"The feed is closed. {error}")
    record = _record(rules, unit, view)
    if reason := _why_not_selected(rules, view, record):
        return Version(feed, f"Not selected: {reason}")
    version, whole = Version(feed), rules.need_whole_tree and isinstance(unit, Resource)
    if whole and not asked:
        version.on_request = True
        stored = Verdict.objects.filter(feed=feed.name, resource_id=unit.pk)
        verdict: Any = stored.filter(local_id=unit.local_id).first()
    else:
        view = as_if_public(unit, whole=True)[0] if whole else view
        page_url = addresses.page_urls(addresses.shared_url())
        examine = Examiner(rules, view, page_url, auditing.identifiers(view))
        checked = examine(_record(rules, unit, view))
        verdict = checked.verdict
        written = ((k, v) for k, v in checked.payloads.items() if isinstance(v, bytes))
        version.payloads = {prefix: pretty(payload) for prefix, payload in written}
    is_offered = not withholding.obstacles(unit, record.level)
    if verdict:
        version.state = verdicts.STATES[verdict.state]
        version.is_held = is_offered and verdict.state == verdicts.HELD
        version.gaps = _gaps(verdict.gaps, rules, unit)
    if not is_offered:
        version.state = "Not sent, since no harvester gets this record"
    return version


def _record(rules: Rules, unit: Unit, view: PublicView) -> Resolved:
    inheritance = rules.mapping.inheritance(exporting.resource_of(unit).repository.inheritance)
    return next(one for one in view.records(inheritance) if one.unit.local_id == unit.local_id)


def _why_not_selected(rules: Rules, view: PublicView, record: Resolved) -> str:
    assert view.resource and view.description
    criteria, kind = rules.criteria, kind_of(record)
    if not criteria.draws_on(view.resource, view.description):
        return "the feed does not draw on this collection"
    if criteria.takes(kind):
        return ""
    if criteria.takes(kind._replace(digitized=True)):
        return "it has no public digital object"
    return "the feed does not take this level"


def _gaps(packed: str, rules: Rules, unit: Unit) -> list[Lack]:
    checks, collection = report.checks_of(rules.mapping.profile), exporting.resource_of(unit)
    found = []
    for gap in verdicts.unpacked(packed):
        level = gap.unit_to_edit(unit.local_id, collection.local_id)
        url = reverse("admin:oai_preview", args=[level]) if level not in ("", unit.local_id) else ""
        if gap.code in checks:
            found.append(Lack(checks[gap.code], report.PLACES[gap.place], url))
    return sorted(found, key=lambda lack: not lack.check.required)
