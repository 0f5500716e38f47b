"""Stops a request's work when its client closes the connection."""

import selectors
import socket
import threading
from collections.abc import Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from typing import Any

from models.stopping import StopSignal, new_signal, stopped_by

CHECK_SECONDS = 0.1
PEEK = socket.MSG_PEEK | getattr(socket, "MSG_DONTWAIT", 0)

# It keeps only as many threads as there have been requests at one time.
_watchers = ThreadPoolExecutor(256)


@contextmanager
def while_client_waits(environ: Mapping[str, Any]) -> Iterator[None]:
    """The work in this block ends in StoppedError once the client of this WSGI request has gone.

    Read the request's body first: the end of a connection shows only after all that came before.
    """
    signal, finished = new_signal(), threading.Event()
    if connection := environ.get("gunicorn.socket") or environ.get("werkzeug.socket"):
        _watchers.submit(_watch, connection, signal, finished)
    try:
        with stopped_by(signal):
            yield
    finally:
        finished.set()


def _watch(connection: socket.socket, signal: StopSignal, finished: threading.Event) -> None:
    while not (signal[0] or finished.wait(CHECK_SECONDS)):
        signal[0] = _is_closed(connection)


def _is_closed(connection: socket.socket) -> bool:
    try:
        with selectors.DefaultSelector() as selector:
            selector.register(connection, selectors.EVENT_READ)
            # The plain socket's method, because one with TLS cannot peek.
            return bool(selector.select(0)) and not socket.socket.recv(connection, 1, PEEK)
    except ConnectionError:
        return True
    except (OSError, ValueError):  # such as no file to spare for the selector
        return False
