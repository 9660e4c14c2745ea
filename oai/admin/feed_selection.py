"""Showing what a change to a feed's settings would withdraw or add, before it is saved."""

import copy
from collections import Counter
from typing import Any

from django.contrib.admin import ModelAdmin
from django.http import HttpRequest, HttpResponse

from archives.access.staff_access import visible_to
from archives.models import Resource
from oai.admin.screens import page
from oai.consumers import report, reselecting, verdicts
from oai.consumers.checking import NO_SET
from oai.consumers.publisher import publisher_of
from oai.freshness import Freshness
from oai.models import ConsumerFeed
from oai.publishing.membership import Criteria
from oai.publishing.publisher import RecordPublisher

_SECONDS_TO_CATCH_UP = 2.0
_ROWS = 10


def preview(
    model_admin: ModelAdmin, request: HttpRequest, feed: ConsumerFeed
) -> HttpResponse | None:
    """None if the posted form is confirmed, has faults, or touches no record."""
    form = model_admin.get_form(request, feed, change=True)(request.POST, instance=copy.copy(feed))
    if "_confirmed" in request.POST or not form.is_valid():
        return None
    before = _criteria(feed, feed.repositories.all(), feed.resources.all())
    after = _criteria(form.instance, *map(form.cleaned_data.get, ("repositories", "resources")))
    if before == after and feed.hold_back == form.instance.hold_back:
        return None
    Freshness([RecordPublisher, publisher_of(feed)]).try_for_everything(_SECONDS_TO_CATCH_UP)
    leaving, arriving = reselecting.effect(before, after)
    resources, failing = visible_to(request.user, Resource.objects.all()), 0
    if feed.hold_back != form.instance.hold_back:
        state = verdicts.HELD if feed.hold_back else verdicts.SENT
        counts = report.stored_counts(feed.name, resources)
        failing = sum(one.states.get(state, 0) for _, one in counts)
    if not (leaving or arriving or failing):
        return None
    return page(
        model_admin,
        request,
        "feed_selection.html",
        title=f"Change what {feed} sends?",
        feed=feed,
        leaving=leaving.total(),
        arriving=arriving.total(),
        failing=failing,
        collections=_most_touched(leaving, arriving),
        more=max(len(leaving + arriving) - _ROWS, 0),
        posted=[
            (name, value)
            for name, values in request.POST.lists()
            for value in values
            if name != "csrfmiddlewaretoken"
        ],
    )


def _criteria(feed: ConsumerFeed, repositories: Any, resources: Any) -> Criteria:
    keys = (sorted(row.pk for row in rows) for rows in (repositories, resources))
    return Criteria.of(feed, NO_SET, *keys)


def _most_touched(
    leaving: Counter[int], arriving: Counter[int]
) -> list[tuple[report.Named, int, int]]:
    keys = [key for key, _ in (leaving + arriving).most_common(_ROWS)]
    named = report.names(keys)
    return [(named[key], leaving[key], arriving[key]) for key in keys if key in named]
