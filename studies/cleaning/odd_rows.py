"""The checks that hold a row against its neighbours."""

from dataclasses import replace

import numpy as np

from language import ENGLISH, Language, Translatable, _
from language.translatable import in_language
from models.monitoring import odd_rows
from models.monitoring.holidays import CHRISTMAS, EASTER, holidays_in
from models.numerics import Floats, Mask
from studies.cleaning.flags import Cause, Review, Treatment
from studies.cleaning.results import WEEK, Results
from studies.outputs import wording as say

IMPOSSIBLE_ZERO = 8  # where so many are usual a day, none at all is a missed report
IMPOSSIBLE_STOP = 20  # the same for a week or more of zeros, also of the row just before
SMALLEST_BASELINE = 3  # a spike above fewer than these may well be a real cluster
HOLIDAY_SHARE, CATCH_UP = 0.8, 1.3
AS_EVERY_WEEK, SELDOM = 0.6, 0.1  # the share of zeros on a weekday without reports, and on others
QUICK_RISE = 0.03  # a day
FAR_ABOVE_LIMIT = 3  # times the least that was ever detected
HOLIDAY_NAMES = {CHRISTMAS: _("Christmas and New Year"), EASTER: _("Easter")}


def join_missed_reports(review: Review) -> None:
    """Joins zeros amid large counts to the next row, which mostly holds their cases."""
    results = review.results
    if results.kind != "cases" or not results.are_counts or results.amounts.all():
        return
    is_zero, usual = results.amounts == 0, _usual_beside_zeros(results)
    is_missed = is_zero & (usual >= IMPOSSIBLE_ZERO)
    weekdays = (results.days % WEEK).astype(int)
    is_lately = np.abs(results.days[is_missed, None] - results.days) <= 4 * WEEK
    alike = is_lately & (weekdays[is_missed, None] == weekdays)
    zeros = (alike & is_zero).sum(axis=1)
    is_routine = np.zeros(len(results), bool)
    if results.period == 1:
        is_routine[is_missed] = zeros >= np.maximum(2, AS_EVERY_WEEK * alike.sum(axis=1))
    is_swollen = results.amounts > CATCH_UP * np.roll(usual, 1)
    _join_or_set_aside(review, is_missed, is_swollen, is_routine)


def drop_idle_weekdays(review: Review) -> None:
    """Drops the zeros of a daily rate on weekdays that nearly always have one, unlike the rest."""
    results = review.results
    if not results.is_rate or results.step > 1 or len(results) < 2 * WEEK:
        return
    weekdays, is_zero = (results.days % WEEK).astype(int), results.amounts == 0
    zeros, rows = (np.bincount(weekdays, n, WEEK) for n in (is_zero, np.ones(len(results))))
    is_idle = (zeros >= AS_EVERY_WEEK * rows)[weekdays]
    if not is_idle.all() and is_zero[~is_idle].mean() < SELDOM:
        review.results = results.where(~(is_idle & is_zero))


def drop_failed_samples(review: Review) -> None:
    """Sets aside one or two samples with nothing, amid others far above the limit of detection."""
    results = review.results
    is_zero = results.amounts == 0
    if results.kind != "wastewater" or is_zero.all() or not is_zero.any():
        return
    (detected,) = np.nonzero(~is_zero)
    place = np.searchsorted(detected, np.arange(len(results)))
    last, following = detected[place - 1], np.append(detected, len(results))[place]
    is_high = np.append(results.amounts > FAR_ABOVE_LIMIT * results.amounts[detected].min(), True)
    is_failed = (place > 0) & (following - last <= 3) & is_high[last] & is_high[following]
    review.set_aside(is_zero & is_failed, Cause.LOW_SAMPLE)


def widen_sparser_rows(review: Review) -> None:
    """Where daily rows give way to fewer and larger ones, lets each cover the days it skipped."""
    results, steps = review.results, np.diff(review.results.days)
    if results.kind != "cases" or not results.are_counts or np.sum(steps == 1) < WEEK:
        return
    first = int(np.flatnonzero(steps == 1)[-1]) + 2
    gaps, amounts = steps[first - 1 :], results.amounts[first:]
    if len(gaps) < 2 or np.any(results.covers[first:] > 1):
        return
    usual = results.levels[max(0, first - WEEK) : first].mean()
    if amounts[:3].mean() > usual * np.sqrt(gaps[:3].mean()):
        review.results = replace(results, covers=np.append(results.covers[:first], gaps))


def _say_holiday(language: Language, name: str) -> str:
    """A country's holidays have English names alone."""
    return name if language is ENGLISH else in_language(language, _("a public holiday"))


def drop_holidays(review: Review) -> None:
    results = review.results
    if results.kind != "cases" or results.period > WEEK:
        return
    starts = results.ends - results.covers + 1
    holidays = np.array(holidays_in(starts, results.ends, review.country))
    if (holidays != "").any() and (near := results.surroundings):
        is_short = odd_rows.is_short(near, _counts(results), holidays != "", HOLIDAY_SHARE)
        names = [
            HOLIDAY_NAMES.get(name) or Translatable(_say_holiday, name)
            for name in holidays[is_short].tolist()
        ]
        if is_short[-1]:
            names[-1] = _("{holiday}; or the last row is incomplete", holiday=names[-1])
        review.set_aside(is_short, Cause.HOLIDAY, names)


