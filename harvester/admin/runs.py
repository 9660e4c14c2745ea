"""Each run's counts and errors, however it was started."""

from django.contrib import admin
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import URLPattern
from django.utils.decorators import method_decorator
from django.utils.text import Truncator, capfirst
from django.views.decorators.http import require_POST

from harvester.admin.base import HarvesterAdmin, OwnRowsFilter, badge, two_lines, when
from harvester.models import Run


@admin.register(Run)
class RunAdmin(HarvesterAdmin):
    change_form_template = "admin/harvester/run.html"
    fields = ["status"]
    list_display = ["started", "source", "outcome", "records"]
    list_filter = ["status", ("harvest", OwnRowsFilter)]
    list_select_related = ["harvest"]
    search_fields = ["url", "harvest__name"]

    def get_urls(self) -> list[URLPattern]:
        return [self.route("<int:pk>/stop/", self.stop, "stop"), *super().get_urls()]

    @method_decorator(require_POST)
    def stop(self, request: HttpRequest, pk: int) -> HttpResponse:
        if not self.has_harvest_permission(request):
            raise PermissionDenied
        run = get_object_or_404(self.get_queryset(request), pk=pk)
        Run.objects.filter(pk=run.pk).update(stop_requested=True)
        self.message_user(request, "The run will stop once its current page has arrived.")
        return redirect("admin:harvester_run_change", pk)

    @admin.display(ordering="pk")
    def started(self, run: Run) -> str | None:
        return when(run.started_at)

    @admin.display(ordering="url")
    def source(self, run: Run) -> str:
        details = filter(None, [run.prefix, run.set_spec, run.destination])
        return two_lines(run.harvest or run.url, " · ".join(details))

    @admin.display(description="status", ordering="status")
    def outcome(self, run: Run) -> str:
        return badge(run.status, run.get_status_display())

    def records(self, run: Run) -> str:
        return two_lines(capfirst(run.tally), Truncator(run.problem).chars(70))
