from django.apps import AppConfig


class OaiConfig(AppConfig):
    name = "oai"
    verbose_name = "Feed"
    default_auto_field = "django.db.models.BigAutoField"

    def ready(self) -> None:
        from archives import backlog
        from oai.publishing.publisher import PUBLISHERS

        for publisher in PUBLISHERS:
            backlog.register(publisher)
