"""The share of each recent count that has been reported, from the delays of earlier reports.

A chain ladder by weekday, as in baselinenowcast: each day of age adds the share that it added to
the same weekday's counts in the last weeks.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from models.numerics import Floats, Mask

WEEK, LONGEST_DELAY_DAYS, HISTORY_DAYS = 7, 84, 182
# Of the weights of earlier dates: for the same weekday, and for all weekdays together.
OWN_HALF_LIFE_DAYS, POOLED_HALF_LIFE_DAYS = 14.0, 28.0
POOLED_CASES = 20  # all weekdays together weigh as much as so many cases of the same weekday
MISS_HALF_LIFE_DAYS, SETTLED_DAYS = 42.0, 7
LARGEST_MISS = 0.45  # a logarithm: one holiday should not widen the intervals for months
NEARLY_ALL = 0.9
BULK_STEP, LARGEST_STEP = 1.5, 1.05  # factors; the second is times the median step at that age
UNTRIED_ERROR = 0.3  # times the share still missing: the error assumed until there are misses


class ReportHistory(NamedTuple):
    """What was added to a date's count on a later day. Days are ordinals."""

    days: Floats
    reported: Floats
    added: Floats

    def added_after(self, days: Floats, today: float) -> Floats:
        """For each of the sorted `days`, what was added to its count after `today`."""
        row, is_listed = _rows_of(self.days, days)
        later = is_listed & (self.reported > today)
        return np.bincount(row[later], self.added[later], len(days)).astype(float)


class Nowcast(NamedTuple):
    share: Floats  # of each count that has been reported
    error: Floats  # of that share's logarithm, from how far earlier shares were off


def nowcast(days: Floats, counts: Floats, reports: ReportHistory, today: float) -> Nowcast | None:
    """The reported share of each count, as known `today`.

    It is None until the reports go back further than most delays.
    """
    recent = (days > today - HISTORY_DAYS) & (counts > 0)
    if not recent.any() or not len(reports.reported):
        return None
    first_report = reports.reported.min()
    known = _known_by_age(days[recent], counts[recent], reports, today)
    on_day = days[recent, None] + np.arange(LONGEST_DELAY_DAYS + 1)
    is_seen = _is_up_to_date(on_day, reports.reported[reports.reported <= today]) & (
        on_day <= today
    )
    by_weekday = _shares_by_weekday(days[recent], known, is_seen, today)

    ages = np.clip(today - days, 0, LONGEST_DELAY_DAYS).astype(int)
    share = by_weekday[days.astype(int) % 7, ages]
    usual_delay = np.argmax(by_weekday[int(days[-1]) % 7] >= NEARLY_ALL)
    if today - max(first_report, days[0]) < max(14, 2 * usual_delay):
        return None
    final = counts[recent] / np.maximum(share[recent], 1e-3)
    is_settled = is_seen & (on_day <= today - SETTLED_DAYS)
    squares, weights = _misses(days[recent], known, final, is_settled, today)
    assumed = (UNTRIED_ERROR * (1 - share)) ** 2
    return Nowcast(share, np.sqrt((squares[ages] + assumed) / (weights[ages] + 1)))


def _is_up_to_date(days: Floats, reported: Floats) -> Mask:
    """Whether reports were coming out on these days. What a pause held back is not a delay."""
    issues = np.unique(reported)
    if len(issues) < 2:
        return np.zeros(days.shape, bool)
    last = np.searchsorted(issues, days, "right") - 1
    return np.asarray((last >= 0) & (days - issues[last] < max(WEEK, np.median(np.diff(issues)))))


def _rows_of(wanted: Floats, days: Floats) -> tuple[NDArray[np.intp], Mask]:
    """Where each wanted day stands among the sorted `days`, and whether it is there at all."""
    row = np.minimum(np.searchsorted(days, wanted), len(days) - 1)
    return row, days[row] == wanted


