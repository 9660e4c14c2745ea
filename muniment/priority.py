"""Staff first: while any web process answers staff, harvest requests hold back for a moment.

Harvesters can use every core between them. They lose a fraction of a second; staff would feel it.
"""

import re
import time
from collections.abc import Callable
from typing import Any

Application = Callable[[dict[str, Any], Any], Any]

_STAFF = re.compile(r"/(admin|api)/")
_FEED = re.compile(r"/oai/?\Z|/resourcesync/")
_LONGEST_WAIT = 0.3
_LONGEST_CLAIM = 2.0  # so that a slow or killed request does not hold the feed back for long
_AFTERWARDS = 0.02  # one page's requests come close together


def staff_first(application: Application, claimed_until: Any) -> Application:
    """`claimed_until` is a `multiprocessing.RawValue` that the processes share."""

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
