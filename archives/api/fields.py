"""References to other records, and the serializer that every record and part builds on."""

from collections.abc import Mapping
from typing import Any

from django.core.exceptions import NON_FIELD_ERRORS
from django.core.exceptions import ValidationError as ModelValidationError
from django.db.models import Model, Q, QuerySet
from rest_framework import serializers

from archives.access.staff_access import visible_to
from archives.models import Unit

_LONGEST_KEY = 18


def named(model: type[Model], name: Any) -> Q:
    """Selects a record by its id or, if it has one, its local id."""
    text = str(name)
    if text.isascii() and text.isalnum() and len(text) <= _LONGEST_KEY:
        if text.isdigit():
            return Q(pk=text)
        if issubclass(model, Unit):
            return Q(local_id=text)
    return Q(pk__in=[])


class Reference(serializers.PrimaryKeyRelatedField):
    """Another repository's record gets the same answer as one that does not exist."""

    def get_queryset(self) -> QuerySet[Any]:
        rows: Any = super().get_queryset()
        return visible_to(self.context["request"].user, rows)

    def to_internal_value(self, data: Any) -> Any:
        rows = self.get_queryset()
        if record := rows.filter(named(rows.model, data)).first():
            return record
        kind = rows.model._meta.verbose_name
        raise serializers.ValidationError(f"No {kind} has the id {str(data)[:40]}.")


class CatalogSerializer(serializers.ModelSerializer):
    """Checks only the shape of the JSON. The models judge the values, in `assign`."""

    serializer_related_field = Reference

    def build_standard_field(self, field_name: str, model_field: Any) -> Any:
        field_class, options = super().build_standard_field(field_name, model_field)
        options.pop("validators", None)
        if issubclass(field_class, serializers.CharField):
            options |= {"trim_whitespace": False, "allow_blank": True}
        if choices := ", ".join(str(code) for code, _ in options.get("choices", ())):
            options["error_messages"] = {"invalid_choice": f'"{{input}}" is not one of: {choices}.'}
        return field_class, options

    def get_validators(self) -> list[Any]:
        return []

    def to_internal_value(self, data: Any) -> Any:
        """Refuse unknown fields, so that a misspelt "internal" cannot leave something public."""
        if isinstance(data, Mapping) and (unknown := data.keys() - self.fields.keys()):
            known = ", ".join(name for name, field in self.fields.items() if not field.read_only)
            message = f"There is no such field. Use: {known}."
            raise serializers.ValidationError({name: [message] for name in sorted(unknown)})
        return super().to_internal_value(data)


def assign(row: Any, values: dict[str, Any]) -> bool:
    """Set and validate the values that differ, and say whether the row needs saving.

    Imported values may be untidy, and sending one back as it came is no fault.
    """
    changed = set()
    for name, value in values.items():
        key = value.pk if isinstance(value, Model) else value
        if row.pk is None or row.serializable_value(name) != key:
            setattr(row, name, value)
            changed.add(name)
    if row.pk is not None and not changed:
        return False
    columns = row._meta.concrete_fields
    unchecked = {f.name for f in columns if f.is_relation or (row.pk and f.name not in changed)}
    try:
        row.full_clean(exclude=unchecked)
    except ModelValidationError as error:
        raise refusal(error) from None
    return True


def refusal(error: ModelValidationError) -> serializers.ValidationError:
    messages = serializers.as_serializer_error(error)
    if NON_FIELD_ERRORS in messages:
        messages["non_field_errors"] = messages.pop(NON_FIELD_ERRORS)
    return serializers.ValidationError(messages)
