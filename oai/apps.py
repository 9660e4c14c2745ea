from django.apps import AppConfig


class OaiConfig(AppConfig):
    name = "oai"
    verbose_name = "Feed"
    default_auto_field = "django.db.models.BigAutoField"

    def ready(self) -> None:
        from archives import backlog
        from archives.public import site_name
        from oai.models import FeedSettings
        from oai.publishing.publisher import PUBLISHERS
        from oai.serving import gate

        for publisher in PUBLISHERS:
            backlog.register(publisher)
        site_name.register(lambda: FeedSettings.load().repository_name)
        gate.concurrency()  # a bad setting stops the start, and not the first harvest
