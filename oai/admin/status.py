"""The status page: what the feed holds, what it has yet to publish, and who has harvested it."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from django.contrib import admin
from django.core.exceptions import PermissionDenied
from django.core.paginator import Paginator
from django.db.models import Case, CharField, Max, Min, Q, QuerySet, Sum, Value, When
from django.db.models.functions import Cast, Concat
from django.http import HttpRequest, HttpResponse
from django.urls import URLPattern

from archives import backlog
from archives.access.staff_access import visible_to
from archives.admin.pages import route
from archives.database.locks import snapshot
from archives.models import ArchivalObject, Change, Repository, Resource, Task
from archives.site import addresses
from archives.site.formats import all_formats
from crosswalks.content.markup import legal
from oai import set_names
from oai.admin.feed_settings import warnings
from oai.admin.screens import Screen
from oai.consumers.publisher import all_publishers
from oai.models import Failure, FeedSettings, FeedStatus, Membership, Segment, Set
from oai.publishing import membership
from oai.serving import harvest_log

_ROWS = 25


class Some(NamedTuple):
    """The first rows of a list, and how many it has in all."""

    rows: list[Any]
    total: int


@admin.register(FeedStatus)
class FeedStatusAdmin(Screen):
    def get_urls(self) -> list[URLPattern]:
        return [route(self, "", self.status, "changelist")]

    def status(self, request: HttpRequest) -> HttpResponse:
        """Publishes nothing and waits for nothing, so that it shows a backlog as it is."""
        if not self.has_view_permission(request):
            raise PermissionDenied
        settings, words = FeedSettings.load(), legal(request.GET.get("q", "")).strip()
        resources = visible_to(request.user, Resource.objects.all())
        prefixes = [one.prefix for one in all_formats()]
        with snapshot():
            sets = Paginator(_sets(request.user, words), _ROWS).get_page(request.GET.get("page"))
            return self.page(
                request,
                "status.html",
                title="Feed status",
                settings=settings,
                warnings=warnings(settings),
                endpoint=addresses.absolute("oai:endpoint"),
                resourcesync=addresses.absolute("oai:resourcesync"),
                formats=_format_counts(prefixes),
                pending=_pending(resources),
                republish=backlog.republish(),
                failures=_failures(resources),
                harvests=harvest_log.recent(_ROWS),
                sets=sets,
                set_counts=_set_counts(list(sets), prefixes),
                words=words,
            )


def _format_counts(prefixes: Sequence[str]) -> list[dict[str, Any]]:
    totals = Segment.objects.values("format").annotate(
        live=Sum("size", filter=Q(status=Segment.Status.LIVE)),
        deleted=Sum("size", filter=Q(status=Segment.Status.DELETED)),
        changed=Max("datestamp"),
    )
    found: dict[str, Any] = {row["format"]: row for row in totals}
    return [found.get(prefix, {"format": prefix}) for prefix in prefixes]


def _sets(user: Any, words: str) -> QuerySet[Set]:
    """The listed sets, except other people's repositories'. Those of collections come last."""
    always = [one.key for one in membership.always_listed(membership.named_sets())]
    sets = Set.objects.filter(Q(key__in=always) | Q(~Q(key__startswith="named:"), listed=True))
    sets = sets.filter(feed="").filter(Q(spec__icontains=words) | Q(name__icontains=words))
    collections = f"{set_names.RESOURCES}:"
    if not user.is_superuser:
        for start, model, column in (
            ("repository:", Repository, "pk"),
            (collections, Resource, "local_id"),
        ):
            key = Concat(Value(start), Cast(column, CharField()))
            own = visible_to(user, model.objects.all()).values_list(key)
            sets = sets.filter(~Q(key__startswith=start) | Q(key__in=own))
    kinds = ("named:", "repository:", "standing:", "sponsor:", collections)
    rank = Case(*(When(key__startswith=kind, then=rank) for rank, kind in enumerate(kinds)))
    return sets.order_by(rank, "name", "pk")


def _set_counts(sets: list[Set], prefixes: Sequence[str]) -> list[tuple[Set, list[int]]]:
    live = Membership.objects.filter(set__in=sets, run__status=Segment.Status.LIVE)
    rows = live.values_list("set", "format").annotate(Sum("run__size"))
    counts = {(set_id, prefix): count for set_id, prefix, count in rows}
    return [(one, [counts.get((one.pk, prefix), 0) for prefix in prefixes]) for one in sets]


def _pending(resources: QuerySet[Resource]) -> Some:
    """Each collection that is behind and since when, oldest first, and any shared record."""
    own = Q(resource_id__in=resources.values("pk"))
    # A change to an agent, subject or repository has no resource yet; a deletion has none left.
    nameless = ~Q(resource_id__in=Resource.objects.values("pk"))
    tasks = Task.objects.filter(
        follower__in=[one.name for one in all_publishers()], background=False
    )
    since: dict[int | None, Any] = {}
    for rows in (tasks, Change.objects.all()):
        for key, at in (
            rows.filter(own | nameless).values_list("resource_id").annotate(Min("made_at"))
        ):
            since[key] = min(at, since.get(key, at))
    oldest = sorted(since, key=since.__getitem__)[:_ROWS]
    named = resources.in_bulk(filter(None, oldest))
    return Some([(named.get(key), since[key]) for key in oldest], len(since))


def _failures(resources: QuerySet[Resource]) -> Some:
    failures = Failure.objects.filter(resource_id__in=resources.values("pk"))
    shown = list(failures.order_by("-failed_at", "pk")[:_ROWS])
    local_ids = [failure.local_id for failure in shown]
    components = ArchivalObject.objects.filter(resource__in=resources)
    units: dict[str, Any] = {}
    for rows in (resources, components):
        units |= rows.in_bulk(local_ids, field_name="local_id")
    return Some([(one, units.get(one.local_id)) for one in shown], failures.count())
