"""Compiles or loads every kernel before the port opens, so that no visitor waits for one."""

# not for readers: lines for whoever hosts

import gc
import os
import subprocess
import sys
from collections import deque
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

from threadpoolctl import threadpool_limits

from language.catalogues import language_for, offered
from models import _kernel_cache
from studies.catalogue import CATALOGUE
from studies.compute.cores import CORES
from studies.compute.workers import locally
from studies.inputs.parameters import InputError
from studies.overview.derived import derived
from studies.questions.options.parameters import OptionsParameters
from studies.scenarios.host_situation import host_situation


def warm_up() -> None:
    """Runs every study once, and says how far it is."""
    situation = host_situation()  # a bad file stops the start, and not the first visitor
    print("Preparing the models; the first start compiles them.", file=sys.stderr)
    # Our matrices are small, and idle BLAS threads spin on the cores that other requests need.
    threadpool_limits(1)
    for number, name in enumerate(_shared_with_other_cores(), start=1):
        print(f"  {number} of {len(CATALOGUE)}: {CATALOGUE[name].topic}", file=sys.stderr)
        _run_study(name)
    with locally():
        derivation = derived("options", situation)  # the home page's search, and in this thread
        with suppress(InputError):
            CATALOGUE["options"].answer(OptionsParameters.parse(derivation.parameters))
    for code in offered():
        language_for(code)
    gc.freeze()  # or each full collection would stall a request, going over all that is loaded
    gc.set_threshold(20_000)  # a request with an upload makes thousands of short-lived rows


def _run_study(name: str) -> None:
    study = CATALOGUE[name]
    with locally():  # a cluster may not be up yet, and Dask's threads would not survive the fork
        for values in (study.warm_up, *study.further_warm_ups):
            study.run(values)


def _shared_with_other_cores() -> Iterator[str]:
    """Every study's name; last those whose kernels other processes have compiled meanwhile.

    Numba compiles one kernel at a time in a process, but processes share its cache.
    """
    folder, waiting, elsewhere = _kernel_cache.kernel_folder(), deque(CATALOGUE), []
    is_first_start = folder is not None and not any(folder.rglob("*.nbi"))
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)}

    def compile_from_the_end() -> None:
        with suppress(IndexError):
            while True:
                elsewhere.append(name := waiting.pop())
                # If this fails, so will the same run here, which then says why.
                command = [sys.executable, "-m", __name__, name]
                subprocess.run(command, env=environment, capture_output=True)

    with ThreadPoolExecutor(CORES) as pool:
        for _ in range((CORES - 1) * is_first_start):
            pool.submit(compile_from_the_end)
        try:
            with suppress(IndexError):
                while True:
                    yield waiting.popleft()
        finally:
            waiting.clear()  # after an interruption, nothing more is begun
    yield from elsewhere


if __name__ == "__main__":
    threadpool_limits(1)
    _run_study(sys.argv[1])
