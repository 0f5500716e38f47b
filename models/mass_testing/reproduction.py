"""From a testing programme to detection rates and R_eff. Arrays broadcast, to make surfaces."""

import math
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import numpy as np
from scipy.optimize import brentq

from models.mass_testing.disease import Disease, infection_rate, latency_over, median_latency
from models.numerics import Floats, Values
from models.remembering import remembered

NODES, WEIGHTS = np.polynomial.legendre.leggauss(32)
LONGEST_LATENCY = 12  # in medians: all but two in ten million are shorter
INTERVALS_SEARCHED = np.geomspace(1, 1e6, 120)


class MeasuresInForce(NamedTuple):
    """The measures in force at one time, and the quality of the tests."""

    interval_days: Values = np.inf  # N; infinite for no testing
    result_delay_days: Values = 1.0
    false_negative_rate: Values = 0.05  # η
    distancing: Values = 0.0  # λ
    tracing_success: Values = 0.0  # ζ
    isolation_leak: float = 0.0  # the share of their infectiousness that the isolated keep
    participation: Values = 1.0  # the share of people who take part in testing


Programme = MeasuresInForce  # its released name


class DetectionRates(NamedTuple):
    """The rates per day at which tests move people in each stage into isolation."""

    exposed: Values = 0.0  # k_e
    symptomatic: Values = 0.0  # k_s
    asymptomatic: Values = 0.0  # k_a


def detection_rates(disease: Disease, programme: MeasuresInForce) -> DetectionRates:
    """The programme's detection rates: Gorji et al. (2021), Eqs. 3 to 5.

    They are computed by quadrature instead of the paper's Monte Carlo.
    """
    timing = disease.latent_days, disease.days_to_self_isolation, disease.asymptomatic_days
    latent, early, late = _test_rates(*timing, programme.interval_days, programme.result_delay_days)
    found = 1 - programme.false_negative_rate
    silent = disease.asymptomatic_share
    return DetectionRates(
        found * latent, found * (1 - silent) * early, found * (silent * early + late)
    )


@partial(remembered, kept=1024)  # or the searches' single intervals would push out the grids
def _test_rates(
    latent_days: float,
    early_days: float,
    silent_days: float,
    interval_days: Values,
    delay_days: Values,
) -> tuple[Floats, Floats, Floats]:
    """The rates at which a result comes during latency, in the days just after it, and later."""
    delay, spread = np.broadcast_arrays(delay_days, np.maximum(interval_days - 1, 1e-6))
    disease, late_days = Disease(latent_days=latent_days), max(silent_days, early_days)
    # The wait τ is uniform, so E[f(τ)/τ] is an integral over ln τ. It ends with the infection.
    reach = np.minimum(spread, LONGEST_LATENCY * median_latency(disease) + late_days)
    log_span = np.log1p(reach / delay)[..., None]
    wait = delay[..., None] * np.exp(log_span * (NODES + 1) / 2)
    weights = WEIGHTS * log_span / (2 * spread[..., None])

    begun = latency_over(disease, wait)
    past_early = latency_over(disease, wait - early_days)
    past_late = latency_over(disease, wait - late_days)
    latent = (weights * (1 - begun)).sum(axis=-1)
    early = (weights * (begun - past_early)).sum(axis=-1)
    late = (weights * (past_early - past_late)).sum(axis=-1)
    return latent, early, late


def reproduction_number(disease: Disease, programme: MeasuresInForce) -> Floats:
    """R_eff with everyone susceptible. Those who never test mix evenly with those who do.

    Whoever is found goes on infecting at the leak's rate, so only the rest of the gain is won.
    """
    tested = _secondary_cases(disease, programme, detection_rates(disease, programme))
    untested = _secondary_cases(disease, programme, DetectionRates())
    within_reach = programme.participation * (1 - programme.isolation_leak)
    return np.asarray(within_reach * tested + (1 - within_reach) * untested)


def lowest_reproduction_number(disease: Disease, programme: MeasuresInForce) -> float:
    """The R_eff that non-participants and the leak leave, if tests found all others at once."""
    within_reach = programme.participation * (1 - programme.isolation_leak)
    return float((1 - within_reach) * _secondary_cases(disease, programme, DetectionRates()))


def with_leak_as_missed_tests(programme: MeasuresInForce) -> MeasuresInForce:
    """The programme with its isolation leak counted as false negatives, as in Fig. 5c.

    That shortcut scales each detection rate by one minus the leak. Frequent tests then make up for
    any leak, which is impossible.
    """
    missed = 1 - (1 - programme.false_negative_rate) * (1 - programme.isolation_leak)
    return programme._replace(false_negative_rate=missed, isolation_leak=0.0)


def in_fixed_group(programme: MeasuresInForce, share_of_infections: float) -> MeasuresInForce:
    """The programme if the tests of Eq. 6 always go to one group with this share of infections."""
    return programme._replace(
        interval_days=programme.interval_days * share_of_infections,
        participation=programme.participation * share_of_infections,
    )


@remembered
def required_interval(disease: Disease, programme: MeasuresInForce) -> float | None:
    """The most days between tests that give R_eff = 1.

    None if no tests are needed, or no interval is short enough.
    """
    return longest_interval(
        lambda days: reproduction_number(disease, programme._replace(interval_days=days)),
        INTERVALS_SEARCHED,
    )


def longest_interval(r_eff: Callable[[Values], Floats], intervals: Floats) -> float | None:
    """The interval in days at which `r_eff` last rises through 1.

    The ascending `intervals` bracket the search. None if there is no such crossing among them.
    """
    (enough,) = np.nonzero(r_eff(intervals) <= 1)
    if len(enough) == 0 or enough[-1] == len(intervals) - 1:
        return None
    bracket = np.log(intervals[enough[-1] : enough[-1] + 2])
    return math.exp(brentq(lambda log_days: r_eff(math.exp(log_days)) - 1, *bracket, xtol=1e-8))


def _secondary_cases(disease: Disease, programme: MeasuresInForce, found: DetectionRates) -> Values:
    """The people whom one case infects: Eq. 31, with symptomatic spread × (1 − ζ) as in Eq. 9."""
    undetected_while_latent = 1 / (1 + found.exposed * disease.latent_days)
    silent_days = 1 / (1 / disease.asymptomatic_days + found.asymptomatic)
    early_days = 1 / (1 / disease.days_to_self_isolation + found.symptomatic)
    at_home_days = early_days / disease.days_to_self_isolation * disease.mild_days
    silent = disease.asymptomatic_share * disease.asymptomatic_infectiousness * silent_days
    ill = (1 - disease.asymptomatic_share) * (
        early_days + disease.self_isolated_infectiousness * at_home_days
    )
    contact_rate = infection_rate(disease) * (1 - programme.distancing)
    return contact_rate * undetected_while_latent * (silent + (1 - programme.tracing_success) * ill)
