"""Agents and subjects, which any number of records share."""

from collections.abc import Iterable
from typing import Any, ClassVar, Self

from django.core.validators import RegexValidator
from django.db import models

from archives.models.changes import Change
from archives.models.fields import LineField, MarkupLineField, Opening, internal_switch
from archives.models.tracking import Touch, Tracked
from archives.models.units import label
from crosswalks import description, vocabulary


class Authority(Tracked):
    CHANGE_KIND: ClassVar[Change.Kind]
    NAME_FIELD: ClassVar[str]
    """The field whose start is indexed, by which an import looks for an existing record."""

    source = LineField(blank=True, help_text="The vocabulary's code, such as naf, lcsh or local.")
    rules = LineField(blank=True, help_text="The rules that formed it, such as dacs or rda.")
    authority_uri = LineField("authority URI", blank=True, help_text="Its address or number there.")
    internal = internal_switch("Hides it in every record that uses it.")
    known_to = models.ManyToManyField(
        "archives.Repository",
        editable=False,
        serialize=False,  # which keeps it out of the API
        related_name="+",
        help_text="Those that made or once used it, whose staff find it while it has no links.",
    )

    class Meta(Tracked.Meta):
        abstract = True

    @classmethod
    def touched(cls, pk: int, *place: Any) -> Iterable[Touch]:
        return [Touch(cls.CHANGE_KIND, pk)] if pk else []

    @classmethod
    def before_delete(cls, rows: models.QuerySet[Self]) -> None:
        links: Any = cls._meta.get_field("links").related_model
        links.objects.filter(**{f"{cls.CHANGE_KIND}__in": rows.values("pk")})._log()


class Agent(Authority):
    CHANGE_KIND = Change.Kind.AGENT
    NAME_FIELD = "primary_name"

    kind = models.CharField(max_length=20, choices=vocabulary.AGENT_KINDS, default="person")
    primary_name = MarkupLineField(
        help_text="A surname, a family's or a body's name, or the whole heading (DACS 10.1)."
    )
    rest_of_name = LineField(blank=True, help_text="Forenames or initials.")
    subordinate_name = LineField(blank=True, help_text="A unit of a corporate body.")
    titles = LineField(blank=True, help_text="Such as Sir, or Jr.")
    fuller_form = LineField(blank=True, help_text="What the initials stand for.")
    dates = LineField(blank=True, help_text="Dates of existence (DACS 11.1).")

    class Meta(Authority.Meta):
        indexes = [models.Index(Opening("primary_name"), name="agent_name")]

    def __str__(self) -> str:
        return label(self.value.heading)

    @property
    def value(self) -> description.Agent:
        return description.Agent(*(getattr(self, name) for name in description.Agent._fields))


class Subject(Authority):
    CHANGE_KIND = Change.Kind.SUBJECT
    NAME_FIELD = "term"

    kind = models.CharField(max_length=20, choices=vocabulary.SUBJECT_KINDS, default="topic")
    term = MarkupLineField()
    subdivisions = LineField(blank=True, help_text="Parted by two hyphens: Ohio--History.")
    dash = LineField(default="--", editable=False)
    subdivision_codes = LineField(
        blank=True,
        validators=[RegexValidator(r"\A[vxyz]*\Z", "Use only the letters v, x, y and z.")],
        help_text="For MARC, a letter for each subdivision: v form, x topic, y period, z place.",
    )

    class Meta(Authority.Meta):
        indexes = [models.Index(Opening("term"), name="subject_term")]

    def __str__(self) -> str:
        return label(self.value.heading)

    @property
    def value(self) -> description.Subject:
        return description.Subject(*(getattr(self, name) for name in description.Subject._fields))
