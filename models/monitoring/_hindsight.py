"""What the whole series shows of its past: its peak, its curve, and the growth as it turned out."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from models.monitoring._growth import local_curve
from models.monitoring._measurements import Measurements
from models.monitoring.local_trend import WEEK
from models.numerics import Floats

FEWEST_AT_PEAK, FEWEST_COUNTS, SETTLED_SHARE = 10, 30, 0.8


class Peak(NamedTuple):
    day: float
    level: float
    is_at_start: bool  # of the results, so that the true peak may lie before them


def peak_of(rows: Measurements, span: int) -> Peak | None:
    """The highest moving mean over `span` rows, or None where rows or counts are too few."""
    if len(rows) < 2 * span:
        return None
    amounts, exposure = (
        np.convolve(n, np.ones(span), "valid") for n in (rows.amounts, rows.exposure)
    )
    levels = np.where((amounts >= FEWEST_AT_PEAK) | (not rows.are_counts), amounts / exposure, 0)
    top = int(np.argmax(levels))
    return Peak(rows.days[top + span // 2], levels[top], top == 0) if levels[top] > 0 else None


def whole_curve(rows: Measurements, days: Floats) -> tuple[Floats, Floats, Floats]:
    """Each row's level, and the growth and its error on that row's entry in `days`.

    Local fits that overlap by half are blended with a Bartlett window.
    """
    sums, weights, end = np.zeros((3, len(rows))), np.zeros(len(rows)), len(rows)
    while end > 0:
        part = rows[:end].latest()
        part = part if end == len(rows) else replace(part, as_odds=part.needs_odds)
        places = np.searchsorted(rows.days, part.days)
        if curve := local_curve(part, days[places]):
            levels = curve.levels[: len(part)]
            found = np.array([levels, curve.rates[len(part) :], curve.rate_errors[len(part) :]])
            # A fit is surest in its middle, and its level is that of its last era.
            weight = np.bartlett(len(part) + 2)[1:-1]
            weight *= np.where(part.eras == part.eras[-1], 1, 1e-6)
            sums[:, places] += weight * found
            weights[places] += weight
        end = 0 if 0 in places else end - max(1, len(part) // 2)
    levels, rates, errors = sums / np.where(weights > 0, weights, np.nan)
    return np.where(weights > 1e-4, levels, np.nan), rates, errors


def realised_growth(rows: Measurements, day: float, as_odds: bool) -> float | None:
    """The growth on an earlier day, as ln(later / earlier) / days, or None if the rows cannot tell.

    Daily rows give the week around that day against the week before. Sparser ones give the rows a
    week after it against those a week before.
    """
    is_daily, middle = rows.period == 1 and rows.are_counts, day - WEEK / 2
    length = max(WEEK, rows.period)
    gap = 0 if is_daily else length / 2
    if rows.ends[-1] < middle + gap + length - 1:
        return None
    distance = rows.middles - middle
    earlier = rows[(distance < -gap) & (distance >= -gap - length)]
    later = rows[(distance > gap) & (distance <= gap + length)]
    can_judge = _can_judge(earlier, length) and _can_judge(later, length)
    if not can_judge or earlier.eras[0] != later.eras[-1]:
        return None
    before, after = (part.amounts.sum() / part.exposure.sum() for part in (earlier, later))
    if as_odds:
        before, after = (share / max(1 - share, 1e-3) for share in (before, after))
    days = WEEK if is_daily else later.middles.mean() - earlier.middles.mean()
    return float(np.log(after / before) / days)


def _can_judge(part: Measurements, length: float) -> bool:
    if not len(part) or part.reported_share.min() < SETTLED_SHARE:
        return False
    if not part.are_counts:
        return bool(part.amounts.all())
    return bool(part.amounts.sum() >= FEWEST_COUNTS and part.covers.sum() >= length - 2)
