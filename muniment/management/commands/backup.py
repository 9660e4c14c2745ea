from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError

from muniment import backups


class Command(BaseCommand):
    help = "Copy the whole database, as of one moment, to a file. The site can keep running."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path)

    def handle(self, *args: Any, **options: Any) -> None:
        try:
            backups.back_up(options["file"])
        except backups.BackupError as error:
            raise CommandError(error) from None
        self.stdout.write(f"Backed up to {options['file']}. It holds Internal Only description.")
