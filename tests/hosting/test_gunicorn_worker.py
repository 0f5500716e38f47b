"""How gunicorn's worker closes a connection without waiting for its client."""

import selectors
import socket
from concurrent.futures import Future
from contextlib import ExitStack

import pytest

pytestmark = pytest.mark.slow

gunicorn_worker = pytest.importorskip("web.gunicorn_worker", reason="Windows has no gunicorn")
config = pytest.importorskip("gunicorn.config")


@pytest.fixture
def worker():
    with ExitStack() as stack:
        listener = stack.enter_context(socket.create_server(("127.0.0.1", 0)))
        worker = gunicorn_worker.Worker(0, 0, [listener], None, 30, config.Config(), None)
        stack.callback(worker.tmp.close)
        worker.poller = stack.enter_context(selectors.DefaultSelector())
        yield worker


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
