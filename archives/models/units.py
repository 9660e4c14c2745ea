"""The levels of description: a resource and its tree of archival objects."""

from collections.abc import Collection, Iterable
from typing import Any

from django.core.exceptions import ValidationError
from django.core.validators import URLValidator
from django.db import models, transaction

from archives.database import bulk
from archives.database.bulk import batches
from archives.database.locks import lock_resources
from archives.descriptions import local_ids
from archives.models.changes import Change
from archives.models.fields import LineField, MarkupLineField, ead_attributes, internal_switch
from archives.models.repository import Repository
from archives.models.tracking import Touch, Tracked
from crosswalks import limits, vocabulary
from crosswalks.content import text

DEEPEST = limits.MAX_NESTING - 20  # leaves room, in EAD, for the elements inside a component


def label(markup: str) -> str:
    """Stored markup as one line for staff, internal words and all."""
    return text.plain_or_raw(markup)


class Unit(Tracked):
    title = MarkupLineField(
        blank=True, help_text="A word or phrase by which the material is known (DACS 2.3)."
    )
    title_internal = models.BooleanField("title is Internal Only", default=False)
    level = models.CharField(
        max_length=20,
        choices=vocabulary.LEVELS,
        blank=True,
        help_text="The level of description (DACS 1).",
    )
    other_level = LineField(blank=True, help_text="Its name, when the level is Other level.")
    type = models.CharField(
        max_length=20,
        choices=vocabulary.TYPES,
        blank=True,
        help_text="The kind of material. Levels below that give none inherit it.",
    )
    rights_uri = LineField(
        "rights URI",
        blank=True,
        validators=[URLValidator(["http", "https"])],
        help_text="A standard statement, as from RightsStatements.org or Creative Commons.",
    )
    published = models.BooleanField(
        default=False, help_text="The public sees it only while every level above is published too."
    )
    internal = internal_switch("Hides it and everything under it, even when published.")
    ead_id = LineField("EAD id attribute", blank=True)
    attributes = ead_attributes()

    class Meta(Tracked.Meta):
        abstract = True

    def __str__(self) -> str:
        return label(self.title) or f"[Untitled {self.get_level_display().lower() or 'record'}]"


class Resource(Unit):
    local_id = models.CharField(
        max_length=20, unique=True, default=local_ids.for_resource, editable=False
    )
    repository = models.ForeignKey(Repository, models.PROTECT, related_name="resources")
    eadid = LineField("finding aid identifier", blank=True, help_text="EAD's eadid.")
    eadid_internal = models.BooleanField("identifier is Internal Only", default=False)
    sponsor = MarkupLineField(
        blank=True, help_text="Who paid for the description. Each sponsor has a set in the feed."
    )
    sponsor_internal = models.BooleanField("sponsor is Internal Only", default=False)
    finding_aid_internal = models.BooleanField(
        "finding aid data is Internal Only",
        default=False,
        help_text="Hides the identifier, sponsor and finding aid statements, but not the resource.",
    )
    finding_aid_attributes = ead_attributes()

    class Meta(Unit.Meta):
        pass

    @classmethod
    def touched(cls, pk: int, *place: Any) -> Iterable[Touch]:
        return [Touch(Change.Kind.RESOURCE, pk, pk)] if pk else []


