"""What a programme asks of people: tests taken, and days spent in isolation."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from models.mass_testing.epidemic import (
    DETECTED,
    EXPOSED,
    MILD,
    RECOVERED,
    SEVERE,
    SUSCEPTIBLE,
    TESTING,
    Epidemic,
)
from models.mass_testing.reproduction import MeasuresInForce
from models.numerics import Floats


class Logistics(NamedTuple):
    """The assumptions that change how many are tested and isolated, but not the epidemic."""

    # The tested group's prevalence over the average: 1/r in Eq. 6.
    group_prevalence_ratio: float = 1.0
    skips_recovered: bool = False  # whether antibody tests exempt the recovered
    false_positive_rate: float = 0.0
    false_isolation_days: float = 10.0


class Effort(NamedTuple):
    """Each day's tests, false positives and days in isolation, per head of the population."""

    tests: Floats
    false_positives: Floats
    isolation_days: Floats


def effort(epidemic: Epidemic, timeline: Sequence[MeasuresInForce], logistics: Logistics) -> Effort:
    """The tests and isolation that the timeline brings on each day of this epidemic.

    Everyone who takes part is tested, unless isolated, in hospital or known to be immune.
    """
    testing, detected = epidemic.states[:-1, TESTING], epidemic.states[:-1, DETECTED]
    healthy = testing[:, SUSCEPTIBLE].copy()
    if not logistics.skips_recovered:
        healthy += testing[:, RECOVERED] + detected[:, RECOVERED]
    intervals = np.array([programme.interval_days for programme in timeline[:-1]])
    frequency = 1 / (intervals * logistics.group_prevalence_ratio)  # Eq. 6
    false_positives = frequency * healthy * logistics.false_positive_rate
    isolated = detected[:, EXPOSED:SEVERE].sum(axis=1)
    return Effort(
        tests=frequency * (healthy + testing[:, EXPOSED:MILD].sum(axis=1)),
        false_positives=false_positives,
        isolation_days=isolated + false_positives * logistics.false_isolation_days,
    )


def smallest_group_share(interval_days: float, group_prevalence_ratio: float) -> float:
    """The smallest share of people that the tested group can be (Eq. 7).

    Any smaller group would have to be tested more than once a day.
    """
    return 1 / (interval_days * group_prevalence_ratio)
