"""Limits the long work that one worker takes on, so that it always has threads for headlines.

A low priority alone would not do: while one of many slow threads waits for a core with the
interpreter's lock in hand, the headlines wait too. So jobs are few, and they pause for headlines.
"""

import math
from collections.abc import Callable
from concurrent.futures import Future
from contextvars import ContextVar
from dataclasses import dataclass
from functools import cache, partial
from time import monotonic
from typing import TypeVar

from models.stopping import at_each_check, stop_if_asked
from studies.compute import headlines
from studies.compute.priority import LOWER_PRIORITY, LOWEST_PRIORITY, start_at_priority

# Each job, running or waiting, holds one of a worker's 16 threads. Pages and requests can each
# take only a part of these places, so that neither shuts the other out.
MOST_JOBS, MOST_JOBS_FOR_PAGES = 13, 10
KEPT_FOR_FIRST_PICTURES = 4  # of the pages' places
MOST_HEADLINES = 3  # with more in hand, the worker begins none of the pages' jobs
CHECK_SECONDS = 0.05
# However many headlines there are, a job goes on for a moment after each pause of this length.
LONGEST_PAUSE_SECONDS, MOMENT_SECONDS = 0.5, 0.01
Result = TypeVar("Result")


class BusyError(Exception):
    """There is no place for the work now. None of it was done."""

    def __init__(self) -> None:
        super().__init__("The server is busy with other work. Try again in a moment.")


@dataclass(frozen=True, eq=False)
class Lane:
    """A kind of work, whose jobs take turns in the order of their arrival."""

    at_once: int
    places: int  # for the running and the waiting together
    # A job that runs longer goes on beside the next, so that the short never wait for the long.
    turn_seconds: float = math.inf
    priority: int = LOWEST_PRIORITY
    is_for_pages: bool = False

    def start(self, work: Callable[[], Result]) -> Future[Result]:
        """Takes a place, and runs `work` in another thread when its turn comes.

        Raises BusyError if there is no place.
        """
        job = _join(self)
        try:
            return start_at_priority(partial(_run_in_turn, job, work), self.priority)
        except RuntimeError:  # the system has no thread to spare
            _leave(job)
            raise BusyError from None

    def run(self, work: Callable[[], Result]) -> Result:
        """As `start`, and waits for the result. Work that is part of a job has its place."""
        if _is_in_a_lane.get():
            return work()
        headlines.end_turn()  # or the job would pause for its own headline
        return self.start(work).result()


# The API, documents and files: what may take many minutes, and the rest.
LONG_REQUESTS = Lane(at_once=2, places=3)
REQUESTS = Lane(at_once=2, places=8, turn_seconds=1, priority=LOWER_PRIORITY)
# The page's work. A browser that finds no place asks again.
BATCHES = Lane(at_once=2, places=2, is_for_pages=True)
FIRST_PICTURES = Lane(1, places=6, turn_seconds=0.5, priority=0, is_for_pages=True)
SLOW_ANSWERS = Lane(2, places=4, turn_seconds=1, priority=LOWER_PRIORITY, is_for_pages=True)


@cache
def lane_of_slow_part(part: str, runs_trials: bool) -> Lane:
    """A lane for each of the page's other slow parts, so that work of like length shares one."""
    return Lane(at_once=1, places=2, turn_seconds=5, priority=10, is_for_pages=True)


@dataclass(eq=False)
class _Job:
    lane: Lane
    turn_ends: float = math.inf
    moment_ends: float = 0


_jobs: list[_Job] = []
_jobs_changed = headlines.changed  # one condition, as a paused job waits for jobs and headlines
_is_in_a_lane = ContextVar("is_in_a_lane", default=False)


def _join(lane: Lane) -> _Job:
    with _jobs_changed:
        for_pages = sum(job.lane.is_for_pages for job in _jobs)
        kept = 0 if lane is FIRST_PICTURES else KEPT_FOR_FIRST_PICTURES
        if (
            len(_jobs) >= MOST_JOBS
            or sum(job.lane is lane for job in _jobs) >= lane.places
            or (lane.is_for_pages and for_pages + kept >= MOST_JOBS_FOR_PAGES)
            or (lane.is_for_pages and headlines.in_hand() > MOST_HEADLINES)
        ):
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
        _is_in_a_lane.set(True)
        at_each_check.set(partial(_give_way, job))
        return work()
    finally:
        _leave(job)


def _has_turn(job: _Job) -> bool:
    ahead = (other for other in _jobs[: _jobs.index(job)] if other.lane is job.lane)
    return sum(monotonic() < other.turn_ends for other in ahead) < job.lane.at_once


def _give_way(job: _Job) -> None:
    """Pauses while there are headlines or first pictures to work out."""

    def has_way() -> bool:
        sketches = (other for other in _jobs if other.lane is FIRST_PICTURES)
        is_sketching = any(monotonic() < other.turn_ends for other in sketches)
        return not headlines.in_hand() and (job.lane is FIRST_PICTURES or not is_sketching)

    if monotonic() > job.moment_ends:
        with _jobs_changed:
            if not _jobs_changed.wait_for(has_way, LONGEST_PAUSE_SECONDS):
                job.moment_ends = monotonic() + MOMENT_SECONDS
