"""The web server's processes and the background worker, under one parent."""

import functools
import multiprocessing
import os
import signal
import socket
import threading
from typing import Any

import django
from django.db import connections
from granian import Granian
from granian.constants import Interfaces
from granian.log import LogLevels

from muniment.priority import staff_first

_THREADS = 16  # each may hold a database connection
_RESTART_DELAY = 1.0


def check_port(host: str, port: int) -> None:
    """Raise OSError if the port is in use. Granian would silently share it with another server."""
    family, _, _, _, address = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)[0]
    socket.create_server(address[:2], family=family).close()


def serve(host: str, port: int, processes: int, with_worker: bool, access_log: bool) -> None:
    connections.close_all()
    multiprocessing.set_start_method("spawn", force=True)  # fork is unsafe once threads run
    stop = threading.Event()
    if with_worker:
        threading.Thread(target=_keep_worker_running, args=(stop,), daemon=True).start()
    server = Granian(
        "muniment.wsgi:application",
        address=str(socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)[0][4][0]),
        port=port,
        interface=Interfaces.WSGI,
        workers=processes,
        blocking_threads=_THREADS,
        backpressure=1024,  # high, because it counts browsers' idle connections too
        respawn_failed_workers=True,
        workers_kill_timeout=5,
        log_level=LogLevels.error,
        log_access=access_log,
    )
    try:
        load = functools.partial(_load_application, multiprocessing.RawValue("d"))
        server.serve(target_loader=load, wrap_loader=False)
    finally:
        stop.set()


def _keep_worker_running(stop: threading.Event) -> None:
    while not stop.is_set():
        process = multiprocessing.Process(target=_work, name="worker", daemon=True)
        process.start()
        process.join()
        stop.wait(_RESTART_DELAY)


def _work() -> None:
    _end_with_parent()
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # on Ctrl+C the parent stops this process
    django.setup()
    from archives import worker

    worker.run(threading.Event())


def _load_application(claimed_until: Any) -> Any:
    _end_with_parent()
    from muniment.wsgi import application

    return staff_first(application, claimed_until)


def _end_with_parent() -> None:
    """Exit when the parent does, even if it is killed, so that no orphan keeps the port open."""
    if parent := multiprocessing.parent_process():

        def watch() -> None:
            parent.join()
            os._exit(1)

        threading.Thread(target=watch, daemon=True).start()
