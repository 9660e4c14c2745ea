"""Files sent through the admin. They wait in the database, the only storage that hosts share."""

from django.conf import settings
from django.db import models
from django.utils import timezone


class Upload(models.Model):
    class Status(models.TextChoices):
        WAITING = "waiting"
        RUNNING = "running"
        DONE = "done"
        FAILED = "failed"  # in one file or more

    UNFINISHED = (Status.WAITING, Status.RUNNING)

    name = models.TextField("file")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    sent_at = models.DateTimeField("sent", default=timezone.now)
    # Names and not foreign keys, so that deleting a record leaves its reports alone.
    repository = models.TextField(blank=True, help_text="The short name, for finding aids.")
    target = models.TextField(blank=True, help_text="The local id that container lists go under.")
    dry_run = models.BooleanField(default=False)
    force = models.BooleanField("replace staff edits", default=False)
    reviewed = models.BooleanField(default=False, help_text="Its dry run was seen and accepted.")
    status = models.CharField(max_length=10, choices=Status, default=Status.WAITING, db_index=True)
    total = models.PositiveIntegerField(default=0, help_text="How many files it holds.")
    attempts = models.PositiveIntegerField(default=0, help_text="Starts since it last got further.")

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.name


class UploadContent(models.Model):
    """An upload's bytes, in their own table so that saving progress never rewrites them."""

    upload = models.OneToOneField(Upload, models.CASCADE, primary_key=True, related_name="content")
    data = models.BinaryField()

    def __str__(self) -> str:
        return str(self.upload)


class UploadResult(models.Model):
    """What became of one of an upload's files."""

    upload = models.ForeignKey(Upload, models.CASCADE, related_name="results", db_index=False)
    number = models.PositiveIntegerField()
    name = models.TextField()
    errors = models.JSONField(default=list)
    outcomes = models.JSONField(default=list, help_text="Each has summary, local_id and findings.")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["upload", "number"], name="one_result")]

    def __str__(self) -> str:
        return self.name
