"""One web process: Waitress, with limits on what a slow or stalled client can hold.

Waitress reads and writes every socket in one loop. A thread gets a request only when all of it
has arrived, and leaves the response in a buffer, so no client can keep a thread waiting. The
classes here extend Waitress's own, which is why pyproject.toml holds it to one minor release.
"""

import contextlib
import logging
import re
import select
import socket
import threading
import time
from typing import Any

from django.conf import settings
from django.db import close_old_connections
from waitress import wasyncore
from waitress.channel import HTTPChannel
from waitress.parser import HTTPRequestParser, ParsingError
from waitress.server import TcpWSGIServer
from waitress.task import ThreadedTaskDispatcher, WSGITask
from waitress.utilities import BadRequest, InternalServerError

from archives.site import request_sizes
from crosswalks.limits import MEBIBYTE

logger = logging.getLogger(__name__)
access_log = logging.getLogger("muniment.access")

THREADS = 15
"""Each keeps one database connection. The log of harvests takes the sixteenth."""

MOST_CLIENTS = 400  # Windows can watch 512 sockets, and Linux often allows 1,024 open files
_LONGEST_FRAMING = 2**16  # of one chunk, which Waitress keeps in memory
_TIMED_OUT = (
    b"HTTP/1.1 408 Request Timeout\r\nConnection: close\r\nContent-Type: text/plain\r\n\r\n"
    b"Nothing was stored: the rest of the request did not arrive. Send it again.\n"
)


def run(application: Any, listener: socket.socket, stop: threading.Event) -> None:
    """Serve until `stop` is set and the responses under way have gone out."""
    sockets: dict[int, Any] = {}
    server = _Server(
        application,
        sockets,
        _sock=listener,
        bind_socket=False,
        sockinfo=(listener.family, listener.type, listener.proto, listener.getsockname()),
        dispatcher=_Threads(),
        ident="Muniment",
        server_name="localhost",
        channel_timeout=getattr(settings, "MUNIMENT_CLIENT_SECONDS", 30),
        cleanup_interval=1,
        connection_limit=MOST_CLIENTS + 50,
        clear_untrusted_proxy_headers=False,  # muniment/proxy.py reads them
        log_socket_errors=False,
        recv_bytes=2**16,
        max_request_body_size=2**62,  # `_Connection` applies the real limits
        outbuf_overflow=2 * MEBIBYTE,  # more than this waits in a temporary file
        outbuf_high_watermark=2**62,  # so a thread never waits for a reader
    )
    while server.accepting or any(one.is_answering() for one in server.clients()):
        wasyncore.loop(0.25, use_poll=hasattr(select, "poll"), map=sockets, count=1)
        server.accepting = not stop.is_set()


class _LatestFirst:
    """In place of a `threading.Condition`, which wakes the thread that has waited longest."""

    def __init__(self, lock: threading.Lock) -> None:
        self._lock = lock
        self._waiting: list[threading.Condition] = []

    def wait(self) -> None:
        self._waiting.append(threading.Condition(self._lock))
        self._waiting[-1].wait()

    def notify(self) -> None:
        if self._waiting:
            self._waiting.pop().notify()

    def notify_all(self) -> None:
        while self._waiting:
            self.notify()


class _Threads(ThreadedTaskDispatcher):
    """A request goes to the thread that last had one, whose connection and caches are warm."""

    def __init__(self) -> None:
        super().__init__()
        self.queue_cv = _LatestFirst(self.lock)
        self.set_thread_count(THREADS)


class _NoRoom(InternalServerError):
    code, reason = 503, "Service Unavailable"


class _Request(HTTPRequestParser):
    allowed: int | None = None  # how large its body may be, once its sender has been looked up

    def parse_header(self, header_plus: bytes) -> None:
        # curl sends an address's accented letters as they are, which Waitress would refuse.
        line, end, headers = header_plus.partition(b"\r\n")
        line = re.sub(rb"[\x80-\xff]", lambda byte: b"%%%02X" % ord(byte[0]), line)
        super().parse_header(line + end + headers)
        self.expect_continue &= self.body_rcv is not None
        if "TRANSFER_ENCODING" in self.headers:  # Waitress would take the body for an empty one
            raise ParsingError("Send a Content-Length, or use HTTP/1.1 to send chunks.")

    def received(self, data: bytes) -> int:
        try:
            taken = super().received(data)
        except OSError as error:
            logger.error("A request could not be kept in the temporary folder: %s", error)
            self.error = _NoRoom("Nothing was stored: the server has no room for the request.")
            self.completed = True
            return len(data)
        chunks = self.body_rcv
        if self.chunked and len(chunks.control_line) + len(chunks.trailer) > _LONGEST_FRAMING:
            self.error, self.completed = BadRequest("A chunk's first line has no end."), True
        return taken

    def size(self) -> int:
        """Of the body: as declared or, if it comes in chunks, so far."""
        return max(self.content_length, len(self.body_rcv or ()))


