import contextlib
import signal
import threading
from typing import Any

from django.core.management.base import BaseCommand

from archives import worker
from archives.backlog import sharing
from archives.management.long_work import has_its_own_process


class Command(BaseCommand):
    help = "Publish changes and run uploads and harvests, until stopped. `serve` includes one."

    def handle(self, *args: Any, **options: Any) -> None:
        if has_its_own_process(self):
            sharing.add_to_worker()
        stop = threading.Event()
        signal.signal(signal.SIGTERM, lambda *_: stop.set())
        self.stdout.write("Working. Press Ctrl+C to stop.")
        with contextlib.suppress(KeyboardInterrupt):
            worker.run(stop)
