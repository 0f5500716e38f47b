"""Serves the app: under gunicorn, or with Flask's own server on Windows, which has no gunicorn."""

# not for readers: lines for whoever hosts

import errno
import os
import socket
import sys
import time

from flask import Flask

from studies.compute.cores import CORES
from web.warm_up import warm_up

DEFAULT_HOST, DEFAULT_PORT = "127.0.0.1", 8050
MOST_WORKERS, THREADS_PER_WORKER = 4, 20
WORKERS_VARIABLE = "WEB_CONCURRENCY"
PORT_WAIT_SECONDS = 12
WORKER_CLASS = "web.gunicorn_worker.Worker"
# An emoji takes 12 bytes, so a title and notes take up to 49,440. deploy/nginx.conf repeats this.
LONGEST_REQUEST_LINE = 256 * 1024


def serve(server: Flask, host: str = DEFAULT_HOST, port: int = DEFAULT_PORT) -> None:
    """Waits for the port, prepares the models, and serves until the process is stopped."""
    address = f"[{host}]:{port}" if ":" in host else f"{host}:{port}"
    settings = gunicorn_settings() | {"bind": address}
    _wait_for_port(host, port)
    warm_up()
    if sys.platform == "win32":
        server.run(host, port, threaded=True)
    else:
        _run_gunicorn(server, settings)


def _wait_for_port(host: str, port: int) -> None:
    """Waits a while for a port in use, whose server may be stopping, and else exits."""
    if _is_taken(host, port):
        print(f"Waiting for port {port} to come free.", file=sys.stderr)
    deadline = time.monotonic() + PORT_WAIT_SECONDS
    while _is_taken(host, port):
        if time.monotonic() > deadline:
            sys.exit(f"swabwise: Port {port} is in use. Give another with --port.")
        time.sleep(0.1)


def _is_taken(host: str, port: int) -> bool:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        socket.create_server((host, port), family=family).close()
    except (OSError, OverflowError) as error:
        return getattr(error, "errno", None) == errno.EADDRINUSE
    return False


def gunicorn_settings() -> dict[str, object]:
    """For both ways of starting, which differ only in their address. Exits on a bad variable."""
    workers = os.environ.get(WORKERS_VARIABLE, "").strip() or str(min(MOST_WORKERS, CORES))
    if not workers.isdecimal() or int(workers) < 1:
        sys.exit(f"swabwise: Set {WORKERS_VARIABLE} to a whole number of workers, or unset it.")
    return {
        "workers": int(workers),
        "worker_class": WORKER_CLASS,
        "threads": THREADS_PER_WORKER,
        "graceful_timeout": 5,
        "limit_request_line": LONGEST_REQUEST_LINE,
        "control_socket_disable": True,
    }


def _run_gunicorn(server: Flask, settings: dict[str, object]) -> None:
    os.environ.pop(WORKERS_VARIABLE, None)  # gunicorn cannot even be imported if it is empty
    from gunicorn.app.base import BaseApplication

    class Application(BaseApplication):  # type: ignore[misc]
        def load_config(self) -> None:
            for name, value in settings.items():
                self.cfg.set(name, value)

        def load(self) -> Flask:
            return server

    Application().run()
