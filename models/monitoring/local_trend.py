"""The growth now, from a smooth curve that may bend. docs/models/monitor.md has the equations.

The logarithm of the level is a straight line plus an integrated random walk, which makes the fit a
smoothing spline (Wahba 1978). How fast the trend bends and how widely the rows scatter are both
unknown, so the fit is averaged over a grid of each, weighted by how well they explain the rows.
"""

from collections.abc import Callable
from statistics import median
from typing import NamedTuple

import numpy as np
from scipy.linalg.lapack import dtrtri

from models.numerics import Floats
from models.remembering import remembered

MOST_ROWS, FEWEST_ROWS = 42, 3
WEEK = 7
# A day's growth is the mean over so many days up to it: more where the last ones say less.
GROWTH_DAYS, GROWTH_DAYS_IF_COMPLETED, GROWTH_DAYS_IF_WEEKLY = 7, 9, 10

# The grids, and their log-normal priors as a median and the standard deviation of the logarithm.
BENDS = np.geomspace(0.0003, 0.06, 16)  # how far the daily growth drifts in a day
SCATTERS = np.geomspace(0.01, 1.3, 8)  # of a row's logarithm, beyond that of counting
BEND_PRIOR, SCATTER_PRIOR = (0.007, 0.8), (0.1, 1.5)
STEADY_BEND, STEADY_WEIGHT = 0.001, 0.5  # some trends hardly bend, so such bends get extra weight
NEXT_DAY_CORRELATION = -0.35  # of the scatter, where one day's missed cases come the next day

# What real data add to the error. Fast growth seldom lasts, so a share of the rate is doubted. In
# weekly rows, one week's swing cannot be told from growth, so a share of it is doubted too.
DOUBTED_GROWTH, DOUBTED_SWING = 0.17, 0.6
# Completed counts err together over some days. Most of their past misses also show as scatter,
# which the fit allows for anyway, so only a share is added.
COMPLETION_MEMORY_DAYS, SHARE_OF_MISSES = 5.0, 0.4

ANY_LEVEL, ANY_GROWTH = 10.0, 1.0  # standard deviations so wide that the data alone decide
PILOT_BEND, PILOT_SCATTER, PILOT_STEPS = 0.015, 0.15, 5
LEAST_USUAL_COUNT = 10
MOST_TELLING_COUNT = 1e8  # a smaller error would be lost in rounding

Covariance = Callable[[Floats, Floats], Floats]  # of the curve at two times, element by element


class FittedRows(NamedTuple):
    """Each amount is about its exposure times the level in the middle of its period."""

    ends: Floats  # the last day of each row's period
    covers: Floats  # its length in days
    amounts: Floats
    exposure: Floats
    eras: Floats  # rows of different eras were measured differently, and have levels of their own
    completion_error: Floats  # of the exposure's logarithm, where reports are still coming in
    are_counts: bool  # and so scatter at least as Poisson's do; other amounts must be above zero
    weekday_spread: float = 0  # how far a weekday's own level may lie off, as a logarithm
    is_by_day_of_report: bool = False


class LocalTrend(NamedTuple):
    """The curve on each day that was asked for. Its levels are those of the last era."""

    log_levels: Floats
    log_level_errors: Floats
    rates: Floats  # a day
    rate_errors: Floats
    scatter: float  # its mean over the grid


@remembered
def fit_local(data: FittedRows, days: Floats, scatter: float | None = None) -> LocalTrend | None:
    """The curve on these days, or None where the rows cannot carry an estimate.

    A `scatter` that is known from a like fit saves most of the work.
    """
    if len(data.ends) < FEWEST_ROWS or np.count_nonzero(data.amounts) < 2:
        return None
    times, asked = data.ends - (data.covers - 1) / 2 - data.ends[-1], days - data.ends[-1]
    mean_level = np.log(data.amounts.sum() / data.exposure.sum())
    walk = _integrated_walk(times[:, None], times)
    fixed = _line(times[:, None], times) + _own_levels(data) + _completion(data)
    logs, counting, scattering = _linearised(data, mean_level, fixed + PILOT_BEND**2 * walk)

    span = _growth_days(data)
    priors = (_prior_of_targets(kernel, asked, span, times) for kernel in (_line, _integrated_walk))
    scatters = SCATTERS if scatter is None else np.array([scatter])
    of_unit_scatter = np.sqrt(np.outer(scattering, scattering)) * _correlation(data)
    base = fixed + np.diag(counting) + scatters[:, None, None] ** 2 * of_unit_scatter
    means, variances, evidence = _posteriors(logs, base, walk, *priors)
    if data.covers[-1] >= WEEK:
        swings = counting[-2] + scatters[:, None, None] ** 2 * scattering[-2]
        variances[..., len(days) :] += (DOUBTED_SWING * span / data.covers[-1]) ** 2 * swings

    of_bends = _log_normal(BENDS, *BEND_PRIOR) + STEADY_WEIGHT * (BENDS < STEADY_BEND)
    prior = np.outer(_log_normal(scatters, *SCATTER_PRIOR), of_bends)
    weights = np.exp(evidence - evidence.max()) * prior
    weights /= weights.sum()
    mean = np.tensordot(weights, means, 2)
    error = np.sqrt(np.tensordot(weights, np.maximum(variances, 0) + (means - mean) ** 2, 2))
    (levels, rises), (level_errors, rise_errors) = np.split(mean, 2), np.split(error, 2)
    rise_errors = np.hypot(rise_errors, DOUBTED_GROWTH * rises)
    scatter = float(weights.sum(axis=1) @ scatters)
    return LocalTrend(levels + mean_level, level_errors, rises / span, rise_errors / span, scatter)


