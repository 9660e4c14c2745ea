from collections.abc import Callable
from datetime import datetime
from typing import Any

from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest
from django.template.defaultfilters import date
from django.urls import URLPattern
from django.utils import timezone
from django.utils.html import format_html

from archives.admin import pages
from archives.admin.read_only import ReadOnlyAdmin
from harvester import ownership
from harvester.models import PERMISSION


class HarvesterAdmin(ReadOnlyAdmin):
    """Read-only unless a subclass says otherwise. Staff see only their repositories' rows."""

    class Media:
        css = {"all": ["harvester/run.css"]}

    def get_queryset(self, request: HttpRequest) -> QuerySet[Any]:
        return ownership.visible_to(request.user, super().get_queryset(request))

    def has_harvest_permission(self, request: HttpRequest) -> bool:
        user: Any = request.user
        return user.has_perm(PERMISSION)

    def has_view_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return self.has_harvest_permission(request) or super().has_view_permission(request, obj)

    def get_deleted_objects(self, objs: Any, request: HttpRequest) -> Any:
        """Skips Django's list of the related rows to be deleted: a source can have millions."""
        names = [str(one) for one in objs]
        return names, {self.opts.verbose_name_plural: len(names)}, set(), []

    def route(self, pattern: str, view: Callable[..., Any], name: str) -> URLPattern:
        return pages.route(self, pattern, view, name)


class OwnRowsFilter(admin.RelatedFieldListFilter):
    """Offers only the sources or checkpoints that the user may see."""

    def field_choices(self, field: Any, request: HttpRequest, model_admin: Any) -> Any:
        rows = ownership.visible_to(request.user, self.offered(field))
        return [(one.pk, str(one)) for one in rows]

    def offered(self, field: Any) -> QuerySet[Any]:
        return field.related_model.objects.all()

    def has_output(self) -> bool:
        return True


def badge(kind: str, label: str) -> str:
    return format_html('<span class="run-status run-{}">{}</span>', kind, label)


def two_lines(first: object, second: object) -> str:
    return format_html('{}<br><span class="quiet">{}</span>', first, second)


def when(moment: datetime | None) -> str | None:
    shown = moment and date(timezone.localtime(moment), "Y-m-d H:i")
    return format_html('<span class="run-date">{}</span>', shown) if shown else None
