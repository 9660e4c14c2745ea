from archives.models import ImportSource


class Mirror(ImportSource):
    """The origin of a harvested resource, under the name that staff know it by."""

    class Meta:
        proxy = True
        verbose_name = "mirrored finding aid"
        default_permissions = ()

    def __str__(self) -> str:
        return str(self.resource)
