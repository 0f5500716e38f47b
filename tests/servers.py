"""Real servers on loopback, which stop when their `with` block ends."""

import os
import signal
import socket
import subprocess
import sys
import tempfile
import threading
import time
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.request import urlopen

ROOT = Path(__file__).parent.parent
START_SECONDS = 240


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def file_server(folder):
    handler = partial(SimpleHTTPRequestHandler, directory=folder)
    return in_a_thread(ThreadingHTTPServer(("127.0.0.1", 0), handler))


@contextmanager
def in_a_thread(server):
    """Yields its address."""
    with server:
        threading.Thread(target=server.serve_forever, args=[0.02], daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}"
        finally:
            server.shutdown()


@contextmanager
def running(command, health, cwd=ROOT, **environment):
    """Yields the process once `health` answers."""
    with tempfile.TemporaryFile("w+") as log:
        process = subprocess.Popen(
            command, cwd=cwd, env=os.environ | environment, stdout=log, stderr=log
        )
        try:
            deadline = time.monotonic() + START_SECONDS
            while not _answers(health):
                if process.poll() is not None or time.monotonic() > deadline:
                    log.seek(0)
                    raise RuntimeError(f"The server did not start:\n{log.read()}")
                time.sleep(0.1)
            yield process
        finally:
            # Unlike SIGTERM, this does not make gunicorn wait for a browser's idle connections.
            process.send_signal(signal.SIGINT if os.name == "posix" else signal.SIGTERM)
            process.wait()


@contextmanager
def swabwise_server(**environment):
    """Yields its address. Unless a mirror is given, downloads go to itself and fail."""
    port = free_port()
    address = f"http://127.0.0.1:{port}"
    environment.setdefault("SWABWISE_DATA_MIRROR", f"{address}/api/v1/no-mirror")
    command = [sys.executable, "cli.py", "serve", "--port", str(port)]
    with running(command, f"{address}/healthz", **environment):
        yield address


def _answers(url):
    try:
        with urlopen(url, timeout=2):
            return True
    except OSError:
        return False
