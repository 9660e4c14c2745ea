"""Imports, bulk changes, merges and moves, each kept so that it can be undone as one."""

from django.conf import settings
from django.db import models
from django.utils import timezone


class Operation(models.Model):
    class Status(models.TextChoices):
        WAITING = "waiting"
        RUNNING = "running"
        DONE = "done"
        FAILED = "failed"

    UNFINISHED = (Status.WAITING, Status.RUNNING)

    label = models.TextField("what")
    user = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+", verbose_name="who"
    )
    made_at = models.DateTimeField("when", default=timezone.now)
    status = models.CharField(max_length=10, choices=Status, default=Status.DONE, db_index=True)
    undoes = models.ForeignKey("self", models.SET_NULL, null=True, related_name="undoings")
    request = models.JSONField(default=dict, help_text="What a worker has yet to do.")
    attempts = models.PositiveIntegerField(default=0, help_text="Starts since it last got further.")
    total = models.PositiveIntegerField(default=0, help_text="How many records it has to look at.")
    done = models.PositiveIntegerField(default=0)
    report = models.JSONField(default=dict, help_text="A `Report`, by its fields.")

    class Meta:
        ordering = ["-pk"]
        default_permissions = ()
        verbose_name = "import or bulk change"
        verbose_name_plural = "imports and bulk changes"

    def __str__(self) -> str:
        return self.label


class OperationStep(models.Model):
    """What one transaction of an operation did. It puts the operation in a resource's history."""

    operation = models.ForeignKey(Operation, models.CASCADE, related_name="steps")
    resource_id = models.BigIntegerField(null=True, db_index=True)  # plain: the resource may go
    data = models.BinaryField(
        default=b"", help_text="A packed `Journal`. Empty if another step covers this resource."
    )
    undone = models.BooleanField(default=False)

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return f"{self.operation} (resource {self.resource_id})"
