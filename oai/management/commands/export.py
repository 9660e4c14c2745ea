import contextlib
from argparse import ArgumentParser
from typing import Any

from django.core.management.base import BaseCommand, CommandError

from archives.descriptions.lookup import NotFound
from oai import exporting


class Command(BaseCommand):
    help = "Write one record to standard output, with the same bytes as the feed."

    def add_arguments(self, parser: ArgumentParser) -> None:
        add = parser.add_argument
        add("id", metavar="ID", help="a local id or OAI identifier; a resource's eadid or unitid")
        add("--format", required=True, metavar="PREFIX", help="such as oai_dc or oai_ead")
        add("--include-internal", action="store_true", help="a staff EAD, with its marks")

    def handle(self, *args: Any, **options: Any) -> None:
        write = exporting.staff_ead if options["include_internal"] else exporting.public_payload
        try:
            payload = write(exporting.find(options["id"]), options["format"])
        except (NotFound, exporting.NotExportable) as error:
            raise CommandError(error) from None
        # As bytes, so that neither the console's encoding nor Windows's line ends change them.
        if binary := getattr(self.stdout, "buffer", None):
            with contextlib.suppress(BrokenPipeError):  # as under `head`
                binary.write(payload)
                binary.flush()
        else:
            self.stdout.write(payload.decode(), ending="")
