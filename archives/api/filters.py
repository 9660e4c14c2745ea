"""Filtering and paging the lists. Filters see only the rows that the user may see."""

from typing import Any

import django_filters
from django import forms
from django.db.models import BooleanField, Exists, OuterRef, Q
from django_filters.rest_framework import FilterSet
from rest_framework import exceptions, pagination

from archives.api.base import address
from archives.api.fields import named
from archives.editing.snapshots import owner_field
from archives.models import PART_MODELS, Agent, ArchivalObject, Repository, Resource, Subject


class Related(django_filters.CharFilter):
    """Rows whose `field_name` is the record of `target` that the value names."""

    def __init__(self, field_name: str, target: Any, **options: Any) -> None:
        super().__init__(field_name, **options)
        self.target = target

    def filter(self, rows: Any, value: str) -> Any:
        if not value:
            return rows
        found = self.target.objects.filter(named(self.target, value)).values_list("pk", flat=True)
        return rows.filter(**{f"{self.field_name}__in": list(found)})


class Contains(django_filters.CharFilter):
    """Rows that have each of the words in one or another of these columns."""

    def __init__(self, *columns: str) -> None:
        super().__init__(max_length=200, help_text=f"Words in: {', '.join(columns)}.")
        self.columns = columns

    def filter(self, rows: Any, value: str) -> Any:
        for word in (value or "").split():
            tests = [(f"{column}__icontains", word) for column in self.columns]
            rows = rows.filter(Q(*tests, _connector=Q.OR))
        return rows


class _TrueOrFalse(forms.NullBooleanField):
    """Refuses other words. Django would ignore `internal=no`, and list internal records."""

    def __init__(self, **options: Any) -> None:
        options["widget"] = forms.TextInput
        super().__init__(**options)

    def to_python(self, value: Any) -> Any:
        meant = super().to_python(value and value.lower())
        if value and meant is None:
            raise forms.ValidationError("Give true or false.")
        return meant


class Switch(django_filters.BooleanFilter):
    field_class = _TrueOrFalse


class Filters(FilterSet):
    FILTER_DEFAULTS = FilterSet.FILTER_DEFAULTS | {BooleanField: {"filter_class": Switch}}


class RepositoryFilter(Filters):
    search = Contains("name", "short_name", "subarea")

    class Meta:
        model = Repository
        fields = ["short_name", "agency_code", "internal"]


class AgentFilter(Filters):
    search = Contains("primary_name", "rest_of_name", "subordinate_name", "dates")

    class Meta:
        model = Agent
        fields = ["kind", "primary_name", "source", "authority_uri", "internal"]


class SubjectFilter(Filters):
    search = Contains("term", "subdivisions")

    class Meta:
        model = Subject
        fields = ["kind", "term", "source", "authority_uri", "internal"]


class UnitFilter(Filters):
    search = Contains("title")
    identifier = django_filters.CharFilter(method="by_part", help_text="Its unitid, exactly.")
    agent = django_filters.CharFilter(method="by_part", help_text="An agent's id.")
    subject = django_filters.CharFilter(method="by_part", help_text="A subject's id.")

    def by_part(self, rows: Any, name: str, value: str) -> Any:
        part: Any = PART_MODELS[f"{name}s"]
        parts = part.objects.filter(**{owner_field(rows.model): OuterRef("pk")})
        if name == "identifier":
            return rows.filter(Exists(parts.filter(value=value)))
        model = Agent if name == "agent" else Subject
        shared = model.objects.filter(named(model, value))
        return rows.filter(Exists(parts.filter(**{f"{name}__in": shared})))


_UNIT_COLUMNS = ["local_id", "title", "level", "published", "internal"]


class ResourceFilter(UnitFilter):
    repository = Related("repository", Repository, help_text="Its id.")

    class Meta:
        model = Resource
        fields = [*_UNIT_COLUMNS, "eadid"]


class ArchivalObjectFilter(UnitFilter):
    repository = Related("resource__repository", Repository, help_text="Its id.")
    resource = Related("resource", Resource, help_text="Its id or local id.")
    parent = Related("parent", ArchivalObject, help_text="Its id or local id. In tree order.")
    top_level = Switch("parent", "isnull", help_text="In tree order.")

    class Meta:
        model = ArchivalObject
        fields = [*_UNIT_COLUMNS, "ead_id"]


class Pages(pagination.CursorPagination):
    page_size = 100
    page_size_query_param = "page_size"
    max_page_size = 500

    def get_ordering(self, request: Any, queryset: Any, view: Any) -> tuple[str, ...]:
        """Only siblings go by position: the cursor cannot page through many that share one."""
        asked = request.query_params
        is_top = asked.get("top_level", "").lower() in ("true", "1")
        siblings = asked.get("parent") or (is_top and asked.get("resource"))
        return ("position", "pk") if siblings and queryset.model is ArchivalObject else ("pk",)

    def decode_cursor(self, request: Any) -> Any:
        self.base_url = address(request, request.get_full_path_info())
        try:
            cursor = super().decode_cursor(request)
            if cursor and cursor.position is not None:
                int(cursor.position)
        except (exceptions.NotFound, ValueError):
            why = "This is not one of our cursors. Follow a page's next link."
            raise exceptions.ValidationError({"cursor": [why]}) from None
        return cursor
