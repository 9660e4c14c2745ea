from django.apps import AppConfig


class HarvesterConfig(AppConfig):
    name = "harvester"
    default_auto_field = "django.db.models.BigAutoField"

    def ready(self) -> None:
        from archives import worker
        from harvester import scheduler

        worker.register(scheduler.work, every=1, threads=3)
