from collections.abc import Iterable
from typing import Any

from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.validators import URLValidator
from django.db import models
from django.db.models.functions import Lower

from archives.models.changes import Change
from archives.models.fields import LineField, internal_switch
from archives.models.tracking import Touch, Tracked
from crosswalks import description, vocabulary
from crosswalks.description import Inheritance
from crosswalks.records import inheritance

_WEB_ADDRESS = URLValidator(["http", "https"])


def validate_record_url_pattern(pattern: str) -> None:
    if "{uri}" not in pattern:
        raise ValidationError("Put {uri} where a record's own URI goes.")
    _WEB_ADDRESS(pattern.replace("{uri}", "/repositories/2/resources/1"))


def validate_levels(levels: Any) -> None:
    if not isinstance(levels, list) or any(str(one) not in vocabulary.LEVELS for one in levels):
        raise ValidationError(f"Give a list of levels from: {', '.join(vocabulary.LEVELS)}.")


def validate_inheritance_rules(rules: Any) -> None:
    if not isinstance(rules, dict) or not all(
        name in vocabulary.INHERITED_FIELDS and str(rule) in vocabulary.INHERITANCE_RULES
        for name, rule in rules.items()
    ):
        raise ValidationError(
            f"Give one of {', '.join(vocabulary.INHERITANCE_RULES)} for any of these fields: "
            f"{', '.join(vocabulary.INHERITED_FIELDS)}."
        )


class Repository(Tracked):
    SHORT_NAME_LENGTH = 100

    short_name = models.CharField(
        max_length=SHORT_NAME_LENGTH,
        unique=True,
        help_text="With the agency code, this names the repository's set: UPB-20th_Century.",
    )
    name = LineField(help_text="The name of the repository that holds the materials (DACS 2.2).")
    subarea = LineField(blank=True, help_text="A department or division of it.")
    parent_institution = LineField(blank=True)
    agency_code = LineField(blank=True, help_text="Its ISIL or MARC organization code.")
    country_code = LineField(blank=True, help_text="Two letters, from ISO 3166.")
    address = models.TextField(blank=True)
    url = LineField("website", blank=True)
    email = models.EmailField(
        "e-mail", blank=True, help_text="Public. Readers' requests for material go here."
    )
    phone = LineField(blank=True, help_text="Public.")
    aeon_url = LineField(
        "Aeon address",
        blank=True,
        validators=[_WEB_ADDRESS],
        help_text="Requests go here in place of the e-mail: https://aeon.example.edu/logon",
    )
    default_rights_uri = LineField(
        "default rights URI",
        blank=True,
        validators=[_WEB_ADDRESS],
        help_text="For material that has no rights URI of its own and inherits none.",
    )
    description_rights = LineField(
        "rights statement for descriptions",
        blank=True,
        help_text="How others may reuse the descriptions themselves, as a URI or words (DACS 8.2).",
    )
    link_base_url = LineField(
        "base address for links",
        blank=True,
        validators=[_WEB_ADDRESS],
        help_text="Links such as images/12.jpg start from here. Without it they are not published.",
    )
    record_url_pattern = LineField(
        "address of records elsewhere",
        blank=True,
        validators=[validate_record_url_pattern],
        help_text="To link harvested records to your ArchivesSpace public site in place of our "
        "pages: https://archives.example.edu{uri}",
    )
    mirrors_are_own = models.BooleanField(
        "mirrored collections are our own",
        default=False,
        help_text="Public pages then do not say that they come from another archive.",
    )
    source_is_private = models.BooleanField(
        "keep the source's address private",
        default=False,
        help_text="Neither the feed nor the public pages give the address that is mirrored.",
    )
    internal = internal_switch("Hides the repository and everything in it.")

    feed_enabled = models.BooleanField("offered to harvesters", default=True)
    feed_levels = models.JSONField(
        "levels offered",
        default=list,
        blank=True,
        validators=[validate_levels],
        help_text="Choose none to offer every level.",
    )
    inheritance_preset = models.CharField(
        max_length=20, choices=vocabulary.INHERITANCE_PRESETS, default="specification"
    )
    inheritance_rules = models.JSONField(
        default=dict,
        blank=True,
        validators=[validate_inheritance_rules],
        help_text="The fields that depart from the preset.",
    )
    staff = models.ManyToManyField(
        settings.AUTH_USER_MODEL,
        blank=True,
        related_name="repositories",
        help_text="Who may work on its records. Superusers always may.",
    )

    class Meta(Tracked.Meta):
        ordering = ["short_name"]
        verbose_name_plural = "repositories"
        constraints = [
            models.UniqueConstraint(
                Lower("short_name"),
                name="short_name_in_any_case",
                violation_error_message="Another repository has this short name.",
            )
        ]

    def __str__(self) -> str:
        return ", ".join(filter(None, [self.name or self.short_name, self.subarea]))

    @classmethod
    def touched(cls, pk: int, *place: Any) -> Iterable[Touch]:
        return [Touch(Change.Kind.REPOSITORY, pk)] if pk else []

    @property
    def value(self) -> description.Repository:
        fields = description.Repository._fields
        return description.Repository(*(getattr(self, name) for name in fields))

    @property
    def inheritance(self) -> Inheritance:
        preset = inheritance.preset(self.inheritance_preset)
        return Inheritance(preset.enabled, preset.rules | self.inheritance_rules)

    def offers(self, level: str) -> bool:
        """Whether the feed carries this repository's units of that level."""
        return self.feed_enabled and (not self.feed_levels or level in self.feed_levels)
