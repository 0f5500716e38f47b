"""Stops a request's work when its client closes the connection."""

import os
import selectors
import socket
import threading
import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import cache
from typing import Any

from models.stopping import StopSignal, new_signal, stopped_by

CHECK_SECONDS = 0.1
PEEK = socket.MSG_PEEK | getattr(socket, "MSG_DONTWAIT", 0)

_watched: dict[object, tuple[socket.socket, StopSignal]] = {}  # an entry for each request


@contextmanager
def while_client_waits(environ: Mapping[str, Any]) -> Iterator[None]:
    """The work in this block ends in StoppedError once the client of this WSGI request has gone.

    Read the request's body first: the end of a connection shows only after all that came before.
    """
    signal, key = new_signal(), object()
    if connection := environ.get("gunicorn.socket") or environ.get("werkzeug.socket"):
        _start_watching(os.getpid())
        _watched[key] = connection, signal
    try:
        with stopped_by(signal):
            yield
    finally:
        _watched.pop(key, None)


@cache  # once in each process, as a thread does not survive a fork
def _start_watching(process: int) -> None:
    threading.Thread(target=_watch, daemon=True).start()


def _watch() -> None:
    """Checks the requests that have lasted for a whole round. Most end sooner."""
    while True:
        earlier = set(_watched.copy())
        time.sleep(CHECK_SECONDS)
        for key, (connection, signal) in _watched.copy().items():
            if key in earlier and _is_closed(connection):
                signal[0] = True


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
