"""A series as whole weeks, whatever its rows are."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from models.monitoring._measurements import Measurements
from models.monitoring.local_trend import WEEK
from models.numerics import Floats

MOST_WEEKS = 320  # six years and the weeks around them
SHARE_OF_MISSES = 0.4  # of a whole week's error of completion; the rest shows as scatter anyway
WEEKS_OF_HABIT = 8  # which tell on which days a week there are rows, and how large
FEWEST_OF_A_WEEK = 0.3  # the share of its usual count, from which a week is scaled up


class Weeks(NamedTuple):
    """The last entry is the week after the last whole one, which is NaN unless partly reported."""

    totals: Floats  # NaN where a week is not known; a mean, for what is not counted
    errors: Floats  # of their logarithms, beyond counting
    one_case: float  # what one more case adds to a total; zero where nothing is counted

    @property
    def is_running(self) -> bool:
        return bool(np.isfinite(self.totals[-1]))

    @property
    def last(self) -> float:
        """The last whole week's total."""
        return float(self.totals[-2])

    @property
    def known(self) -> int:
        return int(np.isfinite(self.totals[:-1]).sum())

    def with_last(self, total: float, error: float) -> "Weeks":
        """A copy in which the last whole week has this total and error."""
        totals, errors = self.totals.copy(), self.errors.copy()
        totals[-2], errors[-2] = total, error
        return Weeks(totals, errors, self.one_case)


def weeks_of(rows: Measurements, last_day: float) -> Weeks:
    """The rows of the latest era in weeks, of which the last whole one ends on `last_day`.

    A week that lacks a few of its usual days is scaled up by the share that they usually have.
    """
    rows = rows[(rows.eras == rows.eras[-1:]) & (rows.ends > last_day - WEEK * MOST_WEEKS)]
    if not len(rows):
        return Weeks(np.full(2, np.nan), np.zeros(2), 0)
    amounts, exposure = rows.fitted_ratio() if rows.amounts.any() else (rows.amounts, rows.exposure)
    covers = np.minimum(rows.covers, WEEK * MOST_WEEKS).astype(int)
    row = np.repeat(np.arange(len(rows)), covers)
    days = rows.ends[row] - (covers.cumsum()[row] - 1 - np.arange(len(row)))
    days_ago = (last_day + WEEK - days).astype(int)
    row, days_ago = row[days_ago >= 0], days_ago[days_ago >= 0]

    def by_day(of_rows: Floats) -> Floats:
        """A row for each week, with NaN on the days that no result covers."""
        calendar = np.full(WEEK * max(days_ago.max(initial=0) // WEEK + 1, 2), np.nan)
        calendar[days_ago] = of_rows[row]
        return calendar[::-1].reshape(-1, WEEK)

    levels, is_summed = by_day(amounts / exposure), rows.are_counts and rows.tests is None
    days_known = np.isfinite(levels).sum(axis=1)
    usual_days = np.quantile(days_known[days_known > 0][-WEEKS_OF_HABIT:], 0.75, method="higher")
    is_known = days_known > (usual_days / 2 if rows.are_counts else 0)
    known_days = np.where(is_known, days_known, np.nan)
    totals = np.nansum(levels, axis=1) / known_days
    if is_summed:
        habit = np.nansum(levels[days_known >= usual_days][-WEEKS_OF_HABIT:] + 0.5, axis=0)
        shares = np.where(days_known < usual_days, np.isfinite(levels) @ habit / habit.sum(), 1)
        totals *= known_days / np.where(shares > FEWEST_OF_A_WEEK, shares, np.nan) / rows.period
    errors = np.nansum(by_day(rows.completion_error), axis=1) / known_days
    errors[:-1] *= SHARE_OF_MISSES
    one_case = 1 if is_summed else rows.are_counts / np.median(exposure[-WEEKS_OF_HABIT:])
    return Weeks(totals, np.nan_to_num(errors), float(one_case))


def added_up(regions: Sequence[Weeks]) -> Weeks | None:
    """The sum of those regions whose last weeks are known, if there are any."""
    regions = [one for one in regions if np.isfinite(one.totals[-1 - WEEKS_OF_HABIT : -1]).all()]
    if not regions:
        return None
    length = int(np.median([len(one.totals) for one in regions]))
    totals = np.sum([one.totals[-length:] for one in regions if len(one.totals) >= length], axis=0)
    return Weeks(totals, np.zeros(length), regions[0].one_case)
