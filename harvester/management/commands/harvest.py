import contextlib
import os
from argparse import ArgumentParser
from collections.abc import Callable
from pathlib import Path
from typing import Any

from django.core.exceptions import ValidationError
from django.core.management.base import BaseCommand, CommandError

from archives import backlog
from archives.importing import repositories
from archives.management.progress import progress_bar
from archives.models import Repository
from harvester import checkpointing, engine, methods, plans
from harvester.client import urls
from harvester.destinations import Catalog, Destination, Folder, Stored
from harvester.errors import AddressRefused, Busy
from harvester.models import Run
from harvester.schedules import Frequency

_TOKEN_VARIABLE = "MUNIMENT_HARVEST_TOKEN"
_FLAGS = {
    "url": "URL",
    "prefix": "--prefix",
    "set_spec": "--set",
    "contributor": "--contributor",
    "from_date": "--from",
    "until_date": "--until",
    "method": "--method",
    "token": "--token",
}
_ACCOUNT = {"user_name": "MUNIMENT_HARVEST_USER", "password": "MUNIMENT_HARVEST_PASSWORD"}


class Command(BaseCommand):
    help = (
        "Harvest an OAI-PMH source, or ArchivesSpace, now. After the first run, only what has "
        "changed is fetched. "
        "Without --into-catalog or --output, the records are stored for staff to see in the admin. "
        f"The method ARCHIVESSPACE signs in with {' and '.join(_ACCOUNT.values())}."
    )

    def add_arguments(self, parser: ArgumentParser) -> None:
        add = parser.add_argument
        add("url", metavar="URL", help="the source's base URL")
        add("--prefix", default="", metavar="P", help="oai_dc, or oai_ead with --into-catalog")
        add("--set", default="", dest="set_spec", metavar="S", help="one set only")
        add("--from", default="", dest="from_date", metavar="D", help="YYYY-MM-DD[Thh:mm:ssZ]")
        add("--until", default="", dest="until_date", metavar="D", help="YYYY-MM-DD[Thh:mm:ssZ]")
        add("--all", action="store_true", help="fetch everything; withdraw what has vanished")
        add("--into-catalog", action="store_true", help="mirror the finding aids, and publish them")
        add("--output", type=Path, metavar="DIR", help="write a file for each record")
        add("--method", default=methods.Pmh.name, help=" or ".join(methods.available()))
        add("--contributor", default="", metavar="NAME", help="follow this provider's default set")
        add("--token", default="", help=f"a bearer token; {_TOKEN_VARIABLE} keeps it out of sight")
        add("--repository", default="", metavar="CODE", help="file new finding aids under this one")
        add("--force", action="store_true", help="replace mirrors that staff have edited")
        add("--sweep", default="", choices=Frequency.values, help="fetch everything this often")
        add("--moved-from", default="", metavar="URL", help="the mirrored source's former address")

    def handle(self, *args: Any, **options: Any) -> None:
        plan = self._plan(options)
        runs, destinations = [], _destinations(options)
        if options["moved_from"]:
            self._move(options["moved_from"], plan)
        for destination in destinations:
            runs.append(self._harvest(plan, destination, options))
            if runs[-1].status == Run.Status.STOPPED:
                break
        if options["into_catalog"]:
            backlog.catch_up(background=False)
        for run in runs:
            if run.not_public is not None:
                self.stdout.write(f"Mirrored records that are not public: {run.not_public:,}.")
            asked = ", ".join(filter(None, [run.prefix, run.set_spec]))
            since = f" changed since {run.from_date}" if run.from_date else ""
            self.stdout.write(
                f"{run.get_status_display()}: {run.tally}. Asked for records ({asked}){since}. "
                f"Destination: {run.destination}."
            )
        if problem := next(filter(None, (run.problem for run in runs)), ""):
            raise CommandError(problem)

    def _plan(self, options: dict[str, Any]) -> plans.Plan:
        given = {name: options[name].strip() for name in _FLAGS}
        given["token"] = given["token"] or os.environ.get(_TOKEN_VARIABLE, "").strip()
        given |= {name: os.environ.get(variable, "") for name, variable in _ACCOUNT.items()}
        plan = plans.Plan(**given, everything=options["all"], sweep=options["sweep"], guarded=False)
        try:
            return plan.checked("oai_ead" if options["into_catalog"] else "oai_dc")
        except ValidationError as error:
            raise CommandError(plans.explain(error, _FLAGS | _ACCOUNT)) from None

    def _move(self, old_url: str, plan: plans.Plan) -> None:
        try:
            count = checkpointing.move(urls.base_url(old_url), plan)
        except AddressRefused as error:
            raise CommandError(f"Invalid --moved-from: {error}") from None
        self.stdout.write(f"Mirrors that came from {old_url}, and follow {plan.url}: {count:,}.")

    def _harvest(self, plan: plans.Plan, destination: Destination, options: dict[str, Any]) -> Run:
        verbosity, code = options["verbosity"], options["repository"].strip()
        with contextlib.ExitStack() as stack:
            advance: Callable[[], None] | None = None

            def show(page: methods.Page) -> None:
                nonlocal advance
                if not page.records:
                    return
                if advance is None or page.first:  # only the first page says how long the list is
                    stack.close()
                    size = page.size if page.cursor else len(page.records)
                    advance = stack.enter_context(progress_bar(self, "Harvesting", size))
                for record in page.records:
                    advance()
                    if verbosity > 1:
                        self.stdout.write(record.identifier + " (deleted)" * record.deleted)

            caller = engine.Caller(
                on_note=lambda line: self.stderr.write(line),
                on_page=show if verbosity else None,
                repository=repositories.by_code(code) if code else None,
            )
            try:
                return engine.harvest(plan, destination, caller)
            except Busy as error:
                raise CommandError(error) from None


def _destinations(options: dict[str, Any]) -> list[Destination]:
    code = options["repository"].strip()
    if (code or options["force"] or options["moved_from"]) and not options["into_catalog"]:
        raise CommandError("--repository, --force and --moved-from go with --into-catalog.")
    if len(code) > Repository.SHORT_NAME_LENGTH:
        raise CommandError(f"--repository takes {Repository.SHORT_NAME_LENGTH} letters at most.")
    chosen: list[Destination] = [Catalog(code, options["force"])] if options["into_catalog"] else []
    if options["output"]:
        chosen.append(Folder(Path(options["output"])))
    return chosen or [Stored()]
