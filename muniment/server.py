"""The web server's processes and the background worker, under one parent."""

import contextlib
import logging
import multiprocessing
import os
import signal
import socket
import threading
import time
from collections.abc import Callable
from typing import Any

from django.db import connections

from archives.processes import SPAWN, set_up_child, start

logger = logging.getLogger(__name__)

_RESTART_DELAY = 1.0
_SECONDS_TO_FINISH = 5.0  # for the responses under way when the server is stopped


def check_port(host: str, port: int) -> None:
    """Raise OSError if the port is in use."""
    _listen(host, port).close()


def serve(host: str, port: int, processes: int, with_worker: bool, access_log: bool) -> None:
    """Keep the processes running until Ctrl+C or SIGTERM."""
    connections.close_all()
    # Otherwise glibc gives each thread a heap, which stays as large as its largest response.
    os.environ.setdefault("MALLOC_ARENA_MAX", "2")
    stop_signal, stop = multiprocessing.Pipe(duplex=False)  # closing `stop` tells every child
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    listener = _listen(host, port)
    shared = (listener, stop_signal, multiprocessing.RawValue("d"), access_log)
    web = [_Child("web", _answer, *shared) for _ in range(processes)]
    children = [*web, _Child("worker", _work)] if with_worker else web
    try:
        with listener, contextlib.suppress(KeyboardInterrupt):
            while True:
                for child in children:
                    child.keep_running()
                time.sleep(_RESTART_DELAY)
    finally:
        stop.close()
        deadline = time.monotonic() + _SECONDS_TO_FINISH
        with contextlib.suppress(KeyboardInterrupt):  # a second Ctrl+C does not wait
            for child in web:
                child.wait(deadline)
        for child in children:
            child.end()


def _listen(host: str, port: int) -> socket.socket:
    family, _, _, _, address = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)[0]
    both = host == "::" and socket.has_dualstack_ipv6()
    return socket.create_server(address[:2], family=family, backlog=1024, dualstack_ipv6=both)


class _Child:
    def __init__(self, name: str, target: Callable[..., None], *arguments: Any) -> None:
        self.options = {"name": name, "target": target, "args": arguments}
        self.process: Any = None

    def keep_running(self) -> None:
        if self.process and self.process.is_alive():
            return
        if self.process:
            name, status = self.process.name, self.process.exitcode
            logger.error("A %s process ended with status %s. Starting another.", name, status)
        process = SPAWN.Process(**self.options)  # not a daemon, which could not have children
        start(process)
        self.process = process

    def wait(self, deadline: float) -> None:
        if self.process:
            self.process.join(max(deadline - time.monotonic(), 0))

    def end(self) -> None:
        if self.process:
            self.process.kill()
            self.process.join()


def _work() -> None:
    set_up_child()
    from archives import worker
    from archives.backlog import sharing

    sharing.add_to_worker()
    worker.run(threading.Event())


def _answer(listener: socket.socket, stop_signal: Any, staff_until: Any, access_log: bool) -> None:
    set_up_child()
    from muniment import web_server
    from muniment.wsgi import application
    from oai.serving import pacing

    pacing.share(staff_until)
    web_server.access_log.setLevel(logging.INFO if access_log else logging.WARNING)
    stop = threading.Event()

    def watch() -> None:
        with contextlib.suppress(EOFError, OSError):
            stop_signal.recv()
        stop.set()

    threading.Thread(target=watch, daemon=True).start()
    web_server.run(application, listener, stop)
