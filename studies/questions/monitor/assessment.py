"""What one place's results say on one day: the estimate, any alarm, and the other readings."""

from dataclasses import dataclass, replace

import numpy as np

from models.monitoring import _doubts as doubts
from models.monitoring import alarms
from models.monitoring._growth import CLEARLY, GrowthEstimate, growth_now, steady_growth, z_score
from models.monitoring._measurements import Measurements
from models.monitoring.nowcast import LONGEST_DELAY_DAYS
from models.remembering import cached_property
from studies.cleaning.checks import Cleaned
from studies.cleaning.flags import Cause, Flag, Treatment
from studies.cleaning.odd_rows import first_sudden_day
from studies.cleaning.results import WEEK, Results

WEEKDAY_SPREAD_OF_CASES, WEEKDAY_SPREAD_OF_SHARES = 0.2, 0.1
STEP_NOT_RULED_OUT = 4  # variances by which a bend in daily rows must fit better than a step
ABRUPT_FALL = -0.07  # a day
MOST_OF_A_COUNT = 0.6
UNSURE_DAYS = 7  # the last days, where nothing says that they are complete
NOTABLE_IMPORTS = 0.1
FROZEN_ROWS, FROZEN_COUNT = 5, 30  # chance repeats such a count so often once in 30,000 times
CUT = (Cause.LOOKS_INCOMPLETE, Cause.PARTIAL_PERIOD)
INCOMPLETE = (
    *CUT,
    Cause.MARKED_INCOMPLETE,
    Cause.SAID_INCOMPLETE,
    Cause.LATE_REPORTS,
    Cause.HARDLY_REPORTED,
)


def measured(rows: Results, as_odds: bool = False) -> Measurements:
    """The results as the statistics take them."""
    is_daily = rows.period == 1 and rows.kind != "wastewater" and not rows.is_rolling
    spread = WEEKDAY_SPREAD_OF_SHARES if rows.kind == "positives" else WEEKDAY_SPREAD_OF_CASES
    return Measurements(
        rows.days, rows.ends, rows.covers, rows.amounts, rows.exposure, rows.eras,
        rows.completion_error, rows.reported_share, rows.tests if rows.has_tests else None,
        rows.period, rows.are_counts, spread * is_daily, as_odds,
    )  # fmt: skip


