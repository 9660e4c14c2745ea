"""The change log, and the tasks made from it.

They hold plain ids and not foreign keys, since the rows that they name may have been deleted.
"""

from django.db import models
from django.utils import timezone


class Change(models.Model):
    """Something that a committed write touched, until `backlog.plan` hands it to the updaters."""

    class Kind(models.TextChoices):
        REPOSITORY = "repository"
        RESOURCE = "resource"
        COMPONENT = "component"  # and everything under it
        CHILDREN = "children"  # a component gained, lost or hid a child
        AGENT = "agent"
        SUBJECT = "subject"

    kind = models.CharField(max_length=10, choices=Kind)
    target_id = models.BigIntegerField()
    resource_id = models.BigIntegerField(null=True)
    imported = models.BooleanField(default=False)
    made_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"{self.kind} {self.target_id}"


class Task(models.Model):
    """Part of a resource that one updater has yet to look at again."""

    SETTINGS = "settings"  # as `cause`: the updater's fingerprint has changed

    follower = models.CharField(max_length=20)  # an `Updater.name`
    resource_id = models.BigIntegerField(db_index=True)
    component_id = models.BigIntegerField(null=True)  # none: the whole resource
    subtree = models.BooleanField(default=True)
    cause = models.CharField(max_length=10, db_default="")  # usually a `Change.Kind`
    background = models.BooleanField(db_default=False)  # it withdraws nothing
    done_to = models.BigIntegerField(db_default=0)  # in the background: the last component done
    made_at = models.DateTimeField(default=timezone.now)

    class Meta:
        # Every request to the feed looks for these, however long the background work is.
        indexes = [
            models.Index(fields=["id"], condition=models.Q(background=False), name="urgent_tasks")
        ]

    def __str__(self) -> str:
        return f"{self.follower} of resource {self.resource_id}"


class FollowerState(models.Model):
    """The settings and code version under which an updater last redid the whole catalog."""

    follower = models.CharField(max_length=20, primary_key=True)  # an `Updater.name`
    fingerprint = models.TextField()

    def __str__(self) -> str:
        return self.follower
