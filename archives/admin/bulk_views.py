"""Changing a selection, a branch or a whole repository, after a preview."""

import hashlib
import json
from typing import Any

from django.contrib import admin
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import URLPattern

from archives.admin import bulk_form, previews, suggestions
from archives.admin.pages import counted, page, route, selection, url_of
from archives.admin.records import RecordAdmin
from archives.editing import operations, selections
from archives.editing.bulk_changes import Sort
from archives.models import ArchivalObject, Repository


class BulkViews(RecordAdmin):
    def get_urls(self) -> list[URLPattern]:
        return [route(self, "<int:object_id>/bulk/", self.bulk_view, "bulk"), *super().get_urls()]

    @admin.action(description="Change selected %(verbose_name_plural)s…", permissions=["change"])
    def change_selected(self, request: HttpRequest, rows: Any) -> HttpResponse:
        return self._bulk(request, rows, counted(rows.count(), "selected record"), None)

    def bulk_view(self, request: HttpRequest, object_id: int) -> HttpResponse:
        record = self.viewable(request, object_id)
        if isinstance(record, Repository):
            return self._bulk(
                request, record.resources.all(), f"the resources of “{record}”", record
            )
        return self._bulk(request, self.model.objects.filter(pk=record.pk), f"“{record}”", record)

    def _bulk(self, request: HttpRequest, rows: Any, what: str, record: Any) -> HttpResponse:
        if not self.admin_site.get_model_admin(rows.model).has_change_permission(request):
            raise PermissionDenied
        may_descend = self.admin_site.get_model_admin(ArchivalObject).has_change_permission(request)
        first = selections.BRANCH if record else selections.SELECTED
        form = bulk_form.BulkForm(
            request.POST if "what" in request.POST else None,
            request.user,
            self.admin_site,
            bulk_form.reaches(what, may_descend=may_descend, first=first),
        )
        preview, token = None, ""
        if form.is_valid():
            (change, phrase), reach = form.change(), form.cleaned_data["reach"]
            if isinstance(change, Sort) and not may_descend:
                raise PermissionDenied
            pieces = selections.pieces(rows, reach, change)
            token = hashlib.sha256(json.dumps([change.as_data(), pieces]).encode()).hexdigest()
            if "apply" in request.POST and request.POST.get("previewed") == token:
                label = f"{phrase} in {what}"
                return redirect(url_of(operations.start(request.user, label, change, pieces)))
            plans = (selections.plan(piece, change) for piece in pieces)
            preview = previews.Preview((plan, plan.report()) for plan in plans)
        return page(
            self,
            request,
            "bulk",
            title="Change many records",
            record=record,
            form=form,
            media=self.media + form.media,
            preview=preview,
            token=token,
            outdated="apply" in request.POST,
            selection=selection(request),
            suggestions=suggestions.LISTS,
        )
