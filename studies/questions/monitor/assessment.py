"""What one place's results say on one day: the estimate, any alarm, and the other readings."""

from dataclasses import dataclass, replace

import numpy as np

from models.monitoring import alarms
from models.monitoring.nowcast import LONGEST_DELAY_DAYS
from models.remembering import cached_property
from studies.cleaning.checks import Cleaned
from studies.cleaning.flags import Cause, Flag
from studies.cleaning.odd_rows import first_sudden_day
from studies.cleaning.results import WEEK, Results
from studies.questions.monitor.estimate import (
    CLEARLY,
    GrowthEstimate,
    certainty_on,
    growth_now,
    needs_odds,
    steady_growth,
)

FAR_HIGHER = 1.6  # times the fitted level, which leaves room for a busy weekday
CHANGED_TESTING = 1.5  # standard errors
STEP_NOT_RULED_OUT = 4  # variances by which a bend in daily rows must fit better than a step
ABRUPT_FALL = -0.07  # a day
UNSURE_DAYS = 7  # the last days, where nothing says that they are complete
NOTABLE_GROWTH, NOTABLE_IMPORTS = 0.02, 0.1
CUT = (Cause.LOOKS_INCOMPLETE, Cause.PARTIAL_PERIOD)
INCOMPLETE = (
    *CUT,
    Cause.MARKED_INCOMPLETE,
    Cause.SAID_INCOMPLETE,
    Cause.LATE_REPORTS,
    Cause.HARDLY_REPORTED,
)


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
                is_over[-1] = reported.ends[-1] <= self.today
        return reported.where(is_over if is_over.any() else ~is_over).where(slice(-1, None))

    @property
    def now(self) -> float:
        """The day that the growth is estimated for: the end of the latest row's period."""
        return float(self.latest.ends[0])

    @cached_property
    def as_odds(self) -> bool:
        return needs_odds(self.window)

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
    def estimate(self) -> GrowthEstimate | None:
        """The growth, or None where the results cannot carry an estimate."""
        is_only_detection = self.alarm and not self.usable.are_counts
        if not self.steady and (self.silent_since is not None or is_only_detection):
            return None
        return self._fit(self.usable, self.now, self.as_odds) if len(self.window) else None

    @cached_property
    def of_counts_alone(self) -> GrowthEstimate | None:
        """The growth of the number found, without allowing for the tests."""
        if not (self.usable.has_tests and self.estimate):
            return None
        rows = replace(self.usable.without_tests(), eras=self.usable.methods)
        return self._fit(rows, self.now, as_odds=False)

    @cached_property
    def of_local_cases(self) -> GrowthEstimate | None:
        """The growth without the imported cases, or None where those are few."""
        rows, window = self.usable, self.window
        if (
            not self.estimate
            or np.nansum(window.imported) <= NOTABLE_IMPORTS * window.amounts.sum()
        ):
            return None
        local = np.maximum(rows.amounts - np.nan_to_num(rows.imported), 0)
        return self._fit(replace(rows, amounts=local), self.now, self.as_odds)

    @cached_property
    def disagreeing_latest_days(self) -> GrowthEstimate | None:
        """The growth now, where it lies far from the one rate of the window."""
        if not (self.steady and self.estimate):
            return None
        latest = growth_now(self.window, self.window, self.now, self.as_odds)
        gap = abs(latest.rate - self.estimate.rate) if latest else 0
        return latest if latest and gap > max(NOTABLE_GROWTH, CLEARLY * latest.error) else None

    @cached_property
    def testing_explains_trend(self) -> bool:
        """Whether the tests have clearly changed while the number found has not followed."""
        counts, share, rows = self.of_counts_alone, self.estimate, self.usable
        if not (counts and share):
            return False
        sign, of_share = np.sign(share.rate), abs(share.rate) * (1 - share.level * self.as_odds)
        if sign * counts.rate > min(CLEARLY * counts.error, of_share / 2):
            return False
        tests = replace(rows.without_tests(), amounts=rows.tests, reported_share=rows.tests_share)
        return bool(-sign * certainty_on(self.now, tests, False, None) > CHANGED_TESTING)

    @cached_property
    def first_incomplete_day(self) -> int | None:
        """The first of the last rows whose reports are, or seem to be, still coming in."""
        recent = [
            flag for flag in self.cleaned.flags if flag.day >= self.today - LONGEST_DELAY_DAYS
        ]
        days = [f.day for f in recent if f.cause in INCOMPLETE and f.treatment != "put back"]
        return min(days) if self.last_row_is(*INCOMPLETE) and days else None

    @property
    def suggested_incomplete_days(self) -> int:
        if self.first_incomplete_day is None or not self.last_row_is(*CUT):
            return 0
        return int(self.cleaned.reported.ends[-1] - self.first_incomplete_day + 1)

    def _fit(self, results: Results, now: float, as_odds: bool) -> GrowthEstimate | None:
        window = results.between(self.first, self.today)
        return (
            steady_growth(window, as_odds)
            if self.steady
            else growth_now(results, window, now, as_odds)
        )

    def last_row_is(self, *causes: Cause) -> bool:
        """Whether the last row has a flag with one of these causes, and was not put back."""
        last = self.cleaned.reported.days[-1]
        return any(
            flag.day == last and flag.cause in causes and flag.treatment != "put back"
            for flag in self.cleaned.flags
        )

    @cached_property
    def has_high_rows_set_aside(self) -> bool:
        """Whether the rows after the last usable one lie far above the fitted level."""
        later = self.cleaned.reported.between(self.usable.days[-1] + 1, self.today)
        if self.estimate is None or not len(later):
            return False
        found, expected = later.amounts.sum(), self.estimate.level * later.exposure.sum()
        by_chance = 3 * np.sqrt(max(expected, 0) + 1) * later.are_counts
        return bool(found > FAR_HIGHER * expected + by_chance)

    @cached_property
    def cut_end_may_be_a_turn(self) -> bool:
        """Whether the last rows were only guessed to be incomplete, and fall if they are not."""
        is_guessed = self.last_row_is(*CUT, Cause.HOLIDAY, Cause.LOW_SAMPLE)
        if (self.cleaned.is_end_known or not is_guessed) and not self.last_row_is(
            Cause.SUDDEN_FALL
        ):
            return False
        as_reported = self.cleaned.credible
        return certainty_on(as_reported.ends[-1], as_reported, self.as_odds, None) < 0

    @cached_property
    def fall_is_only_a_step(self) -> bool:
        """Whether the last rows may be a step down, and those before them show no clear fall."""
        first = first_sudden_day(
            self.usable, CLEARLY, STEP_NOT_RULED_OUT * (self.usable.step < WEEK)
        )
        is_abrupt = self.estimate and self.estimate.rate < ABRUPT_FALL and self.usable.step < WEEK
        if is_abrupt and not self.cleaned.is_end_known and np.ptp(self.usable.days) >= 2 * WEEK:
            first = min(first, self.usable.days[-1] - UNSURE_DAYS)  # as over a week of holidays
        before = self.usable.where(self.usable.days < first)
        if not 0 < len(before) < len(self.usable):
            return False
        if any(flag.day >= first and flag.treatment == "put back" for flag in self.flags):
            return False
        if not self.steady and self.testing_explains_trend:  # which is the better reason to give
            return False
        return certainty_on(before.ends[-1], before, self.as_odds, None) > -CLEARLY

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
        sure = rows.where(rows.ends <= last_complete - UNSURE_DAYS)
        if not len(sure):
            return True
        if self.steady:
            earlier = self._fit(sure, sure.ends[-1], self.as_odds)
            certainty = earlier.rate / earlier.error if earlier else 0
        else:
            certainty = certainty_on(sure.ends[-1], sure, self.as_odds, self.estimate.scatter)
        return certainty >= -CLEARLY * looks_cut
