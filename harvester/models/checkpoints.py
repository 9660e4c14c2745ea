"""How far each destination has got with each source."""

import re

from django.db import models

from archives.importing.identity import digest
from harvester.models.harvests import Harvest
from harvester.models.owned import Owned

_UNSAFE = re.compile(r"[^A-Za-z0-9-]+")
_READABLE_LENGTH = 60


class Checkpoint(Owned):
    """How far harvesting has got for one URL, prefix, set and destination."""

    key = models.CharField(max_length=32, unique=True)
    url = models.TextField("address")
    prefix = models.TextField("metadata prefix")
    set_spec = models.TextField("set", blank=True)
    destination = models.TextField()
    label = models.TextField("destination")
    harvest = models.ForeignKey(Harvest, models.CASCADE, null=True, related_name="checkpoints")
    reached = models.DateTimeField(
        "complete up to", null=True, help_text="By the source's clock. The next run starts here."
    )
    position = models.JSONField(null=True)  # in a list that a run has begun and not finished
    swept = models.DateTimeField("last full run", null=True)  # when it began, by our clock
    memory = models.JSONField(null=True)  # what a `methods.Following` keeps between runs

    class Meta:
        ordering = ["url", "prefix", "set_spec"]
        default_permissions = ["view"]

    def __str__(self) -> str:
        return f"{self.url} ({', '.join(filter(None, [self.prefix, self.set_spec]))})"

    def file_name(self, identifier: str) -> str:
        """A file name that is safe on Windows too.

        It is short, has no dot (Windows takes "nul.xml" for a device), and stays distinct where
        letter case is ignored.
        """
        readable = _UNSAFE.sub("_", identifier)[-_READABLE_LENGTH:].strip("_-") or "record"
        return f"{readable}-{digest(f'{self.url} {self.prefix} {identifier}')[:16]}.xml"


class Fragment(models.Model):
    """A page that its response target has yet to accept."""

    checkpoint = models.ForeignKey(Checkpoint, models.CASCADE, related_name="fragments")
    content = models.BinaryField()
    records = models.PositiveIntegerField()
    last = models.BooleanField()

    class Meta:
        ordering = ["pk"]
        default_permissions = ()

    def __str__(self) -> str:
        return f"Fragment {self.pk}"
