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

    # What that import found, so that an unchanged file need not be read again.
    reader = models.CharField(max_length=32, blank=True)  # see `importing.reader_version`
    findings = models.JSONField(null=True)  # none if the file held several finding aids
    records = models.PositiveIntegerField(default=0)
    hidden = models.PositiveIntegerField(default=0)  # of those records, by their marks

    # For a mirror of another archive's record: OAI provenance.
    origin_url = models.TextField(blank=True)
    origin_identifier = models.TextField(blank=True)
    origin_datestamp = models.TextField(blank=True)
    origin_namespace = models.TextField(blank=True)
    origin_key = models.CharField(max_length=32, null=True, unique=True)  # noqa: DJ001
    origin_provenance = models.JSONField(default=list)  # where the source had it from, and so on
    withdrawn = models.BooleanField(default=False, help_text="Its source has withdrawn it.")
    stale = models.TextField(blank=True, help_text="Why it is behind its source, if it is.")

    def __str__(self) -> str:
        return self.origin_url or self.name


class MirroredUnit(models.Model):
    """What is known of one unit of a mirror.

    The row outlives a component that its source stops sending, so that the component has its local
    id and staff's marks again when it returns.
    """

    resource = models.ForeignKey(Resource, models.CASCADE, related_name="+")
    local_id = models.CharField(max_length=20, unique=True)
    number = models.BigIntegerField(null=True, db_index=True)  # that ends its ArchivesSpace URI
    ref_id = models.CharField(max_length=100, blank=True, db_index=True)  # ArchivesSpace's
    departed = models.BooleanField(default=False)  # the source no longer sends it here
    # Both are lists of words, which `importing.mirroring.marks` reads.
    said = models.TextField(blank=True)  # the values that the source last sent
    marked = models.TextField(blank=True)  # those that staff have hidden

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return self.local_id
