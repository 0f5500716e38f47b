"""What follows if the growth holds: the wait for a verdict, and the days to a level."""

import math
from bisect import bisect_left
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from models.monitoring._growth import GrowthEstimate, z_score
from models.monitoring._measurements import Measurements
from models.monitoring.local_trend import WEEK
from models.numerics import Floats
from models.surveillance import trend_rule as rule

LONGEST_WAIT_DAYS, LONGEST_FORECAST_DAYS = 60, 180
DAILY_WAITS, WEEKLY_WAITS = (1, 2, 3, 5, 7, 10, 14), (7, 14, 21)


class Crossing(NamedTuple):
    """The days until a level, with their 95% interval. None is not within the longest forecast."""

    days: float | None
    soonest: float | None
    latest: float | None
    is_above: bool  # that level now


def crossing(estimate: GrowthEstimate, level: float, now: float, as_odds: bool) -> Crossing:
    """By t = ln(level / fitted level) / k, or the same of the odds."""
    rise = math.log(level / estimate.level)
    if as_odds:
        rise += math.log(max(1 - estimate.level, 1e-9) / (1 - level))

    def days_at(rate: float) -> float | None:
        days = max(0, rise / rate - (now - estimate.level_day)) if rise * rate > 0 else math.inf
        return days if days <= LONGEST_FORECAST_DAYS else None

    slowest, fastest = estimate.interval()[:: 1 if rise > 0 else -1]
    return Crossing(days_at(estimate.rate), days_at(fastest), days_at(slowest), rise <= 0)


def steady_wait(days: Floats, estimate: GrowthEstimate, confidence: float) -> int | None:
    """The wait for one rate over these days (Müller et al., Eq. 17c), in whole days or weeks."""
    step = float(np.median(np.diff(days)))
    wait = rule.days_to_wait(estimate, confidence, np.ptp(days) + step)
    unit = WEEK if step >= WEEK - 1 else 1
    return unit * max(1, math.ceil(wait / unit)) if wait <= LONGEST_WAIT_DAYS else None


def local_wait(
    rows: Measurements, step: float, estimate: GrowthEstimate, now: float, confidence: float
) -> int | None:
    """The wait for a local fit to rows `step` days apart, by bisection on extrapolated rows."""
    waits = WEEKLY_WAITS if step >= WEEK - 1 else DAILY_WAITS
    future = _extrapolated(rows, estimate.rate, weeks=waits[-1] // WEEK)

    def speaks_after(days: int) -> bool:
        z = z_score(future[future.ends <= rows.ends[-1] + days], now + days, estimate.scatter)
        return bool(z * np.sign(estimate.rate) > confidence)

    if not speaks_after(waits[-1]):
        return None
    return waits[bisect_left(waits, True, hi=len(waits) - 1, key=speaks_after)]


def _extrapolated(rows: Measurements, rate: float, weeks: int) -> Measurements:
    """The rows followed by made-up weeks: copies of the last one, grown at this rate."""
    last_week = np.flatnonzero(rows.ends > rows.ends[-1] - WEEK)
    longer = rows[np.append(np.arange(len(rows)), np.tile(last_week, weeks))]
    weeks_on = np.repeat(np.arange(1.0, weeks + 1), len(last_week))
    later: Floats = WEEK * np.append(np.zeros(len(rows)), weeks_on)
    amounts = longer.amounts * np.exp(np.clip(rate * later, -20, 20))
    amounts = amounts if longer.tests is None else np.minimum(amounts, longer.tests)
    return replace(longer, days=longer.days + later, ends=longer.ends + later, amounts=amounts)
