"""The sub-records nested in a resource or an archival object, and saving a list of them."""

from typing import Any, ClassVar

from rest_framework import serializers

from archives import models
from archives.api.fields import CatalogSerializer, assign
from archives.editing import normal_dates, snapshots
from crosswalks.values import languages

MAX_PARTS = 5_000
"""The most parts of one kind that a record may be sent with."""


class PartSerializer(CatalogSerializer):
    SHORTHAND: ClassVar[str] = ""
    """The field that a bare string or number stands for."""

    id = serializers.IntegerField(
        required=False, help_text="Send it back to edit this one; leave it out to add one."
    )

    class Meta:
        exclude = ["resource", "component", "position"]

    def to_internal_value(self, data: Any) -> Any:
        if self.SHORTHAND and isinstance(data, str | int):
            data = {self.SHORTHAND: data}
        return super().to_internal_value(data)

    def get_fields(self) -> Any:
        """Make every field optional: an edit may omit any, and the model validates a new part."""
        fields = super().get_fields()
        for field in fields.values():
            field.required = False
        return fields

    def completed(self, row: Any, values: dict[str, Any]) -> dict[str, Any]:
        """`values`, with any that can be derived from them, such as a language's code."""
        return values

    def store(self, row: Any) -> None:
        row.save()


class IdentifierSerializer(PartSerializer):
    SHORTHAND = "value"

    class Meta(PartSerializer.Meta):
        model = models.Identifier


class DateSerializer(PartSerializer):
    SHORTHAND = "expression"

    class Meta(PartSerializer.Meta):
        model = models.Date

    def store(self, row: Any) -> None:
        normal_dates.complete(row)
        row.save()


class ExtentSerializer(PartSerializer):
    SHORTHAND = "value"

    class Meta(PartSerializer.Meta):
        model = models.Extent


class LanguageSerializer(PartSerializer):
    SHORTHAND = "name"

    class Meta(PartSerializer.Meta):
        model = models.Language

    def completed(self, row: Any, values: dict[str, Any]) -> dict[str, Any]:
        name = values.get("name", "")
        if row.pk or "code" in values or not (code := languages.code_for(name)):
            return values
        is_code = len(name) <= 3 and name.islower()
        return values | {"code": code, "name": languages.name_for(code) if is_code else name}


class NoteSerializer(PartSerializer):
    class Meta(PartSerializer.Meta):
        model = models.Note


class LinkSerializer(PartSerializer):
    heading = serializers.CharField(source="__str__", read_only=True)

    def completed(self, row: Any, values: dict[str, Any]) -> dict[str, Any]:
        if row.pk is None and self.SHORTHAND not in values:
            raise serializers.ValidationError({self.SHORTHAND: ["Give its id."]})
        return values


class AgentLinkSerializer(LinkSerializer):
    SHORTHAND = "agent"

    class Meta(PartSerializer.Meta):
        model = models.AgentLink


class SubjectLinkSerializer(LinkSerializer):
    SHORTHAND = "subject"

    class Meta(PartSerializer.Meta):
        model = models.SubjectLink


class ContainerSerializer(PartSerializer):
    class Meta(PartSerializer.Meta):
        model = models.Container


class DigitalObjectSerializer(PartSerializer):
    SHORTHAND = "url"

    class Meta(PartSerializer.Meta):
        model = models.DigitalObject


class StatementSerializer(PartSerializer):
    class Meta:
        model = models.Statement
        exclude = ["resource", "position"]


def listed(part: type[PartSerializer]) -> Any:
    return serializers.ListSerializer(child=part(), required=False, max_length=MAX_PARTS)


def replace(unit: Any, name: str, part: Any, listing: list[dict[str, Any]], *, new: bool) -> None:
    """Make the unit's parts of one kind those listed, in that order, writing only what differs.

    A `new` unit may be a copy of another, so the ids that come with it are not its own.
    """
    stored = {} if new else {row.pk: row for row in getattr(unit, name).all()}
    keys = [None if new else values.get("id") for values in listing]
    in_order = keys == list(stored)
    owner = {snapshots.owner_field(type(unit)): unit}
    errors: dict[int, Any] = {}
    for position, (key, values) in enumerate(zip(keys, listing, strict=True)):
        row = part.Meta.model(**owner) if key is None else stored.pop(key, None)
        try:
            if row is None:
                why = "The record has none with this id, or it is listed twice. Leave the id out."
                raise serializers.ValidationError({"id": [why]})
            changes = part.completed(row, {k: v for k, v in values.items() if k != "id"})
            if assign(row, changes if in_order else changes | {"position": position}):
                part.store(row)
        except serializers.ValidationError as error:
            errors[position] = error.detail
    if errors:
        raise serializers.ValidationError({name: errors})
    if stored:
        part.Meta.model.objects.filter(pk__in=stored).delete()
