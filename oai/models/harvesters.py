"""Those who harvest: their access tokens, what they have fetched, and who was told to wait."""

import hashlib
import secrets

from django.db import models
from django.utils import timezone

from oai.models.consumers import ConsumerFeed


class AccessToken(models.Model):
    name = models.CharField(
        "issued to", max_length=200, help_text="The harvester, or whoever runs it."
    )
    feed = models.ForeignKey(
        ConsumerFeed,
        models.CASCADE,
        null=True,
        blank=True,
        related_name="tokens",
        verbose_name="consumer feed",
        help_text="The token opens this feed alone. Choose none for the main feed.",
    )
    digest = models.CharField(max_length=64, unique=True, editable=False)
    ending = models.CharField("ends in", max_length=4, editable=False)
    issued_at = models.DateTimeField("issued", default=timezone.now, editable=False)
    revoked_at = models.DateTimeField("revoked", null=True, editable=False)

    class Meta:
        ordering = ["-issued_at"]

    def __str__(self) -> str:
        return self.name

    def new_secret(self) -> str:
        """The token to hand over. Only its digest is saved."""
        secret = secrets.token_hex(24)
        self.digest, self.ending = self.digest_of(secret), secret[-4:]
        return secret

    @staticmethod
    def digest_of(secret: str) -> str:
        """A fast hash will do, since a token is far too random to be guessed."""
        return hashlib.sha256(secret.encode(errors="replace")).hexdigest()


class ServedPage(models.Model):
    """One page of a list. A harvest is a first page and those of the same `key` that follow it."""

    key = models.CharField(max_length=32)  # of the client, and of what it asked for
    served_at = models.DateTimeField()
    first = models.BooleanField()
    finished = models.BooleanField()
    sent = models.BigIntegerField()  # so far, this page included
    total = models.BigIntegerField()
    # The rest is kept for a first page only.
    feed = models.TextField(blank=True, default="", db_default="")  # a consumer feed's name
    client = models.TextField(blank=True)
    contact = models.TextField(blank=True)
    address = models.TextField(blank=True)
    verb = models.TextField(blank=True)
    arguments = models.JSONField(default=dict)

    class Meta:
        default_permissions = ()
        indexes = [
            models.Index(fields=["key", "served_at"], name="pages_of_a_harvest"),
            models.Index(fields=["served_at"], name="pages_by_age"),
        ]

    def __str__(self) -> str:
        return f"{self.sent} of {self.total}"


class FeedStatus(ServedPage):
    """Gives the status page its place in the admin, and its permission."""

    class Meta:
        proxy = True
        default_permissions = ("view",)
        verbose_name = verbose_name_plural = "feed status"


class Delay(models.Model):
    """A client that was sent a 503, and when it may ask again."""

    client = models.CharField(max_length=32, primary_key=True)
    until = models.DateTimeField()

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return self.client
