from django.db import models

from archives.models.authorities import Agent, Subject
from archives.models.deletions import Deletion
from archives.models.repository import Repository


class MergedName(models.Model):
    """A heading that was merged away, and what it stands for in one repository's imports.

    It goes when its deletion does, that is, when the merged record is brought back.
    """

    repository = models.ForeignKey(Repository, models.CASCADE, related_name="+")
    deletion = models.ForeignKey(Deletion, models.CASCADE, related_name="+")
    agent = models.ForeignKey(Agent, models.CASCADE, null=True, related_name="+")
    subject = models.ForeignKey(Subject, models.CASCADE, null=True, related_name="+")
    value = models.JSONField(help_text="The fields of the agent or subject that was merged away.")

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return f"merged name {self.pk}"
