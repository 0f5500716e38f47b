"""Keeps each worker to a core of its own while the server is crowded. Linux alone can."""

import os
import sys
from contextlib import suppress
from weakref import WeakSet

import psutil


class OwnCore:
    """A worker's claim to a core, made before the fork and given up with the worker.

    Threads that pass the interpreter's lock from core to core lose about a twelfth of their speed.
    There are claims only where each core has one worker: elsewhere a core might be left idle.
    """

    def __init__(self, workers: int) -> None:
        self.all_cores = os.sched_getaffinity(0) if sys.platform == "linux" else set()
        self.core: int | None = None
        if workers == len(self.all_cores):
            # The least claimed, because on a reload the old workers leave only after the new came.
            claimed = [claim.core for claim in _claims]
            self.core = min(self.all_cores, key=claimed.count)
        self.is_kept = False
        _claims.add(self)

    def keep_to_it(self, is_wanted: bool) -> None:
        """Confines every thread of this process to the core, or frees them all again."""
        if sys.platform != "linux" or self.core is None or is_wanted == self.is_kept:
            return
        self.is_kept = is_wanted
        for thread in psutil.Process().threads():
            with suppress(OSError):  # the thread has ended, or the host has taken the core away
                os.sched_setaffinity(thread.id, {self.core} if is_wanted else self.all_cores)


_claims: WeakSet[OwnCore] = WeakSet()
