"""The grid in which the children of a level are entered and edited in rows."""

import json
from dataclasses import asdict
from typing import Any

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.core.paginator import Paginator
from django.db import transaction
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.urls import URLPattern, reverse

from archives import visibility
from archives.admin import suggestions
from archives.admin.operations import announce
from archives.admin.pages import page, route
from archives.admin.records import RecordAdmin
from archives.editing import conflicts, grid, journal, likely_mistakes, operations, stored_records
from archives.models import ArchivalObject, Resource
from archives.models.units import DEEPEST

_PER_PAGE, _MOST_ROWS, _MOST_WARNINGS = 200, 2000, 10


class GridViews(RecordAdmin):
    def get_urls(self) -> list[URLPattern]:
        return [route(self, "<int:object_id>/grid/", self.grid_view, "grid"), *super().get_urls()]

    def grid_view(self, request: HttpRequest, object_id: int) -> HttpResponse:
        record = self.viewable(request, object_id)
        may = self.admin_site.get_model_admin(ArchivalObject).get_model_perms(request)
        if not may["change"]:
            raise PermissionDenied
        if request.method == "POST":
            with transaction.atomic():
                conflicts.hold(record)
                return self._save(request, self.viewable(request, object_id), may["add"])
        keys = Paginator(_child(record).siblings().values_list("pk", flat=True), _PER_PAGE)
        shown = keys.get_page(request.GET.get("p", keys.num_pages))
        rows = stored_records.read(ArchivalObject, list(shown))
        setup = {
            "columns": grid.COLUMNS,
            "rows": [
                {
                    "key": key,
                    "version": one.digest(),
                    "cells": grid.cells_of(one),
                    "hiddenPlace": grid.has_hidden_place(one),
                }
                for key, one in rows.items()
            ],
            "first": max(1, shown.start_index()),
            "mayAdd": may["add"] and not shown.has_next(),
            "level": "Item" if record.level == "file" else "File",
            "formsUrl": reverse("admin:archives_archivalobject_changelist"),
        }
        return page(
            self,
            request,
            "grid",
            title=f"Rows under “{record}”",
            record=record,
            shown=shown,
            setup=setup,
            is_public=visibility.is_public(record),
            suggestions=suggestions.LISTS,
        )

    def _save(self, request: HttpRequest, record: Any, may_add: bool) -> JsonResponse:
        rows, child = _rows(request.POST.get("rows", "")), _child(record)
        if rows is None:
            problem = f"The rows could not be read. Save at most {_MOST_ROWS:,} at a time."
            return JsonResponse({"error": problem}, status=400)
        if not all(row.get("key") for row in rows):
            if not may_add:
                raise PermissionDenied
            if len(child.ancestors()) >= DEEPEST:
                problem = f"That would be over {DEEPEST} levels deep. Choose a higher record."
                return JsonResponse({"error": problem}, status=400)
        try:
            plan = grid.plan(child, rows, publish="publish" in request.POST)
        except grid.Invalid as invalid:
            return JsonResponse({"faults": invalid.errors}, status=400)
        if plan.new != plan.old:
            operation = journal.begin(request.user, f"Entered rows under “{record}”")
            operation.report = asdict(operations.carry_out(operation, plan))
            operation.save()
            announce(request, operation)
            self.log_change(request, record, "Entered rows.")
        typed = (row["cells"].get("date", "") for row in rows)
        for warning in list(likely_mistakes.about_dates(typed))[:_MOST_WARNINGS]:
            messages.warning(request, warning)
        return JsonResponse({"saved": True})


def _child(record: Resource | ArchivalObject) -> ArchivalObject:
    if isinstance(record, Resource):
        return ArchivalObject(resource=record)
    return ArchivalObject(resource_id=record.resource_id, parent=record)


def _rows(sent: str) -> list[dict[str, Any]] | None:
    """The rows that the page's script sent, or None if they have any other shape."""
    try:
        rows = json.loads(sent)
        sound = len(rows) <= _MOST_ROWS and all(
            isinstance(row.get("key", 0), int)
            and all(isinstance(cell, str) for cell in row["cells"].values())
            for row in rows
        )
    except (ValueError, TypeError, KeyError, AttributeError, RecursionError):
        return None
    return rows if sound and isinstance(rows, list) else None
