"""A consumer feed's readiness report, of the records in the user's own repositories."""

from collections.abc import Iterator
from typing import Any

from django.contrib import messages
from django.contrib.admin import ModelAdmin
from django.core.paginator import Paginator
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse, HttpResponseBase, StreamingHttpResponse
from django.shortcuts import redirect
from django.utils.http import content_disposition_header

from archives import backlog
from archives.access.staff_access import other_repositories, visible_to
from archives.admin.pages import url_of
from archives.database.locks import snapshot
from archives.descriptions import local_ids
from archives.models import ArchivalObject, Resource
from oai.admin.screens import page
from oai.consumers import report, spreadsheet, verdicts
from oai.consumers.feed import FeedForConsumer
from oai.freshness import Busy, Freshness
from oai.models import ConsumerFeed, Tally, Verdict
from oai.serving import harvest_log

_SECONDS_TO_CATCH_UP = 0.5
_WORST = 3  # collections, for each thing that is missing
_ROWS = 10
_PER_PAGE = 100


def overview(model_admin: ModelAdmin, request: HttpRequest, feed: ConsumerFeed) -> HttpResponse:
    served, resources = FeedForConsumer(feed), _resources(request)
    Freshness(served.publishers).try_for_everything(_SECONDS_TO_CATCH_UP)
    with snapshot():
        found = _report(feed, resources)
        findings, worst = found.findings(), found.worst[:_ROWS]
        keys = {key for one in findings for key, _ in one.by_resource[:_WORST]}
        named = report.names(keys | {one.resource_id for one in worst})
        waiting = backlog.pending(served.publishers).keys() & resources.values_list("pk", flat=True)
    return page(
        model_admin,
        request,
        "feed_report.html",
        title=f"Readiness of {feed}",
        feed=feed,
        served=served,
        may_change=model_admin.has_change_permission(request, feed),
        nobody_may_harvest=served.requires_token and not served.access_tokens().exists(),
        own_part=other_repositories(request.user).exists(),
        waiting=len(waiting),
        report=found,
        findings=[
            (
                one,
                [(named[key], count) for key, count in one.by_resource[:_WORST]],
                [(hint, hint.row and url_of(hint.row)) for hint in one.hints],
            )
            for one in findings
        ],
        worst=[(named[one.resource_id], one) for one in worst],
        harvests=harvest_log.recent(_ROWS, feed.name),
    )


def records(model_admin: ModelAdmin, request: HttpRequest, feed: ConsumerFeed) -> HttpResponse:
    """The records that fail the `check`, or any required one: by collection, or those of one."""
    profile, resources = feed.mapping().profile, _resources(request)
    checks = report.checks_of(profile)
    check = checks.get(request.GET.get("check", ""))
    asked = request.GET.get("collection", "")
    resource = resources.filter(local_id=asked).first() if asked.isalnum() else None
    with snapshot():
        if resource:
            found = Verdict.objects.filter(feed=feed.name, resource_id=resource.pk).order_by("pk")
            if check:
                listed: Any = found.filter(gaps__contains=verdicts.mark(check.code))
            else:
                listed = found.exclude(state=verdicts.READY)
        else:
            listed = _report(feed, resources).by_resource(check)
        shown: Any = Paginator(listed, _PER_PAGE).get_page(request.GET.get("page"))
        if resource:
            rows: Any = list(_described(list(shown), resource, checks))
        else:
            named = report.names([key for key, _ in shown])
            rows = [(named[key], count) for key, count in shown]
    return page(
        model_admin,
        request,
        "feed_records.html",
        title=f"Records without {check.thing if check else 'something required'}",
        feed=feed,
        check=check,
        resource=resource and report.Named.of(resource),
        shown=shown,
        rows=rows,
    )


def download(_: ModelAdmin, request: HttpRequest, feed: ConsumerFeed) -> HttpResponseBase:
    """It may be passed on, so like the feed it never has a record that has just been hidden."""
    own = _resources(request).values_list("pk", flat=True)
    try:
        Freshness(FeedForConsumer(feed).publishers).require(own)
    except Busy:
        messages.warning(request, "Recent changes are still being checked. Try again in a minute.")
        return redirect("admin:oai_consumerfeed_report", feed.pk)
    profile, checked = feed.mapping().profile, Tally.objects.filter(feed=feed.name)
    resources = list(_resources(request).filter(pk__in=checked.values("resource_id")))

    def text() -> Iterator[str]:
        yield spreadsheet.heading()
        for resource in resources:
            yield spreadsheet.rows(profile, resource, verdicts.of_resource(feed.name, resource.pk))

    response = StreamingHttpResponse(text(), "text/csv; charset=utf-8")
    response["Content-Disposition"] = content_disposition_header(True, f"{feed}-report.csv") or ""
    return response


def _resources(request: HttpRequest) -> QuerySet[Resource]:
    return visible_to(request.user, Resource.objects.all())


def _report(feed: ConsumerFeed, resources: QuerySet[Resource]) -> report.Report:
    return report.Report(feed.mapping().profile, report.stored_counts(feed.name, resources))


def _described(
    found: list[Verdict], resource: Resource, checks: dict[str, Any]
) -> Iterator[dict[str, Any]]:
    components = ArchivalObject.objects.filter(resource=resource).only("local_id")
    units: Any = components.in_bulk([one.local_id for one in found], field_name="local_id")
    for one in found:
        unit = resource if local_ids.is_resource(one.local_id) else units.get(one.local_id)
        failed = [checks[gap.code] for gap in verdicts.unpacked(one.gaps) if gap.code in checks]
        if unit:  # and not one that has just been deleted or moved away
            yield {
                "verdict": one,
                "url": url_of(unit),
                "state": verdicts.STATES[one.state],
                "lacks": [check.thing for check in failed if check.required],
            }
