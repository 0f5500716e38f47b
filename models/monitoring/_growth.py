"""The growth now, or as one rate over a window. See “The estimate” in docs/models/monitor.md."""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
from scipy.special import ndtr, ndtri, stdtr, stdtrit

from models.forecasting._outlook import weeks_ahead
from models.forecasting._weeks import weeks_of
from models.monitoring._measurements import Measurements
from models.monitoring.local_trend import FEWEST_ROWS, WEEK, FittedRows, fit_local
from models.numerics import Floats
from models.surveillance.trend import Trend, fit_counts, fit_signal

LARGEST_LOGARITHM = 60
CLEARLY = 2  # standard errors
SHARE_OF_SPLINE = 0.5  # in the rate of weekly rows
# Its error takes these shares of the forecast's spread, of the rate and of the latest misses:
# without earlier years to go by, and with them.
DOUBTED_ALONE, DOUBTED_BY_SEASON = np.array([[0.82, 0.1, 0.46], [0.68, 0.23, 0.1]])
MOST_WIDENED = 2  # a quiet week's error, by the forecast's offset


@dataclass(frozen=True)
class GrowthEstimate:
    """A growth rate with its standard error, and the fitted curve behind it."""

    rate: float  # a day
    error: float
    level: float  # an amount per unit of exposure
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


def growth_now(results: Measurements, drawn_days: Floats, now: float) -> GrowthEstimate | None:
    """The smoothing spline of `fit_local` through the latest results, drawn on the given days."""
    rows = results.latest()
    curve = local_curve(rows, np.array([now]))
    if curve is None:
        return None
    last = max(0, int(np.searchsorted(rows.middles, now, "right")) - 1)
    place = np.minimum(np.searchsorted(rows.days, drawn_days), len(rows) - 1)
    is_drawn = np.isin(drawn_days, rows.days[rows.eras == rows.eras[-1]])
    fitted, low, high = (np.where(is_drawn, line[place], np.nan) for line in curve[:3])
    rate, error = _with_the_forecast(results, now, curve.rates[-1], curve.rate_errors[-1])
    return GrowthEstimate(
        rate,
        error,
        float(curve.levels[last]),
        float(rows.middles[last]),
        (fitted, low, high),
        scatter=curve.scatter,
        turned_on=_turn(rows.middles, curve) if rate * curve.rates[-1] > 0 else None,
    )


def z_score(results: Measurements, day: float | None = None, scatter: float | None = None) -> float:
    """The growth over its standard error, or 0 without a fit. Quicker than `growth_now`.

    It is of the last row's last day, unless a `day` is given.
    """
    rows = results.latest()
    if np.count_nonzero(rows.amounts) < 2:
        return 0
    day = day or results.ends[-1]
    if not (trend := fit_local(_fitted_rows(rows), np.array([day]), scatter)):
        return 0
    rate, error = _with_the_forecast(results, day, trend.rates[0], trend.rate_errors[0])
    return rate / error


def _with_the_forecast(
    rows: Measurements, now: float, rate: float, error: float
) -> tuple[float, float]:
    """The spline's rate and error, joined for weekly rows with those of the forecast.

    A week's growth is that from the week before it to the week after. The spline sees only one
    side of that, unless the next week is partly reported.
    """
    weeks = weeks_of(rows, now) if rows.period == WEEK and rows.ends[-1] <= now else None
    if weeks is None or weeks.known < FEWEST_ROWS or np.isnan(weeks.last):
        return float(rate), float(error)
    ahead, before = weeks_ahead(weeks), np.flatnonzero(np.isfinite(weeks.totals[:-2]))[-1]
    least = weeks.one_case / 2 or ahead.offset / 100
    days, after = WEEK * (len(weeks.totals) - 1 - before), ahead.medians[0] + least
    forecast = np.log(after / (weeks.totals[before] + least)) / days
    spread = ahead.spreads[0] * min(1 + ahead.offset / after, MOST_WIDENED) / days
    rate = SHARE_OF_SPLINE * rate + (1 - SHARE_OF_SPLINE) * forecast
    doubted = DOUBTED_ALONE + ahead.from_earlier_years * (DOUBTED_BY_SEASON - DOUBTED_ALONE)
    return float(rate), math.hypot(*doubted * (spread, rate, ahead.trend.mean_miss / days))


def local_curve(rows: Measurements, more_days: Floats) -> Curve | None:
    """The spline of `fit_local` in the middle of each row's period, and then on `more_days`."""
    if np.count_nonzero(rows.amounts) < 2:
        return None
    fitted = _fitted_rows(rows)
    trend = fit_local(fitted, np.append(rows.middles, more_days))
    if trend is None:
        return None
    log_levels = trend.log_levels + _to_weeks_mean(fitted, trend.log_levels[: len(rows)])
    margins = 1.96 * trend.log_level_errors
    levels, lows, highs = (
        rows.level_at(np.exp(np.minimum(log_levels + shift, LARGEST_LOGARITHM)))
        for shift in (0, -margins, margins)
    )
    return Curve(levels, lows, highs, trend.rates, trend.rate_errors, trend.scatter)


def steady_growth(window: Measurements) -> GrowthEstimate | None:
    """One rate over the window, as in Müller et al., Sec. VI."""
    trend = _steady_trend(window) if np.count_nonzero(window.amounts) >= 2 else None
    if trend is None:
        return None
    error = trend.error
    if window.completion_error.any():
        exposure = window.exposure * np.exp(window.completion_error)
        if_off = _steady_trend(replace(window, exposure=exposure)) or trend
        error = float(np.hypot(error, if_off.rate - trend.rate))
    fitted, low, high = map(window.level_at, (trend.fitted, *trend.band()))
    day, is_last_week = window.middles[-1], window.days > window.days[-1] - WEEK
    on_that_day = trend.fitted * np.exp(np.clip(trend.rate * (day - window.middles), -50, 50))
    level = float(window.level_at(np.mean(on_that_day[is_last_week], keepdims=True))[0])
    return GrowthEstimate(
        trend.rate, error, level, day, (fitted, low, high), trend.freedom, trend.dispersion
    )


def _fitted_rows(rows: Measurements) -> FittedRows:
    is_as_reported = rows.tests is None and not rows.completion_error.any()
    return FittedRows(
        rows.ends,
        rows.covers,
        *rows.fitted_ratio(),
        rows.eras,
        rows.completion_error,
        rows.are_counts,
        rows.weekday_spread,
        is_by_day_of_report=rows.weekday_spread > 0 and is_as_reported,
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
    z_scores = sign * curve.rates / curve.rate_errors
    (opposite,) = np.nonzero(z_scores[:-1] < -CLEARLY)
    if z_scores[-1] < CLEARLY or not len(opposite):
        return None
    since = np.searchsorted(days, days[opposite[-1]] - WEEK)
    return float(days[since + np.argmin(sign * curve.levels[since:-1])])


def _steady_trend(window: Measurements) -> Trend | None:
    amounts, exposure = window.fitted_ratio()
    if not window.are_counts:
        return fit_signal(window.middles, amounts / exposure)
    weekdays = window.days % WEEK * window.has_weekday_levels
    return fit_counts(window.middles, amounts, exposure, weekdays + WEEK * window.eras)
