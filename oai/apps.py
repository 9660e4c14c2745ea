from django.apps import AppConfig
from django.core import checks


class OaiConfig(AppConfig):
    name = "oai"
    verbose_name = "Feed"
    default_auto_field = "django.db.models.BigAutoField"

    def ready(self) -> None:
        from archives import backlog, worker
        from archives.access import groups
        from archives.public import site_name
        from oai.checks import placeholders
        from oai.consumers import dacs_gaps, retiring
        from oai.consumers import publisher as consumers
        from oai.models import FeedSettings
        from oai.publishing.publisher import PUBLISHERS
        from oai.serving import concurrency

        for publisher in PUBLISHERS:
            backlog.register(publisher)
        backlog.register_source(consumers.publishers)
        backlog.register_source(dacs_gaps.updaters)
        worker.register(retiring.retire_deleted_feeds, every=5)
        site_name.register(lambda: FeedSettings.load().repository_name)
        groups.give_archivists(self.label, "view_feedstatus")
        for action in ("view", "add", "change", "delete"):
            groups.give_archivists(self.label, f"{action}_namedset", f"{action}_consumerfeed")
        checks.register(placeholders)
        concurrency.limit()  # a bad setting stops the start, and not the first harvest
