"""Rows that stand apart from their neighbours, and steps in a series' level.

Everything here works on logarithms and medians, so that one odd row does not hide another.
"""

from typing import NamedTuple

import numpy as np
from scipy.ndimage import median_filter

from models.numerics import Floats, Mask, kernel

FEWEST_ROWS, FEWEST_DAILY_ROWS = 5, 14
STANDARD_ERRORS = 4
# How many times above or below its neighbours a row must lie. The last row has them on one side
# only, and a week is long enough for an epidemic to treble.
SPIKE, WEEKLY_SPIKE, LAST_WEEKLY_SPIKE, DIP = 2.5, 3.2, 5.0, 1.6
ODD_AS_REPORTED = 1.25  # also before the weekday is allowed for
STEP = 1.8
WEEKS_AROUND, ROWS_FOR_SCATTER = 4, 57
# A sudden fall is to this share or less, and lasts at most so many days.
SUDDEN_SHARE, SUDDEN_DAYS = 0.85, 10
DAYS_BEFORE_SUDDEN, FEWEST_BEFORE_SUDDEN = 21, 4


class Surroundings(NamedTuple):
    """Each row's logarithm, with its weekday allowed for, and what its neighbours have."""

    logs: Floats
    before: Floats
    after: Floats
    slope: Floats  # a row, over the rows before
    scatter: Floats  # the standard deviation of rows around here
    above_week: Floats  # the row as reported, over the median of the week around it
    is_daily: bool


def surroundings(days: Floats, logs: Floats) -> Surroundings | None:
    """What is usual around each row, or None where there are too few rows to tell."""
    is_daily = len(days) > 1 and bool(np.median(np.diff(days)) <= 2)
    if len(days) < (FEWEST_DAILY_ROWS if is_daily else FEWEST_ROWS):
        return None
    above_week = logs - _median(_around(logs, -3, 3))
    if is_daily:
        logs = logs - _weekday_effects(days, above_week)
    reach = 3 if is_daily else 1
    steps = np.diff(logs, prepend=np.nan)
    roughness = np.abs(np.diff(logs, 2))
    usual = np.full(len(logs), np.median(roughness))
    if len(roughness) > ROWS_FOR_SCATTER:
        usual = np.pad(median_filter(roughness, ROWS_FOR_SCATTER), 1, "edge")
    return Surroundings(
        logs,
        before=_median(_around(logs, -reach, -1)),
        after=_median(_around(logs, 1, reach)),
        slope=np.nan_to_num(_median(_around(steps, -2 * reach - 1, -1))),
        scatter=usual / (0.6745 * np.sqrt(6)),  # from the median size of a second difference
        above_week=above_week,
        is_daily=is_daily,
    )


def spikes(near: Surroundings, counts: Floats) -> Floats:
    """How many times its neighbours each spike is, and 0 for other rows.

    `counts` are those behind the logarithms, and infinite for what is not counted.
    """
    ceiling = np.fmax(near.before, near.after)
    ceiling[-1] = max(near.before[-1], near.logs[-2]) + 2 * max(near.slope[-1], 0)
    ceiling[0] = max(near.after[0], near.logs[1]) + 2 * max(near.logs[1] - near.logs[2], 0)
    least = np.full(len(counts), np.log(SPIKE if near.is_daily else WEEKLY_SPIKE))
    least[-1] = np.log(SPIKE if near.is_daily else LAST_WEEKLY_SPIKE)
    excess = near.logs - ceiling
    is_spike = excess > np.maximum(least, _margin(near, counts, excess))
    if near.is_daily:
        is_spike &= near.above_week > np.log(ODD_AS_REPORTED)
    return np.where(is_spike, np.exp(excess), 0)


def dips(near: Surroundings, counts: Floats) -> Mask:
    """The rows that lie far below their neighbours on both sides."""
    floor = np.fmin(near.before, near.after)
    floor[-1] = min(near.before[-1], near.logs[-2]) + 2 * min(near.slope[-1], 0)
    excess = near.logs - floor
    is_dip = -excess > np.maximum(np.log(DIP), _margin(near, counts, excess))
    is_dip[0] = False  # an outbreak starts low
    if near.is_daily:
        is_dip &= near.above_week < -np.log(ODD_AS_REPORTED)
    else:
        is_dip[-1] = False  # a week is long enough for such a fall to be real
    return np.asarray(is_dip)


def is_short(near: Surroundings, counts: Floats, is_suspect: Mask, share: float) -> Mask:
    """Which suspect rows have under this share of the other rows on both sides of them."""
    trusted = np.flatnonzero(~is_suspect)
    if len(trusted) < 2:
        return np.zeros(len(counts), bool)
    rows = np.arange(len(counts))
    place = np.searchsorted(trusted, rows)
    last, following = trusted[np.maximum(place - 1, 0)], trusted[place % len(trusted)]
    # A rise need not have gone on, but a fall may have.
    carried_on = near.before[np.minimum(last + 1, rows[-1])]
    carried_on = carried_on + (rows - last + near.is_daily) * np.minimum(near.slope[last], 0)
    after = np.where(place < len(trusted), near.after[np.maximum(following - 1, 0)], np.nan)
    between = carried_on + (after - carried_on) * (rows - last) / np.maximum(following - last, 1)
    excess = near.logs - np.where(np.isnan(after), carried_on, between)
    least = np.maximum(-np.log(share), _margin(near, counts, excess) / 2)
    return np.asarray(is_suspect & (place > 0) & (-excess > least))


