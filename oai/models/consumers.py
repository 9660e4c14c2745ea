"""Consumer feeds, and what their profiles' checks have found."""

from django.core.exceptions import ValidationError
from django.core.validators import RegexValidator
from django.db import models
from django.utils import timezone

from crosswalks.profiles import FeedMapping
from oai.consumers import profiles
from oai.models.configuration import Selecting, validate_name_bytes


class ConsumerFeed(Selecting):
    """An OAI-PMH repository for one consumer.

    What it has published is stored under its name, since that is what harvesters know it by.
    """

    name = models.CharField(
        max_length=50,
        unique=True,
        error_messages={"unique": "There is a feed of that name already. Choose another."},
        validators=[
            RegexValidator(
                r"\A[a-z0-9][a-z0-9_-]*\Z",
                "Use small letters, digits, hyphens and underscores, such as state-hub.",
            )
        ],
        help_text="The end of its address, /oai/feeds/NAME. It cannot be changed later.",
    )
    profile = models.CharField(
        max_length=40, help_text="Decides the formats and the checks. It cannot be changed later."
    )
    title = models.CharField(
        max_length=255,
        blank=True,
        validators=[validate_name_bytes],
        help_text="How the feed introduces itself. If empty, the main feed's name and its own.",
    )
    admin_email = models.EmailField(
        "admin e-mail",
        blank=True,
        validators=[validate_name_bytes, RegexValidator(r"\A\S+@\S+\.\S+\Z")],
        help_text="It is public. If empty, the main feed's.",
    )
    changes = models.JSONField(default=dict, blank=True)  # see `crosswalks.profiles.changes`
    hold_back = models.BooleanField(
        "hold back failing records",
        default=True,
        help_text="A record that lacks something required is sent only once it is mended.",
    )
    require_token = models.BooleanField(
        "require its own access token",
        default=False,
        help_text="Only harvesters with a token issued for this feed may use it.",
    )
    created_at = models.DateTimeField(default=timezone.now, editable=False)

    class Meta:
        ordering = ["name"]

    def __str__(self) -> str:
        return self.name

    @classmethod
    def named(cls, name: str) -> "ConsumerFeed | None":
        """Every page of a harvest asks this, and a queryset costs more than its SQL."""
        rows = cls.objects.raw(f"SELECT * FROM {cls._meta.db_table} WHERE name = %s", [name])
        return next(iter(rows), None)

    def mapping(self) -> FeedMapping:
        """Raises `profiles.Unusable`."""
        return profiles.mapping(self.profile, self.changes)

    def clean(self) -> None:
        try:
            if self.profile and self.mapping().profile.audit_only:
                raise ValidationError(f"{self.profile} is for auditing alone: use audit --profile.")
        except profiles.Unusable as error:
            raise ValidationError(str(error)) from None


class Verdict(models.Model):
    """What a feed's checks found in one selected record. See `oai.consumers.verdicts`."""

    feed = models.TextField()
    resource_id = models.BigIntegerField()
    local_id = models.TextField()
    title = models.TextField()
    state = models.TextField()
    gaps = models.TextField()

    class Meta:
        default_permissions = ()
        indexes = [models.Index(fields=["feed", "resource_id"], name="verdicts_of_a_resource")]

    def __str__(self) -> str:
        return f"{self.local_id} in {self.feed}: {self.state}"


class Tally(models.Model):
    """The verdicts of one resource, added up, so that a report need not read them."""

    feed = models.TextField()
    resource_id = models.BigIntegerField()
    counts = models.TextField()  # a `verdicts.Counts` as JSON

    class Meta:
        default_permissions = ()
        constraints = [models.UniqueConstraint(fields=["feed", "resource_id"], name="one_tally")]

    def __str__(self) -> str:
        return f"resource {self.resource_id} in {self.feed}"
