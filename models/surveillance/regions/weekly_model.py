"""The weekly counts that Eq. 32 predicts, and their fit at one given coupling.

A factor for each week, common to all regions and without a trend, takes up national changes of
pace or of reporting, which would otherwise be mistaken for noise or for mixing.
"""

from typing import NamedTuple

import numpy as np
from scipy.linalg import expm, null_space
from scipy.special import kl_div

from models.numerics import Floats
from models.stopping import stop_if_asked

WEEK = 7
LIKELY_SPREAD = 0.1  # a weak prior on the growth rates, for regions with next to no counts
PSEUDO_COUNT = 0.05  # added to each week's count, so that a region without cases has a finite level
LARGEST_STEPS = 0.2, 3.0  # the most that a step may change a growth rate, and any logarithm
MOST_STEPS = 40


class Observations(NamedTuple):
    counts: Floats  # weeks by regions
    exposure: Floats  # days by regions: tests, or the population; 0 on a day without a report
    shares: Floats
    unit_mixing: Floats


class Fit(NamedTuple):
    """A vector of unknowns, with how well it fits and the derivatives that improve it."""

    values: Floats  # growth rates, log levels on the first day, then the weeks' factors
    misfit: float  # the deviance over the dispersion, and the prior
    information: Floats
    gradient: Floats
    pearson: float
    last_level: Floats  # each region's fitted count per unit of exposure on the last day


class WeeklyModel:
    def __init__(self, data: Observations, coupling: float, dispersion: float) -> None:
        weeks, self.regions = data.counts.shape
        self.exposure, self.dispersion = data.exposure, dispersion
        self.is_seen = weekly(data.exposure) > 0
        self.counts = data.counts[self.is_seen] + PSEUDO_COUNT
        self.step = expm(coupling * data.unit_mixing) * data.shares / data.shares[:, None]
        self.week_factors = null_space(np.vander(np.arange(weeks), 2).T)
        self.prior = np.zeros((2 * self.regions + weeks - 2,) * 2)
        deviations = np.eye(self.regions) - 1 / self.regions
        self.prior[: self.regions, : self.regions] = deviations / LIKELY_SPREAD**2

    def fit(self, values: Floats) -> Fit:
        """The best fit, by Fisher scoring from these values. A step is halved until it helps."""
        best = self.at(values)
        largest = np.where(np.arange(len(values)) < self.regions, *LARGEST_STEPS)
        step = None
        for _ in range(MOST_STEPS):
            if step is None:
                step = np.linalg.solve(best.information, best.gradient)
                step /= max(1, np.abs(step / largest).max())
            if step @ best.gradient < 1e-3:
                break
            tried = self.at(best.values + step)
            best, step = (tried, None) if tried.misfit < best.misfit else (best, step / 2)
        return best

    def at(self, values: Floats) -> Fit:
        """How well these values fit, without changing them."""
        stop_if_asked()
        expected, slopes, last_level = self._predict(values)
        pull, residuals = self.prior @ values, self.counts - expected
        information = (slopes.T * expected) @ slopes / self.dispersion + self.prior
        return Fit(
            values,
            misfit=2 * kl_div(self.counts, expected).sum() / self.dispersion + values @ pull,
            information=information + 1e-6 * np.eye(len(values)),  # solvable despite empty weeks
            gradient=residuals @ slopes / self.dispersion - pull,
            pearson=float(np.sum(residuals**2 / np.maximum(expected, 1))),
            last_level=last_level,
        )

    def _predict(self, values: Floats) -> tuple[Floats, Floats, Floats]:
        """Expected counts, the slopes of their logarithms in each value, and the last level."""
        growth, log_level, factors = np.split(values, [self.regions, 2 * self.regions])
        half_day, diagonal = np.exp(growth / 2), np.arange(self.regions)
        step = half_day[:, None] * self.step * half_day
        # Column 0 is the level; the others are its derivatives in the rates and the log levels.
        level = np.exp(log_level)
        state = np.column_stack([level, np.zeros_like(step), np.diag(level)])
        sums = np.zeros((len(self.is_seen), *state.shape))
        for day, exposure in enumerate(self.exposure):
            sums[day // WEEK] += exposure[:, None] * state
            level = state[:, 0]
            state[diagonal, 1 + diagonal] += level / 2
            state = step @ state
            state[diagonal, 1 + diagonal] += state[:, 0] / 2
        seen, bases = sums[self.is_seen], self.week_factors[np.nonzero(self.is_seen)[0]]
        slopes = np.hstack([seen[:, 1:] / seen[:, :1], bases])
        return seen[:, 0] * np.exp(bases @ factors), slopes, level


def weekly(daily: Floats) -> Floats:
    """Sum an array of days by regions into weeks by regions."""
    return np.asarray(daily.reshape(-1, WEEK, daily.shape[1]).sum(axis=1))


def first_guess(data: Observations) -> Floats:
    """Starting values for a fit: no growth, at each region's mean level."""
    weeks, regions = data.counts.shape
    level = (data.counts.sum(axis=0) + PSEUDO_COUNT) / data.exposure.sum(axis=0)
    return np.concatenate([np.zeros(regions), np.log(level), np.zeros(weeks - 2)])
