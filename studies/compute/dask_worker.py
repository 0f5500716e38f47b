"""A worker's side of a Dask cluster: the version that it runs, and the stopping of its tasks."""

import hashlib
from collections.abc import Callable, Hashable
from pathlib import Path
from typing import Any

import dask.config
from distributed import Worker, WorkerPlugin, get_worker

from models.stopping import StoppedError, StopSignal, new_signal, stopped_by

ROOT = Path(__file__).parents[2]


def _source_digest() -> str:
    """Of all that a trial can depend on, and the same whatever the system's line ends."""
    files = [file for folder in ("models", "studies") for file in (ROOT / folder).rglob("*.py")]
    texts = sorted(file.read_text(encoding="utf-8") for file in files)
    return hashlib.sha256("".join(texts).encode()).hexdigest()[:16]


# A worker offers this as a resource and each task asks for it, so no other version gets a task.
VERSION = f"swabwise-{_source_digest()}"


class StopSignals(WorkerPlugin):
    """Sets a running task's signal once it is cancelled, as it also is when its client has gone."""

    name = "stop-signals"

    def __init__(self) -> None:
        self.signals: dict[Hashable, StopSignal] = {}

    def transition(self, key: Hashable, start: str, finish: str, **details: Any) -> None:
        if finish == "executing":
            self.signals[key] = new_signal()
        elif key in self.signals:
            self.signals.pop(key)[0] = True

    def teardown(self, worker: Worker) -> None:
        for signal in self.signals.values():
            signal[0] = True


def new_worker(address: str, host: str, threads: int, patience: float | None) -> Worker:
    """A worker that, once awaited, tries for so many seconds to join the scheduler."""
    # Dask's pauses between tries grow to most of this, and a scheduler that is back would wait.
    dask.config.set({"distributed.comm.timeouts.connect": "5s"})
    return Worker(
        address,
        host=host,
        nthreads=threads,
        resources={VERSION: threads},
        plugins=(StopSignals(),),
        dashboard_address="127.0.0.1:0",  # Dask serves its health routes even without a dashboard
        death_timeout=patience,
        memory_limit=0,  # it would take the network for a leak, and pause for good
    )


def run_until_cancelled(function: Callable[[Any], Any], run: Any) -> Any:
    """Carries out one task on a worker, under that task's stop signal."""
    worker: Any = get_worker()
    signal = worker.plugins[StopSignals.name].signals.get(worker.get_current_task())
    if signal is None:  # cancelled before its thread began
        raise StoppedError
    with stopped_by(signal):
        return function(run)
