"""Runs on a Dask cluster. Every wait can be stopped, and an outage ends it with a clear message.

It uses Dask's asynchronous client, as the blocking one waits for ever on a frozen scheduler.
"""

import asyncio
import operator
import pickle
import threading
from collections.abc import Callable, Coroutine, Iterator, Sequence
from concurrent.futures import wait
from contextlib import contextmanager, suppress
from functools import partial
from typing import Any, TypeVar

from language import _
from models.stopping import stop_if_asked
from studies.compute.outage import OutageError
from studies.inputs.parameters import InputError

TIMEOUT_SECONDS = 10
CHECK_SECONDS = 0.25  # between looks at the stop signal, and at the cluster
CLOSING_SECONDS = 0.5
NO_SCHEDULER = _("No Dask scheduler answers at the address given.")
SCHEDULER_LOST = _("The Dask scheduler stopped answering in mid-run.")
NO_WORKERS = _("The Dask scheduler has no workers. Start “swabwise worker”.")
WORKERS_DIED = _("Several Dask workers died on the same trial. They may lack the memory.")
OTHER_VERSION = _(
    "The Dask scheduler's workers run another version of Swabwise. Install the same on every "
    "machine, and start “swabwise worker” again."
)

Map = Callable[[Callable[[Any], Any], Sequence[Any]], Iterator[Any]]  # keeps the order
Loop = asyncio.AbstractEventLoop
Result = TypeVar("Result")


def import_dask() -> Any:
    """The module `distributed`, which is optional. Raises InputError where it is missing."""
    try:
        import distributed
    except ImportError:
        raise InputError(scheduler=_("This needs Dask: pip install distributed")) from None
    return distributed


def check_address(address: str) -> None:
    """Raises InputError unless this could be a scheduler's address."""
    try:
        _host, port = import_dask().comm.get_address_host_port(address)
    except (ValueError, NotImplementedError):
        port = 0
    if not 0 < port < 2**16:
        raise InputError(scheduler=_("Enter an address like tcp://127.0.0.1:8786."))


@contextmanager
def connected(address: str) -> Iterator[tuple[int, Map]]:
    """Connects to a scheduler, and gives the cluster's number of threads and its `map`.

    There is a connection for each use, so that none outlives a request or crosses a fork. When it
    closes, the scheduler cancels the runs that are left.
    """
    check_address(address)
    with _event_loop() as loop:
        client = asyncio.run_coroutine_threadsafe(_new_client(address), loop).result()
        try:
            _wait(loop, _connect(client))
            yield _wait(loop, _thread_count(client)), partial(_map_on_cluster, loop, client)
        finally:
            asyncio.run_coroutine_threadsafe(_close(client), loop).result()


@contextmanager
def _event_loop() -> Iterator[Loop]:
    """A loop in a thread of its own, because the caller's thread may already run one."""
    loop = asyncio.new_event_loop()

    def run() -> None:
        with asyncio.Runner(loop_factory=lambda: loop):  # which cancels what is left at the end
            loop.run_forever()

    thread = threading.Thread(target=run, daemon=True)
    thread.start()
    try:
        yield loop
    finally:
        loop.call_soon_threadsafe(loop.stop)
        thread.join()


def _map_on_cluster(
    loop: Loop, client: Any, function: Callable[[Any], Any], runs: Sequence[Any]
) -> Iterator[Any]:
    futures = _wait(loop, _submit(client, function, runs))[::-1]
    while futures:
        yield _wait(loop, _result(client, futures.pop()))


def _wait(loop: Loop, work: Coroutine[Any, Any, Result]) -> Result:
    future = asyncio.run_coroutine_threadsafe(work, loop)
    try:
        while True:
            is_done = wait([future], CHECK_SECONDS).done
            stop_if_asked()
            if is_done:
                return future.result()
    finally:
        future.cancel()


async def _new_client(address: str) -> Any:
    client = import_dask().Client
    return client(address, timeout=TIMEOUT_SECONDS, asynchronous=True, set_as_default=False)


async def _connect(client: Any) -> None:
    try:
        await asyncio.wait_for(client, TIMEOUT_SECONDS)
    except OSError:
        raise OutageError(scheduler=NO_SCHEDULER) from None


async def _close(client: Any) -> None:
    with suppress(OSError):
        await asyncio.wait_for(client.close(), CLOSING_SECONDS)


async def _thread_count(client: Any) -> int:
    """The threads of the workers that run this version, once there are any."""
    from studies.compute.dask_worker import VERSION

    clock = asyncio.get_running_loop().time
    deadline = clock() + TIMEOUT_SECONDS
    while True:
        workers = await _workers(client)
        if count := sum(one["nthreads"] for one in workers if VERSION in one["resources"]):
            return int(count)
        if clock() > deadline:
            raise OutageError(scheduler=OTHER_VERSION if workers else NO_WORKERS)
        await asyncio.sleep(CHECK_SECONDS)


async def _workers(client: Any) -> list[dict[str, Any]]:
    if client.status == "running":
        with suppress(OSError):  # which a timeout is
            asking = client.scheduler.identity(n_workers=-1)
            return list((await asyncio.wait_for(asking, TIMEOUT_SECONDS))["workers"].values())
    raise OutageError(scheduler=SCHEDULER_LOST)


async def _submit(client: Any, function: Callable[[Any], Any], runs: Sequence[Any]) -> list[Any]:
    """A future for each run. The scheduler cannot import Swabwise, so it is given only bytes."""
    from dask.task_spec import Task

    from studies.compute.dask_worker import VERSION, run_until_cancelled

    def sealed(value: Any) -> Task:
        return Task(None, pickle.loads, pickle.dumps(value))

    if client.status != "running":
        raise OutageError(scheduler=SCHEDULER_LOST)
    arguments = [sealed(partial(run_until_cancelled, function))] * len(runs), [*map(sealed, runs)]
    return list(client.map(operator.call, *arguments, pure=False, resources={VERSION: 1}))


async def _result(client: Any, future: Any) -> Any:
    """Dask gives a lost worker's runs to another, but would wait for ever once none is left."""
    fetching = asyncio.create_task(future.result())
    try:
        while not (await asyncio.wait([fetching], timeout=CHECK_SECONDS))[0]:
            await _thread_count(client)
        return fetching.result()
    except (import_dask().client.FutureCancelledError, OSError):
        raise OutageError(scheduler=SCHEDULER_LOST) from None
    except import_dask().KilledWorker:
        raise OutageError(scheduler=WORKERS_DIED) from None
    finally:
        fetching.cancel()
