"""The cap on the feed requests that one web process serves at once."""

import threading
import weakref
from collections.abc import Callable, Iterator
from time import monotonic

from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from django.http import HttpResponseBase, StreamingHttpResponse

from oai.freshness import Busy
from oai.serving import pacing

MOST_THREADS = 12
"""Requests served plus requests queued. `serve` has 15 threads a process, so others keep three."""

LAPSE_SECONDS = 30


def limit() -> int:
    value = str(getattr(settings, "MUNIMENT_FEED_CONCURRENCY", "") or 4).strip()
    if not (value.isdecimal() and 1 <= int(value) <= MOST_THREADS):
        raise ImproperlyConfigured(
            f"MUNIMENT_FEED_CONCURRENCY is “{value}”. Give a number from 1 to {MOST_THREADS}. "
            "To serve more harvesters at once, run more web processes."
        )
    return int(value)


class _Slot:
    def __init__(self) -> None:
        self.turn = threading.Event()
        self.unread_since: float | None = None

    def has_lapsed(self) -> bool:
        since = self.unread_since
        return since is not None and monotonic() - since > LAPSE_SECONDS


class _Queue:
    """First come, first served. A client that has stopped reading is passed over.

    Under a server that does not buffer responses as `serve` does, such a client holds a thread
    still, so it counts towards `MOST_THREADS`.
    """

    def __init__(self) -> None:
        self._lock = threading.RLock()  # the garbage collector may call `leave` at any point
        self._slots: list[_Slot] = []

    def enter(self) -> _Slot:
        with self._lock:
            if len(self._slots) >= MOST_THREADS:
                raise Busy
            self._slots.append(slot := _Slot())
            self._give_turns()
        if not slot.turn.wait(getattr(settings, "MUNIMENT_FEED_QUEUE_SECONDS", 5)):
            self.leave(slot)
            raise Busy
        return slot

    def leave(self, slot: _Slot) -> None:
        with self._lock:
            self._slots.remove(slot)
            self._give_turns()

    def _give_turns(self) -> None:
        for slot in [one for one in tuple(self._slots) if not one.has_lapsed()][: limit()]:
            slot.turn.set()


_queue = _Queue()


class _HeldBody:
    """Gives up its slot once: when it ends, fails, is closed, or is dropped without being."""

    def __init__(self, chunks: Iterator[bytes], slot: _Slot) -> None:
        self._chunks, self._slot = chunks, slot
        self.close = weakref.finalize(self, _queue.leave, slot)
        slot.unread_since = monotonic()

    def __iter__(self) -> "_HeldBody":
        return self

    def __next__(self) -> bytes:
        try:
            chunk = pacing.paced(self._chunks.__next__)
        except BaseException:
            self.close()
            raise
        self._slot.unread_since = monotonic()
        return chunk


def in_turn(respond: Callable[[], HttpResponseBase]) -> HttpResponseBase:
    """Call `respond` in a slot, which a streamed body keeps. Raises `Busy` if none comes free."""
    slot, held = _queue.enter(), None
    try:
        response = pacing.paced(respond)
        if isinstance(response, StreamingHttpResponse):
            response.streaming_content = held = _HeldBody(iter(response), slot)
        return response
    finally:
        if held is None:
            _queue.leave(slot)
