"""A series as whole weeks, whatever its rows are."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from models.monitoring._measurements import Measurements
from models.monitoring.local_trend import WEEK
from models.numerics import Floats

MOST_WEEKS = 320  # six years and the weeks around them
SHARE_OF_MISSES = 0.4  # of a whole week's error of completion; the rest shows as scatter anyway
WEEKS_OF_HABIT = 8  # which tell on how many days a week there are rows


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

    A week that lacks a few of its usual days gets the mean of its others for them.
    """
    rows = rows[(rows.eras == rows.eras[-1]) & (rows.ends > last_day - WEEK * MOST_WEEKS)]
    if not len(rows):
        return Weeks(np.full(2, np.nan), np.zeros(2), 0)
    amounts, exposure = rows.fitted_ratio() if rows.amounts.any() else (rows.amounts, rows.exposure)
    covers = np.minimum(rows.covers, WEEK * MOST_WEEKS).astype(int)
    row = np.repeat(np.arange(len(rows)), covers)
    days = rows.ends[row] - (covers.cumsum()[row] - 1 - np.arange(len(row)))
    weeks_ago = ((last_day - days) // WEEK).astype(int)
    row, weeks_ago = row[weeks_ago >= -1], weeks_ago[weeks_ago >= -1]

    def by_week(of_rows: Floats) -> Floats:
        return np.bincount(weeks_ago + 1, of_rows[row], 2)[::-1].astype(float)

    days_known = by_week(np.ones(len(rows)))
    usual_days = np.quantile(days_known[days_known > 0][-WEEKS_OF_HABIT:], 0.75, method="higher")
    is_known = days_known > (usual_days / 2 if rows.are_counts else 0)
    is_summed = rows.are_counts and rows.tests is None
    rows_a_week = usual_days / rows.period if is_summed else 1
    known_days = np.where(is_known, days_known, np.nan)
    totals = rows_a_week * by_week(amounts / exposure) / known_days
    errors = by_week(rows.completion_error) / known_days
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
