"""Sharing the web processes between the feed and signed-in staff.

A Python process runs one thread at a time, so four harvests would make a page of the admin take
five times as long. While any process of one server builds such a page, the feed requests of each
keep to a fifth of its time. Neither the sign-in page nor the API counts.
"""

import threading
import time
from collections.abc import Callable
from types import SimpleNamespace
from typing import Any, TypeVar

from django.http import HttpRequest, HttpResponseBase

Result = TypeVar("Result")

FEED_SHARE = 0.2
_LONGEST_REST = 0.5  # seconds
_AFTERWARDS = 0.05  # seconds for which a page still counts, since the next is often on its way
_LONGEST_CLAIM = 2.0  # seconds, so that a killed process does not slow the others for ever


class _Pace:
    def __init__(self) -> None:
        self.lock = threading.Lock()
        self.staff_requests: set[HttpRequest] = set()
        self.staff_until: Any = SimpleNamespace(value=0.0)
        self.feed_resumes = 0.0

    def rest_after(self, worked: float) -> float:
        """Seconds for a feed request to rest, after it has used the processor for `worked`."""
        now = time.monotonic()
        if not self.staff_requests and now >= self.staff_until.value:
            return 0
        with self.lock:
            resumes = max(self.feed_resumes, now - worked) + worked / FEED_SHARE
            self.feed_resumes = min(resumes, now + _LONGEST_REST)
            return self.feed_resumes - now


_pace = _Pace()


def share(staff_until: Any) -> None:
    """Heed the staff of every process that was given this `multiprocessing.RawValue("d")`."""
    _pace.staff_until = staff_until


def paced(step: Callable[[], Result]) -> Result:
    """Do one step of a feed response, then rest if staff are being answered."""
    began = time.thread_time()
    result = step()
    if (rest := _pace.rest_after(time.thread_time() - began)) > 0:
        time.sleep(rest)
    return result


class Middleware:
    """Tells `paced` when a member of staff is being answered."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponseBase]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponseBase:
        try:
            return self.get_response(request)
        finally:
            if request in _pace.staff_requests:
                _pace.staff_until.value = time.monotonic() + _AFTERWARDS
                _pace.staff_requests.remove(request)

    def process_view(self, request: HttpRequest, *_: Any) -> None:
        match = request.resolver_match
        if match and match.app_name == "admin" and request.user.is_staff:
            _pace.staff_requests.add(request)
            _pace.staff_until.value = time.monotonic() + _LONGEST_CLAIM
