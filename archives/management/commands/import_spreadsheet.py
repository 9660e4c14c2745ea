from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError

from archives import backlog
from archives.descriptions.lookup import NotFound, find_unit
from archives.importing import files
from archives.importing.container_lists import import_sheet
from archives.models import ArchivalObject, Resource
from crosswalks.spreadsheets import SheetError


class Command(BaseCommand):
    help = "Add the rows of a container list, in CSV or xlsx, to a resource, or update its records."

    def add_arguments(self, parser: ArgumentParser) -> None:
        add = parser.add_argument
        add("file", type=Path, metavar="FILE", help="a plain sheet, a template or an export")
        add("--resource", required=True, metavar="ID", help="its local id, eadid or unitid")
        add("--parent", metavar="ID", help="the local id of a component to put the rows under")
        add("--dry-run", action="store_true", help="report what would happen and store nothing")
        add(
            "--force",
            action="store_true",
            help="let an exported list replace edits made since, and lift Internal Only marks",
        )

    def handle(self, *args: Any, **options: Any) -> None:
        path, dry_run = options["file"], options["dry_run"]
        try:
            target = self._target(options["resource"], options["parent"])
            data = files.read_path(path.expanduser())
            outcome = import_sheet(
                data, target, dry_run=dry_run, force=options["force"], name=path.name
            )
        except NotFound as error:
            raise CommandError(error) from None
        except files.Unreadable as error:
            raise CommandError(f"{path}: {error}") from None
        except SheetError as error:
            raise CommandError(f"Nothing was imported from {path}.\n{error}") from None
        if not dry_run:
            backlog.catch_up(background=False)
        self.stdout.write(f"{'Dry run, nothing stored' if dry_run else 'Done'}: {outcome}.")
        for finding in outcome.findings if options["verbosity"] else ():
            self.stdout.write(f"    {finding}")

    def _target(self, resource: str, parent: str | None) -> Resource | ArchivalObject:
        whole = find_unit(resource)
        if not parent:
            return whole
        part = find_unit(parent)
        if not isinstance(part, ArchivalObject) or part.resource != whole:
            raise NotFound(f"“{parent}” is not a component of “{whole}”. Check both ids.")
        return part