def drop_spikes(review: Review) -> None:
    results = review.results
    if not (near := results.surroundings):
        return
    times = odd_rows.spikes(near, _counts(results))
    is_spike = (times > 0) & (_counts(results) >= SMALLEST_BASELINE * times)
    if not results.are_counts:  # beside samples with nothing in them, any detection stands out
        is_spike &= np.convolve(results.amounts == 0, [1, 1, 1], "same") == 0
    cause = Cause.HIGH_SAMPLE if results.kind == "wastewater" else Cause.BACKLOG
    sizes = [_("{factor} times as high", factor=say.number(n)) for n in times[is_spike]]
    if is_spike[-1]:
        sizes[-1] = _("{size}; or the start of a surge", size=sizes[-1])
    review.set_aside(is_spike, cause, sizes)


def drop_dips(review: Review) -> None:
    results = review.results
    if not (near := results.surroundings):
        return
    is_dip = odd_rows.dips(near, _counts(results))
    is_dip[-1] &= not review.is_end_stated
    if results.kind == "cases" and results.are_counts:
        is_swollen = near.logs - np.fmax(near.after, near.before) > np.log(CATCH_UP)
        _join_or_set_aside(review, is_dip, is_swollen, np.zeros(len(results), bool))
    else:
        cause = Cause.LOW_SAMPLE if results.kind == "wastewater" else Cause.MISSED_REPORT
        review.set_aside(is_dip & (results.amounts > 0), cause)


def drop_sudden_fall(review: Review) -> None:
    """Sets aside the last daily counts if they step down from a level or a fall.

    After a quick rise, and in other results, a step is as often a turn. The verdict doubts those.
    """
    results, near = review.results, review.results.surroundings
    if results.kind != "cases" or not (near and near.is_daily):
        return
    if (is_low := results.days >= first_sudden_day(results, odd_rows.STANDARD_ERRORS)).any():
        days, logs = results.days[~is_low][-2 * WEEK :], near.logs[~is_low][-2 * WEEK :]
        if np.polyfit(days - days[0], logs, 1)[0] < QUICK_RISE:
            review.set_aside(is_low, Cause.SUDDEN_FALL)


def first_sudden_day(results: Results, errors: float, leeway: float = 0) -> float:
    """The first of the last rows that lie a sudden step under those before, or infinity."""
    if not (near := results.surroundings):
        return np.inf
    rows = odd_rows.sudden_fall(results.days, near.logs, _counts(results), errors, leeway)
    return float(results.days[-rows]) if rows else np.inf


def check_testing_jumps(review: Review) -> None:
    """Begins an era where the tests jump and their positive share jumps the other way."""
    results = review.results
    if not results.has_tests or not results.are_counts:
        return
    near = odd_rows.surroundings(results.days, np.log(results.tests / results.covers))
    around = max(2, round(WEEK / results.period))
    for row, factor in odd_rows.steps_in(near, results.tests).items() if near else ():
        before, after = (results.where(slice(max(n, 0), n + around)) for n in (row - around, row))
        found = np.array([before.amounts.sum(), after.amounts.sum()]) + 0.5
        change = np.diff(np.log(found / [before.exposure.sum(), after.exposure.sum()]))[0]
        least = max(abs(np.log(factor)) / 2, 3 * np.sqrt(np.sum(1 / found)))
        if -change * np.sign(np.log(factor)) > least:
            is_first = np.arange(len(results)) == row
            size = _("to {factor} times as many", factor=say.number(factor))
            review.flag(is_first, Cause.TESTING_JUMP, Treatment.DOUBTED, [size])
            review.begin_era(results.days[row])


def _counts(results: Results) -> Floats:
    return results.amounts if results.are_counts else np.full(len(results), np.inf)


def _usual_beside_zeros(results: Results) -> Floats:
    """For each row of a run of zeros, the lesser mean of the week before it and after it."""
    rows, span = np.arange(len(results)), max(2, round(WEEK / results.period))
    is_reported = results.amounts > 0
    last = np.maximum.accumulate(np.where(is_reported, rows, -1))
    following = np.minimum.accumulate(np.where(is_reported, rows, len(rows))[::-1])[::-1]
    sums = np.append(0, np.cumsum(results.amounts))
    before = (sums[last + 1] - sums[np.maximum(last + 1 - span, 0)]) / span
    end = np.minimum(following + span, len(rows))
    after = np.where(end > following, (sums[end] - sums[following]) / span, np.inf)
    usual = np.minimum(before, after)
    is_sudden = np.minimum(usual, results.amounts[last]) >= IMPOSSIBLE_STOP
    return np.where((following - last <= span) | is_sudden, usual, 0)


def _join_or_set_aside(review: Review, is_low: Mask, is_swollen: Mask, is_routine: Mask) -> None:
    """Low rows join the next one if that is swollen, and with no flag if they do every week."""
    if not is_low.any():
        return
    results, rows = review.results, np.arange(len(review.results))
    following = np.minimum.accumulate(np.where(is_low, rows[-1], rows)[::-1])[::-1]
    is_made_up = is_low & ~is_low[following] & (is_routine | is_swollen[following])
    is_odd = is_low & ~is_routine
    is_joined = review.flag(is_odd & is_made_up, Cause.MISSED_REPORT, Treatment.JOINED)
    is_joined |= is_routine & is_made_up
    is_aside = review.flag(is_odd & ~is_made_up, Cause.MISSED_REPORT, Treatment.SET_ASIDE)

    def with_joined(own: Floats) -> Floats:
        return own + np.bincount(following[is_joined], own[is_joined], len(rows))

    amounts, covers = with_joined(results.amounts), with_joined(results.covers)
    joined = replace(results, amounts=amounts, covers=covers)
    review.results = joined.where(~(is_joined | is_aside | is_routine))
