from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError

from archives.descriptions.lookup import NotFound, find_unit
from archives.importing.exported_lists import MEDIA_TYPES, export_sheet


class Command(BaseCommand):
    help = (
        "Write a resource's container list, for staff to edit and import_spreadsheet to take back."
    )

    def add_arguments(self, parser: ArgumentParser) -> None:
        add = parser.add_argument
        add("id", metavar="ID", help="a resource's local id, eadid or unitid, or a component's id")
        add("-o", "--output", type=Path, metavar="FILE", help="default: standard output")
        add(
            "--format", choices=MEDIA_TYPES, help="default: xlsx if FILE ends so, and otherwise csv"
        )

    def handle(self, *args: Any, **options: Any) -> None:
        path, stream = options["output"], getattr(self.stdout, "buffer", None)
        named_xlsx = path and path.suffix.lower() == ".xlsx"
        file_type = options["format"] or ("xlsx" if named_xlsx else "csv")
        if file_type == "xlsx" and not path and (not stream or self.stdout.isatty()):
            raise CommandError("A workbook cannot be printed. Name a file with --output.")
        try:
            data = export_sheet(find_unit(options["id"]), file_type)
        except NotFound as error:
            raise CommandError(error) from None
        if path:
            try:
                path.expanduser().write_bytes(data)
            except OSError as error:
                raise CommandError(f"{path} cannot be written: {error.strerror}.") from None
        elif stream:
            stream.write(data)
        else:
            self.stdout.write(data.decode("utf-8-sig"), ending="")
