"""The repeatable parts of a level of description. Columns match `crosswalks.description`."""

from collections.abc import Iterable
from typing import Any, ClassVar

from django.core.exceptions import ValidationError
from django.core.validators import RegexValidator
from django.db import models

from archives.models.authorities import Agent, Subject
from archives.models.changes import Change
from archives.models.fields import (
    LineField,
    MarkupField,
    MarkupLineField,
    ead_attributes,
    internal_switch,
)
from archives.models.tracking import Touch, Tracked
from archives.models.units import ArchivalObject, Resource, label
from crosswalks import description, vocabulary
from crosswalks.ead.conventions import access
from crosswalks.values import dates, languages


def _owner(model: type[models.Model], related_name: str) -> Any:
    return models.ForeignKey(
        model, models.CASCADE, null=True, blank=True, related_name=related_name, db_index=False
    )


def _group() -> Any:
    """Which EAD wrapper the part sits in: see `description.Note`."""
    return LineField(blank=True, editable=False)


class Part(Tracked):
    """Belongs to a resource or to a component, never both."""

    PLACE = ("resource_id", "component_id")
    VALUE: ClassVar[Any]
    """The named tuple that a row loads as."""

    position = models.PositiveIntegerField(default=0)
    internal = internal_switch()
    attributes = ead_attributes()

    class Meta(Tracked.Meta):
        abstract = True
        ordering = ["position", "pk"]
        indexes = [
            models.Index(fields=["component"], name="%(class)s_component"),
            models.Index(
                fields=["resource"],
                condition=models.Q(resource__isnull=False),
                name="%(class)s_resource",
            ),
        ]
        constraints = [
            models.CheckConstraint(
                condition=models.Q(resource__isnull=True, component__isnull=False)
                | models.Q(resource__isnull=False, component__isnull=True),
                name="%(class)s_has_one_owner",
            )
        ]

    @classmethod
    def touched(cls, pk: int, *place: Any) -> Iterable[Touch]:
        resource_id, component_id = place
        if component_id:
            return [Touch(Change.Kind.COMPONENT, component_id)]
        return Resource.touched(resource_id)


class Identifier(Part):
    VALUE = description.Identifier
    resource = _owner(Resource, "identifiers")
    component = _owner(ArchivalObject, "identifiers")
    value = MarkupLineField(help_text="The reference code or other unique identifier (DACS 2.1).")
    type = LineField(blank=True)

    def __str__(self) -> str:
        return label(self.value)


class Date(Part):
    VALUE = description.Date
    resource = _owner(Resource, "dates")
    component = _owner(ArchivalObject, "dates")
    expression = MarkupLineField(
        blank=True, help_text="When the material was created, in words: circa 1920s (DACS 2.4)."
    )
    normal = LineField("normal form", blank=True, help_text="For machines: 1920/1929, 1941-12-07.")
    kind = models.CharField(max_length=20, choices=vocabulary.DATE_KINDS, blank=True)
    in_title = models.BooleanField(default=False, editable=False)

    def __str__(self) -> str:
        return label(self.expression) or self.normal

    def clean(self) -> None:
        if _was_stored(self, "expression", "normal"):
            return
        if not self.expression and not self.normal:
            raise ValidationError({"expression": "Give the date in words, or its normal form."})
        sound = dates.storable_normal(self.normal) or is_reversed_normal(self.normal)
        if self.normal and not sound and not _was_stored(self, "normal"):
            raise ValidationError({"normal": "Use a real date or range: 1920/1929 or 1941-12-07."})


def is_reversed_normal(normal: str) -> bool:
    """Whether it would be a real range if its ends were swapped. Such a one is only warned of."""
    first, slash, last = normal.partition("/")
    both_real = slash and dates.valid_normal(first) and dates.valid_normal(last)
    return bool(both_real and not dates.valid_normal(normal))


class Extent(Part):
    VALUE = description.Extent
    resource = _owner(Resource, "extents")
    component = _owner(ArchivalObject, "extents")
    value = MarkupLineField(
        help_text="The quantity and physical nature of the material: 2.5 linear feet (DACS 2.5)."
    )
    unit = LineField(blank=True, help_text="Only when the value is a bare number.")
    kind = models.CharField(max_length=20, choices=vocabulary.EXTENT_KINDS, default="extent")
    group = _group()

    def __str__(self) -> str:
        return f"{label(self.value)} {self.unit}".strip()


class Language(Part):
    VALUE = description.Language
    resource = _owner(Resource, "languages")
    component = _owner(ArchivalObject, "languages")
    code = LineField(blank=True, help_text="Three letters from ISO 639-2, such as fre.")
    name = MarkupLineField(blank=True, help_text="A language of the material (DACS 4.5).")
    script = LineField(blank=True, help_text="Four letters from ISO 15924, such as Latn.")
    in_note = models.BooleanField(default=False, editable=False)

    def __str__(self) -> str:
        return label(self.name) or self.code

    def clean(self) -> None:
        if _was_stored(self, "code", "name"):
            return
        if not self.code and not self.name:
            raise ValidationError({"name": "Give the language's name or its code."})
        if self.code and not _was_stored(self, "code") and not languages.code_for(self.code):
            raise ValidationError({"code": "ISO 639 has no such code. Give just the name."})


