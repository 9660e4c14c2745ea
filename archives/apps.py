from django.apps import AppConfig


class ArchivesConfig(AppConfig):
    name = "archives"
    verbose_name = "Catalog"
    default_auto_field = "django.db.models.BigAutoField"

    def ready(self) -> None:
        from archives import backlog, worker
        from archives.search.index import SearchIndex

        backlog.register(SearchIndex)
        worker.register(backlog.work)
