"""The runs under the user's own setting, which the answer, the advice and the details all read."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from models.numerics import Floats
from models.surveillance.draws import draw
from models.surveillance.ensemble import Outcomes, overload_probability, simulate
from models.surveillance.loop import Setting
from studies.questions.surveillance.parameters import SurveillanceParameters


class Percentiles(NamedTuple):
    """Over the runs, day by day."""

    p05: Floats
    p25: Floats
    median: Floats
    p75: Floats
    p95: Floats


class Reopenings(NamedTuple):
    outcomes: Outcomes
    percentiles: Percentiles  # of the prevalence
    risk: float  # the chance of overload


def reopenings(p: SurveillanceParameters, symptomatic_delay: int = 0) -> Reopenings:
    """Steered by the random tests or, given a delay in days, by the symptomatic cases."""
    # Symptoms do not depend on r or α, so both are blanked in the cache's key.
    unused = {"tests_per_day": 0.0, "confidence": 0.0} if symptomatic_delay else {}
    setting = p.model_copy(update=unused).setting
    return _simulated(setting, symptomatic_delay, p.icu_limit, p.seed, p.runs, p.days)


@lru_cache(maxsize=32)
def _simulated(
    setting: Setting, delay: int, icu_limit: float, seed: int, runs: int, days: int
) -> Reopenings:
    outcomes, prevalence = simulate(setting, draw(seed, runs, days), delay)
    risk = overload_probability(setting, outcomes, icu_limit)
    return Reopenings(outcomes, _percentiles(prevalence), risk)


def _percentiles(runs_by_days: Floats) -> Percentiles:
    # One sort along contiguous rows is several times quicker than np.quantile.
    ordered = runs_by_days.T.astype(np.float32, order="C")
    ordered.sort()
    ranks = np.rint(np.array([0.05, 0.25, 0.5, 0.75, 0.95]) * (len(runs_by_days) - 1)).astype(int)
    return Percentiles(*ordered[:, ranks].T.astype(float))
