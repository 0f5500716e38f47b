"""How each pathogen's viral load rises and falls, and how that varies from person to person.

Loads are in log₁₀ copies a ml. The curves are those of Middleton and Larremore (2024), and
docs/models/screening.md gives the other sources.
"""

import math
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple, Self

import numpy as np
from scipy.special import ndtr, ndtri

from models.numerics import Floats, Values


@dataclass(frozen=True)
class Uniform:
    low: float
    high: float

    def quantile(self, share: Values) -> Floats:
        return np.asarray(self.low + (self.high - self.low) * share)

    def scaled(self, factor: float) -> Self:
        return replace(self, low=factor * self.low, high=factor * self.high)


@dataclass(frozen=True)
class LogNormal:
    """A log-normal distribution, truncated to the range from `low` to `high`."""

    mu: float
    sigma: float
    low: float
    high: float = math.inf

    def quantile(self, share: Values) -> Floats:
        first, last = ndtr((np.log([self.low, self.high]) - self.mu) / self.sigma)
        return np.asarray(np.exp(self.mu + self.sigma * ndtri(first + (last - first) * share)))

    def scaled(self, factor: float) -> Self:
        low, high = factor * self.low, factor * self.high
        return replace(self, mu=self.mu + math.log(factor), low=low, high=high)


Distribution = Uniform | LogNormal


@lru_cache(maxsize=256)
def _median(distribution: Distribution) -> float:
    return float(distribution.quantile(0.5))


class LoadCurve(NamedTuple):
    """The load rises in a straight line from the floor to its peak, and falls back in another."""

    eclipse_days: Distribution  # A: from infection until the load leaves the floor
    rise_days: Distribution
    fall_days: Distribution
    peak_load: Distribution  # M
    onset_after_peak: Uniform  # days from the peak to the first symptoms
    floor: float  # m: also the detection limit of a laboratory test
    infectious_load: float  # θ: infectiousness is the load's excess over this

    def typical(self, name: str) -> float:
        """The median of one of the distributions, to one decimal."""
        return round(_median(getattr(self, name)), 1)

    def with_typical(self, name: str, value: float) -> Self:
        """The curve with one distribution stretched until its typical value is this one."""
        return self._replace(**{name: getattr(self, name).scaled(value / self.typical(name))})


class Pathogen(NamedTuple):
    curve: LoadCurve
    rapid_limit: float  # the lowest load that a rapid test sees
    symptomatic_share: float
    r0: float
    generation_days: float  # as observed: the coronaviruses' curves imply longer ones


# fmt: off
SARS_COV_2_2020 = Pathogen(
    LoadCurve(
        Uniform(2.5, 3.5), LogNormal(0.87328, 0.78802, 0.5, 10),
        LogNormal(1.95305, 0.61158, 0.5, 25), LogNormal(1.99951, 0.19916, 3), Uniform(0, 3),
        floor=3, infectious_load=5.5,
    ),
    rapid_limit=5, symptomatic_share=0.65, r0=2.4, generation_days=5.2,
)
OMICRON = Pathogen(
    LoadCurve(
        Uniform(2.5, 3.5), LogNormal(1.05318, 0.68843, 0.5, 10),
        LogNormal(1.70427, 0.49046, 0.5, 25), LogNormal(1.87568, 0.18129, 3), Uniform(-5, -1),
        floor=3, infectious_load=5.5,
    ),
    rapid_limit=6, symptomatic_share=0.65, r0=5.9, generation_days=3.0,
)
INFLUENZA_A = Pathogen(
    LoadCurve(
        Uniform(0.5, 1.5), Uniform(1, 3), Uniform(2, 3), Uniform(6, 8.5), Uniform(-2, 0),
        floor=2.95, infectious_load=4,
    ),
    rapid_limit=5.38, symptomatic_share=0.64, r0=1.28, generation_days=3.6,
)
RSV = Pathogen(
    LoadCurve(
        Uniform(2, 4), Uniform(2, 4), Uniform(3, 6), Uniform(4, 8), Uniform(-1, 1),
        floor=2.8, infectious_load=2.8,
    ),
    rapid_limit=5, symptomatic_share=0.57, r0=3.0, generation_days=7.5,
)
# Illustrative: round figures between the others, for the user to reshape.
NEW_PATHOGEN = Pathogen(
    LoadCurve(
        Uniform(1.5, 2.5), Uniform(2, 4), Uniform(3, 7), Uniform(6, 8), Uniform(-1, 1),
        floor=3, infectious_load=5,
    ),
    rapid_limit=5.5, symptomatic_share=0.6, r0=2.0, generation_days=5.5,
)
# fmt: on
