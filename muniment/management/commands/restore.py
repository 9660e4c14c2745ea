from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError

from muniment import backups


class Command(BaseCommand):
    help = "Fill the database, SQLite or PostgreSQL, from a backup. Stop the site first."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path)
        parser.add_argument("--replace", action="store_true", help="discard the present catalog")

    def handle(self, *args: Any, **options: Any) -> None:
        try:
            backups.restore(options["file"], options["replace"])
        except backups.BackupError as error:
            raise CommandError(error) from None
        self.stdout.write(
            f"Restored from {options['file']}. If the site had changed since that backup, withdraw "
            "again what was withdrawn since, and ask harvesters for a full harvest."
        )
