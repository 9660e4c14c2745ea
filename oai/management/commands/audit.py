import contextlib
from argparse import ArgumentParser
from collections.abc import Callable
from pathlib import Path
from typing import Any, TextIO

from django.core.management.base import BaseCommand, CommandError

from archives import backlog
from archives.database import outages
from archives.management.progress import progress_bar
from archives.models import Resource
from archives.site import addresses
from crosswalks.profiles import Profile
from oai import stored_formats
from oai.consumers import auditing, profiles, spreadsheet, verdicts
from oai.consumers.checking import Rules
from oai.consumers.publisher import publisher_of
from oai.consumers.report import Named, Report
from oai.models import ConsumerFeed, Failure

Source = Callable[[Resource], list[verdicts.Verdict]]

_WORST = 3


class Command(BaseCommand):
    help = "Say what a consumer would refuse, and why. Exits with 1 if it would refuse anything."

    def add_arguments(self, parser: ArgumentParser) -> None:
        which = parser.add_mutually_exclusive_group(required=True)
        which.add_argument("--feed", metavar="NAME", help="a consumer feed")
        which.add_argument("--profile", help=f"with no feed: {', '.join(profiles.by_name())}")
        parser.add_argument("--csv", metavar="FILE", type=Path, help="save what each record lacks")

    def handle(self, *args: Any, **options: Any) -> None:
        """Only failing records give exit status 1, so that a script can rely on it."""
        try:
            report = self._audit(options)
        except profiles.Unusable as error:
            raise CommandError(str(error), returncode=2) from None
        except Exception as error:
            if isinstance(error, CommandError | BrokenPipeError) or outages.was_interrupted(error):
                raise
            reason = outages.describe(error) or f"{error!r}. To see where, add --traceback."
            raise CommandError(
                f"The audit could not be finished. {reason}", returncode=2
            ) from error
        if report.refused:
            raise CommandError(f"Records that lack something required: {report.refused:,}.")

    def _audit(self, options: dict[str, Any]) -> Report:
        if options["feed"] is None:
            profile, source = self._of_profile(options["profile"])
        else:
            profile, source = self._of_feed(options["feed"])
        resources, counts = Resource.objects.order_by("pk").in_bulk(), []
        with (
            _opened(options["csv"]) as file,
            progress_bar(self, "Checking", len(resources)) as advance,
        ):
            for resource in resources.values():
                found = source(resource)
                counts.append((resource.pk, verdicts.counted(found)))
                if file:
                    file.write(spreadsheet.rows(profile, resource, found))
                advance()
        report = Report(profile, counts)
        self._print(report, resources)
        if options["feed"] and (withheld := _withheld(options["feed"])):
            message = f"Collections that could not be checked: {', '.join(withheld)}."
            raise CommandError(f"{message} The feed status page says why.", returncode=2)
        return report

    def _of_profile(self, name: str) -> tuple[Profile, Source]:
        addresses.announce()
        profile = profiles.named(name)
        rules = Rules.of(auditing.with_defaults(profile))
        return profile, lambda resource: auditing.verdicts_of(rules, resource)

    def _of_feed(self, name: str) -> tuple[Profile, Source]:
        feed = ConsumerFeed.objects.filter(name=name).first()
        if feed is None:
            names = ", ".join(ConsumerFeed.objects.values_list("name", flat=True))
            advice = f"Give one of: {names}." if names else "Make it with add_feed."
            raise CommandError(f"There is no feed “{name}”. {advice}", returncode=2)
        profile = feed.mapping().profile
        backlog.catch_up([publisher_of(feed)])
        return profile, lambda resource: verdicts.of_resource(name, resource.pk)

    def _print(self, report: Report, resources: dict[int, Resource]) -> None:
        write = self.stdout.write
        write(f"{report.profile.label}: {report.ready:,} of {report.selected:,} records pass.")
        if not report.selected:
            write("No public record is selected, so nothing was checked.")
        for check, records, by_resource, hints in report.findings():
            importance = "Required" if check.required else "Recommended"
            write(f"\n{importance}: {check.thing}. Records without: {records:,}.")
            write(f"  {check.message}")
            for key, count in by_resource[:_WORST]:
                write(f"  {count:>9,} in {Named.of(resources[key])} ({resources[key].local_id})")
            if len(by_resource) > _WORST:
                write(f"  {'':>9} and other collections: {len(by_resource) - _WORST:,}")
            for hint in hints:
                write(f"  {hint}")


def _withheld(name: str) -> list[str]:
    """The local ids of the collections that the feed may draw on, and has failed to load."""
    failures = Failure.objects.filter(format=stored_formats.name(name, Failure.WHOLE))
    relevant = set(publisher_of(ConsumerFeed.objects.get(name=name))().resources_to_redo())
    return [one.local_id for one in failures if one.resource_id in relevant]


def _opened(path: Path | None) -> contextlib.AbstractContextManager[TextIO | None]:
    if path is None:
        return contextlib.nullcontext()
    try:
        file = path.open("w", encoding="utf-8", newline="")
    except OSError as error:
        raise CommandError(f"Cannot write {path}: {error.strerror}.", returncode=2) from None
    file.write(spreadsheet.heading())
    return file
