"""The five kinds of record as JSON. The views save them inside a revision."""

import functools
from typing import Any, ClassVar

from rest_framework import serializers

from archives.access.staff_access import only_repository
from archives.api import parts
from archives.api.fields import CatalogSerializer, Reference, assign
from archives.editing import conflicts, journal, snapshots, tree
from archives.models import Agent, ArchivalObject, Repository, Resource, Subject
from archives.site import addresses
from crosswalks import vocabulary

_UNIT_FIELDS = ["title", "level", "other_level", "published", "internal", "title_internal"]
_PLACE_HELP = {
    "resource": "Its id or local id. May be left out beside a parent.",
    "parent": "Its id or local id; null for the top level.",
    "position": "Its place among its siblings, from 0. Left out, it goes last.",
}


def _unit_fields(model: Any, *first: str) -> list[str]:
    """The fields named, in that order, then the model's other columns, then its parts."""
    columns = (field.name for field in model._meta.fields)
    names = ["id", "local_id", "public_url", *first, *columns, *snapshots.part_models(model)]
    return list(dict.fromkeys(names))


class RecordSerializer(CatalogSerializer):
    def create(self, validated_data: dict[str, Any]) -> Any:
        model: Any = self.Meta.model
        return self.update(model(), validated_data)

    def update(self, instance: Any, validated_data: dict[str, Any]) -> Any:
        if assign(instance, validated_data):
            instance.save()
        return instance


class RepositorySerializer(RecordSerializer):
    feed_levels = serializers.ListField(
        child=serializers.CharField(),
        required=False,
        help_text=f"Empty to offer every level, or any of: {', '.join(vocabulary.LEVELS)}",
    )
    inheritance_rules = serializers.DictField(
        child=serializers.CharField(),
        required=False,
        help_text=f"Exceptions to the preset, by field: {', '.join(vocabulary.INHERITANCE_RULES)}",
    )

    class Meta:
        model = Repository
        exclude = ["staff"]


class AgentSerializer(RecordSerializer):
    heading = serializers.CharField(source="value.heading", read_only=True)

    class Meta:
        model = Agent
        fields = "__all__"


class SubjectSerializer(RecordSerializer):
    heading = serializers.CharField(source="value.heading", read_only=True)

    class Meta:
        model = Subject
        fields = "__all__"


class UnitSerializer(RecordSerializer):
    USUAL_LEVEL: ClassVar[str]

    public_url = serializers.SerializerMethodField(help_text="Its page, while it is public.")
    identifiers = parts.listed(parts.IdentifierSerializer)
    dates = parts.listed(parts.DateSerializer)
    extents = parts.listed(parts.ExtentSerializer)
    languages = parts.listed(parts.LanguageSerializer)
    notes = parts.listed(parts.NoteSerializer)
    agents = parts.listed(parts.AgentLinkSerializer)
    subjects = parts.listed(parts.SubjectLinkSerializer)
    containers = parts.listed(parts.ContainerSerializer)
    digital_objects = parts.listed(parts.DigitalObjectSerializer)

    @functools.cached_property
    def _page_url(self) -> Any:
        return addresses.page_urls()

    def get_public_url(self, unit: Any) -> str:
        return self._page_url(unit.local_id)

    def create(self, validated_data: dict[str, Any]) -> Any:
        return super().create({"level": self.USUAL_LEVEL} | validated_data)

    def update(self, instance: Any, validated_data: dict[str, Any]) -> Any:
        new, kinds = instance.pk is None, snapshots.part_models(type(instance))
        super().update(instance, {k: v for k, v in validated_data.items() if k not in kinds})
        errors: dict[str, Any] = {}
        for name in kinds:
            if name in validated_data:
                field: Any = self.fields[name]
                try:
                    parts.replace(instance, name, field.child, validated_data[name], new=new)
                except serializers.ValidationError as error:
                    errors.update(error.detail)  # type: ignore[arg-type]
        if errors:
            raise serializers.ValidationError(errors)
        return instance


class ResourceSerializer(UnitSerializer):
    USUAL_LEVEL = "collection"

    repository = Reference(
        queryset=Repository.objects.all(),
        required=False,
        help_text="May be left out by someone who has only one.",
    )
    statements = parts.listed(parts.StatementSerializer)

    class Meta:
        model = Resource
        fields = _unit_fields(
            Resource,
            *("repository", *_UNIT_FIELDS, "rights_uri", "ead_id", "eadid", "eadid_internal"),
            *("sponsor", "sponsor_internal", "finding_aid_internal"),
        )
        extra_kwargs = {"title": {"required": True}}

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        before = getattr(self.instance, "title", None)
        if (title := attrs.get("title", before or "")) != before and not title.strip():
            raise serializers.ValidationError({"title": "A resource needs a title."})
        if self.instance is None and "repository" not in attrs:
            attrs["repository"] = only_repository(self.context["request"].user)
            if attrs["repository"] is None:
                raise serializers.ValidationError({"repository": "Give the repository's id."})
        return attrs


class MoveSerializer(CatalogSerializer):
    # With only a position, the record stays under its parent.

    resource = Reference(
        queryset=Resource.objects.all(), required=False, help_text=_PLACE_HELP["resource"]
    )
    parent: Any = Reference(
        queryset=ArchivalObject.objects.all(),
        required=False,
        allow_null=True,
        help_text=_PLACE_HELP["parent"],
    )
    position = serializers.IntegerField(
        required=False, min_value=0, help_text=_PLACE_HELP["position"]
    )

    class Meta:
        model = ArchivalObject
        fields = list(_PLACE_HELP)

    def update(self, instance: Any, validated_data: dict[str, Any]) -> Any:
        move(instance, validated_data, self.context["request"].user)
        return instance


def move(component: ArchivalObject, place: dict[str, Any], user: Any = None) -> None:
    """Staff can undo the move from the collection's history."""
    resource = place.get("resource")
    leaves = resource and resource.pk != component.resource_id
    parent = place.get("parent", None if leaves else component.parent)
    resource_ids = {
        component.resource_id,
        resource.pk if resource else (parent or component).resource_id,
    }
    with journal.undoable_move(user, f"Moved “{component}”", resource_ids):
        tree.move(component, parent=parent, resource=resource, index=place.get("position"))


class ArchivalObjectSerializer(UnitSerializer, MoveSerializer):
    USUAL_LEVEL = "file"

    class Meta:
        model = ArchivalObject
        fields = _unit_fields(ArchivalObject, *_PLACE_HELP, *_UNIT_FIELDS)

    def create(self, validated_data: dict[str, Any]) -> Any:
        parent, position = validated_data.get("parent"), validated_data.pop("position", None)
        if not validated_data.setdefault("resource", parent and parent.resource):
            raise serializers.ValidationError({"resource": ["Give a resource, or a parent."]})
        conflicts.hold(validated_data["resource"])  # so that no two take the last position
        component = super().create(validated_data)
        if position is not None:
            tree.move(component, parent=component.parent, index=position)
        return component

    def update(self, instance: Any, validated_data: dict[str, Any]) -> Any:
        if instance.pk is not None:
            place = {k: validated_data.pop(k) for k in _PLACE_HELP if k in validated_data}
            changed = {
                name: value
                for name, value in place.items()
                if getattr(value, "pk", value) != instance.serializable_value(name)
            }
            if changed:
                move(instance, changed, self.context["request"].user)
        return super().update(instance, validated_data)
