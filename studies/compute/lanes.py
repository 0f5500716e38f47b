"""Limits the long work that one worker takes on, so that it always has threads for headlines.

A low priority alone would not do: while one of many slow threads waits for a core with the
interpreter's lock in hand, the headlines wait too. So jobs are few, and they pause for headlines.
"""

import math
import os
import sys
import threading
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from contextvars import ContextVar, copy_context
from dataclasses import dataclass
from functools import partial
from time import monotonic
from typing import TypeVar

from language import _
from models.stopping import at_each_check, stop_if_asked
from studies.compute import headlines

NICENESS = 10
CHECK_SECONDS = 0.05
# However many headlines there are, a job goes on for a moment after each pause of this length.
LONGEST_PAUSE_SECONDS, MOMENT_SECONDS = 0.5, 0.01
Result = TypeVar("Result")


class BusyError(Exception):
    """There is no place for the work now. None of it was done."""

    def __init__(self) -> None:
        super().__init__(_("The server is busy with other work. Try again in a moment."))


@dataclass(frozen=True, eq=False)
class Lane:
    """A kind of work, whose jobs take turns in the order of their arrival."""

    at_once: int
    places: int  # for the running and the waiting together; each holds one of a worker's threads
    # A job that runs longer goes on beside the next, so that the short never wait for the long.
    turn_seconds: float = math.inf

    def start(self, work: Callable[[], Result]) -> Future[Result]:
        """Takes a place, and runs `work` in another thread when its turn comes.

        Raises BusyError if there is no place.
        """
        job = _join(self)
        pool = ThreadPoolExecutor(1)  # its own, because a lowered priority cannot be raised again
        try:
            return pool.submit(copy_context().run, _run_in_turn, job, work)
        except RuntimeError:  # the system has no thread to spare
            _leave(job)
            raise BusyError from None
        finally:
            pool.shutdown(wait=False)

    def run(self, work: Callable[[], Result]) -> Result:
        """As `start`, and waits for the result. Work that is part of a job has its place."""
        if _is_in_a_lane.get():
            return work()
        headlines.end_headline()  # or the job would pause for its own headline
        return self.start(work).result()


PAGE_WORK = Lane(at_once=2, places=6, turn_seconds=0.5)  # with no place, the browser asks again
REQUESTS = Lane(at_once=2, places=8, turn_seconds=1)  # the API, documents and files
LONG_REQUESTS = Lane(at_once=2, places=3)  # those that take minutes, and too much memory to overlap


@dataclass(eq=False)
class _Job:
    lane: Lane
    turn_ends: float = math.inf
    moment_ends: float = 0


_jobs: list[_Job] = []
_jobs_changed = threading.Condition()
_is_in_a_lane = ContextVar("is_in_a_lane", default=False)


def _join(lane: Lane) -> _Job:
    with _jobs_changed:
        if sum(job.lane is lane for job in _jobs) >= lane.places:
            raise BusyError
        _jobs.append(_Job(lane))
        return _jobs[-1]


def _leave(job: _Job) -> None:
    with _jobs_changed:
        _jobs.remove(job)
        _jobs_changed.notify_all()


def _run_in_turn(job: _Job, work: Callable[[], Result]) -> Result:
    try:
        with _jobs_changed:
            while not _has_turn(job):
                _jobs_changed.wait(CHECK_SECONDS)
                stop_if_asked()
            job.turn_ends = monotonic() + job.lane.turn_seconds
        if sys.platform == "linux":  # elsewhere it would slow the whole process
            os.nice(NICENESS)
        _is_in_a_lane.set(True)
        at_each_check.set(partial(_give_way, job))
        return work()
    finally:
        _leave(job)


def _has_turn(job: _Job) -> bool:
    ahead = (other for other in _jobs[: _jobs.index(job)] if other.lane is job.lane)
    return sum(monotonic() < other.turn_ends for other in ahead) < job.lane.at_once


def _give_way(job: _Job) -> None:
    if monotonic() > job.moment_ends and not headlines.wait_for_headlines(LONGEST_PAUSE_SECONDS):
        job.moment_ends = monotonic() + MOMENT_SECONDS
