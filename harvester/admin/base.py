from collections.abc import Callable
from datetime import datetime
from typing import Any

from django.http import HttpRequest
from django.template.defaultfilters import date
from django.urls import URLPattern, path
from django.utils import timezone
from django.utils.html import format_html

from archives.admin.read_only import ReadOnlyAdmin
from harvester.models import PERMISSION


class HarvesterAdmin(ReadOnlyAdmin):
    """Read-only unless a subclass says otherwise. Whoever may harvest may see all of it."""

    class Media:
        css = {"all": ["harvester/run.css"]}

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
        full_name = f"{self.opts.app_label}_{self.opts.model_name}_{name}"
        return path(pattern, self.admin_site.admin_view(view), name=full_name)


def badge(kind: str, label: str) -> str:
    return format_html('<span class="run-status run-{}">{}</span>', kind, label)


def two_lines(first: object, second: object) -> str:
    return format_html('{}<br><span class="quiet">{}</span>', first, second)


def when(moment: datetime | None) -> str | None:
    shown = moment and date(timezone.localtime(moment), "Y-m-d H:i")
    return format_html('<span class="run-date">{}</span>', shown) if shown else None
