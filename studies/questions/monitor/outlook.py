"""What follows from an estimate: the level beside its peak, the wait, and the days to a level."""

import math
from bisect import bisect_left
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from models.numerics import Floats
from models.surveillance import trend_rule as rule
from studies.cleaning.results import WEEK, Results
from studies.outputs import wording as say
from studies.questions.monitor.assessment import Assessment
from studies.questions.monitor.estimate import GrowthEstimate, certainty_on
from studies.questions.monitor.parameters import MonitorParameters
from studies.questions.monitor.verdict import hold_on, verdict_on

PEAK_DAYS, FEWEST_AT_PEAK, SAMPLES_OF_PEAK = 365, 10, 3
LONGEST_WAIT_DAYS, LONGEST_FORECAST_DAYS = 60, 180
DAILY_WAITS, WEEKLY_WAITS = (1, 2, 3, 5, 7, 10, 14), (7, 14, 21)


class Peak(NamedTuple):
    """The highest week of the last twelve months."""

    day: float
    level: float
    is_at_start: bool  # of the results, so that the true peak may lie before them


class Arrival(NamedTuple):
    """When a level is reached if the trend holds. None is not within LONGEST_FORECAST_DAYS."""

    level: float
    of: Results
    is_of_counts_alone: bool  # while the headline is of their share of the tests
    is_above: bool  # the level now
    days: float | None
    soonest: float | None
    latest: float | None


def last_peak(assessment: Assessment) -> Peak | None:
    rows = assessment.usable.between(assessment.today - PEAK_DAYS, assessment.today)
    if not len(rows):
        return None
    rows = rows.where(rows.eras == rows.eras[-1])
    span = max(
        SAMPLES_OF_PEAK if rows.kind == "wastewater" else 1,
        round(WEEK / max(rows.step, rows.period)),
    )
    if len(rows) < 2 * span:
        return None
    amounts, exposure = (
        np.convolve(n, np.ones(span), "valid") for n in (rows.amounts, rows.exposure)
    )
    levels = np.where((amounts >= FEWEST_AT_PEAK) | (not rows.are_counts), amounts / exposure, 0)
    highest = int(np.argmax(levels))
    return (
        Peak(rows.days[highest + span // 2], levels[highest], highest == 0)
        if levels[highest] > 0
        else None
    )


def days_to_wait(assessment: Assessment, confidence: float) -> int | None:
    """The days until the rule speaks, if the rate and the testing hold. None if not soon."""
    estimate, window = assessment.estimate, assessment.window
    if (
        estimate is None
        or hold_on(assessment, confidence)
        or verdict_on(assessment, confidence) != "wait"
    ):
        return None
    if not assessment.steady:
        return _wait_by_carrying_on(assessment, estimate, confidence)
    step = float(np.median(np.diff(window.days)))
    days = rule.days_to_wait(estimate, confidence, np.ptp(window.days) + step)
    unit = WEEK if step >= WEEK - 1 else 1
    return unit * max(1, math.ceil(days / unit)) if days <= LONGEST_WAIT_DAYS else None


def arrival(p: MonitorParameters, assessment: Assessment) -> Arrival | None:
    """When the level that the user set is reached, or None if no level fits these results."""
    rows, level, as_odds = assessment.usable, p.alert_level, False
    estimate = assessment.disagreeing_latest_days or assessment.estimate
    if rows.has_tests and p.alert_positivity:
        level, as_odds = p.alert_positivity, assessment.as_odds
    elif rows.has_tests:
        rows, estimate = rows.without_tests(), assessment.of_counts_alone
    if not (level and estimate and estimate.level > 0):
        return None
    rise = math.log(level / estimate.level)
    if as_odds:
        rise += math.log(max(1 - estimate.level, 1e-9) / (1 - level))

    def days_at(rate: float) -> float | None:
        days = (
            max(0, rise / rate - (assessment.now - estimate.level_day))
            if rise * rate > 0
            else math.inf
        )
        return days if days <= LONGEST_FORECAST_DAYS else None

    slowest, fastest = estimate.interval()[:: 1 if rise > 0 else -1]
    days = map(days_at, (estimate.rate, fastest, slowest))
    return Arrival(level, rows, rows.has_tests != assessment.usable.has_tests, rise <= 0, *days)


def _wait_by_carrying_on(
    assessment: Assessment, estimate: GrowthEstimate, confidence: float
) -> int | None:
    """The wait for a local fit, found by trying. Eq. 17c holds only for one steady rate."""
    waits = WEEKLY_WAITS if assessment.usable.step >= WEEK - 1 else DAILY_WAITS
    if assessment.usable.step > WEEK or say.doubling_days(estimate.rate) is None:
        return None
    future = _carried_on(assessment.usable, estimate.rate, weeks=waits[-1] // WEEK)

    def speaks_after(days: int) -> bool:
        rows = future.where(future.ends <= assessment.usable.ends[-1] + days)
        certainty = certainty_on(assessment.now + days, rows, assessment.as_odds, estimate.scatter)
        return bool(certainty * np.sign(estimate.rate) > confidence)

    if not speaks_after(waits[-1]):
        return None
    return waits[bisect_left(waits, True, hi=len(waits) - 1, key=speaks_after)]


def _carried_on(rows: Results, rate: float, weeks: int) -> Results:
    """The rows followed by made-up weeks: copies of the last one, grown at this rate."""
    last_week = np.flatnonzero(rows.ends > rows.ends[-1] - WEEK)
    longer = rows.where(np.append(np.arange(len(rows)), np.tile(last_week, weeks)))
    weeks_on = np.repeat(np.arange(1.0, weeks + 1), len(last_week))
    later: Floats = WEEK * np.append(np.zeros(len(rows)), weeks_on)
    amounts = longer.amounts * np.exp(np.clip(rate * later, -20, 20))
    amounts = np.minimum(amounts, longer.tests) if rows.has_tests else amounts
    return replace(longer, days=longer.days + later, ends=longer.ends + later, amounts=amounts)
