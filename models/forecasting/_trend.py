"""The level and growth of weekly totals.

A Kalman filter on the logarithm, whose growth is smoothed over a short and a long memory.
docs/models/forecast.md has the equations, and says how the constants were chosen.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from models.numerics import Floats

WEEKS_FOLLOWED = 26
DAMPING = 0.77  # the share of a week's growth that lasts into the next
RECENT_HALF_LIFE, LONG_HALF_LIFE, MISS_HALF_LIFE = 1.6, 9.0, 2.7  # weeks
USUAL_MISS, USUAL_MISS_WEEKS = 0.36, 1.9  # assumed of a new series, and what that counts for
LARGEST_SURPRISE, LARGEST_MISS = 2.5, 4.0  # times the scatter: one odd week is no trend
WEIGHT_TO_BE_STEADY = 2  # which the third week's growth passes
MISS_TO_DEVIATION = 1.25  # a normal distribution's standard deviation over its mean miss


class WeeklyTrend(NamedTuple):
    """All are of the logarithm, and growth is a week's."""

    level: float
    level_variance: float
    recent_growth: float
    long_growth: float
    mean_miss: float  # of a week from what the weeks before it foretold, lately
    scatter: float  # the same as a standard deviation, drawn towards what is usual
    steadiness: float  # the growth's squared mean over its variance, lately


@dataclass
class _FadingMean:
    """A mean in which each earlier value counts half as much after so many more."""

    half_life: float
    total: float = 0
    weight: float = 0

    def add(self, value: float) -> None:
        kept = 0.5 ** (1 / self.half_life)
        self.total, self.weight = kept * self.total + value, kept * self.weight + 1

    def mean(self, assumed: float = 0, weight: float = 1e-12) -> float:
        return (self.total + weight * assumed) / (self.weight + weight)


def weekly_trend(logs: Floats, variances: Floats) -> WeeklyTrend:
    """The trend in the last of these weeks, of which one at least is known. NaN is a gap."""
    logs, variances = logs[-WEEKS_FOLLOWED:], variances[-WEEKS_FOLLOWED:]
    first = int(np.argmax(np.isfinite(logs)))
    recent, long = _FadingMean(RECENT_HALF_LIFE), _FadingMean(LONG_HALF_LIFE)
    misses, squares = _FadingMean(MISS_HALF_LIFE), _FadingMean(RECENT_HALF_LIFE)
    level, doubt, scatter = float(logs[first]), 0.0, MISS_TO_DEVIATION * USUAL_MISS
    for log, variance in zip(logs[first + 1 :].tolist(), variances[first + 1 :], strict=True):
        growth, doubt = DAMPING * recent.mean(), doubt + scatter**2
        if math.isnan(log):
            level, doubt = level + growth, doubt + recent.mean() ** 2
            continue
        miss, gain = log - level - growth, doubt / (doubt + float(variance))
        growth += gain * miss
        level, doubt = level + growth, (1 - gain) * doubt
        leeway = LARGEST_SURPRISE * scatter
        growth = min(max(growth, long.mean() - leeway), long.mean() + leeway)
        recent.add(growth)
        long.add(growth)
        squares.add(growth**2)
        misses.add(min(abs(miss) * math.sqrt(gain), LARGEST_MISS * scatter))  # without counting
        scatter = MISS_TO_DEVIATION * misses.mean(USUAL_MISS, USUAL_MISS_WEEKS)
    steadiness = recent.mean() ** 2 / (squares.mean() - recent.mean() ** 2 + 1e-5)
    steadiness *= long.weight > WEIGHT_TO_BE_STEADY
    return WeeklyTrend(level, doubt, recent.mean(), long.mean(), misses.mean(), scatter, steadiness)
