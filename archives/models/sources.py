from django.db import models

from archives.models.units import Resource


class ImportSource(models.Model):
    """Where a resource was last imported from: how a later version of it is recognised."""

    resource = models.OneToOneField(
        Resource, models.CASCADE, primary_key=True, related_name="import_source"
    )
    name = models.TextField(help_text="The file's path or name.")
    imported_at = models.DateTimeField()
    edited = models.BooleanField(default=False, help_text="Staff have changed it since.")

    # Digests of what the file said, which stay put when staff edit the resource.
    file_key = models.CharField(max_length=32, db_index=True)
    eadid_key = models.CharField(max_length=32, blank=True, db_index=True)
    unitid_key = models.CharField(max_length=32, blank=True, db_index=True)
    title_key = models.CharField(max_length=32, blank=True, db_index=True)
    repository_key = models.CharField(max_length=32, blank=True, db_index=True)

    # For a mirror of another archive's record: OAI provenance.
    origin_url = models.TextField(blank=True)
    origin_identifier = models.TextField(blank=True)
    origin_datestamp = models.TextField(blank=True)
    origin_namespace = models.TextField(blank=True)
    origin_key = models.CharField(max_length=32, null=True, unique=True)  # noqa: DJ001

    def __str__(self) -> str:
        return self.origin_url or self.name
