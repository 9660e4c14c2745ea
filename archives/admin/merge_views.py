"""Likely duplicates among agents, subjects or repositories, and merging them."""

from typing import Any

from django.contrib import admin, messages
from django.core.exceptions import PermissionDenied
from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import URLPattern, reverse

from archives.access import staff_access
from archives.admin.operations import announce
from archives.admin.pages import page, route, url_of
from archives.admin.records import RecordAdmin
from archives.editing import duplicates, merging, operations
from archives.models import Operation, Repository

_MOST_AT_ONCE, _PER_PAGE = 50, 50


class MergeViews(RecordAdmin):
    actions = ["merge_selected", "delete_selected"]

    def get_urls(self) -> list[URLPattern]:
        return [
            route(self, "duplicates/", self.duplicates_view, "duplicates"),
            route(self, "merge/", self.merge_view, "merge"),
            *super().get_urls(),
        ]

    def has_merge_permission(self, request: HttpRequest) -> bool:
        """A repository that the user may not delete is only emptied."""
        edits = request.user.has_perms(
            ["archives.change_resource", "archives.change_archivalobject"]
        )
        deletes = self.model is Repository or self.has_delete_permission(request)
        return edits and deletes and self.has_change_permission(request)

    def changelist_view(self, request: HttpRequest, extra_context: Any = None) -> HttpResponse:
        return super().changelist_view(request, {"can_merge": self.has_merge_permission(request)})

    def _merge_url(self, keys: Any) -> str:
        return reverse(f"admin:archives_{self.opts.model_name}_merge", query={"id": list(keys)})

    @admin.action(description="Merge selected %(verbose_name_plural)s…", permissions=["merge"])
    def merge_selected(self, request: HttpRequest, rows: Any) -> HttpResponse:
        return redirect(self._merge_url(rows.values_list("pk", flat=True)[: _MOST_AT_ONCE + 1]))

    def _mergeable(self, request: HttpRequest) -> Any:
        if not self.has_merge_permission(request):
            raise PermissionDenied
        return staff_access.visible_to(request.user, self.model.objects.all())

    def duplicates_view(self, request: HttpRequest) -> HttpResponse:
        found = duplicates.groups(self._mergeable(request))
        shown = Paginator(found, _PER_PAGE).get_page(request.GET.get("p"))
        stored = self.model.objects.in_bulk(key for keys in shown for key in keys)
        groups = [
            ([stored[key] for key in keys if key in stored], self._merge_url(keys[:_MOST_AT_ONCE]))
            for keys in shown
        ]
        title = "Likely duplicates"
        return page(self, request, "duplicates", title=title, shown=shown, groups=groups)

    def merge_view(self, request: HttpRequest) -> HttpResponse:
        rows, keys = self._mergeable(request), set(request.GET.getlist("id"))
        listing = redirect(f"admin:archives_{self.opts.model_name}_changelist")
        if not 2 <= len(keys) <= _MOST_AT_ONCE:
            messages.warning(request, f"Select from 2 to {_MOST_AT_ONCE} to merge.")
            return listing
        chosen = list(rows.filter(pk__in=[k for k in keys if k.isdecimal() and len(k) < 18]))
        if len(chosen) < len(keys):
            raise Http404
        uses = {one: self._uses(request, one) for one in chosen}
        chosen.sort(key=lambda one: (not getattr(one, "authority_uri", ""), -uses[one], one.pk))
        merges = [merging.of(request.user, one, [o for o in chosen if o != one]) for one in chosen]
        for merge in merges:
            if request.POST.get("keep") == str(merge.kept.pk):
                if obstacle := merge.obstacle():
                    messages.error(request, f"Nothing was merged. {obstacle}")
                    continue
                operation = operations.start_merging(merge)
                if operation.status != Operation.Status.DONE:
                    return redirect(url_of(operation))
                announce(request, operation, f"{operation}.")
                return listing
        options = [(merge, uses[merge.kept], merge.obstacle()) for merge in merges]
        best = next((merge for merge, _, obstacle in options if not obstacle), None)
        return page(self, request, "merge", title="Merge", options=options, best=best)

    def _uses(self, request: HttpRequest, record: Any) -> int:
        """How many resources or links it has in the user's repositories."""
        if isinstance(record, Repository):
            return record.resources.count()
        own = staff_access.visible_to(request.user, Repository.objects.all())
        return record.links.filter(staff_access.links_in(own)).count()
