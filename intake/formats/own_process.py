"""Calls a function in a new process, with limits on its memory and time.

A few bytes of a workbook or of JSON can ask for gigabytes, upon which calamine even ends its whole
process. The function's module should not import numpy or pandas, which are slow to load.
"""

import pickle
import sys
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import suppress
from dataclasses import replace
from subprocess import DEVNULL, PIPE, Popen
from typing import TypeVar, cast

import psutil

from intake.choices import Choices
from intake.errors import IntakeError, TooLargeError
from intake.formats import own_process_main
from intake.limits import LONGEST_OPENING_SECONDS, MOST_OPENING_BYTES
from language import _
from models.stopping import stop_if_asked

WATCH_SECONDS = 0.05
Content = TypeVar("Content")
Result = TypeVar("Result")


def in_own_process(
    function: Callable[[Content, Choices], Result],
    content: Content,
    choices: Choices,
    seconds: float = LONGEST_OPENING_SECONDS,
) -> Result:
    """Returns or raises what the function does, and adds its notes and offers to `choices`."""
    sent = replace(choices, given=dict(choices.given.items()))
    reply = _run(pickle.dumps((function, content, sent)), time.monotonic() + seconds)
    outcome, returned = pickle.loads(reply)
    choices.offers.update(returned.offers)
    choices.notes[:] = returned.notes
    if isinstance(outcome, IntakeError):
        raise outcome
    return cast(Result, outcome)


def _run(call: bytes, deadline: float) -> bytes:
    # -P, or this folder's numbers.py would stand in for Python's own.
    command = [sys.executable, "-P", own_process_main.__file__]
    with (
        Popen(command, stdin=PIPE, stdout=PIPE, stderr=DEVNULL) as process,
        ThreadPoolExecutor(1) as pool,
    ):
        exchange = pool.submit(process.communicate, call)
        try:
            while not wait([exchange], WATCH_SECONDS).done:
                stop_if_asked()
                if time.monotonic() > deadline or _memory(process.pid) > MOST_OPENING_BYTES:
                    break
        finally:
            process.kill()
    if process.returncode == own_process_main.FAILED:
        raise RuntimeError(exchange.result()[0].decode(errors="replace"))
    if process.returncode:
        raise TooLargeError(_("The file is too large to open. Save the table as CSV."))
    return exchange.result()[0]


def _memory(pid: int) -> int:
    """What a process holds. On Windows it is a launcher, and its child does the work."""
    with suppress(psutil.Error):
        process = psutil.Process(pid)
        return sum(one.memory_info().rss for one in (process, *process.children()))
    return 0
