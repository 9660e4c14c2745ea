from argparse import ArgumentParser
from typing import Any

from django.core.exceptions import ValidationError
from django.core.management.base import BaseCommand, CommandError

from archives import backlog
from archives.management.progress import progress_bar
from archives.models import Resource
from oai.consumers import auditing, profiles, report
from oai.consumers.feed import FeedForConsumer


class Command(BaseCommand):
    help = "Make a consumer feed of the whole catalog, with its profile's defaults, and fill it."

    def add_arguments(self, parser: ArgumentParser) -> None:
        offered = [name for name, one in profiles.by_name().items() if not one.audit_only]
        parser.add_argument("name", help="the end of its address, /oai/feeds/NAME")
        parser.add_argument("--profile", required=True, help=", ".join(offered))
        parser.add_argument("--no-wait", action="store_true", help="leave a worker to fill it")

    def handle(self, *args: Any, **options: Any) -> None:
        try:
            profile = profiles.named(options["profile"])
            row = auditing.with_defaults(profile, options["name"])
            row.full_clean()
        except profiles.Unusable as error:
            raise CommandError(str(error)) from None
        except ValidationError as error:
            raise CommandError(f"No feed was made. {' '.join(error.messages)}") from None
        row.save()
        feed = FeedForConsumer(row)
        backlog.plan()
        self.stdout.write(f"Made {feed.base_url}, which offers {', '.join(feed.formats)}.")
        if options["no_wait"]:
            return
        if tasks := backlog.pending(feed.publishers):  # a server's worker may have done them all
            with progress_bar(self, "Filling", len(tasks)) as advance:
                backlog.finish(tasks, feed.publishers, on_progress=advance)
        found = report.Report(profile, report.stored_counts(row.name, Resource.objects.all()))
        self.stdout.write(f"Records sent: {found.ready:,}. Held back: {found.held:,}.")
        if found.held:
            self.stdout.write(f"To see why: audit --feed {row.name}")
