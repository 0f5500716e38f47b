"""The checks that follow from a row's own numbers and marks."""

import numpy as np

from language import _
from models.numerics import Mask
from studies.cleaning.flags import Cause, Review, Treatment
from studies.cleaning.results import WEEK
from studies.outputs import wording as say

NEARLY_ALL_POSITIVE, USUAL_POSITIVITY, FEWEST_POSITIVES = 0.95, 0.6, 10
NOTABLE_SHARE, LONGEST_LATENESS_DAYS = 0.05, 21


def note_new_methods(review: Review) -> None:
    """Flags the first row of each later era that the rows' own marks began."""
    eras = review.results.eras
    review.flag(np.diff(eras, prepend=eras[0]) > 0, Cause.NEW_METHOD, Treatment.DOUBTED)


def drop_impossible(review: Review) -> None:
    results = review.results
    if results.has_tests:
        review.results = results = results.where((results.tests != 0) | (results.amounts != 0))
    exceeds_tests = (results.amounts > results.tests) & results.has_tests & (not results.is_rate)
    review.set_aside((results.amounts < 0) | (results.tests <= 0) | exceeds_tests, Cause.IMPOSSIBLE)


def drop_doubtful(review: Review) -> None:
    review.set_aside(review.results.is_doubtful, Cause.DOUBTFUL)


def check_tests_are_reported(review: Review) -> None:
    """Sets aside rows without tests or negatives. After a week of them, drops the tests instead."""
    results = review.results
    if not results.has_tests:
        return
    lacks_tests = np.isnan(results.tests)
    lacks_negatives = results.amounts >= NEARLY_ALL_POSITIVE * results.tests
    others = results.where(~lacks_tests & ~lacks_negatives)
    is_unusual = others.amounts.sum() < USUAL_POSITIVITY * others.tests.sum()
    is_lasting = _last_run(lacks_tests | lacks_negatives)
    is_telling = np.where(is_lasting, results.amounts[is_lasting].sum(), results.amounts)
    lacks_negatives &= is_unusual & (is_telling >= FEWEST_POSITIVES)
    is_lasting = _last_run(lacks_tests | lacks_negatives)
    is_lost = is_lasting & ~np.isin(results.days, [day.toordinal() for day in review.put_back])
    if results.covers[is_lost].sum() >= max(WEEK, 2 * results.period):
        review.flag(is_lasting & lacks_negatives, Cause.NO_NEGATIVES, Treatment.DOUBTED)
        review.flag(is_lasting & lacks_tests, Cause.NO_TESTS, Treatment.DOUBTED)
        review.results = results.without_tests()
        return
    review.set_aside(lacks_negatives, Cause.NO_NEGATIVES)
    review.set_aside(np.isnan(review.results.tests), Cause.NO_TESTS)


def check_regions(review: Review) -> None:
    """Sets aside sums that lack regions for a while. A lasting change begins a new era."""
    results = review.results
    lacks = results.missing_share > results.missing_share.min(initial=1) + NOTABLE_SHARE
    if not lacks.any():
        return
    changes = np.flatnonzero(np.abs(np.diff(results.missing_share)) > NOTABLE_SHARE) + 1
    is_late, begins_era = np.zeros((2, len(results)), bool)
    usual = None
    for run in np.split(np.arange(len(results)), changes):
        share = float(np.median(results.missing_share[run]))
        is_long = results.covers[run].sum() > LONGEST_LATENESS_DAYS
        if usual is not None and share > usual + NOTABLE_SHARE and not is_long:
            is_late[run] = True
        elif usual is None or abs(share - usual) > NOTABLE_SHARE:
            begins_era[run[0]], usual = usual is not None, share
    review.flag(begins_era, Cause.REGIONS_CHANGED, Treatment.DOUBTED)
    for day in results.days[begins_era]:
        review.begin_era(day)
    shares = map(say.percent, results.missing_share[is_late])
    details = [_("usually {share} of the sum", share=share) for share in shares]
    review.set_aside(is_late, Cause.LATE_REGION, details)


def note_longer_periods(review: Review) -> None:
    results = review.results
    is_longer = (results.covers >= results.period + 1) & (not results.is_rolling)
    lengths = [_("this row covers {days}", days=say.days(n)) for n in results.covers[is_longer]]
    review.flag(is_longer, Cause.LONGER_PERIOD, Treatment.JOINED, lengths)


def keep_every_seventh(review: Review) -> None:
    """Thins rolling means to one a week, counted from the last, so that they do not overlap."""
    results = review.results
    if results.is_rolling and results.period < WEEK:
        weeks_ago = (results.days[-1] - results.days) // WEEK
        review.results = results.where(np.diff(weeks_ago, append=-1) != 0)


def _last_run(rows: Mask) -> Mask:
    """The rows that are set, from the last one that is not to the end."""
    return np.asarray(np.logical_and.accumulate(rows[::-1])[::-1])