def steps_in(near: Surroundings, counts: Floats) -> dict[int, float]:
    """The rows from which the level is suddenly another, each with the factor."""
    reach = 3 if near.is_daily else 1
    rise = _median(_around(near.logs, 0, reach - 1)) - near.before - reach * near.slope
    sudden = np.diff(near.logs, prepend=near.logs[0]) - near.slope
    is_step = np.abs(rise) > np.maximum(np.log(STEP), 1.5 * _margin(near, counts, rise))
    is_step &= (sudden * np.sign(rise) > np.abs(rise) / 2) & (np.arange(len(rise)) > reach + 1)
    return {int(row): float(np.exp(rise[row])) for row in np.flatnonzero(is_step)}


def sudden_fall(days: Floats, logs: Floats, counts: Floats, errors: float, leeway: float) -> int:
    """How many last rows lie a step under the line of the rows before, or 0 if none do.

    Infections bend, while a holiday or a gap in reporting steps. So a step must be so many `errors`
    deep, and its sum of squares at most `leeway` variances above that of the best bend.
    """
    rows = max(int(np.sum(days > days[-1] - SUDDEN_DAYS - DAYS_BEFORE_SUDDEN)), 2 * FEWEST_ROWS - 2)
    times, logs, counts = days[-rows:] - days[-1], logs[-rows:], counts[-rows:]
    starts = times[FEWEST_BEFORE_SUDDEN:][times[FEWEST_BEFORE_SUDDEN:] > -SUDDEN_DAYS]
    if not len(starts):
        return 0
    line = np.linalg.qr(np.column_stack([np.ones(len(times)), times]))[0]

    def beyond_line(shapes: Floats) -> Floats:
        return np.asarray(shapes - shapes @ line @ line.T)

    rest = beyond_line(logs)
    steps = beyond_line((times >= starts[:, None]).astype(float))
    bends = beyond_line(np.maximum(times - times[1:-1, None], 0))
    # Each is the root of the sum of squares that a shape explains, and positive for a fall.
    falls, turns = (-shapes @ rest / np.linalg.norm(shapes, axis=1) for shapes in (steps, bends))
    best = int(np.argmax(falls))
    by_chance = 1 / (np.median(counts) + 0.5)
    variance = max((rest @ rest - falls[best] ** 2) / (len(times) - 3), by_chance, 1e-9)
    is_deep = falls[best] / np.linalg.norm(steps[best]) > -np.log(SUDDEN_SHARE)
    least = max(turns.max() ** 2 - 1e-9 - leeway * variance, errors**2 * variance)
    return len(starts) - best if is_deep and falls[best] ** 2 >= least else 0


def _margin(near: Surroundings, counts: Floats, excess: Floats) -> Floats:
    expected = (counts + 0.5) * np.exp(-np.nan_to_num(excess))
    # A small count's logarithm strays further down than up.
    telling = np.minimum(expected, np.sqrt(expected * (counts + 0.5)))
    return np.asarray(STANDARD_ERRORS * np.maximum(near.scatter, np.sqrt(1 / telling)))


def _weekday_effects(days: Floats, above_week: Floats) -> Floats:
    """Each row's weekday effect, from the same weekday in the weeks around it."""
    weeks = np.delete(np.arange(-WEEKS_AROUND, WEEKS_AROUND + 1), WEEKS_AROUND)
    wanted = days[:, None] + 7 * weeks
    rows = np.minimum(np.searchsorted(days, wanted), len(days) - 1)
    return np.nan_to_num(_median(np.where(days[rows] == wanted, above_week[rows], np.nan)))


@kernel
def _around(values: Floats, first: int, last: int) -> Floats:
    """For each row, those from `first` to `last` rows on; NaN beyond the ends."""
    table = np.empty((len(values), last - first + 1))
    for row in range(len(values)):
        for step in range(first, last + 1):
            is_inside = 0 <= row + step < len(values)
            table[row, step - first] = values[row + step] if is_inside else np.nan
    return table


@kernel
def _median(table: Floats) -> Floats:
    """The median of each row without its NaNs. Rows are so short that insertion sorts quickest."""
    medians, ordered = np.empty(len(table)), np.empty(table.shape[1])
    for row in range(len(table)):
        count = 0
        for value in table[row]:
            if np.isnan(value):
                continue
            place = count
            while place and ordered[place - 1] > value:
                ordered[place] = ordered[place - 1]
                place -= 1
            ordered[place] = value
            count += 1
        medians[row] = (ordered[(count - 1) // 2] + ordered[count // 2]) / 2 if count else np.nan
    return medians
