"""Filters that find what needs attention in the lists of resources and components."""

from collections import defaultdict
from datetime import timedelta
from typing import Any

from django.contrib import admin
from django.db.models import BigIntegerField, Q
from django.db.models.expressions import RawSQL
from django.db.models.functions import Cast
from django.http import HttpRequest
from django.utils import timezone
from reversion.models import Version

from archives import visibility
from archives.database import bulk
from archives.editing import snapshots
from archives.editing.journal import Journal
from archives.models import ArchivalObject, Note, OperationStep, Resource

_registered: dict[Any, list[Any]] = defaultdict(list)
_MOST_STEPS = 500  # of the latest journals, which are read one by one


def register(model: Any, list_filter: Any) -> None:
    """Add a filter to the list of `Resource` or `ArchivalObject`, from another app's admin module.

    It is anything that Django's `list_filter` takes, and gets only rows that the user may see.
    """
    _registered[model].append(list_filter)


def registered(model: Any) -> list[Any]:
    return _registered[model]


class PublicFilter(admin.SimpleListFilter):
    title = "what the public sees"
    parameter_name = "public"

    def lookups(self, request: HttpRequest, model_admin: Any) -> list[tuple[str, str]]:
        return [("yes", "Public"), ("no", "Not public"), ("above", "Hidden by a level above")]

    def queryset(self, request: HttpRequest, rows: Any) -> Any:
        public = visibility.public(rows.model)
        above = ~public & visibility.not_hidden_itself(rows.model)
        return rows.filter(
            {"yes": public, "no": ~public, "above": above}.get(self.value() or "", Q())
        )


class EditedFilter(admin.SimpleListFilter):
    """Edits in forms and the API leave versions. Bulk changes and later imports leave journals."""

    title = "last edit"
    parameter_name = "edited"
    DAYS = {"1": "In the past day", "7": "In the past week", "30": "In the past 30 days"}

    def lookups(self, request: HttpRequest, model_admin: Any) -> list[tuple[str, str]]:
        return list(self.DAYS.items())

    def queryset(self, request: HttpRequest, rows: Any) -> Any:
        if self.value() not in self.DAYS:
            return rows
        since = timezone.now() - timedelta(days=int(self.value() or 0))

        def with_versions(model: Any) -> Any:
            recent = Version.objects.get_for_model(model).filter(revision__date_created__gte=since)
            return recent.order_by().values(key=Cast("object_id", BigIntegerField()))

        steps = OperationStep.objects.filter(operation__made_at__gte=since)
        edited = Q(pk__in=with_versions(rows.model))
        if rows.model is Resource:
            components = ArchivalObject.objects.filter(pk__in=with_versions(ArchivalObject))
            below = components.values("resource")
            return rows.filter(edited | Q(pk__in=below) | Q(pk__in=steps.values("resource_id")))
        keys: set[int] = set()
        for step in steps.exclude(data=b"").order_by("-pk")[:_MOST_STEPS]:
            keys.update(one.key for one in Journal.of(step).entries if not one.only_shifted)
        return rows.filter(edited | Q(pk__in=_as_subquery(keys)))


def _as_subquery(keys: set[int]) -> Any:
    """Any number of keys, as one parameter."""
    test, parameter = bulk.among(keys)
    return RawSQL(f"SELECT id FROM {ArchivalObject._meta.db_table} WHERE id {test}", [parameter])


class RestrictionFilter(admin.SimpleListFilter):
    """By a record's own access notes."""

    title = "access restriction"
    parameter_name = "access"

    def lookups(self, request: HttpRequest, model_admin: Any) -> list[tuple[str, str]]:
        return [
            ("ended", "End date has passed"),
            ("ending", "Ends within a year"),
            ("restricted", "Restricted"),
            ("closed", "Closed"),
        ]

    def queryset(self, request: HttpRequest, rows: Any) -> Any:
        today = timezone.localdate()
        in_force = ~Q(status="open")
        condition = {
            "ended": in_force & Q(end_date__gt="", end_date__lte=str(today)),
            "ending": in_force
            & Q(end_date__gt=str(today), end_date__lte=str(today + timedelta(365))),
            "restricted": Q(status="restricted"),
            "closed": Q(status="closed"),
        }.get(self.value() or "")
        if condition is None:
            return rows
        notes = Note.objects.filter(condition, kind="accessrestrict")
        return rows.filter(pk__in=notes.values(snapshots.owner_field(rows.model)))
