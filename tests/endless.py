"""Work that goes on until it is released or stopped, for tests of what happens meanwhile."""

import threading
import time
from contextlib import contextmanager, suppress
from dataclasses import replace

from models.stopping import StoppedError, stop_if_asked
from studies.catalogue import CATALOGUE
from studies.compute.lanes import BusyError

PATIENCE_SECONDS = 20


def until(condition):
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not condition():
        assert time.monotonic() < deadline, "It never happened."
        time.sleep(0.01)


class Endless:
    def __init__(self):
        self.started, self.stopped, self.released = [], [], threading.Event()

    def __call__(self):
        self.started.append(True)
        try:
            while not self.released.wait(0.01):
                stop_if_asked()
        except StoppedError:
            self.stopped.append(True)
            raise


@contextmanager
def held_up(monkeypatch, study, *parts):
    """Yields the endless work that comes before these functions of the study."""
    endless = Endless()

    def after_endless(function):
        return lambda *arguments: endless() or function(*arguments)

    held = {part: after_endless(getattr(CATALOGUE[study], part)) for part in parts}
    monkeypatch.setitem(CATALOGUE, study, replace(CATALOGUE[study], **held))
    try:
        yield endless
    finally:
        endless.released.set()


@contextmanager
def filled_up(*these):
    """Takes every place that these lanes can have."""
    endless, jobs = Endless(), []
    for lane in these:
        with suppress(BusyError):
            for _ in range(100):
                jobs.append(lane.start(endless))
    try:
        yield jobs
    finally:
        endless.released.set()
        for job in jobs:
            job.result()
