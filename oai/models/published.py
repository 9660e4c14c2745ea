"""The feed as harvesters get it. Only `oai.publishing` writes here.

Nothing here has a foreign key into the catalog, since a deleted header outlives its unit.
"""

from django.db import models
from django.utils import timezone


class Item(models.Model):
    """An OAI identifier, which belongs to one unit for ever."""

    identifier = models.TextField(unique=True)
    local_id = models.TextField(db_index=True)
    resource_id = models.BigIntegerField(db_index=True)
    scheme = models.IntegerField()  # a checksum of the prefixes that it was last issued under

    def __str__(self) -> str:
        return self.identifier


class Set(models.Model):
    """Each feed has sets of its own, so that none tells of what only another holds."""

    feed = models.TextField(default="", db_default="")  # a consumer feed's name, or empty for /oai
    key = models.TextField()  # what it stands for, such as "repository:3"
    spec = models.TextField()
    name = models.TextField()
    description = models.TextField(blank=True)
    contributor = models.TextField(blank=True)  # a repository's short name
    listed = models.BooleanField(default=False)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["key", "feed"], name="one_set_for_a_key"),
            models.UniqueConstraint(fields=["feed", "spec"], name="one_set_for_a_spec"),
        ]

    def __str__(self) -> str:
        return self.spec


class SetAlias(models.Model):
    """Each spec and name that a set has had, as `set_names.alias` gives it."""

    alias = models.CharField(max_length=32, primary_key=True)
    set = models.ForeignKey(Set, models.CASCADE, related_name="aliases")

    def __str__(self) -> str:
        return self.alias


class Dictionary(models.Model):
    """Sample records of a resource. Its other records are compressed against these."""

    resource_id = models.BigIntegerField(db_index=True)
    format = models.TextField()
    data = models.BinaryField()

    def __str__(self) -> str:
        return f"{self.format} of resource {self.resource_id}"


class Segment(models.Model):
    """Records of one format that were published together with the same sets and status.

    Lists are selected, counted and ordered by segment, so their cost does not depend on how many
    records there are. A segment never gains records: one that changes goes to a new, later segment.
    The table, and the foreign keys to it, keep the name `run` under which they were released.
    """

    class Status(models.TextChoices):
        LIVE = "live"
        DELETED = "deleted"
        DEPARTED = "departed"  # they have left this segment's one set, and are live in others

    format = models.TextField()  # see `oai.stored_formats`
    status = models.CharField(max_length=10, choices=Status)
    datestamp = models.DateTimeField(null=True, db_index=True)  # see `publishing.datestamps`
    size = models.IntegerField()
    specs = models.TextField()  # the header's setSpecs, parted by spaces
    about = models.TextField(blank=True)
    dictionary = models.ForeignKey(Dictionary, models.DO_NOTHING, null=True, related_name="runs")

    class Meta:
        db_table = "oai_run"
        indexes = [models.Index(fields=["format", "id"], name="run_order")]

    def __str__(self) -> str:
        return f"{self.size} {self.status} {self.format}"


class Run(Segment):
    """The name that `Segment` was released under."""

    class Meta:
        proxy = True


class Membership(models.Model):
    """Says that the records of a segment are in a set."""

    pk = models.CompositePrimaryKey("set", "format", "run")
    set = models.ForeignKey(Set, models.DO_NOTHING, db_index=False, related_name="memberships")
    format = models.TextField()  # the segment's, so that one index serves a set's list
    run = models.ForeignKey(Segment, models.DO_NOTHING, related_name="memberships")

    def __str__(self) -> str:
        return f"segment {self.run_id} in set {self.set_id}"


class Record(models.Model):
    """An item in one format: its payload, or else its deleted header."""

    # The foreign keys have no constraints, which would be checked for each of millions of rows.
    pk = models.CompositePrimaryKey("run", "item")
    run = models.ForeignKey(
        Segment, models.DO_NOTHING, db_index=False, db_constraint=False, related_name="records"
    )
    item = models.ForeignKey(Item, models.DO_NOTHING, db_constraint=False, related_name="records")
    identifier = models.TextField()  # the item's, so that a page needs no join
    length = models.IntegerField()  # of the payload, unpacked
    digest = models.BinaryField()
    payload = models.BinaryField()  # see `archives.database.packing`; empty unless live

    def __str__(self) -> str:
        return f"item {self.item_id} in segment {self.run_id}"


class Failure(models.Model):
    """A record that is withheld because it could not be rendered."""

    WHOLE = "any format"  # as `format`: the resource and all its components are withheld

    resource_id = models.BigIntegerField(db_index=True)
    local_id = models.TextField()
    format = models.TextField()
    message = models.TextField()
    failed_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"{self.local_id} as {self.format}: {self.message}"
