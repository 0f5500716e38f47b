"""The strength of the measures, week by week, from reported cases: Humphrey et al., Sec. 3B."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import least_squares

from models.isolation.epidemic import Epidemic, Measures, settled_state, simulate
from models.isolation.reproduction import NO_ISOLATION, Disease, growth_rate
from models.numerics import Floats
from models.remembering import cached_property
from models.stopping import stop_if_asked

HIGHEST_QUARANTINE, HIGHEST_KAPPA = 1.0, 2.0
LOG_INFECTED_BOUNDS = (-40.0, math.log(0.2))
LOG_TINY_SEED = -30.0  # so few infected that cases are in proportion to them
ENVELOPE_DEPTH = 1.92  # in log-likelihood: half the 95th percentile of χ² with one degree


@dataclass(frozen=True)
class Problem:
    """The cases to fit, and the model that predicts them from a vector of unknowns.

    The unknowns are ln(share infected on day 0), then one value for each week of measures: the
    quarantined share q or, given `held_quarantine`, the isolation rate.
    """

    disease: Disease
    days: NDArray[np.int64]  # the days that have a count, numbered from 0
    cases: Floats
    cases_per_share: float  # population × share of infections that are reported
    measures_day: int  # the day on which the measures began
    held_quarantine: float | None = None  # given this q, the weekly values are κ = κ₁ (Sec. 3D)

    @cached_property
    def week_of_day(self) -> NDArray[np.int64]:
        """Each day's week: 0 before the measures, then 1, 2, …

        It runs one day past the data, for the final state.
        """
        return np.asarray(np.maximum(np.arange(self.days[-1] + 2) - self.measures_day + 7, 0) // 7)

    @cached_property
    def bounds(self) -> tuple[Floats, Floats]:
        """The lowest and the highest value allowed for each unknown."""
        weeks = int(self.week_of_day[-2])
        highest = HIGHEST_QUARANTINE if self.held_quarantine is None else HIGHEST_KAPPA
        low, high = LOG_INFECTED_BOUNDS
        return np.array([low] + [0.0] * weeks), np.array([high] + [highest] * weeks)

    def measures(self, unknowns: Floats) -> Measures:
        weekly = np.concatenate([[0.0], unknowns[1:], unknowns[-1:]])[self.week_of_day]
        if self.held_quarantine is None:
            return Measures(weekly, np.zeros_like(weekly), np.zeros_like(weekly))
        return Measures(np.where(self.week_of_day, self.held_quarantine, 0), weekly, weekly)

    def epidemic(self, unknowns: Floats, measures: Measures | None = None) -> Epidemic:
        stop_if_asked()
        start = settled_state(self.disease, 1.0, math.exp(unknowns[0]))
        return simulate(self.disease, start, measures or self.measures(unknowns))

    def reported(self, unknowns: Floats) -> Floats:
        """The reported cases that the model predicts for each day."""
        return self.cases_per_share * self.epidemic(unknowns).new_cases[:-1]

    def residuals(self, unknowns: Floats) -> Floats:
        return self.reported(unknowns)[self.days] - self.cases


class Envelope(NamedTuple):
    """Solutions at the edge of the 95% set, one in each row. The first row is the best fit."""

    unknowns: Floats
    reported: Floats


def fit(problem: Problem) -> Floats:
    """The unknowns that fit the cases best.

    Bounded least squares from several starts takes the place of the paper's random search.
    """
    low, high = problem.bounds
    solutions = [
        least_squares(problem.residuals, np.clip(start, low, high), bounds=(low, high), max_nfev=60)
        for start in _starts(problem)
    ]
    return np.asarray(min(solutions, key=lambda solution: solution.cost).x)


def r_squared(problem: Problem, unknowns: Floats) -> float:
    """The share of the variance in daily cases that these unknowns explain."""
    spread = np.sum((problem.cases - problem.cases.mean()) ** 2)
    return float(1 - np.sum(problem.residuals(unknowns) ** 2) / spread)


def envelope(problem: Problem, best: Floats) -> Envelope:
    """The paper's 95% set: every solution whose log-likelihood is within 1.92 of the best.

    Each unknown and each third day is pushed up and down, in the direction that costs the
    least likelihood, until the edge of the set is met.
    """
    least = float(np.sum(problem.residuals(best) ** 2))
    allowed = least * math.exp(2 * ENVELOPE_DEPTH / len(problem.days))
    slopes = _jacobian(problem.reported, best)
    # The small ridge keeps a week that the data say nothing about from swamping the others.
    information = slopes[problem.days].T @ slopes[problem.days] / max(allowed - least, 1e-12)
    covariance = np.linalg.pinv(information + 1e-2 * np.eye(len(best)), hermitian=True)

    def is_inside(unknowns: Floats) -> bool:
        return bool(np.sum(problem.residuals(unknowns) ** 2) <= allowed)

    edge = [best]
    for target in np.vstack([np.eye(len(best)), slopes[::-3]]):
        size = target @ covariance @ target
        if size > 0:
            step = covariance @ target / math.sqrt(size)
            edge += [
                _furthest_inside(is_inside, best, way, problem.bounds) for way in (step, -step)
            ]
    return Envelope(np.array(edge), np.array([problem.reported(point) for point in edge]))


def _starts(problem: Problem) -> list[Floats]:
    """First guesses that match the early cases, with measures that leave R_eff near 1."""
    disease, weeks = problem.disease, len(problem.bounds[0]) - 1
    early = problem.days <= max(problem.measures_day, problem.days[min(6, len(problem.days) - 1)])
    growth = growth_rate(disease, NO_ISOLATION, 1.0)
    first_day = problem.reported(np.array([LOG_TINY_SEED] + [0.0] * weeks))[0]
    expected = first_day * np.exp(growth * np.minimum(problem.days[early], problem.measures_day))
    log_infected = LOG_TINY_SEED + math.log(max(problem.cases[early].sum(), 1) / expected.sum())
    if problem.held_quarantine is None:
        level = 1 - 1 / disease.r0
    else:
        level = growth_rate(disease, NO_ISOLATION, 1 - problem.held_quarantine)
    return [np.array([log_infected] + [level * scale] * weeks) for scale in (1.0, 0.8, 1.2)]


def _jacobian(function: Callable[[Floats], Floats], point: Floats) -> Floats:
    """The Jacobian of `function` at `point`, by forward differences."""
    nudge, value = 1e-6, function(point)
    return np.array([function(point + nudge * way) - value for way in np.eye(len(point))]).T / nudge


def _furthest_inside(
    is_inside: Callable[[Floats], bool], start: Floats, step: Floats, bounds: tuple[Floats, Floats]
) -> Floats:
    """The furthest point inside along `step`, whose length is a first guess at the edge."""
    inside, outside = 0.0, 4.0
    for _ in range(7):
        middle = (inside + outside) / 2
        if is_inside(np.clip(start + middle * step, *bounds)):
            inside = middle
        else:
            outside = middle
    return np.clip(start + inside * step, *bounds)
