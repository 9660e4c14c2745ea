"""The records that each destination has been given."""

from django.db import models

from archives.database import packing
from harvester.models.checkpoints import Checkpoint

_SAMPLES, _SAMPLE_BYTES = 8, 16_000
_FEWEST_WORTH_A_DICTIONARY = 4 * _SAMPLES


class Dictionary(models.Model):
    """Samples of one page. Its records share most of their text, and are packed against these."""

    checkpoint = models.ForeignKey(Checkpoint, models.CASCADE, related_name="+")
    content = models.BinaryField()

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return f"Dictionary {self.pk}"

    @classmethod
    def pack(cls, checkpoint: Checkpoint, payloads: list[bytes]) -> tuple[int | None, list[bytes]]:
        """The key of a new dictionary, if one is worth having, and each payload packed."""
        key, words = None, b""
        if len(payloads) >= _FEWEST_WORTH_A_DICTIONARY:
            words = b"".join(one[:_SAMPLE_BYTES] for one in payloads[:: len(payloads) // _SAMPLES])
            key = cls.objects.create(checkpoint=checkpoint, content=packing.packer()(words)).pk
        compress = packing.packer(words, level=1)
        return key, [one and compress(one) for one in payloads]


class HeldRecord(models.Model):
    """A record that a destination was given. Only stored records have their payload here."""

    checkpoint = models.ForeignKey(
        Checkpoint, models.CASCADE, related_name="records", db_index=False
    )
    identifier = models.TextField()
    datestamp = models.TextField(blank=True)
    sets = models.TextField(blank=True)
    namespace = models.TextField(blank=True)
    deleted = models.BooleanField(default=False)
    digest = models.CharField(max_length=32, blank=True)
    last_run = models.BigIntegerField()  # the latest that met it; runs themselves are pruned
    packed = models.BinaryField(default=b"")
    dictionary = models.ForeignKey(
        Dictionary, models.DO_NOTHING, null=True, db_constraint=False, related_name="records"
    )

    class Meta:
        verbose_name = "stored record"
        default_permissions = ["view"]
        constraints = [
            models.UniqueConstraint(fields=["checkpoint", "identifier"], name="held_once")
        ]

    def __str__(self) -> str:
        return self.identifier

    @property
    def file_name(self) -> str:
        return self.checkpoint.file_name(self.identifier)

    @property
    def xml(self) -> bytes:
        if not self.packed:
            return b""
        unpack = packing.unpacker_for(self.dictionary.content if self.dictionary else None)
        return unpack(bytes(self.packed))