def _known_by_age(days: Floats, counts: Floats, reports: ReportHistory, today: float) -> Floats:
    """The counts as they grew: a row for each date, and a column for each age in days."""
    row, is_listed = _rows_of(reports.days, days)
    used, ages = is_listed & (reports.reported <= today), LONGEST_DELAY_DAYS + 1
    age = np.clip(reports.reported - reports.days, 0, LONGEST_DELAY_DAYS).astype(int)
    added = np.bincount((row * ages + age)[used], reports.added[used], len(days) * ages)
    so_far = added.reshape(-1, ages).cumsum(axis=1)
    # Counted back from today's count, because the earliest reports may not be given.
    return np.asarray(np.maximum(counts[:, None] - so_far[:, -1:] + so_far, 0))


def _shares_by_weekday(days: Floats, known: Floats, is_seen: Mask, today: float) -> Floats:
    """The share that is reported by each age, with a row for each weekday."""
    has_step = is_seen[:, :-1] & is_seen[:, 1:]
    before, after = known[:, :-1] * has_step, known[:, 1:] * has_step
    since_step = np.maximum(today - days[:, None] - np.arange(1, LONGEST_DELAY_DAYS + 1), 0)
    if np.diff(days).min(initial=WEEK) >= WEEK:
        # Weekly rows are so few that one odd restatement would rule them. So the steps after the
        # bulk has come are cut to a usual size, and remembered for as many weeks as days.
        usual = _usual_steps(before, after)
        most = np.where(usual < BULK_STEP, LARGEST_STEP * usual * (before + 1), np.inf)
        before, after = np.minimum(before, after), np.minimum(after, most + 2 * np.sqrt(most))
        since_step = since_step / np.where(usual < BULK_STEP, WEEK, 1)

    def weighted(amounts: Floats, half_life: float) -> Floats:
        return amounts * 0.5 ** (since_step / half_life)

    pooled_before, pooled_after = (
        weighted(amounts, POOLED_HALF_LIFE_DAYS).sum(axis=0) + 1e-9 for amounts in (before, after)
    )
    is_weekday = np.equal.outer(np.arange(7), days % 7)
    own_before, own_after = (is_weekday @ weighted(a, OWN_HALF_LIFE_DAYS) for a in (before, after))
    steps = (own_before + POOLED_CASES * pooled_before / pooled_after) / (own_after + POOLED_CASES)
    shares = np.cumprod(steps[:, ::-1], axis=1)[:, ::-1]
    return np.column_stack([shares, np.ones(7)])


def _usual_steps(before: Floats, after: Floats) -> Floats:
    """For each age, the median factor by which a count grew; infinite where none was seen."""
    ordered = np.sort(np.where(before > 0, after / np.maximum(before, 1e-9), np.inf), axis=0)
    return np.asarray(ordered[(before > 0).sum(axis=0) // 2, np.arange(before.shape[1])])


def _misses(
    days: Floats, known: Floats, final: Floats, is_settled: Mask, today: float
) -> tuple[Floats, Floats]:
    """By age: the weighted sum of the squared misses, beyond chance, and the sum of the weights."""
    apart = np.subtract.outer(days, days)
    earlier = ((apart > 0) & (apart % 7 == 0)) * 0.5 ** (np.abs(apart) / OWN_HALF_LIFE_DAYS)
    share = (earlier @ (known * is_settled)) / (earlier @ (final[:, None] * is_settled) + 1e-9)
    expected = share * final[:, None]
    by_chance = np.maximum(1 - share, 0) / (expected + 1)
    squares = np.minimum(np.log((known + 1) / (expected + 1)) ** 2, LARGEST_MISS**2) - by_chance
    weights = (is_settled & (expected > 0)) * 0.5 ** ((today - days[:, None]) / MISS_HALF_LIFE_DAYS)
    return np.maximum((weights * squares).sum(axis=0), 0), weights.sum(axis=0)
