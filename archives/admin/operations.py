"""The history of imports, bulk changes, merges and moves: progress, results and undoing."""

from typing import Any

from django.contrib import admin, messages
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import URLPattern
from django.utils.html import format_html

from archives.access.staff_access import visible_to
from archives.admin import previews
from archives.admin.pages import page, route, url_of
from archives.admin.read_only import ReadOnlyAdmin
from archives.editing import operations
from archives.editing.plans import Report
from archives.models import ArchivalObject, Operation, Resource

_RESOURCES_SHOWN = 10


@admin.register(Operation)
class OperationAdmin(ReadOnlyAdmin):
    list_display = ["what", "user", "made_at", "status"]
    sortable_by = ()

    def has_module_permission(self, request: HttpRequest) -> bool:
        return self.has_view_permission(request)

    def has_view_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return self.admin_site.get_model_admin(Resource).has_view_or_change_permission(request)

    def get_queryset(self, request: HttpRequest) -> Any:
        return operations.seen_by(request.user)

    def get_urls(self) -> list[URLPattern]:
        return [route(self, "<int:object_id>/undo/", self.undo_view, "undo"), *super().get_urls()]

    def lookup_allowed(self, lookup: str, value: str, request: Any = None) -> bool:
        return False

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        return super().changelist_view(request, {"title": "Imports and bulk changes"})

    def _operation(self, request: HttpRequest, object_id: Any) -> Operation:
        if not self.has_view_permission(request):
            raise PermissionDenied
        if operation := self.get_object(request, str(object_id)):
            return operation
        raise Http404

    def change_view(
        self, request: HttpRequest, object_id: str, form_url: str = "", extra_context: Any = None
    ) -> HttpResponse:
        operation = self._operation(request, object_id)
        resources = Resource.objects.filter(pk__in=operation.steps.values("resource_id"))
        return page(
            self,
            request,
            "operation",
            title=str(operation),
            operation=operation,
            unfinished=operation.status in Operation.UNFINISHED,
            sentences=previews.sentences(Report(**operation.report), done=True),
            report=_report_for(request.user, operation),
            resources=visible_to(request.user, resources)[:_RESOURCES_SHOWN],
            undoing=self.get_queryset(request).filter(undoes=operation).first(),
            can_undo=self._can_undo(request, operation),
        )

    def _can_undo(self, request: HttpRequest, operation: Operation) -> bool:
        return (
            operation.status not in Operation.UNFINISHED
            and operations.steps_to_undo(operation).exists()
            and operations.may_undo(request.user, operation)
        )

    def undo_view(self, request: HttpRequest, object_id: int) -> HttpResponse:
        operation = self._operation(request, object_id)
        if not operations.may_undo(request.user, operation):
            raise PermissionDenied
        if not self._can_undo(request, operation):
            messages.warning(request, "This is still running, undone already, or too old to undo.")
            return redirect(url_of(operation))
        if request.method == "POST":
            return redirect(url_of(operations.start_undoing(request.user, operation)))
        preview = previews.Preview(operations.preview_of_undoing(request.user, operation))
        return page(
            self,
            request,
            "undo",
            title="Undo",
            record=operation,
            preview=preview,
            is_merge=operations.is_merge(operation),
        )

    @admin.display(description="what")
    def what(self, operation: Operation) -> str:
        return str(operation)[:200]


def _report_for(user: Any, operation: Operation) -> Report:
    """A colleague's operation may have left, and named, records of repositories not the user's."""
    report = Report(**operation.report)
    if not user.is_superuser and operation.user_id != user.pk:
        named = [local_id for local_id, _, _ in report.named]
        own: set[str] = set()
        for model in (Resource, ArchivalObject):
            rows: Any = model.objects.filter(local_id__in=named)
            own.update(visible_to(user, rows).values_list("local_id", flat=True))
        report.named = [[local_id, *rest] for local_id, *rest in report.named if local_id in own]
    return report


def announce(request: HttpRequest, operation: Operation, summary: str = "") -> None:
    """Say what a finished operation did, with a link by which to undo it."""
    report = Report(**operation.report)
    said = previews.sentences(report, done=True)
    words = " ".join([summary, *said[1:]] if summary else said)
    if report.error:
        messages.error(request, report.error)
    elif report.touched:
        link = url_of(operation, "undo")
        messages.success(request, format_html('{} <a href="{}">Undo</a>', words, link))
    else:
        messages.success(request, words)
