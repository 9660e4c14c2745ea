"""Publishing and unpublishing many records, after a page that says how many."""

from collections.abc import Iterator
from functools import cached_property
from typing import Any

from django.contrib import admin
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import URLPattern

from archives import visibility
from archives.admin.operations import announce
from archives.admin.pages import counted, page, route, selection, url_of
from archives.admin.previews import Preview
from archives.admin.records import RecordAdmin
from archives.database.bulk import batches
from archives.editing import history, operations, selections, tree
from archives.editing.bulk_changes import SetFields
from archives.models import ArchivalObject, Operation, Resource

_MOST_VERSIONS = 20  # in a larger selection, a record gets its version at its next edit


class Switch:
    """Sets `published` on a selection and, if wanted, below it. Internal Only is left alone."""

    def __init__(self, rows: Any, published: bool) -> None:
        self.model, self.published, self._rows = rows.model, published, rows
        self.keys = list(rows.values_list("pk", flat=True))

    def _selected(self) -> Iterator[Any]:
        return (self.model.objects.filter(pk__in=batch) for batch in batches(self.keys))

    def _below(self) -> Iterator[Any]:
        if self.model is Resource:
            return (ArchivalObject.objects.filter(resource__in=b) for b in batches(self.keys))
        return (ArchivalObject.objects.filter(pk__in=b) for b in batches(self._keys_below))

    @cached_property
    def _keys_below(self) -> set[int]:
        return tree.below(self.keys).difference(self.keys)

    def counts(self) -> dict[str, int]:
        other = not self.published
        selected = sum(rows.filter(published=other).count() for rows in self._selected())
        below = sum(rows.filter(published=other).count() for rows in self._below())
        everything = [*self._selected(), *self._below()]
        return {
            "selected": selected,
            "together": selected + below,
            "under": sum(rows.count() for rows in self._below()),
            "internal": sum(rows.filter(internal=True).count() for rows in everything),
        }

    def apply(self, user: Any, descendants: bool, what: str) -> Operation:
        verb = "Published" if self.published else "Unpublished"
        change = SetFields({"published": self.published})
        reach = selections.BRANCH if descendants else selections.SELECTED
        pieces = selections.pieces(self._rows, reach, change)
        few = (
            self.model.objects.filter(pk__in=self.keys) if len(self.keys) <= _MOST_VERSIONS else []
        )
        with history.revision(user, f"{verb}.", *few):
            return operations.start(user, f"{verb} {what}", change, pieces)

    def newly_public(self) -> Preview:
        """What publishing all of it, with everything below, would do."""
        change = SetFields({"published": True})
        pieces = selections.pieces(self._rows, selections.BRANCH, change)
        plans = (selections.plan(piece, change) for piece in pieces)
        return Preview((plan, plan.report()) for plan in plans)


class PublishingViews(RecordAdmin):
    def get_urls(self) -> list[URLPattern]:
        return [
            route(self, "<int:object_id>/publish/", self.publish_view, "publish"),
            route(self, "<int:object_id>/unpublish/", self.unpublish_view, "unpublish"),
            *super().get_urls(),
        ]

    @admin.action(description="Publish selected %(verbose_name_plural)s", permissions=["change"])
    def publish(self, request: HttpRequest, rows: Any) -> HttpResponse | None:
        return self._switch(request, Switch(rows, True))

    @admin.action(description="Unpublish selected %(verbose_name_plural)s", permissions=["change"])
    def unpublish(self, request: HttpRequest, rows: Any) -> HttpResponse | None:
        return self._switch(request, Switch(rows, False))

    def publish_view(self, request: HttpRequest, object_id: int) -> HttpResponse:
        return self._switch_one(request, object_id, True)

    def unpublish_view(self, request: HttpRequest, object_id: int) -> HttpResponse:
        return self._switch_one(request, object_id, False)

    def _switch_one(self, request: HttpRequest, object_id: int, published: bool) -> HttpResponse:
        record = self.viewable(request, object_id)
        if not self.has_change_permission(request, record):
            raise PermissionDenied
        switch = Switch(self.model.objects.filter(pk=record.pk), published)
        return self._switch(request, switch, record) or redirect(url_of(record))

    def _switch(
        self, request: HttpRequest, switch: Switch, record: Any = None
    ) -> HttpResponse | None:
        """Return the confirmation page or, once confirmed, make the change and return None."""
        verb = "Publish" if switch.published else "Unpublish"
        may_descend = self.admin_site.get_model_admin(ArchivalObject).has_change_permission(request)
        what = f"“{record}”" if record else counted(len(switch.keys), "selected record")
        if scope := request.POST.get("scope"):
            if scope == "descendants" and not may_descend:
                raise PermissionDenied
            operation = switch.apply(request.user, scope == "descendants", what)
            if operation.status in Operation.UNFINISHED:
                return redirect(url_of(operation))
            changed = operation.report["changed"]
            if record and changed:
                self.log_change(request, record, f"{verb}ed.")
            summary = f"{verb}ed {counted(changed)}."
            if switch.published and operation.report["shown"] < changed:
                summary = (
                    f"Marked {counted(changed)} as published, but Internal Only or a level above "
                    f"still hides {'some' if operation.report['shown'] else 'it all'}."
                )
            announce(request, operation, summary)
            return None
        return page(
            self,
            request,
            "publish",
            title=verb,
            publishing=switch.published,
            record=record,
            what=what,
            preview=switch.newly_public() if switch.published and may_descend else None,
            counts=switch.counts(),
            may_descend=may_descend,
            hidden_by=visibility.hiding_levels_above(record) if record else [],
            selection=selection(request),
        )
