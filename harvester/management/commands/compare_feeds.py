import contextlib
import time
from argparse import ArgumentParser
from typing import Any

from django.core.management.base import BaseCommand, CommandError

from archives.site import addresses
from crosswalks.content.markup import collapse
from harvester import comparing, contact
from harvester.client import urls
from harvester.client.http import Http
from harvester.client.source import Source
from harvester.errors import HarvestError


class Command(BaseCommand):
    help = (
        "Compare another OAI-PMH feed's identifiers with this site's, and list what a consumer "
        "that switched over would gain, lose or see twice. It changes nothing."
    )

    def add_arguments(self, parser: ArgumentParser) -> None:
        add = parser.add_argument
        add("url", metavar="URL", help="the base URL of the feed that is harvested today")
        add("--ours", default="", metavar="URL", help="the feed to take its place; by default /oai")
        add("--prefix", default="oai_dc", metavar="P", help="the format that the consumer takes")
        add("--set", default="", dest="set_spec", metavar="S", help="the set that it takes")
        add("--our-set", metavar="S", help="the set that it will take, if that is another")
        add("--token", default="", help="an access token, if our feed requires one")

    def handle(self, *args: Any, **options: Any) -> None:
        our_set = options["set_spec"] if options["our_set"] is None else options["our_set"]
        our_url = options["ours"] or f"{addresses.base_url()}/oai"
        try:
            with contextlib.ExitStack() as stack:
                theirs = self._source(stack, options["url"], "")
                ours = self._source(stack, our_url, options["token"])
                sets = options["set_spec"], our_set
                found = comparing.compare(theirs, ours, options["prefix"], sets)
        except HarvestError as error:
            raise CommandError(error) from None
        for kind, identifiers in (("gain", found.gained), ("lose", found.lost)):
            for identifier in sorted(identifiers):
                self.stdout.write(f"{kind}\t{collapse(identifier)}")
        for twice in found.twice:
            self.stdout.write("\t".join(["twice", *map(collapse, twice)]))
        self.stdout.write(
            f"A consumer would keep {found.kept:,} records, gain {len(found.gained):,}, "
            f"lose {len(found.lost):,} and see {len(found.twice):,} twice."
        )
        if found.lost or found.twice:
            advice = "".join(
                f" In Feed settings, set the ArchivesSpace identifier prefix to {prefix}"
                for prefix in sorted(found.prefixes)[:1]
            )
            raise CommandError(f"This feed cannot yet take the other's place.{advice}")

    def _source(self, stack: contextlib.ExitStack, url: str, token: str) -> Source:
        http = Http(self, guarded=False, contact=contact.address(), token=token)
        return Source(urls.base_url(url), stack.enter_context(contextlib.closing(http)))

    # What `Http` asks of whoever watches it

    def note(self, message: str) -> None:
        self.stderr.write(message)

    def conceal(self, secret: str) -> None:
        """Only a sign-in gives one, and there is none here."""

    def pause(self, seconds: float = 0) -> None:
        time.sleep(seconds)
