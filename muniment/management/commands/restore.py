from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError

from archives.database.bulk import batches
from archives.models import ArchivalObject, Resource
from muniment import backups
from oai.publishing import datestamps
from oai.publishing.restoring import Outcome


class Command(BaseCommand):
    help = "Fill the database, SQLite or PostgreSQL, from a backup. Stop the site first."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path)
        parser.add_argument("--replace", action="store_true", help="discard the present catalog")
        parser.add_argument(
            "--restamp",
            action="store_true",
            help="date every record now: for when the catalog that harvesters last saw is lost",
        )

    def handle(self, *args: Any, **options: Any) -> None:
        try:
            outcome = backups.restore(options["file"], options["replace"])
        except backups.BackupError as error:
            raise CommandError(error) from None
        self.stdout.write(f"Restored from {options['file']}.")
        if options["restamp"]:
            datestamps.restamp_everything()
            self.stdout.write("Every record has a new datestamp, so the next harvests fetch all.")
        if outcome:
            self._report(outcome)
            return
        self.stdout.write(
            "If the site had changed since that backup, withdraw again what was withdrawn since. "
            "Only a full harvest removes records that were published since."
        )
        if not options["restamp"]:
            self.stdout.write("To have harvesters fetch the rest again: muniment publish --restamp")

    def _report(self, outcome: Outcome) -> None:
        self.stdout.write(f"Records that get a deleted header: {len(outcome.withdrawn):,}.")
        for heading, local_ids in (
            ("changed back, and may show what was withdrawn from them", outcome.changed),
            ("are public again", outcome.public_again),
        ):
            self.stdout.write(f"Records that {heading}: {len(local_ids):,}.")
            for batch in batches(local_ids):
                for model in (Resource, ArchivalObject):
                    for unit in model.objects.filter(local_id__in=batch).order_by("pk"):
                        self.stdout.write(f"  {unit.local_id}  {unit}")
        if outcome.changed or outcome.public_again:
            self.stdout.write("Check these, and withdraw again what should not be public.")
