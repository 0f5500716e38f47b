"""How long work learns that nobody waits for it any more.

Whoever starts the work gives it a signal, and may set that from another thread. Python loops call
`stop_if_asked`. A long kernel is handed the signal itself, and returns early once it is set.
"""

import ctypes
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

import numpy as np

from models.numerics import Mask

StopSignal = Mask  # one element, in an array so that a kernel can see it change

_signal: ContextVar[StopSignal] = ContextVar("stop_signal")
# What `stop_if_asked` calls first, if anything. It may pause the work for what is more urgent.
at_each_check: ContextVar[Callable[[], None]] = ContextVar("at_each_check")


class StoppedError(Exception):
    """The work was asked to stop, and has no result."""


def new_signal() -> StopSignal:
    return np.zeros(1, bool)


@contextmanager
def stopped_by(signal: StopSignal) -> Iterator[None]:
    """Makes `signal` that of the work in this block. A new thread needs a copy of the context."""
    token = _signal.set(signal)
    try:
        yield
    finally:
        _signal.reset(token)


def present_signal() -> StopSignal:
    """The signal of the work in hand. Outside `stopped_by` it is one that nobody sets."""
    return _signal.get(new_signal())


def _pause_if_asked() -> None:
    if pause := at_each_check.get(None):
        pause()


# The same as a C function, which a long kernel can be handed and call.
pause_in_kernel: Callable[[], None] = ctypes.CFUNCTYPE(None)(_pause_if_asked)


def stop_if_asked() -> None:
    _pause_if_asked()
    if (signal := _signal.get(None)) is not None and signal[0]:
        raise StoppedError
