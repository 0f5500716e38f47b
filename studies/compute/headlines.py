"""A worker's headlines take turns, and its long work pauses for them.

Side by side they would only pass the interpreter's lock to and fro, and cost more.
"""

import math
import threading
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from time import monotonic

TURN_SECONDS = 0.1  # a headline that takes longer goes on beside the next
CROWD_SIZE, CROWD_SECONDS = 20, 2  # a worker is crowded if so many have to queue in this time


@dataclass
class _Turn:
    ended: threading.Event = field(default_factory=threading.Event)
    deadline: float = math.inf  # until it begins


changed = threading.Condition()
_turns: dict[int, _Turn] = {}  # by thread, in order of arrival
_queued_at = deque([-math.inf] * CROWD_SIZE, CROWD_SIZE)


@contextmanager
def headline_first() -> Iterator[None]:
    """Runs the block in its turn. Meanwhile this worker's jobs pause at their next check."""
    with changed:
        ahead = next(reversed(_turns.values()), None)
        own = _turns[threading.get_ident()] = _Turn()
    if ahead:
        _queued_at.append(monotonic())
        while monotonic() < ahead.deadline and not ahead.ended.is_set():
            ahead.ended.wait(min(ahead.deadline - monotonic(), TURN_SECONDS))
    own.deadline = monotonic() + TURN_SECONDS
    try:
        yield
    finally:
        end_turn()


def end_turn() -> None:
    """Ends the turn of this thread's headline, if it has one."""
    with changed:
        if own := _turns.pop(threading.get_ident(), None):
            own.ended.set()
        if not _turns:  # waking the paused jobs any sooner would only slow the next headline
            changed.notify_all()


def in_hand() -> int:
    """The headlines that are running or waiting."""
    return len(_turns)


def is_crowded() -> bool:
    """Whether headlines keep having to queue. One user's never do, however quickly they come."""
    return _queued_at[0] > monotonic() - CROWD_SECONDS
