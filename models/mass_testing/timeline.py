"""Phases of measures, laid over one another to give each day's programme."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from models.mass_testing.reproduction import MeasuresInForce


class Phase(NamedTuple):
    """Measures that are in force from `start_day` up to, and not including, `end_day`."""

    start_day: float
    end_day: float = math.inf
    distancing: float = 0.0
    interval_days: float = math.inf
    tracing_success: float = 0.0

    @property
    def has_measures(self) -> bool:
        return bool(self.distancing or self.tracing_success or self.interval_days < math.inf)


def daily_programmes(
    tests: MeasuresInForce, phases: Sequence[Phase], days: int
) -> list[MeasuresInForce]:
    """The programme of each day from 0 to `days`, with the test quality of `tests`.

    Where phases overlap, the strongest of each measure holds.
    """
    changes = {int(day) for phase in phases for day in phase[:2] if day <= days}
    timeline: list[MeasuresInForce] = []
    for start, stop in pairwise(sorted({0, days + 1, *changes})):
        active = [Phase(0), *(p for p in phases if p.start_day <= start < p.end_day)]
        programme = tests._replace(
            distancing=max(phase.distancing for phase in active),
            interval_days=min(phase.interval_days for phase in active),
            tracing_success=max(phase.tracing_success for phase in active),
        )
        timeline += [programme] * (stop - start)
    return timeline
