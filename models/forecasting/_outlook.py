"""The distribution of each of the next four weeks' totals: Student's t around the paths' mean."""

from dataclasses import dataclass, replace
from functools import cache
from typing import Self

import numpy as np
from scipy.special import ndtr, stdtr, stdtrit

from models.forecasting import _paths as paths
from models.forecasting._trend import WeeklyTrend, weekly_trend
from models.forecasting._weeks import Weeks
from models.monitoring.local_trend import WEEK
from models.numerics import Floats, Values

LEVELS = np.array([0.01, 0.025, *np.arange(1, 20) / 20, 0.975, 0.99])  # of the hubs' quantiles
WEEKS_AHEAD = np.arange(1, 5)
SHARE_OF_HIGHEST, HIGHEST_OF_WEEKS, SHARE_OF_MEAN, MEAN_OF_WEEKS = 0.01, 60, 0.5, 8  # the offset
FREEDOM = 7
# The spread grows with the scatter, the growth, the change foretold and the paths' disagreement.
BY_SCATTER, BY_GROWTH, BY_CHANGE, BY_DISAGREEMENT, WIDEST = 0.62, 0.18, 0.3, 0.67, 1.0
SHARE_OF_DAYS = 0.5  # in the growth, beside that of the weeks' totals
QUIET_WEEKS, OUTBREAK_CASES = 3, 5
MOST_FROM_REGIONS = 0.6  # the other regions' share of the weight
SAMPLED_COURSES = 4000


@dataclass(frozen=True)
class WeeksAhead:
    """ln(total + offset) is `middles` + `spreads` · t in each of WEEKS_AHEAD."""

    offset: float
    half_a_case: float
    middles: Floats
    spreads: Floats
    now: float  # the last whole week's total, without its chance and with its late reports
    trend: WeeklyTrend
    from_earlier_years: float  # their share of the weight
    from_regions: float = 0

    def quantiles(self, levels: Values = LEVELS) -> Floats:
        """A row for each week, and a column for each level."""
        return self._totals(stdtrit(FREEDOM, np.atleast_1d(levels))[:, None]).T

    @property
    def medians(self) -> Floats:
        return self._totals(np.zeros(1))

    @property
    def chances_of_rise(self) -> Floats:
        """That each week is higher than now. Where nothing is found now, that takes one case."""
        return self.chances_above(max(self.now, self.half_a_case))

    def chances_above(self, total: float) -> Floats:
        errors = (self.middles - np.log(total + self.offset)) / self.spreads
        return np.asarray(stdtr(FREEDOM, errors))

    def chance_of_passing(self, total: float) -> float:
        """In any of the weeks."""
        return float(np.mean(self.courses().max(axis=1) > total))

    def courses(self) -> Floats:
        """A sample of the four weeks together, a row for each. It is the same each time."""
        return self._totals(_standard_courses())

    def going(self, direction: int) -> Self:
        """With the next week's middle no lower than now for 1, and no higher for −1."""
        against = max(direction * (np.log(self.now + self.offset) - self.middles[0]), 0)
        return replace(self, middles=self.middles + direction * against / WEEKS_AHEAD)

    def blended(self, other: "WeeksAhead", chance: float) -> Self:
        """With the mean and variance of a choice that falls on the `other` by this chance."""
        gap = np.log(other.medians + self.offset) - self.middles
        variances = (1 - chance) * (self.spreads**2 + chance * gap**2) + chance * other.spreads**2
        now = (self.now + self.offset) ** (1 - chance) * (other.now + self.offset) ** chance
        middles, spreads = self.middles + chance * gap, np.minimum(np.sqrt(variances), WIDEST)
        return replace(self, middles=middles, spreads=spreads, now=now - self.offset)

    @property
    def if_growth_holds(self) -> float:
        """The last of the weeks' total, if nothing slowed the recent growth."""
        change = WEEKS_AHEAD[-1] * self.trend.recent_growth
        return float((self.now + self.offset) * np.exp(change) - self.offset)

    def _totals(self, errors: Floats) -> Floats:
        return np.asarray(np.maximum(np.exp(self.middles + self.spreads * errors) - self.offset, 0))


