"""Which of gunicorn's workers takes a new connection."""

import selectors
import socket
from contextlib import ExitStack

import pytest

from studies.compute import headlines

gunicorn_worker = pytest.importorskip("web.gunicorn_worker", reason="Windows has no gunicorn")
config = pytest.importorskip("gunicorn.config")


@pytest.mark.parametrize(
    ("in_hand", "seconds", "taken"),
    [(1, 60, 3), (2, 60, 1), (2, 0, 3)],
    ids=["free", "busy", "busy, but nobody else came"],
)
def test_a_busy_worker_leaves_connections_to_others_for_a_moment(
    monkeypatch, in_hand, seconds, taken
):
    monkeypatch.setattr(headlines, "in_hand", lambda: in_hand)
    monkeypatch.setattr(gunicorn_worker, "HOLDING_BACK_SECONDS", seconds)
    with ExitStack() as stack:
        listener = stack.enter_context(socket.create_server(("127.0.0.1", 0)))
        worker = gunicorn_worker.Worker(0, 0, [listener], None, 30, config.Config(), None)
        stack.callback(worker.tmp.close)
        worker.poller = stack.enter_context(selectors.DefaultSelector())
        worker.enqueue_req = lambda connection: connection.sock.close()
        for _ in range(3):
            stack.enter_context(socket.create_connection(listener.getsockname()))
            worker.set_accept_enabled(True)
            worker.wait_for_and_dispatch_events(0.2)
        assert worker.nr_conns == taken
