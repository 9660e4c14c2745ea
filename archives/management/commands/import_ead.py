from argparse import ArgumentParser
from collections import Counter
from contextlib import closing
from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandError

from archives.descriptions.lookup import NotFound, find_resource
from archives.importing import files, in_turn
from archives.importing.finding_aids import EadImport, FileResult
from archives.management.long_work import cores_for
from archives.management.progress import progress_bar
from archives.models import Repository


class Command(BaseCommand):
    help = "Import EAD 2002 or EAD3 finding aids, or update them in place, and publish them."

    def add_arguments(self, parser: ArgumentParser) -> None:
        add = parser.add_argument
        add("paths", nargs="+", type=Path, metavar="PATH", help="files, folders or zips")
        add("--repository", default="", metavar="CODE", help="a short name; made if it is new")
        add("--dry-run", action="store_true", help="report what would happen and store nothing")
        add("--force", action="store_true", help="replace resources that staff have edited")
        identity = parser.add_mutually_exclusive_group().add_argument
        identity("--replace", metavar="ID", help="the resource that the file is a version of")
        identity("--new", action="store_true", help="add each file as a new resource")

    def handle(self, *args: Any, **options: Any) -> None:
        run = self._run(options)
        found = files.in_paths(options["paths"])
        run.names = {file.name for file in found}
        counts: Counter[str] = Counter()
        records = hidden = 0
        results = in_turn.import_and_publish(run, found, cores_for(self))
        with closing(results), progress_bar(self, "Importing", len(found)) as advance:
            for result in results:
                if isinstance(result, in_turn.PassedOver):
                    self.stdout.write(f"{result.name}: passed over, as it is not named .xml")
                else:
                    self._report(result, counts, options["verbosity"])
                    records += sum(outcome.records for outcome in result.outcomes)
                    hidden += sum(outcome.not_public for outcome in result.outcomes)
                advance()
        if not counts:
            raise CommandError("No .xml files were found there. Nothing was imported.")
        if records:
            self.stdout.write(f"Records that are not public: {hidden:,} of {records:,}.")
        summary = ", ".join(f"{count:,} {status}" for status, count in counts.items())
        self.stdout.write(f"{'Dry run, nothing stored' if run.dry_run else 'Done'}: {summary}.")
        if counts["failed"]:
            raise CommandError("Nothing was stored from the files that failed, named above.")

    def _run(self, options: dict[str, Any]) -> EadImport:
        code = options["repository"].strip()
        if len(code) > Repository.SHORT_NAME_LENGTH:
            raise CommandError(
                f"--repository takes {Repository.SHORT_NAME_LENGTH} letters at most."
            )
        try:
            replace = find_resource(options["replace"]) if options["replace"] else None
        except NotFound as error:
            raise CommandError(error) from None
        return EadImport(code, options["dry_run"], options["force"], replace, options["new"])

    def _report(self, result: FileResult, counts: Counter[str], verbosity: int) -> None:
        if result.error:
            counts["failed"] += 1
            self.stderr.write(f"{result.name}: FAILED. {result.error}")
        for outcome in result.outcomes:
            counts[outcome.status] += 1
            if verbosity:
                local_id = f", id {outcome.resource.local_id}" if outcome.stored else ""
                self.stdout.write(f"{result.name}: {outcome}{local_id}")
                for finding in outcome.findings:
                    self.stdout.write(f"    {finding}")
