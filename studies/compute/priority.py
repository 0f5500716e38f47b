"""Threads for long work: at a low priority, so that other users' headlines come first."""

import os
import sys
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from contextvars import copy_context
from typing import TypeVar

LOWER_PRIORITY, LOWEST_PRIORITY = 5, 15
Result = TypeVar("Result")


def start_at_priority(work: Callable[[], Result], priority: int) -> Future[Result]:
    """Starts `work` with the caller's stop signal. On Linux it and its threads are niced."""

    def niced() -> Result:
        if sys.platform == "linux":
            os.nice(priority)
        return work()

    # A thread of its own, because a lowered priority cannot be raised again.
    pool = ThreadPoolExecutor(1)
    future = pool.submit(copy_context().run, niced)
    pool.shutdown(wait=False)
    return future
