from django.apps import AppConfig
from django.db.models.signals import post_migrate


class ArchivesConfig(AppConfig):
    name = "archives"
    verbose_name = "Catalog"
    default_auto_field = "django.db.models.BigAutoField"

    def ready(self) -> None:
        from archives import backlog, worker
        from archives.access import groups
        from archives.editing import operations
        from archives.importing import uploads
        from archives.search.index import SearchIndex
        from archives.site import formats

        formats.all_formats()  # so that a bad setting fails at startup, not when publishing
        backlog.register(SearchIndex)
        worker.register(backlog.work)
        worker.register(uploads.work, every=0.5)
        worker.register(operations.work)
        worker.register(operations.drop_old_journals, every=3600)
        post_migrate.connect(groups.create_archivists, sender=self)
