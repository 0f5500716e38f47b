"""Checked results as plain arrays: what the monitor's statistics take."""

from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np

from models.monitoring.local_trend import MOST_ROWS, WEEK
from models.numerics import Floats

WEEKDAY_FROM_ROWS, MOST_FITTED_DAYS, FEWEST_TELLING_TESTS = 14, 365, 20


@dataclass(frozen=True)
class Measurements:
    """Rows in the order of their dates, which are indexed like an array. Days are ordinals."""

    days: Floats
    ends: Floats  # this and the next five are as in `local_trend.FittedRows`
    covers: Floats
    amounts: Floats
    exposure: Floats
    eras: Floats
    completion_error: Floats
    reported_share: Floats  # of the final amount
    tests: Floats | None
    period: float  # the days that a usual row covers
    are_counts: bool
    weekday_spread: float  # zero unless the rows are daily
    as_odds: bool  # the odds of a positive test are fitted, and not its share

    def __len__(self) -> int:
        return len(self.days)

    def __getitem__(self, kept: Any) -> Self:
        arrays: dict[str, Any] = {n: a for n, a in vars(self).items() if isinstance(a, np.ndarray)}
        return replace(self, **{name: array[kept] for name, array in arrays.items()})

    @property
    def middles(self) -> Floats:
        return self.ends - (self.covers - 1) / 2

    @property
    def needs_odds(self) -> bool:
        """Whether any week's share is over a half. Such a share cannot double, but its odds can."""
        if self.tests is None or not len(self):
            return False
        weeks = ((self.days[-1] - self.days) // WEEK).astype(int)
        found, tests = np.bincount(weeks, self.amounts), np.bincount(weeks, self.exposure)
        is_high = (found > tests / 2) & (tests >= FEWEST_TELLING_TESTS)
        return bool(is_high.any() or found.sum() > tests.sum() / 2)

    @property
    def has_weekday_levels(self) -> bool:
        """Whether the fit of one rate gives each weekday a level of its own."""
        is_daily = len(self) >= WEEKDAY_FROM_ROWS and np.median(np.diff(self.days)) == 1
        return self.tests is None and self.are_counts and bool(is_daily)

    def latest(self) -> Self:
        """The rows that a local fit takes."""
        rows = self[-MOST_ROWS:]
        if not rows.are_counts and len(rows) > 2 and not rows.amounts.all():
            # A long run of nothing detected has no scatter, and would pass for perfect measuring.
            rows = rows[np.convolve(rows.amounts > 0, [1, 1, 1], "same") > 0]
        return rows[rows.days >= rows.days.max(initial=0) - MOST_FITTED_DAYS]

    def fitted_ratio(self) -> tuple[Floats, Floats]:
        """The amounts and what they are divided by: the exposure, or for odds the negatives."""
        amounts = self.amounts
        if not self.are_counts:  # for a logarithm, nothing detected counts as half the least
            amounts = np.maximum(amounts, amounts[amounts > 0].min() / 2)
        if not self.as_odds:
            return amounts, self.exposure
        least_negatives = 0.5 if self.are_counts else self.exposure / 1000
        return amounts, np.maximum(self.exposure - amounts, least_negatives)

    def level_at(self, ratios: Floats) -> Floats:
        """The level that goes with a fitted ratio."""
        return ratios / (1 + ratios) if self.as_odds else ratios
