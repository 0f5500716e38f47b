"""Serves the app: under gunicorn, or with Flask's own server on Windows, which has no gunicorn."""

import ctypes
import errno
import gc
import os
import platform
import socket
import sys
import time

from flask import Flask
from threadpoolctl import threadpool_limits

from studies.catalogue import CATALOGUE
from studies.compute.cores import CORES
from studies.compute.workers import locally
from studies.overview import OVERVIEW
from studies.scenarios.host_situation import host_situation

DEFAULT_HOST, DEFAULT_PORT = "127.0.0.1", 8050
MOST_WORKERS, THREADS_PER_WORKER = 4, 16
WORKERS_VARIABLE = "WEB_CONCURRENCY"
PORT_WAIT_SECONDS = 12
WORKER_CLASS = "web.gunicorn_worker.Worker"
# An emoji takes 12 bytes, so a title and notes take up to 49,440. deploy/nginx.conf repeats this.
LONGEST_REQUEST_LINE = 256 * 1024
# By their numbers in mallopt(3): M_TRIM_THRESHOLD, M_MMAP_THRESHOLD and M_ARENA_MAX.
MALLOC_OPTIONS = {-1: 64 * 2**20, -3: 16 * 2**20, -8: 1}


def warm_up() -> None:
    """Compile or load every kernel now, so that no visitor waits for one."""
    situation = host_situation()  # a bad file stops the start, and not the first visitor
    print("Preparing the models; the first start compiles them.", file=sys.stderr)
    # Our matrices are small, and idle BLAS threads spin on the cores that other requests need.
    threadpool_limits(1)
    with locally():  # a cluster may not be up yet, and Dask's threads would not survive the fork
        for study in CATALOGUE.values():
            for values in (study.warm_up, *study.further_warm_ups):
                study.run(values)
        OVERVIEW.answer(situation)
    _share_freed_memory()
    gc.freeze()  # or each full collection would stall a request, going over all that is loaded
    gc.set_threshold(20_000)  # a request with an upload makes thousands of short-lived rows


def _share_freed_memory() -> None:
    """Lets one request reuse what another has freed.

    The C library of most Linuxes would keep a heap for each thread, and shrink it after every
    large array, only to ask the system for the same pages again.
    """
    if platform.libc_ver()[0] == "glibc":
        for option, value in MALLOC_OPTIONS.items():
            ctypes.CDLL(None).mallopt(option, value)


def serve(server: Flask, host: str = DEFAULT_HOST, port: int = DEFAULT_PORT) -> None:
    """Waits for the port, prepares the models, and serves until the process is stopped."""
    settings = gunicorn_settings() | {
        "bind": f"[{host}]:{port}" if ":" in host else f"{host}:{port}"
    }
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
