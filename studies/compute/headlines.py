"""Counts the headlines that a worker has in hand, so that its long work can pause for them."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager

_in_hand: set[int] = set()  # their threads
_changed = threading.Condition()


@contextmanager
def headline_first() -> Iterator[None]:
    """While the block runs, this worker's jobs pause at their next check."""
    with _changed:
        _in_hand.add(threading.get_ident())
    try:
        yield
    finally:
        end_headline()


def end_headline() -> None:
    """Ends this thread's headline, if it has one."""
    with _changed:
        _in_hand.discard(threading.get_ident())
        if not _in_hand:
            _changed.notify_all()


def wait_for_headlines(seconds: float) -> bool:
    """Waits up to so long for the last headline to end, and says whether it has."""
    with _changed:
        return _changed.wait_for(lambda: not _in_hand, seconds)
