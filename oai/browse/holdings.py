"""How many records the feed holds in each format and set. Deleted headers are not counted."""

from collections.abc import Collection
from typing import NamedTuple

from django.core.paginator import Page, Paginator
from django.db.models import Sum

from archives.database.locks import snapshot
from archives.public.record import FORMAT_NAMES
from archives.search import words
from oai import stored_formats
from oai.feed import Feed
from oai.freshness import Freshness, if_not_locked
from oai.models import Membership, Segment
from oai.publishing import membership, sets

COUNTED_FORMAT = "oai_dc"  # every item has it (OAI-PMH 3.4)
SETS_PER_PAGE = 25
SECONDS_TO_CATCH_UP = 3.0
_NAMES = {"oai_qdc": "Qualified Dublin Core", "edm": "Europeana Data Model", **FORMAT_NAMES}
_LATER_KINDS = {"repository": 1, "sponsor": 2, "resource": 3}  # of which there may be thousands


class Tally(NamedTuple):
    code: str  # a metadataPrefix or a setSpec
    name: str
    records: int


class Holdings(NamedTuple):
    formats: list[Tally]
    sets: Page


def survey(set_words: str, page_number: str | None, feed: Feed | None = None) -> Holdings | None:
    """With a page of the sets that have these words in their name or spec.

    None while publication is far behind, as a name or a count might tell of what was withdrawn.
    """
    feed = feed or Feed()
    freshness = Freshness(feed.publishers)
    freshness.try_for_everything(SECONDS_TO_CATCH_UP)
    if freshness.behind:
        return None
    with if_not_locked():
        sets.keep_standing_sets(membership.named_sets(), feed.name)
    with snapshot():
        page: Page = Paginator(_sets(set_words, feed), SETS_PER_PAGE).get_page(page_number)
        counts = in_sets([spec for spec, _ in page], feed.name)
        page.object_list = [Tally(spec, name, counts.get(spec, 0)) for spec, name in page]
        return Holdings(_formats(feed), page)


def in_sets(specs: Collection[str], feed: str = "") -> dict[str, int]:
    rows = Membership.objects.filter(
        set__feed=feed,
        set__spec__in=specs,
        format=stored_formats.name(feed, COUNTED_FORMAT),
        run__status=Segment.Status.LIVE,
    )
    return dict(rows.values_list("set__spec").annotate(Sum("run__size")))


def _formats(feed: Feed) -> list[Tally]:
    live = Segment.objects.filter(stored_formats.in_feed(feed.name), status=Segment.Status.LIVE)
    counts = dict(live.values_list("format").annotate(Sum("size")))
    return [
        Tally(prefix, _NAMES.get(one.prefix, prefix), counts.get(feed.stored_as(one), 0))
        for prefix, one in feed.formats.items()
    ]


def _sets(set_words: str, feed: Feed) -> list[tuple[str, str]]:
    rows = sets.listed(membership.named_sets(), feed.name).values_list("key", "spec", "name")
    wanted = words.split(set_words)[:10]
    found = sorted(
        (_LATER_KINDS.get(key.partition(":")[0], 0), text, spec, name)
        for key, spec, name in rows
        for text in [words.fold(f"{name} {spec}")]
        if all(word in text for word in wanted)
    )
    return [(spec, name) for *_, spec, name in found]
