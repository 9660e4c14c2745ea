"""Give staff priority: feed requests wait briefly while any web process is answering staff.

A few harvesters can keep every core busy. A short delay does not matter to them, but a slow admin
matters to an archivist. All times here are in seconds.
"""

import re
import time
from collections.abc import Callable
from typing import Any

Application = Callable[[dict[str, Any], Any], Any]

_STAFF = re.compile(r"/(admin|api)/")
_FEED = re.compile(r"/oai/?\Z|/resourcesync/")
_LONGEST_WAIT = 0.3  # the most that one feed request is delayed
_LONGEST_CLAIM = 2.0  # a slow or killed staff request loses its priority after this
_AFTERWARDS = 0.02  # priority lasts this much longer, for the same page's next request


def staff_first(application: Application, claimed_until: Any) -> Application:
    """Wrap a WSGI application so that feed requests give way to admin and API requests.

    `claimed_until` is a `multiprocessing.RawValue`, shared by the web processes, that holds the
    time until which staff have priority.
    """

    def handle(environ: dict[str, Any], start_response: Any) -> Any:
        path = environ["PATH_INFO"]
        if _FEED.search(path):
            deadline = time.time() + _LONGEST_WAIT
            while time.time() < min(claimed_until.value, deadline):
                time.sleep(0.01)
        elif _STAFF.search(path) and "/static/" not in path:
            claimed_until.value = time.time() + _LONGEST_CLAIM
            try:
                return application(environ, start_response)
            finally:
                claimed_until.value = time.time() + _AFTERWARDS
        return application(environ, start_response)

    return handle
