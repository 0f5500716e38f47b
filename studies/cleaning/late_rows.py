"""The latest rows, whose reports may still be coming in: completed, or else set aside."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from language import _
from models.late_reports import incomplete_rows
from models.monitoring.nowcast import ReportHistory, nowcast
from models.numerics import Floats
from studies.cleaning.flags import Cause, Review, Treatment
from studies.cleaning.results import Results
from studies.inputs.late_reports import ReportRow
from studies.outputs import wording as say

Histories = Mapping[str, ReportHistory]  # by the field of a row whose reports they are

NEARLY_COMPLETE, TOO_LITTLE_KNOWN = 0.95, 0.05
OTHERS_DELAYS_DIFFER = 1.0  # as an error of the logarithm, times the share still missing
AS_IF_COUNTED = 1000  # what a usual rate counts for, where a check needs counts


def histories_of(reports: Sequence[ReportRow]) -> Histories:
    """The reports as arrays, for each field that any of them has."""
    days = np.array([row["date"].toordinal() for row in reports], float)
    reported = np.array([row["reported"].toordinal() for row in reports], float)
    names = {"cases", "tests", "positives"} & set().union(*reports)
    added = {name: np.array([row.get(name) for row in reports], float) for name in names}
    return {name: ReportHistory(days, reported, np.nan_to_num(added[name])) for name in names}


def as_known_on(today: float, results: Results, histories: Histories) -> Results:
    """The results without the rows after that day, and without what later reports added."""
    results = results.where(results.days <= today)
    if not len(results) or results.reads.amount not in histories:
        return results
    reports = histories[results.reads.amount]
    amounts, tests = results.amounts - reports.added_after(results.days, today), results.tests
    if results.has_tests and "tests" in histories:
        tests = tests - histories["tests"].added_after(results.days, today)
    return replace(results, amounts=amounts, tests=tests)


def complete(review: Review, histories: Histories, today: float) -> bool:
    """Completes the latest counts, and returns whether there were reports enough to do so."""
    results = review.results
    if results.reads.amount not in histories or not results.are_counts:
        return False
    reports = histories[results.reads.amount]
    today = reports.reported[reports.reported <= today].max(initial=0)  # nothing has come since
    found = nowcast(results.days, results.amounts, reports, today)
    if found is None:
        return False
    of_tests = None
    if results.has_tests and "tests" in histories:
        of_tests = nowcast(results.days, results.tests, histories["tests"], today)
    _take_shares(review, found.share, (of_tests or found).share, found.error)
    return True


def complete_like(review: Review, other: Results | None) -> bool:
    """Completes the counts with the delays of other results, and returns whether it could."""
    if other is None or not other.completion_error.any() or not review.results.are_counts:
        return False
    share, of_tests, error = (
        np.interp(review.results.days, other.days, values)
        for values in (other.reported_share, other.tests_share, other.completion_error)
    )
    share = np.where(review.results.days > other.days[-1], 0, share)
    error = np.hypot(error, OTHERS_DELAYS_DIFFER * np.maximum(1 - share, 0))
    _take_shares(review, share, of_tests, error)
    return True


def _take_shares(review: Review, shares: Floats, of_tests: Floats, errors: Floats) -> None:
    """Records how much of each row has been reported, and sets aside those with hardly any."""
    is_usable = np.minimum(shares, of_tests) >= TOO_LITTLE_KNOWN
    is_notable = is_usable & (np.minimum(shares, of_tests) < NEARLY_COMPLETE)
    known = [_("about {share} are in", share=say.percent(share)) for share in shares[is_notable]]
    review.flag(is_notable, Cause.LATE_REPORTS, Treatment.COMPLETED, known)
    review.results = replace(
        review.results, reported_share=shares, tests_share=of_tests, completion_error=errors
    )
    review.set_aside(~is_usable, Cause.HARDLY_REPORTED)


def drop_stated(review: Review, incomplete_days: int, last_day: float) -> None:
    review.set_aside(review.results.ends > last_day - incomplete_days, Cause.SAID_INCOMPLETE)


def drop_marked(review: Review) -> None:
    """Sets aside what the publisher marks as incomplete.

    Some mark a whole season as provisional, which says nothing about late reports.
    """
    if review.results.is_incomplete.mean() <= 0.5:
        review.set_aside(review.results.is_incomplete, Cause.MARKED_INCOMPLETE)


def drop_cut_end(review: Review) -> None:
    results = review.results
    cause = Cause.LOOKS_INCOMPLETE if results.period == 1 else Cause.PARTIAL_PERIOD
    review.set_aside(results.days >= first_cut_day(results), cause)


def first_cut_day(results: Results) -> float:
    """The first of the last rows that look incomplete, or infinity.

    Positives and their tests come late together, and samples are whole or absent, so neither does.
    """
    if results.kind in ("positives", "wastewater") or not results.amounts.any():
        return np.inf
    size = np.median(results.exposure)
    if not results.are_counts:
        size = AS_IF_COUNTED / np.mean(results.levels[results.amounts > 0][-8:])
    rows = incomplete_rows(results.days, results.levels * size)
    last_days = results.days[len(results) - rows :]
    unbroken = last_days[last_days > results.days[-1] - rows * results.step]
    return float(unbroken.min(initial=np.inf))
