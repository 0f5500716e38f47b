"""`swabwise worker`, and the flag by which other commands name a Dask scheduler."""

import argparse
import asyncio
import os
from contextlib import suppress

from commands import Commands
from language import _
from studies.compute.cores import CORES
from studies.compute.dask_cluster import check_address
from studies.compute.outage import OutageError
from studies.compute.workers import SCHEDULER_VARIABLE
from studies.inputs.parameters import InputError

WAIT_FOR_SCHEDULER_SECONDS = 60


def add_to(commands: Commands) -> None:
    parser = commands.add_parser("worker", help="run trials for a Dask scheduler")
    add_scheduler_flag(parser)
    parser.add_argument(
        "--host",
        default="127.0.0.1",
        help="the address at which the cluster reaches this worker; default: %(default)s",
    )
    parser.add_argument("--threads", type=int, default=CORES, help="default: one for each core")
    parser.set_defaults(command=_run_worker)


def add_scheduler_flag(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--scheduler",
        metavar="ADDRESS",
        help=f"a Dask scheduler, like tcp://127.0.0.1:8786; default: {SCHEDULER_VARIABLE}",
    )


def apply_scheduler_flag(options: argparse.Namespace) -> None:
    """Copies `--scheduler` into the environment, where the studies look for the address."""
    if getattr(options, "scheduler", None) is not None:
        os.environ[SCHEDULER_VARIABLE] = options.scheduler


def _run_worker(options: argparse.Namespace) -> None:
    if not (address := os.environ.get(SCHEDULER_VARIABLE)):
        message = _("Give the scheduler's address, or set {name}.", name=SCHEDULER_VARIABLE)
        raise InputError(scheduler=message)
    if options.threads < 1:
        raise InputError(threads=_("Enter a whole number from 1."))
    check_address(address)
    try:
        with suppress(KeyboardInterrupt):
            asyncio.run(_serve_scheduler(address, options.host, options.threads))
    except (OSError, RuntimeError, ValueError) as error:
        kind = OutageError if isinstance(error, TimeoutError) else InputError
        slots = {"address": address, "host": options.host, "cause": str(error.__cause__ or error)}
        raise kind(scheduler=_("Cannot join {address} from {host}: {cause}", **slots)) from None


async def _serve_scheduler(address: str, host: str, threads: int) -> None:
    """Dask closes a worker whose scheduler has gone, so a new one waits for it to come back."""
    from studies.compute.dask_worker import new_worker

    patience: float | None = WAIT_FOR_SCHEDULER_SECONDS  # at first, as the address may be wrong
    while True:
        async with new_worker(address, host, threads, patience) as worker:
            await worker.finished()
        patience = None
