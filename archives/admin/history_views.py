"""A record's history, going back to a version, and restoring what was deleted.

django-reversion's own views show a version by writing it and rolling back. These only read.
"""

from typing import Any

from django.contrib import admin, messages
from django.core.exceptions import PermissionDenied, ValidationError
from django.core.paginator import Paginator
from django.db import transaction
from django.db.models import Exists, OuterRef
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import URLPattern

from archives.admin.comparing import differences
from archives.admin.pages import counted, page, route, url_of
from archives.editing import conflicts, history, operations, snapshots, undeleting
from archives.models import OperationStep, Resource

_PER_PAGE = 50


class HistoryViews(admin.ModelAdmin):
    def get_urls(self) -> list[URLPattern]:
        return [
            route(self, "recover/", self.recover_list_view, "recoverlist"),
            route(self, "recover/<int:key>/", self.recover_view, "recover"),
            route(self, "<int:object_id>/history/<int:key>/", self.version_view, "revision"),
            *super().get_urls(),
        ]

    def viewable(self, request: HttpRequest, object_id: Any) -> Any:
        """The record, or a 404 that is the same for another repository's as for a missing one."""
        if not self.has_view_or_change_permission(request):
            raise PermissionDenied
        if record := self.get_object(request, str(object_id)):
            return record
        raise Http404

    def history_view(
        self, request: HttpRequest, object_id: str, extra_context: Any = None
    ) -> HttpResponse:
        record = self.viewable(request, object_id)
        kept = history.versions_of(record).defer("serialized_data")
        shown = Paginator(kept, _PER_PAGE).get_page(request.GET.get("p"))
        context: dict[str, Any] = {"record": record, "shown": shown}
        if isinstance(record, Resource):
            steps = OperationStep.objects.filter(resource_id=record.pk)
            its_steps = OperationStep.objects.filter(operation=OuterRef("pk"))
            made = operations.seen_by(request.user).filter(pk__in=steps.values("operation"))
            made = made.annotate(
                undoable=Exists(its_steps.filter(undone=False).exclude(data=b"")),
                undone=Exists(its_steps.filter(undone=True)),
            )
            context["operations"] = Paginator(made, _PER_PAGE).get_page(request.GET.get("o"))
        return page(self, request, "history", title="History", **context)

    def version_view(self, request: HttpRequest, object_id: int, key: int) -> HttpResponse:
        record = self.viewable(request, object_id)
        version = get_object_or_404(history.versions_of(record), pk=key)
        can_revert = self.has_change_permission(request, record)
        if request.method == "POST":
            if not can_revert:
                raise PermissionDenied
            try:
                self._revert(request, record, version)
                return redirect(url_of(record))
            except ValidationError as error:
                messages.error(request, f"Nothing was reverted. {' '.join(error.messages)}")
                return redirect(request.path)
        now = snapshots.take(record)
        return page(
            self,
            request,
            "version",
            title="Earlier version",
            record=record,
            version=version,
            differences=differences(now, history.rows_of(version)),
            current_version=conflicts.digest(now),
            can_revert=can_revert,
        )

    @transaction.atomic
    def _revert(self, request: HttpRequest, record: Any, version: Any) -> None:
        conflicts.hold(record)
        if request.POST.get("version") != conflicts.version_of(record):
            raise ValidationError("Someone has just changed this record. Compare them again.")
        left_out = history.revert(request.user, record, version)
        self.log_change(request, record, "Reverted.")
        messages.success(request, f"“{record}” was reverted.")
        if left_out:
            messages.warning(
                request, f"Left out: {counted(left_out, 'link')} to deleted agents or subjects."
            )

    def can_recover(self, request: HttpRequest) -> bool:
        return self.has_add_permission(request) and self.has_change_permission(request)

    def _deletions(self, request: HttpRequest) -> Any:
        if not self.can_recover(request):
            raise PermissionDenied
        return undeleting.deletions_for(request.user).filter(model=self.opts.label_lower)

    def recover_list_view(self, request: HttpRequest) -> HttpResponse:
        shown = Paginator(self._deletions(request), _PER_PAGE).get_page(request.GET.get("p"))
        title = f"Deleted {self.opts.verbose_name_plural}"
        return page(self, request, "deleted", title=title, shown=shown)

    def recover_view(self, request: HttpRequest, key: int) -> HttpResponse:
        deletion = get_object_or_404(self._deletions(request), pk=key)
        if request.method == "POST":
            try:
                record = undeleting.restore(request.user, deletion)
            except ValidationError as error:
                messages.error(
                    request, f"“{deletion}” was not restored. {' '.join(error.messages)}"
                )
            else:
                self.log_addition(request, record, "Restored.")
                messages.success(request, f"“{record}” was restored.")
                return redirect(url_of(record))
        return redirect(f"admin:archives_{self.opts.model_name}_recoverlist")
