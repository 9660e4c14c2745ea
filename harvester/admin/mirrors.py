"""Which resources are copies, and of what."""

from typing import Any

from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest
from django.urls import reverse
from django.utils.html import format_html

from archives.access.staff_access import may_view, visible_to
from archives.admin import tools
from archives.admin.pages import url_of
from archives.models import Resource
from harvester.admin.base import HarvesterAdmin, two_lines, when
from harvester.models import Mirror

_MIRRORS = Mirror.objects.exclude(origin_key=None)


@admin.register(Mirror)
class MirrorAdmin(HarvesterAdmin):
    list_display = ["title", "origin", "harvested", "state"]
    fields = ["in_catalog", "source", "identifier", "datestamp", "harvested", "state"]
    search_fields = ["resource__title", "origin_url", "origin_identifier"]
    ordering = ["-imported_at"]

    def get_queryset(self, request: HttpRequest) -> QuerySet[Any]:
        resources = visible_to(request.user, Resource.objects.all())
        return _MIRRORS.filter(resource__in=resources).select_related("resource")

    def has_view_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return may_view(request.user, Resource)

    def has_module_permission(self, request: HttpRequest) -> bool:
        return self.has_harvest_permission(request)

    @admin.display(ordering="resource__title")
    def title(self, mirror: Mirror) -> str:
        return str(mirror)

    @admin.display(description="resource")
    def in_catalog(self, mirror: Mirror) -> str:
        return format_html('<a href="{}">{}</a>', url_of(mirror.resource), mirror)

    @admin.display(ordering="origin_url")
    def origin(self, mirror: Mirror) -> str:
        return two_lines(mirror.origin_url, mirror.origin_identifier)

    def source(self, mirror: Mirror) -> str:
        return mirror.origin_url

    @admin.display(description="identifier there")
    def identifier(self, mirror: Mirror) -> str:
        return mirror.origin_identifier

    @admin.display(description="datestamp there")
    def datestamp(self, mirror: Mirror) -> str:
        return mirror.origin_datestamp

    @admin.display(description="last changed", ordering="imported_at")
    def harvested(self, mirror: Mirror) -> str | None:
        return when(mirror.imported_at)

    def state(self, mirror: Mirror) -> str:
        if mirror.withdrawn:
            return "Withdrawn"
        if mirror.stale:
            return two_lines("Stale", mirror.stale)
        return "Edited here" if mirror.edited else "Follows its source"


def _origin_page(unit: Any) -> str:
    pk = getattr(unit, "resource_id", unit.pk)
    mirrored = _MIRRORS.filter(pk=pk).exists()
    return reverse("admin:harvester_mirror_change", args=[pk]) if mirrored else ""


tools.register("Harvested from", _origin_page)
