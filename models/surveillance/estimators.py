"""The growth rate and its standard error, from the positives since the last measure.

Both estimators read running totals, so that a day costs the same however long the window is.
"""

import math

import numpy as np

from models.numerics import Floats, kernel

NO_ESTIMATE = (0.0, math.inf)


@kernel
def split_window(totals: Floats, first: int, last: int) -> tuple[float, float]:
    """The growth per day and its standard error, from the two halves of a window of days.

    Müller et al. (2020), Appendix A4. `totals[d]` is the number of positives before day d.
    """
    half, early, middle, late = halves(totals, first, last)
    before, after = early + middle, late + middle
    if before == 0 or after == 0:
        return NO_ESTIMATE
    variance = late / after**2 + early / before**2 + middle * (1 / after - 1 / before) ** 2
    if variance == 0:
        return NO_ESTIMATE
    return math.log(after / before) / half, math.sqrt(variance) / half


@kernel
def is_within_chance(
    totals: Floats, first: int, last: int, errors_squared: float, negligible: float
) -> bool:
    """True only where `split_window` would find growth negligible, or within so many errors of 0.

    It spares most days the logarithm and the root, by (ln a/b)² ≤ (a − b)² / ab.
    """
    return differ_by_chance(*halves(totals, first, last), errors_squared, negligible)


@kernel
def differ_by_chance(
    half: float, early: float, middle: float, late: float, errors_squared: float, negligible: float
) -> bool:
    """`is_within_chance`, given the window's `halves`."""
    before, after, rise = early + middle, late + middle, late - early
    scatter = late * before**2 + early * after**2 + middle * rise**2
    allowed = max(errors_squared * scatter, (negligible * half * before * after) ** 2)
    return rise**2 * before * after <= allowed


@kernel
def halves(totals: Floats, first: int, last: int) -> tuple[int, float, float, float]:
    """The days in each half; and the positives in the first, on an odd middle day, and after."""
    half = (last - first + 1) // 2
    # Unsigned indices spare the check for counting from the end.
    start, end = totals[np.uint64(first)], totals[np.uint64(last + 1)]
    early_end, late_start = totals[np.uint64(first + half)], totals[np.uint64(last + 1 - half)]
    return half, early_end - start, late_start - early_end, end - late_start


@kernel
def maximum_likelihood(positives: float, day_sum: float, days: int) -> tuple[float, float]:
    """The growth per day and its standard error by a Poisson fit, as Sec. VI C calls for.

    `day_sum` adds up the day, counted from 0, of each positive. At the best growth rate the
    exponential's mean day equals that of the positives.
    """
    if day_sum == 0 or day_sum == positives * (days - 1):
        return NO_ESTIMATE
    offset = day_sum / positives - (days - 1) / 2
    growth, variance = 0.0, 1.0
    for _ in range(50):
        expected_offset, variance = _day_moments(growth, days)
        step = (offset - expected_offset) / variance
        growth += step
        if abs(step) < 1e-7:
            break
    return growth, 1 / math.sqrt(positives * variance)


@kernel
def _day_moments(growth: float, days: int) -> tuple[float, float]:
    """Mean offset from the window's middle, and variance, of days weighted by exp(growth·day)."""
    if abs(growth * days) < 1e-3:
        variance = (days * days - 1) / 12
        return growth * variance, variance
    whole, single = days / math.tanh(growth * days / 2), 1 / math.tanh(growth / 2)
    return (whole - single) / 2, (single**2 - 1 - whole**2 + days * days) / 4
