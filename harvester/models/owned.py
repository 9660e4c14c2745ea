from typing import Any

from django.conf import settings
from django.db import models

from archives.models import Repository


class Owned(models.Model):
    """Says whose a row is: see `harvester.ownership`."""

    repository = models.ForeignKey(
        Repository, models.SET_NULL, null=True, blank=True, related_name="+"
    )
    owner = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, blank=True, related_name="+"
    )

    class Meta:
        abstract = True

    @property
    def scope(self) -> tuple[int | None, Any]:
        return self.repository_id, self.owner_id
