"""Ways in which a series may go on. docs/models/forecast.md has the equations.

A path is the change of the logarithm from now to each of some weeks ahead.
"""

from typing import NamedTuple

import numpy as np

from models.forecasting._trend import DAMPING, WeeklyTrend
from models.numerics import Floats

YEAR = 52.18  # weeks

# A wave: its growth fades, sooner if it is slowing already, and its level goes back to the usual.
KEPT_GROWTH, BENDING, SLOWING = 0.75, 0.6, 0.01
BACK_TO_USUAL, FURTHEST_FROM_USUAL = 0.18, 1.0  # a share a week; a logarithm
# Steady growth has up to this share of the trend's weight, and half of that at this steadiness.
MOST_STEADY, HALF_STEADY = 0.85, 18.0

# How far an earlier week may be from this one: in the calendar, in level and in its rise.
LIKE_WEEKS, LIKE_LEVEL, LIKE_RISE, FURTHEST_WEEKS, WEEKS_OF_RISE = 2.85, 0.9, 0.5, 9, 4
WEIGHT_OF_A_WEEK, WEIGHT_OF_A_YEAR_BEFORE = 3.0, 0.5  # a perfect match's, against the trend's 1
PULL_TO_THAT_YEAR = 0.125  # the share of the gap in level that closes each week
LIKE_REGIONS = 0.3  # how far the other regions' growth may be from this one's


class Paths(NamedTuple):
    changes: Floats  # a row for each path
    weights: Floats


def of_the_trend(logs: Floats, trend: WeeklyTrend, ahead: Floats) -> Paths:
    """A wave that passes, and growth that holds. Their weights add up to 1."""
    growth, year = trend.recent_growth, logs[-round(YEAR) :]
    carried = KEPT_GROWTH * (growth + BENDING * (growth - trend.long_growth))
    gap = np.clip(np.nanmean(year) - trend.level, -FURTHEST_FROM_USUAL, FURTHEST_FROM_USUAL)
    pull = BACK_TO_USUAL * gap * np.isfinite(year).sum() / YEAR
    wave = carried * _damped(ahead) + pull * ahead - SLOWING * ahead * (ahead + 1) / 2
    steady = MOST_STEADY * trend.steadiness / (trend.steadiness + HALF_STEADY)
    return Paths(np.array([wave, growth * ahead]), np.array([1 - steady, steady]))


def of_earlier_years(logs: Floats, trend: WeeklyTrend, ahead: Floats) -> Paths:
    """What followed on each week near this one in earlier years, weighed by how alike it was.

    Where this year is like none of them, their weights vanish and the trend decides.
    """
    around = np.stack([np.roll(logs, 1), logs, np.roll(logs, -1)])
    around[0, 0] = np.nan
    known = np.isfinite(around).sum(axis=0)
    smooth = np.nansum(around, axis=0) / np.where(known > 1, known, np.nan)
    years, shifts = np.meshgrid(
        np.arange(1, len(logs) / YEAR + 1), np.arange(-FURTHEST_WEEKS, FURTHEST_WEEKS + 1)
    )
    weeks = (len(logs) - 1 - np.round(YEAR * years) + shifts).astype(int)
    years, shifts, weeks = (one[weeks > 0] for one in (years, shifts, weeks))
    level_gap = smooth[weeks] - trend.level
    growth_gap = trend.recent_growth - (smooth[weeks] - smooth[weeks - 1])
    changes = smooth[weeks[:, None] + ahead.astype(int)] - smooth[weeks, None]
    changes += np.outer(growth_gap, _damped(ahead)) + np.outer(level_gap, PULL_TO_THAT_YEAR * ahead)
    before = np.maximum(np.append(weeks, len(logs) - 1) - WEEKS_OF_RISE, 0)
    rise_gap = np.nan_to_num(level_gap - (smooth[before[:-1]] - smooth[before[-1]]))
    likeness = _alike(shifts / LIKE_WEEKS, level_gap / LIKE_LEVEL, rise_gap / LIKE_RISE)
    weights = WEIGHT_OF_A_WEEK * WEIGHT_OF_A_YEAR_BEFORE ** (years - 1) * likeness
    is_whole = np.isfinite(changes).all(axis=1)
    return Paths(changes[is_whole], weights[is_whole])


def likeness_of_regions(own: WeeklyTrend, others: WeeklyTrend) -> float:
    """1 where the others have lately grown just as this region has, and 0 where not at all."""
    recent, long = own.recent_growth - others.recent_growth, own.long_growth - others.long_growth
    return float(_alike(np.array(recent / LIKE_REGIONS), np.array(2 * long / LIKE_REGIONS)))


def _alike(*distances: Floats) -> Floats:
    return np.asarray(np.exp(-sum(distance**2 for distance in distances) / 2))


def _damped(ahead: Floats) -> Floats:
    """φ + φ² + … for so many weeks."""
    return np.asarray(DAMPING * (1 - DAMPING**ahead) / (1 - DAMPING))
