"""The filter for DACS gaps on the lists of resources and components."""

from typing import Any

from django.contrib import admin, messages
from django.http import HttpRequest

from archives.access.staff_access import visible_to
from archives.admin import filters
from archives.models import ArchivalObject, Resource
from oai.consumers import dacs_gaps
from oai.freshness import if_not_locked

_SECONDS_TO_CATCH_UP = 4.0
_ANY = "required"


class DacsFilter(admin.SimpleListFilter):
    title = "DACS gaps"
    parameter_name = "dacs"

    def lookups(self, request: HttpRequest, model_admin: Any) -> list[tuple[str, str]]:
        each = [(check.code, f"Without {check.thing}") for check in dacs_gaps.checks()]
        return [(_ANY, "Without something required"), *each]

    def queryset(self, request: HttpRequest, rows: Any) -> Any:
        codes = [
            check.code
            for check in dacs_gaps.checks()
            if self.value() == check.code or (self.value() == _ANY and check.required)
        ]
        if not codes:
            return rows
        if not hasattr(request, "checked_for_dacs"):  # a list may ask its filters several times
            vars(request)["checked_for_dacs"] = True
            _catch_up(request)
        return rows.filter(local_id__in=dacs_gaps.local_ids_without(codes))


def _catch_up(request: HttpRequest) -> None:
    is_behind = True
    with if_not_locked():
        resources = visible_to(request.user, Resource.objects.all())
        is_behind = bool(dacs_gaps.bring_up_to_date(resources, _SECONDS_TO_CATCH_UP))
    if is_behind:
        messages.warning(
            request,
            "Some collections are still being checked against DACS, so this list is not complete. "
            "Reload it in a minute.",
        )


for model in (Resource, ArchivalObject):
    filters.register(model, DacsFilter)
