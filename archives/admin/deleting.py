"""Deleting one record or a selection, after a page that counts what will go."""

from typing import Any

from django.contrib import admin, messages
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse

from archives.admin.history_views import HistoryViews
from archives.admin.pages import counted, page, selection
from archives.editing import conflicts, undeleting


class DeletionViews(HistoryViews):
    actions = ["delete_selected"]

    def consequences_of_deleting(self, request: HttpRequest, rows: Any) -> str:
        """A sentence that says what else will be deleted with these records."""
        return ""

    def obstacle_to_deleting(self, request: HttpRequest, rows: Any) -> str:
        """Why these records cannot be deleted, or an empty string if they can."""
        return ""

    def url_after_deleting(self, record: Any) -> str:
        return reverse(f"admin:archives_{self.opts.model_name}_changelist")

    def delete_view(
        self, request: HttpRequest, object_id: str, extra_context: Any = None
    ) -> HttpResponse:
        record = self.viewable(request, object_id)
        if not self.has_delete_permission(request, record):
            raise PermissionDenied
        rows = self.get_queryset(request).filter(pk=record.pk)
        return self._delete(request, rows, record) or redirect(self.url_after_deleting(record))

    @admin.action(description="Delete selected %(verbose_name_plural)s", permissions=["delete"])
    def delete_selected(self, request: HttpRequest, rows: Any) -> HttpResponse | None:
        return self._delete(request, rows)

    def _delete(self, request: HttpRequest, rows: Any, record: Any = None) -> HttpResponse | None:
        """Return the confirmation page or, once confirmed, delete and return None."""
        nouns = str(self.opts.verbose_name), str(self.opts.verbose_name_plural)
        what = f"“{record}”" if record else counted(rows.count(), *nouns)
        obstacle = self.obstacle_to_deleting(request, rows)
        if obstacle or not request.POST.get("post"):
            return page(
                self,
                request,
                "delete",
                title="Delete",
                record=record,
                what=what,
                obstacle=obstacle,
                consequences=self.consequences_of_deleting(request, rows),
                selection=selection(request),
            )
        with transaction.atomic():
            doomed = list(rows.prefetch_related(None).order_by("pk"))
            conflicts.hold(*doomed)  # all together, or a concurrent move could deadlock
            self.log_deletions(request, doomed)  # type: ignore[arg-type]
            for one in doomed:
                undeleting.delete(request.user, one)
        messages.success(request, f"Deleted {what}. To undo this, see “Deleted {nouns[1]}”.")
        return None