def weeks_ahead(
    weeks: Weeks, others: Weeks | None = None, daily_rate: float | None = None
) -> WeeksAhead:
    """The forecast of these weeks, of which some are known.

    `others` are the other regions' sum. `daily_rate` is the growth now, where daily rows show it.
    """
    totals, errors, one_case = weeks
    if not weeks.is_running:
        totals, errors = totals[:-1], errors[:-1]
    offset = _offset(totals[np.isfinite(totals)]) + one_case or 1.0
    logs = np.log(totals + offset)
    since = _start_of_outbreak(totals, one_case)
    trend = weekly_trend(logs[since:], (_by_counting(totals, offset, one_case) + errors**2)[since:])
    if daily_rate is not None:
        by_days = WEEK * daily_rate * max(1 - offset / np.exp(trend.level), 0)
        gap = by_days - trend.recent_growth
        trend = trend._replace(recent_growth=trend.recent_growth + SHARE_OF_DAYS * gap)
    ahead = (WEEKS_AHEAD - weeks.is_running).astype(float)
    own, earlier = (
        paths.of_the_trend(logs, trend, ahead),
        paths.of_earlier_years(logs, trend, ahead),
    )
    changes, weights = (np.concatenate(both) for both in zip(own, earlier, strict=True))
    change = np.average(changes, axis=0, weights=weights)
    disagreement = np.average((changes - change) ** 2, axis=0, weights=weights)

    from_regions = 0.0
    if others is not None and not weeks.is_running:
        theirs = weeks_ahead(others)
        from_regions = MOST_FROM_REGIONS * paths.likeness_of_regions(trend, theirs.trend)
        change += from_regions * (theirs.middles - theirs.trend.level - change)

    middles = trend.level + change
    variances = (
        trend.level_variance
        + (BY_SCATTER * trend.scatter) ** 2 * ahead
        + (BY_GROWTH * trend.recent_growth * ahead) ** 2
        + BY_DISAGREEMENT**2 * disagreement
        + (BY_CHANGE * change) ** 2
        + _by_counting(np.maximum(np.exp(middles) - offset, 0), offset, one_case)
    )
    now = np.exp(trend.level - trend.recent_growth * weeks.is_running) - offset
    now = weeks.last if weeks.is_running and np.isfinite(weeks.last) else now
    from_earlier_years = (1 - from_regions) * earlier.weights.sum() / weights.sum()
    spreads = np.minimum(np.sqrt(variances), WIDEST)
    return WeeksAhead(
        offset,
        one_case / 2,
        middles,
        spreads,
        max(float(now), 0),
        trend,
        from_earlier_years,
        from_regions,
    )


def _offset(totals: Floats) -> float:
    """Beside the last season's peak, a quiet week's ups and downs mean little."""
    highest, mean = totals[-HIGHEST_OF_WEEKS:].max(), totals[-MEAN_OF_WEEKS:].mean()
    return float(min(SHARE_OF_HIGHEST * highest, SHARE_OF_MEAN * mean))


def _start_of_outbreak(totals: Floats, one_case: float) -> int:
    """The last week of a spell without cases, which says nothing of the outbreak after it; or 0."""
    (quiet,) = np.nonzero(
        np.convolve(totals == 0, np.ones(QUIET_WEEKS))[: len(totals)] == QUIET_WEEKS
    )
    is_outbreak = len(quiet) and np.nanmax(totals[quiet[-1] :]) >= OUTBREAK_CASES * one_case
    return int(quiet[-1]) if is_outbreak else 0


def _by_counting(totals: Floats, offset: float, one_case: float) -> Floats:
    """The variance of ln(total + offset) if the total is a Poisson count."""
    usual = totals + one_case / 2
    return np.asarray(one_case * usual / (usual + offset) ** 2)


@cache
def _standard_courses() -> Floats:
    """Each week's error has a t distribution, and they hang together as a random walk's do."""
    steps = np.random.default_rng(0).standard_normal((SAMPLED_COURSES // 2, len(WEEKS_AHEAD)))
    walks = np.vstack([steps, -steps]).cumsum(axis=1) / np.sqrt(WEEKS_AHEAD)
    return np.asarray(stdtrit(FREEDOM, ndtr(walks)))