def validate_day(value: str) -> None:
    if not access.day(value):
        raise ValidationError("Give a real day as year-month-day, such as 2031-12-31.")


class Note(Part):
    VALUE = description.Note
    resource = _owner(Resource, "notes")
    component = _owner(ArchivalObject, "notes")
    kind = models.CharField(max_length=20, choices=vocabulary.NOTE_KINDS)
    label = MarkupLineField(blank=True, help_text="A heading, if the usual one will not do.")
    content = MarkupField(
        blank=True, help_text="Plain paragraphs with a blank line between them, or EAD markup."
    )
    status = models.CharField(
        "access status",
        max_length=10,
        choices=vocabulary.ACCESS_STATUSES,
        blank=True,
        help_text="For conditions governing access: whether the material may be seen.",
    )
    end_date = models.CharField(
        "restriction ends",
        max_length=10,
        blank=True,
        validators=[validate_day],
        help_text="Such as 2031-12-31. Nothing changes by itself on that day.",
    )
    group = _group()

    def __str__(self) -> str:
        return self.get_kind_display()


class AgentLink(Part):
    VALUE = description.AgentLink
    resource = _owner(Resource, "agents")
    component = _owner(ArchivalObject, "agents")
    agent = models.ForeignKey(Agent, models.CASCADE, related_name="links")
    role = models.CharField(
        max_length=20,
        choices=vocabulary.AGENT_ROLES,
        default="creator",
        help_text="A creator made, assembled or maintained the material (DACS 2.6).",
    )
    relator = LineField(blank=True, help_text="More exactly, such as photographer or pht.")
    subdivisions = LineField(blank=True, help_text="For a subject: Correspondence--History.")
    dash = LineField(default="--", editable=False)
    group = _group()

    def __str__(self) -> str:
        return str(self.agent)


class SubjectLink(Part):
    VALUE = description.SubjectLink
    resource = _owner(Resource, "subjects")
    component = _owner(ArchivalObject, "subjects")
    subject = models.ForeignKey(Subject, models.CASCADE, related_name="links")
    group = _group()

    def __str__(self) -> str:
        return str(self.subject)


class Container(Part):
    VALUE = description.Container
    resource = _owner(Resource, "containers")
    component = _owner(ArchivalObject, "containers")
    type = LineField(blank=True, help_text="Such as box, folder or reel; outermost first.")
    indicator = MarkupLineField(blank=True, help_text="Its number.")
    label = LineField(blank=True, help_text="The kind of material, or a barcode.")

    def __str__(self) -> str:
        return f"{self.type} {label(self.indicator)}".strip()


class DigitalObject(Part):
    VALUE = description.DigitalObject
    resource = _owner(Resource, "digital_objects")
    component = _owner(ArchivalObject, "digital_objects")
    url = LineField("address", blank=True, help_text="Where the digital version is.")
    title = LineField(blank=True)
    role = LineField(blank=True, help_text="Its use, such as image-thumbnail.")
    description = MarkupField(blank=True)
    use = models.CharField(
        max_length=20,
        choices=vocabulary.FILE_USES,
        blank=True,
        help_text="What the link leads to. Left blank, it follows from the role.",
    )
    media_type = LineField(
        blank=True,
        validators=[
            RegexValidator(r"\A[\w.+-]+/[\w.+-]+\Z", "Give a media type, such as image/jpeg.")
        ],
        help_text="The file's format, such as image/jpeg or application/pdf.",
    )
    group = _group()

    def __str__(self) -> str:
        return self.title or self.url


class Statement(Tracked):
    """Something said about the finding aid itself."""

    PLACE = ("resource_id",)

    resource = models.ForeignKey(Resource, models.CASCADE, related_name="statements")
    position = models.PositiveIntegerField(default=0)
    kind = models.CharField(max_length=20, choices=vocabulary.STATEMENT_KINDS)
    content = MarkupField(blank=True, help_text="Description control (DACS 8.1).")
    internal = internal_switch()
    attributes = ead_attributes()

    class Meta(Tracked.Meta):
        ordering = ["position", "pk"]
        verbose_name = "finding aid statement"

    def __str__(self) -> str:
        return self.get_kind_display()

    @classmethod
    def touched(cls, pk: int, *place: Any) -> Iterable[Touch]:
        return Resource.touched(*place)


def _was_stored(part: Part, *names: str) -> bool:
    """Whether these fields are unchanged. Only new values are validated: imports may be untidy."""
    return part._stored().filter(**{name: getattr(part, name) for name in names}).exists()


PART_MODELS: dict[str, type[Part]] = {
    "identifiers": Identifier,
    "dates": Date,
    "extents": Extent,
    "languages": Language,
    "notes": Note,
    "agents": AgentLink,
    "subjects": SubjectLink,
    "containers": Container,
    "digital_objects": DigitalObject,
}
"""By the name that both a unit's rows and its values go by."""
