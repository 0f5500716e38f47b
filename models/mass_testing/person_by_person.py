"""A cross-check on the required interval that follows single people through periodic tests.

The paper turns waiting times into rates. Here each person keeps the paper's log-normal latency
and exponential stages, is tested every N days exactly, and infects nobody once a result is in.
"""

from collections.abc import Callable

import numpy as np
from scipy.special import exprel

from models.mass_testing.disease import LATENCY_SPREAD, Disease, infection_rate, median_latency
from models.mass_testing.reproduction import MeasuresInForce, longest_interval
from models.numerics import Floats
from models.remembering import remembered

NORMAL_NODES, NORMAL_WEIGHTS = np.polynomial.hermite_e.hermegauss(12)
AGE_EDGES = np.concatenate([[0], np.geomspace(0.02, 600, 200)])  # days since latency ended


def reproduction_number(
    disease: Disease, programme: MeasuresInForce, found_while_latent: bool
) -> float:
    """R_eff with everyone susceptible, if tests can or cannot find a latent infection."""
    return _by_interval(disease, programme, found_while_latent)(float(programme.interval_days))


@remembered
def required_interval(
    disease: Disease, programme: MeasuresInForce, found_while_latent: bool
) -> float | None:
    """The days between tests at which R_eff = 1.

    None if no tests are needed, or daily tests are not enough.
    """
    r_eff = _by_interval(disease, programme, found_while_latent)
    return longest_interval(np.vectorize(r_eff, [float]), np.array([1, 30, 1e6]))


def _by_interval(
    disease: Disease, programme: MeasuresInForce, found_while_latent: bool
) -> Callable[[float], float]:
    """R_eff as a function of the days between tests."""
    ages = (AGE_EDGES[1:] + AGE_EDGES[:-1]) / 2
    spread = _infectiousness(disease, programme, ages) * np.diff(AGE_EDGES)
    if found_while_latent:  # a row for each length of the latency
        ages = ages + median_latency(disease) * np.exp(LATENCY_SPREAD * NORMAL_NODES[:, None])
        spread = spread * NORMAL_WEIGHTS[:, None] / NORMAL_WEIGHTS.sum()
    detectable_days = np.maximum(ages - programme.result_delay_days, 0)
    missed = programme.false_negative_rate
    isolating = programme.participation * (1 - programme.isolation_leak)

    def r_eff(interval_days: float) -> float:
        rounds = detectable_days / interval_days
        tests = np.floor(rounds)
        unfound = missed**tests * (1 - (1 - missed) * (rounds - tests))
        return float(np.vdot(spread, 1 - isolating * (1 - unfound)))

    return r_eff


def _infectiousness(disease: Disease, programme: MeasuresInForce, ages: Floats) -> Floats:
    """New infections a day from an average case that is never found."""
    leaving_early, leaving_home = 1 / disease.days_to_self_isolation, 1 / disease.mild_days
    slower, gap = min(leaving_early, leaving_home), abs(leaving_early - leaving_home)
    at_home = leaving_early * ages * np.exp(-slower * ages) * exprel(-gap * ages)
    ill = np.exp(-leaving_early * ages) + disease.self_isolated_infectiousness * at_home
    silent = disease.asymptomatic_infectiousness * np.exp(-ages / disease.asymptomatic_days)
    untraced = (1 - disease.asymptomatic_share) * (1 - programme.tracing_success)
    contact_rate = infection_rate(disease) * (1 - programme.distancing)
    return np.asarray(contact_rate * (disease.asymptomatic_share * silent + untraced * ill))
