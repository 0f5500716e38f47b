"""The growth of cleaned results: now, or as one rate over a window."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from scipy.special import ndtr, ndtri, stdtr, stdtrit

from models.monitoring.local_trend import MOST_ROWS, FittedRows, fit_local
from models.numerics import Floats
from models.surveillance.trend import Trend, fit_counts, fit_signal
from studies.cleaning.results import WEEK, Results

WEEKDAY_FROM_ROWS, MOST_FITTED_DAYS = 14, 365
WEEKDAY_SPREAD_OF_CASES, WEEKDAY_SPREAD_OF_SHARES = 0.2, 0.1
LARGEST_LOGARITHM = 60
CLEARLY = 2  # standard errors
FEWEST_TELLING_TESTS = 20


@dataclass(frozen=True)
class GrowthEstimate:
    """A growth rate with its standard error, and the fitted curve behind it."""

    rate: float  # a day
    error: float
    level: float  # in the unit of `Results.levels`
    level_day: float  # the middle of the last row: the level is not carried on beyond the results
    curve: tuple[Floats, Floats, Floats]  # for each row of the window, with its 95% interval
    freedom: float = np.inf  # of the error
    dispersion: float = 1  # of one rate's variance, over what counting alone would give
    scatter: float | None = None  # that a local fit found
    turned_on: float | None = None  # the peak or trough since which it clearly goes the other way

    def interval(self, share: float = 0.95) -> tuple[float, float]:
        upper = (1 + share) / 2
        errors = float(ndtri(upper) if np.isinf(self.freedom) else stdtrit(self.freedom, upper))
        return self.rate - errors * self.error, self.rate + errors * self.error

    @property
    def chance_of_growth(self) -> float:
        errors = self.rate / self.error
        return float(ndtr(errors) if np.isinf(self.freedom) else stdtr(self.freedom, errors))


class Curve(NamedTuple):
    """A local fit on some days, with the levels' 95% interval."""

    levels: Floats
    lows: Floats
    highs: Floats
    rates: Floats
    rate_errors: Floats
    scatter: float


