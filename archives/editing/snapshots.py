"""A record with its parts as plain rows, laid out as Django's JSON fixtures are.

This module is also the serialization format in which django-reversion keeps our versions.
"""

import json
from collections.abc import Iterable
from typing import Any, TypedDict

from django.apps import apps
from django.core.serializers import json as json_format
from django.db.models import Model, QuerySet

from archives.models import PART_MODELS, ArchivalObject, Resource, Statement

PLACE = frozenset({"resource", "component", "parent", "position"})
"""The columns that say where a row is, and not what it says."""


class Row(TypedDict):
    model: str
    pk: Any
    fields: dict[str, Any]


def part_models(model: type[Model]) -> dict[str, Any]:
    """The kinds of part that a record of this model has, by their related names."""
    if model is Resource:
        return {**PART_MODELS, "statements": Statement}
    return dict(PART_MODELS) if model is ArchivalObject else {}


def owner_field(model: type[Model]) -> str:
    """The column by which a part names a record of this model."""
    return "resource" if model is Resource else "component"


def rows_in(queryset: QuerySet[Any]) -> list[Row]:
    options = queryset.model._meta
    names = [field.name for field in options.concrete_fields if not field.primary_key]
    return [
        Row(model=options.label_lower, pk=pk, fields=dict(zip(names, values, strict=True)))
        for pk, *values in queryset.values_list("pk", *names)
    ]


def with_parts(model: Any, keys: Iterable[Any]) -> list[Row]:
    """Those records as they are stored now, and then their parts, each kind in order."""
    rows = rows_in(model.objects.filter(pk__in=keys))
    for part in part_models(model).values():
        rows += rows_in(part.objects.filter(**{f"{owner_field(model)}__in": keys}))
    return rows


def take(record: Model) -> list[Row]:
    """The stored record and its parts as rows, or an empty list if it is not stored."""
    return [] if record.pk is None else with_parts(type(record), [record.pk])


def without_place(rows: list[Row]) -> list[Row]:
    return [
        Row(
            model=r["model"],
            pk=r["pk"],
            fields={k: v for k, v in r["fields"].items() if k not in PLACE},
        )
        for r in rows
    ]


def instance(row: Row) -> Any:
    """An unsaved model instance. Columns that the model no longer has are left out."""
    model = apps.get_model(row["model"])
    given = row["fields"]
    fields = (field for field in model._meta.concrete_fields if field.name in given)
    return model(pk=row["pk"], **{field.attname: given[field.name] for field in fields})


def dumps(rows: list[Row]) -> str:
    return json.dumps(rows, cls=json_format.DjangoJSONEncoder, separators=(",", ":"))


class Serializer(json_format.Serializer):
    def serialize(self, queryset: Iterable[Model], **options: Any) -> str:
        self._rows = [row for record in queryset for row in take(record)]
        return self.getvalue()

    def getvalue(self) -> str:
        return dumps(self._rows)


Deserializer = json_format.Deserializer
