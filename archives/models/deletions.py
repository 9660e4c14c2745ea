from django.db import models


class Deletion(models.Model):
    """A deleted record and all that went with it, kept for `undeleting.restore`."""

    revision = models.OneToOneField("reversion.Revision", models.CASCADE)
    model = models.CharField(max_length=100, help_text="Such as archives.resource.")
    label = models.TextField()
    place = models.TextField(blank=True, help_text="The resource or repository that held it.")
    repository_id = models.BigIntegerField(null=True)  # a plain id: the repository may go too
    components = models.PositiveIntegerField(default=0, help_text="How many were under it.")
    rows = models.TextField(help_text="As `archives.snapshots` writes them, the record first.")

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return self.label