class ArchivalObject(Unit):
    PLACE = ("resource_id", "parent_id")

    local_id = models.CharField(
        max_length=20, unique=True, default=local_ids.for_component, editable=False
    )
    resource = models.ForeignKey(Resource, models.CASCADE, related_name="components")
    parent = models.ForeignKey(
        "self", models.CASCADE, null=True, blank=True, related_name="children", db_index=False
    )
    position = models.PositiveIntegerField(
        blank=True, default=None, help_text="Its order among its siblings; blank for last."
    )

    class Meta(Unit.Meta):
        indexes = [
            models.Index(fields=["parent", "position"], name="component_children"),
            models.Index(
                fields=["resource", "position"],
                condition=models.Q(parent=None),
                name="component_top_level",
            ),
        ]
        constraints = [
            models.CheckConstraint(
                condition=~models.Q(parent=models.F("id")), name="not_own_parent"
            )
        ]

    def save(self, *args: Any, **options: Any) -> None:
        """Keeps the tree whole: no cycles, and a subtree follows its top to another resource."""
        with transaction.atomic():
            if self.parent and self.resource_id is None:
                self.resource_id = self.parent.resource_id
            places = self._stored().values_list(*self.PLACE, named=True)
            before = places.first() if self.pk else None
            if before != (self.resource_id, self.parent_id):
                if before:
                    lock_resources({before.resource_id, self.resource_id}, alone=True)
                self._check_place()
            if self.position is None:
                last = self.siblings().aggregate(last=models.Max("position"))["last"]
                self.position = 0 if last is None else last + 1
            super().save(*args, **options)
            if before and before.resource_id != self.resource_id:
                for batch in batches(descendants([self.pk])):
                    ArchivalObject.objects.filter(pk__in=batch).update(resource=self.resource_id)

    @classmethod
    def touched(cls, pk: int, *place: Any) -> Iterable[Touch]:
        resource_id, parent_id = place
        if pk is None:  # bulk_create could not learn its key
            return Resource.touched(resource_id)
        parent = [Touch(Change.Kind.CHILDREN, parent_id, resource_id)] if parent_id else []
        return [Touch(Change.Kind.COMPONENT, pk, resource_id), *parent]

    def clean(self) -> None:
        self._check_place()

    def siblings(self) -> models.QuerySet["ArchivalObject"]:
        """The children of its parent, itself among them, in order."""
        rows = ArchivalObject.objects.filter(parent=self.parent_id).order_by("position", "pk")
        return rows if self.parent_id else rows.filter(resource=self.resource_id)

    def ancestors(self) -> list["ArchivalObject"]:
        """The components above this one, from the top down, in one query."""
        if self.parent_id is None:
            return []
        return list(
            ArchivalObject.objects.raw(
                """WITH RECURSIVE up(id, height) AS (
                    SELECT CAST(%s AS bigint), 0 UNION ALL
                    SELECT parent_id, height + 1 FROM archives_archivalobject JOIN up USING (id)
                    WHERE parent_id IS NOT NULL AND height < %s)
                SELECT archives_archivalobject.* FROM up JOIN archives_archivalobject USING (id)
                ORDER BY height DESC""",
                [self.parent_id, limits.MAX_NESTING],
            )
        )

    def _check_place(self) -> None:
        above = self.ancestors()
        if not above:
            return
        if any(ancestor.pk == self.pk for ancestor in above):
            problem = "A record cannot go under itself, or under a record that it contains."
        elif self.resource_id not in (None, above[-1].resource_id):
            problem = "That record is in another resource. Choose a parent in the same resource."
        elif (
            len(above) + max(descendants([self.pk] if self.pk else []).values(), default=0)
            >= DEEPEST
        ):
            problem = f"That would be over {DEEPEST} levels deep. Choose a higher one."
        else:
            return
        raise ValidationError({"parent": problem})


Level = Repository | Resource | ArchivalObject


def levels_above(unit: Resource | ArchivalObject) -> list[Level]:
    """The levels from the repository down to the unit's parent."""
    if isinstance(unit, Resource):
        return [unit.repository]
    return [unit.resource.repository, unit.resource, *unit.ancestors()]


def descendants(keys: Collection[int]) -> dict[int, int]:
    """The key of every component under any of these, with how many levels below them it is."""
    if not keys:
        return {}
    test, parameter = bulk.among(keys)
    rows = bulk.select(
        f"""WITH RECURSIVE down(id, depth) AS (
            SELECT id, 1 FROM archives_archivalobject WHERE parent_id {test} UNION ALL
            SELECT child.id, depth + 1 FROM archives_archivalobject child
            JOIN down ON child.parent_id = down.id WHERE depth < %s)
        SELECT id, MAX(depth) FROM down GROUP BY id""",
        [parameter, limits.MAX_NESTING],
    )
    return dict(rows)
