"""Which of gunicorn's workers takes a connection, how it closes one, and on which core."""

import os
import selectors
import socket
import threading
from concurrent.futures import Future
from contextlib import ExitStack

import pytest

from studies.compute import headlines
from web.own_core import OwnCore

pytestmark = pytest.mark.slow

gunicorn_worker = pytest.importorskip("web.gunicorn_worker", reason="Windows has no gunicorn")
config = pytest.importorskip("gunicorn.config")


CORES = os.sched_getaffinity(0) if hasattr(os, "sched_getaffinity") else set()
on_several_cores = pytest.mark.skipif(len(CORES) < 2, reason="It takes Linux and two cores")


@pytest.fixture
def worker():
    with ExitStack() as stack:
        listener = stack.enter_context(socket.create_server(("127.0.0.1", 0)))
        worker = gunicorn_worker.Worker(0, 0, [listener], None, 30, config.Config(), None)
        stack.callback(worker.tmp.close)
        worker.poller = stack.enter_context(selectors.DefaultSelector())
        yield worker


@pytest.mark.parametrize(
    ("in_hand", "seconds", "taken"),
    [(1, 60, 3), (2, 60, 1), (2, 0, 3)],
    ids=["free", "busy", "busy, but nobody else came"],
)
def test_a_busy_worker_leaves_connections_to_others_for_a_moment(
    monkeypatch, worker, in_hand, seconds, taken
):
    monkeypatch.setattr(headlines, "in_hand", lambda: in_hand)
    monkeypatch.setattr(gunicorn_worker, "HOLDING_BACK_SECONDS", seconds)
    worker.enqueue_req = lambda connection: connection.sock.close()
    with ExitStack() as stack:
        for _ in range(3):
            stack.enter_context(socket.create_connection(worker.sockets[0].getsockname()))
            worker.set_accept_enabled(True)
            worker.wait_for_and_dispatch_events(0.2)
        assert worker.nr_conns == taken


@pytest.mark.parametrize("hangs_up", [True, False])
def test_a_finished_connection_is_closed_after_its_client_or_a_while(worker, hangs_up):
    accepted, handled = [], Future()
    worker.enqueue_req = accepted.append
    handled.set_result(False)  # not to be kept alive
    with socket.create_connection(worker.sockets[0].getsockname(), timeout=10) as client:
        worker.accept(worker.sockets[0])
        (connection,) = accepted
        client.sendall(b"a body that nobody reads")
        connection.sock.sendall(b"the reply")
        worker.finish_request(connection, handled)
        worker.wait_for_and_dispatch_events(10)
        assert (client.recv(100), client.recv(100), worker.nr_conns) == (b"the reply", b"", 1)
        if hangs_up:
            client.close()
            worker.wait_for_and_dispatch_events(10)
        else:
            connection.timeout = 0
            worker.murder_pending()
    assert (worker.nr_conns, connection.sock.fileno(), len(worker.pending_conns)) == (0, -1, 0)


@on_several_cores
def test_each_worker_claims_another_core_and_a_new_one_takes_over_from_the_dead():
    settings = config.Config()
    settings.set("workers", len(CORES))

    def started():
        worker = gunicorn_worker.Worker(0, 0, [], None, 30, settings, None)
        worker.tmp.close()
        return worker

    workers = [started() for _ in CORES]
    assert {worker.own_core.core for worker in workers} == CORES
    workers = [started() for _ in CORES]  # as on a reload, while the old ones still live
    assert {worker.own_core.core for worker in workers} == CORES
    freed = workers.pop().own_core.core
    assert started().own_core.core == freed


@on_several_cores
@pytest.mark.parametrize("spare_workers", [-1, 0, 1])
def test_all_threads_keep_to_one_core_for_as_long_as_the_crowd(monkeypatch, worker, spare_workers):
    worker.own_core, seen, finished = OwnCore(len(CORES) + spare_workers), [], threading.Event()
    (thread := threading.Thread(target=finished.wait, daemon=True)).start()
    for is_crowded in (True, False):
        monkeypatch.setattr(headlines, "is_crowded", lambda answer=is_crowded: answer)
        worker.wait_for_and_dispatch_events(0)
        seen.append(len(os.sched_getaffinity(thread.native_id)))
    finished.set()
    worker.own_core = None  # gives up the claim, which would sway other tests
    assert seen == [len(CORES) if spare_workers else 1, len(CORES)]
