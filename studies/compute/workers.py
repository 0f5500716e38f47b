"""Where independent runs go: this machine's cores, or the Dask cluster in SWABWISE_SCHEDULER."""

import os
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from contextvars import ContextVar, copy_context
from functools import partial
from typing import Any, NamedTuple

from studies.compute.cores import CORES
from studies.compute.dask_cluster import Map, connected
from studies.compute.metering import in_steps

SCHEDULER_VARIABLE = "SWABWISE_SCHEDULER"

_stays_local = ContextVar("stays_local", default=False)


class Workers(NamedTuple):
    """Somewhere to run trials: how many go at once, and a `map` that sends them there."""

    runs_at_once: int
    map: Map


@contextmanager
def workers() -> Iterator[Workers]:
    """The Dask cluster if one is configured, and otherwise this machine's cores."""
    address = os.environ.get(SCHEDULER_VARIABLE)
    with connected(address) if address and not _stays_local.get() else threads() as (count, map_):
        yield Workers(count, partial(_map_in_steps, map_))


@contextmanager
def locally() -> Iterator[None]:
    """Keeps the work inside this block on this machine, even if a cluster is configured."""
    token = _stays_local.set(True)
    try:
        yield
    finally:
        _stays_local.reset(token)


@contextmanager
def threads() -> Iterator[Workers]:
    """A thread for each core. Runs that have not started are dropped on leaving."""
    pool = ThreadPoolExecutor(CORES)

    def map_with_signal(function: Callable[[Any], Any], runs: Sequence[Any]) -> Iterator[Any]:
        context = copy_context()
        return pool.map(lambda run: context.copy().run(function, run), runs)

    try:
        yield Workers(CORES, map_with_signal)
    finally:
        pool.shutdown(cancel_futures=True)


def _map_in_steps(map_: Map, function: Callable[[Any], Any], runs: Sequence[Any]) -> Iterator[Any]:
    for _, result in zip(in_steps(runs), map_(function, runs), strict=True):
        yield result
