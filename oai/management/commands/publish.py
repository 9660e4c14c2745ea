from argparse import ArgumentParser
from typing import Any

from django.core.management.base import BaseCommand, CommandError

from archives import backlog
from archives.backlog import sharing
from archives.management.long_work import cores_for
from archives.management.progress import progress_bar
from oai.consumers import retiring
from oai.models import Failure
from oai.publishing import datestamps, verification


class Command(BaseCommand):
    help = "Publish the changes that are pending, and finish any republish."

    def add_arguments(self, parser: ArgumentParser) -> None:
        add = parser.add_argument
        add("--verify", action="store_true", help="render everything; exit 1 on any difference")
        add("--repair", action="store_true", help="verify, and publish again what differs")
        add("--restamp", action="store_true", help="date every record now, for harvesters to fetch")
        add("--reset-clock", action="store_true", help="give up datestamps that are in the future")

    def handle(self, *args: Any, **options: Any) -> None:
        if options["reset_clock"]:
            datestamps.return_to_the_clock()
            self.stdout.write(
                "Datestamps follow the clock again. Anyone who harvested while it was ahead must "
                "make one full harvest."
            )
        retiring.retire_deleted_feeds()
        backlog.plan()
        tasks = backlog.pending()
        count = len(tasks)
        others = sharing.useful_processes() if cores_for(self) > 1 else 0
        with (
            sharing.publishing_alongside(others),
            progress_bar(self, "Publishing", count) as advance,
        ):
            backlog.finish(tasks, on_progress=advance)
        self.stdout.write(f"Resources with changes, now published: {count:,}.")
        for failure in Failure.objects.order_by("pk"):
            self.stderr.write(f"Withheld: {failure}")
        if options["restamp"]:
            datestamps.restamp_everything()
            self.stdout.write("Every record has a new datestamp, so the next harvests fetch all.")
        if options["verify"] or options["repair"]:
            self._verify(options["repair"])

    def _verify(self, repair: bool) -> None:
        resource_ids, faults = verification.resource_ids(), []
        with progress_bar(self, "Verifying", len(resource_ids)) as advance:
            for resource_id in resource_ids:
                found = verification.faults_in(resource_id)
                if found and repair:
                    self.stdout.write(f"Publishing resource {resource_id} again: {found[0]}")
                    verification.repair(resource_id)
                    found = verification.faults_in(resource_id)
                faults += found
                advance()
        faults += verification.miscounted_segments()
        if faults:
            self.stdout.write("\n".join(faults))
            raise CommandError(f"Differences: {len(faults):,}. To mend them: publish --repair")
        self.stdout.write("Verified: the feed is exactly what the catalog renders.")
