"""Sources and their schedules."""

import contextlib
from typing import Any

from django import forms
from django.contrib import admin, messages
from django.core.exceptions import PermissionDenied
from django.db.models import Prefetch, QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import URLPattern, reverse
from django.utils.decorators import method_decorator
from django.utils.html import format_html
from django.views.decorators.http import require_POST

from archives.access.staff_access import visible_to
from archives.models import Repository
from harvester.admin.base import HarvesterAdmin, badge, two_lines, when
from harvester.client import urls
from harvester.errors import AddressRefused
from harvester.models import Harvest, Run

_SCHEDULE = ["frequency", "starts_at", "always_in_full"]
_ASKED_BY_APPLICATION = [
    *("service_id", "owner", "url", "target_url", "method", "test", "prefix", "set_spec"),
    *("contributor", "from_date", "until_date", "starts_at", "frequency"),
]


class SourceForm(forms.ModelForm):
    user: Any
    token = forms.CharField(
        label="Access token",
        required=False,
        widget=forms.PasswordInput({"autocomplete": "new-password", "class": "vTextField"}),
        help_text="If the source asks for one. It is never shown: leave this blank to keep it.",
    )
    forget_token = forms.BooleanField(label="Forget the saved token", required=False)

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        fields: Any = self.fields
        if "destination" in fields:
            kinds = Harvest.Destination
            fields["destination"].choices = [(k.value, k.label) for k in kinds if k != kinds.TARGET]
            fields["repository"].queryset = visible_to(self.user, Repository.objects.all())
            fields["repository"].empty_label = "Each finding aid's own"
            fields["frequency"].choices = [("", "Once"), *fields["frequency"].choices[1:]]

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if self.instance.token and not data.get("token") and not data.get("forget_token"):
            data["token"] = self.instance.token
            with contextlib.suppress(AddressRefused):  # which the model reports
                if not urls.same_server(*map(urls.parse, (self.instance.url, data.get("url", "")))):
                    self.add_error("token", "That is another server. Give its token, or none.")
        if data.get("destination") == Harvest.Destination.CATALOG and not self.user.is_superuser:
            if not self.user.has_perms(["archives.add_resource", "archives.change_resource"]):
                self.add_error("destination", "Your account may not add and change resources.")
            elif not data.get("repository") and "repository" not in self.errors:
                self.add_error("repository", "Choose which of your repositories is to hold them.")
        return data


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
        more = ["method", "contributor", "from_date", "until_date"]
        if self.has_harvest_permission(request):
            more += ["token", "forget_token"] if obj and obj.token else ["token"]
        return [
            (None, {"fields": ["name", "url", "prefix", "set_spec"]}),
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
        """Filtering the list by ?token__startswith= would spell a token out."""
        return not lookup.startswith("token") and super().lookup_allowed(lookup, value, request)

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
        getattr(self, action)(request, [get_object_or_404(Harvest, pk=pk)])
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