def _growth_days(data: FittedRows) -> int:
    if data.completion_error.any():
        return GROWTH_DAYS_IF_COMPLETED
    return GROWTH_DAYS_IF_WEEKLY if data.covers[-1] >= WEEK else GROWTH_DAYS


class _TargetPrior(NamedTuple):
    """One kernel's prior for the targets: each asked day's level, and then its recent rise."""

    cross_covariance: Floats  # with the rows
    variances: Floats


def _prior_of_targets(kernel: Covariance, asked: Floats, span: int, times: Floats) -> _TargetPrior:
    before = asked - span
    with_now, with_before = kernel(asked[:, None], times), kernel(before[:, None], times)
    of_now = kernel(asked, asked)
    of_rise = of_now - 2 * kernel(asked, before) + kernel(before, before)
    return _TargetPrior(np.vstack([with_now, with_now - with_before]), np.append(of_now, of_rise))


def _posteriors(
    logs: Floats, base: Floats, walk: Floats, of_line: _TargetPrior, of_walk: _TargetPrior
) -> tuple[Floats, Floats, Floats]:
    """By scatter and bend: the targets' posterior means and variances, and the log evidence.

    This is Gaussian-process regression with the covariance `base` + bend² · `walk`, where `base`
    has a matrix for each scatter. The generalised eigenvectors of `walk` and `base` make that
    covariance diagonal for every bend at once.
    """
    whitening = np.array([dtrtri(root, lower=1)[0] for root in np.linalg.cholesky(base)])
    eigenvalues, eigenvectors = np.linalg.eigh(whitening @ walk @ whitening.mT)
    to_basis, walk_variance = eigenvectors.mT @ whitening, BENDS[:, None] ** 2
    precision = 1 / (1 + walk_variance * np.maximum(eigenvalues, 0)[:, None])
    rows = (to_basis @ logs)[:, None]
    with_line, with_walk = (to_basis @ prior.cross_covariance.T for prior in (of_line, of_walk))
    means = (precision * rows) @ with_line + walk_variance * ((precision * rows) @ with_walk)
    explained = (
        precision @ with_line**2
        + 2 * walk_variance * (precision @ (with_line * with_walk))
        + walk_variance**2 * (precision @ with_walk**2)
    )
    log_determinant = np.log(np.linalg.diagonal(whitening)).sum(axis=1, keepdims=True)
    evidence = log_determinant + (np.log(precision) - precision * rows**2).sum(axis=2) / 2
    return means, of_line.variances + walk_variance * of_walk.variances - explained, evidence


def _linearised(data: FittedRows, level: float, signal: Floats) -> tuple[Floats, Floats, Floats]:
    """The rows' logarithms, and their variances from counting and from a scatter of 1.

    Counts are linearised around a pilot curve, as in a quasi-Poisson regression. That takes zeros
    as they are, and does not mistake wide scatter for a lower level.
    """
    offset, count = np.log(data.exposure) + level, len(data.ends)
    if not data.are_counts:
        return np.log(data.amounts) - offset, np.zeros(count), np.ones(count)

    def around(expected: Floats) -> tuple[Floats, Floats, Floats]:
        usual = max(median(expected[-WEEK:].tolist()), LEAST_USUAL_COUNT)
        logs = np.log(expected) - offset + data.amounts / expected - 1
        return logs, 1 / np.minimum(expected, MOST_TELLING_COUNT), usual / expected

    fitted = np.log(data.amounts + 0.5)
    for _ in range(PILOT_STEPS):
        logs, counting, scattering = around(np.exp(fitted))
        noise = np.diag(counting + PILOT_SCATTER**2 * scattering)
        curve = signal @ np.linalg.solve(signal + noise, logs) + offset
        fitted = np.clip(curve, fitted - 2, fitted + 2)
    return around(np.exp(fitted))


def _line(one: Floats, other: Floats) -> Floats:
    return ANY_LEVEL**2 + ANY_GROWTH**2 * one * other


def _integrated_walk(one: Floats, other: Floats) -> Floats:
    """The covariance of an integrated random walk that runs both ways from time 0."""
    near, far = np.minimum(np.abs(one), np.abs(other)), np.maximum(np.abs(one), np.abs(other))
    return np.where(one * other > 0, near**2 * (3 * far - near) / 6, 0)


def _own_levels(data: FittedRows) -> Floats:
    """The covariance from a level for each weekday, and for each era but the last."""
    days_back = (data.ends[:, None] - np.arange(WEEK)) % WEEK
    weekdays = np.ceil((data.covers[:, None] - days_back) / WEEK) / data.covers[:, None] - 1 / WEEK
    same_earlier_era = np.equal.outer(data.eras, data.eras) & (data.eras != data.eras[-1])
    return np.asarray(
        data.weekday_spread**2 * weekdays @ weekdays.T + ANY_LEVEL**2 * same_earlier_era
    )


def _completion(data: FittedRows) -> Floats:
    alike = np.exp(-np.abs(np.subtract.outer(data.ends, data.ends)) / COMPLETION_MEMORY_DAYS)
    errors = SHARE_OF_MISSES * data.completion_error
    return np.asarray(np.outer(errors, errors) * alike)


def _correlation(data: FittedRows) -> Floats:
    count = len(data.ends)
    neighbours = np.eye(count, k=1) + np.eye(count, k=-1)
    return np.eye(count) + NEXT_DAY_CORRELATION * data.is_by_day_of_report * neighbours


def _log_normal(values: Floats, middle: float, spread: float) -> Floats:
    return np.asarray(np.exp(-((np.log(values / middle) / spread) ** 2) / 2))
