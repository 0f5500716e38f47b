"""The runs under the user's own setting, which the answer, the advice and the details all read."""

from functools import lru_cache
from typing import NamedTuple

from models.surveillance.draws import draw
from models.surveillance.ensemble import Outcomes, overload_probability, simulate
from models.surveillance.loop import Setting
from studies.questions.surveillance.parameters import SurveillanceParameters
from studies.questions.surveillance.percentiles import Percentiles, percentiles_of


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
    return Reopenings(outcomes, percentiles_of(prevalence), risk)
