"""The search index. It holds only public words, and `archives.search` can rebuild it at any time.

Nothing here has a foreign key into the catalog, since the rows named may be gone. Each database's
own full-text index of `SearchEntry.words` is made by a migration, and keeps itself current.
"""

from django.db import models


class SearchEntry(models.Model):
    """A public unit: the words that find it, and what a list of results says of it."""

    resource_id = models.BigIntegerField(db_index=True)
    digest = models.BigIntegerField()  # of the columns below
    is_resource = models.BooleanField()
    title_end = models.IntegerField()  # in `words`, which begin with the title's
    local_id = models.TextField()
    parent_title = models.TextField()  # shortened; empty for the top two levels
    level = models.TextField()
    title = models.TextField()
    dates = models.TextField()
    reference_code = models.TextField()
    words = models.TextField()  # see `search.words`

    # These are null in an entry from the first release, until the index has been rebuilt.
    parent = models.TextField(null=True)  # noqa: DJ001 (its local id)
    first_year = models.IntegerField(null=True)
    last_year = models.IntegerField(null=True)
    facets = models.TextField(null=True)  # noqa: DJ001 (see `search.facets`)
    thumbnail = models.TextField(null=True)  # noqa: DJ001
    text = models.TextField(null=True)  # noqa: DJ001 (what results quote from)

    class Meta:
        verbose_name_plural = "search entries"

    def __str__(self) -> str:
        return self.title


class ListedResource(models.Model):
    """A public resource, as the lists of collections show it."""

    resource_id = models.BigIntegerField(primary_key=True)
    repository_id = models.BigIntegerField(db_index=True)
    local_id = models.TextField(db_index=True)
    sort_key = models.BinaryField(db_index=True)  # bytes sort alike in every database and locale
    title = models.TextField()
    dates = models.TextField()
    reference_code = models.TextField()
    extent = models.TextField()
    summary = models.TextField()
    revision = models.BigIntegerField(null=True)  # differs after any change to the resource
    outline = models.BinaryField(null=True)  # see `search.outline`

    def __str__(self) -> str:
        return self.title


class FindingAidPdf(models.Model):
    """A resource's PDF. It can always be made again."""

    IN_BACKUPS = False

    resource_id = models.BigIntegerField(primary_key=True)
    version = models.TextField(default="")  # of the catalog, when last seen to be right
    digest = models.TextField(default="")  # of the data that it was made from
    made_at = models.DateTimeField(null=True)
    content = models.BinaryField(default=b"")  # empty if making it failed

    def __str__(self) -> str:
        return f"PDF of resource {self.resource_id}"
