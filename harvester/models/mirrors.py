from archives.models import ImportSource


class Mirror(ImportSource):
    """Where a harvested resource came from. The admin calls this a mirror."""

    class Meta:
        proxy = True
        verbose_name = "mirrored finding aid"
        default_permissions = ()

    def __str__(self) -> str:
        return str(self.resource)
