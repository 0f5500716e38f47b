"""All the checks, in their order."""

from collections.abc import Callable, Collection
from dataclasses import dataclass
from datetime import date

import numpy as np

from models.stopping import stop_if_asked
from studies.cleaning import late_rows, marked_rows, odd_rows
from studies.cleaning.flags import Cause, Flag, Review, Treatment, days_of
from studies.cleaning.late_rows import Histories
from studies.cleaning.results import Results


@dataclass(frozen=True)
class Cleaned:
    """One place's results before and after the checks, and what those found."""

    reported: Results  # every row, as it was known on the day
    credible: Results  # those whose numbers are true as far as they go, however odd or incomplete
    usable: Results  # what a fit takes
    flags: list[Flag]  # in the order of their dates
    is_end_known: bool  # the last rows were completed, or the user says that they are complete
    cut_from: float  # the day from which the last rows look incomplete, or infinity
    has_unlearned_delays: bool  # reports come late, but too few are known to say how late


def clean(
    results: Results,
    *,
    today: float | None = None,
    histories: Histories | None = None,
    incomplete_days: int | None = None,
    put_back: Collection[date] | None = None,
    like: Results | None = None,
    country: str | None = None,
) -> Cleaned:
    """Runs every check on what was known `today`, which is the last row's date unless given.

    Results without `histories` of their own are completed `like` others that had them.
    """
    today, histories = today or results.days[-1], histories or {}
    reported = late_rows.as_known_on(today, results, histories)
    review = Review(reported, set(put_back or ()), incomplete_days is not None, country)

    def run(*checks: Callable[[Review], None]) -> None:
        for check in checks:
            stop_if_asked()
            if len(review.results):
                check(review)

    run(marked_rows.note_new_methods, marked_rows.drop_impossible, marked_rows.drop_doubtful)
    run(marked_rows.check_tests_are_reported)
    credible = review.results
    run(marked_rows.check_regions)
    is_end_known, cut_from = incomplete_days == 0, np.inf
    if len(review.results):
        is_completed = late_rows.complete(review, histories, today)
        is_end_known |= is_completed or late_rows.complete_like(review, like)
    # Marks and the user's number are a least number of incomplete days: the rest may be short too.
    if not is_end_known and (incomplete_days or review.results.is_incomplete.any()):
        cut_from = late_rows.first_cut_day(review.results)
    if incomplete_days is not None:
        late_rows.drop_stated(review, incomplete_days, reported.ends[-1])
    elif not is_end_known:
        run(late_rows.drop_marked)

    run(odd_rows.widen_sparser_rows, marked_rows.note_longer_periods)
    run(marked_rows.keep_every_seventh, odd_rows.drop_idle_weekdays)
    run(odd_rows.join_missed_reports, odd_rows.drop_holidays)
    run(odd_rows.check_testing_jumps, odd_rows.drop_spikes)
    if not is_end_known and incomplete_days is None:
        run(late_rows.drop_cut_end)
    run(odd_rows.drop_dips, odd_rows.drop_failed_samples, odd_rows.drop_sudden_fall)

    usable, flags = review.results, sorted(review.flags, key=lambda flag: flag.day)
    cut = days_of((f for f in flags if f.cause == Cause.LOOKS_INCOMPLETE), Treatment.SET_ASIDE)
    return Cleaned(
        reported if usable.has_tests or not reported.has_tests else reported.without_tests(),
        credible,
        usable,
        flags,
        is_end_known,
        cut_from=float(cut.min(initial=cut_from)),
        has_unlearned_delays=results.reads.amount in histories and not is_end_known,
    )
