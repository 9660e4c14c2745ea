from harvester.destinations.holding import Holding, Packed
from harvester.models import Dictionary


class Stored(Holding):
    """Records in any format, kept in the database for staff to view and download."""

    key = "stored"
    label = "Stored records"

    def pack(self, payloads: list[bytes]) -> Packed:
        return Packed(*Dictionary.pack(self.context.checkpoint, payloads))

    def tidy(self) -> None:
        Dictionary.objects.filter(checkpoint=self.context.checkpoint, records=None).delete()
