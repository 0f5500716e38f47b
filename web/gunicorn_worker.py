"""Gunicorn's threaded worker, for long addresses and slow clients."""

# not for readers: it answers before any language is known

import json
from concurrent.futures import Future
from contextlib import suppress
from functools import partial
from selectors import EVENT_READ
from socket import SHUT_WR, socket
from time import monotonic
from typing import Any

from gunicorn.http import message
from gunicorn.http.errors import LimitRequestLine
from gunicorn.workers.gthread import ThreadWorker

from web.hosting import LONGEST_REQUEST_LINE

TOO_LONG = f"The address is longer than {LONGEST_REQUEST_LINE // 1024} KB. Shorten the notes."
DISCARDED_BYTES = 65_536  # at a time

# Gunicorn lowers any setting to this constant, 8,190. Its only other choice is no limit at all.
message.MAX_REQUEST_LINE = LONGEST_REQUEST_LINE


class Worker(ThreadWorker):  # type: ignore[misc]
    def finish_request(self, conn: Any, fs: Future[object]) -> None:
        """Leaves a finished connection to the loop, among those that gunicorn closes if idle.

        Gunicorn would wait up to two seconds for the client to close too, and accept nobody else.
        """
        if fs.cancelled() or fs.exception() or fs.result():
            super().finish_request(conn, fs)
            return
        try:
            conn.sock.shutdown(SHUT_WR)
            conn.sock.setblocking(False)
            self.poller.register(conn.sock, EVENT_READ, partial(self._close_after_client, conn))
        except OSError:
            self.nr_conns -= 1
            conn.close()
        else:
            conn.timeout = monotonic() + self.cfg.keepalive
            self.pending_conns.append(conn)

    def _close_after_client(self, conn: Any, client: socket) -> None:
        """Discards what it still sends: closing on unread bytes could cost it the reply."""
        with suppress(OSError):
            if client.recv(DISCARDED_BYTES):
                return
        self.poller.unregister(client)
        self.pending_conns.remove(conn)
        self.nr_conns -= 1
        conn.close()

    def handle_error(self, req: Any, client: socket, addr: Any, exc: BaseException) -> None:
        """Refuses a longer address as the API refuses anything else, and not in HTML."""
        if not isinstance(exc, LimitRequestLine):
            super().handle_error(req, client, addr, exc)
            return
        body = json.dumps({"errors": [{"parameter": "address", "message": TOO_LONG}]})
        head = (
            "HTTP/1.1 414 URI Too Long\r\nConnection: close\r\n"
            f"Content-Type: application/json\r\nContent-Length: {len(body)}\r\n\r\n"
        )
        with suppress(OSError):
            client.sendall((head + body).encode())