class _Response(WSGITask):
    def execute(self) -> None:
        if self.channel.total_outbufs_len > MEBIBYTE:
            self.set_close_on_finish()  # the client asks for more without reading what it has
        began = time.perf_counter()
        try:
            super().execute()
        finally:
            asked = self.request.first_line.decode("latin-1")
            taken = (time.perf_counter() - began) * 1000
            access_log.info("%s %r %s %.0f ms", self.channel.addr[0], asked, self.status[:3], taken)

    def write(self, data: bytes) -> None:
        if self.request.command != "HEAD":
            super().write(data)
        else:
            super().write(b"")
            self.chunked_response = False  # which would end with an empty chunk


class _Connection(HTTPChannel):
    parser_class, task_class = _Request, _Response
    request: Any
    will_close: bool
    looking_up = False  # a thread is finding out how much this client may send
    body_refused = False
    discarding = False

    def is_answering(self) -> bool:
        return bool(self.requests or self.total_outbufs_len)

    def waits_for_client(self) -> bool:
        return not (self.requests or self.looking_up)

    def readable(self) -> bool:
        return not self.looking_up and super().readable()

    def received(self, data: bytes) -> bool:
        if self.discarding:
            return False
        taken = super().received(data)
        if self.request and not self.requests and self._is_too_large():
            self.looking_up = True
            self.server.add_task(_SizeCheck(self))
        return taken

    def check_size(self) -> None:
        """Let a large body go on arriving, or have Django refuse it by its length, unread."""
        request, headers = self.request, self.request.headers
        try:
            close_old_connections()
            request.allowed = request_sizes.largest_body(
                headers.get("CONTENT_TYPE", ""), headers.get("COOKIE", "")
            )
        except Exception:  # no database, or unusable headers: Django will say which
            request.allowed = 0
        with self.requests_lock:
            if self._is_too_large():
                headers |= {"CONTENT_LENGTH": str(request.size()), "CONNECTION": "close"}
                self.request, self.requests, self.body_refused = None, [request], True
                self.server.add_task(self)

    def _is_too_large(self) -> bool:
        most = self.request.allowed
        most = settings.DATA_UPLOAD_MAX_MEMORY_SIZE if most is None else most
        return most is not None and self.request.size() > most

    def write_soon(self, data: bytes) -> int:
        """Buffer only what the socket will not take at once. Waitress would copy it all twice."""
        sent = 0
        with self.outbuf_lock:
            if not self.total_outbufs_len:
                # Start a new buffer, or it would keep all that was sent.
                self.current_outbuf_count = self.adj.outbuf_high_watermark
                if isinstance(data, bytes) and self.connected:
                    with contextlib.suppress(OSError):  # Waitress will meet the same error
                        sent = self.socket.send(data)
                        self.last_activity = time.time()
            return sent + super().write_soon(data[sent:] if sent else data)

    def handle_close(self) -> None:
        if self.body_refused and self.will_close and not self.discarding:
            # Let the client finish sending. Otherwise it sees a reset, and not the refusal.
            self.discarding, self.will_close = True, False
            with contextlib.suppress(OSError):
                self.socket.shutdown(socket.SHUT_WR)
                return
        super().handle_close()

    def has_stalled(self, since: float) -> bool:
        if self.waits_for_client() and self.last_activity < since and self.total_outbufs_len:
            # A slow reader makes room long before the system reports the socket as writable.
            with contextlib.suppress(OSError):
                self._flush_some(do_close=False)
        return self.waits_for_client() and self.last_activity < since

    def hang_up(self) -> None:
        if self.request and not self.total_outbufs_len:
            with contextlib.suppress(OSError):
                self.socket.send(_TIMED_OUT)
        super().handle_close()


class _SizeCheck:
    """A task for a thread, since it asks the database."""

    def __init__(self, connection: _Connection) -> None:
        self.connection = connection

    def service(self) -> None:
        try:
            self.connection.check_size()
        finally:
            self.connection.last_activity = time.time()
            self.connection.looking_up = False
            self.connection.server.pull_trigger()


class _Server(TcpWSGIServer):
    channel_class = _Connection

    def clients(self) -> list[_Connection]:
        return list(self.active_channels.values())

    def maintenance(self, now: float) -> None:
        """Waitress would wait for a stalled reader to read before it hung up."""
        for client in self.clients():
            if client.has_stalled(since=now - self.adj.channel_timeout):
                client.hang_up()

    def handle_accept(self) -> None:
        super().handle_accept()
        if len(self.active_channels) > MOST_CLIENTS:  # the longest silent makes room
            waiting = [client for client in self.clients() if client.waits_for_client()]
            if waiting:
                min(waiting, key=lambda client: client.last_activity).hang_up()