def needs_odds(results: Results) -> bool:
    """Whether any week's share is over a half. Such a share cannot double, but its odds can."""
    if not results.has_tests or not len(results):
        return False
    weeks = ((results.days[-1] - results.days) // WEEK).astype(int)
    found, tests = np.bincount(weeks, results.amounts), np.bincount(weeks, results.exposure)
    return bool(
        np.any((found > tests / 2) & (tests >= FEWEST_TELLING_TESTS))
        or found.sum() > tests.sum() / 2
    )


def growth_now(
    results: Results, window: Results, now: float, as_odds: bool
) -> GrowthEstimate | None:
    """The local fit to the latest `results`, with its curve on the rows of the `window`."""
    rows = fitted_rows(results)
    curve = local_curve(rows, np.array([now]), as_odds)
    if curve is None:
        return None
    last = max(0, int(np.searchsorted(rows.middles, now, "right")) - 1)
    place = np.minimum(np.searchsorted(rows.days, window.days), len(rows) - 1)
    is_drawn = np.isin(window.days, rows.days[rows.eras == rows.eras[-1]])
    fitted, low, high = (np.where(is_drawn, line[place], np.nan) for line in curve[:3])
    return GrowthEstimate(
        float(curve.rates[-1]),
        float(curve.rate_errors[-1]),
        float(curve.levels[last]),
        float(rows.middles[last]),
        (fitted, low, high),
        scatter=curve.scatter,
        turned_on=_turn(rows.middles, curve),
    )


def certainty_on(day: float, results: Results, as_odds: bool, scatter: float | None) -> float:
    """A day's growth over its standard error, or 0 without a fit. Quicker than `growth_now`."""
    rows = fitted_rows(results)
    if np.count_nonzero(rows.amounts) < 2:
        return 0
    trend = fit_local(_observations(rows, as_odds), np.array([day]), scatter)
    return float(trend.rates[0] / trend.rate_errors[0]) if trend else 0


def fitted_rows(results: Results) -> Results:
    """The latest rows, which are all that a local fit takes."""
    latest = results.where(slice(-MOST_ROWS, None))
    if not latest.are_counts and len(latest) > 2 and not latest.amounts.all():
        # A long run of nothing detected has no scatter, and would pass for perfect measuring.
        latest = latest.where(np.convolve(latest.amounts > 0, [1, 1, 1], "same") > 0)
    return latest.between(latest.days.max(initial=0) - MOST_FITTED_DAYS, np.inf)


def local_curve(results: Results, more_days: Floats, as_odds: bool) -> Curve | None:
    """The local fit in the middle of each row's period, and then on `more_days`."""
    if np.count_nonzero(results.amounts) < 2:
        return None
    fitted = _observations(results, as_odds)
    trend = fit_local(fitted, np.append(results.middles, more_days))
    if trend is None:
        return None
    log_levels = trend.log_levels + _to_weeks_mean(fitted, trend.log_levels[: len(results)])
    margins = 1.96 * trend.log_level_errors
    levels, lows, highs = (
        _level(np.exp(np.minimum(log_levels + shift, LARGEST_LOGARITHM)), as_odds)
        for shift in (0, -margins, margins)
    )
    return Curve(levels, lows, highs, trend.rates, trend.rate_errors, trend.scatter)


def steady_growth(window: Results, as_odds: bool) -> GrowthEstimate | None:
    """One rate over the window, as in Müller et al., Sec. VI."""
    trend = _steady_trend(window, as_odds) if np.count_nonzero(window.amounts) >= 2 else None
    if trend is None:
        return None
    error = trend.error
    if window.completion_error.any():
        shares = window.reported_share * np.exp(window.completion_error)
        if_off = _steady_trend(replace(window, reported_share=shares), as_odds) or trend
        error = float(np.hypot(error, if_off.rate - trend.rate))
    fitted, low, high = (_level(values, as_odds) for values in (trend.fitted, *trend.band()))
    last_week = window.days > window.days[-1] - WEEK
    carried_on = trend.fitted * np.exp(
        np.clip(trend.rate * (window.middles[-1] - window.middles), -50, 50)
    )
    level = float(_level(np.mean(carried_on[last_week], keepdims=True), as_odds)[0])
    return GrowthEstimate(
        trend.rate,
        error,
        level,
        window.middles[-1],
        (fitted, low, high),
        trend.freedom,
        trend.dispersion,
    )


def has_weekday_levels(window: Results) -> bool:
    """Whether the fit of one rate gives each weekday a level of its own."""
    is_daily = len(window) >= WEEKDAY_FROM_ROWS and np.median(np.diff(window.days)) == 1
    return window.kind == "cases" and window.are_counts and bool(is_daily)


def _observations(results: Results, as_odds: bool) -> FittedRows:
    is_daily = results.period == 1 and results.kind != "wastewater" and not results.is_rolling
    spread = WEEKDAY_SPREAD_OF_SHARES if results.kind == "positives" else WEEKDAY_SPREAD_OF_CASES
    return FittedRows(
        results.ends,
        results.covers,
        *_amounts_and_exposure(results, as_odds),
        results.eras,
        results.completion_error,
        results.are_counts,
        weekday_spread=spread * is_daily,
        is_by_day_of_report=is_daily and not (results.has_tests or results.completion_error.any()),
    )


def _to_weeks_mean(fitted: FittedRows, log_levels: Floats) -> float:
    """What lifts the curve's logarithm from the weekdays' geometric mean to their plain one."""
    if not fitted.weekday_spread:
        return 0
    expected = fitted.exposure * np.exp(np.clip(log_levels, -LARGEST_LOGARITHM, LARGEST_LOGARITHM))
    weights = (fitted.eras == fitted.eras[-1]) * np.minimum(expected, np.median(expected))
    return float(np.log(np.average(fitted.amounts / expected, weights=weights) or 1))


def _turn(days: Floats, curve: Curve) -> float | None:
    """The day of the curve's peak or trough since it last clearly went the other way."""
    sign = np.sign(curve.rates[-1])
    clearness = sign * curve.rates / curve.rate_errors
    (opposite,) = np.nonzero(clearness[:-1] < -CLEARLY)
    if clearness[-1] < CLEARLY or not len(opposite):
        return None
    since = np.searchsorted(days, days[opposite[-1]] - WEEK)
    return float(days[since + np.argmin(sign * curve.levels[since:-1])])


def _steady_trend(window: Results, as_odds: bool) -> Trend | None:
    amounts, exposure = _amounts_and_exposure(window, as_odds)
    if not window.are_counts:
        return fit_signal(window.middles, amounts / exposure)
    weekdays = window.days % WEEK * has_weekday_levels(window)
    return fit_counts(window.middles, amounts, exposure, weekdays + WEEK * window.eras)


def _amounts_and_exposure(results: Results, as_odds: bool) -> tuple[Floats, Floats]:
    amounts = results.amounts if results.are_counts else results.positive_amounts
    if not as_odds:
        return amounts, results.exposure
    least_negatives = 0.5 if results.are_counts else results.exposure / 1000
    return amounts, np.maximum(results.exposure - amounts, least_negatives)


def _level(fitted: Floats, as_odds: bool) -> Floats:
    return fitted / (1 + fitted) if as_odds else fitted
