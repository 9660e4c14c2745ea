"""The cap on the feed requests that one web process serves at once."""

import threading
import weakref
from collections import deque
from collections.abc import Callable, Iterator

from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from django.http import HttpResponseBase, StreamingHttpResponse

from oai.freshness import Busy

MOST_THREADS = 12
"""Serving and waiting together. `serve` has 16 threads a process, so four are left for staff."""


def concurrency() -> int:
    value = str(getattr(settings, "MUNIMENT_FEED_CONCURRENCY", "") or 4).strip()
    if not (value.isdecimal() and 1 <= int(value) <= MOST_THREADS):
        raise ImproperlyConfigured(
            f"MUNIMENT_FEED_CONCURRENCY is “{value}”. Give a number from 1 to {MOST_THREADS}. "
            "To serve more harvesters at once, run more web processes."
        )
    return int(value)


class _Gate:
    """First come, first served: a slot that is given up passes straight to the longest waiter."""

    def __init__(self) -> None:
        self._lock = threading.RLock()  # the garbage collector may call `leave` at any point
        self._serving = 0
        self._waiting: deque[threading.Event] = deque()

    def enter(self) -> None:
        with self._lock:
            if self._serving < concurrency():
                self._serving += 1
                return
            if self._serving + len(self._waiting) >= MOST_THREADS:
                raise Busy
            self._waiting.append(turn := threading.Event())
        turn.wait(getattr(settings, "MUNIMENT_FEED_QUEUE_SECONDS", 5))
        with self._lock:
            if not turn.is_set():
                self._waiting.remove(turn)
                raise Busy

    def leave(self) -> None:
        with self._lock:
            if self._waiting:
                self._waiting.popleft().set()
            else:
                self._serving -= 1


_gate = _Gate()


class _HeldBody:
    """Gives up its slot once: when it ends, fails, is closed, or is dropped without being."""

    def __init__(self, chunks: Iterator[bytes]) -> None:
        self._chunks = chunks
        self.close = weakref.finalize(self, _gate.leave)

    def __iter__(self) -> "_HeldBody":
        return self

    def __next__(self) -> bytes:
        try:
            return next(self._chunks)
        except BaseException:
            self.close()
            raise


def in_turn(respond: Callable[[], HttpResponseBase]) -> HttpResponseBase:
    """Call `respond` in a slot, which a streamed body keeps. Raises `Busy` if none comes free."""
    _gate.enter()
    held = None
    try:
        response = respond()
        if isinstance(response, StreamingHttpResponse):
            response.streaming_content = held = _HeldBody(iter(response))
        return response
    finally:
        if held is None:
            _gate.leave()
