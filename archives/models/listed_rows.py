from django.db import models

from archives.models.units import ArchivalObject, Resource


class ListedRow(models.Model):
    """The spreadsheet row that a component came from, so that it is recognised even after edits."""

    component = models.OneToOneField(
        ArchivalObject, models.CASCADE, primary_key=True, related_name="+"
    )
    key = models.CharField(max_length=32)
    # The key that the first release gave the row, if it was imported then.
    first_key = models.CharField(max_length=32, blank=True, db_default="")

    def __str__(self) -> str:
        return self.key


class ListExport(models.Model):
    """What an exported container list said, to tell later edits on either side apart."""

    resource = models.ForeignKey(Resource, models.CASCADE, related_name="+", db_index=False)
    name = models.CharField(max_length=12)
    made = models.DateTimeField()
    fingerprints = models.BinaryField()  # compressed JSON

    class Meta:
        default_permissions = ()
        constraints = [
            models.UniqueConstraint(fields=["resource", "name"], name="one_list_export_of_a_name")
        ]

    def __str__(self) -> str:
        return self.name
