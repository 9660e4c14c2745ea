"""The screens for uploading finding aids and container lists, and for their reports."""

from typing import Any

from django.contrib import admin, messages
from django.contrib.admin.helpers import AdminForm
from django.core.exceptions import PermissionDenied
from django.core.paginator import Paginator
from django.db.models import Case, When
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse

from archives.admin import tools
from archives.admin.pages import page, route, url_of
from archives.admin.upload_form import UploadForm
from archives.importing import uploads
from archives.models import Upload

_RESULTS_PER_PAGE = 100
_FILE = (None, {"fields": ["file", "dry_run", "force"]})
_DESTINATIONS = [
    ("For finding aids", {"fields": ["repository"]}),
    ("For container lists", {"fields": ["resource"]}),
]


@admin.register(Upload)
class UploadAdmin(admin.ModelAdmin):
    """Uploads need the catalog's permissions. Staff see their own uploads; superusers see all."""

    list_display = ["name", "status", "dry_run", "user", "sent_at"]
    list_filter = ["status"]
    list_select_related = ["user"]

    def has_add_permission(self, request: HttpRequest) -> bool:
        user = request.user
        return uploads.may_import_finding_aids(user) or uploads.may_import_sheets(user)

    def has_view_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return self.has_add_permission(request)

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        running = obj and obj.status == Upload.Status.RUNNING
        return not running and super().has_delete_permission(request, obj)

    def get_queryset(self, request: HttpRequest) -> Any:
        user: Any = request.user
        rows = super().get_queryset(request)
        return rows if user.is_superuser else rows.filter(user=user)

    def get_urls(self) -> Any:
        return [
            route(self, "record/<slug:local_id>/", self.record_view, "record"),
            *super().get_urls(),
        ]

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        return super().changelist_view(request, {"title": "Uploads"})

    def add_view(
        self, request: HttpRequest, form_url: str = "", extra_context: Any = None
    ) -> HttpResponse:
        if not self.has_add_permission(request):
            raise PermissionDenied
        target = self._record(request, request.GET["under"]) if "under" in request.GET else None
        sent = (request.POST, request.FILES) if request.method == "POST" else ()
        form = UploadForm(*sent, user=request.user, site=self.admin_site, target=target)
        if form.is_valid():
            return redirect(url_of(form.submit()))
        layout: Any = [_FILE] if target else [_FILE, *_DESTINATIONS]
        return page(
            self,
            request,
            "upload_form",
            title=f"Add a container list to “{target}”" if target else "Upload",
            adminform=AdminForm(form, layout, {}),  # type: ignore[arg-type]
            media=self.media + form.media,
        )

    def change_view(
        self, request: HttpRequest, object_id: str, form_url: str = "", extra_context: Any = None
    ) -> HttpResponse:
        if not self.has_view_permission(request):
            raise PermissionDenied
        if not (upload := self.get_object(request, object_id)):
            raise Http404
        if request.method == "POST":
            if not uploads.run_for_real(upload) and upload.dry_run:
                messages.error(request, "This dry run cannot be imported. Upload the file again.")
            return redirect(url_of(upload))
        failures_first = upload.results.order_by(Case(When(errors=[], then=1), default=0), "number")
        return page(
            self,
            request,
            "upload_report",
            title=f"{'Dry run' if upload.dry_run else 'Import'} of {upload}",
            upload=upload,
            unfinished=upload.status in Upload.UNFINISHED,
            results=Paginator(failures_first, _RESULTS_PER_PAGE).get_page(request.GET.get("p")),
            failed=upload.results.exclude(errors=[]).count(),
            passed=upload.results.exclude(outcomes=[]).count(),
            can_run=uploads.can_run_for_real(upload),
        )

    def record_view(self, request: HttpRequest, local_id: str) -> HttpResponse:
        """Open a record from a report, which names it by local id since that never changes."""
        return redirect(url_of(self._record(request, local_id)))

    def _record(self, request: HttpRequest, local_id: str) -> Any:
        if record := uploads.find_target(request.user, local_id):
            return record
        raise Http404


tools.register(
    "Add container list",
    lambda unit: reverse("admin:archives_upload_add", query={"under": unit.local_id}),
)
