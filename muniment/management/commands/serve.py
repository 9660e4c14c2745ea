import os
from argparse import ArgumentParser
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError

from archives.site import addresses
from muniment import first_run, server


class Command(BaseCommand):
    help = "Run the web server and the background worker together."

    def add_arguments(self, parser: ArgumentParser) -> None:
        add = parser.add_argument
        add("--host", default="127.0.0.1", help="0.0.0.0 to be reached from other machines")
        add("--port", type=int, default=8000)
        add("--demo", action="store_true", help="give an empty site a sample and an account")
        add("--first-user", action="store_true", help="make an account if there is none")
        add("--processes", type=int, default=min(os.cpu_count() or 1, 4), help="web processes")
        add("--access-log", action="store_true", help="log every request")
        add("--no-worker", action="store_true", help="when `worker` runs elsewhere")

    def handle(self, *args: Any, **options: Any) -> None:
        host, port = options["host"], options["port"]
        if not 0 < port < 2**16 or options["processes"] < 1:
            raise CommandError("--port must be from 1 to 65535, and --processes at least 1.")
        try:
            server.check_port(host, port)
        except OSError as error:
            why = error.strerror
            raise CommandError(
                f"Cannot listen on {host}:{port}: {why}. Try another --port."
            ) from None
        name = {"0.0.0.0": "127.0.0.1", "::": "::1"}.get(host, host)
        listening = f"http://[{name}]:{port}" if ":" in name else f"http://{name}:{port}"
        addresses.remember(listening)
        if options["demo"]:
            first_run.load_sample()
        url = addresses.configured_url() or listening
        self.stdout.write(
            f"Muniment is listening on {listening}. Press Ctrl+C to stop.\n"
            f"  Public pages   {url}/\n"
            f"  Feed           {url}/oai?verb=Identify\n"
            f"  Browse it      {url}/oai/browse\n"
            f"  Admin          {url}/admin/\n"
            f"  Sign in {first_run.how_to_sign_in(options['demo'] or options['first_user'])}"
        )
        if name != host and not addresses.configured_url():
            self.stdout.write("Other machines are refused until you set MUNIMENT_BASE_URL.")
        self.stdout.flush()
        os.environ["MUNIMENT_ALLOWED_HOSTS"] = ",".join([*settings.ALLOWED_HOSTS, name])
        server.serve(
            host, port, options["processes"], not options["no_worker"], options["access_log"]
        )
