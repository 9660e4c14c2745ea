"""Lists that stay quick in a large catalog, and filters that name only the user's own records."""

from functools import cached_property
from typing import Any

from django.contrib import admin
from django.core.paginator import Paginator
from django.http import HttpRequest

from archives.access.staff_access import visible_to
from archives.models import Repository, Resource


class NearbyPaginator(Paginator):
    """Counts only a few pages beyond the one asked for, never the whole table."""

    PAGES_AHEAD = 9

    def __init__(self, rows: Any, per_page: int, wanted: str) -> None:
        super().__init__(rows, per_page)
        self._wanted = int(wanted) if wanted.isdecimal() and len(wanted) < 9 else 1
        self._limit = (self._wanted + self.PAGES_AHEAD) * per_page

    @cached_property
    def count(self) -> int:
        rows: Any = self.object_list
        return rows.order_by().values("pk")[: self._limit].count()

    def pages_nearby(self) -> range:
        return self.page_range[max(0, self._wanted - self.PAGES_AHEAD) :]

    @property
    def may_have_more(self) -> bool:
        return self.count == self._limit


class RepositoryFilter(admin.RelatedFieldListFilter):
    def field_choices(self, field: Any, request: HttpRequest, model_admin: Any) -> list[Any]:
        return [(one.pk, str(one)) for one in visible_to(request.user, Repository.objects.all())]


class ResourceFilter(admin.SimpleListFilter):
    """Filters by the resource whose tree linked here. It offers no other resource as a choice."""

    title = "resource"
    parameter_name = "in"

    def lookups(self, request: HttpRequest, model_admin: Any) -> list[tuple[str, str]]:
        chosen = visible_to(request.user, Resource.objects.filter(local_id=self.value() or ""))
        return [(one.local_id, str(one)) for one in chosen] if self.value() else []

    def queryset(self, request: HttpRequest, queryset: Any) -> Any:
        return queryset.filter(resource__local_id=self.value()) if self.value() else queryset
