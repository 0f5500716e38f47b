"""How far long work has come, for whoever waits for it."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import TypeVar

from models.stopping import stop_if_asked

Step = TypeVar("Step")


@dataclass
class Meter:
    """Shares of the whole work. Another thread may read `done`."""

    done: float | None = None  # None until the first step begins
    step_ends: float = 1


_meter: ContextVar[Meter] = ContextVar("meter")


@contextmanager
def measured_by(meter: Meter) -> Iterator[None]:
    token = _meter.set(meter)
    try:
        yield
    finally:
        _meter.reset(token)


@contextmanager
def as_a_step(share: float) -> Iterator[None]:
    """Counts the block as this share of what is left, and stops before or after it if asked.

    Steps within it divide that share between them.
    """
    meter = _meter.get(Meter())
    start, outer_end = meter.done or 0, meter.step_ends
    stop_if_asked()
    meter.done, meter.step_ends = start, start + share * (outer_end - start)
    try:
        yield
    finally:
        meter.done, meter.step_ends = meter.step_ends, outer_end
    stop_if_asked()


def in_steps(steps: Sequence[Step], weights: Sequence[float] = ()) -> Iterator[Step]:
    """Goes through the steps, each `as_a_step`: of its weight, or else all alike."""
    weights = weights or [1] * len(steps)
    left = sum(weights)
    for step, weight in zip(steps, weights, strict=True):
        with as_a_step(weight / max(left, weight) if weight else 0):
            yield step
        left -= weight