@dataclass(frozen=True)
class Assessment:
    """The cleaned results of one day, and what follows from them, worked out when asked for."""

    cleaned: Cleaned
    steady: bool
    first: int  # of the window, which is fitted with one rate or else only shown
    today: int

    @property
    def usable(self) -> Results:
        return self.cleaned.usable

    @cached_property
    def window(self) -> Results:
        return self.usable.between(self.first, self.today)

    @cached_property
    def flags(self) -> list[Flag]:
        return [flag for flag in self.cleaned.flags if flag.day >= self.first]

    @cached_property
    def latest(self) -> Results:
        """The row that the answer is about: the last, unless it is a week that is not over."""
        reported = self.cleaned.reported
        is_over = np.ones(len(reported), bool)
        if reported.period > 1:
            is_over[-1] = not self.last_row_is(Cause.PARTIAL_PERIOD, Cause.MARKED_INCOMPLETE)
            if self.last_row_is(Cause.LATE_REPORTS, Cause.HARDLY_REPORTED):
                is_over[-1] = not self.is_last_row_running
        return reported.where(is_over if is_over.any() else ~is_over).where(slice(-1, None))

    @property
    def is_last_row_running(self) -> bool:
        """Whether the reports show that the last row's period is not over.

        Rows that are dated by their last day seem so too, but have most of their count.
        """
        reported, usable = self.cleaned.reported, self.usable
        is_late = self.last_row_is(Cause.LATE_REPORTS, Cause.HARDLY_REPORTED)
        if reported.period == 1 or reported.ends[-1] <= self.today or not is_late:
            return False
        is_usable = len(usable) and usable.days[-1] == reported.days[-1]
        return not is_usable or bool(usable.reported_share[-1] < MOST_OF_A_COUNT)

    @property
    def now(self) -> float:
        """The day that the growth is estimated for: the end of the latest row's period."""
        return float(self.latest.ends[0])

    @cached_property
    def as_odds(self) -> bool:
        return measured(self.window).needs_odds

    @cached_property
    def measurements(self) -> Measurements:
        return measured(self.usable, self.as_odds)

    @cached_property
    def alarm(self) -> alarms.Alarm | None:
        """Any alarm. Odd and incomplete rows count here, as they hold at least their number."""
        rows = self.cleaned.credible
        if not len(rows):
            return None
        if rows.are_counts:
            return alarms.alarm_in_counts(rows.days, rows.amounts, rows.exposure)
        return alarms.alarm_in_samples(rows.days, rows.amounts)

    @cached_property
    def silent_since(self) -> int | None:
        """The row since which nothing has been found, if that is too long for a trend."""
        rows = self.usable
        return alarms.silent_since(rows.days, rows.amounts, rows.are_counts) if len(rows) else None

    @cached_property
    def frozen_rows(self) -> Results | None:
        """The last rows, if they look as if the file were no longer updated.

        They are a week or more of impossible zeros, or one large count over and over.
        """
        rows = self.cleaned.reported
        (others,) = np.nonzero(rows.amounts != rows.amounts[-1])
        if not (len(others) and rows.are_counts):
            return None
        same = rows.where(slice(others[-1] + 1, None))
        if same.amounts[-1] == 0:
            is_set_aside = len(self.usable) and self.usable.days[-1] < same.days[0]
            is_frozen = is_set_aside and len(same) > 1 and same.covers.sum() >= WEEK
        else:
            varied = int(np.count_nonzero(np.diff(rows.amounts[: others[-1] + 1][-WEEK:])))
            is_frozen = min(len(same), varied) >= FROZEN_ROWS and same.amounts[-1] >= FROZEN_COUNT
        return same if is_frozen else None

    @cached_property
    def estimate(self) -> GrowthEstimate | None:
        """The growth, or None where the results cannot carry an estimate."""
        if self.frozen_rows and not self.steady:
            return None
        is_only_detection = self.alarm and not self.usable.are_counts
        if not self.steady and (self.silent_since is not None or is_only_detection):
            return None
        return self._fit(self.measurements, self.now) if len(self.window) else None

    @cached_property
    def of_counts_alone(self) -> GrowthEstimate | None:
        """The growth of the number found, without allowing for the tests."""
        if not (self.usable.has_tests and self.estimate):
            return None
        rows = replace(self.usable.without_tests(), eras=self.usable.methods)
        return self._fit(measured(rows), self.now)

    @cached_property
    def of_local_cases(self) -> GrowthEstimate | None:
        """The growth without the imported cases, or None where those are few."""
        rows, window = self.usable, self.window
        are_few = np.nansum(window.imported) <= NOTABLE_IMPORTS * window.amounts.sum()
        if are_few or not self.estimate:
            return None
        local = np.maximum(rows.amounts - np.nan_to_num(rows.imported), 0)
        return self._fit(replace(self.measurements, amounts=local), self.now)

    @cached_property
    def disagreeing_latest_days(self) -> GrowthEstimate | None:
        """The growth now, where it lies far from the one rate of the window."""
        if not (self.steady and self.estimate):
            return None
        latest = growth_now(measured(self.window, self.as_odds), self.window.days, self.now)
        is_apart = latest and doubts.lie_apart(latest.rate, self.estimate.rate, latest.error)
        return latest if is_apart else None

    @cached_property
    def testing_explains_trend(self) -> bool:
        """Whether the tests have clearly changed while the number found has not followed."""
        counts, share, rows = self.of_counts_alone, self.estimate, self.usable
        if not (counts and share):
            return False
        tests = replace(rows.without_tests(), amounts=rows.tests, reported_share=rows.tests_share)
        return doubts.testing_explains(share, counts, measured(tests), self.now, self.as_odds)

    @cached_property
    def first_incomplete_day(self) -> int | None:
        """The first of the last rows whose reports are, or seem to be, still coming in."""
        days = [d for d in self._days_with(*INCOMPLETE) if d >= self.today - LONGEST_DELAY_DAYS]
        return min(days) if self.last_row_is(*INCOMPLETE) and days else None

    @property
    def suggested_incomplete_days(self) -> int:
        if self.first_incomplete_day is None or not self.last_row_is(*CUT):
            return 0
        return int(self.cleaned.reported.ends[-1] - self.first_incomplete_day + 1)

    def _fit(self, rows: Measurements, now: float) -> GrowthEstimate | None:
        window = rows[(rows.days >= self.first) & (rows.days <= self.today)]
        return steady_growth(window) if self.steady else growth_now(rows, window.days, now)

    def _days_with(self, *causes: Cause) -> list[int]:
        """The days that have a flag with one of these causes, and were not put back."""
        flags = self.cleaned.flags
        return [f.day for f in flags if f.cause in causes and f.treatment != Treatment.PUT_BACK]

    def last_row_is(self, *causes: Cause) -> bool:
        return self.cleaned.reported.days[-1] in self._days_with(*causes)

    @cached_property
    def has_high_rows_set_aside(self) -> bool:
        """Whether the rows after the last usable one lie far above the fitted level."""
        later = self.cleaned.reported.between(self.usable.days[-1] + 1, self.today)
        if self.estimate is None or not len(later):
            return False
        return doubts.are_far_above(measured(later), self.estimate.level)

    @cached_property
    def cut_end_may_be_a_turn(self) -> bool:
        """Whether the last rows were only guessed to be incomplete, and fall if they are not."""
        is_guessed = self.last_row_is(*CUT, Cause.HOLIDAY, Cause.LOW_SAMPLE)
        is_open = is_guessed and not self.cleaned.is_end_known
        may_be = is_open or self.last_row_is(Cause.SUDDEN_FALL)
        return may_be and z_score(measured(self.cleaned.credible, self.as_odds)) < 0

    @cached_property
    def fall_is_only_a_step(self) -> bool:
        """Whether the last rows may be a step down, and those before them show no clear fall."""
        is_frequent = self.usable.step < WEEK
        first = first_sudden_day(self.usable, CLEARLY, STEP_NOT_RULED_OUT * is_frequent)
        is_abrupt = self.estimate and self.estimate.rate < ABRUPT_FALL and is_frequent
        if is_abrupt and not self.cleaned.is_end_known and np.ptp(self.usable.days) >= 2 * WEEK:
            first = min(first, self.usable.days[-1] - UNSURE_DAYS)  # as over a week of holidays
        before = self.measurements[self.usable.days < first]
        if not 0 < len(before) < len(self.usable):
            return False
        if any(flag.day >= first and flag.treatment == Treatment.PUT_BACK for flag in self.flags):
            return False
        if not self.steady and self.testing_explains_trend:  # which is the better reason to give
            return False
        return z_score(before) > -CLEARLY

    @cached_property
    def fall_is_in_last_days(self) -> bool:
        """Whether a fall needs the last week to show, while that week may lack late reports."""
        rows = self.usable
        if self.cleaned.has_unlearned_delays:
            return True
        if self.cleaned.is_end_known or rows.kind == "positives" or self.estimate is None:
            return False
        last_complete = min(rows.ends[-1], self.cleaned.cut_from - 1)
        looks_cut = last_complete < rows.ends[-1] or self.last_row_is(Cause.LOOKS_INCOMPLETE)
        sure = self.measurements[rows.ends <= last_complete - UNSURE_DAYS]
        if not len(sure):
            return True
        if self.steady:
            earlier = self._fit(sure, sure.ends[-1])
            z = earlier.rate / earlier.error if earlier else 0
        else:
            z = z_score(sure, scatter=self.estimate.scatter)
        return z >= -CLEARLY * looks_cut
