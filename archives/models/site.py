from django.db import models


class SiteAddress(models.Model):
    """The one row that lets every process write the same links: see `archives.site.addresses`."""

    url = models.TextField()
    configured = models.BooleanField(help_text="It came from the settings, not from a server.")

    class Meta:
        constraints = [models.CheckConstraint(condition=models.Q(id=1), name="one_site_address")]

    def __str__(self) -> str:
        return self.url
