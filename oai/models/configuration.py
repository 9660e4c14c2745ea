"""What an archivist decides about the feed."""

import secrets

from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator, RegexValidator
from django.db import models
from django.utils import timezone

from archives.models import Repository, Resource
from archives.models.repository import validate_levels
from oai import set_names
from oai.models.published import SetAlias

PLACEHOLDER_EMAIL = "archivist@example.org"
PLACEHOLDER_PREFIX = "muniment.example.org"


def new_key() -> str:
    return secrets.token_urlsafe(32)


def validate_name_bytes(name: str) -> None:
    if len(name.encode()) > 255:
        raise ValidationError("Shorten this: some harvesters take 255 bytes at most.")


class FeedSettings(models.Model):
    repository_name = models.CharField(
        max_length=255,
        default="Muniment",
        validators=[validate_name_bytes],
        help_text="How the feed introduces itself to harvesters.",
    )
    admin_email = models.EmailField(
        "admin e-mail",
        default=PLACEHOLDER_EMAIL,
        validators=[validate_name_bytes, RegexValidator(r"\A\S+@\S+\.\S+\Z")],
        help_text="Where a harvester's operator can reach you. It is public.",
    )
    identifier_prefix = models.CharField(
        max_length=200,
        default=PLACEHOLDER_PREFIX,
        validators=[
            RegexValidator(
                r"\A[a-zA-Z][a-zA-Z0-9-]*(\.[a-zA-Z][a-zA-Z0-9-]*)+\Z",
                "Give a domain name of yours, such as archives.example.edu.",
            )
        ],
        help_text="A domain name of yours, which is part of every OAI identifier. Set it before "
        "anyone harvests: a change deletes every record and publishes it under a new identifier.",
    )
    archivesspace_prefix = models.CharField(
        "ArchivesSpace identifier prefix",
        max_length=150,
        blank=True,
        validators=[
            RegexValidator(
                r"\Aoai:[A-Za-z0-9._:/-]+\Z",
                "Copy what stands before /repositories/, such as oai:archivesspace:",
            )
        ],
        help_text="To keep the identifiers of your ArchivesSpace feed, copy all that stands before "
        "/repositories/ in one of them: oai:archivesspace: or, before 4.0, oai:archivesspace/",
    )
    page_size = models.PositiveIntegerField(
        "records per page",
        default=1000,
        validators=[MinValueValidator(1), MaxValueValidator(10_000)],
    )
    page_megabytes = models.PositiveIntegerField(
        "megabytes per page",
        default=24,
        validators=[MinValueValidator(1), MaxValueValidator(1000)],
        help_text="A page ends early at this size, though it always holds one record.",
    )
    strict = models.BooleanField(
        "strict FRED profile",
        default=False,
        help_text="Requires From and User-Agent headers, refuses early retries and injection "
        "attempts, and sends exactly 1,000 records a page. Most ordinary harvesters would fail.",
    )
    require_token = models.BooleanField(
        "require an access token",
        default=False,
        help_text="Only harvesters to whom you have issued a token may use the feed.",
    )
    # Kept here so that every host, and a restored backup, honours the same resumption tokens.
    signing_key = models.CharField(max_length=64, default=new_key, editable=False)
    created_at = models.DateTimeField(default=timezone.now, editable=False)

    class Meta:
        verbose_name = verbose_name_plural = "feed settings"
        constraints = [models.CheckConstraint(condition=models.Q(id=1), name="one_feed_settings")]

    def __str__(self) -> str:
        return "Feed settings"

    @classmethod
    def load(cls) -> "FeedSettings":
        return cls.objects.get_or_create(pk=1)[0]


class Selecting(models.Model):
    """The units of any chosen repository, sponsor or collection, narrowed by level or kind."""

    whole_catalog = models.BooleanField(default=False, help_text="Draw on every collection.")
    repositories = models.ManyToManyField(Repository, blank=True, related_name="+")
    resources = models.ManyToManyField(
        Resource, blank=True, related_name="+", verbose_name="collections"
    )
    sponsors = models.TextField(blank=True, help_text="One to a line, as the resources name them.")
    levels = models.JSONField(
        default=list,
        blank=True,
        validators=[validate_levels],
        help_text="Only these levels of the above. Choose none for every level.",
    )
    top_level_only = models.BooleanField(
        default=False, db_default=False, help_text="The collections' own records, and no component."
    )
    digitized_only = models.BooleanField(
        default=False, db_default=False, help_text="Only records with a public digital object."
    )

    class Meta:
        abstract = True


class NamedSet(Selecting):
    """A set that staff have made."""

    spec = models.CharField(
        "setSpec",
        max_length=set_names.SPEC_LENGTH,
        unique=True,
        validators=[
            RegexValidator(
                rf"\A[{set_names.SPEC_CHARACTERS}]+\Z",
                "Use letters, digits, hyphens and underscores, with no spaces.",
            )
        ],
        help_text="What harvesters ask for. If you change it, the former one keeps working.",
    )
    name = models.CharField(max_length=255)
    description = models.TextField(blank=True)

    class Meta:
        ordering = ["spec"]

    def __str__(self) -> str:
        return self.name

    @property
    def key(self) -> str:
        return f"named:{self.pk}"

    def clean(self) -> None:
        others = NamedSet.objects.exclude(pk=self.pk)
        alias = SetAlias.objects.filter(pk=set_names.alias(self.spec)).exclude(set__key=self.key)
        kept = NamedSet.objects.filter(pk=self.pk, spec__iexact=self.spec)
        if (
            set_names.is_reserved(self.spec)
            or (self.spec.lower() == set_names.TOPLEVEL and not kept.exists())
            or others.filter(spec__iexact=self.spec).exists()
            or alias.exclude(set__key__startswith="named:").exists()
            or alias.filter(set__key__in=[other.key for other in others]).exists()
        ):
            raise ValidationError({"spec": "Another set has or had that spec. Choose another."})
