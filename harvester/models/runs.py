from django.db import models

from harvester.models.harvests import Harvest
from harvester.models.owned import Owned


class Run(Owned):
    """The log of one attempt at a harvest: its status, counts and errors."""

    class Status(models.TextChoices):
        RUNNING = "running"
        SUCCEEDED = "succeeded"
        INCOMPLETE = "incomplete", "Some records failed"
        FAILED = "failed"
        STOPPED = "stopped"
        INTERRUPTED = "interrupted"

    COUNTS = ("added", "updated", "unchanged", "deleted", "delivered", "failed")

    harvest = models.ForeignKey(
        Harvest, models.CASCADE, null=True, blank=True, related_name="runs", verbose_name="source"
    )
    line = models.CharField(max_length=32, db_index=True)  # see harvester.engine
    url = models.TextField("address")
    prefix = models.TextField("metadata prefix", blank=True)
    set_spec = models.TextField("set", blank=True)
    destination = models.TextField()
    from_date = models.CharField("from", max_length=20, blank=True)
    until_date = models.CharField("until", max_length=20, blank=True)

    status = models.CharField(max_length=20, choices=Status, default=Status.RUNNING)
    error = models.TextField(blank=True)
    started_at = models.DateTimeField("started", auto_now_add=True)
    ended_at = models.DateTimeField("ended", null=True, blank=True)
    stop_requested = models.BooleanField(default=False)

    pages = models.PositiveIntegerField(default=0)
    added = models.PositiveIntegerField(default=0)
    updated = models.PositiveIntegerField(default=0)
    unchanged = models.PositiveIntegerField(default=0)
    deleted = models.PositiveIntegerField(default=0)
    delivered = models.PositiveIntegerField(default=0)
    failed = models.PositiveIntegerField(default=0)
    not_public = models.PositiveIntegerField(null=True, blank=True)  # of its mirrors, at its end
    failures = models.JSONField(default=list)  # the first few: identifier and reason
    notes = models.JSONField(default=list)

    class Meta:
        ordering = ["-pk"]
        default_permissions = ["view"]

    def __str__(self) -> str:
        return f"Run {self.pk} of {self.url}"

    @property
    def counts(self) -> dict[str, int]:
        return {name: getattr(self, name) for name in self.COUNTS}

    @property
    def tally(self) -> str:
        counted = (f"{count:,} {name}" for name, count in self.counts.items() if count)
        return ", ".join(counted) or "no records"

    @property
    def problem(self) -> str:
        """Why the run is not a success, in a sentence or two."""
        if self.error or not self.failures:
            return self.error
        identifier, reason = self.failures[0]
        return f"{self.failed:,} of the records failed. The first was {identifier}: {reason}"
