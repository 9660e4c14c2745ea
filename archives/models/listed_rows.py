from django.db import models

from archives.models.units import ArchivalObject


class ListedRow(models.Model):
    """The spreadsheet row that a component came from, so that it is recognised even after edits."""

    component = models.OneToOneField(
        ArchivalObject, models.CASCADE, primary_key=True, related_name="+"
    )
    key = models.CharField(max_length=32)

    def __str__(self) -> str:
        return self.key
