"""The rule of Müller et al. (2020), Sec. VI B, applied to a fitted trend."""

import math
from typing import Literal, Protocol

import numpy as np
from scipy.special import betaincinv, ndtr, ndtri, stdtrit

from models.monitoring.generation import reproduction_numbers
from models.numerics import Floats

Verdict = Literal["tighten", "relax", "wait"]


class Growth(Protocol):
    """A fitted growth rate a day, with its standard error."""

    @property
    def rate(self) -> float: ...

    @property
    def error(self) -> float: ...


def verdict(trend: Growth, confidence: float) -> Verdict:
    """Tighten or relax if the rate is over `confidence` standard errors from 0, or else wait.

    These are Eqs. 11g and 11h, with both thresholds at zero.
    """
    if abs(trend.rate) <= confidence * trend.error:
        return "wait"
    return "tighten" if trend.rate > 0 else "relax"


def days_to_wait(trend: Growth, confidence: float, days_so_far: float) -> float:
    """The further days of data until the rate becomes significant (Eq. 17c).

    While the rate and the testing hold, the error falls as the days to the power 3/2.
    """
    if abs(trend.rate) < 1e-9:
        return math.inf
    return float(days_so_far * ((confidence * trend.error / abs(trend.rate)) ** (2 / 3) - 1))


def confidence_among(regions: int, confidence: float, freedom: float = math.inf) -> float:
    """Bonferroni: the α at which a false call anywhere is as rare as in a single region."""
    tail = float(ndtr(-confidence)) / regions
    return -float(ndtri(tail) if math.isinf(freedom) else stdtrit(freedom, tail))


def reproduction_number(rate: float, generation_days: float) -> float:
    """R from the growth rate per day, by k = ln R / T as in the revised paper's Sec. II."""
    return float(reproduction_numbers(rate, generation_days, sd_days=0))


def positivity_interval(positives: Floats, tests: Floats) -> tuple[Floats, Floats]:
    """Jeffreys' 95% interval of a share."""
    low, high = (betaincinv(positives + 0.5, tests - positives + 0.5, q) for q in (0.025, 0.975))
    low, high = np.where(positives > 0, low, 0.0), np.where(positives < tests, high, 1.0)
    # With astronomical counts the quantiles fail, and the interval is the share itself.
    return np.fmin(low, positives / tests), np.fmax(high, positives / tests)
