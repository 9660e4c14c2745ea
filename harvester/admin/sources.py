"""Sources and their schedules."""

from typing import Any

from django.contrib import admin, messages
from django.core.exceptions import PermissionDenied
from django.db.models import Prefetch, QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import URLPattern, reverse
from django.utils.decorators import method_decorator
from django.utils.html import format_html
from django.views.decorators.http import require_POST

from harvester import checkpointing
from harvester.admin.base import HarvesterAdmin, badge, two_lines, when
from harvester.admin.source_form import SECRETS, SourceForm
from harvester.models import Harvest, Run

_SCHEDULE = ["frequency", "starts_at", "sweep", "always_in_full"]
_ASKED_BY_APPLICATION = [
    *("service_id", "owner", "url", "target_url", "method", "test", "prefix", "set_spec"),
    *("contributor", "from_date", "until_date", "starts_at", "frequency"),
]


@admin.register(Harvest)
class SourceAdmin(HarvesterAdmin):
    form = SourceForm
    change_form_template = "admin/harvester/source.html"
    list_display = ["name", "route_taken", "status", "next_run", "last_run"]
    list_filter = ["state", "destination"]
    search_fields = ["name", "url"]
    actions = ["run_now", "run_in_full", "stop"]
    radio_fields = {"destination": admin.HORIZONTAL}

    def get_queryset(self, request: HttpRequest) -> QuerySet[Harvest]:
        latest = Prefetch("runs", Run.objects.defer("notes", "failures")[:1], to_attr="latest")
        return super().get_queryset(request).prefetch_related(latest)

    def get_fieldsets(self, request: HttpRequest, obj: Any = None) -> Any:
        if obj and obj.service_id:
            return [("Requested by an application", {"fields": _ASKED_BY_APPLICATION})]
        source = ["name", "url", "method", "prefix", "set_spec"]
        account = ["user_name"]
        if self.has_harvest_permission(request):
            account += ["password", "token"]
            account += ["forget_token"] if obj and (obj.token or obj.password) else []
            if obj and obj.destination == Harvest.Destination.CATALOG:
                source.insert(2, "moved")
        more = ["contributor", "from_date", "until_date"]
        return [
            (None, {"fields": source}),
            ("Signing in", {"fields": account}),
            ("Where the records go", {"fields": ["destination", "repository", "replace_edits"]}),
            ("Schedule", {"fields": _SCHEDULE}),
            ("More options", {"fields": more, "classes": ["collapse"]}),
        ]

    def get_form(self, request: HttpRequest, *args: Any, **options: Any) -> Any:
        form: Any = super().get_form(request, *args, **options)
        form.user = request.user
        return form

    def get_urls(self) -> list[URLPattern]:
        return [self.route("<int:pk>/do/<slug:action>/", self.act, "act"), *super().get_urls()]

    def lookup_allowed(self, lookup: str, value: str, request: Any = None) -> bool:
        return not lookup.startswith(SECRETS) and super().lookup_allowed(lookup, value, request)

    def has_add_permission(self, request: HttpRequest) -> bool:
        return self.has_harvest_permission(request)

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return self.has_harvest_permission(request) and not (obj and obj.service_id)

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return self.has_harvest_permission(request)

    def save_model(self, request: HttpRequest, obj: Harvest, form: Any, change: bool) -> None:
        obj.owner = request.user  # type: ignore[assignment]
        if not change:
            obj.schedule()
            obj.save()
            return
        # A worker may be writing the other fields.
        obj.save(update_fields=["owner", *(name for name in form.fields if hasattr(obj, name))])
        if "url" in form.changed_data and form.cleaned_data["moved"]:
            checkpointing.move(form.initial["url"], obj.plan, request.user)
        if {"frequency", "starts_at"} & {*form.changed_data}:
            obj.reschedule()

    def delete_queryset(self, request: HttpRequest, queryset: QuerySet[Harvest]) -> None:
        for harvest in queryset:
            harvest.delete()

    @method_decorator(require_POST)
    def act(self, request: HttpRequest, pk: int, action: str) -> HttpResponse:
        if action not in self.actions:
            raise Http404
        if not self.has_harvest_permission(request):
            raise PermissionDenied
        getattr(self, action)(request, [get_object_or_404(self.get_queryset(request), pk=pk)])
        return redirect("admin:harvester_harvest_change", pk)

    @admin.action(description="Run now", permissions=["harvest"])
    def run_now(self, request: HttpRequest, harvests: Any) -> None:
        for one in harvests:
            self._tell(request, one, one.start(), "will start in a moment", "is already running")

    @admin.action(description="Run in full, withdrawing what has vanished", permissions=["harvest"])
    def run_in_full(self, request: HttpRequest, harvests: Any) -> None:
        for one in harvests:
            started = one.start(in_full=True)
            self._tell(request, one, started, "will be harvested in full", "is already running")

    @admin.action(description="Stop", permissions=["harvest"])
    def stop(self, request: HttpRequest, harvests: Any) -> None:
        for one in harvests:
            self._tell(request, one, one.stop(), "is stopped until you run it again", "is not due")

    @admin.display(description="address and destination", ordering="url")
    def route_taken(self, harvest: Harvest) -> str:
        return two_lines(harvest.url, harvest.get_destination_display())

    @admin.display(ordering="state")
    def status(self, harvest: Harvest) -> str:
        return badge(harvest.state, harvest.state_label)

    @admin.display(ordering="due_at")
    def next_run(self, harvest: Harvest) -> str:
        due = None if harvest.state == Harvest.State.RUNNING else when(harvest.due_at)
        return two_lines(due or "-", harvest.get_frequency_display() or "Once")

    def last_run(self, harvest: Any) -> str | None:
        if not harvest.latest:
            return None
        run = harvest.latest[0]
        url = reverse("admin:harvester_run_change", args=[run.pk])
        return format_html('<a href="{}">{}: {}</a>', url, run.get_status_display(), run.tally)

    def _tell(self, request: HttpRequest, harvest: Harvest, done: bool, yes: str, no: str) -> None:
        level = messages.SUCCESS if done else messages.WARNING
        self.message_user(request, f"“{harvest}” {yes if done else no}.", level)
