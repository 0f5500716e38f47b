"""Where independent runs go: this machine's cores, or the Dask cluster in SWABWISE_SCHEDULER."""

import os
import sys
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import AbstractContextManager, contextmanager, suppress
from contextvars import ContextVar
from functools import partial
from typing import Any, NamedTuple, TypeVar

from studies.core.parameters import InputError

SCHEDULER_VARIABLE = "SWABWISE_SCHEDULER"
CORES = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1
PATIENCE_SECONDS = 10
LOWER_PRIORITY, LOWEST_PRIORITY = 5, 15
Result = TypeVar("Result")

_stays_local = ContextVar("stays_local", default=False)


class Workers(NamedTuple):
    runs_at_once: int
    map: Callable[[Callable[[Any], Any], Sequence[Any]], Iterator[Any]]  # keeps the order


def workers() -> AbstractContextManager[Workers]:
    address = os.environ.get(SCHEDULER_VARIABLE)
    return _cluster(address) if address and not _stays_local.get() else threads()


@contextmanager
def locally() -> Iterator[None]:
    """Within it, the scheduler is ignored."""
    token = _stays_local.set(True)
    try:
        yield
    finally:
        _stays_local.reset(token)


@contextmanager
def threads() -> Iterator[Workers]:
    pool = ThreadPoolExecutor(CORES)
    try:
        yield Workers(CORES, pool.map)
    finally:
        pool.shutdown(cancel_futures=True)


def patiently(work: Callable[[], Result], priority: int = LOWEST_PRIORITY) -> Result:
    """On Linux, the work and the threads that it starts give way to other users' headlines."""
    if sys.platform != "linux":
        return work()
    # A thread of its own, because a lowered priority cannot be raised again.
    with ThreadPoolExecutor(1, initializer=os.nice, initargs=(priority,)) as pool:
        return pool.submit(work).result()


def import_dask() -> Any:
    try:
        import distributed
    except ImportError:
        raise InputError(scheduler="This needs Dask: pip install distributed") from None
    return distributed


@contextmanager
def _cluster(address: str) -> Iterator[Workers]:
    """A connection for each use, so that none outlives a request or crosses a fork."""
    try:
        client = import_dask().Client(address, timeout=PATIENCE_SECONDS, set_as_default=False)
    except (OSError, ValueError):
        raise InputError(scheduler="No Dask scheduler answers at the address given.") from None
    with client:
        yield Workers(_thread_count(client), partial(_map_on_cluster, client))


def _thread_count(client: Any) -> int:
    with suppress(TimeoutError):
        client.wait_for_workers(1, timeout=PATIENCE_SECONDS)
    if count := sum(client.nthreads().values()):
        return int(count)
    raise InputError(scheduler="The Dask scheduler has no workers. Start “swabwise worker”.")


def _map_on_cluster(
    client: Any, function: Callable[[Any], Any], runs: Sequence[Any]
) -> Iterator[Any]:
    """Dask gives a lost worker's runs to another, but would wait for ever once none is left."""
    futures = client.map(function, runs, pure=False)[::-1]
    while futures:
        try:
            yield futures[-1].result(timeout=PATIENCE_SECONDS)
            futures.pop()
        except TimeoutError:
            _thread_count(client)
        except import_dask().client.FutureCancelledError:
            raise InputError(scheduler="The Dask scheduler went away in mid-run.") from None
